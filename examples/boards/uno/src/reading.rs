//! A number with a sign and one decimal, for which `ufmt` has no format.

use ufmt::{uWrite, uwrite};

/// Writes -35 as `   -3.5`. Every value takes seven characters, so it covers the one before.
pub fn write_tenths<W: uWrite>(out: &mut W, tenths: i16) -> Result<(), W::Error> {
    let (whole, tenth) = (tenths.unsigned_abs() / 10, tenths.unsigned_abs() % 10);
    for limit in [1_000, 100, 10] {
        if whole < limit {
            out.write_str(" ")?;
        }
    }
    let sign = if tenths < 0 { "-" } else { " " };
    uwrite!(out, "{}{}.{}", sign, whole, tenth)
}
