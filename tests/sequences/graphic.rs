//! The graphic driver, on a glass of two pages so that a frame is quick.

use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use ks0108::sim::{Fault, Glass, Graphic, Module};
use ks0108::{Banded, Buffer, Frame, Ks0108, Panel, Timing};

use crate::script::*;
use crate::wirings::{TestBus, expect_no_violation};

const HEIGHT: usize = 16;
const RESET_WAIT_MS: u16 = 3;

pub struct Rig<B, F> {
    module: Module<Graphic>,
    display: Ks0108<B, F>,
    picture: Glass,
    variant: bool,
    on: bool,
    inverted: bool,
}

pub type WholeRig<B> = Rig<B, Frame>;
pub type BandedRig<B> = Rig<B, Frame<Banded>>;

/// Every byte in `columns` differs between the variants. The chips differ in the second page only.
fn draw(target: &mut impl DrawTarget<Color = BinaryColor>, columns: (i32, u32), variant: bool) {
    let mut fill = |x, y, width, height, color| {
        let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
        assert!(target.fill_solid(&area, color).is_ok());
    };
    let ((x, width), y) = (columns, i32::from(variant));
    fill(x, 0, width, HEIGHT as u32, Off);
    fill(x, y, width, 1, On);
    fill(x, y + 8, width, 1, On);
    fill(62, y + 12, 3, 1, On);
}

const ALL_COLUMNS: (i32, u32) = (0, 128);
const MIDDLE_COLUMNS: (i32, u32) = (54, 20);

impl<B: TestBus, F: Buffer<Storage: ks0108::Fits<2>>> Rig<B, F> {
    fn with_frame(start: Start, connect: impl Fn(&Module<Graphic>) -> B, frame: F) -> Self {
        let module = Module::wg12864a().with_height(HEIGHT);
        module.inject(Fault::ColumnDoesNotWrap);
        module.inject(Fault::DeafAfterReset(u64::from(RESET_WAIT_MS) * 1_000_000));
        let panel = Panel::WG12864A.with_height(HEIGHT as _).unwrap();
        let mut display = Ks0108::with_frame(connect(&module), panel, frame)
            .with_timing(Timing::DEFAULT.with_reset_wait_ms(RESET_WAIT_MS));
        let mut picture = Glass::blank(128, HEIGHT);
        if start == Start::Running {
            draw(&mut picture, ALL_COLUMNS, false);
            let first = display.flush_with(|canvas| draw(canvas, ALL_COLUMNS, false));
            first.unwrap();
        }
        Self {
            module,
            display,
            picture,
            variant: false,
            on: true,
            inverted: false,
        }
    }

    fn begin_on_any_frame(&mut self, call: Call) -> Pending<'_> {
        match call {
            Call::Init => pending(self.display.init_async()),
            Call::Sleep => pending(self.display.sleep_async()),
            Call::TakeOver => {
                // Its caller vouches that the wait after reset has passed.
                self.module.delay().delay_ms(RESET_WAIT_MS.into());
                pending(self.display.take_over_async())
            }
            Call::SwitchOn | Call::SwitchOff => {
                self.on = call == Call::SwitchOn;
                pending(self.display.set_display_on_async(self.on))
            }
            _ => unreachable!("{call:?}"),
        }
    }

    fn perform_on_any_frame(&mut self, interlude: Interlude) {
        match interlude {
            Interlude::ChangeSetting => {
                self.inverted = !self.inverted;
                self.display.set_inverted(self.inverted);
            }
            Interlude::BlockingSwitch => {
                self.on = !self.on;
                self.display.set_display_on(self.on).unwrap();
            }
            _ => unreachable!("{interlude:?}"),
        }
    }

    fn check_on_any_frame(&self) -> Result<(), String> {
        let getters = (self.display.is_display_on(), self.display.is_inverted());
        expect("on and inverted", getters, (self.on, self.inverted))?;
        for chip in self.module.registers() {
            let expected = (self.on, self.display.start_line().get());
            expect("on and start line", (chip.on, chip.start_line), expected)?;
        }
        let is_lit = |x, y| self.on && self.picture.is_lit(x, y) != self.inverted;
        let expected = Glass::from_fn(128, HEIGHT, is_lit);
        expect("glass", self.module.glass(), expected)?;
        expect_no_violation::<B>(&self.module)
    }
}

