//! Which character has which slot.

use super::drawing::COLUMNS;
use super::{GlyphId, GlyphSet, Glyphs, Hooks, Shape};
use crate::character::buffered::mirror::Mirror;
use crate::character::buffered::state::{FIRST_CELL, RAM_BYTES, State};
use crate::character::layout::{CELLS, GLYPH_BYTES, Layout};
use crate::text::Position;

/// The automatic glyphs of an [`Hd44780`](crate::character::Hd44780). See
/// [`with_auto_glyphs`](crate::character::Hd44780::with_auto_glyphs).
#[derive(Debug)]
#[repr(C)]
pub struct AutoGlyphs {
    sets: &'static [GlyphSet],
    /// Slots that changed hands, while cells on the module may still show them.
    stale: Slots,
    /// The stale slots that this flush redraws, until it has overwritten those cells.
    to_vacate: Slots,
    /// A glyph stays after its character has left, so that a return costs nothing.
    slots: [Option<GlyphId>; 8],
    cells: [Option<GlyphId>; CELLS as usize],
}

/// A set of slots.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Slots(u8);

impl Slots {
    const NONE: Self = Self(0);

    fn insert(&mut self, slot: u8) {
        self.0 |= 1 << slot;
    }

    fn contains(self, slot: u8) -> bool {
        self.0 >> slot & 1 != 0
    }
}

impl AutoGlyphs {
    #[inline(always)]
    pub(in crate::character) fn new(sets: &'static [GlyphSet]) -> Self {
        Self {
            sets,
            stale: Slots::NONE,
            to_vacate: Slots::NONE,
            slots: [None; 8],
            cells: [None; CELLS as usize],
        }
    }

    pub(in crate::character) fn character_in(&self, slot: u8) -> Option<char> {
        let (set, position) = self.look_up(self.held(slot)?)?;
        set.character(position)
    }

    fn held(&self, slot: u8) -> Option<GlyphId> {
        self.slots[usize::from(slot % 8)]
    }

    fn hold(&mut self, slot: u8, glyph: Option<GlyphId>) {
        self.slots[usize::from(slot % 8)] = glyph;
    }

    fn look_up(&self, glyph: GlyphId) -> Option<(&GlyphSet, Position)> {
        let mut position = usize::from(glyph.get());
        for set in self.sets {
            if position <= set.last_position() {
                return Some((set, Position::new(position)?));
            }
            position -= set.last_position();
        }
        None
    }

    #[inline(never)]
    fn column(&self, glyph: GlyphId, x: u8) -> u8 {
        self.look_up(glyph)
            .map_or(0, |(set, position)| set.column(position, x))
    }

    /// The rows below the eighth, which the tall font has, are blank.
    fn row(&self, glyph: GlyphId, y: u8) -> u8 {
        let dot = 1u8.checked_shl(y.into()).unwrap_or(0);
        (0..COLUMNS).fold(0, |row, x| {
            row << 1 | u8::from(self.column(glyph, x) & dot != 0)
        })
    }

    /// Characters of one shape, such as `Г` and `Γ`, share a slot.
    #[inline(never)]
    fn slot_with(&self, glyph: GlyphId) -> Option<u8> {
        let is_alike = |held| (0..COLUMNS).all(|x| self.column(held, x) == self.column(glyph, x));
        (0..8)
            .find(|slot| self.held(*slot) == Some(glyph))
            .or_else(|| (0..8).find(|slot| self.held(*slot).is_some_and(is_alike)))
    }

    /// Gives up the slots that the user has defined, shown or pointed the address counter at.
    fn give_way(&mut self, state: &State, layout: &Layout) -> Slots {
        let mut users = Slots::NONE;
        for index in 0..RAM_BYTES {
            let slot = match state.byte(index) {
                Some(code) if index >= FIRST_CELL => layout.slot_of(code),
                None if state.glyph_address != Some(index) => None,
                _ => Some(layout.slot_at(index)),
            };
            if let Some(slot) = slot {
                users.insert(slot);
                if self.held(slot).is_some() {
                    self.hold(slot, None);
                    self.stale.insert(slot);
                }
            }
        }
        users
    }

    /// The glyph that a cell wants, if that cell is, or is not, on the glass.
    #[inline(never)]
    fn wish(&self, cell: u8, on_glass: bool, shift: u8, layout: &Layout) -> Option<GlyphId> {
        self.noted(cell)
            .filter(|_| layout.shows(cell, shift) == on_glass)
    }

    /// Adds to `taken` the slots that hold a glyph wanted on, or off, the glass.
    #[inline(never)]
    fn keep(&mut self, mut taken: Slots, on_glass: bool, shift: u8, layout: &Layout) -> Slots {
        for cell in 0..CELLS {
            let Some(glyph) = self.wish(cell, on_glass, shift, layout) else {
                continue;
            };
            if let Some(slot) = self.slot_with(glyph).filter(|slot| !taken.contains(*slot)) {
                self.hold(slot, Some(glyph));
                taken.insert(slot);
            }
        }
        taken
    }

