//! Finding where LLVM has overwritten a product in an AVR image.
//!
//! A multiplication leaves its low byte in r0. To reach a local far into a large frame, LLVM saves
//! the status register in r0, even if the product is still there. The program then takes the status
//! register for the product.

use std::path::Path;
use std::process::Command;

use crate::emulator::output_of;
use crate::report::Outcome;

const STATUS_REGISTER: &str = "0x3f";

/// What r0 holds.
#[derive(Clone, Copy)]
enum R0 {
    Product,
    StatusOverProduct,
    Other,
}

/// Says where each is: `at ADDRESS in FUNCTION`.
pub fn find(elf: &Path) -> Outcome<Vec<String>> {
    let flags = ["--disassemble", "--demangle", "--no-show-raw-insn"];
    let listing = output_of(Command::new("avr-objdump").args(flags).arg(elf))?;
    let (mut places, mut function, mut r0) = (Vec::new(), "", R0::Other);
    for line in listing.lines() {
        if let Some((_, name)) = line.strip_suffix(">:").and_then(|l| l.split_once('<')) {
            (function, r0) = (name, R0::Other);
        }
        let fields: Vec<_> = line.split('\t').map(str::trim).collect();
        let [address, mnemonic, operands, ..] = fields[..] else {
            continue;
        };
        let (first, second) = operands.split_once(", ").unwrap_or((operands, ""));
        r0 = match (r0, mnemonic, first, second) {
            _ if mnemonic.contains("mul") && first != "r0" && second != "r0" => R0::Product,
            (R0::Product | R0::StatusOverProduct, "in", "r0", STATUS_REGISTER) => {
                R0::StatusOverProduct
            }
            (_, "out", STATUS_REGISTER, "r0") => r0,
            (_, "in" | "ld" | "ldd" | "lds" | "lpm" | "mov" | "movw" | "pop", "r0", _)
            | (_, "eor", "r0", "r0") => R0::Other,
            (R0::StatusOverProduct, _, "r0", _) | (R0::StatusOverProduct, _, _, "r0") => {
                places.push(format!("at {} in {function}", address.trim_matches(':')));
                R0::Other
            }
            _ => r0,
        };
    }
    Ok(places)
}
