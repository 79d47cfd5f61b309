//! Multiplies in a function whose values overflow the registers, which makes LLVM lose a product.
//! The scanner must find that here. It calls nothing, so that no other change can cure it.
#![no_std]
#![no_main]

use mega_tests as _;

/// Keeps a value under each name alive across all the products.
macro_rules! multiply {
    ($($name:ident)+) => {{
        const BYTE: *mut u8 = 0x200 as _;
        const WORD: *mut u16 = 0x202 as _;
        // SAFETY: this program never runs.
        unsafe {
            $(let mut $name = (BYTE.read_volatile(), WORD.read_volatile());)+
            loop {
                $(
                    let product = BYTE.read_volatile().wrapping_mul(13);
                    $name.0 = $name.0.wrapping_add(product);
                    BYTE.write_volatile($name.0);
                    WORD.write_volatile($name.1);
                )+
            }
        }
    }};
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    multiply!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa bb cc dd ee ff gg hh ii jj kk ll mm nn)
}
