use ks0108::sim::{Character, Module, Rule};

use super::{Hand, breaches, hand};

fn awake(module: &Module<Character>) -> Hand {
    let mut hand = hand!(module);
    hand.run("40000000");
    hand.write("i30 i30 i38 i01 i0C");
    hand.run("5000000");
    hand
}

#[test]
fn each_time_is_accepted_at_its_limit_and_rejected_one_nanosecond_under() {
    for (rule, limit, is_awake, before, spent, after) in [
        (Rule::ECycle, 1_200, true, "Z RW+ 200 E+ 500 E-", 500, "E+"),
        (Rule::EHigh, 500, true, "E+", 0, "E-"),
        (Rule::AddressSetup, 60, true, "RS+", 0, "E+"),
        (Rule::AddressHold, 20, true, "E+ 500 E-", 0, "RS+"),
        (Rule::DataSetup, 195, true, "E+ 500 =80", 0, "E-"),
        (Rule::DataHold, 10, true, "E+ 500 E-", 0, "=80"),
        (Rule::ReadDelay, 360, true, "Z RW+ 200 E+", 0, "?"),
        (
            Rule::WriteWhileBusy,
            62_000,
            true,
            "E+ 500 E-",
            500,
            "E+ 500 E-",
        ),
        (
            Rule::WriteWhileBusy,
            2_200_000,
            true,
            "=01 E+ 500 E-",
            500,
            "E+ 500 E-",
        ),
        (
            Rule::WriteWhileBusy,
            2_200_000,
            true,
            "=03 E+ 500 E-",
            500,
            "E+ 500 E-",
        ),
        (
            Rule::PowerUpWait,
            40_000_000,
            false,
            "=30",
            500,
            "E+ 500 E-",
        ),
        (
            Rule::WriteWhileBusy,
            4_100_000,
            false,
            "=30 40000000 E+ 500 E-",
            500,
            "E+ 500 E-",
        ),
        (
            Rule::WriteWhileBusy,
            100_000,
            false,
            "=30 40000000 E+ 500 E- 5000000 E+ 500 E-",
            500,
            "E+ 500 E-",
        ),
    ] {
        let with = |ns: u64| {
            let module = Module::wh2004a();
            let mut hand = if is_awake {
                awake(&module)
            } else {
                hand!(module)
            };
            hand.run(&format!("{before} {} {after}", ns - spent));
            breaches(module.take_violations())
        };
        assert_eq!(with(limit), [], "{before}");
        assert_eq!(with(limit - 1), [(rule, limit - 1, limit)], "{before}");
    }
}

#[test]
fn reads_need_initialisation_and_an_address() {
    let module = Module::wh2004a();
    hand!(module).read("RS-");
    assert_eq!(
        breaches(module.take_violations()),
        [(Rule::ReadBeforeInit, 0, 0)]
    );
    let mut hand = awake(&module);
    hand.write("d41");
    hand.read("RS+");
    assert_eq!(
        breaches(module.take_violations()),
        [(Rule::ReadWithoutAddress, 0, 0)]
    );
    hand.write("i80");
    assert_eq!((hand.read("RS+"), hand.read("RS-")), (0x41, 0x01));
}

#[test]
fn raw_text_fills_rows_one_three_two_four_and_a_shift_turns_each_line() {
    let module = Module::wh2004a();
    let mut hand = awake(&module);
    hand.write(
        &["d31 ", "d32 ", "d33 ", "d0A "]
            .map(|cell| cell.repeat(20))
            .concat(),
    );
    assert_eq!(
        module.text(),
        ["1", "3", "2", "②"].map(|cell| cell.repeat(20))
    );
    assert_eq!(module.registers().address, 0);
    hand.write("i18");
    assert_eq!(module.text()[2], "2".repeat(19) + "1");
}

#[test]
fn data_goes_to_cgram_until_a_ddram_address_is_set_and_nibbles_pair_up() {
    let module = Module::wh0802a();
    let mut hand = awake(&module);
    hand.write("i04 i49 d11 d12 i28 iC0 i10 dA0 d00");
    assert_eq!(module.cgram()[8..10], [0x12, 0x11]);
    assert_eq!(module.text(), ["        ", " Б      "]);
    assert_eq!(breaches(module.take_violations()), []);
}
