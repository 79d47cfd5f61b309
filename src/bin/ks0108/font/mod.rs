//! Writes a font as Rust source for a `Font`.

mod bdf;
mod charset;
mod choice;
mod cut;
mod face;
mod header;

use std::io::Write;
use std::path::{Path, PathBuf};

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use ks0108::font::{Font, FontStyle, Typeface};
use ks0108::sim::Glass;
use lexopt::prelude::*;

use crate::common::cli::{self, Outcome};
use crate::common::input;
use crate::source::{self, Destination};
use charset::Charset;
use choice::Choice;
use cut::{CutFont, CutGlyph, Rows};
use face::Face;

pub const USAGE: &str = concat!(
    "usage: font [OPTIONS] FILE

Prints Rust source for a page-ordered Font, and shows a sample. The file is a BDF font, or a C header
of openGLCD, GLCD Font Creator or Adafruit GFX. Without --chars or --range, the font gets the
printable ASCII characters, or all that it has if it has none of those.

  --chars TEXT       take these characters, such as '0123456789.- °C'
  --range FROM-TO    take these code points, in hex, such as 20-7E,A0-FF or U+0410-U+044F
  --fallback CHAR    what to show for a character that was not taken (default ?)
  --trim             leave out the top and bottom rows that the characters do not use
  --sample TEXT      preview this instead of the characters themselves
  --charset NAME     the character set of the font's codes, such as cp437, koi8-r or gb2312
  --array NAME       the font to take from a C file that has several
  --cell WxH         the glyphs' size in a C array that has no header, such as 5x7
  --first CODE       the first code of such an array, in hex (default 20, or 0 for a full set)
",
    source::help!(),
);

/// A sample is as wide as the usual screen, and stops when it is this high.
const SAMPLE_SIZE: Size = Size::new(128, 128);

/// `--charset`, and the options for a C file.
#[derive(Default)]
struct Reading {
    charset: Option<Charset>,
    header: header::Options,
}

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut destination, mut choice) = (Destination::default(), Choice::default());
    let (mut path, mut rows, mut sample) = (None, Rows::Line, None);
    let mut reading = Reading::default();
    while let Some(arg) = args.next()? {
        match arg {
            Long("chars") => choice.characters += &args.value()?.string()?,
            Long("range") => choice
                .ranges
                .extend(choice::parse_ranges(&args.value()?.string()?)?),
            Long("fallback") => choice.fallback = Some(args.value()?.parse()?),
            Long("trim") => rows = Rows::Inked,
            Long("sample") => sample = Some(args.value()?.string()?),
            Long("name") => destination.name = Some(args.value()?.string()?),
            Long("output") | Short('o') => destination.output = Some(args.value()?.into()),
            Long("png") => destination.png = Some(args.value()?.into()),
            Long(name) => reading.parse(&String::from(name), args)?,
            Value(value) if path.is_none() => path = Some(PathBuf::from(value)),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let path = path.ok_or_else(|| cli::usage_error("no font given"))?;
    let naming = |error| cli::naming(&path, error);
    let (face, fallback) = choice
        .apply(|wanted| reading.read(&path, wanted))
        .map_err(naming)?;
    let cut = cut::cut(&face, rows).map_err(naming)?;

    // The sample is drawn by the library, from the same values that the source holds.
    let glyphs = Vec::from_iter(cut.glyphs.iter().map(CutGlyph::as_glyph));
    let typeface = Typeface::new(cut.height, &glyphs)
        .with_baseline(cut.baseline)
        .with_spacing(cut.spacing)
        .with_fallback(fallback);
    let mut packed = vec![0; typeface.packed_len()];
    let font = typeface.pack(&mut packed)?;
    let sample = sample.unwrap_or_else(|| face.shapes.keys().collect());

    let name = destination.constant(&path, reading.header.array.as_deref(), "FONT");
    let about = format!("{} glyphs, {} pixels high", glyphs.len(), cut.height);
    let mut text = source::heading("font", &path);
    if let Some(copyright) = &face.copyright {
        text += &format!("// Its copyright notice is {copyright:?}.\n");
    }
    text += &format!("\n/// {about}.\n{}", write(&name, &cut, fallback));
    let summary = format!("{name}: {about}, {} bytes", font.as_bytes().len());
    destination.deliver(&text, &draw_sample(&font, &sample), &summary, out)
}

impl Reading {
    /// Takes the option `--name`, or refuses it.
    fn parse(&mut self, name: &str, args: &mut lexopt::Parser) -> Outcome {
        let refusal = |kind: &str| cli::usage_error(format!("--{name} takes {kind}"));
        match name {
            "array" => self.header.array = Some(args.value()?.string()?),
            "charset" => match Charset::named(&args.value()?.string()?) {
                None => return Err(refusal("a name such as cp437, koi8-r, gb2312 or unicode")),
                charset => self.charset = charset,
            },
            "cell" => match cli::parse_size(&args.value()?.string()?) {
                Some((w @ 1..=255, h @ 1..=64)) => self.header.cell = Some(Size::new(w, h)),
                _ => return Err(refusal("1x1 to 255x64")),
            },
            "first" => match choice::parse_code(&args.value()?.string()?) {
                Some(code) => self.header.first = Some(code.into()),
                None => return Err(refusal("a code in hex")),
            },
            _ => return Err(Long(name).unexpected().into()),
        }
        Ok(())
    }

    fn read(&self, path: &Path, wanted: &mut dyn FnMut(char) -> bool) -> Outcome<Face> {
        let text = input::as_text(&input::read(path)?);
        if bdf::is_bdf(&text) {
            return bdf::read(&text, self.charset, wanted);
        }
        let charset = self.charset.unwrap_or(Charset::Unicode);
        let mut face = header::read(path, &text, &self.header, charset)?.ok_or(
            "not a BDF font or a C array; pcf2bdf and otf2bdf convert other kinds, and u8g2 has \
             a BDF file for each of its fonts",
        )?;
        face.shapes.retain(|character, _| wanted(*character));
        Ok(face)
    }
}

fn write(name: &str, font: &CutFont, fallback: char) -> String {
    let line = |glyph: &CutGlyph| {
        let (character, width) = (glyph.character, glyph.width);
        let bytes = source::slice(&glyph.bytes, "        ");
        let placement = match glyph.placement {
            Some((left, advance)) => format!(".with_placement({left}, {advance})"),
            None => String::new(),
        };
        format!("        Glyph::new({character:?}, {width}, {bytes}){placement},\n")
    };
    let (height, baseline) = (font.height, font.baseline);
    let spacing = match font.spacing {
        0 => String::new(),
        columns => format!(".with_spacing({columns})"),
    };
    let glyphs: String = font.glyphs.iter().map(line).collect();
    format!(
        "#[rustfmt::skip]
pub const {name}: ks0108::font::Font = {{
    use ks0108::font::{{Glyph, Typeface}};
    ks0108::font!(Typeface::new({height}, &[
{glyphs}    ]).with_baseline({baseline}){spacing}.with_fallback({fallback:?}))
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
