use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::sim::Glass;
use ks0108::*;

use crate::support::drawing::*;
use crate::support::*;

use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU1};

type Oracle =
    Framebuffer<BinaryColor, RawU1, LittleEndian, 128, 64, { buffer_size::<BinaryColor>(128, 64) }>;

fn picture_of(oracle: &Oracle) -> Glass {
    Glass::from_fn(128, 64, |x, y| {
        oracle.pixel(Point::new(x as i32, y as i32)) == Some(On)
    })
}

/// Draws the same on the driver and on embedded-graphics' framebuffer, over noise.
macro_rules! assert_matches_oracle {
    (|$target:ident| $draw:expr) => {{
        let (module, mut display) = ready();
        let mut oracle = Oracle::new();
        let background = noise(display.size(), 1);
        paint(&background, &mut display);
        paint(&background, &mut oracle);
        display.flush().unwrap();
        let $target = &mut display;
        $draw.unwrap();
        let $target = &mut oracle;
        $draw.unwrap();
        display.flush().unwrap();
        assert_ne!(picture_of(&oracle), background, "the test draws nothing");
        assert_shows(&module, &picture_of(&oracle));
    }};
}

#[test]
fn random_shapes_and_flushes_match_the_framebuffer_of_embedded_graphics() {
    for seed in 0..30 {
        let mut rng = Rng::with_seed(seed);
        let (module, mut display) = ready();
        let mut oracle = Oracle::new();
        for _ in 0..15 {
            for _ in 0..rng.usize(..5) {
                let shape = Shape::random(&mut rng, display.size());
                shape.draw(&mut display);
                shape.draw(&mut oracle);
            }
            display.flush().unwrap();
            assert_shows(&module, &picture_of(&oracle));
        }
    }
}

#[test]
fn partial_updates_land_under_every_rotation_and_mirror_on_every_panel() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut rng = Rng::with_seed(N as u64);
        for (rotation, mirrored) in ROTATIONS.into_iter().flat_map(|r| [(r, false), (r, true)]) {
            let mut display = Ks0108::new(module.gpio_bus(), panel);
            display.set_rotation(rotation);
            display.set_mirrored(mirrored);
            let size = display.size();
            let mut oracle = Glass::blank(size.width as usize, size.height as usize);
            for _ in 0..12 {
                let stroke = Stroke::random(&mut rng, size);
                stroke.draw(&mut display);
                stroke.expect(&mut oracle);
                display.flush().unwrap();
                assert_shows(&module, &oriented(&oracle, rotation, mirrored));
            }
            for point in size_with_margin(size).points() {
                let inside = oracle.bounding_box().contains(point);
                let expected =
                    inside.then(|| oracle.is_lit(point.x as usize, point.y as usize).into());
                assert_eq!(display.pixel(point), expected);
            }
        }
    }
    for_each_panel!(check);
}

fn size_with_margin(size: Size) -> embedded_graphics::primitives::Rectangle {
    rectangle(-1, -1, size.width + 2, size.height + 2)
}

#[test]
fn a_quarter_turn_puts_the_origin_at_the_top_right() {
    let (module, mut display) = ready();
    display.set_rotation(Rotation::Deg90);
    assert_eq!(display.size(), Size::new(64, 128));
    Pixel(Point::new(2, 0), On).draw(&mut display).unwrap();
    display.flush().unwrap();
    assert_shows(&module, &Glass::from_fn(128, 64, |x, y| (x, y) == (127, 2)));
}

#[test]
fn overlapping_drawing_within_one_byte_keeps_earlier_pixels() {
    let (module, mut display) = ready();
    for shape in [
        Shape::Solid(rectangle(62, 1, 4, 2), On),
        Shape::Pixel(Point::new(63, 5), On),
        Shape::Solid(rectangle(64, 2, 1, 5), On),
        Shape::Pixel(Point::new(63, 1), Off),
    ] {
        shape.draw(&mut display);
        display.flush().unwrap();
    }
    let art = [
        "....", "#.##", "####", "..#.", "..#.", ".##.", "..#.", "....",
    ];
    let lit =
        |x: usize, y: usize| (62..66).contains(&x) && y < 8 && art[y].as_bytes()[x - 62] == b'#';
    assert_shows(&module, &Glass::from_fn(128, 64, lit));
}

