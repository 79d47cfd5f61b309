//! Character backpacks on the MCP23008, the MCP23017 and one 74HC595.

use embedded_hal::i2c::I2c;
use fastrand::Rng;
use ks0108::backlight::{Color, Polarity};
use ks0108::bus::Line::{Data, E, Rs, Rw};
use ks0108::bus::*;
use ks0108::sim::{self, Module, PortWiring, backpack};
use ks0108::{ConfigError, Error, Ks0108, Panel};

use super::{assert_has_text, showing_noise, showing_text};
use crate::support::buses::*;

const CLOCKS: [u32; 3] = [100_000, 400_000, 1_700_000];

/// Two bytes from the MCP23017's register pair at `address`, port A in the low one.
fn register_pair(i2c: &sim::I2c, address: u8) -> u16 {
    let mut bytes = [0; 2];
    i2c.clone()
        .write_read(0x20, &[address], &mut bytes)
        .unwrap();
    u16::from_le_bytes(bytes)
}

#[test]
fn adafruits_backpack_shows_text_and_switches_its_light_over_i2c() {
    for hz in CLOCKS {
        let module = Module::wh2004a();
        let i2c = module.mcp23008(0x20, backpack::ADAFRUIT_I2C, hz);
        let bus = I2cBus::new(i2c.clone(), module.delay(), 0x20, Mcp23008::ADAFRUIT);
        let mut lcd = showing_text(&module, bus.with_clock_hz(hz));
        for on in [true, false, true] {
            lcd.bus_mut().set_backlight(on);
            lcd.flush().unwrap();
            assert_eq!(
                (i2c.outputs() & 0x80 != 0, lcd.bus().is_backlight_on()),
                (on, on)
            );
        }
        let mut inputs = [0];
        i2c.clone().write_read(0x20, &[0x00], &mut inputs).unwrap();
        assert_eq!(inputs, [0x01]);
        assert_has_text(&module);
    }
}

#[test]
fn adafruits_backpack_shows_text_and_switches_its_light_over_spi() {
    for hz in [100_000, 1_000_000, 8_000_000, 40_000_000] {
        let module = Module::wh2004a();
        let spi = module.single_hc595(backpack::ADAFRUIT_SPI, hz);
        let bus = Hc595Bus::new(spi.clone(), module.delay(), Hc595::ADAFRUIT);
        let mut lcd = showing_text(&module, bus.with_clock_hz(hz).with_exact_delay());
        for on in [true, false, true] {
            lcd.bus_mut().set_backlight(on);
            lcd.flush().unwrap();
            assert_eq!(
                (spi.outputs() & 0x80 != 0, lcd.bus().is_backlight_on()),
                (on, on)
            );
        }
        assert_has_text(&module);
    }
}

#[test]
fn the_rgb_shield_shows_text_in_every_colour_and_keeps_its_buttons() {
    const BUTTONS: u8 = 0x1F;
    let (red, green, blue) = (1 << 6, 1 << 7, 1 << 8);
    for hz in CLOCKS {
        let module = Module::wh2004a();
        let i2c = module.mcp23017_with_ports(0x20, backpack::ADAFRUIT_RGB_SHIELD, hz);
        // The user's pull-ups.
        i2c.clone().write(0x20, &[0x0C, BUTTONS]).unwrap();
        let bus = I2cBus::new(
            i2c.clone(),
            module.delay(),
            0x20,
            Mcp23017::ADAFRUIT_RGB_SHIELD,
        );
        let mut lcd = showing_text(&module, bus);
        let lit = || !register_pair(&i2c, 0x12) & (red | green | blue);
        assert_eq!(lit(), red | green | blue);
        for (color, lights) in [
            (Color::Red, red),
            (Color::Green, green),
            (Color::Blue, blue),
            (Color::Yellow, red | green),
            (Color::Magenta, red | blue),
            (Color::Cyan, green | blue),
            (Color::White, red | green | blue),
        ] {
            lcd.bus_mut().set_backlight_color(color);
            for (on, lights) in [(false, 0), (true, lights)] {
                lcd.bus_mut().set_backlight(on);
                lcd.flush().unwrap();
                assert_eq!((lit(), lcd.bus().backlight_color()), (lights, color));
            }
        }
        assert_eq!(register_pair(&i2c, 0x00), 0x003F, "the inputs");
        assert_eq!(register_pair(&i2c, 0x12) as u8 & BUTTONS, BUTTONS);
        assert_has_text(&module);
    }
}

