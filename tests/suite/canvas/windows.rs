//! A window must act like a picture of its own, laid over its parent.

use embedded_graphics::mono_font::{MonoTextStyle, ascii};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Alignment, DecorationColor, Text};
use ks0108::Bitmap;
use ks0108::font::{FONT_6X10, FontStyle};

use super::images::Transparent;
use super::outlines::Outlined;
use super::shapes::Painted;
use super::*;

/// Any kind of drawing, perhaps in windows within windows.
pub(super) enum Anything {
    Stroke(Stroke),
    Outline(Outlined),
    Shape(Painted),
    Sprite(Transparent),
    Text(Point, Option<BinaryColor>, Alignment),
    IfVisible(Circle),
    Window(Rectangle, Vec<Anything>),
}

const WORDS: &str = "Reflow 245 C\nCool";

impl Scene for Anything {
    fn random(rng: &mut Rng, size: Size) -> Self {
        let at = Point::new(
            rng.i32(-15..=size.width as i32),
            rng.i32(-15..=size.height as i32),
        );
        match rng.u8(..13) {
            0..3 => Self::Stroke(Stroke::random(rng, size)),
            3 => Self::Outline(Outlined::random(rng, size)),
            4 => {
                let alignment = [Alignment::Left, Alignment::Center][rng.usize(..2)];
                Self::Text(at, rng.bool().then_some(Off), alignment)
            }
            5 => Self::IfVisible(Circle::new(at, rng.u32(..30))),
            6 | 7 => Self::Shape(Painted::random(rng, size)),
            8 => Self::Sprite(Transparent::random(rng, size)),
            _ => {
                let size = Size::new(rng.u32(..size.width + 9), rng.u32(..size.height + 9));
                let inside = (0..rng.u8(1..4)).map(|_| Self::random(rng, size));
                Self::Window(Rectangle::new(at - size / 4, size), inside.collect())
            }
        }
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        match self {
            Self::Stroke(stroke) => stroke.draw(canvas),
            Self::Outline(outline) => outline.draw(canvas),
            Self::Shape(shape) => shape.draw(canvas),
            Self::Sprite(sprite) => sprite.draw(canvas),
            Self::Text(at, background, alignment) => {
                let mut style = FontStyle::new(&FONT_6X10, On);
                (style.background_color, style.underline_color) =
                    (*background, underline(*alignment));
                canvas.draw_text(&Text::with_alignment(WORDS, *at, style, *alignment));
            }
            Self::IfVisible(disc) => _ = canvas.draw_if_visible(&disc.into_styled(FILL)),
            Self::Window(area, inside) => {
                let mut window = canvas.window(area);
                assert_eq!((window.size(), window.xor().size()), (area.size, area.size));
                inside.iter().for_each(|scene| scene.draw(&mut window));
            }
        }
    }

    fn expect(&self, picture: &mut Glass) {
        match self {
            Self::Stroke(stroke) => stroke.expect(picture),
            Self::Outline(outline) => outline.expect(picture),
            Self::Shape(shape) => shape.expect(picture),
            Self::Sprite(sprite) => sprite.expect(picture),
            Self::Text(at, background, alignment) => {
                let mut style = MonoTextStyle::new(&ascii::FONT_6X10, On);
                (style.background_color, style.underline_color) =
                    (*background, underline(*alignment));
                let Ok(_) = Text::with_alignment(WORDS, *at, style, *alignment).draw(picture);
            }
            Self::IfVisible(disc) => disc.into_styled(FILL).draw(picture).unwrap(),
            Self::Window(area, inside) => {
                let (Point { x: left, y: top }, Size { width, height }) =
                    (area.top_left, area.size);
                let mut part = Glass::from_fn(width as usize, height as usize, |x, y| {
                    picture.is_lit((left + x as i32) as usize, (top + y as i32) as usize)
                });
                inside.iter().for_each(|scene| scene.expect(&mut part));
                paint(&part, &mut picture.translated(area.top_left));
            }
        }
    }
}

const FILL: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(On);

fn underline(alignment: Alignment) -> DecorationColor<BinaryColor> {
    match alignment {
        Alignment::Left => DecorationColor::None,
        _ => DecorationColor::TextColor,
    }
}

#[test]
fn nested_windows_clip_and_move_all_drawing_in_every_view_and_frame() {
    check_on_each_layout::<Anything>();
}

