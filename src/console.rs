//! Scrolling text over a display.

use core::fmt;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, MonoTextStyleBuilder};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::TextRenderer;

use crate::bus::Wiring;
use crate::display::Ks0108;
use crate::frame::{Buffer, Frame, WholeStorage};

const TAB_STOP: u32 = 8;

/// A terminal on a display: it wraps long lines and scrolls in hardware.
///
/// `\n` starts a line, `\r` returns to its start, a tab moves to the next multiple of eight
/// columns, and backspace moves one column left without erasing. Other control characters and
/// byte-order marks are dropped. A newline scrolls only when the next character comes, so the last
/// row is used. Writing never fails; the display's flush shows it.
///
/// ```
/// use core::fmt::Write;
/// use embedded_graphics::mono_font::ascii::FONT_5X8;
/// use ks0108::{Console, Ks0108, Panel};
/// # let bus = ks0108::sim::Module::wg12864a().gpio_bus();
///
/// let mut console = Console::new(Ks0108::new(bus, Panel::WG12864A), &FONT_5X8);
/// writeln!(console, "battery {} mV", 3_712)?;
/// console.display_mut().flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Console<'font, B, F = Frame> {
    display: Ks0108<B, F>,
    style: MonoTextStyle<'font, BinaryColor>,
    column: u32,
    /// One past the last row while a newline waits for the next character.
    row: u32,
}

impl<'font, B: Wiring, F: Buffer<Storage: WholeStorage>> Console<'font, B, F> {
    /// Clears the display's frame and starts at the top left. A font 8 pixels high is cheapest,
    /// since each line is then one page.
    pub fn new(display: Ks0108<B, F>, font: &'font MonoFont<'font>) -> Self {
        let style = MonoTextStyleBuilder::new()
            .font(font)
            .text_color(BinaryColor::On)
            .background_color(BinaryColor::Off)
            .build();
        let mut console = Self {
            display,
            style,
            column: 0,
            row: 0,
        };
        console.clear();
        console
    }

    /// Clears the screen and returns to the top left.
    pub fn clear(&mut self) {
        let Ok(()) = self.display.clear(BinaryColor::Off);
        (self.column, self.row) = (0, 0);
    }

    /// The display, to flush it or draw on it.
    pub fn display_mut(&mut self) -> &mut Ks0108<B, F> {
        &mut self.display
    }

    /// Gives the display back.
    pub fn release(self) -> Ks0108<B, F> {
        self.display
    }

    fn cell(&self) -> Size {
        let font = self.style.font;
        let size = font
            .character_size
            .saturating_add(Size::new(font.character_spacing, 0));
        size.component_max(Size::new_equal(1))
    }

    /// Columns and rows. The last column needs no spacing after it.
    fn grid(&self) -> Size {
        let spacing = Size::new(self.style.font.character_spacing, 0);
        let room = self.display.size().saturating_add(spacing);
        room.component_div(self.cell())
            .component_max(Size::new_equal(1))
    }

    fn scroll_to_cursor(&mut self) {
        let last = self.grid().height - 1;
        if self.row > last {
            let rows = (self.row - last).saturating_mul(self.cell().height);
            self.display.scroll(i32::try_from(rows).unwrap_or(i32::MAX));
            self.row = last;
        }
    }

    fn new_line(&mut self) {
        self.scroll_to_cursor();
        (self.column, self.row) = (0, self.row + 1);
    }

    fn print(&mut self, character: char) {
        if self.column >= self.grid().width {
            self.new_line();
        }
        self.scroll_to_cursor();
        let position = Point::zero() + self.cell().component_mul(Size::new(self.column, self.row));
        let mut utf8 = [0; 4];
        let text = character.encode_utf8(&mut utf8);
        let Ok(_) = self
            .style
            .draw_string(text, position, Baseline::Top, &mut self.display);
        self.column += 1;
    }
}

impl<B: Wiring, F: Buffer<Storage: WholeStorage>> fmt::Write for Console<'_, B, F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match character {
                '\n' => self.new_line(),
                '\r' => self.column = 0,
                '\t' => {
                    self.column = (self.column + 1)
                        .next_multiple_of(TAB_STOP)
                        .min(self.grid().width)
                }
                '\u{8}' => self.column = self.column.saturating_sub(1),
                '\u{FEFF}' => {}
                _ if character.is_control() => {}
                _ => self.print(character),
            }
        }
        Ok(())
    }
}
