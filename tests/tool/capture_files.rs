//! The files that logic analysers export.

use ks0108::sim::Glass;

use crate::support::{Folder, utf16};

const WIRES: [&str; 12] = [
    "E", "RS", "CS1", "CS2", "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7",
];

/// Times in microseconds, and the wires' levels from bit 0. It lights a column on the left chip.
fn samples() -> Vec<(f64, u32)> {
    let writes = [(0, 0x3F), (0, 0xC0), (0, 0xB8), (0, 0x40), (1, 0xA5)];
    let strobe = |(number, (rs, byte)): (u32, (u32, u32))| {
        let (at, levels) = (f64::from(20 * number), byte << 4 | 0b100 | rs << 1);
        [(at, levels), (at + 0.5, levels | 1), (at + 1.5, levels)]
    };
    (0..).zip(writes).flat_map(strobe).collect()
}

fn csv(time_heading: &str, comma: &str, time: impl Fn(f64) -> String) -> String {
    let row = |(us, levels): (f64, u32)| {
        let levels = String::from_iter((0..12).map(|bit| format!("{comma}{}", levels >> bit & 1)));
        format!("{}{levels}\n", time(us))
    };
    let rows: String = samples().into_iter().map(row).collect();
    format!("{time_heading}{comma}{}\n{rows}", WIRES.join(comma))
}

fn logic_2() -> String {
    csv("Time [s]", ",", |us| format!("{:.9}", us / 1e6))
}

#[track_caller]
fn replays(file: impl AsRef<[u8]>, options: &str) {
    let (folder, command) = (Folder::new(), format!("replay capture {options}"));
    folder.write("capture", file);
    folder.prints(
        &command,
        &["5 writes, 0 of them lost, in 0.08", "no violations"],
    );
    let column = |glass: Glass| Vec::from_iter((0..8).filter(|y| glass.is_lit(0, *y)));
    assert_eq!(column(folder.glass(&command)), [0, 2, 5, 7]);
}

#[test]
fn sigroks_meta_lines_are_skipped() {
    let code = |bit: u32| char::from(b'a' + bit as u8);
    let wire = |(bit, name)| format!("$var wire 1 {} {name} $end\n", code(bit));
    let wires: String = (0..).zip(WIRES).map(wire).collect();
    let change = |(us, levels): (f64, u32)| {
        let levels =
            String::from_iter((0..12).map(|bit| format!(" {}{}", levels >> bit & 1, code(bit))));
        format!("#{}{levels}\n", us * 1e3)
    };
    let changes: String = samples().into_iter().map(change).collect();
    let meta = "META samplerate: 2000000\n";
    let vcd = format!("{meta}$timescale 1 ns $end\n{wires}$enddefinitions $end\n{meta}{changes}");
    replays(&vcd, "");
    replays(utf16(&vcd), "");
    replays(vcd.replace('\n', "\r"), "");
}

#[test]
fn a_csv_is_read_as_either_saleae_logic_exports_it() {
    replays(logic_2(), "");
    replays(
        csv("Time[s]", ", ", |us| format!("{:.15}", (us - 30.0) / 1e6)),
        "",
    );
    let channels = logic_2().replace(",E,RS,", ",Channel 0,Channel 1,");
    replays(channels, "--wire E=Channel␣0,RS=channel_1");
}

#[test]
fn a_csv_is_read_as_other_analysers_and_spreadsheets_save_it() {
    for file in [
        csv("Time(us)", "\t", |us| us.to_string()),
        csv("Time [ms]", ";", |us| {
            (us / 1e3).to_string().replace('.', ",")
        }),
        csv("\"time in ns\"", ",", |us| {
            format!("\"{:E}\"", 5e9 + us * 1e3)
        }),
        format!(
            "; Times, levels\n\nTime of day, 12:00\n{}\n,,\n",
            logic_2().replace('\n', ",\n")
        ),
        format!("Bench 3\n{}", logic_2()).replace('\n', "\r"),
    ] {
        replays(file, "");
    }
    replays(utf16(&logic_2()), "");
    replays(logic_2().replace(",1", ",1.0"), "");
    let noted = |line: &str| format!("note,{line}\n");
    replays(String::from_iter(logic_2().lines().map(noted)), "");
}

#[test]
fn a_csv_that_cannot_be_trusted_is_refused_with_its_line() {
    let folder = Folder::new();
    for (right, wrong, message) in [
        ("Time [s]", "Time", "call it 'Time [s]'"),
        ("Time [s]", "Sample", "nor a CSV with a column"),
        ("0.000020000", "#REF!", "line 5: Time [s] is '#REF!', not a"),
        ("0.000020000", "inf", "is 'inf', not a number"),
        (
            "0.000020000",
            "0.000000001",
            "line 5: the time runs backwards",
        ),
        (
            "0.000020000,0",
            "0.000020000,3.3",
            "line 5: E is '3.3', not 0 or 1",
        ),
        ("0.000020000,0", "0.000020000", "line 5: D7 is ''"),
        (
            "0.000020000,0",
            "0.000020000,0,0",
            "line 5 has more columns",
        ),
        (",E,", ",Strobe,", "--wire E=NAME"),
    ] {
        folder.write("a.csv", logic_2().replace(right, wrong));
        folder.refuses("replay a.csv", 1, message);
    }
    folder.write("a.csv", "Time [s],E,RS\n");
    folder.refuses("replay a.csv", 1, "no rows");
}

#[test]
fn a_session_file_gets_the_way_to_export_it() {
    let folder = Folder::new();
    folder.write("a.sr", b"PK\x03\x04\x14\0\0\0version2");
    folder.refuses("replay a.sr", 1, "Value Change Dump in PulseView");
    folder.refuses("replay a.sr", 1, "-O vcd");
}
