//! Glyphs that reach beyond their advance, or have none.

use std::fmt::Write;

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use fastrand::Rng;
use ks0108::font::*;
use ks0108::sim::Glass;
use ks0108::*;

use crate::support::drawing::*;
use crate::support::*;

struct Placed {
    character: char,
    width: u8,
    left: i8,
    advance: u8,
    bytes: Vec<u8>,
}

/// A font, and what it was made from.
struct Sample {
    font: Font<&'static [u8]>,
    glyphs: Vec<Placed>,
    spacing: i32,
}

impl Sample {
    fn random(rng: &mut Rng, lefts: &[i8], widest: u8) -> Self {
        let (height, spacing, same_width) = (rng.u8(1..20), rng.u8(..2), rng.bool());
        let glyphs = Vec::from_iter("ABfjéก".chars().map(|character| {
            let width = if same_width {
                5
            } else {
                [0, 3, 7, widest][rng.usize(..4)]
            };
            let len = usize::from(width) * usize::from(height.div_ceil(8));
            Placed {
                character,
                width,
                left: lefts[rng.usize(..lefts.len())],
                advance: [0, 4, 9, width][rng.usize(..4)],
                bytes: (0..len).map(|_| rng.u8(..) & rng.u8(..)).collect(),
            }
        }));
        let listed = glyphs.iter().map(|glyph| {
            Glyph::new(glyph.character, glyph.width, &glyph.bytes)
                .with_placement(glyph.left, glyph.advance)
        });
        let listed = Vec::from_iter(listed);
        let typeface = Typeface::new(height, &listed).with_spacing(spacing);
        let packed = typeface.pack(vec![0xAA; typeface.packed_len()].leak());
        let font = Font::from_bytes(packed.unwrap().as_bytes()).unwrap();
        Self {
            font,
            glyphs,
            spacing: spacing.into(),
        }
    }

    fn text(&self, rng: &mut Rng, most: usize) -> String {
        (0..rng.usize(1..most))
            .map(|_| self.glyphs[rng.usize(..6)].character)
            .collect()
    }

    /// The ink of `text`, where it ends, and the columns that its glyphs and its advance cover.
    fn typeset(&self, text: &str, start: Point) -> (Vec<Point>, i32, std::ops::Range<i32>) {
        let (mut ink, mut x, mut columns) = (Vec::new(), start.x, start.x..start.x);
        for character in text.chars() {
            let glyph = self
                .glyphs
                .iter()
                .find(|g| g.character == character)
                .unwrap();
            let (left, width) = (x + i32::from(glyph.left), i32::from(glyph.width));
            let points = rectangle(0, 0, width as u32, self.font.height()).points();
            let is_lit =
                |p: &Point| glyph.bytes[(p.y / 8 * width + p.x) as usize] >> (p.y % 8) & 1 != 0;
            ink.extend(points.filter(is_lit).map(|p| p + Point::new(left, start.y)));
            if width > 0 {
                columns = columns.start.min(left)..columns.end.max(left + width);
            }
            x += i32::from(glyph.advance) + self.spacing;
        }
        let end = x - self.spacing;
        (ink, end, columns.start..columns.end.max(end))
    }
}

