//! Grey and colour drawing on a one-bit display.
//!
//! [`Dithered`] wraps a display and turns each colour into a pattern of lit pixels. With a
//! [`Phase`], the pattern also changes from frame to frame, so that slow glass averages it into
//! greys.

mod pattern;
mod rows;

use core::iter;
use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray8};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

pub use pattern::Phase;
use pattern::Shade;
use rows::Rows;

/// Which colours switch pixels on. A lit pixel is dark on the usual yellow-green or grey glass,
/// and light on white-on-blue glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Lit {
    /// Black is lit and white is not, like ink on paper. A picture is a positive on the usual glass.
    Dark,
    /// White is lit and black is not. This suits white-on-blue glass, and a UI with a dark theme.
    Light,
}

/// A [`DrawTarget`] for any grey, RGB or binary colour type `C`, on top of a one-bit target.
///
/// A colour's brightness picks one of 65 patterns. The patterns are fixed to the coordinates of the
/// wrapped target, so drawing the same thing again changes no pixel, and shapes of one colour join
/// without a seam. [`BinaryColor::On`] counts as white, as it does in embedded-graphics.
///
/// ```
/// use embedded_graphics::{image::Image, pixelcolor::Rgb888, prelude::*};
/// use ks0108::dither::{Dithered, Lit};
/// # let module = ks0108::sim::Module::wg12864a();
/// # let mut display = ks0108::Ks0108::new(module.gpio_bus(), ks0108::Panel::WG12864A);
/// # let mut file = std::io::Cursor::new(Vec::new());
/// # image::RgbImage::new(1, 1).write_to(&mut file, image::ImageFormat::Bmp)?;
/// # let bmp_file = file.get_ref();
///
/// let logo = tinybmp::Bmp::<Rgb888>::from_slice(bmp_file).unwrap();
/// Image::new(&logo, Point::zero()).draw(&mut Dithered::new(&mut display, Lit::Dark))?;
/// display.flush()?;
/// # assert!(module.glass().is_lit(0, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Dithered<'a, D, C> {
    target: &'a mut D,
    lit: Lit,
    phase: Phase,
    color: PhantomData<C>,
}

impl<'a, D, C> Dithered<'a, D, C>
where
    D: DrawTarget<Color = BinaryColor>,
    C: PixelColor + Into<Gray8>,
{
    /// Wraps a display, a frame or a band. The adapter holds no pixels, so make one whenever you
    /// draw.
    pub const fn new(target: &'a mut D, lit: Lit) -> Self {
        Self {
            target,
            lit,
            phase: Phase::STILL,
            color: PhantomData,
        }
    }

    /// Draws one frame of a cycle instead of [`Phase::STILL`].
    #[must_use]
    pub const fn with_phase(mut self, phase: Phase) -> Self {
        self.phase = phase;
        self
    }

    /// The phase that it draws.
    pub const fn phase(&self) -> Phase {
        self.phase
    }

    /// The wrapped target, say to flush it while a UI crate holds the adapter.
    pub const fn target_mut(&mut self) -> &mut D {
        self.target
    }

    /// Borrows nothing from `self`, so that it can run while the target draws.
    fn shader(&self) -> impl Fn(C) -> Shade + use<D, C> {
        let (lit, phase) = (self.lit, self.phase);
        move |color| {
            let luma = color.into().luma();
            phase.shade(match lit {
                Lit::Dark => u8::MAX - luma,
                Lit::Light => luma,
            })
        }
    }
}

impl<D: Dimensions, C> Dimensions for Dithered<'_, D, C> {
    fn bounding_box(&self) -> Rectangle {
        self.target.bounding_box()
    }
}

impl<D, C> DrawTarget for Dithered<'_, D, C>
where
    D: DrawTarget<Color = BinaryColor>,
    C: PixelColor + Into<Gray8>,
{
    type Color = C;
    type Error = D::Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = Pixel<C>>,
    {
        let shade = self.shader();
        let dither = |Pixel(point, color)| Pixel(point, shade(color).at(point));
        self.target.draw_iter(pixels.into_iter().map(dither))
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = C>,
    {
        let shade = self.shader();
        let dither = |color, point| shade(color).at(point);
        match Rows::new(area, colors.into_iter(), dither) {
            Some(rows) => self.target.fill_contiguous(area, rows),
            None => Ok(()),
        }
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), D::Error> {
        let shade = self.shader()(color);
        if let Some(solid) = shade.solid() {
            return self.target.fill_solid(area, solid);
        }
        let visible = overlap(area, &self.bounding_box());
        match Rows::new(&visible, iter::repeat(shade), Shade::at) {
            Some(rows) => self.target.fill_contiguous(&visible, rows),
            None => Ok(()),
        }
    }

    fn clear(&mut self, color: C) -> Result<(), D::Error> {
        match self.shader()(color).solid() {
            Some(solid) => self.target.clear(solid),
            None => self.fill_solid(&self.bounding_box(), color),
        }
    }
}

/// embedded-graphics' own intersection overflows on huge rectangles.
fn overlap(a: &Rectangle, b: &Rectangle) -> Rectangle {
    let end = |Rectangle { top_left, size }: &Rectangle| {
        Point::new(
            top_left.x.saturating_add_unsigned(size.width),
            top_left.y.saturating_add_unsigned(size.height),
        )
    };
    let start = a.top_left.component_max(b.top_left);
    let end = end(a).component_min(end(b)).component_max(start);
    Rectangle::new(
        start,
        Size::new(end.x.abs_diff(start.x), end.y.abs_diff(start.y)),
    )
}
