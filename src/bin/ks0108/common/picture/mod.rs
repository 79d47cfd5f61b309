//! Image files as one-bit pictures.

pub mod array;
mod decode;
pub mod screenshot;
mod tone;

use std::ffi::OsStr;
use std::path::Path;
use std::time::Duration;

use embedded_graphics::prelude::*;
use image::{GrayImage, imageops};
use ks0108::dither::Lit;
use ks0108::sim::Glass;
use lexopt::prelude::*;

use super::cli::{self, Outcome};
use tone::{Dither, Tone};

/// The lines of these options in a usage text.
macro_rules! help {
    () => {
        concat!(
"  --fit              scale the image to fit, keeping its proportions
  --dither           show greys as fixed patterns; --dither=diffusion keeps more of a photo's detail
  --invert           light the light pixels instead of the dark ones; transparent ones stay unlit
  --threshold N      the brightness, 1 to 255, from which a pixel counts as light (default 128)
",
            picture::array::help!(),
"
An image is a PBM, BMP, PNG, GIF, JPEG or WebP file, or an XBM or another C array, of at most
120 megapixels and 128 MB."
        )
    };
}
pub(crate) use help;

/// As much as a 16-bit `usize` can index.
const MOST_BITMAP_BYTES: u32 = 65_535;

/// One frame of an animation, or the whole of a still image.
pub struct Picture {
    pub glass: Glass,
    /// Its opaque pixels, if they were asked for.
    pub mask: Option<Glass>,
    /// How long a frame of an animation is shown.
    pub delay: Option<Duration>,
}

/// Where pictures are to go.
#[derive(Clone, Copy)]
pub enum Target {
    /// A larger picture is clipped, and a fitted one is centred.
    Screen,
    /// A picture keeps its own size, unless it is fitted into this one.
    Bitmap(Size),
}

/// `--fit`, `--dither`, `--invert` and `--threshold`, and those for a C array.
#[derive(Default)]
pub struct Options {
    pub fit: bool,
    pub wants_mask: bool,
    pub array: array::Options,
    tone: Tone,
}

impl Options {
    /// Takes the option `--name`, or refuses it.
    pub fn parse(&mut self, name: &str, args: &mut lexopt::Parser) -> Outcome {
        match name {
            "fit" => self.fit = true,
            "invert" => self.tone.lit = Lit::Light,
            "dither" => {
                // As with other options, a space may stand for the `=`.
                let is_method = |word: &OsStr| word == "ordered" || word == "diffusion";
                let method = args.optional_value();
                let method = method.or_else(|| args.try_raw_args()?.next_if(is_method));
                let method = method.unwrap_or("ordered".into());
                self.tone.dither = Some(match method.to_str() {
                    Some("ordered") => Dither::Ordered,
                    Some("diffusion") => Dither::Diffusion,
                    _ => return Err(cli::usage_error("--dither= takes ordered or diffusion")),
                });
            }
            "threshold" => {
                let level = args.value()?.parse().ok().filter(|level| *level > 0);
                self.tone.threshold =
                    level.ok_or_else(|| cli::usage_error("--threshold takes 1 to 255"))?;
            }
            _ => self.array.parse(name, args)?,
        }
        Ok(())
    }

    /// Every frame of the file. There is at least one.
    pub fn load(&self, path: &Path, screen: Size, target: Target) -> Outcome<Vec<Picture>> {
        let (mut pictures, mut size, mut doubts) = (Vec::new(), Size::zero(), Vec::new());
        let read_array = |text: &str| self.array.read(path, text, screen);
        decode::each_frame(path, read_array, |image, delay| {
            size = Size::new(image.width(), image.height());
            self.check_size(size, target)?;
            doubts.push(self.tone.doubt(&image, self.wants_mask));
            let glass = self
                .tone
                .apply(self.place(self.tone.flatten(&image), screen, target));
            let mask = self.wants_mask.then(|| {
                Tone::default().apply(self.place(tone::silhouette(&image), screen, target))
            });
            pictures.push(Picture { glass, mask, delay });
            Ok(())
        })
        .map_err(|error| cli::naming(path, error))?;

        // One faint frame does not spoil an animation.
        if let Some(doubts) = doubts.into_iter().collect::<Option<Vec<_>>>() {
            eprintln!("warning: {} {}", path.display(), doubts[0]);
        }
        match target {
            Target::Screen if !self.fit && size != screen => eprintln!(
                "warning: {} is {}, the screen {}; it is put at the top left and clipped \
                 (--fit would scale it)",
                path.display(),
                cli::format_size(size),
                cli::format_size(screen),
            ),
            _ => {}
        }
        Ok(pictures)
    }

    fn check_size(&self, size: Size, target: Target) -> Outcome {
        let bytes = size.width * size.height.div_ceil(8);
        match target {
            Target::Bitmap(_) if !self.fit && bytes > MOST_BITMAP_BYTES => Err(format!(
                "at {} it is far larger than any screen; 'convert' can scale it with --fit",
                cli::format_size(size)
            ))?,
            _ => Ok(()),
        }
    }

    fn place(&self, greys: GrayImage, screen: Size, target: Target) -> GrayImage {
        match (target, self.fit) {
            (Target::Bitmap(_), false) => greys,
            (Target::Bitmap(room), true) => scale_into(&greys, room),
            (Target::Screen, false) => {
                imageops::crop_imm(&greys, 0, 0, screen.width, screen.height).to_image()
            }
            (Target::Screen, true) => {
                let scaled = scale_into(&greys, screen);
                let corner = (screen - Size::new(scaled.width(), scaled.height())) / 2;
                let ground = [self.tone.ground()].into();
                let mut whole = GrayImage::from_pixel(screen.width, screen.height, ground);
                imageops::replace(
                    &mut whole,
                    &scaled,
                    corner.width.into(),
                    corner.height.into(),
                );
                whole
            }
        }
    }
}

fn scale_into(greys: &GrayImage, room: Size) -> GrayImage {
    let (width, height) = (f64::from(greys.width()), f64::from(greys.height()));
    let scale = (f64::from(room.width) / width).min(f64::from(room.height) / height);
    let [width, height] = [width, height].map(|side| ((side * scale).round() as u32).max(1));
    // Shrinking averages, and enlarging keeps the edges of pixel art sharp.
    match scale < 1.0 {
        true => imageops::thumbnail(greys, width, height),
        false => imageops::resize(greys, width, height, imageops::Nearest),
    }
}

/// Draws lit and unlit pixels alike, from the top left.
pub fn draw<T>(picture: &Glass, target: &mut T) -> Result<(), T::Error>
where
    T: DrawTarget<Color = embedded_graphics::pixelcolor::BinaryColor>,
{
    let area = picture.bounding_box();
    let color = |point: Point| picture.is_lit(point.x as usize, point.y as usize).into();
    target.fill_contiguous(&area, area.points().map(color))
}
