use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, primitives::*};
use heapless::HistoryBuffer;
use ks0108::Canvas;

/// Add each new reading, from 0 to 255, with `samples.write(reading)`.
pub type Samples = HistoryBuffer<u8, 64>;

pub fn draw(canvas: &mut impl Canvas, samples: &Samples) {
    let mut last = None;
    for (index, sample) in (0..).zip(samples.oldest_ordered()) {
        let point = Point::new(1 + 2 * index, 63 - i32::from(sample / 4));
        canvas.draw_outline(&Line::new(last.unwrap_or(point), point), On);
        last = Some(point);
    }
    canvas.draw_outline(&canvas.bounding_box(), On);
}
