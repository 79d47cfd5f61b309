//! `ufmt`'s `uwrite!`, on everything that takes `write!`.

use core::convert::Infallible;
use core::fmt;

use ufmt_write::uWrite;

use crate::bus::{Bus, Wiring};
use crate::character::{Glyphs, Hd44780, Hd44780Direct};
use crate::console::Console;
use crate::error::Error;

/// Text is handled as by `write!`, and writing never fails.
impl<B: Wiring, G: Glyphs> uWrite for Hd44780<B, G> {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        let _always_ok = fmt::Write::write_str(self, text);
        Ok(())
    }
}

/// Text and errors are those of [`Hd44780Direct::write_str`].
impl<B: Bus> uWrite for Hd44780Direct<B> {
    type Error = Error<B::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Self::write_str(self, text)
    }
}

/// Text is handled as by `write!`, with either kind of font, and writing never fails.
impl<B, F, T> uWrite for Console<'_, B, F, T>
where
    Self: fmt::Write,
{
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Infallible> {
        let _always_ok = fmt::Write::write_str(self, text);
        Ok(())
    }
}
