// says: write a single select pin as `[cs]`
fn wire(p: impl Pin, delay: impl DelayNs) {
    let pins = Pins { rs: p, e: p, cs: p, data: [p; 8], rw: NoPin, rst: NoPin };
    GpioBus::new(pins, delay);
}
