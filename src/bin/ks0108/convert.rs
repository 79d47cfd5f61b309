//! Writes a picture as Rust source for a `Bitmap`.

use std::io::Write;
use std::path::{Path, PathBuf};

use embedded_graphics::prelude::*;
use ks0108::sim::Glass;
use lexopt::prelude::*;

use crate::common::cli::{self, Outcome};
use crate::common::panels::PanelChoice;
use crate::common::picture::{self, Picture, Target};
use crate::source::{self, Destination};

pub const USAGE: &str = concat!(
    "usage: convert [OPTIONS] IMAGE

Prints Rust source for a page-ordered Bitmap, and shows what it will look like. Dark pixels are lit;
light and transparent ones are not. An animation becomes an array of bitmaps.

  --panel NAME       the screen that --fit fills: wg12864a (default), erm19264, ..., or a size: 128x32
  --size WxH         like --fit, but into this size, such as 32x32
",
    source::help!(),
    picture::help!(),
);

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut destination, mut options) = (Destination::default(), picture::Options::default());
    let (mut path, mut panel, mut size) = (None, PanelChoice::default(), None);
    while let Some(arg) = args.next()? {
        match arg {
            Long("name") => destination.name = Some(args.value()?.string()?),
            Long("output") | Short('o') => destination.output = Some(args.value()?.into()),
            Long("png") => destination.png = Some(args.value()?.into()),
            Long("panel") => panel.parse(&args.value()?.string()?)?,
            Long("size") => (size, options.fit) = (Some(parse_size(args)?), true),
            Long(name) => options.parse(&String::from(name), args)?,
            Value(value) if path.is_none() => path = Some(PathBuf::from(value)),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let path = path.ok_or_else(|| cli::usage_error("no image given"))?;
    let screen = panel.module()?.glass().size();
    let frames = options.load(&path, screen, Target::Bitmap(size.unwrap_or(screen)))?;

    let first = &frames[0].glass;
    let bytes = frames.len() * first.width() * first.height().div_ceil(8);
    let visible = first.size().component_min(size.unwrap_or(screen));
    if visible != first.size() {
        eprintln!(
            "warning: {} is {}, larger than the {} screen, so the preview is clipped \
             (--fit would scale it)",
            path.display(),
            cli::format_size(first.size()),
            cli::format_size(screen),
        );
    }
    let mut preview = Glass::blank(visible.width as usize, visible.height as usize);
    picture::draw(first, &mut preview)?;

    let name = destination.constant(&path, options.array.name(), "IMAGE");
    let mut summary = format!("{name}: {} pixels", cli::format_size(first.size()));
    if frames.len() > 1 {
        summary += &format!(", {} frames", frames.len());
    }
    summary += &format!(", {bytes} bytes");
    destination.deliver(&write(&path, &name, &frames), &preview, &summary, out)
}

fn parse_size(args: &mut lexopt::Parser) -> Outcome<Size> {
    match cli::parse_size(&args.value()?.string()?) {
        Some((width @ 1..=512, height @ 1..=512)) => Ok(Size::new(width, height)),
        _ => Err(cli::usage_error("--size takes 1x1 to 512x512")),
    }
}

fn write(path: &Path, name: &str, frames: &[Picture]) -> String {
    let size = cli::format_size(frames[0].glass.size());
    let (about, kind, value) = match frames {
        [still] => (
            format!("{size} pixels"),
            "ks0108::Bitmap<'static>".into(),
            bitmap(&still.glass, ""),
        ),
        _ => {
            let element = |frame: &Picture| {
                let ms = frame.delay.unwrap_or_default().as_millis();
                format!(
                    "    // For {ms} ms.\n    {},\n",
                    bitmap(&frame.glass, "    ")
                )
            };
            (
                format!("Frames of {size} pixels"),
                format!("[ks0108::Bitmap<'static>; {}]", frames.len()),
                format!("[\n{}]", frames.iter().map(element).collect::<String>()),
            )
        }
    };
    let heading = source::heading("convert", path);
    format!("{heading}\n/// {about}.\n#[rustfmt::skip]\npub const {name}: {kind} = {value};\n")
}

fn bitmap(picture: &Glass, indent: &str) -> String {
    format!(
        "ks0108::Bitmap::from_pages({}, embedded_graphics::prelude::Size::new({}, {})).unwrap()",
        source::slice(&source::page_bytes(picture), indent),
        picture.width(),
        picture.height(),
    )
}
