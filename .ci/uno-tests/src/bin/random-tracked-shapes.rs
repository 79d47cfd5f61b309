#![no_std]
#![no_main]

use ks0108::Frame;
use uno_tests::random::Shapes;

uno_tests::random_main!(tracked::<Shapes>, Frame = Frame::new());
