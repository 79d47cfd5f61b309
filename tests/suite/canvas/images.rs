//! A `Bitmap` as one of embedded-graphics' images.

use embedded_graphics::image::{Image, ImageDrawable};
use ks0108::Bitmap;

use super::*;

#[test]
fn an_image_of_a_bitmap_and_of_its_parts_draws_on_any_target() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..2_000 {
        let stroke = Stroke::random(rng, blank().size());
        let Stroke::Blit { area, bytes, order } = &stroke else {
            continue;
        };
        let from = match order {
            ByteOrder::Pages => Bitmap::from_pages,
            ByteOrder::Rows => Bitmap::from_rows,
            ByteOrder::Xbm => Bitmap::from_xbm,
        };
        let bitmap = from(bytes, area.size).unwrap();
        let background = noise(blank().size(), 1);
        let [mut expected, mut whole, mut part] = [(); 3].map(|()| background.clone());
        stroke.expect(&mut expected);
        Image::new(&bitmap, area.top_left).draw(&mut whole).unwrap();
        assert_eq!(whole, expected);

        let cut = rectangle(rng.i32(0..9), rng.i32(0..9), rng.u32(..30), rng.u32(..30));
        let shown = cut.translate(area.top_left);
        Image::new(&bitmap.sub_image(&cut), shown.top_left)
            .draw(&mut part)
            .unwrap();
        let source = |x, y| match shown.contains(Point::new(x as i32, y as i32)) {
            true => expected.is_lit(x, y),
            false => background.is_lit(x, y),
        };
        assert_eq!(part, Glass::from_fn(128, 64, source));
    }
}

#[test]
fn a_part_that_leaves_the_bitmap_draws_nothing() {
    const LIT: Bitmap = ks0108::in_flash!(Bitmap::from_pages(&[0xFF; 4], Size::new(4, 8)).unwrap());
    let part = |area| drawn(|frame| LIT.draw_sub_image(frame, &area).unwrap());
    assert_eq!(
        part(rectangle(3, 7, 1, 1)),
        Glass::from_fn(128, 64, |x, y| x + y == 0)
    );
    for area in [
        rectangle(-1, 0, 2, 2),
        rectangle(3, 0, 2, 2),
        rectangle(0, 7, 1, u32::MAX),
    ] {
        assert_eq!(part(area), blank());
    }
}

/// A bitmap, of which only the set bits are painted.
pub(super) struct Transparent {
    shape: Glass,
    at: Point,
    color: BinaryColor,
    is_in_pages: bool,
}

impl Scene for Transparent {
    fn random(rng: &mut Rng, size: Size) -> Self {
        Self {
            shape: noise(Size::new(rng.u32(1..150), rng.u32(1..20)), rng.u64(..)),
            at: Point::new(
                rng.i32(-40..=size.width as i32),
                rng.i32(-12..=size.height as i32),
            ),
            color: rng.bool().into(),
            is_in_pages: rng.bool(),
        }
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        let (width, height) = (self.shape.width(), self.shape.height());
        let mut bytes = vec![0; width.next_multiple_of(8) * height.next_multiple_of(8) / 8];
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let (index, bit) = match self.is_in_pages {
                true => (y / 8 * width + x, y % 8),
                false => (y * width.div_ceil(8) + x / 8, x % 8),
            };
            bytes[index] |= u8::from(self.shape.is_lit(x, y)) << bit;
        }
        let from = if self.is_in_pages {
            Bitmap::from_pages
        } else {
            Bitmap::from_xbm
        };
        canvas.blit_transparent(
            &from(&bytes, self.shape.size()).unwrap(),
            self.at,
            self.color,
        );
    }

    fn expect(&self, picture: &mut Glass) {
        let points = self.shape.bounding_box().points();
        let set = points.filter(|at| self.shape.is_lit(at.x as usize, at.y as usize));
        picture
            .draw_iter(set.map(|at| Pixel(self.at + at, self.color)))
            .unwrap();
    }
}

#[test]
fn a_transparent_blit_leaves_the_clear_bits_alone_in_every_view_and_frame() {
    check_on_each_layout::<Transparent>();
}
