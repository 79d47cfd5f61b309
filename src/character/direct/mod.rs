//! The lower layer by itself, with a cursor and no buffer.

#[cfg(feature = "async")]
mod asynch;
mod cursor;

use core::fmt;

use super::controller::{BusyTimes, Controller, POWER_UP_NS, Transfer, WakeUp};
use super::instruction::{CursorStyle, GLYPH_DOTS, Glyph, Instruction};
use super::layout::Layout;
use super::panel::{Panel, Timing};
use crate::bus::{Bus, Wiring};
use crate::error::Error;
use cursor::{Action, Cursor};

/// A character module with no buffer, for the smallest chips: each call goes straight to the bus.
///
/// ```
/// use ks0108::character::{Hd44780Direct, Panel};
/// # let module = ks0108::sim::Module::wh2004a();
/// # let bus = module.gpio_bus::<4>();
///
/// let mut lcd = Hd44780Direct::new(bus, Panel::WH2004A);
/// lcd.init()?;
/// lcd.write_str("Boiler\n")?;
/// write!(lcd, "{} bar", 2)?;
/// # assert_eq!(module.text()[1].trim_end(), "2 bar");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// On AVR, use `uwrite!` from the feature `ufmt`, because Rust 1.93 to at least 1.96 can make `write!`
/// print garbage there.
///
/// It takes about a fifth of [`Hd44780`](super::Hd44780)'s flash on GPIO, and two fifths on I2C. For
/// that you give up these things:
///
/// - **Recovery.** After an error, a dropped future or a glitch, call [`init`](Self::init), and then
///   define your glyphs and write your text again.
/// - **Unicode.** Text is ASCII and [`Glyph`]s; any other character shows as `?`. The panel's ROM
///   table is not used, so `\` shows as `¥` on an A00. [`write_code`](Self::write_code) reaches all
///   of the ROM.
/// - **Sending only what changed.** Clearing and rewriting flickers, so overwrite in place.
/// - Clipping, scrolling, automatic glyphs, sleep and reading.
#[derive(Debug)]
#[doc(alias = "unbuffered")]
#[repr(C)]
pub struct Hd44780Direct<B> {
    cursor: Cursor,
    controller: Controller<B>,
}

impl<B: Wiring> Hd44780Direct<B> {
    /// Makes the driver, and sends nothing yet. Call [`init`](Self::init) before anything else.
    #[inline(always)]
    pub fn new(bus: B, panel: Panel) -> Self {
        Self {
            cursor: Cursor::new(&panel.layout),
            controller: Controller::new(bus, panel.timing),
        }
    }

    /// Replaces the panel's default timing.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.controller.busy = BusyTimes::new(timing);
        self
    }

    /// The bus, say for its delay. A backpack's backlight switches with the next call, even
    /// `write_str("")`.
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.controller.bus
    }

    /// Gives back the bus. The module keeps its text.
    pub fn release(self) -> B {
        self.controller.bus
    }

    fn begin_init(&mut self) -> &'static [Transfer] {
        self.controller.owe(POWER_UP_NS);
        self.cursor.reset_modes();
        WakeUp::Cold.sequence(self.controller.bus.is_four_bit())
    }

    fn checked_move(&mut self, column: u8, row: u8) -> Result<Transfer, Error<B::Error>> {
        if !self.cursor.layout.contains(column, row) {
            return Err(Error::OffScreen);
        }
        Ok(self.cursor.move_to(column, row))
    }
}

fn glass_on(cursor: CursorStyle) -> Instruction {
    Instruction::DisplayControl { on: true, cursor }
}

/// Each row has an address of its own, which makes it right in any entry mode.
fn glyph_transfers<'a, E>(
    glyph: Glyph,
    rows: &'a [u8],
    layout: &Layout,
) -> Result<impl Iterator<Item = [Transfer; 2]> + use<'a, E>, Error<E>> {
    if !layout.fits_glyph(glyph.get(), rows.len()) {
        return Err(Error::NoSuchGlyph);
    }
    let top = layout.slot_address(glyph.get());
    Ok((0..layout.glyph_height()).map(move |y| {
        let dots = rows.get(usize::from(y)).map_or(0, |dots| dots & GLYPH_DOTS);
        [
            Transfer::of(Instruction::CgramAddress(top + y)),
            Transfer::of(Instruction::WriteData(dots)),
        ]
    }))
}

impl<B: Bus> Hd44780Direct<B> {
    /// Brings the module from any state to a blank glass that is on, with a hidden cursor at the
    /// top left. This takes about 60 ms, or 160 ms after an error.
    ///
    /// # Errors
    ///
    /// If the bus fails, or a polled module times out. After that error from any call, call this.
    #[doc(alias = "begin")]
    pub fn init(&mut self) -> Result<(), Error<B::Error>> {
        let sequence = self.begin_init();
        self.controller.start()?;
        for transfer in sequence {
            self.controller
                .send(transfer.for_layout(&self.cursor.layout))?;
        }
        self.controller
            .send(Transfer::of(glass_on(CursorStyle::Hidden)))?;
        self.go_to_top_left()
    }

