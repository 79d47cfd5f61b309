//! A UI loop: read a key, update the state, clear, draw everything, flush. The diffed frame makes
//! that simple loop cost only what really changed.
//!
//! To start a UI of your own, copy this folder and rewrite `ui.rs`.

mod terminal;
mod ui;

use std::error::Error;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use ks0108::bus::{GpioBus, Pins};
use ks0108::sim::{Delay, Graphic, Module, Pin};
use ks0108::{Diffed, Frame, Ks0108, Panel};
use lexopt::prelude::*;
use terminal::Terminal;
use ui::{Button, Menu};

const USAGE: &str = "usage: menu [--png FILE] [KEYS]

A settings menu on a simulated WG12864A. In a terminal it runs live: the arrow keys move and
change, r opens a dialog, and q or Esc quits. Otherwise it presses KEYS, or the keys on standard
input, and prints what each one cost: w up, s down, a less, d more, r reset, q quit. --png saves the
last picture.";

type Outcome<T = ()> = Result<T, Box<dyn Error>>;
type Bus = GpioBus<Pins<Pin, Pin, [Pin; 4]>, Delay>;

/// The firmware's state, with a simulated module in place of the board.
struct Device {
    module: Module<Graphic>,
    display: Ks0108<Bus, Frame<Diffed>>,
    menu: Menu,
}

impl Device {
    fn start() -> Outcome<Self> {
        let module = Module::wg12864a();
        let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::diffed());
        let menu = Menu::new();
        menu.draw(&mut display)?;
        display.init()?;
        module.take_strobes();
        Ok(Self {
            module,
            display,
            menu,
        })
    }

    /// One turn of the UI loop. Returns what its flush cost.
    fn press(&mut self, key: char) -> Outcome<String> {
        if let Some(button) = button_for(key) {
            self.menu.press(button);
        }
        self.menu.draw(&mut self.display)?;
        let start_ns = self.module.now_ns();
        self.display.flush()?;
        Ok(self.cost_since(start_ns))
    }

    fn cost_since(&self, start_ns: u64) -> String {
        let ms = (self.module.now_ns() - start_ns) as f64 / 1e6;
        let strobes = self.module.take_strobes();
        let [left, right] =
            [0b01, 0b10].map(|chip| strobes.iter().filter(|s| s.chips & chip != 0).count());
        let (writes, busiest) = (strobes.len(), left.max(right));
        format!("{writes} writes ({busiest} to the busiest chip), {ms:.3} ms of bus time")
    }
}

fn button_for(key: char) -> Option<Button> {
    match key {
        'w' => Some(Button::Up),
        's' => Some(Button::Down),
        'a' => Some(Button::Left),
        'd' => Some(Button::Right),
        'r' => Some(Button::Reset),
        _ => None,
    }
}

fn run_live(device: &mut Device) -> Outcome {
    let mut terminal = Terminal::open()?;
    let mut status = String::new();
    while let Some(key) = terminal.show_until_key(&device.module.glass(), &status)? {
        status = device.press(key)?;
    }
    Ok(())
}

fn run_script(device: &mut Device, lines: impl Iterator<Item = io::Result<String>>) -> Outcome {
    for line in lines {
        for key in line?.chars() {
            if key == 'q' {
                return Ok(());
            }
            writeln!(io::stdout(), "{key}: {}", device.press(key)?)?;
        }
    }
    Ok(())
}

fn run(Options { png, keys }: Options) -> Outcome {
    let mut device = Device::start()?;
    match keys {
        Some(keys) => run_script(&mut device, [Ok(keys)].into_iter())?,
        None if io::stdin().is_terminal() && io::stdout().is_terminal() => run_live(&mut device)?,
        None => run_script(&mut device, io::stdin().lines())?,
    }
    let glass = device.module.glass();
    if let Some(path) = png {
        let saved = File::create(&path).and_then(|file| glass.write_png(file));
        saved.map_err(|error| format!("{}: {error}", path.display()))?;
    }
    writeln!(io::stdout(), "{glass}")?;
    match device.module.take_violations().first() {
        Some(violation) => Err(format!("the module's rules were broken: {violation}").into()),
        None => Ok(()),
    }
}

#[derive(Default)]
struct Options {
    png: Option<PathBuf>,
    keys: Option<String>,
}

/// `None` if the user asked for help.
fn options() -> Result<Option<Options>, lexopt::Error> {
    let (mut args, mut options) = (lexopt::Parser::from_env(), Options::default());
    while let Some(arg) = args.next()? {
        match arg {
            Long("help") | Short('h') => return Ok(None),
            Long("png") => options.png = Some(args.value()?.into()),
            Value(keys) if options.keys.is_none() => options.keys = Some(keys.string()?),
            _ => return Err(arg.unexpected()),
        }
    }
    Ok(Some(options))
}

fn main() -> ExitCode {
    let outcome = match options() {
        Ok(Some(options)) => run(options),
        Ok(None) => writeln!(io::stdout(), "{USAGE}").map_err(Into::into),
        Err(error) => {
            eprintln!("error: {error}\n\n{USAGE}");
            return ExitCode::from(2);
        }
    };
    // As in `menu sss | head -1`, which is no failure.
    let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match outcome {
        Err(error) if !error.downcast_ref().is_some_and(is_closed_pipe) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
