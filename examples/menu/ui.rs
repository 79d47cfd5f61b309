//! The menu's state and picture. It needs no `std`, so firmware can use this file as it is.

use core::convert::Infallible;
use core::fmt::Write;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Rectangle, RoundedRectangle, Triangle};
use embedded_graphics::text::{Alignment, Text};
use ks0108::font::{FONT_6X10_LATIN1, Font, FontStyle};
use ks0108::{Bitmap, Canvas};

const FONT: Font = ks0108::in_flash!(FONT_6X10_LATIN1);
const STYLE: FontStyle = FontStyle::new(&FONT, BinaryColor::On);
const ROW: Size = Size::new(123, 12);
const VISIBLE_ROWS: usize = 4;
const LIST: Rectangle = Rectangle::new(
    Point::new(0, 15),
    Size::new(ROW.width, ROW.height * VISIBLE_ROWS as u32),
);

/// The device's buttons.
#[derive(Clone, Copy, Debug)]
pub enum Button {
    Up,
    Down,
    Left,
    Right,
    Reset,
}

struct Setting {
    name: &'static str,
    value: u8,
    most: u8,
}

impl Setting {
    fn draw(&self, row: &mut impl Canvas, is_selected: bool) {
        let mut value = heapless::String::<3>::new();
        write!(value, "{}", self.value).expect("a u8 has at most three digits");
        row.draw_text(&Text::new(self.name, Point::new(3, 8), STYLE));
        row.draw_text(&Text::with_alignment(
            &value,
            Point::new(119, 8),
            STYLE,
            Alignment::Right,
        ));
        if is_selected {
            row.invert_rectangle(&row.bounding_box());
        }
    }
}

/// Asks a question in a box over the menu.
fn draw_dialog(canvas: &mut impl Canvas, question: &str) {
    const MARK: Bitmap =
        ks0108::in_flash!(Bitmap::from_pages(&[0xDF, 0xDF], Size::new(2, 8)).unwrap());
    let area = Rectangle::new(Point::new(6, 7), Size::new(116, 50));
    let mut dialog = canvas.window(&area);
    let edge = RoundedRectangle::with_equal_corners(dialog.bounding_box(), Size::new(5, 5));
    dialog.fill_shape(&edge, BinaryColor::Off);
    dialog.draw_outline(&edge, BinaryColor::On);

    let sign = Triangle::new(Point::new(13, 7), Point::new(4, 24), Point::new(23, 24));
    dialog.fill_shape(&sign, BinaryColor::On);
    dialog.blit_transparent(&MARK, Point::new(13, 14), BinaryColor::Off);

    for (row, line) in (0..).zip(FONT.wrap(question, 84)) {
        dialog.draw_text(&Text::new(line, Point::new(29, 11 + 10 * row), STYLE));
    }
    dialog.draw_text(&Text::new("< No       Yes >", Point::new(10, 44), STYLE));
}

pub struct Menu {
    settings: [Setting; 6],
    selected: usize,
    first_visible: usize,
    is_asking: bool,
}

impl Menu {
    pub fn new() -> Self {
        let table = [
            ("Contrast", 12, 31),
            ("Backlight", 8, 10),
            ("Volume", 3, 10),
            ("Sleep (min)", 15, 60),
            ("Averaging", 4, 16),
            ("Address", 17, 99),
        ];
        let settings = table.map(|(name, value, most)| Setting { name, value, most });
        Self {
            settings,
            selected: 0,
            first_visible: 0,
            is_asking: false,
        }
    }

    pub fn press(&mut self, button: Button) {
        let setting = &mut self.settings[self.selected];
        match button {
            Button::Right if self.is_asking => *self = Self::new(),
            _ if self.is_asking => self.is_asking = false,
            Button::Reset => self.is_asking = true,
            Button::Left => setting.value = setting.value.saturating_sub(1),
            Button::Right => setting.value = setting.most.min(setting.value + 1),
            Button::Up => self.selected = self.selected.saturating_sub(1),
            Button::Down => self.selected = (self.selected + 1).min(self.settings.len() - 1),
        }
        let earliest = (self.selected + 1).saturating_sub(VISIBLE_ROWS);
        self.first_visible = self.first_visible.clamp(earliest, self.selected);
    }

    pub fn draw(&self, canvas: &mut impl Canvas) -> Result<(), Infallible> {
        canvas.clear(BinaryColor::Off)?;
        canvas.draw_text(&Text::new("Settings", Point::new(3, 8), STYLE));
        canvas.fill_solid(
            &Rectangle::new(Point::new(0, 12), Size::new(128, 1)),
            BinaryColor::On,
        )?;

        // Every row is drawn. The list's window hides those that are scrolled out of it.
        let mut list = canvas.window(&LIST);
        for (index, setting) in self.settings.iter().enumerate() {
            let top = (index as i32 - self.first_visible as i32) * ROW.height as i32;
            let mut row = list.window(&Rectangle::new(Point::new(0, top), ROW));
            setting.draw(&mut row, index == self.selected);
        }

        let thumb = Rectangle::new(
            Point::new(125, 15 + 8 * self.selected as i32),
            Size::new(3, 8),
        );
        canvas.fill_solid(&thumb, BinaryColor::On)?;

        if self.is_asking {
            draw_dialog(canvas, "Reset every setting to its default?");
        }
        Ok(())
    }
}
