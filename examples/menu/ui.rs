//! The menu's state and picture. It needs no `std`, so firmware can use this file as it is.

use core::convert::Infallible;
use core::fmt::Write;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Text};
use ks0108::Canvas;

const VISIBLE_ROWS: usize = 4;

/// The device's buttons.
#[derive(Clone, Copy, Debug)]
pub enum Button {
    Up,
    Down,
    Left,
    Right,
}

struct Setting {
    name: &'static str,
    value: u8,
    most: u8,
}

pub struct Menu {
    settings: [Setting; 6],
    selected: usize,
    first_visible: usize,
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
        }
    }

    pub fn press(&mut self, button: Button) {
        let setting = &mut self.settings[self.selected];
        match button {
            Button::Left => setting.value = setting.value.saturating_sub(1),
            Button::Right => setting.value = setting.most.min(setting.value + 1),
            Button::Up => self.selected = self.selected.saturating_sub(1),
            Button::Down => self.selected = (self.selected + 1).min(self.settings.len() - 1),
        }
        let earliest = (self.selected + 1).saturating_sub(VISIBLE_ROWS);
        self.first_visible = self.first_visible.clamp(earliest, self.selected);
    }

    pub fn draw(&self, canvas: &mut impl Canvas) -> Result<(), Infallible> {
        let font = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
        canvas.clear(BinaryColor::Off)?;
        Text::new("Settings", Point::new(3, 8), font).draw(canvas)?;
        canvas.fill_solid(
            &Rectangle::new(Point::new(0, 12), Size::new(128, 1)),
            BinaryColor::On,
        )?;

        let rows = self
            .settings
            .iter()
            .enumerate()
            .skip(self.first_visible)
            .take(VISIBLE_ROWS);
        for (top, (index, setting)) in (15..).step_by(12).zip(rows) {
            Text::new(setting.name, Point::new(3, top + 8), font).draw(canvas)?;
            let mut value = heapless::String::<3>::new();
            write!(value, "{}", setting.value).expect("a u8 has at most three digits");
            Text::with_alignment(&value, Point::new(119, top + 8), font, Alignment::Right)
                .draw(canvas)?;
            if index == self.selected {
                canvas.invert_rectangle(&Rectangle::new(Point::new(0, top), Size::new(123, 12)));
            }
        }
        let thumb = Rectangle::new(
            Point::new(125, 15 + 8 * self.selected as i32),
            Size::new(3, 8),
        );
        canvas.fill_solid(&thumb, BinaryColor::On)
    }
}
