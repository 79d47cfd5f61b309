//! The driver with no buffer.

use std::fmt;

use ks0108::bus::*;
use ks0108::character::*;
use ks0108::sim::{CharacterSet, Failure, Fault, Module, Timer};
use ks0108::{Chip, Error};

use super::{Lcd, assert_shows, ready, show};
use crate::support::buses::*;
use crate::support::{block_on, plain, poll_at_most};

const BELL: Glyph = Glyph::new(3).unwrap();

fn open(module: Lcd, panel: Panel, wires: TextWires) -> (Lcd, Hd44780Direct<AnyBus>) {
    let mut lcd = Hd44780Direct::new(wires.connect(&module), panel);
    lcd.init().unwrap();
    module.take_strobes();
    (module, lcd)
}

fn wh2004a() -> (Lcd, Hd44780Direct<AnyBus>) {
    open(Module::wh2004a(), Panel::WH2004A, TextWires::Eight)
}

#[test]
fn every_call_works_on_every_bus_and_timer_and_async_sends_the_same() {
    let timers = Timer::ALL.iter().copied().map(Some).chain([None]);
    for (timer, wires) in timers.flat_map(|timer| ALL_TEXT_WIRES.map(|wires| (timer, wires))) {
        let (module, other) = (Module::abc020002a(), Module::abc020002a());
        let mut lcd = Hd44780Direct::new(wires.connect_on(&module, timer), Panel::ABC020002A05);
        lcd.init().unwrap();
        lcd.write_str("gone").unwrap();
        lcd.clear().unwrap();
        lcd.set_cursor(17, 0).unwrap();
        lcd.write_str("ab").unwrap();
        lcd.define_glyph(BELL, &[0xE4, 0x0E]).unwrap();
        lcd.write_str(&format!("{BELL}c")).unwrap();
        lcd.write_code(0xF4).unwrap();
        lcd.set_cursor_style(CursorStyle::Blink).unwrap();
        lcd.execute(Instruction::ShiftCursor(Side::Right)).unwrap();
        assert_shows(&module, "                 ab③|cΩ");
        assert_eq!(module.cgram()[24..32], [0x04, 0x0E, 0, 0, 0, 0, 0, 0]);
        let registers = module.registers();
        assert_eq!((registers.blink, registers.address), (true, 0x43));

        let mut lcd = Hd44780Direct::new(wires.connect_on(&other, timer), Panel::ABC020002A05);
        block_on(async {
            lcd.init_async().await?;
            lcd.write_str_async("gone").await?;
            lcd.clear_async().await?;
            lcd.set_cursor_async(17, 0).await?;
            lcd.write_str_async("ab").await?;
            lcd.define_glyph_async(BELL, &[0xE4, 0x0E]).await?;
            lcd.write_str_async(&format!("{BELL}c")).await?;
            lcd.write_code_async(0xF4).await?;
            lcd.set_cursor_style_async(CursorStyle::Blink).await?;
            lcd.execute_async(Instruction::ShiftCursor(Side::Right))
                .await
        })
        .unwrap();
        assert_eq!(plain(&other.take_strobes()), plain(&module.take_strobes()));
        assert_eq!(other.take_violations(), [], "{wires:?} on {timer:?}");
    }
}

#[test]
fn rows_follow_each_panel_as_they_do_with_a_buffer() {
    let mut rng = fastrand::Rng::with_seed(85);
    let module = |columns, rows: &[u8]| Module::character(columns, rows, CharacterSet::A00);
    for (columns, rows, panel) in [
        (20, &[0x00, 0x40, 0x14, 0x54][..], Panel::WH2004A),
        (16, &[0x00, 0x40, 0x10, 0x50], Panel::DISPLAYTECH_164G),
        (16, &[0x00], Panel::LINEAR_16X1),
        (8, &[0x00, 0x40], Panel::SPLIT_16X1),
        (40, &[0x00, 0x40], Panel::new(40, &[0x00, 0x40]).unwrap()),
        (5, &[0x44, 0x02], Panel::new(5, &[0x44, 0x02]).unwrap()),
    ] {
        let (direct, mut lcd) = open(module(columns, rows), panel, TextWires::Four);
        let (buffered, mut reference) = ready(module(columns, rows), panel, TextWires::Four);
        reference.set_cursor_style(CursorStyle::Blink);
        for _ in 0..30 {
            let text: String = (0..rng.usize(..120))
                .map(|_| match rng.usize(..60) {
                    control @ ..5 => ['\n', '\r', '\t', '\x07', '\x7F'][control],
                    _ => rng.alphanumeric(),
                })
                .collect();
            lcd.write_str(&text).unwrap();
            show(&mut reference, &text);
            assert_eq!(direct.text(), buffered.text(), "{text:?}");
            assert_eq!(direct.registers().address, buffered.registers().address);
            lcd.clear().unwrap();
        }
        assert_eq!(direct.take_violations(), []);
    }
}

