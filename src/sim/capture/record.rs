//! Writing a module's wires as a VCD.

use std::io;
use std::string::ToString;
use std::vec::Vec;

use crate::sim::board::Device;
use crate::sim::board::wires;
use crate::sim::module::Module;

/// Recording.
impl<D: Device> Module<D> {
    /// Records every edge from now on, for [`write_vcd`](Self::write_vcd).
    pub fn start_recording(&self) {
        let mut board = self.board_mut();
        board.recording = Some(Vec::new());
        board.record();
    }

    /// Writes the recording as a VCD with a timescale of 1 ns and one-bit wires named E, RS, RW,
    /// RST, CS1… and D0…D7, as far as the module has them. During a read the data wires hold the
    /// module's answer.
    ///
    /// # Errors
    ///
    /// If `writer` fails, or [`start_recording`](Self::start_recording) was not called.
    pub fn write_vcd(&self, writer: impl io::Write) -> io::Result<()> {
        let board = self.board();
        let Some(recording) = &board.recording else {
            return Err(io::Error::other(
                "nothing was recorded: call start_recording first",
            ));
        };
        let mut vcd = vcd::Writer::new(io::BufWriter::new(writer));
        vcd.timescale(1, vcd::TimescaleUnit::NS)?;
        vcd.add_module("lcd")?;
        let mut ids = Vec::new();
        for line in wires::lines_in(board.recorded_lines()) {
            ids.push((wires::mask(line), vcd.add_wire(1, &line.to_string())?));
        }
        vcd.upscope()?;
        vcd.enddefinitions()?;

        let mut last = None;
        for &(at_ns, levels) in recording {
            let changed = last
                .replace(levels)
                .map_or(wires::all(true), |last| last ^ levels);
            let mut changes = ids
                .iter()
                .filter(|(mask, _)| changed & mask != 0)
                .peekable();
            if changes.peek().is_some() {
                vcd.timestamp(at_ns)?;
            }
            for (mask, id) in changes {
                vcd.change_scalar(*id, levels & mask != 0)?;
            }
        }
        // Viewers draw no edge at the very end of a file.
        vcd.timestamp(board.bench.now.saturating_add(1_000))?;
        vcd.flush()
    }
}
