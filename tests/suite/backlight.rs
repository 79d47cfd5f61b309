use embedded_hal_mock::eh1::digital::{self, State};
use embedded_hal_mock::eh1::pwm;
use ks0108::backlight::{Backlight, Dimmed, Polarity, Rgb, Switched};

fn pin(states: &[State]) -> digital::Mock {
    digital::Mock::new(
        &states
            .iter()
            .map(|state| digital::Transaction::set(*state))
            .collect::<Vec<_>>(),
    )
}

fn channel(duties: &[u16]) -> pwm::Mock {
    let set = |duty: &u16| {
        [
            pwm::Transaction::max_duty_cycle(1_020),
            pwm::Transaction::set_duty_cycle(*duty),
        ]
    };
    pwm::Mock::new(&duties.iter().flat_map(set).collect::<Vec<_>>())
}

#[test]
fn a_pin_and_a_channel_follow_either_polarity() {
    use State::{High, Low};
    for (polarity, states, duties) in [
        (Polarity::ActiveHigh, [High, Low, High], [1_020, 0, 4]),
        (Polarity::ActiveLow, [Low, High, Low], [0, 1_020, 1_016]),
    ] {
        fn exercise(light: &mut impl Backlight<Error: std::fmt::Debug>) {
            light.set_on(true).unwrap();
            light.set_on(false).unwrap();
            light.set_brightness(1).unwrap();
        }
        let (mut switched, mut dimmed) = (
            Switched::new(pin(&states), polarity),
            Dimmed::new(channel(&duties), polarity),
        );
        exercise(&mut switched);
        exercise(&mut dimmed);
        switched.release().done();
        dimmed.release().done();
    }
}

#[test]
fn a_common_anode_rgb_backlight_pulls_each_lit_colour_low() {
    let [red, green, blue] =
        [0, 508, 1_020].map(|duty| Dimmed::new(channel(&[duty]), Polarity::ActiveLow));
    let mut light = Rgb { red, green, blue };
    light.set_color(255, 128, 0).unwrap();
    [light.red, light.green, light.blue]
        .into_iter()
        .for_each(|colour| colour.release().done());
}
