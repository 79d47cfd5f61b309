//! Looking at the glass after every strobe.

use std::cell::RefCell;
use std::rc::Rc;

use ks0108::bus::{Access, Bus, Wiring};

use super::Lcd;
use crate::support::buses::{AnyBus, TextWires};

/// What a cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    Rom(u8),
    Dots([u8; 8]),
}

/// Every cell, in reading order.
pub fn looks(module: &Lcd) -> Vec<Look> {
    let cgram = module.cgram();
    let look = |code: u8| match code {
        ..16 => Look::Dots(std::array::from_fn(|y| {
            cgram[usize::from(code % 8) * 8 + y] & 0x1F
        })),
        _ => Look::Rom(code),
    };
    module.codes().concat().into_iter().map(look).collect()
}

/// The glass after each strobe so far.
pub type Film = Rc<RefCell<Vec<Vec<Look>>>>;

pub struct Watched {
    bus: AnyBus,
    module: Lcd,
    film: Film,
}

pub fn watch(module: &Lcd, wires: TextWires) -> (Watched, Film) {
    let film = Film::default();
    let bus = Watched {
        bus: wires.connect(module),
        module: module.clone(),
        film: film.clone(),
    };
    (bus, film)
}

impl Wiring for Watched {
    type Error = String;

    fn write_ns(&self) -> u32 {
        self.bus.write_ns()
    }

    fn select_lines(&self) -> u8 {
        self.bus.select_lines()
    }

    fn is_four_bit(&self) -> bool {
        self.bus.is_four_bit()
    }
}

impl Bus for Watched {
    fn start(&mut self, reset: bool) -> Result<(), String> {
        self.bus.start(reset)
    }

    fn wait(&mut self, ns: u32) -> Result<(), String> {
        self.bus.wait(ns)
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), String> {
        self.bus.write(access, byte)?;
        self.bus.finish()?;
        self.film.borrow_mut().push(looks(&self.module));
        Ok(())
    }
}
