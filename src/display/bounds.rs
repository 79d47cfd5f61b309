//! The traits in the bounds of a display's methods.

use core::convert::Infallible;

use crate::frame::{Buffer, WholeStorage};

/// A [`Buffer`] that holds the whole picture: any but a banded one. With this bound a generic
/// function can draw on a display, flush it and scroll it.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ks0108::{Error, Ks0108, TestImage, WholeBuffer, bus::Bus};
///
/// fn show<B: Bus, F: WholeBuffer>(display: &mut Ks0108<B, F>) -> Result<(), Error<B::Error>> {
///     TestImage.draw(display)?;
///     display.flush()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to hold the whole picture",
    note = "in a generic function, write the bound `F: ks0108::WholeBuffer`",
    note = "a banded display is drawn and flushed in one step, with `flush_with`"
)]
pub trait WholeBuffer: Buffer<Storage: WholeStorage> {}

#[diagnostic::do_not_recommend]
impl<F: Buffer<Storage: WholeStorage>> WholeBuffer for F {}

/// What the closure of [`Ks0108::flush_with`](super::Ks0108::flush_with) may return: the result of
/// any `draw`, whose value is dropped, or nothing. It is sealed.
#[diagnostic::on_unimplemented(
    message = "the closure of `flush_with` cannot return `{Self}`",
    note = "return the result of a `draw`, `Ok(())` or nothing; drawing cannot fail"
)]
pub trait Drawn: Sealed {}

pub trait Sealed {}

impl<T> Drawn for Result<T, Infallible> {}
impl<T, E> Sealed for Result<T, E> {}
impl Drawn for () {}
impl Sealed for () {}

// For a closure that only panics. Stable Rust names `!` only as a function's result.
impl Drawn for <fn() -> ! as Function>::Output {}
impl Sealed for <fn() -> ! as Function>::Output {}

pub trait Function {
    type Output;
}

impl<T> Function for fn() -> T {
    type Output = T;
}
