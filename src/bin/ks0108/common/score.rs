//! How much some pixels look like a picture, or like letters.
//!
//! The right layout keeps neighbouring pixels together, and a wrong one tears them apart.

use std::sync::LazyLock;

use embedded_graphics::mono_font::{MonoTextStyle, ascii};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use ks0108::sim::Glass;

/// A picture clearly beats another that has this many times its edges.
const PICTURE_MARGIN: f64 = 1.1;
/// A picture whose pixels are harder to predict than this is noise.
const MOST_SURPRISE: f64 = 0.9;

/// Characters that look different when they are mirrored or turned.
pub const PROBES: &str = "FJLP7R4GCK2359";
const FEWEST_PROBES: usize = 4;
/// Real fonts score more than this, and wrong layouts of them less.
pub const LEAST_LIKENESS: f64 = 0.45;
/// A font clearly beats another that scores this much less.
pub const LETTER_MARGIN: f64 = 0.08;
const GRID: (usize, usize) = (5, 7);

/// How disorderly a picture is, by two measures that err on different pictures.
#[derive(Clone, Copy)]
pub struct Roughness {
    /// The share of neighbouring pixels that differ. Dithering misleads it.
    pub edges: f64,
    /// How hard a pixel is to predict from those before it, from 0 to about 1 for noise. It needs
    /// more pixels than an icon has.
    surprise: f64,
}

impl Roughness {
    /// Of frames that are `height` high, and lie one below another.
    pub fn of(picture: &Glass, height: usize) -> Self {
        let (mut edges, mut pairs) = (0, 0);
        // How often a pixel is unlit and lit, for each state of four neighbours.
        let mut counts = [[0.0; 2]; 16];
        for (x, y) in pixels(picture) {
            let (left, up) = (x.wrapping_sub(1), y.wrapping_sub(1));
            let is_lit = picture.is_lit(x, y);
            let around = [(left, y), (x, up), (left, up), (x + 1, up)];
            let around = around.map(|(x, y)| picture.is_lit(x, y));
            for (exists, neighbour) in [(x > 0, around[0]), (y % height > 0, around[1])] {
                pairs += u32::from(exists);
                edges += u32::from(exists && neighbour != is_lit);
            }
            let state = around
                .iter()
                .fold(0, |bits, lit| 2 * bits + usize::from(*lit));
            counts[state][usize::from(is_lit)] += 1.0;
        }
        let overall = [0, 1].map(|lit| counts.iter().map(|count| count[lit]).sum());
        Self {
            edges: f64::from(edges) / f64::from(pairs.max(1)),
            surprise: counts.into_iter().map(entropy).sum::<f64>() / entropy(overall).max(1.0),
        }
    }

    pub fn beats(self, other: Self) -> bool {
        self.edges < other.edges && self.surprise < other.surprise
    }

    pub fn clearly_beats(self, other: Self) -> bool {
        self.beats(other) && self.edges * PICTURE_MARGIN < other.edges
    }

    pub fn is_noise(self) -> bool {
        self.surprise > MOST_SURPRISE
    }
}

/// The bits that it takes to tell so many pixels of two kinds apart.
fn entropy(counts: [f64; 2]) -> f64 {
    let all = counts[0] + counts[1];
    let present = counts.into_iter().filter(|count| *count > 0.0);
    present.map(|count| count * (all / count).log2()).sum()
}

