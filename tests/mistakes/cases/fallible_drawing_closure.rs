// says: drawing cannot fail
fn show(display: &mut Ks0108<impl Bus>) {
    display.flush_with(|_| "1".parse::<u8>());
}
