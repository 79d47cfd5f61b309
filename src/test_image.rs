//! A picture on which wiring mistakes are obvious.

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle, Triangle};
use embedded_graphics::text::{Baseline, Text};

/// A picture for bringing up any wiring. It fills its target; when all is well it has
///
/// - one unbroken border, with a solid corner at the top left (else: mirrored or rotated);
/// - `chip 1`, `chip 2`, … in reading order, over one straight slope (else: swapped select lines);
/// - even saw teeth, whose eight steps each use another data line (else: swapped data lines).
///
/// ```
/// use embedded_graphics::prelude::*;
/// # let bus = ks0108::sim::Module::wg12864a().gpio_bus();
/// # let mut display = ks0108::Ks0108::new(bus, ks0108::Panel::WG12864A);
///
/// display.flush_with(|frame| ks0108::TestImage.draw(frame))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TestImage;

impl Drawable for TestImage {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let bounds = target.bounding_box();
        let Size { width, height } = bounds.size.component_min(Size::new_equal(256));
        let target = &mut target.translated(bounds.top_left);
        let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
        let fill = PrimitiveStyle::with_fill(BinaryColor::On);
        let font = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);

        target.clear(BinaryColor::Off)?;
        Rectangle::new(Point::zero(), Size::new(width, height))
            .into_styled(pen)
            .draw(target)?;
        Triangle::new(Point::zero(), Point::new(12, 0), Point::new(0, 12))
            .into_styled(fill)
            .draw(target)?;

        let (width, height) = (width as i32, height as i32);
        // On a short glass, the three parts move up to fit 32 rows.
        let (label_y, slope_y, teeth_y) = match height {
            ..64 => (3, (19, 14), 22),
            _ => (8, (44, 22), 48),
        };
        let mut labels = ["chip 1", "chip 2", "chip 3", "chip 4"].into_iter();
        for top in (0..height).step_by(64) {
            for (left, label) in (0..width).step_by(64).zip(&mut labels) {
                Text::with_baseline(
                    label,
                    Point::new(left + 10, top + label_y),
                    font,
                    Baseline::Top,
                )
                .draw(target)?;
            }
            Line::new(
                Point::new(0, top + slope_y.0),
                Point::new(width - 1, top + slope_y.1),
            )
            .into_styled(pen)
            .draw(target)?;
            target.draw_iter(
                (0..width).map(|x| Pixel(Point::new(x, top + teeth_y + x % 8), BinaryColor::On)),
            )?;
        }
        Ok(())
    }
}
