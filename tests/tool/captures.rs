use std::fmt::Write;

use ks0108::sim::Glass;

use crate::support::{Folder, art, noise, pbm, utf16};

/// A sketch on four data lines, with the loose habits of real ones. Times are in microseconds.
struct Sketch {
    vcd: String,
    now: u64,
}

impl Sketch {
    /// Until the program starts, every line floats high.
    fn new(declare_data: &str) -> Self {
        let vcd = format!(
            "$timescale 1 us $end $var wire 1 r RS $end $var wire 1 e E $end {declare_data} \
             $enddefinitions $end\n#0 1r 1e b1111 d\n#100 0r\n#105 0e\n"
        );
        Self { vcd, now: 1_000 }
    }

    fn nibble(&mut self, rs: u8, nibble: u8, wait: u64) {
        let (now, rise, fall) = (self.now, self.now + 1, self.now + 2);
        writeln!(
            self.vcd,
            "#{now} {rs}r b{nibble:b} d\n#{rise} 1e\n#{fall} 0e"
        )
        .unwrap();
        self.now += wait;
    }

    fn bytes(&mut self, rs: u8, bytes: &[u8], wait: u64) {
        for byte in bytes {
            self.nibble(rs, byte >> 4, 5);
            self.nibble(rs, byte & 15, wait);
        }
    }

    /// It waits only 2 ms after Clear, and 50 µs after each character.
    fn hello(declare_data: &str) -> Self {
        let mut sketch = Self::new(declare_data);
        for (nibble, wait) in [(3, 4_500), (3, 150), (3, 150), (2, 150)] {
            sketch.nibble(0, nibble, wait);
        }
        sketch.bytes(0, &[0x28, 0x0C, 0x06], 100);
        sketch.bytes(0, &[0x01], 2_000);
        sketch.bytes(1, b"Hi!", 50);
        sketch
    }
}

const NIBBLE: &str = "$var wire 4 d D4-D7 $end";

#[test]
fn a_working_devices_capture_shows_its_text_and_its_short_waits_apart() {
    let folder = Folder::new();
    folder.write("a.vcd", Sketch::hello(NIBBLE).vcd);
    let report = "\
wires: E=E, RS=RS, D4=D4-D7[0], D5=D4-D7[1], D6=D4-D7[2], D7=D4-D7[3]
19 writes, 0 of them lost, in 8.387 ms
no violations
waits that the slowest controller would not forgive:
  2 x under 62 µs; the shortest is 50 µs, and the first ends at 8.327 ms
  1 x under 2200 µs; the shortest is 2000 µs, and the first ends at 8.272 ms
";
    let glass = "│Hi!             │\n│                │\n└────────────────┘\n";
    folder.prints("replay --module 16x2 a.vcd", &[&format!("{glass}{report}")]);
    for module in ["wh2004a", "164g", "wh0802a", "40x2", "8x1"] {
        folder.prints(
            &format!("replay --module {module} a.vcd"),
            &["│Hi!  ", report],
        );
    }
    folder.prints(
        "replay --module abc020002a a.vcd",
        &["under 100 µs", "under 4100 µs"],
    );
    folder.prints(
        "replay --module 16x2 --busy-us 48 a.vcd",
        &["│Hi! ", "no violations"],
    );
    folder.prints(
        "replay --module 16x2 --busy-us 49 a.vcd",
        &["write while busy"],
    );
    folder.refuses("replay a.vcd", 1, "add --module");
}

#[test]
fn custom_glyphs_are_drawn_below_the_text() {
    let (folder, mut sketch) = (Folder::new(), Sketch::hello(NIBBLE));
    sketch.bytes(0, &[0x48], 50);
    sketch.bytes(1, &[0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0xE1], 50);
    sketch.bytes(0, &[0xC0], 50);
    sketch.bytes(1, &[1, 9], 50);
    folder.write("a.vcd", sketch.vcd);
    let heart = art(&[
        ".....", ".#.#.", "#####", "#####", ".###.", "..#..", ".....", "....#",
    ]);
    folder.prints(
        "replay --module 8x2 a.vcd",
        &["│①①      │", &format!("┘\n   ①\n{heart}")],
    );
}

#[test]
fn every_sign_of_every_rom_has_dots_and_only_an_unknown_one_is_a_box() {
    let folder = Folder::new();
    let codes = Vec::from_iter(0x10..=0xFF);
    for rom in ["a00", "a02", "cyrillic"] {
        for codes in codes.chunks(80) {
            let mut sketch = Sketch::hello(NIBBLE);
            sketch.bytes(0, &[0x80], 50);
            sketch.bytes(1, codes, 50);
            folder.write("a.vcd", sketch.vcd);
            let command = format!("replay --module 20x4 --rom {rom} --png a.png a.vcd");
            let text = folder.succeed(&command).out;
            let dots = folder.glass("play a.png");
            for (row, line) in text.lines().skip(1).take(4).enumerate() {
                for (column, sign) in line.chars().skip(1).take(20).enumerate() {
                    let cell =
                        Glass::from_fn(5, 7, |x, y| dots.is_lit(6 * column + x, 9 * row + y));
                    let edge = Glass::from_fn(5, 7, |x, y| x % 4 == 0 || y % 6 == 0);
                    // The katakana ro is a box by nature.
                    assert_eq!(cell == edge, "�ﾛ".contains(sign), "{sign} in {rom}");
                }
            }
            assert!(text.contains("┘\nwires: "), "no code is a custom glyph");
        }
    }
}

