//! The character driver's tables, read from flash.
#![no_std]
#![no_main]

#[path = "../character_tables.rs"]
mod character_tables;

use ks0108_uno as board;

#[avr_device::entry]
fn main() -> ! {
    character_tables::run(&mut board::character_bus()).unwrap();
    board::idle()
}
