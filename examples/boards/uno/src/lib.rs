//! The Uno's side of the wiring in README.md.
#![no_std]
#![feature(asm_experimental_arch)]

mod multiply;
pub mod reading;
pub mod stack;

use core::arch::asm;
use core::convert::Infallible;

use avr_device::asm::{nop, nop4};
use avr_device::atmega328p::{PORTB, PORTD, Peripherals};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use ks0108::bus::{DataPort, GpioBus, NoPin, Pins};
use panic_halt as _;

/// The least that a write takes beyond its delays, in a release build of this crate.
const CPU_TIME_NS: u16 = 6_000;

pub type GraphicPins = Pins<Pc<3>, Pc<4>, (Pc<0>, Pc<1>), SplitPort, Pc<2>, NoPin>;
pub type CharacterPins = Pins<Pc<3>, Pc<4>, NoPin, (Pd<4>, Pd<5>, Pd<6>, Pd<7>), NoPin, NoPin>;

/// A graphic module's bus, tuned for this board.
pub fn bus() -> GpioBus<GraphicPins, CycleDelay> {
    GpioBus::new(graphic_pins(), CycleDelay)
        .with_exact_delay()
        .with_cpu_time_ns(CPU_TIME_NS)
}

/// A character module's bus of four data lines, with R/W tied low.
pub fn character_bus() -> GpioBus<CharacterPins, CycleDelay> {
    GpioBus::new(character_pins(), CycleDelay)
}

pub fn graphic_pins() -> GraphicPins {
    let device = Peripherals::take().unwrap();
    // SAFETY: every value is valid in a direction register.
    unsafe {
        device.PORTB.ddrb().write(|w| w.bits(0x0F));
        device.PORTC.ddrc().write(|w| w.bits(0x1F));
        device.PORTD.ddrd().write(|w| w.bits(0xF0));
    }
    Pins {
        rs: Pin(()),
        e: Pin(()),
        cs: (Pin(()), Pin(())),
        data: SplitPort(device.PORTB, device.PORTD),
        rw: Pin(()),
        rst: NoPin,
    }
}

pub fn character_pins() -> CharacterPins {
    let device = Peripherals::take().unwrap();
    // SAFETY: every value is valid in a direction register.
    unsafe {
        device.PORTC.ddrc().write(|w| w.bits(0x18));
        device.PORTD.ddrd().write(|w| w.bits(0xF0));
    }
    Pins {
        rs: Pin(()),
        e: Pin(()),
        cs: NoPin,
        data: (Pin(()), Pin(()), Pin(()), Pin(())),
        rw: NoPin,
        rst: NoPin,
    }
}

/// One pin of the port whose address for `sbi` and `cbi` is `PORT`.
pub struct Pin<const PORT: u8, const BIT: u8>(());

pub type Pc<const BIT: u8> = Pin<0x08, BIT>;
pub type Pd<const BIT: u8> = Pin<0x0B, BIT>;

impl<const PORT: u8, const BIT: u8> ErrorType for Pin<PORT, BIT> {
    type Error = Infallible;
}

impl<const PORT: u8, const BIT: u8> OutputPin for Pin<PORT, BIT> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        // SAFETY: it changes only this pin, whose port was taken when it was made.
        unsafe { asm!("cbi {}, {}", const PORT, const BIT, options(nostack, preserves_flags)) };
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        // SAFETY: as above.
        unsafe { asm!("sbi {}, {}", const PORT, const BIT, options(nostack, preserves_flags)) };
        Ok(())
    }
}

/// D0 to D3 on PB0 to PB3, and D4 to D7 on PD4 to PD7.
pub struct SplitPort(PORTB, PORTD);

impl DataPort for SplitPort {
    type Error = Infallible;

    #[inline(always)]
    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        // SAFETY: a one in a PIN register flips that output, so the ports' other pins are untouched.
        unsafe {
            self.0
                .pinb()
                .write(|w| w.bits((self.0.portb().read().bits() ^ byte) & 0x0F));
            self.1
                .pind()
                .write(|w| w.bits((self.1.portd().read().bits() ^ byte) & 0xF0));
        }
        Ok(())
    }
}

/// A delay for 16 MHz that needs no division.
pub struct CycleDelay;

impl DelayNs for CycleDelay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // For the two halves of a strobe, only these eight cycles of 62.5 ns are compiled.
        if ns <= 500 {
            nop4();
            nop4();
            return;
        }
        let [b0, b1, b2, b3] = ns.to_le_bytes();
        // SAFETY: it touches four registers. A turn takes six cycles, 375 ns; loading the
        // registers makes up for the last turn, which takes five.
        unsafe {
            asm!(
                "2: subi {0}, lo8(375)",
                "sbci {1}, hi8(375)",
                "sbci {2}, 0",
                "sbci {3}, 0",
                "brcc 2b",
                inout(reg_upper) b0 => _,
                inout(reg_upper) b1 => _,
                inout(reg_upper) b2 => _,
                inout(reg_upper) b3 => _,
                options(nostack),
            );
        }
    }

    fn delay_us(&mut self, us: u32) {
        let [b0, b1, b2, b3] = us.to_le_bytes();
        // SAFETY: it touches four registers. A turn takes 16 cycles, ten of them in five jumps.
        unsafe {
            asm!(
                "rjmp 3f",
                "2: .rept 5",
                "rjmp .",
                ".endr",
                "3: subi {0}, 1",
                "sbci {1}, 0",
                "sbci {2}, 0",
                "sbci {3}, 0",
                "brcc 2b",
                inout(reg_upper) b0 => _,
                inout(reg_upper) b1 => _,
                inout(reg_upper) b2 => _,
                inout(reg_upper) b3 => _,
                options(nostack),
            );
        }
    }
}

/// Lights the LED on pin 13 (PB5) during `work`, so that a scope can time it.
pub fn with_led_lit<T>(work: impl FnOnce() -> T) -> T {
    const DDR_B: u8 = 0x04;
    const PORT_B: u8 = 0x05;
    // SAFETY: these change only PB5, which nothing else uses.
    unsafe { asm!("sbi {}, 5", "sbi {}, 5", const DDR_B, const PORT_B, options(nostack)) };
    let outcome = work();
    // SAFETY: as above.
    unsafe { asm!("cbi {}, 5", const PORT_B, options(nostack)) };
    outcome
}

pub fn idle() -> ! {
    loop {
        nop();
    }
}
