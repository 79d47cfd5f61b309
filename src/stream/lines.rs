//! Which bit of a word is which line.

use crate::bus::{Line, Register};
use crate::config::ConfigError;

/// Each line's bit as a mask, zero where it is not wired.
#[derive(Debug)]
pub(super) struct Lines {
    /// The bits for each value of D0 to D3, and of D4 to D7.
    nibbles: [[u16; 16]; 2],
    cs: [u16; 4],
    e: u16,
    rs: u16,
    rst: u16,
}

// Where `new` collects each line's mask, after those of D0 to D7.
const CS1: usize = 8;
const E: usize = 12;
const RS: usize = 13;
const RST: usize = 14;
const RW: usize = 15;

impl Lines {
    pub(super) const fn new(mut bits: &[(Line, u8)]) -> Result<Self, ConfigError> {
        let (mut masks, mut used) = ([0; 16], 0);
        while let [(line, bit), rest @ ..] = bits {
            bits = rest;
            let place = match *line {
                Line::Data(number @ 0..8) => number as usize,
                Line::Cs(number @ 1..=4) => CS1 + number as usize - 1,
                Line::E => E,
                Line::Rs => RS,
                Line::Rst => RST,
                Line::Rw => RW,
                _ => return Err(ConfigError::StreamLines),
            };
            let Some(mask) = 1u16.checked_shl(*bit as u32) else {
                return Err(ConfigError::StreamLines);
            };
            if used & mask != 0 || masks[place] != 0 {
                return Err(ConfigError::PinUsedTwice);
            }
            (masks[place], used) = (mask, used | mask);
        }
        let [
            d0,
            d1,
            d2,
            d3,
            d4,
            d5,
            d6,
            d7,
            cs1,
            cs2,
            cs3,
            cs4,
            e,
            rs,
            rst,
            _,
        ] = masks;
        if (d0 | d1 | d2 | d3 | d4 | d5 | d6 | d7 | e | rs).count_ones() < 10 {
            return Err(ConfigError::StreamLines);
        }
        Ok(Self {
            nibbles: [table([d0, d1, d2, d3]), table([d4, d5, d6, d7])],
            cs: [cs1, cs2, cs3, cs4],
            e,
            rs,
            rst,
        })
    }

    /// How many select lines are wired, from CS1 on without a gap.
    pub(super) fn select_lines(&self) -> u8 {
        self.cs.iter().take_while(|mask| **mask != 0).count() as u8
    }

    /// A word that writes nothing.
    pub(super) fn idle(&self, select: u8) -> u16 {
        spread(select, self.cs) | self.rst
    }

    pub(super) fn with_reset(&self, idle: u16) -> u16 {
        idle & !self.rst
    }

    pub(super) fn write(&self, register: Register, select: u8, byte: u8) -> u16 {
        let rs = match register {
            Register::Instruction => 0,
            Register::Data => self.rs,
        };
        self.idle(select) | self.e | rs | self.data(byte)
    }

    pub(super) fn data(&self, byte: u8) -> u16 {
        let [low, high] = &self.nibbles;
        low[usize::from(byte & 0x0F)] | high[usize::from(byte >> 4)]
    }
}

const fn table(masks: [u16; 4]) -> [u16; 16] {
    let (mut table, mut nibble) = ([0; 16], 0);
    while nibble < table.len() {
        table[nibble] = spread(nibble as u8, masks);
        nibble += 1;
    }
    table
}

/// The masks that the low four bits of `levels` pick.
const fn spread(levels: u8, masks: [u16; 4]) -> u16 {
    let (mut word, mut index) = (0, 0);
    while index < masks.len() {
        if levels >> index & 1 != 0 {
            word |= masks[index];
        }
        index += 1;
    }
    word
}
