//! Every program that is judged, with its budgets. Emulated cycles are deterministic, so times can
//! be budgets too.

use ks0108::sim::Glass;

use crate::emulator::{Board, Pauses};
use crate::on_pc::{self, Curves, Pictures, Shapes};
use crate::pictures::*;
use crate::report::ANY;
use {Flash::*, Shows::*, Time::*};

#[rustfmt::skip]
pub const PROGRAMS: &[Program] = &[
    //      Name                         Shows                        Flash                 RAM    Time
    program("uno-hello",                 Picture(hello),              Bytes(6_400),         500,   MarkUs(16_000)),
    program("uno-menu-banded",           Picture(menu),               Bytes(7_700),         600,   MarkUs(35_000)),
    program("uno-screen-banded",         Picture(screen),             Bytes(8_100),         600,   MarkUs(40_000)),
    program("uno-printer-banded",        Picture(printer),            Bytes(10_500),        650,   MarkUs(33_000)),
    program("uno-player-banded",         Picture(player),             Bytes(10_300),        600,   MarkUs(35_000)),
    program("uno-scope-banded",          Picture(scope),              Bytes(7_000),         520,   MarkUs(40_000)),
    program("uno-menu",                  Picture(menu),               Bytes(11_500),        1_600, MarkUs(30_000)),
    program("uno-screen",                Picture(screen),             Bytes(12_000),        1_600, MarkUs(30_000)),
    program("uno-printer",               Picture(printer),            Bytes(14_000),        1_650, MarkUs(30_000)),
    program("uno-player",                Picture(player),             Bytes(13_500),        1_650, MarkUs(30_000)),
    program("uno-scope",                 Picture(scope),              Bytes(10_000),        1_600, MarkUs(28_000)),
    program("uno-every-call",            Picture(every_call),         Fits,                 FITS,  MarkUs(ANY)),
    program("uno-menu-textbook",         Picture(menu),               Fits,                 FITS,  MarkUs(ANY)).pausing(1, 500),
    program("uno-minimal",               Picture(blank),              Bytes(1_957),         FITS,  Untimed),
    program("uno-bench",                 Picture(bench),              Fits,                 FITS,  FrameUs(12_500)),
    program("uno-demo",                  Picture(uno_demo),           Fits,                 FITS,  Untimed).pausing(2, 200),
    program("uno-splash",                Picture(splash),             Fits,                 1_600, Untimed).pausing(2, 200),
    program("uno-stack",                 ItsStack,                    Fits,                 FITS,  Untimed).pausing(2, 200),
    program("uno-gauge",                 Picture(gauge),              Fits,                 FITS,  Untimed).pausing(2, 200),
    program("uno-thermometer",           READINGS,                    Fits,                 FITS,  Untimed).pausing(2, 200),
    program("uno-character",             HELLO,                       Bytes(8_900),         800,   Untimed),
    program("uno-character-glyphs",      HELLO,                       Bytes(15_000),        1_100, Untimed),
    program("uno-character-direct",      HELLO,                       Bytes(2_000),         120,   Untimed),
    program("uno-character-i2c",         HELLO,                       Bytes(11_200),        800,   Untimed),
    program("uno-character-direct-i2c",  HELLO,                       Bytes(4_400),         340,   Untimed),

    program("mega-under-64-kb",          Picture(mega_columns),       Fits,                 FITS,  Untimed).pausing(1, 700),

    program("uno-own-memory",            Picture(hello),              Bytes(10_200),        600,   Untimed),
    program("uno-short-delay",           Picture(bar),                Fits,                 FITS,  Untimed).on_avr_hals_clocks(),
    program("uno-short-delay-slow",      PictureOnSlowestChips(bar),  Fits,                 FITS,  Untimed).on_avr_hals_clocks(),
    program("uno-short-delay-character", HELLO,                       Fits,                 FITS,  Untimed).on_avr_hals_clocks(),

    program("uno-character-tables",      SameTextAsOnPc,              Fits,                 FITS,  Untimed).pausing(1, 700),
    same_as_on_pc("uno-random-tracked-shapes",   on_pc::tracked::<Shapes>),
    same_as_on_pc("uno-random-tracked-curves",   on_pc::tracked::<Curves>),
    same_as_on_pc("uno-random-tracked-pictures", on_pc::tracked::<Pictures<false>>),
    same_as_on_pc("uno-random-banded-shapes",    on_pc::banded::<Shapes>),
    same_as_on_pc("uno-random-banded-curves",    on_pc::banded::<Curves>),
    same_as_on_pc("uno-random-banded-pictures",  on_pc::banded::<Pictures<true>>),
    same_as_on_pc("uno-random-diffed-shapes",    on_pc::diffed::<Shapes>),
    same_as_on_pc("uno-random-diffed-pictures",  on_pc::diffed::<Pictures<false>>),
    same_as_on_pc("uno-random-console",          on_pc::console),

    program("pico-minimal",              Picture(blank),              OverEmpty(4_096),     FITS,  Untimed),
    program("pico-bench",                Picture(bench),              Fits,                 FITS,  FrameUs(8_800)),
    program("pico-plain",                Picture(bench),              Fits,                 FITS,  FrameUs(8_900)),
    program("pico-screen",               Picture(screen),             Fits,                 FITS,  MarkUs(1_500)),
    program("pico-screen-banded",        Picture(screen),             Fits,                 FITS,  MarkUs(10_500)),
    program("pico-menu",                 Picture(menu),               Fits,                 FITS,  MarkUs(ANY)),
    program("pico-menu-banded",          Picture(menu),               OverEmpty(7 * 1_024), FITS,  MarkUs(ANY)),
    program("pico-menu-textbook",        Picture(menu),               Fits,                 FITS,  MarkUs(9_200)),
    program("pico-printer",              Picture(printer),            Fits,                 FITS,  MarkUs(ANY)),
    program("pico-printer-banded",       Picture(printer),            Fits,                 FITS,  MarkUs(ANY)),
    program("pico-player",               Picture(player),             Fits,                 FITS,  MarkUs(ANY)),
    program("pico-player-banded",        Picture(player),             Fits,                 FITS,  MarkUs(ANY)),
    program("pico-scope",                Picture(scope),              Fits,                 FITS,  MarkUs(ANY)),
    program("pico-scope-banded",         Picture(scope),              Fits,                 FITS,  MarkUs(ANY)),
    program("pico-idle",                 Picture(blank),              Fits,                 FITS,  IdleUs(30)),
    program("pico-background",           Picture(bench),              Fits,                 FITS,  BackgroundUs(8_000, 650)),
    program("pico-demo",                 Picture(pico_demo),          Fits,                 FITS,  Overlap).pausing(5, 30),
    program("pico-embassy-background",   Picture(embassy_background), Fits,                 FITS,  Untimed).pausing(2, 200),
    program("pico-embassy-systick",      Picture(test_image),         Fits,                 FITS,  FrameUs(ANY)),
    program("pico-character-hello",      HELLO,                       Fits,                 FITS,  Untimed),
    program("pico-character-glyphs",     HELLO,                       Fits,                 FITS,  Untimed),
    program("pico-character-direct",     HELLO,                       Fits,                 FITS,  Untimed),
    program("pico-character",            COUNTER,                     Fits,                 FITS,  Untimed).pausing(2, 200),
];

