//! Driving a module from a logic analyser's VCD.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Read};
use std::string::String;
use std::vec::Vec;

use vcd::{Command, IdCode, Value};

use super::binding;
use super::dialect::PlainVcd;
use super::error::ReplayError;
use crate::bus::Line;
use crate::sim::board::Device;
use crate::sim::board::wires::{self, Levels, RST, RW};
use crate::sim::module::Module;

/// A VCD that has been read, with its wires matched to a module's lines. See
/// [`Module::read_capture`].
#[derive(Clone, Debug)]
pub struct Capture {
    wires: Vec<(Line, String)>,
    /// The lines' levels from each time on, in nanoseconds.
    samples: Vec<(u64, Levels)>,
    end_ns: u64,
}

impl Capture {
    /// Which wire was taken for which line. A bit of a vector is named like `data[3]`.
    pub fn wires(&self) -> &[(Line, String)] {
        &self.wires
    }

    /// Notes the levels that have held since the last timestamp.
    fn sample(&mut self, levels: Levels) {
        if self.samples.last().is_none_or(|last| last.1 != levels) {
            self.samples.push((self.end_ns, levels));
        }
    }
}

/// Replaying.
impl<D: Device> Module<D> {
    /// Drives the module with a VCD, whose time 0 is now. This is
    /// [`read_capture`](Self::read_capture) and then [`play`](Self::play).
    ///
    /// # Errors
    ///
    /// If the capture is broken or lacks a wire.
    pub fn replay(&self, capture: impl BufRead, names: &[(Line, &str)]) -> Result<(), ReplayError> {
        self.play(&self.read_capture(capture, names)?);
        Ok(())
    }

    /// Reads a VCD of any timescale, and finds a wire in it for each of the module's lines.
    ///
    /// Wires are found by name, in any case: E, RS, RW, RST, CS1…, D0…D7, their usual aliases (EN,
    /// D/I, R/W, RES, CSA, DB0, …), or a vector called D, DB, DATA or D4-D7. Without RW and RST,
    /// those count as tied low and high. A wire is high at `1` or VHDL's `H`, and low at any other
    /// level or with no value. A space in a name becomes `_`.
    ///
    /// `names` gives the wires of lines that are called something else:
    ///
    /// | Entry | Meaning |
    /// |---|---|
    /// | `(Line::E, "probe3")`, `(Line::E, "tb.lcd.en")` | A wire, with or without its scopes |
    /// | `(Line::E, "porta[2]")` | One bit of a vector |
    /// | `(Line::DataPort, "bus")`, `(Line::DataPort, "portb[7:4]")` | D0 to D7, or D4 to D7 if it has four bits |
    /// | `(Line::Cs(1), "select")` | A vector's lowest bit is CS1, the next CS2, and so on |
    /// | `(Line::Rst, "")` | No wire, even if one has a fitting name |
    ///
    /// ```
    /// use ks0108::{bus::Line, sim::Module};
    ///
    /// let vcd = "$timescale 1 us $end $var wire 4 d bus $end $var wire 1 e EN $end
    ///            $var wire 1 r RS $end $enddefinitions $end #0 b11 d #1 1e #2 0e";
    /// let module = Module::wh2004a().typical();
    /// let capture = module.read_capture(vcd.as_bytes(), &[(Line::DataPort, "bus")])?;
    /// assert!(capture.wires().contains(&(Line::Data(4), "bus[0]".into())));
    ///
    /// module.play(&capture);
    /// assert_eq!(module.take_strobes()[0].byte >> 4, 3);
    /// # Ok::<(), ks0108::sim::ReplayError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the capture is broken or lacks a wire.
    pub fn read_capture(
        &self,
        vcd: impl BufRead,
        names: &[(Line, &str)],
    ) -> Result<Capture, ReplayError> {
        let vcd = without_byte_order_mark(vcd)?;
        // The parser wants white space after the last word too.
        let mut parser = vcd::Parser::new(BufReader::new(PlainVcd::new(vcd).chain(&b"\n"[..])));
        let header = parser.parse_header()?;
        let (count, unit) = header
            .timescale
            .filter(|(count, _)| *count > 0)
            .ok_or(ReplayError::NoTimescale)?;
        let to_ns = |time: u64| {
            let scaled = (u128::from(time) * u128::from(count)).saturating_mul(1_000_000_000);
            u64::try_from(scaled / u128::from(unit.divisor())).ok()
        };

        let board = self.board();
        let optional = RW | RST | board.device.optional_lines();
        let bound = binding::bind(&header.items, names, board.device.lines(), optional)?;
        let mut taps = HashMap::<IdCode, Vec<(u32, Levels)>>::new();
        for (line, bit) in &bound {
            let tap = (bit.position, wires::mask(*line));
            taps.entry(bit.code).or_default().push(tap);
        }
        let mut capture = Capture {
            wires: Vec::from_iter(bound.into_iter().map(|(line, bit)| (line, bit.label))),
            samples: Vec::new(),
            end_ns: 0,
        };

        let (mut levels, mut last_time) = (0, None);
        for command in parser {
            let (code, bits) = match command? {
                Command::Timestamp(time) if last_time != Some(time) => {
                    if last_time.replace(time).is_some() {
                        capture.sample(levels);
                    }
                    capture.end_ns = to_ns(time)
                        .filter(|ns| *ns >= capture.end_ns)
                        .filter(|ns| ns.checked_add(board.bench.now).is_some())
                        .ok_or(ReplayError::BadTimestamp(time))?;
                    continue;
                }
                Command::ChangeScalar(code, value) => (code, to_bits([value])),
                Command::ChangeVector(code, values) => (code, to_bits(values.iter())),
                _ => continue,
            };
            for (position, mask) in taps.get(&code).into_iter().flatten() {
                levels = levels & !mask | wires::all(bits >> position & 1 != 0) & mask;
            }
        }
        capture.sample(levels);
        Ok(capture)
    }

    /// Drives the module with a capture, whose time 0 is now.
    pub fn play(&self, capture: &Capture) {
        let lines = capture.wires.iter().map(|(line, _)| wires::mask(*line));
        let captured = lines.fold(0, |all, mask| all | mask);
        let mut board = self.board_mut();
        let mut now_ns = 0;
        for (index, &(at_ns, levels)) in capture.samples.iter().enumerate() {
            board.advance(at_ns - now_ns);
            now_ns = at_ns;
            // The first levels are where the lines start, not edges.
            match index {
                0 => board.preset(captured, levels),
                _ => board.drive(captured, levels, 0),
            }
        }
        board.advance(capture.end_ns - now_ns);
    }
}

/// The last value is bit 0.
fn to_bits(values: impl IntoIterator<Item = Value>) -> u64 {
    let highs = values.into_iter().map(|value| value == Value::V1);
    highs.fold(0, |bits, high| bits << 1 | u64::from(high))
}

/// A pipe or a decoder may give a byte at a time, so one look at the buffer would not do.
fn without_byte_order_mark(mut capture: impl BufRead) -> io::Result<impl BufRead> {
    let mut start = Vec::new();
    capture.by_ref().take(3).read_to_end(&mut start)?;
    match start[..] {
        [0xEF, 0xBB, 0xBF] => start.clear(),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => {
            return Err(io::Error::other("it is UTF-16; save it as UTF-8"));
        }
        _ => {}
    }
    Ok(io::Cursor::new(start).chain(capture))
}
