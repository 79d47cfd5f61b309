//! Seeded random drawing. The judge runs this same source on the PC, and compares the glass at each
//! checkpoint. So it shows what a 16-bit `usize` or the AVR's own code does differently.

mod assets;
pub mod dice;
mod strokes;

use core::fmt::{Debug, Write};

use dice::Dice;
use ks0108::bus::Bus;
use ks0108::{
    Console, Diffed, Fits, Frame, Ks0108, Panel, Rotation, StartLine, Tracked, WholeStorage,
};

const HEIGHTS: [u8; 2] = [64, 32];
const VIEWS: u8 = 8;

/// What is drawn. An AVR's flash is too small for all kinds at once.
pub trait Strokes {
    fn draw(canvas: &mut impl ks0108::Canvas, dice: &mut Dice);
}

pub use strokes::{Curves, Pictures, Shapes};

/// Called with the panel's height whenever the glass is to be compared.
pub trait Checkpoint: FnMut(u8) {}
impl<F: FnMut(u8)> Checkpoint for F {}

pub fn tracked<S: Strokes>(bus: impl Bus<Error: Debug>, frame: &mut Frame, check: impl Checkpoint) {
    whole::<S, _, 2>(bus, Panel::WG12864A, frame, Dice::new(1), check);
}

/// With more than one chip, a diffed frame does not fit in 2 KB.
pub fn diffed<S: Strokes>(
    bus: impl Bus<Error: Debug>,
    frame: &mut Frame<Diffed<1>>,
    check: impl Checkpoint,
) {
    whole::<S, _, 1>(bus, ks0108::panel!("1"), frame, Dice::new(2), check);
}

fn whole<S: Strokes, F: WholeStorage + Fits<CHIPS>, const CHIPS: usize>(
    mut bus: impl Bus<Error: Debug>,
    panel: Panel<CHIPS>,
    frame: &mut Frame<F>,
    mut dice: Dice,
    mut check: impl Checkpoint,
) {
    for height in HEIGHTS {
        let panel = panel.with_height(height.into()).unwrap();
        let mut display = Ks0108::with_frame(&mut bus, panel, &mut *frame);
        for view in 0..VIEWS {
            turn(&mut display, view);
            for _ in 0..6 {
                match dice.below(8) {
                    0 => display.set_start_line(StartLine::new(dice.below(64)).unwrap()),
                    1 | 2 => display.scroll(dice.coordinate(40).saturating_sub(20)),
                    3 => display.set_inverted(dice.flip()),
                    _ => {}
                }
                display
                    .flush_with(|canvas| (0..6).for_each(|_| strokes::draw::<S>(canvas, &mut dice)))
                    .unwrap();
                check(height);
            }
        }
    }
}

pub fn banded<S: Strokes>(mut bus: impl Bus<Error: Debug>, mut check: impl Checkpoint) {
    let mut seeds = Dice::new(3);
    for height in HEIGHTS {
        let panel = Panel::WG12864A.with_height(height.into()).unwrap();
        let mut display = Ks0108::with_frame(&mut bus, panel, Frame::banded());
        for view in 0..VIEWS {
            turn(&mut display, view);
            for _ in 0..4 {
                display.set_inverted(seeds.below(4) == 0);
                let seed = seeds.byte();
                display
                    .flush_with(|band| {
                        let mut dice = Dice::new(seed);
                        (0..12).for_each(|_| strokes::draw::<S>(band, &mut dice));
                    })
                    .unwrap();
                check(height);
            }
        }
    }
}

/// It has one chip, which leaves RAM for every font.
pub fn console(
    mut bus: impl Bus<Error: Debug>,
    frame: &mut Frame<Tracked<1>>,
    mut check: impl Checkpoint,
) {
    // Controls, an escape sequence, a combining mark, stand-ins, and signs beyond 16 bits.
    const PIECES: [&str; 12] = [
        "\n",
        "\r",
        "\t",
        "\u{8}",
        "\x1b[1;31m",
        "e\u{301}",
        "Ł",
        "“",
        "\u{10041}",
        "ifj",
        "Reflow 245 ",
        "ji fij",
    ];
    let mut dice = Dice::new(4);
    for height in HEIGHTS {
        let panel = ks0108::panel!("1").with_height(height.into()).unwrap();
        for view in 0..VIEWS {
            let mut display = Ks0108::with_frame(&mut bus, panel, &mut *frame);
            turn(&mut display, view);
            // Only the first display waits for the module to come out of reset.
            if (height, view) != (HEIGHTS[0], 0) {
                display.take_over().unwrap();
            }
            let mut console = Console::with_font(display, assets::any_font(&mut dice));
            for _ in 0..4 {
                for _ in 0..8 {
                    let piece = *dice.pick(&PIECES);
                    console.write_str(piece).unwrap();
                }
                console.display_mut().flush().unwrap();
                check(height);
            }
        }
    }
}

fn turn<B: Bus, F: ks0108::Buffer>(display: &mut Ks0108<B, F>, view: u8) {
    use Rotation::{Deg0, Deg90, Deg180, Deg270};
    display.set_rotation([Deg0, Deg90, Deg180, Deg270][usize::from(view % 4)]);
    display.set_mirrored(view >= 4);
}
