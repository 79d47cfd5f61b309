//! What to show for a character that a ROM or a font lacks. The choices are model-labelled.

use super::marks::{HALF_VOICED, VOICED, decompose};
use super::narrow;
use super::pack::{Value, pack_lists};
use super::table::{Table, table};

/// `\`, `~` and the fractions have none: each candidate would change what a path or a number says.
/// The lists are in Unicode's order, which packs best.
#[rustfmt::skip]
const ASCII: Table = table!(pack_lists(Value::Ascii, &[
    ("{}\u{A0}¡¢£¤¥¦§¨©ª«¬®¯°±²³´¶·¸¹»¿×÷", "() !cL*Y|S\"ca\"-R-o+23'P.,1\"?x/"),
    ("ƠơƯư", "OoUu"),
    ("ʹ-ʽ΄", "'"), ("\u{37E}", ";"),
    // Greek, by shape where Latin has it, and otherwise by sound.
    //       ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ ΣΤΥΦΧΨΩ              αβγδεζηθικλμνξοπρςστυφχψω
    ("Α-Ω", "ABGDEZHOIKLMNXOPPSSTYFXYO"), ("α-ω", "abgdezn0ikluvxoppsstufxyw"),
    // Cyrillic, by sound.
    //       ЀЁЂЃЄЅІЇЈЉЊЋЌЍЎЏАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ
    ("Ѐ-Я", "EEDGESIIJLNCKIUDABVGDEZZIJKLMNOPRSTUFHCCSS'Y'EUA"),
    ("а-џ", "abvgdezzijklmnoprstufhccss'y'euaeedgesiijlnckiud"),
    // Vietnamese.
    ("Ạ-ặ", "Aa"), ("Ẹ-ệ", "Ee"), ("Ỉ-ị", "Ii"), ("Ọ-ợ", "Oo"), ("Ụ-ự", "Uu"), ("Ỳ-ỹ", "Yy"),
    ("\u{2000}-\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}", " "),
    ("‐-―⁻", "-"), ("‘-‛′‹›", "'"), ("“-‟″", "\""), ("…⁄€", "./E"), ("⁰₀₁₂₃", "00123"),
    ("℃℉№\u{212A}Ⅰ←↑→↓", "CFNKI<^>v"),
    ("−∕∗≤≥", "-/*<>"),
    ("─━═", "-"), ("│┃║", "|"), ("┌-╋╒-╰", "+"), ("▲▶▼◀", "^>v<"),
    // A bar is rounded to whole cells.
    ("▁-▃", "_"), ("█", "#"), ("▍-▏\u{3000}", " "),
]));

/// Stand-ins that are nearer than any in ASCII.
#[rustfmt::skip]
const NEARER: Table = table!(pack_lists(Value::Wide, &[
    ("|µº˚Ґґẞ", "Ⅰμ°°Ггß"),
    ("\u{2126}\u{212B}∆∑", "ΩÅΔΣ"),
    ("∙⋅•\u{387}", "·"),
    ("▄-▇▉-▌", "█"),
    ("ﾞﾟ", "゛゜"),
]));

/// The one-cell stand-ins for `character`, nearest first. Show the first that you have.
pub(crate) fn stand_ins(character: char) -> impl Iterator<Item = char> {
    let mut last = narrow(character.into());
    core::iter::from_fn(move || {
        last = stand_in(last)?;
        char::from_u32(last.into())
    })
}

/// Each answer is plainer than its question, so that every chain of them ends.
#[inline(never)]
pub(crate) fn stand_in(code: u16) -> Option<u16> {
    const FULL_WIDTH_FIRST: u16 = '！' as u16;
    const FULL_WIDTH_LAST: u16 = '～' as u16;
    match code {
        // Most text is spared the search.
        ..0x7B => None,
        FULL_WIDTH_FIRST..=FULL_WIDTH_LAST => Some(code - FULL_WIDTH_FIRST + '!' as u16),
        _ => match decompose(code) {
            // Without its mark a kana is another syllable.
            Some((_, VOICED | HALF_VOICED)) => None,
            Some((base, _)) => Some(base.get()),
            None => (ASCII.get(code.into()).map(u16::from))
                .or_else(|| NEARER.get_pair(code.into()).map(u16::from_le_bytes)),
        },
    }
}
