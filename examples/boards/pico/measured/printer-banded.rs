#![no_std]
#![no_main]

mod rig;

#[rp2040_hal::entry]
fn main() -> ! {
    rig::in_bands(|canvas, t| rig::scenes::printer(canvas, t))
}
