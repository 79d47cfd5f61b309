//! Pictures as C arrays: XBM, and those of openGLCD, Adafruit GFX, Marlin and the usual converters.
//!
//! `size` and `order` gather what the file says, `layout` finds the layouts that fit, and `weigh`
//! chooses one.

mod layout;
mod order;
mod size;
mod weigh;

use std::cmp::Reverse;
use std::path::Path;
use std::time::Duration;

use embedded_graphics::prelude::Size;
use image::GrayAlphaImage;
use lexopt::prelude::*;

use crate::common::c::{self, Array, Source, unread};
use crate::common::cli::{self, Outcome};
use crate::common::packing::{Flags, ORDERS, Order, Packing};
use layout::{Found, Layout, Subject, Trust};
use weigh::Claim;

/// The lines of these options in a usage text.
macro_rules! help {
    () => {
        concat!(
            crate::common::packing::help!(),
            "  --array-size WxH   the size of a C array's picture, or of each of its frames
  --frames N         how many frames a C array holds
"
        )
    };
}
pub(crate) use help;

const NOT_AN_IMAGE: &str =
    "not a PBM, BMP, PNG, GIF, JPEG or WebP image, nor an XBM or another C array";
const USUAL_FRAME_TIME: Duration = Duration::from_millis(100);

/// The options for a C array.
#[derive(Default)]
pub struct Options {
    flags: Flags,
    size: Option<Size>,
    frames: Option<usize>,
}

impl Options {
    /// Takes the option `--name`, or refuses it.
    pub fn parse(&mut self, name: &str, args: &mut lexopt::Parser) -> Outcome {
        match name {
            "array-size" => match cli::parse_size(&args.value()?.string()?) {
                Some((width @ 1.., height @ 1..)) => self.size = Some(Size::new(width, height)),
                _ => return Err(cli::usage_error("--array-size takes WxH, such as 32x32")),
            },
            "frames" => match args.value()?.parse() {
                Ok(count @ 1..) => self.frames = Some(count),
                _ => return Err(cli::usage_error("--frames takes a number from 1 up")),
            },
            _ => self.flags.parse(name, args)?,
        }
        Ok(())
    }

    pub fn name(&self) -> Option<&str> {
        self.flags.array.as_deref()
    }

    /// The frames of the picture in `text`, each with its time if there are several.
    pub fn read(
        &self,
        path: &Path,
        text: &str,
        screen: Size,
    ) -> Outcome<Vec<(GrayAlphaImage, Option<Duration>)>> {
        if let Some(refusal) = unread::lvgl(text).filter(|_| self.flags.order.is_none()) {
            return Err(refusal.into());
        }
        let source = Source::read(text, self.name())?;
        // Marlin keeps a compressed copy beside a picture.
        let is_picture =
            |array: &&Array| array.is_mostly_numbers() && !array.name.ends_with("_rle");
        let arrays = Vec::from_iter(source.arrays.iter().filter(is_picture));
        if arrays.is_empty() {
            return Err(source.refusal(NOT_AN_IMAGE).into());
        }
        // A buffer such as `frame[1024] = {0}` is not what the user is after.
        let suits = |array: &Array| {
            let versions = [array.numbers.clone()];
            let found = self.find(path, &source, array, &versions, screen);
            found.is_ok_and(|(_, found, _)| !matches!(found.trust, Trust::Doubtful(_)))
        };
        let array = c::pick(path, &arrays, self.name(), suits)?;
        let mut versions = array.versions();
        versions.sort_by_key(|numbers| Reverse(numbers.len()));
        let (subject, found, claim) = self.find(path, &source, array, &versions, screen)?;
        let (layout, verdict) = weigh::choose(&subject, found, claim);
        verdict.tell(path);

        let time = (layout.frames().len() > 1).then(|| frame_time(&source));
        let frames = layout
            .frames()
            .map(|words| (unpack(layout.packing, words), time));
        Ok(frames.collect())
    }

    fn find<'a>(
        &'a self,
        path: &Path,
        source: &Source,
        array: &'a Array,
        versions: &'a [Vec<i64>],
        screen: Size,
    ) -> Outcome<(Subject<'a>, Found<'a>, Claim)> {
        let declared = order::declared(path, source, array);
        let claim = match (self.flags.order, declared) {
            (Some(_), _) => Claim::Flag,
            (None, Some(order)) => Claim::Declared(order),
            (None, None) => order::hinted(source, array).map_or(Claim::None, Claim::Hinted),
        };
        let may_be = |order: &Order| match *order {
            Order::MASKED_PAGES => order::mask_evidence(array) > 0,
            _ => !order.is_swapped(),
        };
        let any = Vec::from_iter(ORDERS.into_iter().filter(may_be));
        let mut subject = Subject {
            array,
            versions,
            word_bits: array.word_bits()?,
            orders: self
                .flags
                .order
                .or(declared)
                .map_or(any.clone(), |order| vec![order]),
            flags: &self.flags,
            frames: self.frames,
        };
        let mut found = match self.size {
            Some(size) => subject.with_size(size)?,
            None => subject.find_size(&size::defined(source, array), screen)?,
        };
        // People paste other bytes into a file of a fixed format, so those are looked at too.
        if let (
            Claim::Declared(_),
            &[
                Layout {
                    packing,
                    skip,
                    words,
                },
            ],
        ) = (claim, &found.layouts[..])
        {
            let others = any.iter().map(|&order| Packing { order, ..packing });
            let others =
                others.filter(|other| other.words() == packing.words() && *other != packing);
            found.layouts.extend(others.map(|packing| Layout {
                packing,
                skip,
                words,
            }));
        }
        subject
            .orders
            .retain(|order| self.flags.order.is_some() || *order != Order::MASKED_PAGES);
        Ok((subject, found, claim))
    }
}

fn frame_time(source: &Source) -> Duration {
    let mut constants = source.constants.iter();
    let delay = constants.find(|constant| constant.name.eq_ignore_ascii_case("FRAME_DELAY"));
    let milliseconds = delay.and_then(|constant| u16::try_from(constant.value).ok());
    milliseconds.map_or(USUAL_FRAME_TIME, |ms| Duration::from_millis(ms.into()))
}

/// Set bits are black, and what a sprite's mask leaves out is transparent.
fn unpack(packing: Packing, words: &[i64]) -> GrayAlphaImage {
    GrayAlphaImage::from_fn(packing.size.width, packing.size.height, |x, y| {
        let is_set = |words| packing.is_lit(words, x as usize, y as usize);
        let is_lit = is_set(words);
        let is_opaque = is_lit || packing.order != Order::MASKED_PAGES || is_set(&words[1..]);
        [!is_lit, is_opaque]
            .map(|is_full| if is_full { u8::MAX } else { 0 })
            .into()
    })
}
