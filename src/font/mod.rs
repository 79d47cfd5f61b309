//! Fonts in the chips' page order.