    /// Lends `glyph` a slot that is not `taken`: if it can, an empty one, or else one not `spared`.
    fn lend(&mut self, glyph: GlyphId, taken: Slots, spared: Slots, layout: &Layout) -> Option<u8> {
        let (mut best, mut least_loss) = (None, u8::MAX);
        for slot in (0..layout.slots()).filter(|slot| !taken.contains(*slot)) {
            let loss = 2 * u8::from(spared.contains(slot)) + u8::from(self.held(slot).is_some());
            // The highest of equals, since users number their own glyphs from 0.
            if loss <= least_loss {
                (best, least_loss) = (Some(slot), loss);
            }
        }
        self.hold(best?, Some(glyph));
        self.stale.insert(best?);
        best
    }

    /// Gives slots to the cells on the glass in reading order. Text beyond the glass has what is
    /// left, so that a shift brings it in ready.
    fn share_out(&mut self, users: Slots, shift: u8, layout: &Layout) {
        let mut taken = self.keep(users, true, shift, layout);
        let mut spared = self.keep(taken, false, shift, layout);
        for on_glass in [true, false] {
            // Each row of the unshifted glass, and then the cells that are in none.
            for row in 0..layout.rows + 1 {
                for cell in 0..CELLS {
                    let Some(glyph) = self.wish(cell, on_glass, shift, layout) else {
                        continue;
                    };
                    if layout
                        .position_of(cell)
                        .map_or(layout.rows, |(_, its_row)| its_row)
                        != row
                    {
                        continue;
                    }
                    let slot = self.slot_with(glyph);
                    if let Some(slot) = slot.or_else(|| self.lend(glyph, taken, spared, layout)) {
                        taken.insert(slot);
                        spared.insert(slot);
                    }
                }
            }
            taken = spared;
        }
    }

    fn shows_slot_to_vacate(&self, code: u8, layout: &Layout) -> bool {
        layout
            .slot_of(code)
            .is_some_and(|slot| self.to_vacate.contains(slot))
    }
}

impl Glyphs for AutoGlyphs {}

impl Hooks for AutoGlyphs {
    #[inline(never)]
    fn shape(&self, character: u32) -> Option<Shape> {
        let mut before = 0usize;
        for set in self.sets {
            if let Some(position) = set.position(character) {
                let id = u16::try_from(before.checked_add(position.get())?).ok()?;
                return GlyphId::new(id).map(Shape::Drawn);
            }
            if let Some(twin) = set.twin(character) {
                return Some(Shape::Twin(twin));
            }
            before = before.checked_add(set.last_position())?;
        }
        None
    }

    fn note(&mut self, cell: u8, glyph: Option<GlyphId>) {
        if let Some(cell) = self.cells.get_mut(usize::from(cell)) {
            *cell = glyph;
        }
    }

    fn noted(&self, cell: u8) -> Option<GlyphId> {
        *self.cells.get(usize::from(cell))?
    }

    fn clear(&mut self) {
        self.cells.fill(None);
    }

    fn assign(&mut self, state: &State, mirror: &Mirror, layout: &Layout) {
        let users = self.give_way(state, layout);
        self.share_out(users, state.shift, layout);
        // A slot that a dropped flush has redrawn already is not vacated again.
        self.to_vacate = Slots::NONE;
        for address in 0..GLYPH_BYTES {
            let slot = layout.slot_at(address);
            let differs = |row| mirror.byte(address) != Some(row);
            if self.stale.contains(slot) && self.byte(address, state, layout).is_some_and(differs) {
                self.to_vacate.insert(slot);
            }
        }
    }

    #[inline(never)]
    fn byte(&self, index: u8, state: &State, layout: &Layout) -> Option<u8> {
        let automatic = match index.checked_sub(FIRST_CELL) {
            Some(cell) => {
                let slot = self.noted(cell).and_then(|glyph| self.slot_with(glyph));
                slot.map(|slot| layout.code_of(slot))
            }
            None => {
                let slot = layout.slot_at(index);
                let y = index - layout.slot_address(slot);
                let glyph = self.held(slot).filter(|_| y < layout.glyph_height());
                glyph.map(|glyph| self.row(glyph, y))
            }
        };
        automatic.or_else(|| state.byte(index))
    }

    fn next_to_vacate(
        &mut self,
        state: &State,
        mirror: &Mirror,
        layout: &Layout,
    ) -> Option<(u8, u8)> {
        if self.to_vacate == Slots::NONE {
            return None;
        }
        let is_safe = |code: &u8| !self.shows_slot_to_vacate(*code, layout);
        let Some(index) =
            (FIRST_CELL..RAM_BYTES).find(|index| mirror.byte(*index).filter(is_safe).is_none())
        else {
            self.to_vacate = Slots::NONE;
            return None;
        };
        let code =
            (self.byte(index, state, layout).filter(is_safe)).or(state.byte(index).filter(is_safe));
        Some((index, code.unwrap_or(b' ')))
    }

    fn settle(&mut self) {
        self.stale = Slots::NONE;
    }

    fn distrust(&mut self) {
        for slot in 0..8 {
            if self.held(slot).is_some() {
                self.stale.insert(slot);
            }
        }
    }
}
