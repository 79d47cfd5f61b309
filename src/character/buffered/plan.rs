//! Which transfer comes next on the way from the mirror to the buffer. The blocking and async loops
//! both ask here. All progress is in the mirror, so a flush can stop and go on anywhere.

use super::Hd44780;
use super::glyphs::Glyphs;
use super::mirror::{UNKNOWN, address_of};
use super::state::{FIRST_CELL, RAM_BYTES};
use crate::bus::Wiring;
use crate::character::controller::{Kind, Transfer};
use crate::character::instruction::{CursorStyle, GLYPH_DOTS, Instruction, PLAIN_ENTRY, Side};

/// How much of the buffer a call must bring to the module.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    /// None: it switches the glass off, before sleep.
    Dark,
    /// Only the on-state and the cursor's style.
    Switch,
    /// What can be seen.
    Visible,
    /// The entry mode and the address counter too.
    Exact,
}

impl Scope {
    pub(super) fn has_ram(self) -> bool {
        matches!(self, Self::Visible | Self::Exact)
    }
}

/// How far one call has got.
pub(super) struct Plan {
    pub(super) scope: Scope,
    /// The RAM below this index is right.
    index: u8,
}

impl<B: Wiring, G: Glyphs> Hd44780<B, G> {
    pub(super) fn plan(&mut self, scope: Scope) -> Plan {
        let scope = match scope {
            Scope::Switch | Scope::Visible if self.recovery.must_restore => Scope::Exact,
            _ => scope,
        };
        if scope.has_ram() {
            let buffer = &mut self.buffer;
            buffer
                .glyphs
                .assign(&buffer.state, &self.mirror, &buffer.panel.layout);
        }
        Plan { scope, index: 0 }
    }

    /// It stays the next until it is passed to [`note_sent`](Self::note_sent).
    #[inline(never)]
    pub(super) fn next_transfer(&mut self, plan: &mut Plan) -> Option<Transfer> {
        if let Some(transfer) = self.recovery.steps_left.first() {
            return Some(transfer.for_layout(&self.buffer.panel.layout));
        }
        if plan.scope.has_ram() {
            if self.mirror.shift == UNKNOWN {
                return Some(Transfer::of(Instruction::Home));
            }
            if self.mirror.entry_mode == UNKNOWN {
                return Some(Transfer::of(PLAIN_ENTRY));
            }
            if let Some((index, byte)) = self.next_difference(plan) {
                return Some(self.toward_write(index, byte));
            }
            if let Some(transfer) = self.next_register(plan.scope == Scope::Exact) {
                return Some(transfer);
            }
        }
        let state = &self.buffer.state;
        let control = Transfer::of(Instruction::DisplayControl {
            on: state.on && plan.scope != Scope::Dark,
            cursor: state.cursor_style,
        });
        (control.byte != self.mirror.control).then_some(control)
    }

    pub(super) fn note_sent(&mut self, transfer: Transfer) {
        if let [_, rest @ ..] = self.recovery.steps_left {
            self.recovery.steps_left = rest;
        }
        self.mirror.follow(transfer, &self.buffer.panel.layout);
    }

    /// Notes the user's instruction, which the buffer has followed and the module has taken.
    pub(super) fn note_executed(&mut self, instruction: Instruction) {
        let mut transfer = Transfer::of(instruction);
        if transfer.kind == Kind::Data && self.mirror.index < FIRST_CELL {
            transfer.byte &= GLYPH_DOTS;
        }
        self.mirror.follow(transfer, &self.buffer.panel.layout);
        self.mirror.take_registers(&self.buffer.state);
    }

    fn next_difference(&mut self, plan: &mut Plan) -> Option<(u8, u8)> {
        let buffer = &mut self.buffer;
        let (state, layout) = (&buffer.state, &buffer.panel.layout);
        if let Some(write) = buffer.glyphs.next_to_vacate(state, &self.mirror, layout) {
            return Some(write);
        }
        while plan.index < RAM_BYTES {
            let index = plan.index;
            match buffer.glyphs.byte(index, state, layout) {
                Some(byte) if self.mirror.byte(index) != Some(byte) => return Some((index, byte)),
                _ => plan.index += 1,
            }
        }
        None
    }

    fn toward_write(&self, index: u8, byte: u8) -> Transfer {
        if self.mirror.entry_mode != PLAIN_ENTRY.code() {
            Transfer::of(PLAIN_ENTRY)
        } else if self.mirror.index != index {
            self.address(index)
        } else {
            Transfer::new(Kind::Data, byte)
        }
    }

    fn next_register(&self, is_exact: bool) -> Option<Transfer> {
        let (state, mirror) = (&self.buffer.state, &self.mirror);
        if state.shift != mirror.shift {
            // The shorter way round.
            let half = self.buffer.panel.layout.line_cells / 2;
            let is_far = state.shift.abs_diff(mirror.shift) > half;
            let side = if (state.shift > mirror.shift) == is_far {
                Side::Right
            } else {
                Side::Left
            };
            return Some(Transfer::of(Instruction::ShiftDisplay(side)));
        }
        let entry_mode = Transfer::of(state.entry_mode());
        if is_exact && entry_mode.byte != mirror.entry_mode {
            return Some(entry_mode);
        }
        let cursor_counts = is_exact || state.cursor_style != CursorStyle::Hidden;
        (cursor_counts && state.index() != mirror.index).then(|| self.address(state.index()))
    }

    fn address(&self, index: u8) -> Transfer {
        Transfer::of(address_of(index, &self.buffer.panel.layout))
    }
}