#[test]
fn a_character_beyond_ascii_takes_one_cell() {
    let (module, mut lcd) = wh2004a();
    write!(lcd, "é€🦀\u{E008}\u{E040}|{BELL}\n{:>4}", 42).unwrap();
    assert_shows(&module, "?????|③|  42||");
}

#[test]
fn the_tall_font_has_four_glyphs_of_eleven_rows() {
    let panel = Panel::LINEAR_16X1.with_tall_font().unwrap();
    let (module, mut lcd) = open(
        Module::character(16, &[0], CharacterSet::A00),
        panel,
        TextWires::Four,
    );
    let fifth = Glyph::new(4).unwrap();
    assert_eq!(lcd.define_glyph(fifth, &[]), Err(Error::NoSuchGlyph));
    lcd.define_glyph(BELL, &[7; 11]).unwrap();
    write!(lcd, "{BELL}{fifth}").unwrap();
    assert!(module.registers().tall_font);
    assert_eq!(module.cgram()[48..59], [7; 11]);
    assert_eq!(module.codes()[0][..2], [6, b'?']);
}

#[test]
fn a_refused_call_sends_nothing() {
    let (module, mut lcd) = wh2004a();
    assert_eq!(lcd.set_cursor(20, 0), Err(Error::OffScreen));
    assert_eq!(lcd.set_cursor(0, 4), Err(Error::OffScreen));
    assert_eq!(lcd.define_glyph(BELL, &[0; 9]), Err(Error::NoSuchGlyph));
    for address in [0x28, 0x3F, 0x68, 0xFF] {
        assert_eq!(
            lcd.execute(Instruction::DdramAddress(address)),
            Err(Error::NoSuchAddress)
        );
    }
    assert_eq!(
        lcd.execute(Instruction::CgramAddress(0x40)),
        Err(Error::NoSuchAddress)
    );
    assert_eq!(module.take_strobes(), []);
}

#[test]
fn text_goes_on_from_where_an_instruction_leaves_it() {
    let entry = |cursor_moves| Instruction::EntryMode {
        cursor_moves,
        shift_display: false,
    };
    let (module, mut lcd) = open(Module::wh0802a(), Panel::WH0802A, TextWires::Four);
    lcd.execute(Instruction::DdramAddress(0x06)).unwrap();
    lcd.write_str("wraps").unwrap();
    assert_shows(&module, "      wr|aps");

    lcd.execute(Instruction::Home).unwrap();
    lcd.execute(Instruction::ShiftCursor(Side::Right)).unwrap();
    lcd.write_str("runs on off\nthe").unwrap();
    assert_shows(&module, " runs on|the");

    lcd.execute(entry(Side::Left)).unwrap();
    lcd.define_glyph(BELL, &[1, 2, 3]).unwrap();
    assert_eq!(module.cgram()[24..28], [1, 2, 3, 0]);
    lcd.set_cursor(7, 1).unwrap();
    lcd.write_str("tfel").unwrap();
    assert_shows(&module, " runs on|the left");

    lcd.execute(Instruction::Clear).unwrap();
    lcd.write_str("wraps again").unwrap();
    assert_shows(&module, "wraps ag|ain");
}

#[test]
fn text_follows_itself_across_a_glyph_after_a_cursor_shift() {
    let (module, mut lcd) = wh2004a();
    lcd.execute(Instruction::ShiftCursor(Side::Right)).unwrap();
    lcd.write_str("de").unwrap();
    lcd.define_glyph(BELL, &[1]).unwrap();
    lcd.write_str("f").unwrap();
    assert_shows(&module, " def|||");
}