#[test]
fn both_ways_of_drawing_place_glyphs_as_the_font_says() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..400 {
        let sample = Sample::random(rng, &[0, 0, -1, -6, 2, i8::MIN, i8::MAX], 255);
        let (text, start) = (
            sample.text(rng, 40),
            Point::new(rng.i32(-150..140), rng.i32(-9..60)),
        );
        let (ink, end, columns) = sample.typeset(&text, start);
        let bounds = rectangle(
            columns.start,
            start.y,
            columns.len() as u32,
            sample.font.height(),
        );
        let mut style = FontStyle::new(&sample.font, On);
        (style.text_color, style.background_color) =
            [(Some(On), None), (Some(On), Some(Off)), (None, Some(On))][rng.usize(..3)];

        let before = noise(blank().size(), 1);
        let (mut expected, mut slow, mut fast) = (before.clone(), before.clone(), blank());
        if let Some(color) = style.background_color {
            expected.fill_solid(&bounds, color).unwrap();
        }
        let old = |at: Point| before.is_lit(at.x as usize, at.y as usize).into();
        let ink = ink
            .iter()
            .map(|at| Pixel(*at, style.text_color.unwrap_or(old(*at))));
        expected.draw_iter(ink).unwrap();

        let text = Text::with_baseline(&text, start, style, Baseline::Top);
        let mut frame: Frame = Frame::new();
        paint(&before, &mut frame);
        let end = Point::new(end, start.y);
        assert_eq!(
            (frame.draw_text(&text), text.draw(&mut slow)),
            (end, Ok(end))
        );
        fast.draw_iter(frame.pixels()).unwrap();
        assert_eq!((&fast, &slow), (&expected, &expected));
        assert!(bounds.is_zero_sized() || text.bounding_box() == bounds);
    }
}

#[test]
fn a_console_keeps_the_overhang_of_each_glyph_and_writes_over_old_text() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..100 {
        let sample = Sample::random(rng, &[0, 0, -1, -6, 2], 11);
        let text = sample.text(rng, 10);
        let (ink, end, columns) = sample.typeset(&text, Point::zero());
        let (module, display) = ready();
        let mut console = Console::with_font(display, &sample.font);
        let mut expected = noise(blank().size(), 1);
        paint(&expected, console.display_mut());
        console.write_str(&text).unwrap();
        console.display_mut().flush().unwrap();

        let cleared = columns.end.max(end + sample.spacing) as u32;
        expected
            .fill_solid(&rectangle(0, 0, cleared, sample.font.height()), Off)
            .unwrap();
        expected
            .draw_iter(ink.iter().map(|at| Pixel(*at, On)))
            .unwrap();
        assert_shows(&module, &expected);
    }
}

const ACCENTED: Font = font!(Typeface::new(
    3,
    &[
        Glyph::new('a', 2, &[0b100, 0b100]).with_placement(0, 3),
        Glyph::new('\u{301}', 1, &[0b001]).with_placement(-2, 0),
    ]
));

#[test]
fn a_font_with_placements_is_stored_as_version_2() {
    #[rustfmt::skip]
    let stored = [
        2, 3, 2, 0, 4, 1, 1, 1, 0, 2, 0, 2, 0, 0, 0,
        b'a', 0, 0, 1, 0, 0, 0x01, 0x03, 0, 1, 1, 0,
        0, 0, 0, 2, 0, 0, 3, 0, 0,
        0b100, 0b100, 0b001,
        0, 3, 0xFE, 0,
    ];
    assert_eq!(ACCENTED.as_bytes(), stored);
    assert_eq!(
        Font::from_bytes(&stored[..stored.len() - 1]),
        Err(FontError::NotAFont)
    );
    let (font, mut glass) = (Font::from_bytes(&stored).unwrap(), Glass::blank(6, 3));
    let Ok(_) =
        Text::new("a\u{301}a", Point::new(0, 2), FontStyle::new(&font, On)).draw(&mut glass);
    let art = [".#....", "......", "##.##."];
    assert_eq!(
        glass,
        Glass::from_fn(6, 3, |x, y| art[y].as_bytes()[x] == b'#')
    );
}

#[test]
fn a_placement_that_changes_nothing_costs_nothing() {
    const PLAIN: Glyph = Glyph::new('|', 1, &[0xFF]);
    const FONTS: [Font; 2] = [
        font!(Typeface::new(8, &[PLAIN])),
        font!(Typeface::new(8, &[PLAIN.with_placement(0, 1)])),
    ];
    assert_eq!(FONTS[0].as_bytes(), FONTS[1].as_bytes());
    assert_eq!(FONTS[1].as_bytes()[0], 1);
    assert!(FONTS[0] == FONTS[1] && FONTS[0] != ACCENTED);
}
