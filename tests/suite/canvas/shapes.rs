//! `fill_shape`, and the outlines of the shapes that it takes, against embedded-graphics.

use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::primitives::*;

use super::*;

#[derive(Clone, Copy, Debug)]
enum Form {
    Rectangle(Rectangle),
    Rounded(RoundedRectangle),
    Circle(Circle),
    Ellipse(Ellipse),
    Triangle(Triangle),
}

macro_rules! with_shape {
    ($form:expr, $shape:ident => $action:expr) => {
        match $form {
            Form::Rectangle($shape) => $action,
            Form::Rounded($shape) => $action,
            Form::Circle($shape) => $action,
            Form::Ellipse($shape) => $action,
            Form::Triangle($shape) => $action,
        }
    };
}

#[derive(Debug)]
pub(super) struct Painted {
    form: Form,
    is_filled: bool,
    color: BinaryColor,
}

fn random_size(rng: &mut Rng, most: u32) -> Size {
    Size::new(rng.u32(..most), rng.u32(..most))
}

/// Its corners may differ, overlap each other, and be larger than it is.
fn random_rounded(rng: &mut Rng, area: Rectangle) -> RoundedRectangle {
    let most = [3, 8, 25, 70][rng.usize(..4)];
    let mut corners = CornerRadii::new(random_size(rng, most));
    if rng.u8(..4) > 0 {
        let mut any = || {
            if rng.u8(..4) > 0 {
                random_size(rng, most)
            } else {
                Size::zero()
            }
        };
        (corners.top_left, corners.top_right) = (any(), any());
        (corners.bottom_left, corners.bottom_right) = (any(), any());
    }
    RoundedRectangle::new(area, corners)
}

impl Scene for Painted {
    fn random(rng: &mut Rng, size: Size) -> Self {
        let centre = Point::new(
            rng.i32(-5..size.width as i32 + 5),
            rng.i32(-5..size.height as i32 + 5),
        );
        let most = [4, 10, 40, 150][rng.usize(..4)];
        let area = Rectangle::with_center(centre, random_size(rng, most));
        let form = match rng.u8(..8) {
            0 => Form::Rectangle(area),
            1 => Form::Circle(Circle::with_center(centre, area.size.width)),
            2 => Form::Ellipse(Ellipse::new(area.top_left, area.size)),
            3..6 => Form::Rounded(random_rounded(rng, area)),
            _ => Form::Triangle(Triangle {
                vertices: [(); 3].map(|()| area.top_left + random_size(rng, most)),
            }),
        };
        let (is_filled, color) = (rng.bool(), rng.bool().into());
        Self {
            form,
            is_filled,
            color,
        }
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        with_shape!(&self.form, shape => match self.is_filled {
            true => canvas.fill_shape(shape, self.color),
            false => canvas.draw_outline(shape, self.color),
        });
    }

    fn expect(&self, picture: &mut Glass) {
        let style = match self.is_filled {
            true => PrimitiveStyle::with_fill(self.color),
            false => PrimitiveStyle::with_stroke(self.color, 1),
        };
        let Ok(()) = with_shape!(&self.form, shape => shape.draw_styled(&style, picture));
    }
}

fn fill_and_outline(form: Form) -> [Painted; 2] {
    [true, false].map(|is_filled| Painted {
        form,
        is_filled,
        color: On,
    })
}

/// Compares only `area`, which is quicker.
#[track_caller]
fn assert_is_exact_within(form: Form, size: Size) {
    for scene in fill_and_outline(form) {
        let mut expected = Glass::blank(size.width as usize, size.height as usize);
        let (mut frame, mut glass): (Frame, _) = (Frame::new(), expected.clone());
        scene.expect(&mut expected);
        scene.draw(&mut frame);
        glass
            .draw_iter(frame.window(&glass.bounding_box()).pixels())
            .unwrap();
        assert_eq!(glass, expected, "{scene:?}");
    }
}

#[test]
fn shapes_are_exact_in_every_view_and_frame() {
    check_on_each_layout::<Painted>();
}

#[test]
fn random_shapes_are_exact() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..1_500 {
        assert_is_exact_within(Painted::random(rng, blank().size()).form, blank().size());
    }
}

