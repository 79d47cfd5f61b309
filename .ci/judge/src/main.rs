//! Judges an emulated firmware's pins with the simulator: `judge NAME TRACE.vcd`.
//!
//! It prints what it measured, and saves a graphic module's glass beside the trace. `judge --list`
//! prints each program's name, for how many pauses of the bus it must be emulated, and how many
//! milliseconds make a pause.

mod pictures;
mod timing;

use std::error::Error;
use std::fs::{self, File};
use std::path::Path;

use ks0108::sim::{Glass, Module, Strobe};
use timing::Span;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

struct Program {
    name: &'static str,
    pauses: u8,
    shows: Shows,
    /// Emulated cycles are deterministic, so the targets can be asserted.
    limit: Limit,
}

enum Shows {
    Picture(fn() -> Glass),
    Text([&'static str; 4]),
}

enum Limit {
    None,
    /// From the first to the last write of the one frame that follows `init`.
    FrameUs(u64),
    /// The third and last pulse on the wire MARK, which spans clearing, drawing and flushing.
    MarkUs(u64),
    /// Like `MarkUs`, around a flush that must send nothing.
    IdleUs(u64),
    /// Like `FrameUs`, and how long the CPU may be awake from the rise of MARK to the last write.
    BackgroundUs(u64, u64),
    /// Frames follow each other closely, and writes must go out while MARK says that the CPU draws.
    Overlap,
}

#[rustfmt::skip]
const PROGRAMS: &[Program] = {
    use Limit::{BackgroundUs, FrameUs, IdleUs, MarkUs, Overlap};
    use Shows::{Picture, Text};
    use pictures::{bench, blank, embassy_background, pico_demo, screen, uno_demo};
    const CHARACTERS: [&str; 4] = ["ks0108 on a Pico ⓪", "", "Shunt 470 μΩ", "Count 1"];
    &[
        Program { name: "pico-bench", pauses: 1, shows: Picture(bench), limit: FrameUs(8_600) },
        Program { name: "pico-plain", pauses: 1, shows: Picture(bench), limit: FrameUs(8_800) },
        Program { name: "pico-screen", pauses: 1, shows: Picture(screen), limit: MarkUs(1_300) },
        Program { name: "pico-screen-banded", pauses: 1, shows: Picture(screen), limit: MarkUs(10_500) },
        Program { name: "pico-idle", pauses: 1, shows: Picture(blank), limit: IdleUs(30) },
        Program { name: "pico-background", pauses: 1, shows: Picture(bench), limit: BackgroundUs(8_000, 600) },
        Program { name: "pico-demo", pauses: 5, shows: Picture(pico_demo), limit: Overlap },
        Program { name: "pico-embassy-background", pauses: 2, shows: Picture(embassy_background), limit: Limit::None },
        Program { name: "pico-character", pauses: 2, shows: Text(CHARACTERS), limit: Limit::None },
        Program { name: "uno-bench", pauses: 1, shows: Picture(bench), limit: FrameUs(12_000) },
        Program { name: "uno-screen", pauses: 1, shows: Picture(screen), limit: MarkUs(30_000) },
        Program { name: "uno-screen-banded", pauses: 1, shows: Picture(screen), limit: MarkUs(40_000) },
        Program { name: "uno-demo", pauses: 2, shows: Picture(uno_demo), limit: Limit::None },
    ]
};

fn main() -> Outcome {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match &args[..] {
        [flag] if flag == "--list" => {
            for program in PROGRAMS {
                let pause_ms = match program.limit {
                    Limit::Overlap => 30,
                    _ => 200,
                };
                println!("{} {} {pause_ms}", program.name, program.pauses);
            }
            Ok(())
        }
        [name, path] => {
            let program = PROGRAMS.iter().find(|program| program.name == name);
            judge(program.ok_or("no such program")?, Path::new(path))
        }
        _ => Err("usage: judge NAME TRACE.vcd, or judge --list".into()),
    }
}

fn judge(program: &Program, path: &Path) -> Outcome {
    let (name, trace) = (program.name, fs::read(path)?);
    let strobes = match program.shows {
        Shows::Text(rows) => {
            let module = Module::wh2004a();
            module.replay(&trace[..], &[])?;
            assert_eq!(module.take_violations().first(), None);
            assert_eq!(module.text(), rows.map(|row| format!("{row:20}")));
            println!("{name}: exact text, no violation");
            module.take_strobes()
        }
        Shows::Picture(expected) => {
            let module = Module::wg12864a();
            module.replay(&trace[..], &[])?;
            let picture = File::create(path.with_extension("png"))?;
            module.glass().write_png(picture)?;
            assert_eq!(module.take_violations().first(), None);
            assert_eq!(module.glass(), expected());
            println!("{name}: exact picture, no violation");
            module.take_strobes()
        }
    };
    check_limit(program, &trace, &strobes)
}

fn check_limit(program: &Program, trace: &[u8], strobes: &[Strobe]) -> Outcome {
    let name = program.name;
    let writes_in = |span: &Span| strobes.iter().filter(|s| span.contains(&s.at_ns)).count();
    let check_time = |what: &str, ns: u64, limit_us: u64| {
        let ms = |ns: u64| ns as f64 / 1e6;
        println!(
            "{name}: {what} {:.3} ms, of at most {}",
            ms(ns),
            ms(limit_us * 1_000)
        );
        assert!(ns <= limit_us * 1_000, "{name} is too slow");
    };
    let check_frame = |span: &Span, limit_us: u64| {
        let holds_last_write = strobes
            .last()
            .is_some_and(|last| span.contains(&last.at_ns));
        assert!(
            holds_last_write,
            "the timed part does not hold the last write"
        );
        let what = format!("{} writes in", writes_in(span));
        check_time(&what, span.end() - span.start(), limit_us);
    };
    match program.limit {
        Limit::None => {}
        Limit::FrameUs(limit) => check_frame(&timing::frame_after_init(strobes)?, limit),
        Limit::MarkUs(limit) => check_frame(&timing::third_mark(trace)?, limit),
        Limit::IdleUs(limit) => {
            let span = timing::third_mark(trace)?;
            assert_eq!(writes_in(&span), 0);
            check_time("no write in", span.end() - span.start(), limit);
        }
        Limit::BackgroundUs(limit, awake_limit) => {
            let frame = timing::frame_after_init(strobes)?;
            check_frame(&frame, limit);
            check_time(
                "awake for",
                timing::awake_from_mark(trace, *frame.end())?,
                awake_limit,
            );
        }
        Limit::Overlap => {
            let drawing = timing::pulses(trace, "MARK")?;
            let writes = writes_in(drawing.last().ok_or("MARK has no pulse")?);
            println!("{name}: {writes} writes went out while the next frame was drawn");
            assert!(writes > 0, "{name} does not draw during a flush");
        }
    }
    Ok(())
}
