//! Scrolling text over a display.

mod face;

use core::fmt;

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use crate::bus::Wiring;
use crate::display::{Ks0108, WholeBuffer};
use crate::font::{Font, Memory};
use crate::frame::Frame;
use crate::text::{Event, Filter};
use face::Face;

const TAB_STOP: u32 = 8;

/// A terminal on a display: it wraps long lines and scrolls in hardware. `T` is its font, a
/// `MonoFont` or a page-ordered [`Font`].
///
/// `\n` starts a line, `\r` returns to its start, a tab moves to the next multiple of eight
/// columns, and backspace moves one column left without erasing. A newline scrolls only when the
/// next character comes, so the last row is used. Writing never fails; the display's flush shows it.
///
/// Other control characters, terminal escape sequences such as colours, and characters of no width
/// are dropped. A combining mark joins its letter. A character that the font lacks shows as its
/// nearest stand-in, such as `e` for `é`, or else as the font's fallback glyph.
///
/// On AVR, use `uwrite!` from the feature `ufmt`, because Rust 1.93 to at least 1.96 can make `write!`
/// print garbage there.
///
/// ```
/// use core::fmt::Write;
/// use ks0108::font::FONT_5X8;
/// use ks0108::{Console, Ks0108, Panel};
/// # let bus = ks0108::sim::Module::wg12864a().gpio_bus();
///
/// let mut console = Console::with_font(Ks0108::new(bus, Panel::WG12864A), &FONT_5X8);
/// writeln!(console, "battery {} mV", 3_712)?;
/// console.display_mut().flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Console<'font, B, F = Frame, T = MonoFont<'font>> {
    display: Ks0108<B, F>,
    font: &'font T,
    filter: Filter,
    /// The cursor, in pixels from the left.
    x: u32,
    /// One past the last row while a newline waits for the next character.
    row: u32,
    /// How far the last character moved the cursor.
    last_advance: u32,
    /// How far the characters just printed reach beyond the cursor.
    overhang: u32,
}

impl<'font, B: Wiring, F: WholeBuffer> Console<'font, B, F> {
    /// Clears the display's frame and starts at the top left. A font 8 pixels high is cheapest,
    /// since each line is then one page.
    pub fn new(display: Ks0108<B, F>, font: &'font MonoFont<'font>) -> Self {
        Self::cleared(display, font)
    }
}

impl<'font, B: Wiring, F: WholeBuffer, M: Memory> Console<'font, B, F, Font<M>> {
    /// Like [`new`](Console::new), with a page-ordered font, which draws several times as fast.
    ///
    /// In a proportional font a tab stop is as wide as eight zeros, and backspace moves by the
    /// width of the last character printed.
    pub fn with_font(display: Ks0108<B, F>, font: &'font Font<M>) -> Self {
        Self::cleared(display, font)
    }
}

impl<'font, B: Wiring, F: WholeBuffer, T> Console<'font, B, F, T> {
    fn cleared(display: Ks0108<B, F>, font: &'font T) -> Self {
        let mut console = Self {
            display,
            font,
            filter: Filter::new(),
            x: 0,
            row: 0,
            last_advance: 0,
            overhang: 0,
        };
        console.clear();
        console
    }

    /// Clears the screen and returns to the top left.
    pub fn clear(&mut self) {
        let Ok(()) = self.display.clear(BinaryColor::Off);
        (self.x, self.row, self.overhang, self.filter) = (0, 0, 0, Filter::new());
    }

    /// The display, to flush it or draw on it.
    pub fn display_mut(&mut self) -> &mut Ks0108<B, F> {
        &mut self.display
    }

    /// Gives the display back.
    pub fn release(self) -> Ks0108<B, F> {
        self.display
    }
}

#[expect(private_bounds, reason = "these methods are all private")]
impl<B: Wiring, F: WholeBuffer, T: Face> Console<'_, B, F, T> {
    fn write_text(&mut self, text: &str) {
        for character in text.chars() {
            match self.filter.feed(character) {
                Some(Event::Print(character)) => self.print(character),
                Some(Event::Amend(character)) => {
                    self.erase_last();
                    self.print(character);
                }
                Some(Event::Control('\n')) => self.new_line(),
                Some(Event::Control('\r')) => self.move_to(0),
                Some(Event::Control('\t')) => self.tab(),
                Some(Event::Control('\u{8}')) => self.backspace(),
                Some(Event::Control(_)) | None => {}
            }
        }
    }

    fn move_to(&mut self, x: u32) {
        (self.x, self.overhang) = (x, 0);
    }

    fn tab(&mut self) {
        let cell = self.font.cell_width();
        let stop = cell.saturating_mul(TAB_STOP);
        // The last column needs no spacing after it.
        let room = self
            .display
            .size()
            .width
            .saturating_add(self.font.spacing());
        let line_end = (room - room % cell).max(cell).max(self.x);
        self.move_to((self.x - self.x % stop).saturating_add(stop).min(line_end));
    }

    fn backspace(&mut self) {
        let step = match self.last_advance {
            0 => self.font.cell_width(),
            advance => advance,
        };
        self.move_to(self.x.saturating_sub(step));
    }

    fn cursor(&self) -> Point {
        let y = self.row.saturating_mul(self.font.line_height());
        Point::zero() + Size::new(self.x, y).component_min(Size::new_equal(i32::MAX as u32))
    }

    fn scroll_to_cursor(&mut self) {
        let height = self.font.line_height().max(1);
        let last = (self.display.size().height / height).saturating_sub(1);
        if self.row > last {
            let rows = (self.row - last).saturating_mul(height);
            self.display.scroll(i32::try_from(rows).unwrap_or(i32::MAX));
            self.row = last;
        }
    }

    fn new_line(&mut self) {
        self.scroll_to_cursor();
        self.move_to(0);
        self.row += 1;
    }

    /// A letter with its mark may be narrower than without, or too wide for this line.
    fn erase_last(&mut self) {
        let size = Size::new(
            self.last_advance.saturating_add(self.overhang),
            self.font.line_height(),
        );
        self.move_to(self.x.saturating_sub(self.last_advance));
        let cell = Rectangle::new(self.cursor(), size);
        let Ok(()) = self.display.fill_solid(&cell, BinaryColor::Off);
    }

    fn print(&mut self, character: char) {
        let shown = self.font.nearest(character);
        let width = self.font.width(shown);
        if self.x > 0 && self.x.saturating_add(width) > self.display.size().width {
            self.new_line();
        }
        self.scroll_to_cursor();
        let top_left = self.cursor();
        self.overhang = self
            .font
            .draw(shown, top_left, self.overhang, &mut self.display);
        self.last_advance = width.saturating_add(self.font.spacing());
        self.x = self.x.saturating_add(self.last_advance);
    }
}

impl<B: Wiring, F: WholeBuffer> fmt::Write for Console<'_, B, F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_text(text);
        Ok(())
    }
}

impl<B: Wiring, F: WholeBuffer, M: Memory> fmt::Write for Console<'_, B, F, Font<M>> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_text(text);
        Ok(())
    }
}