const HELLO: Shows = Text(16, &["", "Hello"]);
const READINGS: Shows = Text(16, &["Oven    180.2 ﾟC", "Fridge   -0.5 ﾟC"]);
const COUNTER: Shows = Text(20, &["ks0108 on a Pico ⓪", "", "Shunt 470 μΩ", "Count 1"]);

/// No budget for RAM but the chip's.
const FITS: u64 = ANY;

#[derive(Clone, Copy)]
pub struct Program {
    pub name: &'static str,
    pub shows: Shows,
    pub flash: Flash,
    /// Statics and the deepest stack.
    pub ram: u64,
    pub time: Time,
    pub pauses: Pauses,
    /// The Uno's clocks. The Pico has one.
    pub clocks_mhz: &'static [u8],
}

#[derive(Clone, Copy)]
pub enum Shows {
    Picture(fn() -> Glass),
    PictureOnSlowestChips(fn() -> Glass),
    /// At each pulse on the wire MARK, what the same source shows on the PC.
    SameAsOnPc(fn() -> on_pc::Expected),
    /// Every byte that `character_tables.rs` sends on the PC.
    SameTextAsOnPc,
    /// The depth of its stack, which must agree with the emulator's.
    ItsStack,
    /// The rows of a character module with this many columns.
    Text(u8, &'static [&'static str]),
}

#[derive(Clone, Copy)]
pub enum Flash {
    Fits,
    Bytes(u64),
    /// Bytes more than `pico-empty`, which has only the HAL's start-up.
    OverEmpty(u64),
}

#[derive(Clone, Copy)]
pub enum Time {
    Untimed,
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

const fn program(name: &'static str, shows: Shows, flash: Flash, ram: u64, time: Time) -> Program {
    // The Pico's emulator is slow, and its programs never rest for long before they are done.
    let ms = match Board::of(name) {
        Board::Pico => 70,
        Board::Uno | Board::Mega => 200,
    };
    Program {
        name,
        shows,
        flash,
        ram,
        time,
        pauses: Pauses { times: 1, ms },
        clocks_mhz: &[16],
    }
}

const fn same_as_on_pc(name: &'static str, run: fn() -> on_pc::Expected) -> Program {
    program(name, SameAsOnPc(run), Fits, FITS, Untimed).pausing(1, 700)
}

impl Program {
    const fn pausing(mut self, times: u8, ms: u32) -> Self {
        self.pauses = Pauses { times, ms };
        self
    }

    const fn on_avr_hals_clocks(mut self) -> Self {
        self.clocks_mhz = &[1, 8, 10, 12, 16, 20];
        self.pausing(1, 400)
    }

    /// It must still fit its chip.
    pub fn without_budgets(mut self) -> Self {
        (self.flash, self.ram, self.time) = (Fits, FITS, Untimed);
        self
    }
}
