#![no_std]
#![no_main]

use uno_tests::random::Pictures;

uno_tests::random_main!(banded::<Pictures<true>>);
