use ks0108::Chip;
use ks0108::sim::{Glass, Module, Rule};

use super::{breaches, hand};
use crate::support::blank;

fn violations(script: &str) -> Vec<(Rule, u64, u64)> {
    let module = Module::wg12864a();
    hand!(module).run(&format!("CS1+ 5000 {script}"));
    breaches(module.take_violations())
}

#[test]
fn each_time_is_accepted_at_its_limit_and_rejected_one_nanosecond_under() {
    for (rule, limit, script) in [
        (Rule::ECycle, 1_000, "RW+ 200 E+ 500 E- {-500} E+"),
        (Rule::EHigh, 450, "E+ {} E-"),
        (Rule::ELow, 450, "RW+ 200 E+ 600 E- {} E+"),
        (Rule::AddressSetup, 140, "RS+ {} E+"),
        (Rule::AddressSetup, 140, "RW+ {} E+"),
        (Rule::AddressSetup, 140, "CS2+ {} E+"),
        (Rule::AddressHold, 10, "E+ 500 E- {} RS+"),
        (Rule::AddressHold, 10, "E+ 500 E- {} CS1-"),
        (Rule::DataSetup, 200, "E+ 500 =01 {} E-"),
        (Rule::DataHold, 10, "E+ 500 E- {} =80"),
        (Rule::ReadDelay, 320, "Z RW+ 200 E+ {} ?"),
        (Rule::WriteWhileBusy, 15_000, "E+ 500 E- {-500} E+ 500 E-"),
        (
            Rule::ReadWhileBusy,
            15_000,
            "E+ 500 E- 100 Z RS+ RW+ {-600} E+ 500 E-",
        ),
        (Rule::ResetPulse, 1_000, "RST- {} RST+"),
    ] {
        let (before, rest) = script.split_once('{').unwrap();
        let (offset, after) = rest.split_once('}').unwrap();
        let with = |ns: u64| {
            violations(&format!(
                "{before}{}{after}",
                ns as i64 + offset.parse().unwrap_or(0)
            ))
        };
        assert_eq!(with(limit), [], "{script}");
        assert_eq!(with(limit - 1), [(rule, limit - 1, limit)], "{script}");
    }
}

#[test]
fn rules_without_a_time_are_enforced_too() {
    assert_eq!(
        violations("E+ 300 RS+ 300 E-"),
        [(Rule::AddressHold, 0, 10)]
    );
    assert_eq!(
        violations("RST- 2000 E+ 500 E-"),
        [(Rule::AccessInReset, 0, 0)]
    );
    for script in [
        "=FF RW+ 200 E+",
        "CS2+ RW+ 200 E+",
        "RW+ 200 E+ 500 =00",
        "RW+ 200 E+ 500 E- 19 =00",
    ] {
        assert_eq!(violations(script), [(Rule::Contention, 0, 0)], "{script}");
    }
    assert_eq!(violations("RW+ 200 E+ 500 E- 20 =00"), []);
    assert_eq!(violations("CS1- E+ E- RS+ =12 E+ E-"), []);
}

#[test]
fn a_violation_prints_its_name_time_value_and_limit() {
    let module = Module::wg12864a();
    hand!(module).run("CS2+ 700 E+ 300 E-");
    assert_eq!(
        module.take_violations()[0].to_string(),
        "E high at 1000 ns: 300 ns, limit 450 ns"
    );
}

#[test]
fn it_powers_up_dark_with_garbage_behind() {
    let module = Module::wg12864a();
    assert_eq!(module.glass(), blank());
    assert!(
        module
            .registers()
            .iter()
            .any(|chip| (chip.page, chip.column) != (0, 0))
    );
    let mut hand = hand!(module);
    hand.run("CS1+ CS2+");
    hand.write("i3F");
    let glass = module.glass();
    let lit = (0..128)
        .flat_map(|x| (0..64).map(move |y| (x, y)))
        .filter(|&(x, y)| glass.is_lit(x, y))
        .count();
    assert!((3_500..4_700).contains(&lit));
}

#[test]
fn y_wraps_within_the_page_and_the_start_line_rolls_one_chip() {
    let module = Module::wg12864a();
    let mut hand = hand!(module);
    hand.run("CS1+ CS2+");
    (0..8).for_each(|page| hand.write(&format!("iB{:X} {}", 8 + page, "d00 ".repeat(64))));
    hand.write("i3F iBA i7F d01 d80");
    hand.run("CS1-");
    hand.write("iD1");
    let lit = [(63, 16), (0, 23), (127, 63), (64, 6)];
    assert_eq!(
        module.glass(),
        Glass::from_fn(128, 64, |x, y| lit.contains(&(x, y)))
    );
    assert_eq!(module.take_violations(), []);
}

#[test]
fn each_chip_has_its_own_busy_time_and_drops_writes_during_it() {
    let module = Module::wg12864a().with_chip_busy_ns(Chip::Second, 3_000);
    hand!(module).run("CS1+ CS2+ =41 200 E+ 500 E- 5000 =42 E+ 500 E-");
    assert_eq!(
        module
            .registers()
            .iter()
            .map(|chip| chip.column)
            .collect::<Vec<_>>(),
        [1, 2]
    );
    assert_eq!(
        module
            .take_strobes()
            .iter()
            .map(|s| s.accepted)
            .collect::<Vec<_>>(),
        [0b11, 0b10]
    );
}

#[test]
fn reads_go_through_the_latch_and_reset_shows_in_the_status() {
    let module = Module::wg12864a();
    let mut hand = hand!(module);
    hand.run("CS1+");
    hand.write("i3F iC5 iB8 i45 dA1 dB2 i45");
    hand.read("RS+");
    assert_eq!(
        (hand.read("RS-"), hand.read("RS+"), hand.read("RS+")),
        (0x00, 0xA1, 0xB2)
    );
    assert_eq!(module.registers()[0].column, 8);
    assert_eq!(
        hand.run("RW- RS- =3E 500 E+ 500 E- 100 Z RW+ 500 E+ 500 ? E- 20 ?"),
        [0xA0, 0xFF]
    );
    hand.run("RST-");
    assert_eq!(hand.read("RS-"), 0x30);
    assert_eq!(module.registers()[0].start_line, 0);
    assert_eq!(module.take_violations(), []);
}

#[test]
fn the_glass_prints_as_text_and_as_a_png() {
    let glass = Glass::from_fn(4, 2, |x, y| x >> y & 1 != 0);
    assert_eq!(glass.to_string(), "┌────┐\n│ ▀▄█│\n└────┘");
    let mut png = Vec::new();
    glass.write_png(&mut png).unwrap();
    let image = image::load_from_memory(&png).unwrap().into_luma8();
    assert_eq!(image.dimensions(), (80, 70));
    let dark =
        |x: usize, y: usize| image.get_pixel(31 + 5 * x as u32, 31 + 5 * y as u32).0[0] < 100;
    assert_eq!(Glass::from_fn(4, 2, dark), glass);
}
