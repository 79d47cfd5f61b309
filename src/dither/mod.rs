//! Grey and colour drawing on a one-bit display.
