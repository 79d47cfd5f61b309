//! A font and a bitmap of each kind, in RAM and in flash.

use embedded_graphics::prelude::*;
use ks0108::font::{FONT_5X8_LATIN1, FONT_6X10, Font, Glyph, Typeface};
use ks0108::{Bitmap, font, in_flash};

use super::dice::Dice;

const MONOSPACE: Font = font!(Typeface::new(
    5,
    &[
        Glyph::new('i', 2, &[0x1D, 0x10]),
        Glyph::new('j', 2, &[0x10, 0x0D])
    ]
));

const PROPORTIONAL: Font = font!(
    Typeface::new(
        11,
        &[
            Glyph::new('i', 1, &[0xFA, 0x01]),
            Glyph::new('j', 3, &[0x00, 0x08, 0xFA, 0x04, 0x04, 0x03]),
            Glyph::new('\u{10041}', 2, &[0x55, 0xAA, 0x05, 0x02]),
        ]
    )
    .with_spacing(1)
    .with_fallback('i')
);

const OVERHANGING: Font = font!(
    Typeface::new(
        7,
        &[
            Glyph::new('f', 4, &[0x48, 0x3E, 0x09, 0x01]).with_placement(0, 2),
            Glyph::new('i', 1, &[0x3A]).with_placement(1, 3),
            Glyph::new('j', 3, &[0x40, 0x44, 0x3D]).with_placement(-2, 2),
        ]
    )
    .with_fallback('f')
);

pub const ONE_FONT: Font = in_flash!(FONT_6X10);

pub fn any_font(dice: &mut Dice) -> &'static Font {
    const MOVED: [Font; 4] = in_flash!([FONT_5X8_LATIN1, ONE_FONT, PROPORTIONAL, OVERHANGING]);
    dice.pick(
        const {
            &[
                MONOSPACE,
                PROPORTIONAL,
                OVERHANGING,
                MOVED[0],
                MOVED[1],
                MOVED[2],
                MOVED[3],
            ]
        },
    )
}

const fn noise<const N: usize>() -> [u8; N] {
    let (mut bytes, mut index) = ([0; N], 0);
    while index < N {
        bytes[index] = (index as u8).wrapping_mul(157) ^ (index / 3) as u8;
        index += 1;
    }
    bytes
}

pub fn bitmap_in_ram(dice: &mut Dice) -> Bitmap<'static> {
    const BYTES: [u8; 26] = noise();
    let size = Size::new(13, 11);
    match dice.below(3) {
        0 => Bitmap::from_pages(&BYTES, size).unwrap(),
        1 => Bitmap::from_rows(&BYTES, size).unwrap(),
        _ => Bitmap::from_xbm(&BYTES, size).unwrap(),
    }
}

pub fn bitmap_in_flash(dice: &mut Dice) -> Bitmap<'static> {
    // Its indices need more than eight bits.
    const BYTES: [u8; 420] = noise();
    match dice.below(3) {
        0 => in_flash!(Bitmap::from_pages(&BYTES, Size::new(140, 19)).unwrap()),
        1 => in_flash!(Bitmap::from_rows(&BYTES, Size::new(67, 43)).unwrap()),
        _ => in_flash!(Bitmap::from_xbm(&BYTES, Size::new(140, 21)).unwrap()),
    }
}