#[test]
fn images_hang_over_each_edge_and_cross_the_seam() {
    let mut rng = Rng::with_seed(3);
    let bytes: Vec<u8> = (0..3 * 21).map(|_| rng.u8(..)).collect();
    let raw = ImageRaw::<BinaryColor>::new(&bytes, 21);
    for x in [-13, 0, 50, 63, 64, 120] {
        for y in [-13, 0, 3, 56] {
            let at = Point::new(x, y);
            assert_matches_oracle!(|target| Image::new(&raw, at).draw(target));

            let (module, mut display) = ready();
            let mut expected = blank();
            display.blit(&Bitmap::from_rows(&bytes, raw.size()).unwrap(), at);
            Image::new(&raw, at).draw(&mut expected).unwrap();
            display.flush().unwrap();
            assert_shows(&module, &expected);
        }
    }
}

#[test]
fn extreme_coordinates_and_sizes_are_clipped() {
    let starts = [i32::MIN, -70, -1, 0, 63, 127, 128, 256, 65_536, i32::MAX];
    let lengths = [0, 1, 71, 65_537, i32::MAX as u32, 1 << 31 | 5, u32::MAX];
    let spans = || {
        starts
            .into_iter()
            .flat_map(|start| lengths.map(|length| (start, length)))
    };
    let covers = |(start, length): (i32, u32), at: i32| {
        (0..length.into()).contains(&(i64::from(at) - i64::from(start)))
    };
    let probes = [
        (0, 0),
        (4, 5),
        (62, 62),
        (63, 63),
        (69, 0),
        (70, 1),
        (127, 63),
    ]
    .map(Point::from);
    let dot = Bitmap::from_pages(&[1], Size::new(1, 1)).unwrap();
    for (xs, ys) in spans().flat_map(|xs| spans().map(move |ys| (xs, ys))) {
        let area = rectangle(xs.0, ys.0, xs.1, ys.1);
        let mut frames: [Frame; 3] = Default::default();
        frames[0].fill_solid(&area, On).unwrap();
        frames[1]
            .fill_contiguous(&area, std::iter::repeat(On))
            .unwrap();
        frames[2].invert_rectangle(&area);
        for (frame, probe) in frames
            .iter()
            .flat_map(|frame| probes.map(|probe| (frame, probe)))
        {
            let lit = covers(xs, probe.x) && covers(ys, probe.y);
            assert_eq!(frame.pixel(probe), Some(lit.into()), "{area:?} at {probe}");
        }
        let mut frame: Frame = Frame::new();
        frame.blit(&dot, area.top_left);
        Pixel(area.top_left, On).draw(&mut frame).unwrap();
        assert!(
            probes
                .iter()
                .all(|probe| frame.pixel(*probe) == Some((*probe == area.top_left).into()))
        );
    }
}

#[test]
fn short_and_endless_iterators_fill_row_by_row() {
    for area in [
        rectangle(3, 3, 9, 9),
        rectangle(-4, -3, 140, 9),
        rectangle(120, 60, 11, 11),
    ] {
        assert_matches_oracle!(
            |target| target.fill_contiguous(&area, [On, On, Off].into_iter().cycle())
        );
        let all_but_a_few = (area.size.width * area.size.height - 5) as usize;
        assert_matches_oracle!(
            |target| target.fill_contiguous(&area, std::iter::repeat_n(On, all_but_a_few))
        );
    }
}

#[test]
fn no_colour_beyond_the_area_is_pulled() {
    for area in [
        rectangle(3, 3, 9, 9),
        rectangle(-4, -3, 140, 70),
        rectangle(200, 0, 4, 4),
    ] {
        let mut pulled = 0;
        let colors = std::iter::repeat(On).inspect(|_| pulled += 1);
        Frame::<Tracked>::new()
            .fill_contiguous(&area, colors)
            .unwrap();
        assert!(pulled <= area.size.width * area.size.height);
    }
}

