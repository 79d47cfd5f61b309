//! Telling the kinds of capture file apart.

use std::fs::File;
use std::io::{BufRead, Cursor, Read};
use std::path::Path;

use super::csv::{self, Heading};
use crate::common::cli::Outcome;
use crate::common::input;

/// How much of a file decides its kind.
const START_BYTES: u64 = 8192;

/// The capture as a VCD in UTF-8.
pub fn open_as_vcd(path: &Path) -> Outcome<Box<dyn BufRead>> {
    let (mut file, mut start) = (File::open(path)?, Vec::new());
    file.by_ref().take(START_BYTES).read_to_end(&mut start)?;
    if start.is_empty() {
        return Err("the file is empty".into());
    }
    if start.starts_with(b"PK\x03\x04") {
        return Err("this is a zip archive, such as an analyser's own session file. For a .sr, \
                    choose Export > Value Change Dump in PulseView, or run 'sigrok-cli -i \
                    capture.sr -O vcd -o capture.vcd'. For Saleae's .sal, export the raw data as CSV"
            .into());
    }
    let start_text = input::as_text(&start);
    let whole = input::as_utf8(Cursor::new(start).chain(file));
    if start_text.contains("$end") || start_text.trim_start().starts_with('$') {
        return Ok(Box::new(whole));
    }
    match Heading::find(&start_text) {
        Some(heading) => Ok(Box::new(Cursor::new(csv::to_vcd(whole, &heading)?))),
        None => Err("not a VCD, nor a CSV with a column 'Time [s]'".into()),
    }
}
