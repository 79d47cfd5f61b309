//! What a `Canvas` does beyond a `DrawTarget`, in every view and on every kind of frame.

mod images;
mod outlines;
mod shapes;
mod short_panels;
mod windows;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use fastrand::Rng;
use ks0108::font::{FONT_5X8, FontStyle};
use ks0108::sim::Glass;
use ks0108::{Buffer, Canvas, Frame, Ks0108, Panel, StartLine};

use crate::support::drawing::*;
use crate::support::*;

/// Something to draw, which also knows what it does to a plain picture.
trait Scene {
    fn random(rng: &mut Rng, size: Size) -> Self;
    fn draw(&self, canvas: &mut impl Canvas);
    fn expect(&self, picture: &mut Glass);
}

/// Draws random scenes over noise in each of the eight views, and looks at the glass.
fn check_every_view_and_frame<T: Scene, const N: usize>(panel: Panel<N>, module: &Lcd) {
    fn check<T: Scene, F: Buffer>(display: &mut Display<F>, module: &Lcd, rng: &mut Rng) {
        for (rotation, mirrored) in ROTATIONS.into_iter().flat_map(|r| [(r, false), (r, true)]) {
            display.set_rotation(rotation);
            display.set_mirrored(mirrored);
            let background = noise(display.size(), rng.u64(..));
            let scenes = [(); 8].map(|()| T::random(rng, display.size()));
            let mut expected = background.clone();
            scenes.iter().for_each(|scene| scene.expect(&mut expected));
            let flushed = display.flush_with(|canvas| {
                paint(&background, canvas);
                scenes.iter().for_each(|scene| scene.draw(canvas));
            });
            flushed.unwrap();
            assert_shows(module, &oriented(&expected, rotation, mirrored));
        }
    }
    let rng = &mut Rng::with_seed((module.glass().width() + module.glass().height()) as u64);
    let mut tracked = Ks0108::new(module.gpio_bus(), panel);
    tracked.set_start_line(StartLine::new(rng.u8(..64)).unwrap());
    check::<T, _>(&mut tracked, module, rng);
    let mut diffed = Ks0108::with_frame(module.gpio_bus(), panel, Frame::diffed());
    check::<T, _>(&mut diffed, module, rng);
    let mut banded = Ks0108::with_frame(module.gpio_bus(), panel, Frame::banded());
    check::<T, _>(&mut banded, module, rng);
}

/// A plain panel, one that ends within a chip, and a stacked one.
fn check_on_each_layout<T: Scene>() {
    let module = |table| ks0108::sim::Module::graphic(table).unwrap();
    let four = "1xxx,x1xx,xx1x,xxx1";
    check_every_view_and_frame::<T, 2>(Panel::WG12864A, &module("1x,x1"));
    check_every_view_and_frame::<T, 4>(Panel::ACTIVE_HIGH_256X64, &module(four));
    check_every_view_and_frame::<T, 4>(Panel::ACTIVE_HIGH_240X64, &module(four).with_width(240));
    let stacked = Panel::ACTIVE_HIGH_256X64.stacked();
    check_every_view_and_frame::<T, 4>(stacked, &module(four).with_width(128));
}

/// What `draw` leaves on a blank 128x64 frame.
fn drawn(draw: impl FnOnce(&mut Frame)) -> Glass {
    let (mut frame, mut glass) = (Frame::new(), blank());
    draw(&mut frame);
    glass.draw_iter(frame.pixels()).unwrap();
    glass
}

#[test]
fn the_manuals_worked_example_sends_two_bytes() {
    let (module, mut display) = ready();
    let style = FontStyle::new(&FONT_5X8, BinaryColor::On);
    display.draw_text(&Text::new("!", Point::new(61, 11), style));
    display.flush().unwrap();
    let data = plain(&module.take_strobes())
        .into_iter()
        .filter(|strobe| strobe.1);
    assert_eq!(Vec::from_iter(data), [(1, true, 0xC0), (1, true, 0x0B)]);
    assert!(module.glass().is_lit(63, 6) && module.glass().is_lit(63, 11));
}
