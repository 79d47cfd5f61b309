// says: expected `Infallible`, found `ErrorKind`
fn wire(p: impl Pin, rst: impl OutputPin<Error = embedded_hal::digital::ErrorKind>, delay: impl DelayNs) {
    let pins = Pins { rs: p, e: p, cs: (p, p), data: [p; 8], rw: NoPin, rst };
    GpioBus::new(pins, delay);
}
