//! Finding the size and the order that an array's bytes fit.

use embedded_graphics::prelude::Size;

use super::order::Order;
use super::size::{self, Defined};
use crate::common::c::Array;
use crate::common::cli::Outcome;

const USUAL_SCREEN: Size = Size::new(128, 64);

/// How an array is to be read.
pub struct Layout {
    pub size: Size,
    pub order: Order,
    /// How many numbers come before the pixels.
    pub header: usize,
    /// What had to be guessed.
    pub doubt: Option<String>,
}

/// An array, and what is known of it.
pub struct Subject<'a> {
    pub array: &'a Array<'a>,
    pub order: Option<Order>,
}

impl Subject<'_> {
    /// Tries each clue to the size, from the surest to the weakest.
    pub fn find_size(&self, defined: &[Defined], screen: Size) -> Outcome<Layout> {
        let fit = |size| self.fit(size, 0);
        let own = defined.first().filter(|size| size.is_own);
        let whole = |size: &Defined| fit(Size::new(size.width, size.height?));
        let widths = || defined.iter().filter(|size| size.height.is_none());
        let by_width = || widths().find_map(|size| self.with_width(size.width));
        // The first pixels may look like a size by accident.
        let agrees = |layout: &Layout| own.is_none_or(|own| own.width == layout.size.width);
        let stated = (defined.iter().find_map(whole))
            .or_else(|| self.with_leading_size().filter(agrees))
            .or_else(|| own.and_then(|_| by_width()))
            .or_else(|| size::mentioned(self.array).into_iter().find_map(fit));

        match (stated, own) {
            (Some(layout), _) => Ok(layout),
            (None, Some(own)) => {
                let problem = self.misfit(own.width, own.height);
                let refusal = || format!("{problem}; --order and --array-size overrule the file");
                let mut layout = self.as_it_looks().ok_or_else(refusal)?;
                layout.doubt = Some(format!(
                    "{problem}, so each line is taken as a row, unless --array-size says otherwise"
                ));
                Ok(layout)
            }
            (None, None) => {
                let (array, bytes) = (self.array, self.array.numbers.len());
                let guessed = by_width()
                    .or_else(|| [screen, USUAL_SCREEN].into_iter().find_map(fit))
                    .or_else(|| self.as_it_looks());
                let unknown = format!("nothing states the size of {array}, of {bytes} bytes");
                Ok(guessed.ok_or(unknown + "; add --array-size WxH")?)
            }
        }
    }

    pub fn misfit(&self, width: u32, height: Option<u32>) -> String {
        let size = height.map_or(format!("{width} wide"), |high| format!("of {width}x{high}"));
        let order = self.order.map(|order| format!("--order {}", order.name()));
        let order = order.unwrap_or("any order".into());
        let (array, bytes) = (self.array, self.array.numbers.len());
        format!("{array} has {bytes} bytes, which is not a picture {size} in {order}")
    }

    /// The layout for this size, if the numbers after the `header` are as many as it takes.
    pub fn fit(&self, size: Size, header: usize) -> Option<Layout> {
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

    pub fn with_leading_size(&self) -> Option<Layout> {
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
