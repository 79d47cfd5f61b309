#![no_std]
#![no_main]

use uno_tests::random::Curves;

uno_tests::random_main!(banded::<Curves>);
