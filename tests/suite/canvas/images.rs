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
