#![no_std]
#![no_main]

use ks0108::{Diffed, Frame};
use uno_tests::random::Shapes;

uno_tests::random_main!(diffed::<Shapes>, Frame<Diffed<1>> = Frame::diffed());
