#![no_std]
#![no_main]

use ks0108::Frame;
use uno_tests::random::Pictures;

uno_tests::random_main!(tracked::<Pictures<false>>, Frame = Frame::new());
