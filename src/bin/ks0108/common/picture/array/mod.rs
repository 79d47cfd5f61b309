//! Pictures as C arrays: XBM, and those of openGLCD, Adafruit GFX, Marlin and the usual converters.

mod layout;
mod order;
mod size;

use std::path::Path;

use embedded_graphics::prelude::Size;
use image::GrayImage;
use lexopt::prelude::*;

use crate::common::c::{self, Array, Source};
use crate::common::cli::{self, Outcome};
use layout::{Layout, Subject};
use order::Order;

/// The lines of these options in a usage text.
macro_rules! help {
    () => {
"  --order ORDER      a C array's bytes: pages (KS0108), rows (leftmost pixel in bit 7) or xbm (bit 0)
  --array NAME       the array to take from a C file that has several
  --array-size WxH   the size of a C array's picture, if the file does not say
"
    };
}
pub(crate) use help;

/// `--order`, `--array` and `--array-size`.
#[derive(Default)]
pub struct Options {
    order: Option<Order>,
    name: Option<String>,
    size: Option<Size>,
}

impl Options {
    /// Takes the option `--name`, or refuses it.
    pub fn parse(&mut self, name: &str, args: &mut lexopt::Parser) -> Outcome {
        match name {
            "order" => self.order = Some(Order::parse(&args.value()?.string()?)?),
            "array" => self.name = Some(args.value()?.string()?),
            "array-size" => match cli::parse_size(&args.value()?.string()?) {
                Some((width @ 1.., height @ 1..)) => self.size = Some(Size::new(width, height)),
                _ => return Err(cli::usage_error("--array-size takes WxH, such as 32x32")),
            },
            _ => return Err(Long(name).unexpected().into()),
        }
        Ok(())
    }

    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The picture in `text`, unless that has no array.
    pub fn read(&self, path: &Path, text: &str, screen: Size) -> Outcome<Option<GrayImage>> {
        let source = Source::read(text, self.name())?;
        // Marlin keeps a compressed copy beside a picture.
        let is_picture =
            |array: &&Array| array.is_mostly_numbers() && !array.name.ends_with("_rle");
        let arrays = Vec::from_iter(source.arrays.iter().filter(is_picture));
        if arrays.is_empty() {
            return Ok(None);
        }
        let layout = |array: &Array| self.layout(path, &source, array, screen);
        let array = c::pick(path, &arrays, self.name(), |array| layout(array).is_ok())?;
        let layout = layout(array)?;
        let bytes = array.bytes_after(layout.header)?;
        if let Some(doubt) = layout.doubt {
            eprintln!("warning: {}", cli::naming(path, doubt));
        }
        Ok(Some(layout.order.unpack(&bytes, layout.size)))
    }

    fn layout(&self, path: &Path, source: &Source, array: &Array, screen: Size) -> Outcome<Layout> {
        array.only_numbers()?;
        let order = self.order.or_else(|| stated_order(path, source, array));
        let subject = Subject { array, order };
        let Some(size) = self.size else {
            return subject.find_size(&size::defined(source, array), screen);
        };
        let leading = subject
            .with_leading_size()
            .filter(|found| found.size == size);
        let layout = subject.fit(size, 0).or(leading);
        Ok(layout.ok_or_else(|| subject.misfit(size.width, Some(size.height)))?)
    }
}

/// The order that the file leaves no doubt about.
fn stated_order(path: &Path, source: &Source, array: &Array) -> Option<Order> {
    let stem = array.name.strip_suffix("_bits");
    let mut stems = source
        .constants
        .iter()
        .map(|c| c.name.strip_suffix("_width"));
    if array.is_declared_with("GLCDBMAPDECL") {
        Some(Order::Pages)
    } else if array.is_declared_with("GLCDXBMAPDECL")
        || stem.is_some() && stems.any(|other| other == stem)
        || path
            .extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("xbm"))
    {
        Some(Order::Xbm)
    } else {
        array.is_mostly_binary().then_some(Order::Rows)
    }
}