impl<B: TestBus> WholeRig<B> {
    pub fn new(start: Start, connect: impl Fn(&Module<Graphic>) -> B) -> Self {
        let mut rig = Self::with_frame(start, connect, Frame::new());
        rig.perform(Interlude::Draw);
        rig
    }

    fn change_picture(&mut self) -> bool {
        self.variant = !self.variant;
        draw(&mut self.picture, MIDDLE_COLUMNS, self.variant);
        self.variant
    }
}

impl<B: TestBus> Subject for WholeRig<B> {
    type Device = Graphic;

    const CALLS: &[Call] = &[
        Call::Init,
        Call::Recover,
        Call::TakeOver,
        Call::Sleep,
        Call::SwitchOn,
        Call::SwitchOff,
        Call::Flush,
        Call::FlushWith,
        Call::FlushAtMost,
    ];

    fn module(&self) -> &Module<Graphic> {
        &self.module
    }

    fn begin(&mut self, call: Call) -> Pending<'_> {
        match call {
            Call::Recover => pending(self.display.recover_async()),
            Call::Flush => pending(self.display.flush_async()),
            Call::FlushAtMost => pending(self.display.flush_at_most_async(25)),
            Call::FlushWith => {
                let variant = self.change_picture();
                let display = &mut self.display;
                pending(display.flush_with_async(move |all| draw(all, MIDDLE_COLUMNS, variant)))
            }
            _ => self.begin_on_any_frame(call),
        }
    }

    fn perform(&mut self, interlude: Interlude) {
        match interlude {
            Interlude::Draw => {
                let variant = self.change_picture();
                draw(&mut self.display, MIDDLE_COLUMNS, variant);
            }
            Interlude::Scroll => {
                self.display.scroll(8);
                let is_lit = |x, y| y < 8 && self.picture.is_lit(x, y + 8);
                self.picture = Glass::from_fn(128, HEIGHT, is_lit);
            }
            Interlude::QueueRefresh => self.display.queue_refresh(),
            Interlude::BlockingFlush => drop(self.display.flush_at_most(40).unwrap()),
            _ => self.perform_on_any_frame(interlude),
        }
    }

    fn check(&self) -> Result<(), String> {
        self.check_on_any_frame()
    }
}

impl<B: TestBus> BandedRig<B> {
    pub fn new(start: Start, connect: impl Fn(&Module<Graphic>) -> B) -> Self {
        let mut rig = Self::with_frame(start, connect, Frame::banded());
        rig.perform(Interlude::Draw);
        match start {
            Start::New => rig,
            Start::Running => rig.after_a_drop(),
        }
    }

    /// From its first drop on, a banded display hashes its pictures.
    pub fn after_a_drop(mut self) -> Self {
        play(
            &mut self,
            &[then(Call::SwitchOn, 1), then(Call::SwitchOn, NEVER)],
        );
        self
    }
}

impl<B: TestBus> Subject for BandedRig<B> {
    type Device = Graphic;

    const CALLS: &[Call] = &[
        Call::Init,
        Call::TakeOver,
        Call::Sleep,
        Call::SwitchOn,
        Call::SwitchOff,
        Call::Flush,
    ];
    const INTERLUDES: &[Interlude] = &[
        Interlude::Nothing,
        Interlude::Draw,
        Interlude::ChangeSetting,
        Interlude::BlockingFlush,
        Interlude::BlockingSwitch,
        Interlude::PowerCycle,
    ];

    fn module(&self) -> &Module<Graphic> {
        &self.module
    }

    fn begin(&mut self, call: Call) -> Pending<'_> {
        if call != Call::Flush {
            return self.begin_on_any_frame(call);
        }
        let (display, variant) = (&mut self.display, self.variant);
        pending(display.flush_with_async(move |band| draw(band, ALL_COLUMNS, variant)))
    }

    fn perform(&mut self, interlude: Interlude) {
        match interlude {
            Interlude::Draw => {
                self.variant = !self.variant;
                draw(&mut self.picture, ALL_COLUMNS, self.variant);
            }
            Interlude::BlockingFlush => {
                let (display, other) = (&mut self.display, !self.variant);
                let flushed = display.flush_with(|band| draw(band, ALL_COLUMNS, other));
                flushed.unwrap();
            }
            _ => self.perform_on_any_frame(interlude),
        }
    }

    fn check(&self) -> Result<(), String> {
        self.check_on_any_frame()
    }
}
