//! Which character has which slot.

use super::drawing::Dots;
use super::{GlyphId, GlyphSet, Glyphs, Hooks, Shape};
use crate::character::panel::{CELLS, Panel};
use crate::character::state::State;

/// The automatic glyphs of an [`Hd44780`](crate::character::Hd44780). See
/// [`with_auto_glyphs`](crate::character::Hd44780::with_auto_glyphs).
#[derive(Debug)]
pub struct AutoGlyphs {
    sets: &'static [GlyphSet],
    cells: [Option<GlyphId>; CELLS as usize],
    /// A glyph stays after its character has left, so that a return costs nothing.
    slots: [Option<GlyphId>; 8],
    /// Slots that changed hands, while cells on the module may still show them.
    stale: Slots,
}

/// A set of slots.
#[derive(Clone, Copy, Debug, Default)]
struct Slots(u8);

impl Slots {
    fn insert(&mut self, slot: u8) {
        self.0 |= 1 << slot;
    }

    fn contains(self, slot: u8) -> bool {
        self.0 >> slot & 1 != 0
    }
}

impl AutoGlyphs {
    pub(in crate::character) fn new(sets: &'static [GlyphSet]) -> Self {
        Self {
            sets,
            cells: [None; CELLS as usize],
            slots: [None; 8],
            stale: Slots::default(),
        }
    }

    pub(in crate::character) fn character_in(&self, slot: u8) -> Option<char> {
        Some(self.look_up(self.held(slot)?)?.0)
    }

    fn held(&self, slot: u8) -> Option<GlyphId> {
        *self.slots.get(usize::from(slot))?
    }

    fn hold(&mut self, slot: u8, glyph: Option<GlyphId>) {
        self.slots[usize::from(slot % 8)] = glyph;
    }

    fn look_up(&self, glyph: GlyphId) -> Option<(char, Dots)> {
        let mut index = usize::from(glyph.get() - 1);
        for set in self.sets {
            match index.checked_sub(set.len()) {
                Some(later) => index = later,
                None => return set.get(index),
            }
        }
        None
    }

    fn dots(&self, glyph: GlyphId) -> Option<Dots> {
        Some(self.look_up(glyph)?.1)
    }

    /// Characters of one shape, such as `Г` and `Γ`, share a slot.
    fn slot_with(&self, glyph: GlyphId) -> Option<u8> {
        (0..8)
            .find(|slot| self.held(*slot) == Some(glyph))
            .or_else(|| {
                let dots = self.dots(glyph);
                (0..8).find(|slot| self.held(*slot).and_then(|held| self.dots(held)) == dots)
            })
    }

    /// Gives up the slots that the user has defined, shown or pointed the address counter at.
    fn give_way(&mut self, goal: &State, panel: &Panel) -> Slots {
        let mut users = Slots::default();
        let shown = goal.cells.iter().filter_map(|code| panel.slot_of(*code));
        let addresses = goal.defined_glyph_rows().chain(goal.glyph_address);
        for slot in shown.chain(addresses.map(|address| address / panel.slot_bytes())) {
            users.insert(slot);
            if self.held(slot).is_some() {
                self.hold(slot, None);
                self.stale.insert(slot);
            }
        }
        users
    }

    /// The glyph that a cell wants, if that cell is, or is not, on the glass.
    fn wish(&self, cell: u8, on_glass: bool, shift: u8, panel: &Panel) -> Option<GlyphId> {
        let glyph = (*self.cells.get(usize::from(cell))?)?;
        (panel.shows(cell, shift) == on_glass).then_some(glyph)
    }

    /// Adds the slots that hold a glyph wanted on, or off, the glass.
    fn keep(&mut self, taken: &mut Slots, on_glass: bool, shift: u8, panel: &Panel) {
        for cell in 0..CELLS {
            let Some(glyph) = self.wish(cell, on_glass, shift, panel) else {
                continue;
            };
            if let Some(slot) = self.slot_with(glyph).filter(|slot| !taken.contains(*slot)) {
                self.hold(slot, Some(glyph));
                taken.insert(slot);
            }
        }
    }

    /// Lends `glyph` a slot that is not `taken`: if it can, an empty one, or else one not `spared`.
    fn lend(&mut self, glyph: GlyphId, taken: Slots, spared: Slots, panel: &Panel) -> Option<u8> {
        // From the top, since users number their own glyphs from 0.
        let slot = (0..panel.slots())
            .rev()
            .filter(|slot| !taken.contains(*slot))
            .min_by_key(|slot| (spared.contains(*slot), self.held(*slot).is_some()))?;
        self.hold(slot, Some(glyph));
        self.stale.insert(slot);
        Some(slot)
    }
}

impl Glyphs for AutoGlyphs {}

impl Hooks for AutoGlyphs {
    fn shape(&self, character: char) -> Option<Shape> {
        let mut first = 1usize;
        for set in self.sets {
            if let Some(index) = set.position(character) {
                let id = u16::try_from(first.checked_add(index)?).ok()?;
                return GlyphId::new(id).map(Shape::Drawn);
            }
            if let Some(twin) = set.twin(character) {
                return Some(Shape::Twin(twin));
            }
            first = first.checked_add(set.len())?;
        }
        None
    }

    fn note(&mut self, cell: u8, glyph: Option<GlyphId>) {
        self.cells[usize::from(cell % CELLS)] = glyph;
    }

    fn clear(&mut self) {
        self.cells.fill(None);
    }

    fn assign(&mut self, goal: &mut State, panel: &Panel) {
        let mut taken = self.give_way(goal, panel);
        self.keep(&mut taken, true, goal.shift, panel);
        // Text beyond the glass has what is left, so that a shift brings it in ready.
        let mut spared = taken;
        self.keep(&mut spared, false, goal.shift, panel);
        for on_glass in [true, false] {
            for cell in panel.cells_in_reading_order() {
                let glyph = self.wish(cell, on_glass, goal.shift, panel);
                let slot = glyph.and_then(|glyph| {
                    self.slot_with(glyph)
                        .or_else(|| self.lend(glyph, taken, spared, panel))
                });
                if let Some(slot) = slot {
                    taken.insert(slot);
                    spared.insert(slot);
                    goal.set_cell(cell, panel.code_of(slot));
                }
            }
            taken = spared;
        }
        for slot in 0..panel.slots() {
            if let Some(dots) = self.held(slot).and_then(|glyph| self.dots(glyph)) {
                goal.draw_glyph(slot, |y| dots.row(y), panel);
            }
        }
    }

    fn distrust(&mut self, shown: &mut State, panel: &Panel) {
        for slot in 0..panel.slots() {
            if self.held(slot).is_some() {
                self.stale.insert(slot);
            }
            if self.stale.contains(slot) {
                shown.cells.fill(panel.code_of(slot));
            }
        }
    }

    fn next_to_vacate(
        &mut self,
        shown: &State,
        choices: [&State; 2],
        panel: &Panel,
    ) -> Option<(u8, u8)> {
        let stale = Some(self.stale).filter(|stale| stale.0 != 0)?;
        let is_stale = |code: u8| panel.slot_of(code).is_some_and(|slot| stale.contains(slot));
        let Some(cell) = (0..CELLS).find(|cell| is_stale(shown.cell(*cell))) else {
            self.stale = Slots::default();
            return None;
        };
        let codes = choices.map(|state| state.cell(cell));
        let code = codes.into_iter().find(|code| !is_stale(*code));
        Some((cell, code.unwrap_or(b' ')))
    }
}
