//! `Font::wrap`.

use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use fastrand::Rng;
use ks0108::font::*;

/// The lines in a box that holds this many characters.
fn lines(text: &str, characters: u32) -> Vec<&str> {
    FONT_6X10_LATIN1.wrap(text, 6 * characters + 5).collect()
}

#[test]
fn lines_break_at_spaces_and_drop_them() {
    assert_eq!(lines("one two three", 7), ["one two", "three"]);
    assert_eq!(lines("one two three", 6), ["one", "two", "three"]);
    assert_eq!(lines("one    two  ", 4), ["one", "two"]);
    assert_eq!(lines("a  b", 4), ["a  b"]);
    assert_eq!(lines("21\u{A0}°C ok", 6), ["21\u{A0}°C", "ok"]);
}

#[test]
fn newlines_end_lines_as_in_str_lines() {
    for text in ["", "\n", "a\n", "a\n\nb", "a\r\nb\r\n\r\n", "\n a"] {
        assert_eq!(lines(text, 9), Vec::from_iter(text.lines()), "{text:?}");
    }
    assert_eq!(lines("full  \nnext", 4), ["full", "next"]);
    assert_eq!(lines("a\n      \nb", 4), ["a", "", "b"]);
}

#[test]
fn an_indent_is_kept_if_the_first_word_fits_after_it() {
    assert_eq!(lines("  ab cd", 4), ["  ab", "cd"]);
    assert_eq!(lines("  abcd", 4), ["abcd"]);
}

#[test]
fn a_long_word_is_cut_on_a_line_of_its_own() {
    assert_eq!(
        lines("a Größenänderung b", 5),
        ["a", "Größe", "nände", "rung", "b"]
    );
    assert_eq!(lines("é b", 0), ["é", "b"]);
}

const ACCENTED: Font = ks0108::font!(
    Typeface::new(
        1,
        &[
            Glyph::new(' ', 2, &[0; 2]),
            Glyph::new('e', 4, &[1; 4]),
            Glyph::new('f', 6, &[1; 6]).with_placement(-1, 3),
            Glyph::new('i', 1, &[1]),
            Glyph::new('\u{301}', 2, &[1; 2]).with_placement(-3, 0),
        ]
    )
    .with_spacing(1)
);

#[test]
fn a_mark_stays_with_its_letter() {
    let lines = ACCENTED.wrap("e\u{301}\u{301}e\u{301}e", 1);
    assert!(lines.eq(["e\u{301}\u{301}", "e\u{301}", "e"]));
}

#[test]
fn random_texts_fit_lose_nothing_and_fill_their_lines() {
    let rng = &mut Rng::with_seed(1);
    let width_of = |line: &str| {
        let text = Text::new(line, Point::zero(), FontStyle::new(&ACCENTED, On));
        text.bounding_box().size.width
    };
    let unspaced = |text: &str| text.replace([' ', '\n'], "");
    for _ in 0..3_000 {
        let pieces = [" ", " ", "\n", "e", "e\u{301}", "f", "i", "iii", "fee"];
        let text = String::from_iter((0..rng.u8(..30)).map(|_| pieces[rng.usize(..9)]));
        let width = rng.u32(..60);
        let lines = Vec::from_iter(ACCENTED.wrap(&text, width));
        assert_eq!(unspaced(&lines.concat()), unspaced(&text));
        for line in &lines {
            let letters = line.chars().filter(|c| *c != '\u{301}').count();
            assert!(
                width_of(line) <= width || letters == 1,
                "{text:?} in {width}: {line:?}"
            );
            assert!(!line.starts_with('\u{301}') && !line.ends_with(' ') && !line.contains('\n'));
        }
        let offset = |line: &str| line.as_ptr() as usize - text.as_ptr() as usize;
        for pair in lines.windows(2) {
            let word = text[offset(pair[1])..].split([' ', '\n']).next().unwrap();
            let longer = &text[offset(pair[0])..offset(pair[1]) + word.len()];
            assert!(
                longer.contains('\n') || width_of(longer) > width,
                "{text:?} in {width}"
            );
        }
    }
}
