//! Other crates' UIs, drawn through the driver onto a simulated module.

mod menu;
mod snapshot;
mod tui;
mod window;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use ks0108::sim::{Glass, Graphic, Module};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// Since the last call.
fn data_writes(module: &Module<Graphic>) -> usize {
    let strobes = module.take_strobes();
    strobes.iter().filter(|strobe| strobe.is_data).count()
}

fn text_at_origin(text: &str) -> Glass {
    let mut glass = Glass::blank(128, 64);
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let Ok(_) = Text::with_baseline(text, Point::zero(), style, Baseline::Top).draw(&mut glass);
    glass
}

#[test]
fn each_rust_block_of_the_page_is_quoted_from_this_crate() {
    let words = |code: &str| code.split_whitespace().collect::<Vec<_>>().join(" ");
    let sources = words(concat!(
        include_str!("menu.rs"),
        include_str!("snapshot.rs"),
        include_str!("tui.rs"),
        include_str!("../../src/main.rs"),
    ));
    let page = include_str!("../../../../docs/ui-crates.md");
    let blocks: Vec<_> = page.split("```rust\n").skip(1).collect();
    assert_eq!(blocks.len(), 4);
    for block in blocks {
        let (code, _) = block.split_once("```").unwrap();
        assert!(sources.contains(&words(code)), "not compiled:\n{code}");
    }
}