#[test]
fn the_simulators_backpacks_match_the_presets() {
    let hz = 400_000;
    for (port, board) in [
        (backpack::GAMMON, Mcp23017::GAMMON),
        (backpack::DIYMORE, Mcp23017::DIYMORE),
    ] {
        let module = Module::wg12864a();
        showing_noise(
            &module,
            I2cBus::new(module.mcp23017(0x20, port, hz), module.delay(), 0x20, board),
        );
    }
    let module = Module::wg12864a();
    let spi = module.hc595(backpack::HC595_COMMON, hz);
    showing_noise(&module, Hc595Bus::new(spi, module.delay(), Hc595::COMMON));

    for (port, board) in [
        (backpack::PCF8574_COMMON, Pcf8574::COMMON),
        (backpack::MJKDZ, Pcf8574::MJKDZ),
    ] {
        let module = Module::wh2004a();
        showing_text(
            &module,
            I2cBus::new(module.pcf8574(0x27, port, hz), module.delay(), 0x27, board),
        );
    }
}

#[test]
fn gpa7_and_gpb7_are_outputs_in_the_presets_and_when_named_unused() {
    const BOTH: u16 = 0x8080;
    let text = PinMap::new(0, 1).with_data([2, 3, 4, 5]);
    let four_bit = |map| Mcp23017::four_bit(map).unwrap();
    let after_start = |board, register| {
        let module = Module::wh2004a();
        let i2c = module.mcp23017_with_ports(0x20, [[None; 8]; 2], 400_000);
        Bus::start(
            &mut I2cBus::new(i2c.clone(), module.delay(), 0x20, board),
            true,
        )
        .unwrap();
        register_pair(&i2c, register) & BOTH
    };
    let (inputs, levels) = (0x00, 0x12);
    for board in [
        Mcp23017::GAMMON,
        Mcp23017::DIYMORE,
        Mcp23017::ADAFRUIT_RGB_SHIELD,
    ] {
        assert_eq!(after_start(board, inputs), 0);
    }
    for board in [
        Mcp23017::new(PinMap::new(0, 1).with_unused(7)).unwrap(),
        four_bit(text.with_unused(7).with_unused(15)),
    ] {
        assert_eq!(
            (after_start(board, inputs), after_start(board, levels)),
            (0, 0)
        );
    }
    // Something else may drive a pin that the map does not name.
    assert_eq!(after_start(four_bit(text), inputs), BOTH);
    assert_eq!(
        Mcp23017::four_bit(text.with_unused(5)),
        Err(ConfigError::PinUsedTwice)
    );
}

#[test]
fn a_bus_knows_whether_it_drives_reset() {
    let module = Module::wg12864a();
    let Pins {
        rs,
        e,
        cs,
        data,
        rw,
        ..
    } = module.pins::<2, 8>();
    let tied = Pins {
        rs,
        e,
        cs,
        data,
        rw,
        rst: NoPin,
    };
    assert!(!GpioBus::new(tied, module.delay()).drives_reset());
    assert!(module.gpio_bus().drives_reset());
    let spi = module.hc595(backpack::HC595_COMMON, 1_000_000);
    assert!(!Hc595Bus::new(spi, module.delay(), Hc595::COMMON).drives_reset());
    assert!(four_line_hc595(&module).drives_reset());
}

#[test]
fn a_light_of_one_colour_is_lit_by_any() {
    let module = Module::wh2004a();
    let spi = module.single_hc595(backpack::ADAFRUIT_SPI, 1_000_000);
    let mut lcd = showing_text(
        &module,
        Hc595Bus::new(spi.clone(), module.delay(), Hc595::ADAFRUIT),
    );
    for color in [Color::Red, Color::Green, Color::Blue] {
        lcd.bus_mut().set_backlight_color(color);
        lcd.flush().unwrap();
        assert_eq!(
            (spi.outputs() & 0x80, lcd.bus().backlight_color()),
            (0x80, color)
        );
    }
}

