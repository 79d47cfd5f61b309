//! Greys from a cycle of dithered frames, saved as slow glass would average them.

use std::error::Error;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Gray8;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Rectangle};
use embedded_graphics::text::Text;
use ks0108::dither::{Dithered, Lit, Phase};
use ks0108::sim::{Glass, Module};
use ks0108::{Frame, Ks0108, Panel};
use lexopt::prelude::*;

const USAGE: &str = "usage: greys [--frames 1|3|4] [--png FILE]

Shows a grey picture on a simulated WG12864A as a cycle of frames (default 4; 1 is a still
pattern), and saves their average to FILE (default greys.png).";

fn draw_scene<D: DrawTarget<Color = Gray8>>(target: &mut D, shades: u32) -> Result<(), D::Error> {
    target.clear(Gray8::WHITE)?;
    let ink = MonoTextStyle::new(&FONT_6X10, Gray8::BLACK);
    Text::new("Greys", Point::new(2, 9), ink).draw(target)?;

    // The even shades of the cycle, above a smooth ramp.
    let width = 60 / shades;
    for shade in 0..shades {
        let patch = Rectangle::new(
            Point::new(2 + (shade * width) as i32, 15),
            Size::new(width, 22),
        );
        target.fill_solid(&patch, Gray8::new((255 * shade / (shades - 1)) as u8))?;
    }
    let ramp = Rectangle::new(Point::new(2, 40), Size::new(60, 22));
    let ramp_grey = |point: Point| Gray8::new((255 * (point.x - 2) / 59) as u8);
    target.fill_contiguous(&ramp, ramp.points().map(ramp_grey))?;

    // A ball, lit from the upper left.
    let ball = Circle::with_center(Point::new(96, 32), 57);
    target.draw_iter(ball.points().map(|point| {
        let [x, y] = <[i32; 2]>::from(point - ball.center()).map(|offset| offset as f32 / 28.5);
        let z = (1.0 - x * x - y * y).max(0.0).sqrt();
        Pixel(
            point,
            Gray8::new((235.0 * (0.77 * z - 0.45 * (x + y))) as u8),
        )
    }))
}

/// Saves each dot in a colour between unlit and lit, by the share of `frames` that light it.
fn save_average(frames: &[Glass], path: &Path) -> io::Result<()> {
    const PITCH: usize = 5;
    const UNLIT: [usize; 3] = [160, 192, 54];
    const LIT: [usize; 3] = [26, 44, 30];

    let count = frames.len();
    let mix =
        |lit: usize| [0, 1, 2].map(|i| ((LIT[i] * lit + UNLIT[i] * (count - lit)) / count) as u8);
    let frames_lit = |x: usize, y: usize| {
        let on_a_dot = x % PITCH > 0 && y % PITCH > 0;
        let lights_it = |glass: &&Glass| on_a_dot && glass.is_lit(x / PITCH, y / PITCH);
        frames.iter().filter(lights_it).count() as u8
    };
    let (width, height) = (
        frames[0].width() * PITCH + 1,
        frames[0].height() * PITCH + 1,
    );
    let pixels: Vec<u8> = (0..width * height)
        .map(|i| frames_lit(i % width, i / width))
        .collect();

    let mut encoder = png::Encoder::new(File::create(path)?, width as u32, height as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette((0..=count).flat_map(mix).collect::<Vec<u8>>());
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    Ok(writer.finish()?)
}

/// Returns the report to print.
fn run() -> Result<String, Box<dyn Error>> {
    let (mut frames, mut path) = (4, PathBuf::from("greys.png"));
    let mut args = lexopt::Parser::from_env();
    while let Some(arg) = args.next()? {
        match arg {
            Long("frames") => frames = args.value()?.parse()?,
            Long("png") => path = args.value()?.into(),
            Long("help") | Short('h') => return Ok(USAGE.into()),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let phase_of: fn(u32) -> Phase = match frames {
        1 => |_| Phase::STILL,
        3 => Phase::of_three,
        4 => Phase::of_four,
        _ => return Err(lexopt::Error::from("--frames takes 1, 3 or 4").into()),
    };

    let module = Module::wg12864a();
    let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::diffed());
    let mut show = |frame| {
        let mut target = Dithered::new(&mut display, Lit::Dark).with_phase(phase_of(frame));
        let Ok(()) = draw_scene(&mut target, if frames == 3 { 4 } else { 5 });
        display.flush()
    };
    // The first flush also starts the module, so it is left out of the cycle that is measured.
    show(0)?;
    let (mut seen, mut report) = (Vec::new(), String::new());
    for frame in 1..=frames {
        let start_ns = module.now_ns();
        show(frame)?;
        let ms = (module.now_ns() - start_ns) as f64 / 1e6;
        let glass = module.glass();
        let points = glass.bounding_box().points();
        let lit = points
            .filter(|p| glass.is_lit(p.x as usize, p.y as usize))
            .count();
        report += &format!("frame {frame}: {lit} pixels lit, {ms:.3} ms of bus time\n");
        seen.push(glass);
    }
    if let Some(violation) = module.take_violations().first() {
        return Err(format!("the module's rules were broken: {violation}").into());
    }

    let name = path.display();
    save_average(&seen, &path).map_err(|error| format!("{name}: {error}"))?;
    Ok(format!(
        "{report}Saved the average as {name}. Flicker on a physical module is untested."
    ))
}

fn main() -> ExitCode {
    match run() {
        Ok(report) => {
            // Unlike `println!`, this does not panic on a closed pipe.
            let _ = writeln!(io::stdout(), "{report}");
            ExitCode::SUCCESS
        }
        Err(error) if error.is::<lexopt::Error>() => {
            eprintln!("error: {error}\n\n{USAGE}");
            ExitCode::from(2)
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
