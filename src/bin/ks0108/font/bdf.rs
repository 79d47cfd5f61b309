//! Reading a BDF font.

use std::collections::{BTreeMap, BTreeSet};

use bdf2::{Bitmap, BoundingBox, Entry, Property};
use encoding_rs::Encoding;

use crate::common::cli::Outcome;
use crate::common::input;

/// The parser holds a row in 64 bits.
const MOST_PIXELS: u32 = 64;

/// Some of a font's glyphs.
pub struct Bdf {
    /// The rows above and below the baseline.
    pub ascent: i64,
    pub descent: i64,
    pub copyright: Option<String>,
    pub shapes: BTreeMap<char, Shape>,
}

pub struct Shape {
    pub advance: i64,
    /// The lit pixels, rightwards and upwards from the start of the baseline.
    pub ink: BTreeSet<(i64, i64)>,
}

/// What the lines before the first glyph say.
#[derive(Default)]
struct Header {
    bounds: BoundingBox,
    advance: Option<u32>,
    properties: BTreeMap<String, Property>,
}

/// Reads the glyphs that are `wanted`. A fault in any other does no harm.
pub fn read(file: &[u8], wanted: impl Fn(char) -> bool) -> Outcome<Bdf> {
    let text = tidy(&input::as_text(file));
    if !text.trim_start().starts_with("STARTFONT") {
        return Err("not a BDF font; pcf2bdf and otf2bdf convert other kinds".into());
    }
    let (text, _) = text
        .rsplit_once("\nENDFONT")
        .ok_or("the font is cut short: it has no ENDFONT")?;
    let mut parts = text.split("\nSTARTCHAR");
    let header = Header::read(parts.next().unwrap_or_default())?;
    let charset = header.charset();

    let mut shapes = BTreeMap::new();
    for glyph in parts {
        let (name, lines) = glyph.split_once('\n').unwrap_or((glyph, ""));
        let wanted = |code| to_unicode(code, charset).filter(|character| wanted(*character));
        let shape = read_glyph(lines, &header, wanted);
        shapes.extend(shape.map_err(|error| format!("in the glyph{name}: {error}"))?);
    }
    let (bottom, height) = (i64::from(header.bounds.y), i64::from(header.bounds.height));
    Ok(Bdf {
        ascent: header.number("FONT_ASCENT").unwrap_or(bottom + height),
        descent: header.number("FONT_DESCENT").unwrap_or(-bottom),
        copyright: header.text("COPYRIGHT"),
        shapes,
    })
}

/// The parser wants exactly one space between words, and trips over short comments, stray quotes
/// and a few lines that say nothing about a glyph's pixels.
fn tidy(text: &str) -> String {
    let tidy_line = |line: &str| {
        let line = line.replace('"', "");
        let words: Vec<_> = line.split_whitespace().collect();
        match words[..] {
            []
            | [
                "COMMENT" | "SIZE" | "SWIDTH" | "SWIDTH1" | "DWIDTH1" | "VVECTOR",
                ..,
            ] => None,
            ["DWIDTH", advance, _] => Some(format!("DWIDTH {advance} 0\n")),
            _ => Some(words.join(" ") + "\n"),
        }
    };
    text.lines().filter_map(tidy_line).collect()
}

/// The parser's line numbers do not count the lines that were tidied away.
fn explain(error: bdf2::Error) -> String {
    match error {
        bdf2::Error::Parse { line, .. } => format!("a bad number in '{line}'"),
        bdf2::Error::MissingValue { property_name, .. } => {
            format!("{property_name} has the wrong number of values")
        }
        bdf2::Error::MissingBoundingBox { .. } => "it has no BBX".into(),
        bdf2::Error::End => "it has no BITMAP".into(),
        other => other.to_string(),
    }
}

impl Header {
    fn read(lines: &str) -> Outcome<Self> {
        let (mut header, mut reader) = (Self::default(), bdf2::Reader::from(lines.as_bytes()));
        loop {
            match reader.entry() {
                Ok(Entry::FontBoundingBox(bounds)) => header.bounds = bounds,
                Ok(Entry::DeviceWidth(advance, _)) => header.advance = Some(advance),
                Ok(Entry::Property(name, value)) => _ = header.properties.insert(name, value),
                Ok(Entry::Chars(_)) | Err(bdf2::Error::End) => return Ok(header),
                Ok(_) => {}
                Err(error) => return Err(explain(error).into()),
            }
        }
    }

