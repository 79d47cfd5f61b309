//! Writes a font as Rust source for a `Font`.

mod bdf;
mod charset;
mod choice;
mod cut;
mod face;
mod header;
mod raster;
mod truetype;

use std::io::Write;
use std::path::{Path, PathBuf};

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use ks0108::font::{Font, FontStyle, Typeface};
use ks0108::sim::Glass;
use lexopt::prelude::*;

use crate::common::cli::{self, Outcome};
use crate::common::{input, packing};
use crate::source::{self, Destination, Preview};
use charset::Charset;
use choice::Choice;
use cut::{CutFont, CutGlyph, Rows};
use face::Face;

pub const USAGE: &str = concat!(
    "usage: font [OPTIONS] FILE

Prints Rust source for a page-ordered Font, and shows a sample. The file is a TrueType, OpenType or
BDF font, or a C header. Without --chars or --range, the font gets the printable ASCII characters,
or all that it has if it has none of those.

  --pixels N         the em size of a TrueType or OpenType font, in pixels
  --chars TEXT       take these characters, such as '0123456789.- °C'
  --range FROM-TO    take these code points, in hex, such as 20-7E,A0-FF or U+0410-U+044F
  --fallback CHAR    what to show for a character that was not taken (default ?)
  --trim             leave out the top and bottom rows that the characters do not use
  --sample TEXT      preview this instead of the characters themselves
  --charset NAME     the character set of the font's codes, such as cp437, koi8-r or gb2312
  --cell WxH         the size of each glyph of a C array, such as 5x7
  --first CODE       the code of a C array's first glyph, in hex
",
    packing::help!(),
    source::help!(),
);

/// A sample is as wide as the usual screen, and stops when it is this high.
const SAMPLE_SIZE: Size = Size::new(128, 128);

/// `--charset`, `--pixels`, and the options for a C file.
#[derive(Default)]
struct Reading {
    charset: Option<Charset>,
    pixels: Option<u8>,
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
    let (face, fallback) = reading.read(&path, choice).map_err(naming)?;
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

    let name = destination.constant(&path, reading.header.flags.array.as_deref(), "FONT");
    let about = format!("{} glyphs, {} pixels high", glyphs.len(), cut.height);
    let mut text = source::heading("font", &path);
    if let Some(copyright) = &face.copyright {
        text += &format!("// Its copyright notice is {copyright:?}.\n");
    }
    if let Some(licence) = &face.licence {
        text += &format!("// Its licence notice is:\n{}", source::quotation(licence));
    }
    text += &format!("\n/// {about}.\n{}", write(&name, &cut, fallback));
    let summary = format!("{name}: {about}, {} bytes", font.as_bytes().len());
    let picture = draw_sample(&font, &sample);
    destination.deliver(&text, &[Preview { picture, summary }], out)
}

impl Reading {
    /// Takes the option `--name`, or refuses it.
    fn parse(&mut self, name: &str, args: &mut lexopt::Parser) -> Outcome {
        let refusal = |kind: &str| cli::usage_error(format!("--{name} takes {kind}"));
        match name {
            "pixels" => match args.value()?.parse() {
                Ok(pixels @ 1..) => self.pixels = Some(pixels),
                _ => return Err(refusal("1 to 255")),
            },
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
            _ => self.header.flags.parse(name, args)?,
        }
        Ok(())
    }

    /// The `choice` of the font's characters, and its fallback.
    fn read(&self, path: &Path, choice: Choice) -> Outcome<(Face, char)> {
        let (file, charset) = (input::read(path)?, self.charset.unwrap_or(Charset::Unicode));
        match (truetype::is_truetype(&file), self.pixels) {
            (true, Some(pixels)) => {
                return choice.apply(|wanted| truetype::read(&file, pixels, charset, wanted));
            }
            (true, None) => Err("a TrueType or OpenType font needs a size; add --pixels N")?,
            _ if file.starts_with(b"wOF") => Err("WOFF is not read; take the font's .ttf or .otf")?,
            (false, Some(_)) => Err("only TrueType and OpenType fonts are scaled; drop --pixels")?,
            (false, None) => {}
        }
        let text = input::as_text(&file);
        if bdf::is_bdf(&text) {
            return choice.apply(|wanted| bdf::read(&text, self.charset, wanted));
        }
        let whole = header::read(path, &text, &self.header)?.into_face(charset);
        choice.apply(|wanted| {
            let mut face = whole.clone();
            face.shapes.retain(|character, _| wanted(*character));
            Ok(face)
        })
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
