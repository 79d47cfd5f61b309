use embedded_graphics::prelude::*;
use ks0108::bus::{Line, Polled};
use ks0108::sim::{Glass, Module, ReplayError, Rule};
use ks0108::{Ks0108, Panel};

use crate::support::buses::open_drain;
use crate::support::drawing::paint;
use crate::support::{assert_shows, noise};

fn recording(polled: bool) -> (String, Glass) {
    let module = Module::wg12864a();
    module.start_recording();
    let picture = noise(Size::new(128, 64), 1);
    let draw = |frame: &mut ks0108::Surface<_>| {
        paint(&picture, frame);
        Ok(())
    };
    match polled {
        true => Ks0108::new(Polled(open_drain(&module)), Panel::WG12864A)
            .flush_with(draw)
            .unwrap(),
        false => Ks0108::new(module.gpio_bus(), Panel::WG12864A)
            .flush_with(draw)
            .unwrap(),
    }
    let mut vcd = Vec::new();
    module.write_vcd(&mut vcd).unwrap();
    (String::from_utf8(vcd).unwrap(), picture)
}

#[track_caller]
fn assert_replays(vcd: &str, names: &[(Line, &str)], picture: &Glass) {
    let module = Module::wg12864a();
    module.replay(vcd.as_bytes(), names).unwrap();
    assert_shows(&module, picture);
}

fn retimed(vcd: &str, timescale: &str, convert: fn(u64) -> u64) -> String {
    let line = |line: &str| match line.strip_prefix('#') {
        Some(time) => format!("#{}\n", convert(time.parse().unwrap())),
        None => format!("{line}\n"),
    };
    vcd.replace("1 ns", timescale).lines().map(line).collect()
}

#[test]
fn a_recording_has_the_agreed_wires_and_replays_to_the_same_picture() {
    for polled in [false, true] {
        let (vcd, picture) = recording(polled);
        let names: Vec<&str> = vcd
            .lines()
            .filter_map(|l| l.strip_prefix("$var wire 1 ")?.split(' ').nth(1))
            .collect();
        assert_eq!(
            names.join(" "),
            "E RS RW RST CS1 CS2 D0 D1 D2 D3 D4 D5 D6 D7"
        );
        assert!(vcd.starts_with("$timescale 1 ns $end"));
        assert_replays(&vcd, &[], &picture);
    }
}

#[test]
fn any_timescale_is_accepted() {
    let (vcd, picture) = recording(false);
    assert_replays(&retimed(&vcd, "100ps", |ns| ns * 10), &[], &picture);
    assert_replays(&retimed(&vcd, "1 fs", |ns| ns * 1_000_000), &[], &picture);
    assert_replays(&retimed(&vcd, "10 ns", |ns| ns / 10), &[], &picture);

    let twice_as_fast = Module::wg12864a();
    twice_as_fast
        .replay(retimed(&vcd, "100 ps", |ns| ns * 5).as_bytes(), &[])
        .unwrap();
    assert!(
        twice_as_fast
            .take_violations()
            .iter()
            .any(|v| v.rule == Rule::WriteWhileBusy)
    );
}

#[test]
fn sigroks_export_is_read_with_its_channels_mapped() {
    let (vcd, picture) = recording(false);
    // sigrok's D0 carries E here, and our D0 is on its D8.
    let (header, body) = vcd.split_once("$enddefinitions $end").unwrap();
    let header = header
        .replace(" D0 ", " D8 ")
        .replace(" E ", " D0 ")
        .replace(" RW ", " r/w ");
    let body = body.replace('\n', " ").replace(" #", "\r\n#");
    let preamble = "\u{FEFF}META samplerate: 1000000000\n$date Sun $end\n$version libsigrok 0.5.2 $end\n\
                    $comment\n  Acquisition with 14/16 channels at 1 GHz\n$end\n";
    let export = format!("{preamble}{header}$enddefinitions $end{body}");
    assert_replays(&export, &[(Line::E, "D0"), (Line::Data(0), "d8")], &picture);

    // A pipe may give a byte at a time.
    let (module, names) = (Module::wg12864a(), [(Line::E, "D0"), (Line::Data(0), "d8")]);
    let trickle = std::io::BufReader::with_capacity(1, export.as_bytes());
    module.replay(trickle, &names).unwrap();
    assert_eq!(module.glass(), picture);

    let error = Module::wg12864a()
        .replay(export.as_bytes(), &[(Line::E, "D0")])
        .unwrap_err();
    assert!(
        matches!(
            error,
            ReplayError::MissingWire {
                line: Line::Data(0),
                ..
            }
        ),
        "{error}"
    );
}

const SMALL: &str = "$timescale 1us $end $var wire 1 e EN $end $var wire 1 r DI $end $var wire 1 a CS1 $end \
                     $var wire 1 b CS2 $end $var wire 8 d DB [7:0] $end $enddefinitions $end ";

