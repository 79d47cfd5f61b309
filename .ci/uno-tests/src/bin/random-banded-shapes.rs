#![no_std]
#![no_main]

use uno_tests::random::Shapes;

uno_tests::random_main!(banded::<Shapes>);
