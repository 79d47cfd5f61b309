//! How `in_flash!` takes a constant apart and puts it together again, all at compile time.

/// What `in_flash!` is given on AVR. A trait's methods cannot be `const`, so for each type `T` that
/// the macro takes, this has three methods of its own:
///
/// - `flash_len()` says how many bytes go to flash;
/// - `flash_bytes::<N>()` gives them, with zeros after them if `N` is larger;
/// - `at(address, bytes)` gives the `T` that reads those bytes at that address.
#[derive(Debug)]
pub struct Constant<T>(pub T);

/// `bytes`, and then zeros.
pub(crate) const fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    // `copy_from_slice` is not `const` in Rust 1.85.
    let (mut all, mut index) = ([0; N], 0);
    while index < bytes.len() {
        all[index] = bytes[index];
        index += 1;
    }
    all
}

/// Lets `in_flash!` take arrays of these types. The elements' bytes lie one after the other.
macro_rules! also_in_arrays {
    ($($element:ty),+) => {$(
        #[doc(hidden)]
        impl<const N: usize> Constant<[$element; N]> {
            pub const fn flash_len(&self) -> usize {
                let (mut len, mut index) = (0, 0);
                while index < N {
                    (len, index) = (len + Constant(self.0[index]).flash_len(), index + 1);
                }
                len
            }

            pub const fn flash_bytes<const LEN: usize>(&self) -> [u8; LEN] {
                let (mut all, mut start, mut index) = ([0; LEN], 0, 0);
                while index < N {
                    let element = Constant(self.0[index]);
                    let (bytes, len) = (element.flash_bytes::<LEN>(), element.flash_len());
                    let mut offset = 0;
                    while offset < len {
                        all[start + offset] = bytes[offset];
                        offset += 1;
                    }
                    (start, index) = (start + len, index + 1);
                }
                all
            }

            pub const fn at(&self, address: Address, bytes: &[u8]) -> [$element; N] {
                let (mut all, mut start, mut index) = (self.0, 0, 0);
                while index < N {
                    let element = Constant(all[index]);
                    let its_bytes = bytes.split_at(start).1.split_at(element.flash_len()).0;
                    all[index] = element.at(address.plus(start), its_bytes);
                    (start, index) = (start + its_bytes.len(), index + 1);
                }
                all
            }
        }
    )+};
}
pub(crate) use also_in_arrays;