#[test]
fn a_vector_can_hold_the_data_and_a_fall_of_e_comes_before_changes_at_the_same_time() {
    let module = Module::wg12864a();
    module
        .replay(
            format!("{SMALL} #0 $dumpvars xe 1a b111111 d $end #1 1e #2 b0 d 0e").as_bytes(),
            &[],
        )
        .unwrap();
    assert_eq!(
        module
            .registers()
            .iter()
            .map(|chip| chip.on)
            .collect::<Vec<_>>(),
        [true, false]
    );
    assert_eq!(
        module
            .take_violations()
            .iter()
            .map(|v| v.rule)
            .collect::<Vec<_>>(),
        [Rule::DataHold]
    );
}

#[test]
fn broken_captures_are_errors() {
    let error = |vcd: &[u8]| Module::wg12864a().replay(vcd, &[]).unwrap_err();
    assert!(matches!(error(b""), ReplayError::Unreadable(_)));
    assert!(matches!(
        error(b"time,E,RS\n0,1,0\n"),
        ReplayError::Unreadable(_)
    ));
    assert!(error(b"\xFF\xFE$\0").to_string().contains("UTF-16"));
    for timescale in ["", "$timescale 0us $end"] {
        assert!(matches!(
            error(SMALL.replace("$timescale 1us $end", timescale).as_bytes()),
            ReplayError::NoTimescale
        ));
    }
    let on_line_3 = error(format!("{SMALL}\r\n#1\r\n1e Qe\r\n").as_bytes());
    assert!(on_line_3.to_string().contains("line 3"), "{on_line_3}");
    assert!(matches!(
        error(format!("{SMALL} #5 #4 ").as_bytes()),
        ReplayError::BadTimestamp(4)
    ));
    assert!(matches!(
        error(format!("{SMALL} #{} ", u64::MAX).as_bytes()),
        ReplayError::BadTimestamp(_)
    ));
    assert!(Module::wg12864a().write_vcd(Vec::new()).is_err());
}

/// The wires that a character module takes from these declarations, without E and RS.
fn data_wires(declarations: &str, names: &[(Line, &str)]) -> Result<String, ReplayError> {
    let vcd = format!(
        "$timescale 1us $end $var wire 1 e E $end $var wire 1 r RS $end {declarations} \
         $enddefinitions $end"
    );
    let capture = Module::wh2004a().read_capture(vcd.as_bytes(), names)?;
    let wires = capture.wires()[2..].iter();
    let pairs: Vec<_> = wires.map(|(line, name)| format!("{line}={name}")).collect();
    Ok(pairs.join(" "))
}

#[test]
fn vectors_are_found_in_every_spelling() {
    let split: String = [7, 6, 5, 4]
        .map(|bit| format!("$var wire 1 {bit} q [{bit}] $end "))
        .concat();
    let scoped = "$scope module tb $end $var wire 4 a bus [3:0] $end \
                  $scope module lcd $end $var wire 4 b bus [4:1] $end $upscope $end $upscope $end";
    for (declarations, name, wire, bits) in [
        ("$var wire 4 d D4-D7 $end", None, "D4-D7", [0, 1, 2, 3]),
        ("$var wire 4 d db [7:4] $end", None, "db", [4, 5, 6, 7]),
        ("$var wire 4 d data[3:0] $end", None, "data", [0, 1, 2, 3]),
        ("$var wire 4 d q [0:3] $end", Some("Q"), "q", [3, 2, 1, 0]),
        (
            "$var wire 16 d q $end",
            Some("q[13:10]"),
            "q",
            [10, 11, 12, 13],
        ),
        ("$var wire 4 d q $end", Some("q [0:3]"), "q", [3, 2, 1, 0]),
        (&split, Some("q"), "q", [4, 5, 6, 7]),
        (scoped, Some("bus"), "bus", [0, 1, 2, 3]),
        (scoped, Some("lcd.bus"), "bus", [1, 2, 3, 4]),
        (scoped, Some("tb.lcd.bus"), "bus", [1, 2, 3, 4]),
    ] {
        let names = Vec::from_iter(name.map(|name| (Line::DataPort, name)));
        let expected = (4..)
            .zip(bits)
            .map(|(line, bit)| format!("D{line}={wire}[{bit}]"));
        let expected = Vec::from_iter(expected).join(" ");
        assert_eq!(data_wires(declarations, &names).unwrap(), expected);
    }
    for name in ["us", "cd.bus", "bus[5]", "bus[9:2]"] {
        assert!(
            data_wires(scoped, &[(Line::DataPort, name)]).is_err(),
            "{name}"
        );
    }
    let halves = data_wires("$var wire 4 a D0-D3 $end $var wire 4 b DB7..DB4 $end", &[]).unwrap();
    assert!(halves.starts_with("D0=D0-D3[0] ") && halves.ends_with(" D7=DB7..DB4[3]"));
}

#[test]
fn a_one_bit_wire_may_have_a_range_and_a_vector_is_no_control_line() {
    let wires = "$var wire 1 w RW [0:0] $end $var wire 4 d D $end";
    assert!(data_wires(wires, &[]).unwrap().starts_with("RW=RW D4="));
    let address_bus = SMALL.replace("1 r DI", "8 r A");
    assert!(
        Module::wg12864a()
            .replay(address_bus.as_bytes(), &[])
            .is_err()
    );
    assert!(
        Module::wg12864a()
            .replay(SMALL.replace("DI", "A0").as_bytes(), &[])
            .is_ok()
    );
}

