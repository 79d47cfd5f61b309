//! The integers in which drawing measures things: embedded-graphics' 32 bits, but 16 on AVR, where
//! wider arithmetic takes four times the flash.

#[cfg(not(target_pointer_width = "16"))]
mod widths {
    pub(crate) type Coordinate = i32;
    pub(crate) type Length = u32;
    pub(crate) type LengthSquared = u64;
}

#[cfg(target_pointer_width = "16")]
mod widths {
    pub(crate) type Coordinate = i16;
    pub(crate) type Length = u16;
    pub(crate) type LengthSquared = u32;
}

pub(crate) use widths::{Coordinate, Length, LengthSquared};

/// Whether this is an 8-bit or 16-bit core. It has little flash and stack for shortcuts, and wide
/// arithmetic is slow on it.
pub(crate) const IS_SMALL_CORE: bool = usize::BITS < 32;

/// The nearest coordinate. Those that are changed lie far outside any picture, before and after.
#[inline]
pub(crate) fn narrowed(wide: i32) -> Coordinate {
    let near = wide as Coordinate;
    match (i64::from(near) == wide.into(), wide < 0) {
        (true, _) => near,
        (false, true) => Coordinate::MIN,
        (false, false) => Coordinate::MAX,
    }
}

/// `start.saturating_add_unsigned(len)`, in a quarter of its flash on AVR.
#[inline]
pub(crate) fn after(start: Coordinate, len: Length) -> Coordinate {
    let end = start.wrapping_add_unsigned(len);
    if end < start { Coordinate::MAX } else { end }
}

/// The nearest length.
#[inline]
pub(crate) fn shortened(wide: u32) -> Length {
    wide.min(widened(Length::MAX)) as Length
}

/// A length as embedded-graphics counts it.
#[inline]
pub(crate) fn widened(length: Length) -> u32 {
    LengthSquared::from(length) as _
}

/// A product that cannot overflow.
#[inline(never)]
pub(crate) fn product(a: Length, b: Length) -> LengthSquared {
    // Neither an AVR nor a Cortex-M0 has an instruction for the long product.
    match (a | b) >> (Length::BITS / 2) {
        0 => (a * b).into(),
        _ => LengthSquared::from(a) * LengthSquared::from(b),
    }
}

/// `(value * times + plus) / over`, rounded down. The result must be a length.
// The compiler's own wide division takes 1 KB on an AVR or a Cortex-M0.
#[inline(never)]
pub(crate) fn scaled(value: Length, times: Length, plus: Length, over: Length) -> Length {
    let mut rest = product(value, times) + LengthSquared::from(plus);
    let divisor = LengthSquared::from(over) << (Length::BITS - 1);
    // A long division. The quotient comes in from below as the dividend moves up.
    for _ in 0..Length::BITS as u8 {
        rest = match rest >= divisor {
            true => (rest - divisor) << 1 | 1,
            false => rest << 1,
        };
    }
    rest as Length
}
