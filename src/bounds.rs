//! Traits that only appear in bounds. You need them to write a function that is generic over a
//! display or a frame, and you never implement them. For drawing code, [`Canvas`](crate::Canvas) is
//! enough.
//!
//! All but [`Fillable`] and [`Outline`] can also be imported from the crate's root, as in `ks0108::WholeBuffer`.

pub use crate::display::{Drawn, WholeBuffer};
pub use crate::frame::{Buffer, Fillable, Fits, HasFrame, Outline, Storage, WholeStorage};