#[test]
fn a_later_name_wins_and_an_empty_one_unbinds() {
    let wires = "$var wire 4 a data $end $var wire 8 b DB $end $var wire 1 w RW $end $var wire 2 p port $end";
    let chosen = |names: &[(Line, &str)]| data_wires(wires, names);
    assert!(chosen(&[]).unwrap().starts_with("RW=RW D0=DB[0] "));
    assert!(chosen(&[]).unwrap().ends_with(" D7=DB[7]"));
    assert!(chosen(&[(Line::Rw, "")]).unwrap().starts_with("D0="));
    let renamed = chosen(&[(Line::Rw, "port[1]"), (Line::Rw, "port")]).unwrap();
    assert!(renamed.starts_with("RW=port[0] D0="));
    assert!(
        chosen(&[(Line::Data(6), "port")])
            .unwrap()
            .ends_with("D6=port[0] D7=port[1]")
    );
    assert!(matches!(
        chosen(&[(Line::E, "")]),
        Err(ReplayError::MissingWire { line: Line::E, .. })
    ));
}

#[test]
fn a_capture_plays_from_now_to_its_last_timestamp_as_often_as_asked() {
    let module = Module::wg12864a();
    let vcd = format!("{SMALL} #3 1a b1010 d #4 1e #5 0e #30");
    let capture = module.read_capture(vcd.as_bytes(), &[]).unwrap();
    assert_eq!(module.now_ns(), 0);
    module.play(&capture);
    module.play(&capture);
    let strobes = Vec::from_iter(module.take_strobes().iter().map(|s| (s.at_ns, s.byte)));
    assert_eq!(strobes, [(5_000, 0x0A), (35_000, 0x0A)]);
    assert_eq!(module.now_ns(), 60_000);
}

/// The byte and the chips of each write.
fn writes(vcd: &str, names: &[(Line, &str)]) -> Vec<(u8, u8)> {
    let module = Module::wg12864a();
    module.replay(vcd.as_bytes(), names).unwrap();
    Vec::from_iter(module.take_strobes().iter().map(|s| (s.byte, s.chips)))
}

#[test]
fn changes_under_a_repeated_timestamp_are_simultaneous() {
    let vcd = format!("{SMALL} #0 1a b101 d #1 1e #2 b0 d #2 0e");
    assert_eq!(writes(&vcd, &[]), [(0b101, 0b01)]);
}

#[test]
fn chip_selects_and_whole_buses_are_found_by_their_aliases() {
    let strobe = "b101 d #1 1e #2 0e";
    for (first, second) in [("CSA", "CSB"), ("CS", "CS2")] {
        let header = SMALL.replace("CS2", second).replace("CS1", first);
        assert_eq!(
            writes(&format!("{header} #0 1b {strobe}"), &[]),
            [(5, 0b10)]
        );
    }
    let header = SMALL
        .replace("1 a CS1", "2 a cs")
        .replace("CS2", "spare")
        .replace("DB [7:0]", "DB0-DB7");
    assert_eq!(
        writes(&format!("{header} #0 b10 a {strobe}"), &[]),
        [(5, 0b10)]
    );
}

#[test]
fn vhdls_weak_levels_count_and_its_unknown_ones_are_low() {
    for (high, low) in ["HL", "hl", "HU", "hu", "HW", "H-", "1Z"].map(|pair| pair.split_at(1)) {
        let vcd = format!("{SMALL} #0 Ue {high}a {low}b b{high}{low}{high} d #1 {high}e #2 {low}e");
        assert_eq!(writes(&vcd, &[]), [(0b101, 0b01)], "{high}{low}");
    }
}

#[test]
fn a_test_bench_may_declare_anything_and_its_codes_are_not_taken_for_levels() {
    let vcd = r"$date $var $end $version $scope $end $comment a $var$end
        $timescale 1 us $end $timezero 0 $end
        $attrbegin misc 03 tb.vhd 1 $end $attrend $end
        $scope vhdl_architecture tb $end $scope interface \the  lcd\ $end
        $var logic 1 H LCD enable pin $end $var bit 1 $ RS $end $var logic 2 U CS [1:0] $end
        $var logic 8 L data[7:0] $end $var int 32 b n $end $var string 0 $var state $end
        $var realtime 64 $scope t $end $upscope $end $upscope $end $enddefinitions $end
        #0 $dumpvars UH L$ bLH U BHLH L b1 b sIDLE $var r1.5 $scope $end
        #1 HH #2 LH";
    let names = [(Line::E, r"tb.\the_lcd\.LCD_enable_pin")];
    assert_eq!(writes(vcd, &names), [(0b101, 0b01)]);
}

#[test]
fn a_recording_has_all_eight_data_lines_if_pins_are_on_them() {
    let module = Module::wh2004a();
    module.start_recording();
    let _pins = module.flex_pins();
    let mut vcd = Vec::new();
    module.write_vcd(&mut vcd).unwrap();
    assert!(String::from_utf8(vcd).unwrap().contains(" D0 "));
}
