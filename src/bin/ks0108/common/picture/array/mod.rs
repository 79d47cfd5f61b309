//! Pictures as C arrays: XBM, and those of openGLCD, Adafruit GFX, Marlin and the usual converters.

mod order;
mod size;

use std::path::Path;

use embedded_graphics::prelude::Size;
use image::GrayImage;
use lexopt::prelude::*;

use crate::common::c::{self, Array, Source};
use crate::common::cli::{self, Outcome};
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

const USUAL_SCREEN: Size = Size::new(128, 64);

/// `--order`, `--array` and `--array-size`.
#[derive(Default)]
pub struct Options {
    order: Option<Order>,
    name: Option<String>,
    size: Option<Size>,
}

/// How an array is to be read.
struct Layout {
    size: Size,
    order: Order,
    /// How many numbers come before the pixels.
    header: usize,
    /// What had to be guessed.
    doubt: Option<String>,
}

/// An array, and what is known of it.
struct Subject<'a> {
    array: &'a Array<'a>,
    order: Option<Order>,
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
        let bytes = array.only_numbers()?.len();
        let order = self.order.or_else(|| stated_order(path, source, array));
        let subject = Subject { array, order };
        let misfit = |size: String| {
            let order = order.map_or("any order".into(), |o| format!("--order {}", o.name()));
            format!("{array} has {bytes} bytes, which is not a picture {size} in {order}")
        };
        if let Some(size) = self.size {
            let sized = || {
                subject
                    .with_leading_size()
                    .filter(|layout| layout.size == size)
            };
            let layout = subject.fit(size, 0).or_else(sized);
            return Ok(layout.ok_or_else(|| misfit(format!("of {}", cli::format_size(size))))?);
        }

        let defined = size::defined(source, array);
        let whole = |size: &size::Defined| subject.fit(Size::new(size.width, size.height?), 0);
        let own = defined.first().filter(|size| size.is_own);
        // The first pixels may look like a size by accident.
        let agrees = |layout: &Layout| own.is_none_or(|own| own.width == layout.size.width);
        let stated = defined.iter().find_map(whole);
        let stated = stated.or_else(|| subject.with_leading_size().filter(agrees));
        let mut widths = defined.iter().filter(|size| size.height.is_none());
        if let Some(layout) =
            stated.or_else(|| widths.find_map(|size| subject.with_width(size.width)))
        {
            return Ok(layout);
        }

        if let Some(own) = own {
            let problem = misfit(match own.height {
                Some(height) => format!("of {}x{height}", own.width),
                None => format!("{} wide", own.width),
            });
            let mut layout = subject.as_it_looks().ok_or_else(|| {
                format!("{problem}; --order and --array-size WxH overrule the file")
            })?;
            layout.doubt = Some(format!(
                "{problem}; each line is taken as a row (see --array-size)"
            ));
            return Ok(layout);
        }
        let fit = |size| subject.fit(size, 0);
        let guessed = size::mentioned(array).into_iter().find_map(fit);
        let guessed = guessed.or_else(|| [screen, USUAL_SCREEN].into_iter().find_map(fit));
        let guessed = guessed.or_else(|| subject.as_it_looks());
        Ok(guessed.ok_or_else(|| {
            format!("nothing states the size of {array}, of {bytes} bytes; add --array-size WxH")
        })?)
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

impl Subject<'_> {
    /// The layout for this size, if the numbers after the `header` are as many as it takes.
    fn fit(&self, size: Size, header: usize) -> Option<Layout> {
        let bytes = (self.array.numbers.len() - header) as u64;
        let likeliest_first = match (self.order.as_slice(), header) {
            // The libraries that store the size with the picture draw in pages.
            ([], 1..) => &[Order::Pages, Order::Xbm],
            ([], 0) => &[Order::Xbm, Order::Pages],
            (known, _) => known,
        };
        let fits = |order: &&Order| bytes > 0 && order.bytes_for(size) == bytes;
        let order = *likeliest_first.iter().find(fits)?;
        let doubt = self.order.is_none().then(|| {
            let (array, order) = (self.array, order.name().replace("xbm", "XBM"));
            format!(
                "{array} is read as {order}; if that is garbled, add --order pages, rows or xbm"
            )
        });
        Some(Layout {
            size,
            order,
            header,
            doubt,
        })
    }

    fn with_leading_size(&self) -> Option<Layout> {
        let mut sizes = size::leading(self.array).into_iter();
        sizes.find_map(|(size, header)| self.fit(size, header))
    }

    fn with_width(&self, width: u32) -> Option<Layout> {
        let bytes = self.array.numbers.len() as u32;
        let orders = self
            .order
            .map_or([Order::Xbm, Order::Pages], |order| [order; 2]);
        let fit = |order: Order| self.fit(Size::new(width, order.height_for(width, bytes)), 0);
        orders.into_iter().find_map(fit)
    }

    /// Binary literals draw their picture in the source, a row to a line.
    fn as_it_looks(&self) -> Option<Layout> {
        let is_drawn = self.array.is_mostly_binary() && self.order == Some(Order::Rows);
        let bytes_per_row = self.array.numbers_per_line().filter(|_| is_drawn)?;
        self.with_width(8 * bytes_per_row as u32)
    }
}
