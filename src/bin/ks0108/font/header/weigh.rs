//! Choosing among the layouts that fit an array of bare glyphs, and saying how sure that is.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use embedded_graphics::prelude::Size;
use ks0108::sim::Glass;

use super::bare::{Layout, Subject};
use super::clues;
use super::sheet::Sheet;
use crate::common::cli;
use crate::common::packing::{Align, Order};
use crate::common::score::{self, LEAST_LIKENESS, LETTER_MARGIN, Sketch};
use crate::common::verdict::{Candidate, Verdict};

/// A font that starts later has too few of the letters that are looked for.
const LATEST_FIRST: u32 = 'C' as u32;
/// Of so many first codes one may look right by chance, so it must look much better than the usual.
const UNUSUAL_FIRST_HANDICAP: f64 = 0.15;
const PREVIEW_GLYPHS: usize = 16;

struct Reading<'a> {
    layout: Layout<'a>,
    codes: Vec<u32>,
    /// How much it looks like letters, from 0 for not at all.
    likeness: f64,
}

impl<'a> Reading<'a> {
    /// With the codes that are stated, or else with those that give the best letters.
    fn new(subject: &Subject, layout: Layout<'a>) -> Self {
        let sketches = Vec::from_iter((0..layout.count()).map(|_| OnceCell::new()));
        let with_codes = |codes: Vec<u32>, handicap| {
            let sketch_of = |probe: char| {
                let index = codes.iter().position(|code| *code == u32::from(probe))?;
                sketches[index]
                    .get_or_init(|| Sketch::of(&layout.glyph(index)))
                    .as_ref()
            };
            let likeness = score::likeness(sketch_of).map_or(0.0, |score| score - handicap);
            Self {
                layout,
                codes,
                likeness,
            }
        };
        if let Some(codes) = subject.stated_codes(&layout) {
            return with_codes(codes, 0.0);
        }
        let usual = with_codes(layout.codes_from(layout.usual_first()), 0.0);
        let unusual = |first| with_codes(layout.codes_from(first), UNUSUAL_FIRST_HANDICAP);
        let unusual = (0..=LATEST_FIRST).map(unusual).filter(Self::is_letters);
        unusual.fold(usual, |best, next| {
            if next.likeness > best.likeness {
                next
            } else {
                best
            }
        })
    }

    fn is_letters(&self) -> bool {
        self.likeness >= LEAST_LIKENESS
    }

    /// Whether the glyphs are the same, wherever they stand in their cells.
    fn looks_like(&self, other: &Self) -> bool {
        let by_code = |reading: &Self| {
            let glyphs = reading.layout.glyphs().map(|glyph| score::cropped(&glyph));
            BTreeMap::from_iter(reading.codes.iter().copied().zip(glyphs))
        };
        let theirs = by_code(other);
        let is_alike = |(code, glyph)| theirs.get(&code).is_none_or(|theirs| *theirs == glyph);
        by_code(self).into_iter().all(is_alike)
    }

    fn outline(&self) -> usize {
        self.layout
            .glyphs()
            .map(|glyph| score::outline(&glyph))
            .sum()
    }

    fn flags(&self) -> String {
        let Layout { packing, skip, .. } = self.layout;
        let flags = format!(
            "--cell {} {}",
            cli::format_size(packing.size),
            packing.flags(skip)
        );
        match self.codes == self.layout.codes_from(self.codes[0]) {
            true => format!("{flags} --first {:X}", self.codes[0]),
            false => flags,
        }
    }

    /// Shows the glyphs from `A` on, or else the first ones that are not blank.
    fn candidate(&self) -> Candidate {
        let start = self.codes.iter().position(|code| *code == u32::from('A'));
        let inked = |start| {
            let glyphs = self.layout.glyphs().skip(start);
            Vec::from_iter(
                glyphs
                    .filter(|glyph| score::outline(glyph) > 0)
                    .take(PREVIEW_GLYPHS),
            )
        };
        let glyphs = start
            .map(inked)
            .filter(|glyphs| !glyphs.is_empty())
            .unwrap_or_else(|| inked(0));
        let pitch = self.layout.packing.size.width as usize + 1;
        let is_lit = |x, y| {
            glyphs
                .get(x / pitch)
                .is_some_and(|glyph: &Glass| glyph.is_lit(x % pitch, y))
        };
        Candidate {
            flags: self.flags(),
            preview: Glass::from_fn(
                glyphs.len().max(1) * pitch,
                self.layout.glyph(0).height(),
                is_lit,
            ),
        }
    }
}