#[test]
fn every_small_ellipse_and_triangle_is_exact() {
    for Point { x, y } in rectangle(0, 0, 24, 42).points() {
        let size = Size::new(x as u32, y as u32);
        let ellipse = Ellipse::new(Point::new(1, 1), size);
        assert_is_exact_within(Form::Ellipse(ellipse), size + Size::new(2, 2));
    }
    let grid = || rectangle(1, 1, 7, 7).points();
    for (a, b) in grid().flat_map(|a| grid().map(move |b| (a, b))) {
        for c in [Point::new(1, 1), Point::new(3, 4), Point::new(7, 2)] {
            assert_is_exact_within(Form::Triangle(Triangle::new(a, b, c)), Size::new(9, 9));
        }
    }
}

#[test]
fn small_rounded_rectangles_with_any_corners_are_exact() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..15_000 {
        let most = [5, 12, 24][rng.usize(..3)];
        let area = Rectangle::new(Point::new(1, 1), random_size(rng, most));
        let shape = Form::Rounded(random_rounded(rng, area));
        assert_is_exact_within(shape, area.size + Size::new(2, 2));
    }
}

#[test]
fn large_triangles_are_exact() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..40 {
        let mut vertices = [(); 3].map(|()| Point::new(rng.i32(-90..220), rng.i32(-90..150)));
        vertices[rng.usize(..3)] = Point::new(rng.i32(0..128), rng.i32(0..64));
        assert_is_exact_within(Form::Triangle(Triangle { vertices }), blank().size());
    }
}

/// embedded-graphics overflows on all of these.
#[test]
fn huge_shapes_cover_what_they_should() {
    let filled = |form| drawn(|frame| fill_and_outline(form)[0].draw(frame));
    for half in [400, 70_000, i32::MAX / 2] {
        // Each has the screen just below the middle of its top edge.
        let area = rectangle(64 - half, 20, 2 * half as u32, 3 * half as u32);
        let rounded = RoundedRectangle::with_equal_corners(area, area.size / 4);
        assert_eq!(
            filled(Form::Rounded(rounded)),
            Glass::from_fn(128, 64, |_, y| y >= 20)
        );

        let ellipse = filled(Form::Ellipse(Ellipse::new(area.top_left, area.size)));
        assert!(!ellipse.is_lit(64, 19) && ellipse.is_lit(64, 20) && ellipse.is_lit(0, 40));

        let (tip, foot) = (Point::new(64, 20), |x| Point::new(64 + x, 20 + half));
        let roof = Glass::from_fn(128, 64, |x, y| y >= 20 + x.abs_diff(64));
        assert_eq!(
            filled(Form::Triangle(Triangle::new(foot(half), tip, foot(-half)))),
            roof
        );
    }
}

#[test]
fn extreme_shapes_stay_within_their_bounds() {
    let rng = &mut Rng::with_seed(4);
    let starts = [
        i32::MIN,
        i32::MIN + 1,
        -70_000,
        -1,
        30,
        70_000,
        i32::MAX - 1,
        i32::MAX,
    ];
    let lengths = [0, 1, 2, 20, 65_536, 1 << 31, (1 << 31) + 40, u32::MAX];
    for _ in 0..300 {
        let vertices = [(); 3].map(|()| Point::from([(); 2].map(|()| starts[rng.usize(..8)])));
        let [size, top_left, top_right, bottom_right, bottom_left] =
            [(); 5].map(|()| Size::from([(); 2].map(|()| lengths[rng.usize(..8)])));
        let corners = CornerRadii {
            top_left,
            top_right,
            bottom_right,
            bottom_left,
        };
        let (corner, least) = (
            vertices[0],
            vertices.into_iter().reduce(Point::component_min),
        );
        for (form, top_left) in [
            (
                Form::Rounded(RoundedRectangle::new(Rectangle::new(corner, size), corners)),
                corner,
            ),
            (Form::Ellipse(Ellipse::new(corner, size)), corner),
            (Form::Circle(Circle::new(corner, size.width)), corner),
            (Form::Triangle(Triangle { vertices }), least.unwrap()),
        ] {
            let mut frame: Frame = Frame::new();
            fill_and_outline(form)
                .iter()
                .for_each(|scene| scene.draw(&mut frame));
            let is_before = |at: Point| at.x < top_left.x || at.y < top_left.y;
            let mut lit = frame.pixels().filter(|pixel| pixel.1 == On);
            assert!(!lit.any(|pixel| is_before(pixel.0)), "{form:?}");
        }
    }
}
