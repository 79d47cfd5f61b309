// says: cannot be the data lines
// says: exactly 8 or 4
// never: closure
fn wire(p: impl Pin, delay: impl DelayNs) {
    let data = (p, p, p, p, p, p, p);
    let pins = Pins { rs: p, e: p, cs: (p, p), data, rw: NoPin, rst: NoPin };
    GpioBus::new(pins, delay);
}