#[test]
fn a_bitmap_needs_all_its_bytes() {
    assert!(Bitmap::from_pages(&[0; 5], Size::new(3, 9)).is_none());
    assert_eq!(
        Bitmap::from_pages(&[0; 6], Size::new(3, 9)).unwrap().size(),
        Size::new(3, 9)
    );
    assert!(Bitmap::from_rows(&[0; 5], Size::new(9, 3)).is_none());
    assert!(Bitmap::from_rows(&[0; 6], Size::new(9, 3)).is_some());
    assert!(Bitmap::from_rows(&[0; 6], Size::new_equal(u32::MAX)).is_none());
    assert!(Bitmap::from_xbm(&[0; 5], Size::new(9, 3)).is_none());
}

#[test]
fn xbm_bytes_have_their_leftmost_pixel_in_bit_0() {
    const FLAG: Bitmap = Bitmap::from_xbm(&[0x0B, 0xFE, 0x81, 0x01], Size::new(10, 2)).unwrap();
    let art = ["##.#.....#", "#......##."];
    let (module, mut display) = ready();
    display.blit(&FLAG, Point::new(60, 7));
    display.flush().unwrap();
    let lit = |x: usize, y: usize| {
        (60..70).contains(&x) && (7..9).contains(&y) && art[y - 7].as_bytes()[x - 60] == b'#'
    };
    assert_shows(&module, &Glass::from_fn(128, 64, lit));
}

#[test]
fn tinybmp_matches_the_oracle() {
    let picture = image::RgbImage::from_fn(70, 30, |x, y| {
        image::Rgb([if (x * y) % 7 < 3 { 255 } else { 0 }; 3])
    });
    let mut file = std::io::Cursor::new(Vec::new());
    picture
        .write_to(&mut file, image::ImageFormat::Bmp)
        .unwrap();
    let bmp = tinybmp::Bmp::<BinaryColor>::from_slice(file.get_ref()).unwrap();
    for at in [Point::new(30, 5), Point::new(-9, 45)] {
        assert_matches_oracle!(|target| Image::new(&bmp, at).draw(target));
    }
}

#[test]
fn u8g2_fonts_match_the_oracle() {
    use u8g2_fonts::types::{FontColor, VerticalPosition};
    let font = u8g2_fonts::FontRenderer::new::<u8g2_fonts::fonts::u8g2_font_10x20_mr>();
    for color in [
        FontColor::Transparent(On),
        FontColor::WithBackground { fg: On, bg: Off },
    ] {
        for at in [Point::new(-6, -5), Point::new(55, 52)] {
            assert_matches_oracle!(|target| font.render(
                "Wg 12864A",
                at,
                VerticalPosition::Top,
                color,
                target
            ));
        }
    }
}

#[test]
fn embedded_text_matches_the_oracle() {
    use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
    let mut style = MonoTextStyle::new(&FONT_6X10, On);
    style.background_color = Some(Off);
    let text = "A paragraph that wraps at its words, and runs off the bottom of the glass as well.";
    let text_box = embedded_text::TextBox::new(text, rectangle(20, 13, 100, 70), style);
    assert_matches_oracle!(|target| text_box.draw(target));
}

#[test]
fn inverting_the_display_shows_the_negative_of_old_and_new_drawing() {
    let (module, mut display) = ready();
    let mut expected = noise(display.size(), 4);
    paint(&expected, &mut display);
    display.flush().unwrap();
    display.set_inverted(true);
    display.flush().unwrap();
    assert_shows(&module, &negative(&expected));

    module.take_strobes();
    display.set_inverted(true);
    let shape = Shape::Solid(rectangle(8, 8, 4, 8), On);
    shape.draw(&mut display);
    shape.draw(&mut expected);
    display.flush().unwrap();
    assert_shows(&module, &negative(&expected));
    assert!(module.take_strobes().len() <= 6);

    display.set_inverted(false);
    display.flush().unwrap();
    assert_shows(&module, &expected);
}
