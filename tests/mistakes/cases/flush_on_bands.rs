// says: drawn and flushed in one step, with `flush_with`
fn show(bus: impl Bus) {
    Ks0108::with_frame(bus, Panel::WG12864A, Frame::banded()).flush();
}
