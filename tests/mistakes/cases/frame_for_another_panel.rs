// says: as in `Frame<Tracked<3>>`
fn show(bus: impl Bus, frame: &mut Frame) {
    Ks0108::with_frame(bus, Panel::ERM19264, frame);
}
