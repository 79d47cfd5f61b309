//! `draw_outline` against embedded-graphics' stroke and, where that overflows, against geometry.

use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::primitives::*;

use super::*;

pub(super) enum Figure {
    Line(Line),
    Rectangle(Rectangle),
    Circle(Circle),
    Polyline(Vec<Point>, Point),
}

pub(super) struct Outlined(Figure, BinaryColor);

impl Scene for Outlined {
    fn random(rng: &mut Rng, size: Size) -> Self {
        let margin = [3, 3, 40, 1_500][rng.usize(..4)];
        let mut around = |len: u32| rng.i32(-margin..len as i32 + margin);
        let points = [(); 6].map(|()| Point::new(around(size.width), around(size.height)));
        let most = [4, 9, 70, 300][rng.usize(..4)];
        let (width, height) = (rng.u32(..most), rng.u32(..most));
        let near = points[0] + Size::new(width, height) - Size::new_equal(most / 2);
        let figure = match rng.u8(..5) {
            0 => Figure::Line(Line::new(points[0], points[1])),
            1 => Figure::Line(Line::new(points[0], near)),
            2 => Figure::Rectangle(Rectangle::with_center(points[0], Size::new(width, height))),
            3 => Figure::Circle(Circle::with_center(points[0], width)),
            _ => Figure::Polyline(points[..rng.usize(..=6)].to_vec(), near - points[0]),
        };
        Self(figure, rng.bool().into())
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        match &self.0 {
            Figure::Line(line) => canvas.draw_outline(line, self.1),
            Figure::Rectangle(rectangle) => canvas.draw_outline(rectangle, self.1),
            Figure::Circle(circle) => canvas.draw_outline(circle, self.1),
            Figure::Polyline(points, by) => {
                canvas.draw_outline(&Polyline::new(points).translate(*by), self.1);
            }
        }
    }

    fn expect(&self, picture: &mut Glass) {
        let pen = PrimitiveStyle::with_stroke(self.1, 1);
        let Ok(()) = match &self.0 {
            Figure::Line(line) => line.draw_styled(&pen, picture),
            Figure::Rectangle(rectangle) => rectangle.draw_styled(&pen, picture),
            Figure::Circle(circle) => circle.draw_styled(&pen, picture),
            Figure::Polyline(points, by) => Polyline::new(points)
                .translate(*by)
                .draw_styled(&pen, picture),
        };
    }
}

#[track_caller]
fn assert_is_the_stroke(figure: Figure) {
    let (scene, mut expected) = (Outlined(figure, On), blank());
    scene.expect(&mut expected);
    assert_eq!(drawn(|frame| scene.draw(frame)), expected);
}

#[test]
fn outlines_are_the_stroke_in_every_view_and_frame() {
    check_on_each_layout::<Outlined>();
}

#[test]
fn every_small_shape_is_the_stroke() {
    let middle = Point::new(62, 30);
    for offset in rectangle(-9, -9, 19, 19).points() {
        assert_is_the_stroke(Figure::Line(Line::new(middle, middle + offset)));
    }
    for size in rectangle(0, 0, 5, 5).points() {
        assert_is_the_stroke(Figure::Rectangle(rectangle(
            62,
            6,
            size.x as u32,
            size.y as u32,
        )));
    }
    for diameter in 0..140 {
        assert_is_the_stroke(Figure::Circle(Circle::with_center(middle, diameter)));
    }
}

#[test]
fn random_shapes_are_the_stroke() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..1_000 {
        assert_is_the_stroke(Outlined::random(rng, blank().size()).0);
    }
}

/// A line through the screen, whose ends are up to `reach` away. Simple slopes have ties.
fn crossing_line(rng: &mut Rng, reach: i32) -> Line {
    let middle = Point::new(rng.i32(0..128), rng.i32(0..64));
    let half = match rng.bool() {
        true => Point::new(rng.i32(-reach..=reach), rng.i32(-reach..=reach)),
        false => Point::new(rng.i32(-4..=4), rng.i32(-4..=4)) * rng.i32(0..=reach / 4),
    };
    let ends = [middle - half, middle, middle + half];
    let start = rng.usize(..3);
    Line::new(ends[start], ends[(start + rng.usize(1..3)) % 3])
}

#[test]
fn far_lines_and_large_circles_are_the_stroke() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        assert_is_the_stroke(Figure::Line(crossing_line(rng, 5_000)));
    }
    for _ in 0..6 {
        assert_is_the_stroke(Figure::Circle(crossing_circle(rng, 1_500)));
    }
}

