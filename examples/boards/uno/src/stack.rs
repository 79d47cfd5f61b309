//! Shows how deep the stack has been. Nothing on an AVR stops it from overwriting the statics.
//!
//! This file stands alone: copy it, and set `RAM_END` for your chip.

/// The ATmega328P's last byte of RAM, where the stack begins.
const RAM_END: usize = 0x08FF;
const STACK_POINTER: *const u16 = 0x5D as _;
const PAINT: u8 = 0xC5;

unsafe extern "C" {
    /// The first byte after the statics. The linker defines it.
    static mut __heap_start: u8;
}

fn end_of_statics() -> usize {
    &raw const __heap_start as usize
}

/// Fills the unused RAM with a pattern. Call it first in `main`, while interrupts are off.
pub fn paint() {
    // SAFETY: nothing lives between the statics and the stack pointer.
    unsafe {
        let mut address = end_of_statics();
        while address < usize::from(STACK_POINTER.read_volatile()) {
            (address as *mut u8).write_volatile(PAINT);
            address += 1;
        }
    }
}

/// The most bytes that the stack has taken since [`paint`].
pub fn deepest() -> usize {
    // SAFETY: these addresses are RAM, and are only read.
    let is_painted = |address: &usize| unsafe { (*address as *const u8).read_volatile() } == PAINT;
    let untouched = (end_of_statics()..RAM_END).take_while(is_painted).count();
    RAM_END + 1 - end_of_statics() - untouched
}
