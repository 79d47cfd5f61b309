//! Reading a BDF font.

use std::collections::{BTreeMap, BTreeSet};

use bdf2::{Bitmap, BoundingBox, Entry, Property};

use super::charset::Charset;
use super::face::{Face, Shape};
use crate::common::cli::Outcome;

/// The parser holds a row in 64 bits.
const MOST_PIXELS: u32 = 64;

/// What the lines before the first glyph say.
#[derive(Default)]
struct Header {
    bounds: BoundingBox,
    advance: Option<u32>,
    glyphs: usize,
    properties: BTreeMap<String, Property>,
}

pub fn is_bdf(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with("COMMENT"));
    first.is_some_and(|line| line.starts_with("STARTFONT"))
}

/// Reads the glyphs that are `wanted`. A fault in any other does no harm.
pub fn read(
    text: &str,
    charset: Option<Charset>,
    wanted: &mut dyn FnMut(char) -> bool,
) -> Outcome<Face> {
    let text = tidy(text);
    let (body, has_end) = match text.rsplit_once("\nENDFONT") {
        Some((body, _)) => (body, true),
        None if text.ends_with("\nENDCHAR\n") => (&*text, false),
        None => {
            return Err("the font is cut short: it ends with neither ENDFONT nor ENDCHAR".into());
        }
    };
    let mut parts = body.split("\nSTARTCHAR");
    let header = Header::read(parts.next().unwrap_or_default())?;
    let charset = charset.unwrap_or_else(|| header.charset());
    let (found, stated) = (parts.clone().count(), header.glyphs);
    if !has_end && found < stated {
        eprintln!("warning: the font is cut short after {found} of its {stated} glyphs");
    }

    let (mut shapes, mut boxes) = (BTreeMap::new(), Vec::new());
    for glyph in parts {
        let (name, lines) = glyph.split_once('\n').unwrap_or((glyph, ""));
        let wanted = |code| charset.decode(code).filter(|character| wanted(*character));
        let glyph = read_glyph(lines, &header, wanted);
        let glyph = glyph.map_err(|error| format!("in the glyph{name}: {error}"))?;
        if let Some((character, shape, bounds)) = glyph {
            shapes.insert(character, shape);
            boxes.push(bounds);
        }
    }
    let (ascent, descent) = header.line(&boxes);
    Ok(Face {
        ascent,
        descent,
        spacing: 0,
        copyright: header.text("COPYRIGHT"),
        licence: None,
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
                Ok(Entry::Chars(glyphs)) => return Ok(Self { glyphs, ..header }),
                Err(bdf2::Error::End) => return Ok(header),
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

    /// The ascent and the descent. Icon fonts state both as 0, and their bounding box is as
    /// arbitrary, so the boxes of their `glyphs` decide.
    fn line(&self, glyphs: &[BoundingBox]) -> (i64, i64) {
        let ascent = |bounds: &BoundingBox| i64::from(bounds.y) + i64::from(bounds.height);
        let descent = |bounds: &BoundingBox| -i64::from(bounds.y);
        match (self.number("FONT_ASCENT"), self.number("FONT_DESCENT")) {
            (Some(0), Some(0)) => (
                glyphs.iter().map(ascent).fold(1, i64::max),
                glyphs.iter().map(descent).fold(0, i64::max),
            ),
            (above, below) => (
                above.unwrap_or(ascent(&self.bounds)),
                below.unwrap_or(descent(&self.bounds)),
            ),
        }
    }

    fn charset(&self) -> Charset {
        let parts = ["CHARSET_REGISTRY", "CHARSET_ENCODING"].map(|name| self.text(name));
        let [Some(registry), Some(page)] = parts else {
            return Charset::Unicode;
        };
        let name = format!("{registry}-{page}").to_uppercase();
        Charset::named(&name).unwrap_or_else(|| {
            eprintln!(
                "warning: the character set {name} is unknown; its codes are taken as Unicode, \
                 unless --charset names another"
            );
            Charset::Unicode
        })
    }
}

fn read_glyph(
    lines: &str,
    header: &Header,
    mut wanted: impl FnMut(u32) -> Option<char>,
) -> Outcome<Option<(char, Shape, BoundingBox)>> {
    let mut reader = bdf2::Reader::from(lines.as_bytes());
    let (mut character, mut advance, mut bounds) = (None, header.advance, header.bounds);
    let bitmap = loop {
        match reader.entry() {
            Ok(Entry::Encoding(code)) => {
                character = wanted(code.into());
                if character.is_none() {
                    return Ok(None);
                }
            }
            // Glyphs that stand for no character have the code -1.
            Err(bdf2::Error::InvalidCodepoint { .. }) => return Ok(None),
            Ok(Entry::DeviceWidth(width, _)) => advance = Some(width),
            Ok(Entry::BoundingBox(found)) if found.width == 0 => {
                (advance, bounds) = (advance.or(Some(bounds.width)), BoundingBox::default());
                break Bitmap::default();
            }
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
    Ok(Some((
        character.ok_or("it has no ENCODING")?,
        shape,
        bounds,
    )))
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
