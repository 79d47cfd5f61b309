//! Shows image files on a simulated module, and prints what each flush costs.

mod common;

use std::convert::Infallible;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use common::cli::{self, Outcome, Outputs};
use common::panels::PanelChoice;
use common::{cost, picture};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use ks0108::sim::{Glass, Graphic, Module};
use ks0108::{Buffer, Canvas, Frame, Ks0108, Panel};
use lexopt::prelude::*;

const USAGE: &str = "usage: play [OPTIONS] IMAGE...

Shows each image (PBM, BMP or PNG) over the last, one flush each. Dark pixels are lit; light and
transparent ones are not.

  --panel NAME     wg12864a (default), cfag12864b, erm19264, jhd19264a, ...
  --select TABLE   one row of chips with this select table, such as 00,01,10
  --buffer KIND    tracked (default), diffed or banded
  --redraw         clear the frame before each image
  --vcd FILE       save the pins
  --png FILE       save the last picture";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Tracked,
    Diffed,
    Banded,
}

struct Show<'a> {
    module: Module<Graphic>,
    images: Vec<(PathBuf, Glass)>,
    kind: Kind,
    redraw: bool,
    out: &'a mut dyn Write,
}

fn main() -> ExitCode {
    cli::run(USAGE, play)
}

fn play(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut outputs, mut choice) = (Outputs::default(), PanelChoice::default());
    let (mut paths, mut kind, mut redraw) = (Vec::new(), Kind::Tracked, false);
    while let Some(arg) = args.next()? {
        match arg {
            Long("vcd") => outputs.vcd = Some(args.value()?.into()),
            Long("png") => outputs.png = Some(args.value()?.into()),
            Long("panel") => choice = PanelChoice::named(&args.value()?.string()?)?,
            Long("select") => choice = PanelChoice::from_table(&args.value()?.string()?),
            Long("buffer") => kind = parse_kind(&args.value()?.string()?)?,
            Long("redraw") => redraw = true,
            Value(path) => paths.push(PathBuf::from(path)),
            _ => return Err(arg.unexpected().into()),
        }
    }
    if paths.is_empty() {
        return Err(cli::usage_error("no image given"));
    }
    let module = choice.module()?;
    outputs.prepare(&module);
    let screen = module.glass().size();
    let images = paths
        .into_iter()
        .map(|path| load(path, screen))
        .collect::<Outcome<_>>()?;

    let mut show = Show {
        module: module.clone(),
        images,
        kind,
        redraw,
        out,
    };
    match (choice.chips(), choice.width) {
        (1, _) => show.on(one_row::<1>(&choice)?),
        (2, _) => show.on(one_row::<2>(&choice)?),
        (3, _) => show.on(one_row::<3>(&choice)?),
        (_, 128) => show.on(Panel::new(&choice.table)?.stacked()),
        _ => show.on(one_row::<4>(&choice)?),
    }?;
    outputs.show(&module, out)?;
    cli::expect_no_violation(&module.take_violations())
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

fn one_row<const CHIPS: usize>(choice: &PanelChoice) -> Outcome<Panel<CHIPS>> {
    let panel = Panel::new(&choice.table).and_then(|panel| panel.with_width(choice.width));
    Ok(panel.map_err(|error| choice.refusal(error))?)
}

fn load(path: PathBuf, screen: Size) -> Outcome<(PathBuf, Glass)> {
    let image = picture::load(&path)?;
    let size = image.size();
    if size != screen {
        let sizes = format!(
            "is {}x{}, the screen {}x{}",
            size.width, size.height, screen.width, screen.height
        );
        eprintln!(
            "warning: {} {sizes}; it is put at the top left and clipped",
            path.display()
        );
    }
    let visible = size.component_min(screen);
    let clipped = Glass::from_fn(visible.width as usize, visible.height as usize, |x, y| {
        image.is_lit(x, y)
    });
    Ok((path, clipped))
}

fn draw(
    image: &Glass,
    target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>,
) -> Result<(), Infallible> {
    let area = image.bounding_box();
    target.fill_contiguous(
        &area,
        area.points()
            .map(|p| image.is_lit(p.x as usize, p.y as usize).into()),
    )
}

impl Show<'_> {
    fn on<const CHIPS: usize>(&mut self, panel: Panel<CHIPS>) -> Outcome {
        let bus = self.module.gpio_bus();
        match self.kind {
            Kind::Tracked => self.through(Ks0108::new(bus, panel)),
            Kind::Diffed => self.through(Ks0108::with_frame(bus, panel, Frame::diffed())),
            Kind::Banded => self.through(Ks0108::with_frame(bus, panel, Frame::banded())),
        }
    }

    fn through<B, F: Buffer>(&mut self, mut display: Ks0108<B, F>) -> Outcome
    where
        B: ks0108::bus::Bus<Error: std::fmt::Debug + 'static>,
    {
        display.init()?;
        // A band remembers nothing, so each flush draws all that the images have left on show.
        let mut on_show = self.module.glass();
        for (path, image) in &self.images {
            if self.redraw {
                on_show.clear(BinaryColor::Off)?;
            }
            draw(image, &mut on_show)?;
            let cost = cost::measure(&self.module, || {
                display.flush_with(|frame| redraw_or_overlay(frame, &on_show, self.redraw))
            })?;
            writeln!(self.out, "{}: {cost}", path.display())?;
        }
        Ok(())
    }
}

fn redraw_or_overlay(
    frame: &mut impl Canvas,
    picture: &Glass,
    redraw: bool,
) -> Result<(), Infallible> {
    if redraw {
        frame.clear(BinaryColor::Off)?;
    }
    draw(picture, frame)
}
