//! What the controller is known to hold.

use core::ops::Range;

use super::state::{FIRST_CELL, RAM_BYTES, State, shifted};
use crate::character::controller::{Kind, Transfer};
use crate::character::instruction::{Instruction, Side};
use crate::character::layout::Layout;

/// No register has this value, so it differs from whatever is wanted.
pub(super) const UNKNOWN: u8 = 0xFF;

#[derive(Debug)]
#[repr(C)]
pub struct Mirror {
    /// The index that the address counter points at.
    pub(super) index: u8,
    /// The last instructions of these two kinds, as codes.
    pub(super) entry_mode: u8,
    pub(super) control: u8,
    pub(super) shift: u8,
    /// A bit for each byte of `ram`.
    known: [u8; RAM_BYTES as usize / 8],
    ram: [u8; RAM_BYTES as usize],
}

fn bit(index: u8) -> u8 {
    1 << (index % 8)
}

impl Mirror {
    /// Nothing is known.
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            index: UNKNOWN,
            entry_mode: UNKNOWN,
            control: UNKNOWN,
            shift: UNKNOWN,
            known: [0; RAM_BYTES as usize / 8],
            ram: [0; RAM_BYTES as usize],
        }
    }

    #[inline(never)]
    pub(super) fn byte(&self, index: u8) -> Option<u8> {
        let byte = *self.ram.get(usize::from(index))?;
        (self.known[usize::from(index / 8)] & bit(index) != 0).then_some(byte)
    }

    #[inline(never)]
    fn set_byte(&mut self, index: u8, byte: u8) {
        if index < RAM_BYTES {
            self.ram[usize::from(index)] = byte;
            self.known[usize::from(index / 8)] |= bit(index);
        }
    }

    pub(super) fn forget(&mut self, indices: Range<u8>) {
        for index in indices.start..indices.end.min(RAM_BYTES) {
            self.known[usize::from(index / 8)] &= !bit(index);
        }
    }

    pub(super) fn forget_ram(&mut self) {
        self.known.fill(0);
    }

    /// All but the shift, which takes a slow Home to find again.
    pub(super) fn forget_modes(&mut self) {
        (self.index, self.entry_mode, self.control) = (UNKNOWN, UNKNOWN, UNKNOWN);
    }

    /// Notes a transfer of a flush, which writes only in the plain entry mode.
    #[inline(never)]
    pub(super) fn follow(&mut self, transfer: Transfer, layout: &Layout) {
        const CLEAR: u8 = Instruction::Clear.code();
        const SHIFT_LEFT: u8 = Instruction::ShiftDisplay(Side::Left).code();
        let Transfer { kind, byte } = transfer;
        match kind {
            Kind::Data => {
                self.set_byte(self.index, byte);
                self.index = match self.index.wrapping_add(1) {
                    // No datasheet says where the counter goes after the last byte of either RAM.
                    FIRST_CELL | RAM_BYTES => UNKNOWN,
                    next => next,
                };
            }
            Kind::ClearOrHome => {
                if byte == CLEAR {
                    (FIRST_CELL..RAM_BYTES).for_each(|index| self.set_byte(index, b' '));
                }
                (self.index, self.shift) = (FIRST_CELL, 0);
            }
            // The highest bit that is set tells the instructions apart.
            Kind::Instruction => match byte {
                0x80.. => self.index = FIRST_CELL + layout.cell_of(byte & 0x7F),
                0x40.. => self.index = byte & 0x3F,
                0x20.. => {}
                0x18.. => {
                    let side = if byte == SHIFT_LEFT {
                        Side::Left
                    } else {
                        Side::Right
                    };
                    self.shift = shifted(self.shift, side, layout);
                }
                0x08.. => self.control = byte,
                _ => self.entry_mode = byte,
            },
            Kind::Strobe | Kind::FirstStrobe | Kind::SecondStrobe => {}
        }
    }

    /// Takes the registers of a state that the controller has reached by the user's instruction.
    pub(super) fn take_registers(&mut self, state: &State) {
        (self.index, self.shift) = (state.index(), state.shift);
        self.entry_mode = state.entry_mode().code();
        self.control = state.control().code();
    }
}

/// The instruction that points the address counter at an index.
pub(super) fn address_of(index: u8, layout: &Layout) -> Instruction {
    match index.checked_sub(FIRST_CELL) {
        Some(cell) => Instruction::DdramAddress(layout.address_of(cell)),
        None => Instruction::CgramAddress(index),
    }
}
