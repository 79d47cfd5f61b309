//! Fonts as C arrays.

mod adafruit;
mod bare;
mod clues;
mod mikroe;
mod open_glcd;
mod sheet;
mod thingpulse;
mod weigh;

use std::path::Path;

use embedded_graphics::prelude::Size;

use crate::common::c::{self, Array, Source, unread};
use crate::common::cli::{self, Outcome};
use crate::common::packing::Flags;
use crate::common::score::LEAST_LIKENESS;
use crate::common::verdict::Verdict;
use sheet::Sheet;

const NOT_A_FONT: &str =
    "not a TrueType, OpenType or BDF font, nor a C array; pcf2bdf converts PCF fonts";

/// `--cell`, `--first`, and the flags that pictures have too.
#[derive(Default)]
pub struct Options {
    pub flags: Flags,
    pub cell: Option<Size>,
    pub first: Option<u32>,
}

/// The whole font in `text`.
pub fn read(path: &Path, text: &str, options: &Options) -> Outcome<Sheet> {
    if let Some(refusal) = unread::lvgl(text).filter(|_| options.cell.is_none()) {
        return Err(refusal.into());
    }
    let wanted = options.flags.array.as_deref();
    let source = Source::read(text, wanted)?;
    let is_font = |array: &&Array| match array.is_mostly_numbers() {
        _ if adafruit::is_font(array) => true,
        is_data => is_data && !adafruit::is_part_of_font(&source, array),
    };
    let arrays = Vec::from_iter(source.arrays.iter().filter(is_font));
    if arrays.is_empty() {
        return Err(source.refusal(NOT_A_FONT).into());
    }
    let interpret = |array: &Array| interpret(path, &source, array, options);
    let array = c::pick(path, &arrays, wanted, |array| interpret(array).is_ok())?;
    let (sheet, verdict) = interpret(array)?;
    verdict.tell(path);
    Ok(sheet)
}

/// Reads the array by its header if it has one, and otherwise as bare glyphs.
fn interpret(
    path: &Path,
    source: &Source,
    array: &Array,
    options: &Options,
) -> Outcome<(Sheet, Verdict)> {
    if adafruit::is_font(array) {
        return Ok((adafruit::read(source, array)?, Verdict::Plain));
    }
    let (word_bits, versions) = (array.word_bits()?, array.versions());
    let subject = bare::Subject {
        source,
        array,
        versions: &versions,
        word_bits,
        options,
    };
    let unit = if word_bits == 8 { "bytes" } else { "words" };
    let refusal = |problem| format!("{array} has {} {unit}, {problem}", array.numbers.len()).into();
    if let Some(cell) = options.cell {
        let misfit = format!(
            "which are not 1 to {} glyphs of {}",
            bare::MOST_GLYPHS,
            cli::format_size(cell)
        );
        return weigh::choose(&subject, cell, true).ok_or_else(|| refusal(misfit));
    }

    let Flags {
        order, align, skip, ..
    } = options.flags;
    let by_header = match array.bytes() {
        Ok(bytes) if order.is_none() && align.is_none() && skip.is_none() => {
            by_header(array, &bytes, options)
        }
        _ => Err("and nothing states the size of its glyphs; add --cell WxH".into()),
    };
    let looks_wrong = |sheet: &Sheet| sheet.likeness().is_some_and(|score| score < LEAST_LIKENESS);
    if open_glcd::is_declared(array) || by_header.as_ref().is_ok_and(|sheet| !looks_wrong(sheet)) {
        return Ok((by_header.map_err(refusal)?, Verdict::Plain));
    }
    let mut cells = clues::cells(path, array).into_iter();
    match cells.find_map(|cell| weigh::choose(&subject, cell, false)) {
        Some(chosen) => Ok(chosen),
        None => {
            let doubt = format!(
                "{array} fits its header, but does not look like letters; if it is garbled, add --cell WxH"
            );
            Ok((
                by_header.map_err(refusal)?,
                Verdict::Doubt(doubt, Vec::new()),
            ))
        }
    }
}

fn by_header(array: &Array, bytes: &[u8], options: &Options) -> Result<Sheet, String> {
    open_glcd::read(array, bytes).or_else(|problem| match mikroe::cell(array) {
        _ if open_glcd::is_declared(array) => Err(problem),
        Some(cell) => mikroe::read(array, bytes, cell, options.first),
        None => thingpulse::read(bytes).ok_or(problem),
    })
}
