//! Choosing among the layouts that fit an array, and saying how sure that is.

use ks0108::sim::Glass;

use super::layout::{Found, Layout, Subject, Trust};
use crate::common::cli;
use crate::common::packing::{Align, Order};
use crate::common::score::Roughness;
use crate::common::verdict::{Candidate, Verdict};

/// Another order counts only if it looks better than all of these.
const USUAL_ORDERS: [Order; 4] = [Order::PAGES, Order::ROWS, Order::XBM, Order::MASKED_PAGES];
/// Only so much of a picture, or of its frames one below another, is weighed.
const SAMPLE_SIDE: usize = 256;
/// With fewer pixels, one reading may look a little better than another, or like noise, by chance.
const FEWEST_TELLING_PIXELS: usize = 2048;

/// What the flags and the file say of the order.
#[derive(Clone, Copy)]
pub enum Claim {
    Flag,
    /// The file's format lays it down.
    Declared(Order),
    /// The file's writer usually uses it.
    Hinted(Order),
    None,
}

struct Reading<'a> {
    layout: Layout<'a>,
    sample: Glass,
    roughness: Roughness,
    /// Whether it leaves no pixels out. One that does looks smoother than it is.
    is_tidy: bool,
}

impl<'a> Reading<'a> {
    fn new(layout: Layout<'a>) -> Self {
        let (frames, packing) = (Vec::from_iter(layout.frames()), layout.packing);
        let (width, height) = (packing.size.width as usize, packing.size.height as usize);
        let is_lit = |x, y| packing.is_lit(frames[y / height], x, y % height);
        let rows = (frames.len() * height).min(SAMPLE_SIDE);
        let sample = Glass::from_fn(width.min(SAMPLE_SIDE), rows, is_lit);
        Self {
            layout,
            roughness: Roughness::of(&sample, height),
            sample,
            is_tidy: packing.is_tidy(layout.words),
        }
    }

    fn order(&self) -> Order {
        self.layout.packing.order
    }

    fn is_large(&self) -> bool {
        self.sample.width() * self.sample.height() >= FEWEST_TELLING_PIXELS
    }

    fn clearly_beats(&self, other: &Self) -> bool {
        match (self.is_tidy, other.is_tidy) {
            (true, false) => self.layout.packing.align == Align::Start,
            (false, true) => false,
            _ => self.roughness.clearly_beats(other.roughness),
        }
    }

    fn flags(&self) -> String {
        let Layout { packing, skip, .. } = self.layout;
        let size = cli::format_size(packing.size);
        match self.layout.frames().len() {
            1 => format!("{} --array-size {size}", packing.flags(skip)),
            count => format!(
                "{} --array-size {size} --frames {count}",
                packing.flags(skip)
            ),
        }
    }

    fn into_candidate(self) -> Candidate {
        Candidate {
            flags: self.flags(),
            preview: self.sample,
        }
    }
}

/// The best of the layouts that were `found`.
pub fn choose<'a>(subject: &Subject<'a>, found: Found<'a>, claim: Claim) -> (Layout<'a>, Verdict) {
    let mut others = contenders(subject, found.layouts, claim);
    let is_open = others.len() > 1;
    let winner = winner(&others, claim);
    let is_declared = matches!(claim, Claim::Declared(_));
    let taken = match winner {
        _ if is_declared => 0,
        Some(winner) => winner,
        // A small pattern of dots looks rough in its right order too.
        None if matches!(claim, Claim::Hinted(_)) && !others[0].is_large() => 0,
        None => likeliest(&others),
    };
    let taken = others.remove(taken);
    others.sort_by(|a, b| a.roughness.edges.total_cmp(&b.roughness.edges));
    let other_size = match found.trust {
        Trust::Borrowed => better_size(subject, &taken),
        _ => None,
    };

    let (array, layout, is_aligned) = (subject.array, taken.layout, subject.flags.align.is_some());
    let looks_like_noise = taken.is_large() && taken.roughness.is_noise();
    let doubt = match winner {
        _ if other_size.is_some() => Some("does not state its size, and another looks better"),
        Some(1..) if is_declared => Some("looks better in another order than its format has"),
        _ if is_declared => None,
        None => Some("can be read in several ways, and none is clearly right"),
        _ if !taken.is_tidy && !is_aligned => Some("has set bits outside the picture"),
        _ if looks_like_noise && !matches!(claim, Claim::Flag) => {
            Some("looks like noise in every layout that fits it")
        }
        _ => None,
    };
    let doubt = match found.trust {
        Trust::Doubtful(doubt) => Some(doubt),
        _ => doubt.map(|doubt| format!("{array} {doubt}")),
    };
    let is_realigned = layout.packing.align == Align::End && !is_aligned;
    let verdict = match doubt {
        Some(doubt) => {
            let all = [taken].into_iter().chain(other_size).chain(others);
            Verdict::Doubt(doubt, all.map(Reading::into_candidate).collect())
        }
        None if is_open && !is_declared || is_realigned => {
            Verdict::Winner(array.to_string(), taken.flags())
        }
        None => Verdict::Plain,
    };
    (layout, verdict)
}

