#![no_std]
#![no_main]

use ks0108::Frame;
use uno_tests::random::Curves;

uno_tests::random_main!(tracked::<Curves>, Frame = Frame::new());
