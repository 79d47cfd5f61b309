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
fn the_busy_flag_clears_when_the_instruction_ends() {
    let is_busy_after = |ns: u64| {
        let module = Module::wh2004a();
        // The answer is what holds 360 ns after E rises.
        let script = format!("=80 E+ 500 E- 100 Z RW+ {} E+ 360 ?", ns - 460);
        awake(&module).run(&script)[0] >= 0x80
    };
    assert_eq!([61_999, 62_000].map(is_busy_after), [true, false]);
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

/// The violations and the short waits of a typical module, when `wait_ns` pass between the fall
/// of E that ends `before` and the next.
fn typical_verdict(before: &str, wait_ns: u64) -> [Vec<(Rule, u64, u64)>; 2] {
    let module = Module::wh2004a().typical();
    hand!(module).run(&format!("{before} {} E+ 500 E-", wait_ns - 500));
    [module.take_violations(), module.take_short_waits()].map(breaches)
}

#[test]
fn a_typical_module_takes_nominal_waits_and_lists_those_that_the_slowest_would_not() {
    for (before, nominal, slowest) in [
        ("=80 E+ 500 E-", 37_000, 62_000),
        ("=01 RS+ 100 E+ 500 E-", 37_000, 62_000),
        ("=01 E+ 500 E-", 1_520_000, 2_200_000),
        ("=30 E+ 500 E-", 37_000, 4_100_000),
        ("=30 E+ 500 E- 5000000 E+ 500 E-", 37_000, 100_000),
        (
            "=30 E+ 500 E- 5000000 E+ 500 E- 200000 E+ 500 E-",
            37_000,
            62_000,
        ),
    ] {
        let breach = |ns, limit| vec![(Rule::WriteWhileBusy, ns, limit)];
        let verdict = |ns| typical_verdict(before, ns);
        assert_eq!(verdict(nominal - 1), [breach(nominal - 1, nominal), vec![]]);
        assert_eq!(verdict(nominal), [vec![], breach(nominal, slowest)]);
        assert_eq!(verdict(slowest - 1), [vec![], breach(slowest - 1, slowest)]);
        assert_eq!(verdict(slowest), [[], []]);
    }
}

#[test]
fn a_typical_module_is_ready_when_a_status_read_in_the_capture_says_so() {
    // After a Clear on four lines, the status comes in two nibbles, and then a write.
    let lost_and_short = |high: &str, low: &str| {
        let vcd = format!(
            "$timescale 1us $end $var wire 1 e E $end $var wire 1 r RS $end $var wire 1 w RW $end \
             $var wire 4 d D $end $enddefinitions $end #0 #1 1e #2 0e #3 b1 d #4 1e #5 0e #6 1w \
             #7 1e b{high} d #8 0e #9 1e b{low} d #10 0e #11 0w #12 1e #13 0e"
        );
        let module = Module::wh2004a().typical().already_initialised(4);
        module.replay(vcd.as_bytes(), &[]).unwrap();
        (
            module.take_violations().len(),
            module.take_short_waits().len(),
        )
    };
    assert_eq!(lost_and_short("0111", "1111"), (0, 0));
    assert_eq!(lost_and_short("1000", "0000"), (1, 0));
}

#[test]
fn only_a_typical_module_forgives_a_strobe_that_was_open_from_the_start() {
    let broken = |module: Module<Character>| {
        module.set_initial_level(ks0108::bus::Line::E, true);
        hand!(module).run("RS+ 1000 E- 100000000 E+ 500 RS- 500 E-");
        module.take_violations().len()
    };
    assert_eq!(broken(Module::wh2004a()), 2);
    assert_eq!(broken(Module::wh2004a().typical()), 1);
}

#[test]
fn an_initialised_module_takes_text_at_once_on_either_bus() {
    let one_row = || Module::character(2, &[0x00], ks0108::sim::CharacterSet::A00);
    for (module, lines, writes, two_lines) in [
        (Module::wh2004a(), 8, "d41", true),
        (one_row(), 4, "d40 d10", false),
    ] {
        let module = module.already_initialised(lines);
        hand!(module).write(writes);
        assert_eq!(module.text().concat().trim_end(), "A");
        assert_eq!(module.registers().two_lines, two_lines);
        assert_eq!(
            [module.take_violations(), module.take_short_waits()],
            [[], []]
        );
    }
}