/// The pixel across the line is the nearest to it, and on a tie the one towards the start.
fn is_on_line(line: Line, x: usize, y: usize) -> bool {
    let axis = |start: i32, end: i32, at: usize| {
        let (len, offset) = (
            i128::from(end) - i128::from(start),
            at as i128 - i128::from(start),
        );
        (len.abs(), if len < 0 { -offset } else { offset })
    };
    let (x, y) = (
        axis(line.start.x, line.end.x, x),
        axis(line.start.y, line.end.y, y),
    );
    let ((steps, step), (rise, across)) = if y.0 >= x.0 { (y, x) } else { (x, y) };
    let twice_error = 2 * (step * rise - across * steps);
    (0..=steps).contains(&step)
        && if steps == 0 {
            across == 0
        } else {
            -steps < twice_error && twice_error <= steps
        }
}

#[test]
fn huge_lines_are_exact() {
    let rng = &mut Rng::with_seed(3);
    let ends = [i32::MIN, i32::MIN + 1, -1, 0, 40, i32::MAX];
    let corners = || {
        ends.into_iter()
            .flat_map(|x| ends.map(|y| Point::new(x, y)))
    };
    let extreme = corners().flat_map(|start| corners().map(move |end| Line::new(start, end)));
    let random = (0..400).map(|i| crossing_line(rng, [30, 70_000, i32::MAX - 200][i % 3]));
    let mut lit = 0;
    for line in extreme.step_by(5).chain(random) {
        let expected = Glass::from_fn(128, 64, |x, y| is_on_line(line, x, y));
        assert_eq!(
            drawn(|frame| frame.draw_outline(&line, On)),
            expected,
            "{line:?}"
        );
        lit += usize::from(expected != blank());
    }
    assert!(lit > 400);
}

/// A circle whose edge passes through the middle of the screen.
fn crossing_circle(rng: &mut Rng, most: u32) -> Circle {
    let (diameter, angle) = (rng.u32(most / 2..most), rng.f64() * std::f64::consts::TAU);
    let corner =
        |middle: f64, part: f64| (middle - f64::from(diameter) / 2.0 * (1.0 + part)) as i32;
    Circle::new(
        Point::new(corner(64.0, angle.cos()), corner(32.0, angle.sin())),
        diameter,
    )
}

#[test]
fn huge_circles_are_exact() {
    let rng = &mut Rng::with_seed(4);
    let widest = Circle::new(Point::new(i32::MIN, 20), u32::MAX);
    let random = (0..60).map(|i| crossing_circle(rng, [300, 100_000, i32::MAX as u32][i % 3]));
    for circle in random.chain([widest]) {
        let diameter = i128::from(circle.diameter);
        let from_centre =
            |at: usize, start: i32| 2 * (at as i128 - i128::from(start)) + 1 - diameter;
        let expected = Glass::from_fn(128, 64, |x, y| {
            let (x, y) = (
                from_centre(x, circle.top_left.x),
                from_centre(y, circle.top_left.y),
            );
            ((diameter - 2).pow(2)..diameter.pow(2)).contains(&(x * x + y * y))
        });
        assert_ne!(expected, blank());
        assert_eq!(
            drawn(|frame| frame.draw_outline(&circle, On)),
            expected,
            "{circle:?}"
        );
    }
}

#[test]
fn a_huge_rectangle_shows_only_the_edges_that_are_on_the_screen() {
    let spans = [
        (i32::MIN, 1 << 31 | 9),
        (i32::MIN, u32::MAX),
        (5, u32::MAX),
        (i32::MAX, u32::MAX),
        (7, 0),
    ];
    for (xs, ys) in spans.into_iter().flat_map(|xs| spans.map(|ys| (xs, ys))) {
        let offset = |(start, _): (i32, u32), at: usize| at as i64 - i64::from(start);
        let covers = |span: (i32, u32), at| (0..span.1.into()).contains(&offset(span, at));
        let is_edge = |span: (i32, u32), at| [0, i64::from(span.1) - 1].contains(&offset(span, at));
        let expected = Glass::from_fn(128, 64, |x, y| {
            covers(xs, x) && covers(ys, y) && (is_edge(xs, x) || is_edge(ys, y))
        });
        let area = rectangle(xs.0, ys.0, xs.1, ys.1);
        assert_eq!(
            drawn(|frame| frame.draw_outline(&area, On)),
            expected,
            "{area:?}"
        );
    }
}
