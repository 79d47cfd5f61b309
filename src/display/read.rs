//! Reading a chip's status and RAM.

use super::Ks0108;
use super::pacer::Pacer;
use super::polling::poll_until_ready;
use crate::bus::{Access, ReadBus, Register};
use crate::error::Error;
use crate::frame::{Buffer, Storage};
use crate::instruction::{Column, Instruction, Page, Status};
use crate::panel::{Chip, ChipSet};

impl<B: ReadBus, F: Buffer> Ks0108<B, F> {
    /// Reads a chip's status as it is now, without waiting for the chip.
    ///
    /// # Errors
    ///
    /// If the panel has no such chip, or the bus fails.
    pub fn read_status(&mut self, chip: Chip) -> Result<Status, Error<B::Error>> {
        self.with_chip(chip, |display| {
            let select = display.planner.select.levels(ChipSet::only(chip));
            let access = Access::new(Register::Instruction, select);
            display.bus.read(access).map(Status).map_err(Error::Bus)
        })
    }

    /// Fills `bytes` from a chip's RAM, from `column` on. Column 0 follows column 63.
    ///
    /// These are the chip's own addresses and bits: rotation, scrolling and inversion are not
    /// undone. For what was drawn, see [`Canvas::pixel`](crate::Canvas::pixel).
    ///
    /// # Errors
    ///
    /// If the panel has no such chip, the bus fails, or a polled chip times out.
    pub fn read_ram(
        &mut self,
        chip: Chip,
        page: Page,
        column: Column,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        self.with_chip(chip, |display| {
            display.planner.resend_addresses();
            let select = display.planner.select.levels(ChipSet::only(chip));
            for instruction in [Instruction::Page(page), Instruction::Column(column)] {
                display.wait_for(chip)?;
                let access = Access::new(Register::Instruction, select);
                display
                    .bus
                    .write(access, instruction.code())
                    .map_err(Error::Bus)?;
            }
            // A read returns the output latch and then reloads it, so the first is stale.
            for byte in core::iter::once(&mut 0).chain(bytes) {
                display.wait_for(chip)?;
                *byte = display
                    .bus
                    .read(Access::new(Register::Data, select))
                    .map_err(Error::Bus)?;
            }
            display.pacer = Pacer::new(display.timing, &display.bus);
            Ok(())
        })
    }

    fn wait_for(&mut self, chip: Chip) -> Result<(), Error<B::Error>> {
        if B::POLLED {
            poll_until_ready(&mut self.bus, &self.planner.select, ChipSet::only(chip))
        } else {
            self.bus
                .wait(self.timing.busy_ns.into())
                .map_err(Error::Bus)
        }
    }

    fn with_chip<T>(
        &mut self,
        chip: Chip,
        read: impl FnOnce(&mut Self) -> Result<T, Error<B::Error>>,
    ) -> Result<T, Error<B::Error>> {
        if chip as usize >= F::Storage::CHIPS {
            return Err(Error::NoSuchChip(chip));
        }
        self.connect()?;
        let value = read(self)?;
        self.disconnect()?;
        Ok(value)
    }
}
