//! The dots of a simulated character module.

use ks0108::character::{Glyph, GlyphSet};
use ks0108::sim::Glass;

use super::*;

/// The rows of the cell whose top left dot is at `(left, top)`, with the leftmost dot in bit 4.
fn cell<const ROWS: usize>(glass: &Glass, left: usize, top: usize) -> [u8; ROWS] {
    let row = |y| (left..left + 5).fold(0, |row, x| row << 1 | u8::from(glass.is_lit(x, top + y)));
    std::array::from_fn(row)
}

#[test]
fn custom_glyphs_are_exact_and_lie_a_dot_apart() {
    const ROWS: [u8; 8] = [1, 2, 4, 8, 16, 31, 21, 10];
    let (module, lcd) = wh2004a();
    let mut lcd = lcd.with_auto_glyphs(&[GlyphSet::BLOCKS]);
    lcd.define_glyph(Glyph::new(3).unwrap(), &ROWS).unwrap();
    show(&mut lcd, "L\n \u{E003}▀");

    let glass = module.glass();
    assert_eq!((glass.width(), glass.height()), (119, 35));
    assert_eq!(cell(&glass, 0, 0), [16, 16, 16, 16, 16, 16, 31, 0]);
    assert_eq!(cell(&glass, 6, 9), ROWS);
    assert_eq!(cell(&glass, 12, 9), [31, 31, 31, 31, 0, 0, 0, 0]);

    lcd.set_display_on(false).unwrap();
    assert_eq!(module.glass(), Glass::blank(119, 35));
}

#[test]
fn the_tall_font_has_eleven_rows() {
    const ROWS: [u8; 11] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    let module = Module::character(16, &[0], CharacterSet::A00);
    let panel = Panel::LINEAR_16X1.with_tall_font().unwrap();
    let (module, mut lcd) = ready(module, panel, TextWires::Four);
    lcd.define_glyph(Glyph::new(3).unwrap(), &ROWS).unwrap();
    show(&mut lcd, " \u{E003}");
    assert_eq!(cell(&module.glass(), 6, 0), ROWS);
}

#[test]
fn a_module_with_no_cells_has_an_empty_glass() {
    for (columns, rows) in [(0, &[0][..]), (8, &[])] {
        let glass = Module::character(columns, rows, CharacterSet::A00).glass();
        assert_eq!(glass.width() * glass.height(), 0);
    }
}