    /// Blanks the glass, undoes any display shift, and puts the cursor at the top left.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn clear(&mut self) -> Result<(), Error<B::Error>> {
        self.cursor.clear();
        self.controller.send(Transfer::of(Instruction::Clear))?;
        self.go_to_top_left()
    }

    /// Puts the cursor on a cell, counted from 0 with the display unshifted.
    ///
    /// # Errors
    ///
    /// [`Error::OffScreen`], which changes nothing, or as for [`init`](Self::init).
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<B::Error>> {
        let address = self.checked_move(column, row)?;
        self.send_last(address)
    }

    /// Sets how the cursor shows, and switches the glass on.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), Error<B::Error>> {
        self.send_last(Transfer::of(glass_on(style)))
    }

    /// Defines a custom glyph: one byte a row from the top, the leftmost dot in bit 4. Missing rows
    /// are blank. Text goes on where it was.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchGlyph`] for more than 8 rows; with the tall font, for more than 11 rows or a
    /// glyph above 3. Otherwise as for [`init`](Self::init).
    pub fn define_glyph(&mut self, glyph: Glyph, rows: &[u8]) -> Result<(), Error<B::Error>> {
        for [address, dots] in glyph_transfers(glyph, rows, &self.cursor.layout)? {
            self.controller.send(address)?;
            self.controller.send(dots)?;
        }
        let address = self.cursor.come_back();
        self.send_last(address)
    }

    /// Writes one ROM code at the cursor, and wraps like text.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn write_code(&mut self, code: u8) -> Result<(), Error<B::Error>> {
        self.put(code)?;
        self.controller.finish()
    }

    /// Writes ASCII text and [`Glyph`]s; other characters show as `?`.
    ///
    /// A long row wraps into the next, and the last into the first. `\n` goes to the start of the
    /// next row, `\r` to the start of this one, a tab is a space, and other ASCII control characters
    /// are dropped.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn write_str(&mut self, text: &str) -> Result<(), Error<B::Error>> {
        let mut text = text.as_bytes();
        while let [_, rest @ ..] = text {
            match self.cursor.read(text) {
                Action::Code(code) => self.put(code)?,
                Action::Move(address) => self.controller.send(address)?,
                Action::Nothing => {}
            }
            text = rest;
        }
        self.controller.finish()
    }

    /// Makes `write!` give the bus's own error. It needs no import.
    ///
    /// # Errors
    ///
    /// [`Error::Format`] if a value's own formatting fails, or as for [`init`](Self::init).
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<B::Error>> {
        struct Writer<'a, B: Bus>(&'a mut Hd44780Direct<B>, Option<Error<B::Error>>);

        impl<B: Bus> fmt::Write for Writer<'_, B> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.write_str(text).map_err(|error| {
                    self.1.get_or_insert(error);
                    fmt::Error
                })
            }
        }

        let mut writer = Writer(self, None);
        let formatted = fmt::write(&mut writer, arguments);
        writer.1.map_or_else(|| Ok(formatted?), Err)
    }

    /// Sends one instruction.
    ///
    /// Rows wrap only while the driver knows where the cursor is. So text runs on in the order of
    /// the controller's RAM in an entry mode other than the usual one, and after a cursor shift, a
    /// data write or an address off the glass, until a line break or a new position.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchAddress`], which changes nothing, or as for [`init`](Self::init).
    #[doc(alias = "command")]
    pub fn execute(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        instruction.check(&self.cursor.layout)?;
        self.cursor.follow(instruction);
        self.send_last(Transfer::of(instruction))
    }

    /// A panel's first row need not start at address 0.
    #[inline]
    fn go_to_top_left(&mut self) -> Result<(), Error<B::Error>> {
        let address = self.cursor.move_to(0, 0);
        self.send_last(address)
    }

    #[inline]
    fn put(&mut self, code: u8) -> Result<(), Error<B::Error>> {
        self.controller
            .send(Transfer::of(Instruction::WriteData(code)))?;
        self.cursor
            .advance()
            .map_or(Ok(()), |address| self.controller.send(address))
    }

    #[inline]
    fn send_last(&mut self, transfer: Transfer) -> Result<(), Error<B::Error>> {
        self.controller.send(transfer)?;
        self.controller.finish()
    }
}

/// For code that takes any writer. It loses the cause of an error, which the type's own
/// [`write_str`](Hd44780Direct::write_str) and [`write_fmt`](Hd44780Direct::write_fmt) keep.
impl<B: Bus> fmt::Write for Hd44780Direct<B> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Self::write_str(self, text).map_err(|_| fmt::Error)
    }
}
