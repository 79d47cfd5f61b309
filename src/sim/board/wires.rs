//! All of a module's lines as one word.

use crate::bus::Line;

pub(crate) type Levels = u16;

pub(crate) const DATA: Levels = 0x00FF;
pub(crate) const E: Levels = 1 << 8;
pub(crate) const RS: Levels = 1 << 9;
pub(crate) const RW: Levels = 1 << 10;
pub(crate) const RST: Levels = 1 << 11;
pub(crate) const CS_SHIFT: u32 = 12;
pub(crate) const CS: Levels = 0xF << CS_SHIFT;

/// Zero for a line that no module has.
pub(crate) fn mask(line: Line) -> Levels {
    match line {
        Line::E => E,
        Line::Rs => RS,
        Line::Rw => RW,
        Line::Rst => RST,
        Line::Cs(number @ 1..=4) => 1 << (CS_SHIFT + u32::from(number) - 1),
        Line::Data(number @ 0..=7) => 1 << number,
        Line::DataPort => DATA,
        Line::Cs(_) | Line::Data(_) => 0,
    }
}

/// The single lines among `levels`, in the order of a VCD.
pub(crate) fn lines_in(levels: Levels) -> impl Iterator<Item = Line> {
    [Line::E, Line::Rs, Line::Rw, Line::Rst]
        .into_iter()
        .chain((1..=4).map(Line::Cs))
        .chain((0..8).map(Line::Data))
        .filter(move |line| levels & mask(*line) != 0)
}

pub(crate) fn all(high: bool) -> Levels {
    if high { Levels::MAX } else { 0 }
}
