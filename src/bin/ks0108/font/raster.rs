//! From a glyph's outline to its pixels, by the rules of TrueType's scan converter.
//!
//! A pixel is lit if its centre is inside the outline or on it. A stroke so thin that it passes
//! between two centres would drop out, so it lights the nearer pixel, unless it ends there.
//! Rasterisers that measure coverage lose such strokes, which small sizes are made of.

use std::collections::BTreeSet;

use skrifa::outline::OutlinePen;

/// An x and a y, in pixels.
type Point = [f64; 2];

const STEPS_PER_CURVE: u8 = 16;
/// No glyph reaches so far from its origin.
const FARTHEST: f64 = 2048.0;
/// How far from a pixel's corner the points of a pixel font may be.
const GRID_TOLERANCE: f64 = 0.1;

/// Closed contours of straight lines.
#[derive(Default)]
pub struct Outline {
    contours: Vec<Vec<Point>>,
}

/// A part of a contour that only rises or only falls across the scan lines.
struct Slope {
    /// From the lowest to the highest, each as its place along the scan lines and its level.
    points: Vec<Point>,
    rises: bool,
    /// The slope that the contour goes on with.
    next: usize,
}

/// Where a scan line is inside the outline.
struct Span {
    line: i64,
    from: f64,
    to: f64,
    /// Whether it is the very tip of a stroke.
    is_stub: bool,
}

impl Outline {
    /// Whether all its points are corners of pixels, unless it has none.
    pub fn is_on_grid(&self) -> Option<bool> {
        let is_whole = |value: &f64| (value - value.round()).abs() < GRID_TOLERANCE;
        (!self.contours.is_empty()).then(|| self.contours.iter().flatten().flatten().all(is_whole))
    }

    /// The lit pixels, unless the outline is far too large.
    pub fn fill(&self) -> Option<BTreeSet<(i64, i64)>> {
        let points = || self.contours.iter().flatten();
        if !points().flatten().all(|value| value.abs() < FARTHEST) {
            return None;
        }
        let mut ink = BTreeSet::new();
        // Rows are scanned along x, and then columns along y.
        for axis in [0, 1] {
            let pixel = |line, at| if axis == 0 { (at, line) } else { (line, at) };
            let (spans, mut thin) = (self.spans(axis), Vec::new());
            for span in spans {
                let (first, last) = (
                    (span.from - 0.5).ceil() as i64,
                    (span.to - 0.5).floor() as i64,
                );
                if first > last && !span.is_stub {
                    thin.push((span, last));
                } else if axis == 0
                    || span.from - 0.5 == first as f64
                    || span.to - 0.5 == last as f64
                {
                    ink.extend((first..=last).map(|at| pixel(span.line, at)));
                }
            }
            for (span, before) in thin {
                if [before, before + 1]
                    .iter()
                    .all(|at| !ink.contains(&pixel(span.line, *at)))
                {
                    let middle = (span.from + span.to) / 2.0;
                    ink.insert(pixel(span.line, middle.ceil() as i64 - 1));
                }
            }
        }
        // A full stop that no scan line meets must not vanish.
        if ink.is_empty() && points().count() > 2 {
            let middle = |axis: usize| {
                points().map(|point| point[axis]).sum::<f64>() / points().count() as f64
            };
            ink.insert((middle(0).floor() as i64, middle(1).floor() as i64));
        }
        Some(ink)
    }

