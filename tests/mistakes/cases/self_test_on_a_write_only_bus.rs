// says: `OpenDrain(..)` or `Bidirectional(..)`
fn test<P: Pin>(display: &mut Ks0108<GpioBus<Pins<P>, impl DelayNs>>) {
    display.self_test();
}
