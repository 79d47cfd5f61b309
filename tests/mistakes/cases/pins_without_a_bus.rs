// says: wrap pins in `GpioBus`
fn wire<P: Pin>(pins: Pins<P>) {
    Ks0108::new(pins, Panel::WG12864A);
}