#[test]
fn random_windows_match_pictures_of_their_own() {
    let rng = &mut Rng::with_seed(1);
    let background = noise(blank().size(), 1);
    for _ in 0..600 {
        let (scene, mut expected) = (Anything::random(rng, blank().size()), background.clone());
        scene.expect(&mut expected);
        let draw = |frame: &mut Frame| {
            paint(&background, frame);
            scene.draw(frame);
        };
        assert_eq!(drawn(draw), expected);
    }
}

#[test]
fn a_window_reads_back_only_what_it_shows() {
    let mut frame: Frame = Frame::new();
    Pixel(Point::new(0, 61), On).draw(&mut frame).unwrap();
    let window = frame.window(&rectangle(-2, 60, 4, 9));
    let points = rectangle(2, 0, 2, 4).points();
    assert!(
        window
            .pixels()
            .eq(points.map(|at| Pixel(at, (at == Point::new(2, 1)).into())))
    );
    assert_eq!(
        [1, 2, 4].map(|x| window.pixel(Point::new(x, 1))),
        [None, Some(On), None]
    );
    let is_visible = |x, y| window.is_visible(&rectangle(x, y, 1, 1));
    assert!(is_visible(3, 3) && !is_visible(4, 3) && !is_visible(3, 4) && !is_visible(1, 0));
    assert_eq!(frame.window(&rectangle(5, 5, 0, 9)).pixels().count(), 0);
}

#[test]
fn a_window_may_begin_far_outside_the_picture() {
    fn scene(canvas: &mut impl Canvas, at: Point) {
        let dots = Bitmap::from_pages(&[0x55, 0xAA], Size::new(2, 8)).unwrap();
        canvas.draw_text(&Text::new(
            "far",
            at + Point::new(3, 9),
            FontStyle::new(&FONT_6X10, On),
        ));
        canvas.blit(&dots, at + Point::new(30, 3));
        canvas.draw_outline(&Circle::new(at + Point::new(40, 3), 15), On);
        canvas.draw_outline(
            &Line::new(at + Point::new(99, 50), at - Point::new(9_000, 999)),
            On,
        );
        canvas
            .fill_contiguous(&Rectangle::new(at, Size::new(2, 2)), [On, Off, Off, On])
            .unwrap();
        Pixel(at + Point::new(70, 9), On).draw(canvas).unwrap();
    }
    let expected = drawn(|frame| scene(frame, Point::zero()));
    for distance in [300, 40_000, i32::MAX - 200] {
        let area = rectangle(-distance, -distance, u32::MAX, u32::MAX);
        let at = Point::new_equal(distance);
        assert_eq!(drawn(|frame| scene(&mut frame.window(&area), at)), expected);
    }

    // Sums of coordinates that wrap round must not come back onto the screen.
    let farthest = rectangle(i32::MIN, i32::MIN, u32::MAX, u32::MAX);
    let beyond = |frame: &mut Frame| {
        let mut window = frame.window(&farthest);
        Pixel(farthest.top_left, On).draw(&mut window).unwrap();
        window.fill_solid(&farthest, On).unwrap();
        window.window(&farthest).clear(On).unwrap();
    };
    assert_eq!(drawn(beyond), blank());
}

#[test]
fn nested_windows_show_their_visible_part_however_far_away_they_begin() {
    let outer = rectangle(i32::MIN + 9, i32::MIN + 9, u32::MAX, u32::MAX);
    let inner = rectangle(-20, -20, (1 << 31) + 41, (1 << 31) + 21);
    let cleared = drawn(|frame| frame.window(&outer).window(&inner).clear(On).unwrap());
    assert_eq!(cleared, Glass::from_fn(128, 64, |x, y| x < 30 && y < 10));
}

#[test]
fn a_panic_in_a_window_leaves_the_frame_unclipped() {
    let lit = drawn(|frame| {
        let pixels = std::iter::from_fn(|| -> Option<Pixel<_>> { panic!("the user's own") });
        let draw = || frame.window(&rectangle(0, 0, 1, 1)).draw_iter(pixels);
        assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(draw)).is_err());
        frame.clear(On).unwrap();
    });
    assert_eq!(lit, Glass::from_fn(128, 64, |_, _| true));
}
