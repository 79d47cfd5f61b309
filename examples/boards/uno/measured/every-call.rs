#![no_std]
#![no_main]

mod rig;

#[avr_device::entry]
fn main() -> ! {
    rig::in_bands(|canvas, t| rig::scenes::every_call(canvas, t))
}
