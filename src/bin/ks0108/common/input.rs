//! Reading the files that people have.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;

use super::cli::Outcome;

const MOST_MEGABYTES: u64 = 128;

/// The whole file, unless it is empty or too large.
pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    const MOST_BYTES: u64 = MOST_MEGABYTES * 1_000_000;
    let file = File::open(path)?;
    // A pipe states no length, so the reading is bounded too.
    let mut bytes = Vec::new();
    if file.metadata()?.len() > MOST_BYTES
        || file.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES
    {
        return Err(format!("the file is larger than the limit of {MOST_MEGABYTES} MB").into());
    }
    match bytes.is_empty() {
        true => Err("the file is empty".into()),
        false => Ok(bytes),
    }
}

/// Gives valid UTF-8 for UTF-8, or for UTF-16 with a byte-order mark, which Windows PowerShell
/// writes. The mark is dropped, and bytes that are not valid become U+FFFD.
pub fn as_utf8(text: impl Read) -> impl BufRead {
    let mut decoder = DecodeReaderBytesBuilder::new();
    decoder.encoding(Some(encoding_rs::UTF_8));
    BufReader::new(decoder.bom_override(true).build(text))
}

/// Like [`as_utf8`], for a whole file, with every kind of line ending as `\n`.
pub fn as_text(bytes: &[u8]) -> String {
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    text.replace("\r\n", "\n").replace('\r', "\n")
}
