//! Writes pictures as Rust source for `Bitmap`s.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use embedded_graphics::prelude::*;
use ks0108::sim::Glass;
use lexopt::prelude::*;

use crate::common::cli::{self, Outcome};
use crate::common::panels::PanelChoice;
use crate::common::picture::{self, Picture, Target};
use crate::common::verdict;
use crate::source::{self, Destination, Preview};

pub const USAGE: &str = concat!(
    "usage: convert [OPTIONS] IMAGE...

Prints Rust source for a page-ordered Bitmap, and shows what it will look like. Dark pixels are lit;
light and transparent ones are not. An animation becomes an array of bitmaps, and several images
become one module.

  --mask             also write NAME_MASK, whose opaque pixels are lit, for drawing a sprite
  --panel NAME       the screen that --fit fills: wg12864a (default), erm19264, ..., or a size: 128x32
  --size WxH         like --fit, but into this size, such as 32x32
",
    source::help!(),
    picture::help!(),
);

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut destination, mut options) = (Destination::default(), picture::Options::default());
    let (mut paths, mut panel, mut size) = (Vec::new(), PanelChoice::default(), None);
    while let Some(arg) = args.next()? {
        match arg {
            Long("name") => destination.name = Some(args.value()?.string()?),
            Long("output") | Short('o') => destination.output = Some(args.value()?.into()),
            Long("png") => destination.png = Some(args.value()?.into()),
            Long("mask") => options.wants_mask = true,
            Long("panel") => panel.parse(&args.value()?.string()?)?,
            Long("size") => (size, options.fit) = (Some(parse_size(args)?), true),
            Long(name) => options.parse(&String::from(name), args)?,
            Value(path) => paths.push(PathBuf::from(path)),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let array = match paths.len() {
        0 => return Err(cli::usage_error("no image given")),
        1 => options.array.name(),
        _ if destination.name.is_some() => {
            return Err(cli::usage_error(
                "--name suits one image; several are named after their files",
            ));
        }
        _ => None,
    };
    let screen = panel.module()?.glass().size();
    let room = size.unwrap_or(screen);

    let (mut sections, mut previews, mut names) = (Vec::new(), Vec::new(), HashMap::new());
    for path in &paths {
        let frames = options.load(path, screen, Target::Bitmap(room))?;
        warn_if_clipped(path, frames[0].glass.size(), room);
        let name = destination.constant(path, array, "IMAGE");
        let mut section = source::heading("convert", path);
        for constant in constants(name, &frames) {
            if let Some(other) = names.insert(constant.name.clone(), path) {
                let (other, path, name) = (other.display(), path.display(), constant.name);
                return Err(format!("{other} and {path} would both be {name}; rename one").into());
            }
            section += &constant.source();
            previews.push(constant.preview(room));
        }
        sections.push(section);
    }
    destination.deliver(&sections.join("\n"), &previews, out)
}

fn parse_size(args: &mut lexopt::Parser) -> Outcome<Size> {
    match cli::parse_size(&args.value()?.string()?) {
        Some((width @ 1..=512, height @ 1..=512)) => Ok(Size::new(width, height)),
        _ => Err(cli::usage_error("--size takes 1x1 to 512x512")),
    }
}

fn warn_if_clipped(path: &Path, size: Size, screen: Size) {
    if size.component_min(screen) != size {
        eprintln!(
            "warning: {} is {}, larger than the {} screen, so the preview is clipped \
             (--fit would scale it)",
            path.display(),
            cli::format_size(size),
            cli::format_size(screen),
        );
    }
}

/// A bitmap, or an array of them.
struct Constant<'a> {
    name: String,
    /// There is at least one, and all have one size.
    frames: Vec<(&'a Glass, Option<Duration>)>,
}

/// The picture's constant, and its mask's if it has one.
fn constants(name: String, frames: &[Picture]) -> Vec<Constant<'_>> {
    let masks = frames
        .iter()
        .map(|frame| Some((frame.mask.as_ref()?, frame.delay)));
    let mask = masks.collect::<Option<_>>().map(|frames| Constant {
        name: format!("{name}_MASK"),
        frames,
    });
    let frames = frames
        .iter()
        .map(|frame| (&frame.glass, frame.delay))
        .collect();
    [Constant { name, frames }]
        .into_iter()
        .chain(mask)
        .collect()
}

impl Constant<'_> {
    fn source(&self) -> String {
        let (name, size) = (&self.name, cli::format_size(self.frames[0].0.size()));
        let element = |(frame, delay): &(&Glass, Option<Duration>)| {
            let ms = delay.unwrap_or_default().as_millis();
            format!("    // For {ms} ms.\n    {},\n", bitmap(frame, "    "))
        };
        let (about, kind, value) = match &self.frames[..] {
            [(still, _)] => (
                format!("{size} pixels"),
                "ks0108::Bitmap<'static>".into(),
                bitmap(still, ""),
            ),
            frames => (
                format!("Frames of {size} pixels"),
                format!("[ks0108::Bitmap<'static>; {}]", frames.len()),
                format!("[\n{}]", frames.iter().map(element).collect::<String>()),
            ),
        };
        format!("\n/// {about}.\n#[rustfmt::skip]\npub const {name}: {kind} = {value};\n")
    }

    /// Of as much of the first frame as fits the `room`.
    fn preview(&self, room: Size) -> Preview {
        let (first, count) = (self.frames[0].0, self.frames.len());
        let picture = verdict::corner(first, room);
        let mut summary = format!("{}: {} pixels", self.name, cli::format_size(first.size()));
        if count > 1 {
            summary += &format!(", {count} frames");
        }
        summary += &format!(
            ", {} bytes",
            count * first.width() * first.height().div_ceil(8)
        );
        Preview { picture, summary }
    }
}

fn bitmap(picture: &Glass, indent: &str) -> String {
    format!(
        "ks0108::Bitmap::from_pages({}, embedded_graphics::prelude::Size::new({}, {})).unwrap()",
        source::slice(&source::page_bytes(picture), indent),
        picture.width(),
        picture.height(),
    )
}
