//! A UI loop: read a key, update the state, clear, draw everything, flush.
//!
//! The diffed frame makes that simple loop cost only what really changed.

mod common;

use std::convert::Infallible;
use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

use common::cli::{self, Outcome, Outputs};
use common::cost;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Text};
use ks0108::{Canvas, Frame, Ks0108, Panel, sim};
use lexopt::prelude::*;

const USAGE: &str = "usage: menu [--png FILE] [KEYS]

A settings menu on a simulated WG12864A. Keys: w up, s down, a less, d more, q quit.
Without KEYS, type them, each group followed by Enter.";

const VISIBLE_ROWS: usize = 4;

struct Setting {
    name: &'static str,
    value: u8,
    most: u8,
}

struct Menu {
    settings: [Setting; 6],
    selected: usize,
    first_visible: usize,
}

impl Menu {
    fn new() -> Self {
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

    fn press(&mut self, key: char) {
        let setting = &mut self.settings[self.selected];
        match key {
            'a' => setting.value = setting.value.saturating_sub(1),
            'd' => setting.value = setting.most.min(setting.value + 1),
            'w' => self.selected = self.selected.saturating_sub(1),
            's' => self.selected = (self.selected + 1).min(self.settings.len() - 1),
            _ => {}
        }
        let earliest = (self.selected + 1).saturating_sub(VISIBLE_ROWS);
        self.first_visible = self.first_visible.clamp(earliest, self.selected);
    }

    fn draw(&self, canvas: &mut impl Canvas) -> Result<(), Infallible> {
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
            let value = setting.value.to_string();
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

fn main() -> ExitCode {
    cli::run(USAGE, run_menu)
}

fn run_menu(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut outputs, mut script) = (Outputs::default(), None);
    while let Some(arg) = args.next()? {
        match arg {
            Long("png") => outputs.png = Some(args.value()?.into()),
            Value(keys) if script.is_none() => script = Some(keys.string()?),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let interactive = script.is_none() && io::stdin().is_terminal();
    let mut groups: Box<dyn Iterator<Item = io::Result<String>>> = match script {
        Some(keys) => Box::new([Ok(keys)].into_iter()),
        None => Box::new(io::stdin().lock().lines()),
    };

    let module = sim::Module::wg12864a();
    let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::diffed());
    let mut menu = Menu::new();
    menu.draw(&mut display)?;
    display.init()?;
    'ui: loop {
        if interactive {
            writeln!(
                out,
                "{}\nw up, s down, a less, d more, q quit; then Enter",
                module.glass()
            )?;
        }
        let Some(keys) = groups.next().transpose()? else {
            break;
        };
        for key in keys.chars() {
            if key == 'q' {
                break 'ui;
            }
            menu.press(key);
            menu.draw(&mut display)?;
            writeln!(
                out,
                "{key}: {}",
                cost::measure(&module, || display.flush())?
            )?;
        }
    }
    outputs.show(&module, out)?;
    cli::expect_no_violation(&module.take_violations())
}
