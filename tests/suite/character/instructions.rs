use ks0108::Error;
use ks0108::bus::*;
use ks0108::character::*;
use ks0108::sim::{CharacterSet, Module};

use super::{Lcd, assert_shows, put, ready, wh2004a};
use crate::support::buses::*;
use crate::support::plain;

use fastrand::Rng;

#[test]
fn each_instruction_is_sent_as_the_datasheets_code() {
    let (module, mut lcd) = wh2004a();
    for (instruction, code) in [
        (Instruction::Clear, 0x01),
        (Instruction::Home, 0x02),
        (
            Instruction::EntryMode {
                cursor_moves: Side::Left,
                shift_display: true,
            },
            0x05,
        ),
        (
            Instruction::EntryMode {
                cursor_moves: Side::Right,
                shift_display: false,
            },
            0x06,
        ),
        (
            Instruction::DisplayControl {
                on: false,
                cursor: CursorStyle::Blink,
            },
            0x09,
        ),
        (
            Instruction::DisplayControl {
                on: true,
                cursor: CursorStyle::Underline,
            },
            0x0E,
        ),
        (
            Instruction::DisplayControl {
                on: true,
                cursor: CursorStyle::UnderlineAndBlink,
            },
            0x0F,
        ),
        (Instruction::ShiftCursor(Side::Left), 0x10),
        (Instruction::ShiftCursor(Side::Right), 0x14),
        (Instruction::ShiftDisplay(Side::Left), 0x18),
        (Instruction::ShiftDisplay(Side::Right), 0x1C),
        (Instruction::CgramAddress(0x3F), 0x7F),
        (Instruction::DdramAddress(0x67), 0xE7),
    ] {
        lcd.execute(instruction).unwrap();
        assert_eq!(plain(&module.take_strobes()), [(1, false, code)]);
    }
    for instruction in [
        Instruction::CgramAddress(0x40),
        Instruction::DdramAddress(0x28),
        Instruction::DdramAddress(0x68),
    ] {
        assert_eq!(lcd.execute(instruction), Err(Error::NoSuchAddress));
    }
    lcd.flush().unwrap();
    assert_eq!(module.take_strobes(), []);
    assert_eq!(module.take_violations(), []);
}

#[test]
fn the_first_character_after_clear_arrives_at_the_slowest_clock() {
    for wires in ALL_TEXT_WIRES {
        let (module, mut lcd) = ready(Module::abc020002a(), Panel::ABC020002A05, wires);
        put(&mut lcd, "old\ntext");
        lcd.execute(Instruction::Clear).unwrap();
        put(&mut lcd, "new");
        lcd.execute(Instruction::Home).unwrap();
        put(&mut lcd, "N");
        lcd.flush().unwrap();
        assert_shows(&module, "New|");
    }
}

#[test]
fn a_visible_cursor_ends_where_the_text_does() {
    let (module, mut lcd) = wh2004a();
    lcd.set_cursor_style(CursorStyle::Underline);
    put(&mut lcd, &"x".repeat(20));
    lcd.flush().unwrap();
    let registers = module.registers();
    assert_eq!(
        (registers.cursor, registers.blink, registers.address),
        (true, false, 0x40)
    );
}

#[test]
fn switching_off_sends_one_write_and_keeps_the_text() {
    let (module, mut lcd) = wh2004a();
    put(&mut lcd, "a");
    lcd.set_display_on(false).unwrap();
    assert_eq!(plain(&module.take_strobes()), [(1, false, 0x08)]);
    lcd.flush().unwrap();
    lcd.set_display_on(true).unwrap();
    assert_shows(&module, "a|||");
}

#[test]
fn hidden_cells_hold_text_that_a_shift_brings_in() {
    let (module, mut lcd) = ready(Module::wh0802a(), Panel::WH0802A, TextWires::Four);
    lcd.execute(Instruction::DdramAddress(0x48)).unwrap();
    assert_eq!(lcd.cursor(), None);
    put(&mut lcd, "ab\r  c");
    (0..2).for_each(|_| lcd.execute(Instruction::ShiftDisplay(Side::Left)).unwrap());
    assert_shows(&module, "|c     ab");

    lcd.execute(Instruction::Clear).unwrap();
    lcd.set_cursor(7, 0).unwrap();
    lcd.execute(Instruction::EntryMode {
        cursor_moves: Side::Right,
        shift_display: true,
    })
    .unwrap();
    put(&mut lcd, "ticker");
    module.take_strobes();
    lcd.flush().unwrap();
    assert_shows(&module, " ticker|");
    assert_eq!(module.take_strobes().len(), 2 * (1 + 6 + 6));
}

#[test]
fn recovery_shifts_the_display_the_short_way_round() {
    for (side, code) in [(Side::Left, 0x18), (Side::Right, 0x1C)] {
        let (module, mut lcd) = wh2004a();
        (0..3).for_each(|_| lcd.execute(Instruction::ShiftDisplay(side)).unwrap());
        module.take_strobes();
        lcd.recover().unwrap();
        let bytes = module.take_strobes().into_iter().map(|strobe| strobe.byte);
        assert_eq!(
            bytes.filter(|byte| byte >> 4 == 1).collect::<Vec<_>>(),
            [code; 3]
        );
    }
}

