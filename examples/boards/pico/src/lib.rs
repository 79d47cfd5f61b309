//! The Pico's side of the wiring in README.md.
#![no_std]

pub mod player;

use core::convert::Infallible;

use embedded_graphics::prelude::{Point, Size};
use embedded_hal::delay::DelayNs;
use ks0108::bus::{DataPort, GpioBus, NoPin, Pins};
use ks0108::{Bitmap, Canvas};
use panic_halt as _;
use player::{FRAME_WORDS, Player};
use rp2040_hal::dma::DMAExt;
use rp2040_hal::gpio::bank0::{
    Gpio6, Gpio7, Gpio8, Gpio9, Gpio10, Gpio11, Gpio12, Gpio13, Gpio14, Gpio15, Gpio16,
};
use rp2040_hal::gpio::{self, FunctionNull, FunctionPio0, FunctionSioOutput, PullDown};
use rp2040_hal::pio::PIOExt;
use rp2040_hal::{Sio, Watchdog, clocks, pac};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

/// The least that a write takes beyond its delays, in a release build of this crate.
const CPU_TIME_NS: u16 = 500;

type Out<Id> = gpio::Pin<Id, FunctionSioOutput, PullDown>;
type Unused<Id> = gpio::Pin<Id, FunctionNull, PullDown>;
type GraphicPins =
    Pins<Out<Gpio10>, Out<Gpio12>, (Out<Gpio13>, Out<Gpio14>), Gp2To9, Out<Gpio11>, Out<Gpio15>>;
type Nibble = (Out<Gpio6>, Out<Gpio7>, Out<Gpio8>, Out<Gpio9>);
type CharacterPins = Pins<Out<Gpio10>, Out<Gpio12>, NoPin, Nibble, Out<Gpio11>, NoPin>;

/// Sets the system clock to 125 MHz.
pub fn start() -> gpio::Pins {
    start_and_spare().0
}

fn start_and_spare() -> (gpio::Pins, pac::PIO0, pac::DMA, pac::RESETS) {
    const CRYSTAL_HZ: u32 = 12_000_000;
    let mut pac = pac::Peripherals::take().unwrap();
    let mut watchdog = Watchdog::new(pac.WATCHDOG);
    clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut watchdog,
    )
    .ok()
    .unwrap();
    let pins = gpio::Pins::new(
        pac.IO_BANK0,
        pac.PADS_BANK0,
        Sio::new(pac.SIO).gpio_bank0,
        &mut pac.RESETS,
    );
    (pins, pac.PIO0, pac.DMA, pac.RESETS)
}

/// Like `start`, but gives the module's pins to a player. GP16 is spare, for a scope.
pub fn start_with_player() -> (Player, Out<Gpio16>) {
    let (pins, pio, dma, mut resets) = start_and_spare();
    let (mut pio, machine, ..) = pio.split(&mut resets);
    let buffer = cortex_m::singleton!(: [u16; FRAME_WORDS] = [0; FRAME_WORDS]).unwrap();
    let player = Player::new(&mut pio, machine, dma.split(&mut resets).ch0, buffer);
    macro_rules! give_to_pio {
        ($($pin:ident)+) => { $(pins.$pin.into_function::<FunctionPio0>();)+ };
    }
    give_to_pio!(gpio2 gpio3 gpio4 gpio5 gpio6 gpio7 gpio8 gpio9);
    give_to_pio!(gpio10 gpio11 gpio12 gpio13 gpio14 gpio15);
    (player, pins.gpio16.into_push_pull_output())
}

/// The frame that the programs are timed with. Every byte differs from its neighbours and from zero.
pub fn draw_bench_frame(canvas: &mut impl Canvas) {
    for page in 0..8 {
        let bytes: [u8; 128] = core::array::from_fn(|x| 1 + ((7 * x + 31 * page) % 255) as u8);
        let strip = Bitmap::from_pages(&bytes, Size::new(128, 8)).unwrap();
        canvas.blit(&strip, Point::new(0, 8 * page as i32));
    }
}

pub fn graphic_bus(pins: gpio::Pins) -> GpioBus<GraphicPins, CycleDelay> {
    graphic_bus_and_gp16(pins).0
}

/// Also gives a spare pin, to show on a scope how long something takes.
pub fn graphic_bus_and_gp16(
    pins: gpio::Pins,
) -> (GpioBus<GraphicPins, CycleDelay>, Unused<Gpio16>) {
    let spare = pins.gpio16;
    let pins = Pins {
        rs: pins.gpio10.into_push_pull_output(),
        e: pins.gpio12.into_push_pull_output(),
        cs: (
            pins.gpio13.into_push_pull_output(),
            pins.gpio14.into_push_pull_output(),
        ),
        data: Gp2To9::take(),
        rw: pins.gpio11.into_push_pull_output(),
        rst: pins.gpio15.into_push_pull_output(),
    };
    let bus = GpioBus::new(pins, CycleDelay)
        .with_exact_delay()
        .with_cpu_time_ns(CPU_TIME_NS);
    (bus, spare)
}

pub fn character_bus(pins: gpio::Pins) -> GpioBus<CharacterPins, CycleDelay> {
    let pins = Pins {
        rs: pins.gpio10.into_push_pull_output(),
        e: pins.gpio12.into_push_pull_output(),
        cs: NoPin,
        data: (
            pins.gpio6.into_push_pull_output(),
            pins.gpio7.into_push_pull_output(),
            pins.gpio8.into_push_pull_output(),
            pins.gpio9.into_push_pull_output(),
        ),
        rw: pins.gpio11.into_push_pull_output(),
        rst: NoPin,
    };
    GpioBus::new(pins, CycleDelay).with_exact_delay()
}

/// D0 to D7 in one write. A tuple of the eight pins works too, a little more slowly.
pub struct Gp2To9(());

impl Gp2To9 {
    const MASK: u32 = 0xFF << 2;

    /// Only for `graphic_bus`, which owns every pin.
    fn take() -> Self {
        // SAFETY: these writes touch only the eight pins.
        unsafe {
            for pin in 2..=9 {
                (*pac::IO_BANK0::ptr())
                    .gpio(pin)
                    .gpio_ctrl()
                    .write(|w| w.funcsel().sio());
            }
            (*pac::SIO::ptr())
                .gpio_oe_set()
                .write(|w| w.bits(Self::MASK));
        }
        Self(())
    }
}

impl DataPort for Gp2To9 {
    type Error = Infallible;

    #[inline(always)]
    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        // SAFETY: the XOR register changes only the bits given.
        unsafe {
            let sio = &*pac::SIO::ptr();
            let differing = (sio.gpio_out().read().bits() ^ u32::from(byte) << 2) & Self::MASK;
            sio.gpio_out_xor().write(|w| w.bits(differing));
        }
        Ok(())
    }
}

/// A delay for 125 MHz. The HAL's `Timer` counts whole microseconds, which is too coarse.
pub struct CycleDelay;

impl DelayNs for CycleDelay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // SAFETY: it touches one register. A turn takes three cycles, 24 ns; loading the register
        // makes up for the last turn, which takes two.
        unsafe {
            core::arch::asm!("2: subs {0}, #24", "bhi 2b", inout(reg) ns => _, options(nostack))
        }
    }
}

pub fn idle() -> ! {
    loop {
        cortex_m::asm::nop();
    }
}
