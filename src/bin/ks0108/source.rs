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

    /// Gives out the source and its preview. If the source goes to `out`, the rest goes to standard
    /// error, so that a redirection gets only Rust.
    pub fn deliver(
        &self,
        source: &str,
        preview: &Glass,
        summary: &str,
        out: &mut dyn Write,
    ) -> Outcome {
        if let Some(path) = &self.png {
            cli::save(path, |file| preview.write_png(file))?;
        }
        match &self.output {
            Some(path) => {
                cli::save(path, |mut file| file.write_all(source.as_bytes()))?;
                writeln!(out, "{preview}\n{summary}\nsaved {}", path.display())?;
            }
            None => {
                out.write_all(source.as_bytes())?;
                // Losing the preview is no failure once the source is out.
                let _ = writeln!(io::stderr(), "{preview}\n{summary}");
            }
        }
        Ok(())
    }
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
