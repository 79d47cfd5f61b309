//! Which pixels a grey lights, at each place and in each frame.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::Point;

/// One frame of a cycle that mixes greys in time, for [`Dithered::with_phase`](super::Dithered::with_phase).
///
/// Over a cycle each pixel is lit for its grey's share of the frames. Neighbours take turns, so an
/// area is equally bright in every frame. A grey between two shares is a fixed pattern of both.
///
/// Slow glass should average the frames into greys. Whether a physical module flickers is untested.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray2, prelude::*};
/// use ks0108::dither::{Dithered, Lit, Phase};
/// # let module = ks0108::sim::Module::wg12864a();
/// # let mut display = ks0108::Ks0108::new(module.gpio_bus(), ks0108::Panel::WG12864A);
///
/// let mut frames_lit = 0;
/// for frame in 0..3 {
///     Dithered::new(&mut display, Lit::Light)
///         .with_phase(Phase::of_three(frame))
///         .clear(Gray2::new(2))?;
///     display.flush()?;
///     frames_lit += u32::from(module.glass().is_lit(40, 20));
/// }
/// assert_eq!(frames_lit, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Phase(Cycle);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Cycle {
    #[default]
    Still,
    OfThree(u8),
    OfFour(u8),
}

/// The levels above "never lit" in a still picture.
const STILL_LEVELS: u8 = 64;
/// The levels that each frame of a cycle adds.
const LEVELS_PER_FRAME: u8 = 16;

impl Phase {
    /// No cycle: a grey is a fixed pattern. This is the default.
    pub const STILL: Self = Self(Cycle::Still);

    /// Frame number `frame` of a repeating cycle of three, which gives four even shades: those of
    /// `Gray2`.
    pub const fn of_three(frame: u32) -> Self {
        Self(Cycle::OfThree((frame % 3) as u8))
    }

    /// Frame number `frame` of a repeating cycle of four, which gives five even shades.
    pub const fn of_four(frame: u32) -> Self {
        Self(Cycle::OfFour((frame % 4) as u8))
    }

    /// The shade that is lit for `share` parts in 255.
    pub(super) fn shade(self, share: u8) -> Shade {
        // Rounding makes both 127 and 128 a clean half, and likewise for thirds and quarters.
        let level = (u16::from(share) * u16::from(self.0.levels()) + 128) / 256;
        Shade {
            cycle: self.0,
            level: level as u8,
        }
    }
}

impl Cycle {
    fn levels(self) -> u8 {
        match self {
            Self::Still => STILL_LEVELS,
            Self::OfThree(_) => 3 * LEVELS_PER_FRAME,
            Self::OfFour(_) => 4 * LEVELS_PER_FRAME,
        }
    }

    /// The highest level that leaves this pixel unlit.
    ///
    /// In a cycle, each run of three or four pixels in a row shares one rank, and its pixels swap
    /// turns from frame to frame. The run therefore always holds the same thresholds.
    fn threshold(self, x: u8, y: u8) -> u8 {
        let (turn, run) = match self {
            // Each rank is split in four by column.
            Self::Still => return 4 * rank(x, y) + spread_4(x),
            Self::OfThree(frame) => ((x % 3 + y % 3 + frame) % 3, x / 3),
            // Spreading makes a half grey change in every frame, not in every second one.
            Self::OfFour(frame) => (spread_4(x % 4 + y % 4 + frame), x / 4),
        };
        turn * LEVELS_PER_FRAME + rank(run, y)
    }
}

/// The order, from 0 to 15, in which places light up as a grey grows stronger.
///
/// Any 16 neighbours in a row or a column hold every rank, so a thin grey line shows wherever it
/// lies. Bayer's matrix would leave every second row empty up to a quarter grey, and so lose sides
/// of outlines. Five is the slope that scatters the first ranks most evenly.
fn rank(x: u8, y: u8) -> u8 {
    let stripe = x.wrapping_mul(5).wrapping_add(y);
    4 * spread_4(stripe) + spread_4(stripe / 4)
}

/// Counts 0, 2, 1, 3 and repeats, so that low and high values alternate.
fn spread_4(count: u8) -> u8 {
    count % 2 * 2 + count / 2 % 2
}

/// A grey, rounded to a level of its cycle.
#[derive(Clone, Copy)]
pub(super) struct Shade {
    cycle: Cycle,
    level: u8,
}

impl Shade {
    /// The colour of every pixel, if the shade has no pattern.
    pub(super) fn solid(self) -> Option<BinaryColor> {
        match self.level {
            0 => Some(BinaryColor::Off),
            level if level == self.cycle.levels() => Some(BinaryColor::On),
            _ => None,
        }
    }

    pub(super) fn at(self, point: Point) -> BinaryColor {
        // No panel is over 256 pixels across, and bytes keep this quick on an 8-bit MCU.
        let threshold = || self.cycle.threshold(point.x as u8, point.y as u8);
        self.solid()
            .unwrap_or_else(|| (self.level > threshold()).into())
    }
}