#[test]
fn defining_a_glyph_leaves_the_address_where_text_was_after_any_instructions() {
    let mut rng = fastrand::Rng::with_seed(27);
    let sixteen = |rows: &[u8]| Module::character(16, rows, CharacterSet::A00);
    for (module, panel) in [
        (Module::wh2004a(), Panel::WH2004A),
        (Module::wh0802a(), Panel::WH0802A),
        (sixteen(&[0]), Panel::LINEAR_16X1),
        (sixteen(&[0, 0x40]), Panel::SPLIT_16X1),
    ] {
        let (module, mut lcd) = open(module, panel, TextWires::Eight);
        let mut text_address = 0;
        for _ in 0..3_000 {
            let side = [Side::Left, Side::Right][rng.usize(..2)];
            let entry_mode = Instruction::EntryMode {
                cursor_moves: side,
                shift_display: rng.u8(..4) == 0,
            };
            match rng.u8(..16) {
                0 => lcd.execute(entry_mode),
                1 => lcd.execute(Instruction::ShiftCursor(side)),
                2 => lcd.execute(Instruction::WriteData(b'w')),
                3 => lcd.execute(Instruction::CgramAddress(rng.u8(..64))),
                4 => lcd.execute(Instruction::DdramAddress(rng.u8(..40))),
                5 => lcd.execute([Instruction::Clear, Instruction::Home][rng.usize(..2)]),
                6 => lcd.clear(),
                7 => lcd.write_str("\n"),
                8..12 => lcd.write_str(&"x".repeat(rng.usize(..50))),
                _ => {
                    lcd.define_glyph(BELL, &[1]).unwrap();
                    let found = module.registers();
                    assert_eq!((found.in_cgram, found.address), (false, text_address));
                    Ok(())
                }
            }
            .unwrap();
            if !module.registers().in_cgram {
                text_address = module.registers().address;
            }
        }
    }
}

#[test]
fn after_an_error_at_each_operation_init_mends_a_module_that_wakes_late() {
    for wires in ALL_TEXT_WIRES {
        for skipped in 0.. {
            let module = Module::wh2004a();
            let mut lcd = Hd44780Direct::new(wires.connect(&module), Panel::WH2004A);
            module.fail_operation(
                skipped,
                [Failure::BeforeEffect, Failure::AfterEffect][skipped as usize % 2],
            );
            match lcd
                .init()
                .and_then(|()| write!(lcd, "{}\nb", module.operations()))
            {
                Ok(()) => {
                    assert!(skipped > 30);
                    break;
                }
                Err(error) => assert!(matches!(error, Error::Bus(_))),
            }
            if skipped % 3 == 0 {
                module.cut_supply();
                module.inject(Fault::DeafAfterReset(100_000_000));
                module.restore_supply();
            }
            lcd.init().unwrap();
            lcd.write_str("new").unwrap();
            assert_eq!(super::rows(&module), "new|||", "{wires:?} after {skipped}");
        }
    }
}

#[test]
fn init_mends_a_dropped_future_and_a_scrambled_module() {
    for wires in ALL_TEXT_WIRES {
        for polls in 1..40 {
            let (module, mut lcd) = open(Module::wh2004a(), Panel::WH2004A, wires);
            poll_at_most(polls, lcd.write_str_async("cut short"));
            if polls % 2 == 0 {
                module.scramble(polls as u64);
            }
            block_on(lcd.init_async()).unwrap();
            lcd.write_str("new").unwrap();
            assert_eq!(super::rows(&module), "new|||", "{wires:?} after {polls}");
        }
    }
}

#[test]
fn a_polled_bus_follows_a_slow_controller_and_times_out_without_one() {
    let module = Module::wh2004a().with_busy_ns(62_000, 9_000_000);
    let bus = GpioBus::new(module.open_drain_pins::<1, 4>(), module.delay());
    let mut lcd = Hd44780Direct::new(Polled(bus.with_exact_delay()), Panel::WH2004A);
    module.inject(Fault::Absent);
    assert_eq!(lcd.init(), Err(Error::Timeout(Chip::First)));
    module.repair();
    lcd.init().unwrap();
    lcd.write_str("polled").unwrap();
    assert_shows(&module, "polled|||");
}

#[test]
fn a_slower_timing_suits_a_slower_controller() {
    let module = Module::abc020002a();
    let mut lcd = Hd44780Direct::new(module.gpio_bus::<4>(), Panel::GENERIC_16X2)
        .with_timing(Timing::SPLC780D1);
    lcd.init().unwrap();
    lcd.write_str("slow").unwrap();
    assert_shows(&module, "slow|");
}

#[test]
fn it_is_a_writer_and_tells_a_formatting_error_from_the_buses() {
    let (module, mut lcd) = wh2004a();
    let failing = fmt::from_fn(|_| Err(fmt::Error));
    assert_eq!(write!(lcd, "{failing}"), Err(Error::Format));
    let writer: &mut dyn fmt::Write = &mut lcd;
    write!(writer, "any {}", 1).unwrap();
    assert_shows(&module, "any 1|||");
    module.fail_operation(0, Failure::BeforeEffect);
    assert_eq!(writer.write_str("x"), Err(fmt::Error));
}