/// The best reading with glyphs of this size. A size that is not `from_flag` needs letters to
/// confirm it.
pub fn choose(subject: &Subject, cell: Size, from_flag: bool) -> Option<(Sheet, Verdict)> {
    let (array, flags) = (subject.array, &subject.options.flags);
    let mut readings = ranked(subject, cell, flags.order);
    let has_letters = readings.first()?.is_letters();
    if !has_letters && !from_flag {
        return None;
    }
    if !has_letters && flags.order.is_some() {
        // The flag wins, but it may be a slip.
        readings.truncate(1);
        readings.extend(
            ranked(subject, cell, None)
                .into_iter()
                .filter(Reading::is_letters),
        );
    }

    let taken = &readings[0];
    let lost = if flags.align.is_some() {
        0
    } else {
        taken.layout.lost_bits()
    };
    let doubt = |doubt: &str| {
        Verdict::Doubt(
            format!("{array} {doubt}"),
            readings.iter().map(Reading::candidate).collect(),
        )
    };
    let is_as_flagged = from_flag
        && flags.order.is_some()
        && flags.skip.unwrap_or(0) == taken.layout.skip
        && flags.align.unwrap_or(Align::Start) == taken.layout.packing.align
        && taken.codes[0] == subject.options.first.unwrap_or(taken.layout.usual_first());
    let verdict = match (has_letters, readings.len()) {
        (false, _) if flags.order.is_none() => doubt("does not look like letters in any layout"),
        (false, 2..) => doubt("looks like letters only in another order"),
        (true, 2..) => doubt("looks like letters in several layouts"),
        _ if lost > 0 => doubt(&format!(
            "has {lost} set bits outside its glyphs; is --cell too small?"
        )),
        (false, _)
            if subject.stated_codes(&taken.layout).is_none()
                && !clues::labels(array).is_empty() =>
        {
            doubt("has U+ codes for only some of its glyphs, so they are numbered in turn")
        }
        _ if is_as_flagged => Verdict::Plain,
        _ => Verdict::Winner(array.to_string(), taken.flags()),
    };
    Some((subject.sheet(&taken.layout, &taken.codes), verdict))
}

/// The different readings that are worth a look, starting with the one to take. If none looks like
/// letters, that is the one in the commonest order.
fn ranked<'a>(subject: &Subject<'a>, cell: Size, order: Option<Order>) -> Vec<Reading<'a>> {
    let layouts = subject.layouts(cell, order).into_iter();
    let mut readings = Vec::from_iter(layouts.map(|layout| Reading::new(subject, layout)));
    let has_letters = readings.iter().any(Reading::is_letters);
    if has_letters {
        keep_the_best(&mut readings);
    }
    let is_exact = |reading: &Reading| subject.accounts_for_all(&reading.layout);
    if !has_letters || readings.iter().any(is_exact) {
        readings.retain(is_exact);
    }
    if let (false, [_, others @ ..]) = (has_letters, &mut readings[..]) {
        others.sort_by_cached_key(|reading| (reading.layout.lost_bits(), reading.outline()));
    }
    let mut distinct = Vec::<Reading>::new();
    for reading in readings {
        if !distinct.iter().any(|earlier| earlier.looks_like(&reading)) {
            distinct.push(reading);
        }
    }
    distinct
}

/// Keeps the readings that nothing clearly beats, the best first. Letters that are narrower than a
/// byte may survive a wrong layout, so the other glyphs must be neither clipped nor cut in two.
fn keep_the_best(readings: &mut Vec<Reading>) {
    let best = readings
        .iter()
        .map(|reading| reading.likeness)
        .fold(0.0, f64::max);
    readings.retain(|reading| reading.is_letters() && reading.likeness + LETTER_MARGIN >= best);
    let fewest = readings
        .iter()
        .map(|reading| reading.layout.lost_bits())
        .min();
    readings.retain(|reading| Some(reading.layout.lost_bits()) == fewest);
    if readings.len() > 1 {
        let shortest = readings.iter().map(Reading::outline).min().unwrap_or(0);
        readings.retain(|reading| reading.outline() <= shortest + shortest / 50);
    }
    readings.sort_by(|a, b| b.likeness.total_cmp(&a.likeness));
}