/// A character module's seven lines on any of the first `pins` outputs.
fn shuffled(pins: u8, seed: u64) -> (PinMap, [PortWiring; 2]) {
    let mut bits: Vec<u8> = (0..pins).collect();
    Rng::with_seed(seed).shuffle(&mut bits);
    let mut ports = [[None; 8]; 2];
    for (bit, line) in bits
        .iter()
        .zip([E, Rs, Rw, Data(4), Data(5), Data(6), Data(7)])
    {
        ports.as_flattened_mut()[usize::from(*bit)] = Some(line);
    }
    let map = PinMap::new(bits[0], bits[1])
        .with_rw(bits[2])
        .with_data([bits[3], bits[4], bits[5], bits[6]])
        .with_backlight(bits[7], Polarity::ActiveHigh);
    (map, ports)
}

#[test]
fn any_four_bit_map_works_on_each_chip() {
    for seed in 0..25 {
        let (map, [port, _]) = shuffled(8, seed);
        let module = Module::wh2004a();
        let i2c = module.mcp23008(0x24, port, 1_700_000);
        showing_text(
            &module,
            I2cBus::new(i2c, module.delay(), 0x24, Mcp23008::new(map).unwrap()),
        );

        let module = Module::wh2004a();
        let spi = module.single_hc595(port, 20_000_000);
        showing_text(
            &module,
            Hc595Bus::new(spi, module.delay(), Hc595::four_bit(map).unwrap()),
        );

        let (map, ports) = shuffled(16, seed);
        let module = Module::wh2004a();
        let i2c = module.mcp23017_with_ports(0x24, ports, 1_700_000);
        showing_text(
            &module,
            I2cBus::new(i2c, module.delay(), 0x24, Mcp23017::four_bit(map).unwrap()),
        );
    }
}

#[test]
fn e_rises_only_once_the_other_port_has_its_data() {
    for seed in 0..25 {
        let (map, ports) = shuffled(16, seed);
        let module = Module::wh2004a();
        let i2c = module.mcp23017_with_ports(0x20, ports, 400_000);
        let mut bus = I2cBus::new(i2c, module.delay(), 0x20, Mcp23017::four_bit(map).unwrap());
        Bus::start(&mut bus, false).unwrap();
        Bus::write(&mut bus, Access::new(Register::Instruction, 0), 0xF0).unwrap();
        let mut finish = std::pin::pin!(AsyncBus::finish(&mut bus));
        while !module.is_high(E) {
            assert_eq!(crate::support::poll_at_most(1, &mut finish), None);
        }
        assert_eq!(
            module.lines_held_high(),
            [E, Data(4), Data(5), Data(6), Data(7)]
        );
    }
}

#[test]
fn maps_that_a_chip_cannot_drive_are_refused() {
    use ConfigError::{PinOutOfRange, PinUsedTwice, WrongLines};
    let lines = PinMap::new(0, 1);
    let text = lines.with_data([4, 5, 6, 7]);
    for (map, on_one_port, on_two_ports) in [
        (text, None, None),
        (lines, Some(WrongLines), Some(WrongLines)),
        (text.with_rst(2), Some(WrongLines), Some(WrongLines)),
        (text.with_cs(&[2]), Some(WrongLines), Some(WrongLines)),
        (text.with_rw(8), Some(PinOutOfRange), None),
        (text.with_rw(15), Some(PinOutOfRange), None),
        (text.with_rw(16), Some(PinOutOfRange), Some(PinOutOfRange)),
        (
            text.with_rgb_backlight([2, 3, 2], Polarity::ActiveLow),
            Some(PinUsedTwice),
            Some(PinUsedTwice),
        ),
    ] {
        assert_eq!(Mcp23008::new(map).err(), on_one_port);
        assert_eq!(Pcf8574::new(map).err(), on_one_port);
        assert_eq!(Hc595::four_bit(map).err(), on_one_port);
        assert_eq!(Mcp23017::four_bit(map).err(), on_two_ports);
    }
}

#[test]
fn a_graphic_module_is_refused_on_a_four_bit_board() {
    for wires in [
        TextWires::AdafruitI2c,
        TextWires::AdafruitSpi,
        TextWires::RgbShield,
    ] {
        let mut display = Ks0108::new(wires.connect(&Module::wh2004a()), Panel::WG12864A);
        assert!(matches!(
            display.init(),
            Err(Error::TooFewDataLines | Error::TooFewSelectLines)
        ));
    }
}
