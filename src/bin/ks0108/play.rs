//! Shows image files on a simulated module, and prints what each flush costs.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::time::Duration;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use ks0108::sim::{Glass, Graphic, Module};
use ks0108::{Buffer, Frame, Ks0108, Panel};
use lexopt::prelude::*;

use crate::common::cli::{self, Outcome, Outputs};
use crate::common::cost;
use crate::common::panels::{self, OnPanel, PanelChoice};
use crate::common::picture::{self, Picture, Target, screenshot};

pub const USAGE: &str = concat!(
    "usage: play [OPTIONS] IMAGE...

Shows each image, and each frame of an animation, over the last, one flush each. Dark pixels are
lit; light and transparent ones are not.

",
    panels::help!(),
    "  --buffer KIND      tracked (default), diffed or banded
  --redraw           clear the frame before each image
  --vcd FILE         save the pins
  --png FILE         save the last picture
  --gif FILE         save every picture as an animation
",
    picture::help!(),
);

/// How long a still image lasts in a saved animation.
const STILL_TIME: Duration = Duration::from_secs(1);
const CLEAR_TERMINAL: &str = "\x1B[H\x1B[J";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Tracked,
    Diffed,
    Banded,
}

struct Show {
    module: Module<Graphic>,
    /// Each picture, and what to call it.
    pictures: Vec<(String, Picture)>,
    kind: Kind,
    redraw: bool,
}

/// What the glass showed after each flush and for how long, and a line about each flush.
type Shown = (Vec<(Glass, Duration)>, String);

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut outputs, mut choice) = (Outputs::default(), PanelChoice::default());
    let (mut options, mut gif) = (picture::Options::default(), None);
    let (mut paths, mut kind, mut redraw) = (Vec::new(), Kind::Tracked, false);
    while let Some(arg) = args.next()? {
        match arg {
            Long("vcd") => outputs.vcd = Some(args.value()?.into()),
            Long("png") => outputs.png = Some(args.value()?.into()),
            Long("gif") => gif = Some(PathBuf::from(args.value()?)),
            Long("panel") => choice.parse(&args.value()?.string()?)?,
            Long("select") => choice.select(&args.value()?.string()?),
            Long("buffer") => kind = parse_kind(&args.value()?.string()?)?,
            Long("redraw") => redraw = true,
            Long(name) => options.parse(&String::from(name), args)?,
            Value(path) => paths.push(PathBuf::from(path)),
            _ => return Err(arg.unexpected().into()),
        }
    }
    if paths.is_empty() {
        return Err(cli::usage_error("no image given"));
    }
    let module = choice.module()?;
    outputs.prepare(&module);
    let show = Show {
        pictures: load(&paths, &options, module.glass().size())?,
        module,
        kind,
        redraw,
    };
    let (frames, costs) = choice.drive(&show)?;

    if let Some(path) = gif {
        cli::save(&path, |file| screenshot::write_gif(&frames, file))?;
    }
    if frames.len() > paths.len() && io::stdout().is_terminal() {
        animate(&frames, out)?;
    }
    write!(out, "{costs}")?;
    outputs.show(&show.module, out)?;
    cli::expect_no_violation(&show.module.take_violations())
}

fn parse_kind(name: &str) -> Outcome<Kind> {
    match name {
        "tracked" => Ok(Kind::Tracked),
        "diffed" => Ok(Kind::Diffed),
        "banded" => Ok(Kind::Banded),
        _ => Err(cli::usage_error(format!(
            "--buffer takes tracked, diffed or banded, not '{name}'"
        ))),
    }
}

fn load(
    paths: &[PathBuf],
    options: &picture::Options,
    screen: Size,
) -> Outcome<Vec<(String, Picture)>> {
    let mut pictures = Vec::new();
    for path in paths {
        for (number, picture) in (1..).zip(options.load(path, screen, Target::Screen)?) {
            let label = match picture.delay {
                Some(_) => format!("{}, frame {number}", path.display()),
                None => path.display().to_string(),
            };
            pictures.push((label, picture));
        }
    }
    Ok(pictures)
}

fn animate(frames: &[(Glass, Duration)], terminal: &mut dyn Write) -> Outcome {
    for (glass, time) in frames {
        terminal.write_all(format!("{CLEAR_TERMINAL}{glass}\n").as_bytes())?;
        std::thread::sleep(*time);
    }
    Ok(write!(terminal, "{CLEAR_TERMINAL}")?)
}

impl OnPanel for &Show {
    type Output = Shown;

    fn on<const CHIPS: usize>(self, panel: Panel<CHIPS>) -> Outcome<Shown> {
        let bus = self.module.gpio_bus();
        match self.kind {
            Kind::Tracked => self.through(Ks0108::new(bus, panel)),
            Kind::Diffed => self.through(Ks0108::with_frame(bus, panel, Frame::diffed())),
            Kind::Banded => self.through(Ks0108::with_frame(bus, panel, Frame::banded())),
        }
    }
}

impl Show {
    fn through<B, F: Buffer>(&self, mut display: Ks0108<B, F>) -> Outcome<Shown>
    where
        B: ks0108::bus::Bus<Error: std::fmt::Debug + 'static>,
    {
        display.init()?;
        let (mut frames, mut costs) = (Vec::new(), String::new());
        // A band remembers nothing, so each flush draws all that the images have left on show.
        let mut on_show = self.module.glass();
        for (label, Picture { glass, delay, .. }) in &self.pictures {
            if self.redraw {
                on_show.clear(BinaryColor::Off)?;
            }
            picture::draw(glass, &mut on_show)?;
            let cost = cost::measure(&self.module, || {
                display.flush_with(|frame| {
                    if self.redraw {
                        frame.clear(BinaryColor::Off)?;
                    }
                    picture::draw(&on_show, frame)
                })
            })?;
            costs += &format!("{label}: {cost}\n");
            frames.push((self.module.glass(), delay.unwrap_or(STILL_TIME)));
        }
        Ok((frames, costs))
    }
}