fn random_instruction(rng: &mut Rng, panel: &Panel) -> Instruction {
    let side = if rng.bool() { Side::Left } else { Side::Right };
    let styles = [
        CursorStyle::Hidden,
        CursorStyle::Blink,
        CursorStyle::Underline,
        CursorStyle::UnderlineAndBlink,
    ];
    let second_line = if panel.rows() > 1 { 0x40 } else { 0x28 };
    match rng.u8(..20) {
        0 => Instruction::Clear,
        1 => Instruction::Home,
        2..4 => Instruction::EntryMode {
            cursor_moves: side,
            shift_display: rng.bool(),
        },
        4 => Instruction::DisplayControl {
            on: rng.u8(..4) != 0,
            cursor: styles[rng.usize(..4)],
        },
        5..7 => Instruction::ShiftCursor(side),
        7..9 => Instruction::ShiftDisplay(side),
        9 => Instruction::CgramAddress(rng.u8(..64)),
        10..13 => {
            Instruction::DdramAddress(rng.u8(..2) * second_line + [0, 1, 7, 39][rng.usize(..4)])
        }
        _ => Instruction::WriteData(rng.u8(..32)),
    }
}

#[test]
fn recovery_rebuilds_whatever_the_instructions_made_of_the_module() {
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let (module, panel) = match seed % 2 {
            0 => (Module::wh2004a(), Panel::WH2004A),
            _ => (
                Module::character(16, &[0], CharacterSet::A00),
                Panel::LINEAR_16X1,
            ),
        };
        let (module, mut lcd) = ready(module, panel, ALL_TEXT_WIRES[rng.usize(..4)]);
        (0..8).for_each(|n| lcd.define_glyph(Glyph::new(n).unwrap(), &[n]).unwrap());
        for _ in 0..40 {
            lcd.execute(random_instruction(&mut rng, &panel)).unwrap();
        }
        let snapshot = || {
            let mut registers = module.registers();
            registers.shift %= if registers.two_lines { 40 } else { 80 };
            (module.codes(), module.cgram(), registers)
        };
        let before = snapshot();
        module.scramble(seed);
        lcd.recover().unwrap();
        assert_eq!(snapshot(), before, "seed {seed}");
        assert_eq!(module.take_violations(), []);
    }
}

fn assert_reads(module: &Lcd, bus: impl ReadBus<Error: std::fmt::Debug>) {
    let mut lcd = Hd44780::new(bus, Panel::WH2004A);
    assert!(lcd.read_status().unwrap().is_busy());
    lcd.define_glyph(Glyph::new(1).unwrap(), &[0x15, 0x0A])
        .unwrap();
    put(&mut lcd, "\nread");
    lcd.flush().unwrap();
    let start = module.now_ns();
    assert_eq!(lcd.read_address().unwrap(), 0x44);
    assert!(module.now_ns() - start < 90_000);
    let status = lcd.read_status().unwrap();
    assert_eq!((status.is_busy(), status.address()), (false, 0x44));

    lcd.set_cursor(1, 1).unwrap();
    assert_eq!([(); 2].map(|()| lcd.read_data().unwrap()), *b"ea");
    put(&mut lcd, "D");
    lcd.execute(Instruction::CgramAddress(8)).unwrap();
    assert_eq!([(); 2].map(|()| lcd.read_data().unwrap()), [0x15, 0x0A]);
    put(&mut lcd, "!");
    lcd.flush().unwrap();
    assert_shows(module, "|reaD!||");
}

#[test]
fn status_address_and_both_rams_can_be_read() {
    let module = Module::wh2004a();
    assert_reads(
        &module,
        GpioBus::new(module.open_drain_pins::<1, 4>(), module.delay()).with_exact_delay(),
    );
    assert_reads(
        &module,
        Polled(GpioBus::new(module.open_drain_pins::<1, 4>(), module.delay()).with_exact_delay()),
    );
    let Pins { rs, e, rw, .. } = module.pins::<1, 8>();
    let pins = Pins {
        rs,
        e,
        cs: NoPin,
        data: Bidirectional(module.port()),
        rw,
        rst: NoPin,
    };
    assert_reads(
        &module,
        GpioBus::new(pins, module.delay()).with_exact_delay(),
    );
}

#[test]
fn a_four_bit_recording_has_only_d4_to_d7() {
    let module = Module::wh2004a();
    module.start_recording();
    let mut lcd = Hd44780::new(module.gpio_bus::<4>(), Panel::WH2004A);
    put(&mut lcd, "taped");
    lcd.flush().unwrap();
    let mut vcd = Vec::new();
    module.write_vcd(&mut vcd).unwrap();
    let text = String::from_utf8_lossy(&vcd);
    let names: Vec<&str> = text
        .lines()
        .filter_map(|l| l.strip_prefix("$var wire 1 ")?.split(' ').nth(1))
        .collect();
    assert_eq!(names.join(" "), "E RS RW D4 D5 D6 D7");
    let other = Module::wh2004a();
    other.replay(&vcd[..], &[]).unwrap();
    assert_shows(&other, "taped|||");
}
