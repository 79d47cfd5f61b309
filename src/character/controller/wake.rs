//! The sequences that bring a controller from any state to a known one.
//!
//! Each passes through 8-bit mode, where every strobe is a whole byte: three strobes of 3 reach it
//! whichever half of a byte the controller expects.

use super::transfer::Kind::{FirstStrobe, SecondStrobe, Strobe};
use super::transfer::{Kind, Transfer};
use crate::character::instruction::{GLASS_OFF, Instruction, PLAIN_ENTRY};
use crate::character::layout::Layout;

/// The bits of a function set. In the sequences, `PANEL` stands for those that the panel needs.
const FUNCTION_SET: u8 = 0x20;
const EIGHT_BITS: u8 = 0x10;
const TWO_LINES: u8 = 0x08;
const TALL_FONT: u8 = 0x04;
const PANEL: u8 = TWO_LINES | TALL_FONT;

const FUNCTION_4: Transfer = Transfer::new(Kind::Instruction, FUNCTION_SET | PANEL);
const FUNCTION_8: Transfer = Transfer::new(Kind::Instruction, FUNCTION_SET | EIGHT_BITS | PANEL);
const OFF: Transfer = Transfer::of(GLASS_OFF);
const CLEAR: Transfer = Transfer::of(Instruction::Clear);
const ENTRY: Transfer = Transfer::of(PLAIN_ENTRY);

const fn nibble(kind: Kind, nibble: u8) -> Transfer {
    Transfer::new(kind, nibble << 4)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::character) enum WakeUp {
    /// The datasheet's initialisation, which leaves the glass off and blank.
    Cold,
    /// Leaves the glass as it is. The datasheet's nibbles 3, 3 would pair up as a function set for
    /// one line, and darken the second during the long wait. So 3, 8, 8, 3, 8 come first, which pair
    /// up as one for two lines and as harmless addresses.
    Warm,
    /// For a working controller that may hold half a byte. It begins with the nibble 6: no
    /// instruction that ends in it is slow or moves the text, so there is no long wait.
    Quick,
}

impl WakeUp {
    /// Inlined, it leaves only the sequences that a program uses, which take RAM on AVR.
    #[inline(always)]
    #[rustfmt::skip]
    pub fn sequence(self, four_bit: bool) -> &'static [Transfer] {
        match (self, four_bit) {
            (Self::Cold, true) => const { &[
                nibble(FirstStrobe, 3), nibble(SecondStrobe, 3), nibble(Strobe, 3), nibble(Strobe, 2),
                FUNCTION_4, OFF, CLEAR, ENTRY,
            ] },
            (Self::Cold, false) => const { &[
                nibble(FirstStrobe, 3), nibble(SecondStrobe, 3), nibble(Strobe, 3),
                FUNCTION_8, OFF, CLEAR, ENTRY,
            ] },
            (Self::Warm, true) => const { &[
                nibble(FirstStrobe, 3), nibble(SecondStrobe, 8), nibble(Strobe, 8), nibble(Strobe, 3), nibble(Strobe, 8),
                nibble(FirstStrobe, 3), nibble(SecondStrobe, 3), nibble(Strobe, 3), nibble(Strobe, 2),
                FUNCTION_4,
            ] },
            (Self::Warm, false) => const { &[
                Transfer::new(FirstStrobe, FUNCTION_8.byte), Transfer::new(SecondStrobe, FUNCTION_8.byte),
                Transfer::new(Strobe, FUNCTION_8.byte), FUNCTION_8,
            ] },
            (Self::Quick, true) => const { &[
                nibble(Strobe, 6), nibble(Strobe, 3), nibble(Strobe, 3), nibble(Strobe, 3), nibble(Strobe, 2),
                FUNCTION_4,
            ] },
            (Self::Quick, false) => &[],
        }
    }
}

impl Transfer {
    /// A transfer of a sequence, with the panel's lines and font if it is a function set.
    pub fn for_layout(mut self, layout: &Layout) -> Self {
        if self.byte & FUNCTION_SET != 0 {
            if !layout.has_two_lines() {
                self.byte &= !TWO_LINES;
            }
            if !layout.tall_font {
                self.byte &= !TALL_FONT;
            }
        }
        self
    }
}