    fn text(&self, name: &str) -> Option<String> {
        Some(match self.properties.get(name)? {
            Property::String(text) => text.clone(),
            Property::Integer(number) => number.to_string(),
        })
    }

    fn number(&self, name: &str) -> Option<i64> {
        self.text(name)?.parse::<i32>().ok().map(i64::from)
    }

    /// The code page of a font whose codes are not Unicode's.
    fn charset(&self) -> Option<&'static Encoding> {
        let (registry, page) = (
            self.text("CHARSET_REGISTRY")?,
            self.text("CHARSET_ENCODING")?,
        );
        let name = format!("{registry}-{page}").to_uppercase();
        if name.starts_with("ISO10646") || name.starts_with("ISO646") || name == "ISO8859-1" {
            return None;
        }
        let charset = Encoding::for_label(name.trim_start_matches("MICROSOFT-").as_bytes());
        let charset = charset.filter(|charset| charset.is_single_byte());
        if charset.is_none() {
            eprintln!(
                "warning: the character set {name} is unknown; its codes are taken as Unicode"
            );
        }
        charset
    }
}

fn to_unicode(code: char, charset: Option<&'static Encoding>) -> Option<char> {
    let Some(charset) = charset else {
        return Some(code);
    };
    let byte = [u8::try_from(code).ok()?];
    let text = charset.decode_without_bom_handling_and_without_replacement(&byte)?;
    text.chars().next()
}

fn read_glyph(
    lines: &str,
    header: &Header,
    wanted: impl Fn(char) -> Option<char>,
) -> Outcome<Option<(char, Shape)>> {
    let mut reader = bdf2::Reader::from(lines.as_bytes());
    let (mut character, mut advance, mut bounds) = (None, header.advance, header.bounds);
    let bitmap = loop {
        match reader.entry() {
            Ok(Entry::Encoding(code)) if wanted(code).is_some() => character = wanted(code),
            // Glyphs that stand for no character have the code -1.
            Ok(Entry::Encoding(_)) | Err(bdf2::Error::InvalidCodepoint { .. }) => return Ok(None),
            Ok(Entry::DeviceWidth(width, _)) => advance = Some(width),
            Ok(Entry::BoundingBox(found)) if found.width == 0 => break Bitmap::default(),
            Ok(Entry::BoundingBox(found)) => {
                check_rows(lines, found)?;
                bounds = found;
            }
            // The parser would take it for a BBX, unchecked.
            Ok(Entry::FontBoundingBox(_)) => return Err("FONTBOUNDINGBOX is out of place".into()),
            Ok(Entry::Bitmap(bitmap)) => break bitmap,
            Ok(_) => {}
            Err(error) => return Err(explain(error).into()),
        }
    };
    let shape = Shape {
        advance: advance.unwrap_or(bounds.width).into(),
        ink: ink_of(&bitmap, bounds),
    };
    Ok(Some((character.ok_or("it has no ENCODING")?, shape)))
}

/// The parser would misread rows of the wrong length without a word.
fn check_rows(lines: &str, BoundingBox { width, height, .. }: BoundingBox) -> Outcome {
    if width.max(height) > MOST_PIXELS {
        return Err(format!("it is {width}x{height}; the limit is {MOST_PIXELS} each way").into());
    }
    let digits = 2 * width.div_ceil(8) as usize;
    let rows = lines.lines().skip_while(|line| *line != "BITMAP").skip(1);
    let rows: Vec<_> = rows.take_while(|line| *line != "ENDCHAR").collect();
    let is_whole = rows.len() == height as usize && rows.iter().all(|row| row.len() == digits);
    if height > 0 && !is_whole {
        return Err(format!("its BBX calls for {height} rows of {digits} hex digits").into());
    }
    Ok(())
}

fn ink_of(bitmap: &Bitmap, bounds: BoundingBox) -> BTreeSet<(i64, i64)> {
    let top = i64::from(bounds.y) + i64::from(bounds.height) - 1;
    let pixels = (0..bitmap.height()).flat_map(|y| (0..bitmap.width()).map(move |x| (x, y)));
    pixels
        .filter(|(x, y)| bitmap.get(*x, *y))
        .map(|(x, y)| (i64::from(bounds.x) + i64::from(x), top - i64::from(y)))
        .collect()
}
