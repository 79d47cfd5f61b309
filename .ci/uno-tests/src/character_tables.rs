//! Text through every kind of table that the character driver reads from flash on AVR.
//!
//! The Uno and the judge both run this, and must send the same bytes to a 20x4.

use core::fmt::Write;

use ks0108::bus::Bus;
use ks0108::character::{Glyph, GlyphSet, Hd44780, Overflow, Panel, Rom};
use ks0108::{Error, in_flash};

const IN_RAM: GlyphSet = GlyphSet::new(&[('☺', [0, 0x0A, 0, 0x11, 0x0E, 0, 0, 0x01])]);
const ICONS: GlyphSet = GlyphSet::new(&[
    ('🔔', [0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00]),
    ('é', [0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A, 0x15, 0x1B]),
]);
const IN_FLASH: [GlyphSet; 2] = in_flash!([GlyphSet::GREEK, ICONS]);
const OWN_SETS: &[GlyphSet] = &[IN_RAM, IN_FLASH[0], IN_FLASH[1]];

const NORDIC: Rom = Rom::new("\\", &[(0x5C, "¥"), (0x80, "ÅÖ🔔"), (0xFF, "█Ж")]);
const ADDED: &[(u8, &str)] = &[(0x10, "Ö°a")];
const MOVED: [Rom; 2] = in_flash!([NORDIC.with_codes(ADDED), Rom::A02.with_codes(ADDED)]);
const OWN_ROMS: [Rom; 4] = [
    NORDIC,
    MOVED[0],
    in_flash!(NORDIC).with_codes(ADDED),
    MOVED[1],
];

/// Every `step`-th character of the blocks that the tables cover.
fn sample(step: usize) -> impl Iterator<Item = char> {
    const BLOCKS: [(u16, u16); 7] = [
        (0x005C, 0x0180),
        (0x0384, 0x0460),
        (0x1EA0, 0x1EB0),
        (0x2010, 0x2030),
        (0x2580, 0x2590),
        (0x30A1, 0x30FD),
        (0xFF5A, 0xFF70),
    ];
    let codes = BLOCKS.iter().flat_map(|(first, end)| *first..*end);
    codes
        .step_by(step)
        .filter_map(|code| char::from_u32(code.into()))
}

pub fn run<B: Bus>(bus: &mut B) -> Result<(), Error<B::Error>> {
    let marks = "e\u{301}a\u{308}и\u{306}カ\u{3099}\u{FE0F}\u{1F3FB}\x1B[1mµ∑\nРОСсия";
    for (rom, step) in [(Rom::A00, 5), (Rom::A02, 11), (Rom::CYRILLIC, 11)] {
        show(bus, rom, &[], 80, &mut sample(step).chain(marks.chars()))?;
    }
    // Constants whose tables are in flash are still patterns, and still differ.
    let roms = [Rom::A00, Rom::A02, Rom::CYRILLIC, OWN_ROMS[0]];
    let roms = roms.map(|rom| matches!(rom, Rom::A02));
    let sets = GlyphSet::ALL.iter().chain(OWN_SETS);
    let sets = sets.map(|set| matches!(*set, GlyphSet::SYMBOLS));
    let mut answers = roms
        .into_iter()
        .chain(sets)
        .map(|is_it| if is_it { 'y' } else { 'n' });
    show(bus, Rom::A00, &[], 80, &mut answers)?;
    for rom in &OWN_ROMS {
        show(bus, *rom, &[], 80, &mut "a\\¥Ö°🔔█Ж".chars())?;
    }
    let mut letters = sample(17).chain("€▍ОΑ".chars());
    show(bus, Rom::A00, GlyphSet::ALL, 8, &mut letters)?;
    show(bus, Rom::A00, OWN_SETS, 8, &mut "☺Δ🔔é".chars())
}

/// Flushes after each `at_once` characters.
#[inline(never)]
fn show<B: Bus>(
    bus: &mut B,
    rom: Rom,
    sets: &'static [GlyphSet],
    at_once: usize,
    text: &mut dyn Iterator<Item = char>,
) -> Result<(), Error<B::Error>> {
    let mut lcd = Hd44780::new(bus, Panel::WH2004A.with_rom(rom)).with_auto_glyphs(sets);
    lcd.set_overflow(Overflow::Scroll);
    let mut text = text.peekable();
    while text.peek().is_some() {
        lcd.clear();
        for character in text.by_ref().take(at_once) {
            lcd.write_char(character)?;
        }
        lcd.flush()?;
    }
    // The tables are also read backwards, from a glyph to its character.
    for slot in (0..8).filter_map(Glyph::new) {
        let code = lcd.auto_glyph(slot).map_or(0, u32::from);
        lcd.write_code(code as u8 | 0x20);
    }
    lcd.flush()
}