fn pixels(picture: &Glass) -> impl Iterator<Item = (usize, usize)> {
    let width = picture.width();
    (0..picture.height()).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

/// The pixels that are lit.
pub fn ink(picture: &Glass) -> impl Iterator<Item = (usize, usize)> {
    pixels(picture).filter(|(x, y)| picture.is_lit(*x, *y))
}

/// The length of the outline of a glyph's ink, which grows if the glyph is cut in two.
pub fn outline(glyph: &Glass) -> usize {
    let open_sides = |(x, y): (usize, usize)| {
        let sides = [
            (x.wrapping_sub(1), y),
            (x + 1, y),
            (x, y.wrapping_sub(1)),
            (x, y + 1),
        ];
        sides.iter().filter(|(x, y)| !glyph.is_lit(*x, *y)).count()
    };
    ink(glyph).map(open_sides).sum()
}

/// The glyph without its blank margins, unless it is all blank.
pub fn cropped(glyph: &Glass) -> Option<Glass> {
    let boxes = ink(glyph).map(|(x, y)| [x, y, x, y]);
    let [left, top, right, bottom] = boxes.reduce(|a, b| {
        [
            a[0].min(b[0]),
            a[1].min(b[1]),
            a[2].max(b[2]),
            a[3].max(b[3]),
        ]
    })?;
    let is_lit = |x, y| glyph.is_lit(left + x, top + y);
    Some(Glass::from_fn(right - left + 1, bottom - top + 1, is_lit))
}

/// A glyph's ink, stretched over a small grid, with a mean of 0 and a length of 1.
pub struct Sketch([f64; GRID.0 * GRID.1]);

impl Sketch {
    pub fn of(glyph: &Glass) -> Option<Self> {
        let glyph = cropped(glyph)?;
        // The cells that a pixel covers along one axis, and how much of each.
        let spread = |pixel: usize, pixels: usize, cells: usize| {
            let (from, to) = (pixel * cells, (pixel + 1) * cells);
            let share = move |cell: usize| to.min((cell + 1) * pixels) - from.max(cell * pixels);
            (from / pixels..to.div_ceil(pixels)).map(move |cell| (cell, share(cell)))
        };
        let mut cells = [0.0; GRID.0 * GRID.1];
        for (x, y) in ink(&glyph) {
            for (row, high) in spread(y, glyph.height(), GRID.1) {
                for (column, wide) in spread(x, glyph.width(), GRID.0) {
                    cells[row * GRID.0 + column] += (wide * high) as f64;
                }
            }
        }
        let mean = cells.iter().sum::<f64>() / cells.len() as f64;
        let length = cells
            .iter()
            .map(|cell| (cell - mean).powi(2))
            .sum::<f64>()
            .sqrt();
        Some(Self(
            cells.map(|cell| (cell - mean) / length.max(f64::EPSILON)),
        ))
    }

    fn correlation(&self, other: &Self) -> f64 {
        self.0.iter().zip(other.0).map(|(a, b)| a * b).sum()
    }
}

/// Each probe in a tiny, a plain, a bold and an italic font.
static MODELS: LazyLock<Vec<Vec<Sketch>>> = LazyLock::new(|| {
    let sketches = |probe: char| {
        let fonts = [
            &ascii::FONT_4X6,
            &ascii::FONT_6X10,
            &ascii::FONT_9X15_BOLD,
            &ascii::FONT_7X13_ITALIC,
        ];
        Vec::from_iter(fonts.into_iter().filter_map(|font| {
            let (mut glass, text) = (Glass::blank(16, 16), probe.to_string());
            let style = MonoTextStyle::new(font, BinaryColor::On);
            let Ok(_) =
                Text::with_baseline(&text, Point::zero(), style, Baseline::Top).draw(&mut glass);
            Sketch::of(&glass)
        }))
    };
    PROBES.chars().map(sketches).collect()
});

/// How much a font's [`PROBES`] look like themselves, up to 1, unless it has too few of them.
pub fn likeness<'a>(sketch_of: impl Fn(char) -> Option<&'a Sketch>) -> Option<f64> {
    let score = |(probe, models): (char, &Vec<Sketch>)| {
        let sketch = sketch_of(probe)?;
        let correlations = models.iter().map(|model| model.correlation(sketch));
        correlations.reduce(f64::max)
    };
    let scores = Vec::from_iter(PROBES.chars().zip(&*MODELS).filter_map(score));
    (scores.len() >= FEWEST_PROBES).then(|| scores.iter().sum::<f64>() / scores.len() as f64)
}
