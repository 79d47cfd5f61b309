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
    assert!(matches!(
        error(SMALL.replace("$timescale 1us $end", "").as_bytes()),
        ReplayError::NoTimescale
    ));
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
