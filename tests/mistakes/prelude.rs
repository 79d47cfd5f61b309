#![allow(unused)]

use core::convert::Infallible;

use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ks0108::bus::*;
use ks0108::*;

trait Pin: OutputPin<Error = Infallible> + Copy {}

