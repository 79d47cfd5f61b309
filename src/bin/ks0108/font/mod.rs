//! Writes a BDF font as Rust source for a `Font`.

mod bdf;
mod cut;

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use ks0108::font::{Font, FontStyle, Glyph, Typeface};
use ks0108::sim::Glass;
use lexopt::prelude::*;

use crate::common::cli::{self, Outcome};
use crate::common::input;
use crate::source::{self, Destination};
use bdf::Bdf;
use cut::{CutFont, CutGlyph, Rows};

pub const USAGE: &str = concat!(
    "usage: font [OPTIONS] FILE.bdf

Prints Rust source for a page-ordered Font, and shows a sample. Without --chars or --range, the font
gets the printable ASCII characters.

  --chars TEXT       take these characters, such as '0123456789.- °C'
  --range FROM-TO    take these code points, in hex, such as 20-7E,A0-FF or U+0410-U+044F
  --fallback CHAR    what to show for a character that was not taken (default ?)
  --trim             leave out the top and bottom rows that the characters do not use
  --sample TEXT      preview this instead of the characters themselves
",
    source::help!(),
);

/// A sample is as wide as the usual screen, and stops when it is this high.
const SAMPLE_SIZE: Size = Size::new(128, 128);

/// `--chars`, `--range` and `--fallback`.
#[derive(Default)]
struct Choice {
    characters: String,
    ranges: Vec<RangeInclusive<char>>,
    fallback: Option<char>,
}

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut destination, mut choice) = (Destination::default(), Choice::default());
    let (mut path, mut rows, mut sample) = (None, Rows::Line, None);
    while let Some(arg) = args.next()? {
        match arg {
            Long("chars") => choice.characters += &args.value()?.string()?,
            Long("range") => choice
                .ranges
                .extend(parse_ranges(&args.value()?.string()?)?),
            Long("fallback") => choice.fallback = Some(args.value()?.parse()?),
            Long("trim") => rows = Rows::Inked,
            Long("sample") => sample = Some(args.value()?.string()?),
            Long("name") => destination.name = Some(args.value()?.string()?),
            Long("output") | Short('o') => destination.output = Some(args.value()?.into()),
            Long("png") => destination.png = Some(args.value()?.into()),
            Value(value) if path.is_none() => path = Some(PathBuf::from(value)),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let path = path.ok_or_else(|| cli::usage_error("no font given"))?;
    if choice.characters.is_empty() && choice.ranges.is_empty() {
        choice.ranges.push(' '..='~');
    }
    let naming = |error| cli::naming(&path, error);
    let (bdf, fallback) = choice.read(&path).map_err(naming)?;
    let cut = cut::cut(&bdf, rows).map_err(naming)?;

    // The sample is drawn by the library, from the same values that the source holds.
    let glyphs = cut.glyphs.iter();
    let glyphs = Vec::from_iter(glyphs.map(|g| Glyph::new(g.character, g.width, &g.bytes)));
    let typeface = Typeface::new(cut.height, &glyphs)
        .with_baseline(cut.baseline)
        .with_fallback(fallback);
    let mut packed = vec![0; typeface.packed_len()];
    let font = typeface.pack(&mut packed)?;
    let sample = sample.unwrap_or_else(|| bdf.shapes.keys().collect());

    let name = destination.constant(&path, "FONT");
    let about = format!("{} glyphs, {} pixels high", glyphs.len(), cut.height);
    let mut text = source::heading("font", &path);
    if let Some(copyright) = &bdf.copyright {
        text += &format!("// Its copyright notice is {copyright:?}.\n");
    }
    text += &format!("\n/// {about}.\n{}", write(&name, &cut, fallback));
    let summary = format!("{name}: {about}, {} bytes", font.as_bytes().len());
    destination.deliver(&text, &draw_sample(&font, &sample), &summary, out)
}

fn parse_ranges(list: &str) -> Outcome<Vec<RangeInclusive<char>>> {
    let code_point = |text: &str| {
        let text = text.trim().to_lowercase();
        let digits = text.trim_start_matches("u+").trim_start_matches("0x");
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    };
    let range = |text: &str| {
        let (from, to) = text.split_once('-').unwrap_or((text, text));
        Some(code_point(from)?..=code_point(to)?).filter(|range| !range.is_empty())
    };
    let ranges: Option<_> = list.split(',').map(range).collect();
    ranges.ok_or_else(|| cli::usage_error(format!("--range takes FROM-TO in hex, not '{list}'")))
}

impl Choice {
    fn takes(&self, character: char) -> bool {
        self.characters.contains(character) || self.ranges.iter().any(|r| r.contains(&character))
    }

    /// The chosen part of the font, and its fallback.
    fn read(&self, path: &Path) -> Outcome<(Bdf, char)> {
        let wish = self.fallback.unwrap_or('?');
        let bdf = bdf::read(&input::read(path)?, |c| c == wish || self.takes(c))?;
        let has = |character: &char| bdf.shapes.contains_key(character);
        let first = bdf.shapes.keys().copied().find(|c| self.takes(*c));
        let first = first.ok_or("the font has none of the chosen characters")?;
        let fallback = match self.fallback {
            _ if has(&wish) => wish,
            Some(_) => return Err(format!("the font lacks the fallback {wish:?}").into()),
            None => first,
        };
        // Ranges often span codes that mean nothing, so only named characters are missed.
        let named = self.characters.chars().filter(|c| !c.is_control());
        let lacking: String = named.filter(|c| !has(c)).collect();
        if !lacking.is_empty() {
            eprintln!("warning: the font lacks {lacking:?}, so {fallback:?} will show instead");
        }
        Ok((bdf, fallback))
    }
}

fn write(name: &str, font: &CutFont, fallback: char) -> String {
    let line = |CutGlyph {
                    character,
                    width,
                    bytes,
                }: &CutGlyph| {
        let bytes = source::slice(bytes, "        ");
        format!("        Glyph::new({character:?}, {width}, {bytes}),\n")
    };
    let (height, baseline) = (font.height, font.baseline);
    let glyphs: String = font.glyphs.iter().map(line).collect();
    format!(
        "#[rustfmt::skip]
pub const {name}: ks0108::font::Font = {{
    use ks0108::font::{{Glyph, Typeface}};
    ks0108::font!(Typeface::new({height}, &[
{glyphs}    ]).with_baseline({baseline}).with_fallback({fallback:?}))
}};
"
    )
}

fn draw_sample(font: &Font<&[u8]>, sample: &str) -> Glass {
    let style = FontStyle::new(font, BinaryColor::On);
    let text = |text| Text::with_baseline(text, Point::zero(), style, Baseline::Top);
    let (mut wrapped, mut line_start, mut lines) = (String::new(), 0, 1);
    for character in sample.chars() {
        let line = format!("{}{character}", &wrapped[line_start..]);
        let width = Text::new(&line, Point::zero(), style)
            .bounding_box()
            .size
            .width;
        if character == '\n' || width > SAMPLE_SIZE.width {
            if (lines + 1) * font.height() > SAMPLE_SIZE.height {
                break;
            }
            wrapped.push('\n');
            (line_start, lines) = (wrapped.len(), lines + 1);
        }
        wrapped.extend(Some(character).filter(|character| *character != '\n'));
    }
    let mut glass = Glass::blank(SAMPLE_SIZE.width as usize, (lines * font.height()) as usize);
    let Ok(_) = text(&wrapped).draw(&mut glass);
    glass
}