#[test]
fn what_character_records_replays_on_either_bus_and_satisfies_the_slowest_controller() {
    let folder = Folder::new();
    for (bus, wires) in [(4, "RW=RW, D4=D4"), (8, "RW=RW, D0=D0")] {
        folder.succeed(&format!(
            "character --bus {bus} --vcd a.vcd --png a.png Hello"
        ));
        let parts = ["│Hello ", wires, "would forgive these waits too"];
        folder.prints("replay --module wh2004a --expect a.png a.vcd", &parts);
    }
    folder.prints("replay --module 20x4 --bus 4 a.vcd", &["RW=RW, D4=D4"]);
    folder.refuses(
        "replay --module 20x4 --bus 8 --unbind D3 a.vcd",
        1,
        "D0 to D3",
    );
    folder.succeed("character --png b.png Jello");
    folder.refuses(
        "replay --module 20x4 --expect b.png a.vcd",
        1,
        "not the expected",
    );
}

#[test]
fn a_character_capture_may_start_late() {
    let (folder, mut sketch) = (Folder::new(), Sketch::new(NIBBLE));
    sketch.vcd = sketch.vcd.replace("1e", "0e");
    sketch.bytes(0, &[0xC1], 50);
    sketch.bytes(1, b"late", 50);
    folder.write("a.vcd", sketch.vcd);
    folder.prints("replay --module 8x2 a.vcd", &["try --already-on"]);
    folder.prints(
        "replay --module 8x2 --already-on a.vcd",
        &["│        │\n│ late   │"],
    );
}

#[test]
fn a_capture_is_read_as_windows_saves_it() {
    let (folder, vcd) = (
        Folder::new(),
        Sketch::hello("$var reg 4 d lcd [3:0] $end").vcd,
    );
    for file in [
        utf16(&vcd),
        [b"$date M\xE4rz $end\n", vcd.as_bytes()].concat(),
    ] {
        folder.write("a.vcd", file);
        folder.prints("replay --module 16x2 --wire d=LCD a.vcd", &["│Hi! "]);
    }
    folder.refuses("replay --module 16x2 a.vcd", 1, "--wire D=NAME");
    folder.refuses(
        "replay --module 16x2 --wire D=bus a.vcd",
        1,
        "'bus' is not among RS, E, lcd",
    );
    folder.refuses("replay --module 16x2 --unbind E a.vcd", 1, "--wire E=NAME");
}

/// A Verilog test bench that switches both chips on and lights their first column.
fn test_bench(extra: &str) -> String {
    let mut vcd = format!(
        "$timescale 1ns $end $scope module tb $end $var reg 8 d lcd_data [7:0] $end \
         $var reg 2 c lcd_cs [1:0] $end $var reg 1 e lcd_e $end $var reg 1 r lcd_rs $end {extra} \
         $upscope $end $enddefinitions $end #0 0e 0r b11 c b0 d 1x #100 0x\n"
    );
    let writes = [(0, 0x3F), (0, 0xC0), (0, 0xB8), (0, 0x40), (1, 0xFF)];
    for (at, (rs, byte)) in (1_000..).step_by(20_000).zip(writes) {
        writeln!(
            vcd,
            "#{at} {rs}r b{byte:b} d #{} 1e #{} 0e",
            at + 500,
            at + 1_000
        )
        .unwrap();
    }
    vcd
}

const BENCH_WIRES: &str = "--wire D=lcd_data,E=lcd_e,RS=lcd_rs --wire CS=lcd_cs";

#[test]
fn vectors_under_any_name_are_taken_and_listed() {
    let folder = Folder::new();
    folder.write("a.vcd", test_bench(""));
    let listed = "wires: E=lcd_e, RS=lcd_rs, CS1=lcd_cs[0], CS2=lcd_cs[1], D0=lcd_data[0], D1=";
    let command = format!("replay {BENCH_WIRES} a.vcd");
    folder.prints(
        &command,
        &[listed, "5 writes, 0 of them lost", "no violations"],
    );
    let glass = folder.glass(&command);
    assert!((0..8).all(|y| glass.is_lit(0, y) && glass.is_lit(64, y)));
}

#[test]
fn a_test_benchs_own_reset_is_named_and_can_be_unbound() {
    let folder = Folder::new();
    folder.write("a.vcd", test_bench("$var reg 1 x reset $end"));
    let parts = [
        "RST=reset",
        "5 of them lost",
        "chip 2 is off",
        "if 'reset' is not the module's RST, add --unbind RST",
    ];
    folder.prints(&format!("replay {BENCH_WIRES} a.vcd"), &parts);
    for unbind in ["--unbind rst", "--wire RST="] {
        let command = format!("replay {BENCH_WIRES} {unbind} a.vcd");
        let out = folder.prints(&command, &["5 writes, 0 of them lost"]).out;
        assert!(!out.contains("RST") && !out.contains("is off"));
    }
    let command = format!("replay {BENCH_WIRES} --already-on --busy-us 21 --unbind RST a.vcd");
    folder.prints(&command, &["2 of them lost", "2 x write while busy"]);
}

#[test]
fn what_play_records_replays_to_the_same_picture_with_any_buffer() {
    let (folder, picture) = (Folder::new(), noise(192, 64, 1));
    folder.write("a.pbm", pbm(&noise(192, 64, 2)));
    folder.write("b.pbm", pbm(&picture));
    for buffer in ["tracked", "diffed --redraw", "banded"] {
        let play = format!("play --panel jhd19264a --buffer {buffer} --vcd p.vcd a.pbm b.pbm");
        folder.prints(&play, &[&picture.to_string(), "a.pbm: ", "b.pbm: "]);
        folder.prints(
            "replay --select 00,10,01 --expect b.pbm p.vcd",
            &["no violations"],
        );
    }
    folder.refuses(
        "replay --select 00,01,10 --expect b.pbm p.vcd",
        1,
        "not the expected",
    );
    folder.refuses("replay --panel erm19264 p.vcd", 1, "--wire CS3=NAME");
}
