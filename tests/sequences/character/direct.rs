//! The character driver with no buffer. After a dropped call it promises nothing until an `init`
//! has finished.

use ks0108::character::{Hd44780Direct, Instruction, Panel, Side, Timing};
use ks0108::sim::{Character, Module};

use super::{GLYPH, Model};
use crate::script::*;
use crate::slices::block_on;
use crate::wirings::TestBus;

pub struct DirectRig<B> {
    module: Module<Character>,
    lcd: Hd44780Direct<B>,
    model: Model,
    needs_init: bool,
}

impl<B: TestBus> DirectRig<B> {
    pub fn new(start: Start, connect: impl Fn(&Module<Character>) -> B) -> Self {
        let module = super::module(Timing::ST7066U);
        let mut lcd = Hd44780Direct::new(connect(&module), Panel::GENERIC_16X2);
        if start == Start::Running {
            lcd.init().unwrap();
        }
        Self {
            module,
            lcd,
            model: Model::NEW,
            needs_init: start == Start::New,
        }
    }
}

impl<B: TestBus> Subject for DirectRig<B> {
    type Device = Character;

    const CALLS: &[Call] = &[
        Call::Init,
        Call::Clear,
        Call::SetCursor,
        Call::SetCursorStyle,
        Call::DefineGlyph,
        Call::WriteCode,
        Call::WriteStr,
        Call::Execute(Instruction::ShiftCursor(Side::Right)),
        Call::Execute(Instruction::WriteData(b'A')),
    ];
    const INTERLUDES: &[Interlude] = &[
        Interlude::Nothing,
        Interlude::Draw,
        Interlude::ChangeSetting,
        Interlude::PowerCycle,
    ];

    fn module(&self) -> &Module<Character> {
        &self.module
    }

    fn begin(&mut self, call: Call) -> Pending<'_> {
        let (lcd, model) = (&mut self.lcd, &mut self.model);
        let sent = async move {
            match call {
                Call::Init => {
                    *model = Model::NEW;
                    lcd.init_async().await
                }
                Call::Clear => {
                    model.execute(Instruction::Clear);
                    lcd.clear_async().await
                }
                Call::SetCursor => {
                    (model.column, model.row) = (3, 1);
                    lcd.set_cursor_async(3, 1).await
                }
                Call::SetCursorStyle => {
                    model.blinks = !model.blinks;
                    lcd.set_cursor_style_async(model.cursor_style()).await
                }
                Call::DefineGlyph => lcd.define_glyph_async(GLYPH, &model.change_glyph()).await,
                Call::WriteCode => {
                    model.write(&[0xF4]);
                    lcd.write_code_async(0xF4).await
                }
                Call::WriteStr => {
                    model.write(b"ab");
                    lcd.write_str_async("ab").await
                }
                Call::Execute(instruction) => {
                    model.execute(instruction);
                    lcd.execute_async(instruction).await
                }
                _ => unreachable!("{call:?}"),
            }
        };
        let needs_init = &mut self.needs_init;
        let needed_init = std::mem::replace(needs_init, true);
        Box::pin(async move {
            sent.await.unwrap();
            *needs_init = needed_init && call != Call::Init;
        })
    }

    fn perform(&mut self, interlude: Interlude) {
        if interlude == Interlude::Draw {
            self.model.write(b"cd");
            self.lcd.write_str("cd").unwrap();
        } else {
            self.model.blinks = !self.model.blinks;
            let style = self.model.cursor_style();
            self.lcd.set_cursor_style(style).unwrap();
        }
    }

    /// There is no flush, so it writes some text.
    fn settle(&mut self) {
        if self.needs_init {
            block_on(self.begin(Call::Init));
        }
        block_on(self.begin(Call::WriteStr));
    }

    fn check(&self) -> Result<(), String> {
        self.model.check(&self.module)
    }
}
