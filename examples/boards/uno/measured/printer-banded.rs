#![no_std]
#![no_main]

mod rig;

#[avr_device::entry]
fn main() -> ! {
    rig::in_bands(|canvas, t| rig::scenes::printer(canvas, t))
}
