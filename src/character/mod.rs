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
mod buffer;
mod glyphs;
mod instruction;
mod job;
mod panel;
mod rom;
mod state;
mod text;
mod transfer;
mod wake;

pub use buffer::Overflow;
pub use glyphs::{AutoGlyphs, GlyphSet, Glyphs, NoAutoGlyphs};
pub use instruction::{CursorStyle, Glyph, Instruction, Side, Status};
pub use job::TEXT_REFRESH_CALLS;
pub use panel::{Panel, Timing};
pub use rom::Rom;

use crate::bus::Wiring;
use buffer::Edge;
use job::{Link, Refresh};
use state::State;
use text::Reader;

/// A character module on the bus `B`. `G` says whether it has
/// [automatic glyphs](Self::with_auto_glyphs).
///
/// Text, cursor and glyphs go to a buffer; [`flush`](Self::flush) sends what differs from the
/// module. After an error the next flush initialises the module and sends everything.
#[derive(Debug)]
#[doc(alias = "LiquidCrystal", alias = "Lcd")]
pub struct Hd44780<B, G = NoAutoGlyphs> {
    bus: B,
    panel: Panel,
    wanted: State,
    /// What the module holds, as far as `link` says that this is known.
    shown: State,
    link: Link,
    refresh: Refresh,
    /// How long the module is busy after the last strobe.
    busy_ns: u32,
    overflow: Overflow,
    edge: Edge,
    reader: Reader,
    fallback: u8,
    glyphs: G,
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
            link: Link::New,
            refresh: Refresh::default(),
            busy_ns: 0,
            overflow: Overflow::Wrap,
            edge: Edge::Inside,
            reader: Reader::new(),
            fallback: b'?',
            glyphs: NoAutoGlyphs,
        }
    }

    /// Shows the characters of `sets` that the ROM lacks, in the custom-glyph slots that you have
    /// not defined. If two sets have a character, the earlier one wins.
    ///
    /// Each flush shares out the slots among the characters on the glass, in reading order. A
    /// character keeps its slot while it stays, and those left over show their stand-ins until a
    /// slot is free. No cell shows a wrong letter, even during a flush.
    ///
    /// ```
    /// use core::fmt::Write;
    /// use ks0108::character::{GlyphSet, Hd44780, Panel};
    /// # let module = ks0108::sim::Module::wh2004a();
    /// # let bus = module.gpio_bus::<4>();
    ///
    /// const POLISH: &[GlyphSet] = &[GlyphSet::LATIN_1, GlyphSet::LATIN_EXTENDED_A];
    ///
    /// let mut lcd = Hd44780::new(bus, Panel::WH2004A).with_auto_glyphs(POLISH);
    /// write!(lcd, "Łódź")?;
    /// lcd.flush()?;
    /// # assert!(module.text()[0].starts_with("⑦⑥d⑤ "));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_auto_glyphs(self, sets: &'static [GlyphSet]) -> Hd44780<B, AutoGlyphs> {
        Hd44780 {
            bus: self.bus,
            panel: self.panel,
            wanted: self.wanted,
            shown: self.shown,
            link: self.link,
            refresh: self.refresh,
            busy_ns: self.busy_ns,
            overflow: self.overflow,
            edge: self.edge,
            reader: self.reader,
            fallback: self.fallback,
            glyphs: AutoGlyphs::new(sets),
        }
    }
}

impl<B: Wiring> Hd44780<B, AutoGlyphs> {
    /// The character that the last flush left in a slot, or `None` if the slot is empty or yours.
    pub fn auto_glyph(&self, slot: Glyph) -> Option<char> {
        self.glyphs.character_in(slot.get())
    }
}

impl<B: Wiring, G: Glyphs> Hd44780<B, G> {
    /// Replaces the panel's default timing.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.panel.timing = timing;
        self
    }

    /// The timing in use.
    pub fn timing(&self) -> Timing {
        self.panel.timing
    }

    /// The panel, for its size.
    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    /// Whether the glass is meant to be on. See [`set_display_on`](Self::set_display_on).
    pub fn is_display_on(&self) -> bool {
        self.wanted.on
    }

    /// The bus.
    pub fn bus(&self) -> &B {
        &self.bus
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
