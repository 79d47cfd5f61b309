#![no_std]
#![no_main]

use ks0108::{Diffed, Frame};
use uno_tests::random::Pictures;

uno_tests::random_main!(diffed::<Pictures<false>>, Frame<Diffed<1>> = Frame::diffed());
