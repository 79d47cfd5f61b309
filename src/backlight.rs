//! Backlights on a pin or a PWM channel.
//!
//! A backlight draws far more than a GPIO can give (330 mA on the WG12864A), so the pin drives a
//! transistor. For one on an expander or shift register, see that bus's `set_backlight`.
//!
//! ```
//! use ks0108::backlight::{Backlight, Dimmed, Polarity};
//! # use embedded_hal::pwm::SetDutyCycle;
//! # fn example<P: SetDutyCycle>(channel: P) -> Result<(), P::Error> {
//! let mut light = Dimmed::new(channel, Polarity::ActiveHigh);
//! light.set_brightness(128)?;
//! # Ok(()) }
//! ```

use embedded_hal::digital::OutputPin;
use embedded_hal::pwm::SetDutyCycle;

/// The level that lights a backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// High is lit, as with an NPN or N-channel switch.
    ActiveHigh,
    /// Low is lit, as with a PNP switch or a driver that sinks an LED's cathode.
    ActiveLow,
}

impl Polarity {
    pub(crate) fn is_high_when(self, lit: bool) -> bool {
        lit == (self == Self::ActiveHigh)
    }
}

/// A colour of a backpack's three-colour backlight, each of whose lights is on or off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Color {
    /// Red alone.
    Red = 0b001,
    /// Green alone.
    Green = 0b010,
    /// Red and green.
    Yellow = 0b011,
    /// Blue alone.
    Blue = 0b100,
    /// Red and blue.
    Magenta = 0b101,
    /// Green and blue.
    Cyan = 0b110,
    /// All three.
    #[default]
    White = 0b111,
}

/// One colour of light.
pub trait Backlight {
    /// The HAL's error.
    type Error;

    /// Sets the brightness, from 0 (dark) to 255.
    ///
    /// # Errors
    ///
    /// If the pin or channel fails.
    fn set_brightness(&mut self, brightness: u8) -> Result<(), Self::Error>;

    /// Sets full brightness or none.
    ///
    /// # Errors
    ///
    /// If the pin or channel fails.
    fn set_on(&mut self, on: bool) -> Result<(), Self::Error> {
        self.set_brightness(if on { u8::MAX } else { 0 })
    }
}

/// A backlight on an [`OutputPin`]: lit at any brightness above zero.
#[derive(Debug)]
pub struct Switched<P> {
    pin: P,
    polarity: Polarity,
}

impl<P> Switched<P> {
    /// Takes the pin and leaves its level as it is.
    pub const fn new(pin: P, polarity: Polarity) -> Self {
        Self { pin, polarity }
    }

    /// Gives the pin back.
    pub fn release(self) -> P {
        self.pin
    }
}

impl<P: OutputPin> Backlight for Switched<P> {
    type Error = P::Error;

    fn set_brightness(&mut self, brightness: u8) -> Result<(), P::Error> {
        self.pin
            .set_state(self.polarity.is_high_when(brightness > 0).into())
    }
}

/// A backlight on a PWM channel. The duty cycle is linear in the brightness.
#[derive(Debug)]
pub struct Dimmed<P> {
    channel: P,
    polarity: Polarity,
}

impl<P> Dimmed<P> {
    /// Takes the channel and leaves its duty cycle as it is.
    pub const fn new(channel: P, polarity: Polarity) -> Self {
        Self { channel, polarity }
    }

    /// Gives the channel back.
    pub fn release(self) -> P {
        self.channel
    }
}

impl<P: SetDutyCycle> Backlight for Dimmed<P> {
    type Error = P::Error;

    fn set_brightness(&mut self, brightness: u8) -> Result<(), P::Error> {
        let high_share = match self.polarity {
            Polarity::ActiveHigh => brightness,
            Polarity::ActiveLow => u8::MAX - brightness,
        };
        self.channel
            .set_duty_cycle_fraction(high_share.into(), u8::MAX.into())
    }
}

/// A three-colour backlight, such as the WH2004A's.
///
/// That module has a common anode, so a colour is lit when its own pin is pulled low: use
/// [`Polarity::ActiveLow`] with a driver that does not invert, and `ActiveHigh` with an NPN or
/// N-channel transistor.
#[derive(Debug)]
pub struct Rgb<R, G = R, B = R> {
    /// The red light.
    pub red: R,
    /// The green light.
    pub green: G,
    /// The blue light.
    pub blue: B,
}

impl<R, G, B> Rgb<R, G, B>
where
    R: Backlight,
    G: Backlight<Error = R::Error>,
    B: Backlight<Error = R::Error>,
{
    /// Sets the brightness of each colour.
    ///
    /// # Errors
    ///
    /// If a pin or channel fails.
    pub fn set_color(&mut self, red: u8, green: u8, blue: u8) -> Result<(), R::Error> {
        self.red.set_brightness(red)?;
        self.green.set_brightness(green)?;
        self.blue.set_brightness(blue)
    }
}
