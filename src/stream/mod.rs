//! Flushing in the background: a flush as 16-bit words that hardware plays while the CPU works or
//! sleeps.
//!
//! Give a display an [`Encoder`] in place of a bus. [`Ks0108::encode`](crate::Ks0108::encode) then
//! writes the next flush into your buffer. Your *player*, such as an RP2040's PIO and DMA or a
//! timer interrupt, sends one word after the other at a fixed pace. For each word it
//!
//! 1. puts the word on the lines, but with E low, for at least 140 ns;
//! 2. if the word has E's bit, raises E for at least 450 ns and lowers it;
//! 3. leaves the lines alone for at least 10 ns.
//!
//! From the fall of E, or its place, in one word to that in the next, at least the encoder's word
//! time must pass, between two streams too. Later is always safe. The busy times and the wait after
//! reset are in the stream, as words without E.
//!
//! ```
//! use embedded_graphics::prelude::*;
//! use ks0108::bus::Line::{Cs, Data, E, Rs};
//! use ks0108::{Ks0108, Panel, Progress, TestImage, stream::Encoder};
//! # fn play(_: &[u16]) {}
//!
//! let bits = [
//!     (Data(0), 0), (Data(1), 1), (Data(2), 2), (Data(3), 3),
//!     (Data(4), 4), (Data(5), 5), (Data(6), 6), (Data(7), 7),
//!     (Rs, 8), (E, 9), (Cs(1), 10), (Cs(2), 11),
//! ];
//! let mut display = Ks0108::new(Encoder::new(&bits, 7_500)?, Panel::WG12864A);
//! let mut buffer = [0; 1_100];
//!
//! TestImage.draw(&mut display)?;
//! loop {
//!     let stream = display.encode(&mut buffer)?;
//!     play(&buffer[..stream.words()]); // The frame is free for drawing meanwhile.
//!     if display.played(stream) == Progress::Done {
//!         break;
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod encoder;
mod lines;

use crate::flush::Progress;
pub use encoder::Encoder;
pub(crate) use encoder::Holds;

/// Stands for the words that [`Ks0108::encode`](crate::Ks0108::encode) wrote.
///
/// Once they have all been played, hand it to [`Ks0108::played`](crate::Ks0108::played). A stream
/// that you do not hand back counts as lost, and the next one sends everything again. So to abort
/// one, stop the player between two words and drop this.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "unless it is handed to `played`, the next stream starts all over"]
pub struct Stream {
    pub(crate) words: usize,
    pub(crate) number: u32,
    pub(crate) progress: Progress,
}

impl Stream {
    /// How many words, from the start of the buffer, are to be played. Zero if nothing changed.
    pub const fn words(&self) -> usize {
        self.words
    }
}
