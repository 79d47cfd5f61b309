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
