#![no_std]
#![no_main]

use ks0108::{Frame, Tracked};

uno_tests::random_main!(console, Frame<Tracked<1>> = Frame::new());