    /// The spans of the scan lines that run along `axis` through the pixels' centres.
    fn spans(&self, axis: usize) -> Vec<Span> {
        let slopes = self.slopes(axis);
        let lines = BTreeSet::from_iter(slopes.iter().flat_map(Slope::lines));
        let mut spans = Vec::new();
        for line in lines {
            let level = line as f64 + 0.5;
            let crossed = slopes
                .iter()
                .enumerate()
                .filter(|(_, slope)| slope.lines().contains(&line));
            let mut crossings =
                Vec::from_iter(crossed.map(|(index, slope)| (slope.at(level), index)));
            crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
            // Pairing the nth rise with the nth fall covers all that the contours wind around.
            let (rises, falls): (Vec<_>, Vec<_>) = crossings
                .into_iter()
                .partition(|(_, index)| slopes[*index].rises);
            for ((a, rise), (b, fall)) in rises.into_iter().zip(falls) {
                let (from, to) = (a.min(b), a.max(b));
                let is_tip = |beyond: f64| beyond < 0.5;
                let is_stub = slopes[rise].next == fall && is_tip(slopes[rise].top() - level)
                    || slopes[fall].next == rise && is_tip(level - slopes[rise].bottom());
                spans.push(Span {
                    line,
                    from,
                    to,
                    is_stub,
                });
            }
        }
        spans
    }

    fn slopes(&self, axis: usize) -> Vec<Slope> {
        let mut slopes = Vec::<Slope>::new();
        for contour in &self.contours {
            let points = Vec::from_iter(contour.iter().map(|point| [point[axis], point[1 - axis]]));
            let ends = points.iter().cycle().skip(1);
            let steps = points
                .iter()
                .zip(ends)
                .filter(|(from, to)| from[1] != to[1]);
            let mut steps = Vec::from_iter(steps.map(|(from, to)| (to[1] > from[1], [*from, *to])));
            // Start at a turn, so that no slope is cut in two.
            let turn = steps.iter().position(|step| step.0 != steps[0].0);
            steps.rotate_left(turn.unwrap_or(0));
            let first = slopes.len();
            for run in steps.chunk_by(|a, b| a.0 == b.0) {
                let (rises, mut points) =
                    (run[0].0, Vec::from_iter(run.iter().flat_map(|step| step.1)));
                if !rises {
                    points.reverse();
                }
                slopes.push(Slope {
                    points,
                    rises,
                    next: slopes.len() + 1,
                });
            }
            if let Some(last) = slopes[first..].last_mut() {
                last.next = first;
            }
        }
        slopes
    }

    /// Follows the Bézier curve from the last point, in short straight steps.
    fn curve(&mut self, controls: &[[f32; 2]]) {
        let Some(contour) = self.contours.last_mut() else {
            return;
        };
        let controls = controls.iter().map(|point| point.map(f64::from));
        let controls = Vec::from_iter(contour.last().copied().into_iter().chain(controls));
        let steps = if controls.len() > 2 {
            STEPS_PER_CURVE
        } else {
            1
        };
        for step in 1..=steps {
            let (share, mut points) = (f64::from(step) / f64::from(steps), controls.clone());
            while points.len() > 1 {
                let between =
                    |ends: &[Point]| [0, 1].map(|i| ends[0][i] + (ends[1][i] - ends[0][i]) * share);
                points = points.windows(2).map(between).collect();
            }
            contour.extend(points);
        }
    }
}

impl Slope {
    fn bottom(&self) -> f64 {
        self.points[0][1]
    }

    fn top(&self) -> f64 {
        self.points[self.points.len() - 1][1]
    }

    /// The scan lines that it crosses or touches.
    fn lines(&self) -> std::ops::RangeInclusive<i64> {
        (self.bottom() - 0.5).ceil() as i64..=(self.top() - 0.5).floor() as i64
    }

    /// Where it crosses a level between its bottom and its top.
    fn at(&self, level: f64) -> f64 {
        let above = self
            .points
            .partition_point(|point| point[1] < level)
            .clamp(1, self.points.len() - 1);
        let ([x0, y0], [x1, y1]) = (self.points[above - 1], self.points[above]);
        x0 + (x1 - x0) * (level - y0) / (y1 - y0)
    }
}

impl OutlinePen for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.contours.push(vec![[x.into(), y.into()]]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.curve(&[[x, y]]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.curve(&[[x1, y1], [x, y]]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.curve(&[[x1, y1], [x2, y2], [x, y]]);
    }

    fn close(&mut self) {}
}
