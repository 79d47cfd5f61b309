//! Prints the table of writes and bus time by scene. It is in virtual time, so it never varies.

mod common;

use std::convert::Infallible;
use std::fmt::{Debug, Write as _};
use std::io::Write;
use std::process::ExitCode;

use common::cli::{self, Outcome};
use common::cost::{self, Cost, milliseconds};
use common::instrument;
use embedded_graphics::mono_font::ascii::FONT_5X8;
use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use ks0108::bus::{Bus, GpioBus, Hc595, Hc595Bus, I2cBus, Mcp23017, Pcf8574, Polled};
use ks0108::character::{self, Hd44780};
use ks0108::sim::{Character, Graphic, Module, Timer, backpack};
use ks0108::{Bitmap, Buffer, Canvas, Console, Frame, Ks0108, Panel};

fn main() -> ExitCode {
    cli::run("usage: costs", |args, out| {
        if let Some(arg) = args.next()? {
            return Err(arg.unexpected().into());
        }
        writeln!(
            out,
            "| Scene | Writes | To the busiest chip | Bus time |\n|---|--:|--:|--:|"
        )?;
        updates(out)?;
        full_frames(out)?;
        writeln!(
            out,
            "\n| 20x4 character module | Writes | Bus time |\n|---|--:|--:|"
        )?;
        characters(out)
    })
}

fn row(out: &mut dyn Write, scene: &str, cost: Cost) -> Outcome {
    Ok(writeln!(
        out,
        "| {scene} | {} | {} | {} |",
        cost.writes,
        cost.busiest_chip,
        milliseconds(cost.ns)
    )?)
}

fn updates(out: &mut dyn Write) -> Outcome {
    let module = Module::wg12864a();
    let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
    display.init()?;
    type Draw = fn(&mut ks0108::Surface<ks0108::Tracked>) -> Result<(), Infallible>;
    let scenes: [(&str, Draw); 7] = [
        ("Nothing changed", |_| Ok(())),
        ("One pixel", |frame| {
            Pixel(Point::new(70, 30), On).draw(frame)
        }),
        ("Fill the screen", |frame| frame.clear(On)),
        ("Clear it again", |frame| frame.clear(Off)),
        ("The demo's first frame", |frame| {
            instrument::draw(frame, 11_980)
        }),
        ("Its reading changes", |frame| {
            instrument::draw_voltage(frame, 12_050)
        }),
        ("The same change by clear and redraw, tracked", |frame| {
            redraw(frame, 11_980)
        }),
    ];
    for (name, draw) in scenes {
        row(
            out,
            name,
            cost::measure(&module, || display.flush_with(draw))?,
        )?;
    }

    let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::diffed());
    display.flush_with(|frame| redraw(frame, 12_050))?;
    let cost = cost::measure(&module, || {
        display.flush_with(|frame| redraw(frame, 11_980))
    })?;
    row(out, "The same change by clear and redraw, diffed", cost)?;
    display.queue_refresh();
    row(
        out,
        "One background refresh",
        cost::measure(&module, || display.flush())?,
    )?;

    let mut console = Console::new(display, &FONT_5X8);
    (0..8).try_for_each(|line| writeln!(console, "{line} The quick brown fox ran"))?;
    console.display_mut().flush()?;
    writeln!(console, "Sphinx of black quartz 42")?;
    row(
        out,
        "One more console line",
        cost::measure(&module, || console.display_mut().flush())?,
    )?;
    cli::expect_no_violation(&module.take_violations())
}

fn redraw(canvas: &mut impl Canvas, millivolts: u32) -> Result<(), Infallible> {
    canvas.clear(Off)?;
    instrument::draw(canvas, millivolts)
}

/// Every byte changes, and differs between the chips.
fn full_frame<B, F>(
    module: &Module<Graphic>,
    mut display: Ks0108<B, F>,
    bytes: impl Fn() -> u64,
) -> Outcome<(Cost, u64)>
where
    B: Bus<Error: Debug + 'static>,
    F: Buffer,
{
    let size = display.size();
    let pages = (0..size.height / 8).flat_map(|page| (0..size.width).map(move |x| (page, x)));
    let pattern: Vec<u8> = pages
        .map(|(page, x)| 1 + ((7 * x + 31 * page) % 255) as u8)
        .collect();
    let bitmap = Bitmap::from_pages(&pattern, size).ok_or("the pattern is too short")?;
    display.init()?;
    let bytes_before = bytes();
    let draw = |frame: &mut ks0108::Surface<_>| {
        frame.blit(&bitmap, Point::zero());
        Ok(())
    };
    let cost = cost::measure(module, || display.flush_with(draw))?;
    cli::expect_no_violation(&module.take_violations())?;
    Ok((cost, bytes() - bytes_before))
}