/// The reading that clearly beats every other. One that the file hints at needs no margin, unless
/// it is small.
fn winner(readings: &[Reading], claim: Claim) -> Option<usize> {
    readings.iter().position(|one| {
        let is_backed = matches!(claim, Claim::Hinted(order) if order == one.order())
            && one.is_large()
            && one.is_tidy;
        let mut others = readings.iter().filter(|other| !std::ptr::eq(one, *other));
        others.all(|other| {
            one.clearly_beats(other) || is_backed && one.roughness.beats(other.roughness)
        })
    })
}

/// The first reading that no other clearly beats.
fn likeliest(readings: &[Reading]) -> usize {
    let is_beaten = |one: &Reading| readings.iter().any(|other| other.clearly_beats(one));
    readings.iter().position(|one| !is_beaten(one)).unwrap_or(0)
}

/// The readings that differ and deserve a look, the commonest first.
fn contenders<'a>(
    subject: &Subject,
    mut layouts: Vec<Layout<'a>>,
    claim: Claim,
) -> Vec<Reading<'a>> {
    let favourite = match claim {
        Claim::Declared(order) => order,
        // The libraries that store the size with the picture draw in pages.
        _ if layouts[0].skip > 0 && !subject.array.is_mostly_binary() => Order::PAGES,
        Claim::Hinted(order) => order,
        Claim::Flag | Claim::None => Order::XBM,
    };
    let first_size = layouts[0].packing.size;
    layouts.sort_by_key(|Layout { packing, .. }| {
        let is_usual = USUAL_ORDERS.contains(&packing.order);
        (
            !is_usual,
            packing.order != favourite,
            packing.size != first_size,
        )
    });

    let mut readings = Vec::<Reading>::new();
    for reading in layouts.into_iter().map(Reading::new) {
        let mut usual = readings
            .iter()
            .filter(|other| USUAL_ORDERS.contains(&other.order()));
        // A picture of one page is as smooth upside down, and a square one is as smooth on its
        // side. Only the first is common enough to doubt.
        let is_smoother = |other: &Reading| match other.order() {
            Order::PAGES if other.layout.skip == 0 => {
                reading.roughness.edges <= other.roughness.edges
            }
            _ => reading.roughness.edges < other.roughness.edges,
        };
        let deserves_a_look = match reading.order() {
            _ if is_unlike_source(subject, &reading) => {
                usual.all(|other| reading.roughness.clearly_beats(other.roughness))
            }
            order if USUAL_ORDERS.contains(&order) => true,
            _ => reading.is_tidy && usual.all(|other| is_smoother(other) || !other.is_tidy),
        };
        let is_new = readings.iter().all(|other| other.sample != reading.sample);
        if readings.is_empty() || is_new && deserves_a_look {
            readings.push(reading);
        }
    }
    readings
}

/// People write binary literals to see the picture in them, which is not to be mirrored, nor turned
/// if each line holds a whole row of several bytes.
fn is_unlike_source(subject: &Subject, reading: &Reading) -> bool {
    let (array, packing) = (subject.array, reading.layout.packing);
    let words_per_row = packing.size.width.div_ceil(packing.word_bits) as usize;
    let shows_rows = words_per_row > 1 && array.numbers_per_line() == Some(words_per_row);
    let is_unlike = packing.order == Order::XBM || shows_rows && packing.order != Order::ROWS;
    array.is_mostly_binary() && is_unlike
}

/// The same numbers at another size, if they look clearly better so.
fn better_size<'a>(subject: &Subject<'a>, taken: &Reading) -> Option<Reading<'a>> {
    if taken.layout.frames().len() > 1 || taken.layout.words.len() > SAMPLE_SIDE * SAMPLE_SIDE / 8 {
        return None;
    }
    let others = subject
        .reshaped(&taken.layout)
        .into_iter()
        .map(Reading::new);
    let better = others.filter(|other| other.clearly_beats(taken) && !other.roughness.is_noise());
    better.min_by(|a, b| a.roughness.edges.total_cmp(&b.roughness.edges))
}
