//! Waiting for the busy flag.

use super::link::Failure;
use crate::bus::{Access, Bus, Register};
use crate::instruction::{MAX_CHIPS, Status};
use crate::panel::{Chip, ChipSet, SelectTable};

/// A poll takes at least 1 µs, so this is over 16 times the longest busy time.
const MOST_POLLS: u16 = 1_000;

/// Asks the chips one by one, since they would all answer on the same lines.
pub(super) fn poll_until_ready<B: Bus>(
    bus: &mut B,
    table: &SelectTable,
    chips: ChipSet,
) -> Result<(), Failure<B::Error>> {
    'chips: for chip in Chip::first(MAX_CHIPS).filter(|chip| chips.overlaps(ChipSet::only(*chip))) {
        let access = Access::new(Register::Instruction, table.levels(ChipSet::only(chip)));
        for _ in 0..MOST_POLLS {
            let status = Status(bus.poll(access).map_err(Failure::Bus)?);
            if !status.is_busy() && !status.is_in_reset() {
                continue 'chips;
            }
        }
        return Err(Failure::Timeout(chip));
    }
    Ok(())
}
