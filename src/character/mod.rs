//! HD44780-family character modules, on the same buses as the graphic ones.
//!
//! ```
//! use core::fmt::Write;
//! use ks0108::character::{Glyph, Hd44780, Panel};
//! # let module = ks0108::sim::Module::wh2004a();
//! # let bus = module.gpio_bus::<4>();
//!
//! const HEART: Glyph = Glyph::new(0).unwrap();
//!
//! let mut lcd = Hd44780::new(bus, Panel::WH2004A);
//! lcd.init()?;
//! lcd.define_glyph(HEART, &[0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04])?;
//! write!(lcd, "Pulse {} {HEART}\nCoil 47 µH", 72)?;
//! lcd.flush()?;
//! # assert_eq!(module.text()[1], "Coil 47 μH          ");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod instruction;
mod panel;
mod rom;
mod sequence;
mod state;
mod text;

pub use instruction::{CursorStyle, Glyph, Instruction, Side, Status};
pub use panel::{Panel, Timing};
pub use rom::Rom;

use crate::bus::Wiring;
use state::State;

/// A character module on the bus `B`.
///
/// Text, cursor and glyphs go to a buffer; [`flush`](Self::flush) sends what differs from the
/// module. After an error the next flush initialises the module and sends everything.
#[derive(Debug)]
pub struct Hd44780<B> {
    bus: B,
    panel: Panel,
    wanted: State,
    /// What the module holds, if `in_step`.
    shown: State,
    in_step: bool,
    /// How long the module is busy after the last strobe.
    busy_ns: u32,
    /// The row that the last character filled. A line break after it belongs to that row.
    wrapped_from: Option<u8>,
    fallback: u8,
}

impl<B: Wiring> Hd44780<B> {
    /// A blank display with a hidden cursor. It touches no line yet.
    pub fn new(bus: B, panel: Panel) -> Self {
        let mut wanted = State::CLEARED;
        (wanted.on, wanted.cursor) = (true, panel.cell_at(0));
        Self {
            bus,
            panel,
            wanted,
            shown: State::CLEARED,
            in_step: false,
            busy_ns: 0,
            wrapped_from: None,
            fallback: b'?',
        }
    }

    /// Replaces the panel's default timing.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.panel.timing = timing;
        self
    }

    /// The panel, for its size.
    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    /// The bus, say to switch a backpack's backlight. Writing through it confuses the display
    /// until the next [`init`](Self::init).
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Gives back the bus. The module keeps its text.
    pub fn release(self) -> B {
        self.bus
    }
}
