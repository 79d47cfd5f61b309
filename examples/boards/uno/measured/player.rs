#![no_std]
#![no_main]

mod rig;

#[avr_device::entry]
fn main() -> ! {
    rig::tracked(|canvas, t| rig::scenes::player(canvas, t))
}