fn on_both_delays<const N: usize>(out: &mut dyn Write, table: &str, panel: Panel<N>) -> Outcome {
    let module = Module::graphic(table)?;
    let timer = module.timer(Timer::EndsOnTick { tick_ns: 1_000 });
    let on_timer = GpioBus::new(module.pins(), timer);
    for (bus, delay) in [(module.gpio_bus(), ""), (on_timer, ", on a HAL's timer")] {
        let (cost, _) = full_frame(&module, Ks0108::new(bus, panel), || 0)?;
        row(out, &format!("Full frame, {}x64{delay}", 64 * N), cost)?;
    }
    Ok(())
}

fn full_frames(out: &mut dyn Write) -> Outcome {
    const PANEL: Panel = Panel::WG12864A;
    let none = || 0;
    on_both_delays(out, "1x,x1", PANEL)?;
    on_both_delays(out, "00,10,01", Panel::JHD19264A)?;
    on_both_delays(out, "1xxx,x1xx,xx1x,xxx1", Panel::ACTIVE_HIGH_256X64)?;
    let module = Module::wg12864a();
    let banded = Ks0108::with_frame(module.gpio_bus(), PANEL, Frame::banded());
    row(
        out,
        "Full frame, banded",
        full_frame(&module, banded, none)?.0,
    )?;

    for busy_us in [4, 15] {
        let module = Module::wg12864a().with_busy_ns(busy_us * 1_000);
        let pins = module.open_drain_pins::<2, 8>();
        let bus = Polled(GpioBus::new(pins, module.delay()).with_exact_delay());
        let (cost, _) = full_frame(&module, Ks0108::new(bus, PANEL), none)?;
        row(
            out,
            &format!("Full frame, polled, chips busy for {busy_us} µs"),
            cost,
        )?;
    }

    for hz in [400_000, 1_700_000] {
        let module = Module::wg12864a();
        let i2c = module.mcp23017(0x20, backpack::GAMMON, hz);
        let bus =
            I2cBus::new(i2c.clone(), module.delay(), 0x20, Mcp23017::GAMMON).with_clock_hz(hz);
        let (cost, bytes) = full_frame(&module, Ks0108::new(bus, PANEL), || i2c.bytes())?;
        let each = bytes as f64 / cost.writes as f64;
        row(
            out,
            &format!(
                "Full frame, MCP23017 at {} kHz ({each:.2} I2C bytes a write)",
                hz / 1_000
            ),
            cost,
        )?;
    }
    let module = Module::wg12864a();
    let spi = module.hc595(backpack::HC595_COMMON, 8_000_000);
    let bus = Hc595Bus::new(spi, module.delay(), Hc595::COMMON)
        .with_clock_hz(8_000_000)
        .with_exact_delay();
    row(
        out,
        "Full frame, two 74HC595 at 8 MHz",
        full_frame(&module, Ks0108::new(bus, PANEL), none)?.0,
    )
}

/// The writes and time of one flush of `text`, and how much `bytes` grew.
fn rewrite<B>(
    module: &Module<Character>,
    bus: B,
    text: &str,
    bytes: impl Fn() -> u64,
) -> Outcome<(String, u64)>
where
    B: Bus<Error: Debug + 'static>,
{
    let strobes_per_write = if bus.is_four_bit() { 2 } else { 1 };
    let mut lcd = Hd44780::new(bus, character::Panel::WH2004A);
    write!(lcd, "Ready")?;
    lcd.init()?;
    module.take_strobes();
    let (start, bytes_before) = (module.now_ns(), bytes());
    write!(lcd, "\r{text}")?;
    lcd.flush()?;
    cli::expect_no_violation(&module.take_violations())?;
    let writes = module.take_strobes().len() / strobes_per_write;
    Ok((
        format!("{writes} | {}", milliseconds(module.now_ns() - start)),
        bytes() - bytes_before,
    ))
}

fn characters(out: &mut dyn Write) -> Outcome {
    let full = "#".repeat(80);
    let module = Module::wh2004a();
    writeln!(
        out,
        "| All cells, 8-bit | {} |",
        rewrite(&module, module.gpio_bus::<8>(), &full, || 0)?.0
    )?;
    let module = Module::wh2004a();
    writeln!(
        out,
        "| All cells, 4-bit | {} |",
        rewrite(&module, module.gpio_bus::<4>(), &full, || 0)?.0
    )?;
    writeln!(
        out,
        "| One cell, 4-bit | {} |",
        rewrite(&module, module.gpio_bus::<4>(), "Reedy", || 0)?.0
    )?;

    let module = Module::wh2004a();
    let i2c = module.pcf8574(0x27, backpack::PCF8574_COMMON, 100_000);
    let bus =
        I2cBus::new(i2c.clone(), module.delay(), 0x27, Pcf8574::COMMON).with_clock_hz(100_000);
    let (cost, bytes) = rewrite(&module, bus, &full, || i2c.bytes())?;
    let each = bytes as f64 / 80.0;
    Ok(writeln!(
        out,
        "| All cells, PCF8574 at 100 kHz ({each:.2} I2C bytes a character) | {cost} |"
    )?)
}
