//! Reading a chip's status and RAM.

use super::Ks0108;
use super::link::Failure;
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
            let access = display.access(chip, Register::Instruction);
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
            display.forget_accesses();
            let mut column = column;
            for (index, byte) in bytes.iter_mut().enumerate() {
                // The datasheet does not say which address follows the last column.
                if index == 0 || column.get() == 0 {
                    display.seek(chip, page, column)?;
                }
                *byte = display.read_byte(chip)?;
                column = Column::wrapping(column.get() + 1);
            }
            Ok(())
        })
    }

    fn seek(&mut self, chip: Chip, page: Page, column: Column) -> Result<(), Error<B::Error>> {
        let access = self.access(chip, Register::Instruction);
        for instruction in [Instruction::Page(page), Instruction::Column(column)] {
            self.wait_for(chip)?;
            self.bus
                .write(access, instruction.code())
                .map_err(Error::Bus)?;
        }
        // A read returns the output latch and then reloads it, so the first is stale.
        self.read_byte(chip).map(drop)
    }

    fn read_byte(&mut self, chip: Chip) -> Result<u8, Error<B::Error>> {
        self.wait_for(chip)?;
        let access = self.access(chip, Register::Data);
        self.bus.read(access).map_err(Error::Bus)
    }

    fn access(&self, chip: Chip, register: Register) -> Access {
        Access::new(register, self.target.select.levels(ChipSet::only(chip)))
    }

    fn wait_for(&mut self, chip: Chip) -> Result<(), Error<B::Error>> {
        if B::POLLED {
            poll_until_ready(&mut self.bus, &self.target.select, ChipSet::only(chip))
                .map_err(Failure::into_error)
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
        self.connect().map_err(Failure::into_error)?;
        let value = read(self)?;
        self.disconnect().map_err(Failure::into_error)?;
        Ok(value)
    }
}
