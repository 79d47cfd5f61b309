//! `--module`, `--rom` and `--bus`: which character module to simulate.

use ks0108::character::{Panel, Rom};
use ks0108::sim::{Character, CharacterSet, Module};

use super::cli::{Outcome, usage_error};

/// The lines of these options in a usage text.
macro_rules! help {
    () => {
"  --module NAME      wh2004a, 164g, wh0802a, abc020002a, 16x1-split, or COLUMNSxROWS such as 16x2
  --rom NAME         the character set of a module given by size: a00 (default), a02 or cyrillic
"
    };
}
pub(crate) use help;

/// The simulated module, and how the driver is told about it.
pub fn choose(name: &str, rom: Option<&str>) -> Outcome<(Module<Character>, Panel)> {
    let name = name.to_lowercase();
    let preset = match name.as_str() {
        "wh2004a" => (Module::wh2004a(), Panel::WH2004A),
        "164g" => (Module::displaytech_164g(), Panel::DISPLAYTECH_164G),
        "wh0802a" => (Module::wh0802a(), Panel::WH0802A),
        "abc020002a" | "abc020002a05" => (Module::abc020002a(), Panel::ABC020002A05),
        _ => return by_size(&name, rom.unwrap_or("a00")),
    };
    match rom {
        None => Ok(preset),
        Some(_) => Err(usage_error(format!(
            "{name} has its own character set; with --rom, give the module as COLUMNSxROWS"
        ))),
    }
}

fn by_size(name: &str, rom: &str) -> Outcome<(Module<Character>, Panel)> {
    let (set, rom) = match rom.to_lowercase().as_str() {
        "a00" => (CharacterSet::A00, Rom::A00),
        "a02" => (CharacterSet::A02, Rom::A02),
        "cyrillic" => (CharacterSet::Cyrillic, Rom::CYRILLIC),
        _ => return Err(usage_error("--rom takes a00, a02 or cyrillic")),
    };
    if name == "16x1-split" {
        let module = Module::character(8, &[0x00, 0x40], set).with_rows_joined();
        return Ok((module, Panel::SPLIT_16X1.with_rom(rom)));
    }
    let Some((columns, rows)) = super::cli::parse_size(name) else {
        return Err(usage_error(format!("no module is called '{name}'")));
    };
    if !matches!((columns, rows), (1..=40, 1..=2) | (1..=20, 3..=4)) {
        return Err(usage_error(format!(
            "one controller drives up to 40x2 or 20x4, not {name}; a 40x4 module is two of 40x2, \
             each with its own E line"
        )));
    }
    // Rows 3 and 4 continue rows 1 and 2.
    let columns = columns as u8;
    let addresses = &[0x00, 0x40, columns, 0x40 + columns][..rows as usize];
    let panel = Panel::new(columns, addresses)?.with_rom(rom);
    Ok((Module::character(columns, addresses, set), panel))
}

pub fn parse_bus(lines: &str) -> Outcome<u8> {
    let known = lines.parse().ok().filter(|lines| matches!(lines, 4 | 8));
    known.ok_or_else(|| usage_error("--bus takes 4 or 8"))
}
