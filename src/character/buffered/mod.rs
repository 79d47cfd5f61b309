//! The upper layer: a buffer that text goes to, a mirror of the module, and recovery.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod buffer;
#[cfg(feature = "async")]
mod doubt;
mod glyphs;
mod mirror;
mod plan;
mod reader;
mod recovery;
mod state;
mod text;
mod writing;

pub use buffer::Overflow;
pub use glyphs::{AutoGlyphs, GlyphSet, Glyphs, NoAutoGlyphs};
pub use recovery::TEXT_REFRESH_CALLS;

use super::controller::{BusyTimes, Controller};
use super::instruction::Glyph;
use super::panel::{Panel, Timing};
use crate::bus::Wiring;
use buffer::Buffer;
use mirror::Mirror;
use recovery::Recovery;

/// A character module, connected by the [bus](crate::bus) `B`. `G` says whether it has
/// [automatic glyphs](Self::with_auto_glyphs).
///
/// Write to it with `write!`. Text, the cursor and glyphs go to a buffer in RAM, and
/// [`flush`](Self::flush) then sends the cells that differ from what the module shows. If a flush
/// fails, no text is lost: the next one initialises the module and sends everything.
///
/// On AVR, use `uwrite!` from the feature `ufmt`, because Rust 1.93 to at least 1.96 can make `write!`
/// print garbage there.
#[doc = include_str!("two_controllers.md")]
#[derive(Debug)]
#[doc(alias = "LiquidCrystal", alias = "Lcd")]
// AVR reaches only the first 64 bytes of a struct cheaply, so here and within, large fields are last.
#[repr(C)]
pub struct Hd44780<B, G = NoAutoGlyphs> {
    recovery: Recovery,
    controller: Controller<B>,
    mirror: Mirror,
    buffer: Buffer<G>,
}

impl<B: Wiring> Hd44780<B> {
    /// Makes a blank display with a hidden cursor. Nothing is sent to the module yet.
    // Inlined, it is built in place instead of on the stack.
    #[inline(always)]
    pub fn new(bus: B, panel: Panel) -> Self {
        Self {
            recovery: Recovery::new(bus.is_four_bit()),
            controller: Controller::new(bus, panel.timing),
            mirror: Mirror::new(),
            buffer: Buffer::new(panel),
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
    #[inline(always)]
    pub fn with_auto_glyphs(self, sets: &'static [GlyphSet]) -> Hd44780<B, AutoGlyphs> {
        Hd44780 {
            recovery: self.recovery,
            controller: self.controller,
            mirror: self.mirror,
            buffer: self.buffer.with_glyphs(AutoGlyphs::new(sets)),
        }
    }
}

impl<B: Wiring> Hd44780<B, AutoGlyphs> {
    /// The character that the last flush left in a slot, or `None` if the slot is empty or yours.
    pub fn auto_glyph(&self, slot: Glyph) -> Option<char> {
        self.buffer.glyphs.character_in(slot.get())
    }
}

impl<B: Wiring, G: Glyphs> Hd44780<B, G> {
    /// Replaces the panel's default timing.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.buffer.panel.timing = timing;
        self.controller.busy = BusyTimes::new(timing);
        self
    }

    /// The timing in use.
    pub fn timing(&self) -> Timing {
        self.buffer.panel.timing
    }

    /// The panel, for its size.
    pub fn panel(&self) -> &Panel {
        &self.buffer.panel
    }

    /// Whether the glass is meant to be on. See [`set_display_on`](Self::set_display_on).
    pub fn is_display_on(&self) -> bool {
        self.buffer.state.on
    }

    /// The bus.
    pub fn bus(&self) -> &B {
        &self.controller.bus
    }

    /// The bus, say to switch a backpack's backlight. Writing through it confuses the display
    /// until the next [`init`](Self::init).
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.controller.bus
    }

    /// Gives back the bus. The module keeps its text.
    pub fn release(self) -> B {
        self.controller.bus
    }
}
