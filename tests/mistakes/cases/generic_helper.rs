// says: write the bound `F: ks0108::WholeBuffer`
// says: F: Buffer + ks0108::WholeBuffer
fn show<B: Bus, F: Buffer>(display: &mut Ks0108<B, F>) {
    display.flush();
}
