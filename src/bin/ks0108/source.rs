//! Writing Rust source, and showing what it draws.
//!
//! People keep this source in their firmware, so every later release must compile it. It names
//! everything by its full path, so that it works as a module and through `include!`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ks0108::sim::Glass;

use crate::common::cli::{self, Outcome};

/// The lines of these options in a usage text.
macro_rules! help {
    () => {
"  --name NAME        the constant's name, which is put in capitals (default: that of --array or the file)
  -o, --output FILE  save the source there instead of printing it
  --png FILE         save the preview
"
    };
}
pub(crate) use help;

/// `--name`, `--output` and `--png`.
#[derive(Default)]
pub struct Destination {
    pub name: Option<String>,
    pub output: Option<PathBuf>,
    pub png: Option<PathBuf>,
}

impl Destination {
    /// The constant's name. `kind` goes before one that does not start with a letter.
    pub fn constant(&self, input: &Path, array: Option<&str>, kind: &str) -> String {
        let stem = input.file_stem().unwrap_or_default().to_string_lossy();
        let name = self
            .name
            .as_deref()
            .or(array)
            .unwrap_or(&stem)
            .to_ascii_uppercase();
        let words = name.split(|letter: char| !letter.is_ascii_alphanumeric());
        let mut words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        if words
            .first()
            .is_none_or(|word| word.starts_with(char::is_numeric))
        {
            words.insert(0, kind);
        }
        words.join("_")
    }

    /// Gives out the source and its previews. If the source goes to `out`, the rest goes to standard
    /// error, so that a redirection gets only Rust.
    pub fn deliver(&self, source: &str, previews: &[Preview], out: &mut dyn Write) -> Outcome {
        if let Some(path) = &self.png {
            cli::save(path, |file| one_below_another(previews).write_png(file))?;
        }
        let show = |Preview { picture, summary }: &Preview| format!("{picture}\n{summary}\n");
        let shown = String::from_iter(previews.iter().map(show));
        match &self.output {
            Some(path) => {
                cli::save(path, |mut file| file.write_all(source.as_bytes()))?;
                writeln!(out, "{shown}saved {}", path.display())?;
            }
            None => {
                out.write_all(source.as_bytes())?;
                // Losing the preview is no failure once the source is out.
                let _ = write!(io::stderr(), "{shown}");
            }
        }
        Ok(())
    }
}

/// What one constant draws, and a line about it.
pub struct Preview {
    pub picture: Glass,
    pub summary: String,
}

/// With a blank row between them.
fn one_below_another(previews: &[Preview]) -> Glass {
    let pictures = || previews.iter().map(|preview| &preview.picture);
    let rows = pictures().flat_map(|picture| (0..=picture.height()).map(move |y| (picture, y)));
    let (rows, width) = (Vec::from_iter(rows), pictures().map(Glass::width).max());
    Glass::from_fn(width.unwrap_or(0), rows.len() - 1, |x, y| {
        rows[y].0.is_lit(x, rows[y].1)
    })
}

/// Someone else's text as comment lines. The compiler refuses marks that turn the text's direction.
pub fn quotation(text: &str) -> String {
    let is_plain = |letter: &char| {
        !letter.is_control() && !matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    let quote = |line: &str| {
        let line = format!("//   {}", String::from_iter(line.chars().filter(is_plain)));
        format!("{}\n", line.trim_end())
    };
    let text = text.trim().replace("\r\n", "\n").replace('\t', " ");
    text.split(['\n', '\r']).map(quote).collect()
}

/// The first line of a source file.
pub fn heading(command: &str, input: &Path) -> String {
    let file = input.file_name().unwrap_or_default().to_string_lossy();
    format!("// Written by `ks0108 {command}` from {file:?}.\n")
}

/// A byte for each column of the top eight rows, with bit 0 at the top, then the next eight rows.
pub fn page_bytes(picture: &Glass) -> Vec<u8> {
    let byte = |top: usize, x| {
        let bits = (0..8).map(|bit| u8::from(picture.is_lit(x, top + bit)) << bit);
        bits.sum()
    };
    let tops = (0..picture.height()).step_by(8);
    tops.flat_map(|top| (0..picture.width()).map(move |x| byte(top, x)))
        .collect()
}

/// A slice literal, for a line that starts with `indent`.
pub fn slice(bytes: &[u8], indent: &str) -> String {
    let list = |bytes: &[u8]| {
        let hex: Vec<_> = bytes.iter().map(|byte| format!("0x{byte:02X}")).collect();
        hex.join(", ")
    };
    if bytes.len() <= 12 {
        return format!("&[{}]", list(bytes));
    }
    let line = |bytes| format!("{indent}    {},\n", list(bytes));
    format!(
        "&[\n{}{indent}]",
        bytes.chunks(16).map(line).collect::<String>()
    )
}
