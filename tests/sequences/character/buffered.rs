//! The character driver with a buffer.

use std::fmt::Write;

use ks0108::character::{Hd44780, Instruction, Panel, Side, Timing};
use ks0108::sim::{Character, Module};

use super::{AUTOSCROLL, GLYPH, Model};
use crate::script::*;
use crate::wirings::{TestBus, expect_no_violation};

pub struct BufferedRig<B> {
    module: Module<Character>,
    lcd: Hd44780<B>,
    model: Model,
    variant: bool,
}

impl<B: TestBus> BufferedRig<B> {
    pub fn new(start: Start, timing: Timing, connect: impl Fn(&Module<Character>) -> B) -> Self {
        let module = super::module(timing);
        let mut rig = Self {
            lcd: Hd44780::new(connect(&module), Panel::GENERIC_16X2).with_timing(timing),
            module,
            model: Model::NEW,
            variant: false,
        };
        if start == Start::Running {
            rig.perform(Interlude::Draw);
            rig.perform(Interlude::ChangeSetting);
            rig.lcd.flush().unwrap();
        }
        rig.perform(Interlude::Draw);
        rig
    }

    fn write_at(&mut self, column: u8, row: u8, text: &str) {
        (self.model.column, self.model.row) = (column.into(), row.into());
        self.model.write(text.as_bytes());
        self.lcd.set_cursor(column, row).unwrap();
        self.lcd.write_str(text).unwrap();
    }
}

impl<B: TestBus> Subject for BufferedRig<B> {
    type Device = Character;

    const CALLS: &[Call] = &[
        Call::Init,
        Call::Recover,
        Call::TakeOver,
        Call::Sleep,
        Call::SwitchOn,
        Call::SwitchOff,
        Call::Flush,
        Call::Execute(Instruction::Clear),
        Call::Execute(Instruction::ShiftDisplay(Side::Left)),
        Call::Execute(Instruction::WriteData(b'A')),
    ];

    fn module(&self) -> &Module<Character> {
        &self.module
    }

    fn begin(&mut self, call: Call) -> Pending<'_> {
        match call {
            Call::Init => pending(self.lcd.init_async()),
            Call::Recover => pending(self.lcd.recover_async()),
            Call::TakeOver => pending(self.lcd.take_over_async()),
            Call::Sleep => pending(self.lcd.sleep_async()),
            Call::Flush => pending(self.lcd.flush_async()),
            Call::SwitchOn | Call::SwitchOff => {
                self.model.on = call == Call::SwitchOn;
                pending(self.lcd.set_display_on_async(self.model.on))
            }
            Call::Execute(instruction) => {
                self.model.execute(instruction);
                pending(self.lcd.execute_async(instruction))
            }
            _ => unreachable!("{call:?}"),
        }
    }

    fn perform(&mut self, interlude: Interlude) {
        match interlude {
            Interlude::Draw => {
                self.variant = !self.variant;
                let [below, above] = if self.variant {
                    ["ab", "cde"]
                } else {
                    ["VW", "XYZ"]
                };
                self.write_at(9, 1, below);
                self.write_at(6, 0, above);
                let rows = self.model.change_glyph();
                self.lcd.define_glyph(GLYPH, &rows).unwrap();
            }
            Interlude::ChangeSetting => {
                self.model.blinks = !self.model.blinks;
                self.lcd.set_cursor_style(self.model.cursor_style());
            }
            Interlude::Scroll => {
                self.model.execute(AUTOSCROLL);
                self.lcd.execute(AUTOSCROLL).unwrap();
            }
            Interlude::QueueRefresh => self.lcd.queue_refresh(),
            Interlude::BlockingFlush => self.lcd.flush().unwrap(),
            Interlude::BlockingSwitch => {
                self.model.on = !self.model.on;
                self.lcd.set_display_on(self.model.on).unwrap();
            }
            _ => unreachable!("{interlude:?}"),
        }
    }

    fn check(&self) -> Result<(), String> {
        let (lcd, model) = (&self.lcd, &self.model);
        let cursor = Some((model.column as u8, model.row as u8));
        expect(
            "getters",
            (lcd.is_display_on(), lcd.cursor(), lcd.cursor_style()),
            (model.on, cursor, model.cursor_style()),
        )?;
        model.check(&self.module)?;
        expect_no_violation::<B>(&self.module)
    }
}
