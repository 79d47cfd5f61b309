//! What to show for a character that a ROM or a font lacks. The choices are model-labelled.

use super::marks::{decompose, to_char};

/// Cyrillic capitals from U+0400, by sound.
//                            ЀЁЂЃЄЅІЇЈЉЊЋЌЍЎЏАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ
const CYRILLIC: &[u8; 48] = b"EEDGESIIJLNCKIUDABVGDEZZIJKLMNOPRSTUFHCCSS'Y'EUA";
/// Greek capitals from U+0391, by shape where Latin has it, and otherwise by sound.
//                         ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ ΣΤΥΦΧΨΩ
const GREEK: &[u8; 25] = b"ABGDEZHOIKLMNXOPPSSTYFXYO";
//                               αβγδεζηθικλμνξοπρςστυφχψω
const SMALL_GREEK: &[u8; 25] = b"abgdezn0ikluvxoppsstufxyw";

/// The one-cell stand-ins for `character`, nearest first. Show the first that you have.
pub(crate) fn stand_ins(character: char) -> impl Iterator<Item = char> {
    let nearest = u16::try_from(character).ok().and_then(stand_in);
    core::iter::successors(nearest, |nearer| stand_in(*nearer)).filter_map(to_char)
}

/// Each answer is plainer than its question, so that every chain of them ends.
#[inline(never)]
fn stand_in(code: u16) -> Option<u16> {
    decompose(code)
        .map(|(base, _)| base)
        .or_else(|| letter(code).map(u16::from))
        .or_else(|| symbol(code))
}

fn letter(code: u16) -> Option<u8> {
    let from =
        |alphabet: &[u8], first: char| alphabet.get(usize::from(code - first as u16)).copied();
    // In these ranges each capital is at an even code, and its small letter follows.
    let cased = |capital: u8| capital + (code % 2) as u8 * (b'a' - b'A');
    Some(match to_char(code)? {
        'Ѐ'..='Я' => from(CYRILLIC, 'Ѐ')?,
        'а'..='я' => from(&CYRILLIC[16..], 'а')?.to_ascii_lowercase(),
        'ѐ'..='џ' => from(CYRILLIC, 'ѐ')?.to_ascii_lowercase(),
        'Α'..='Ω' => from(GREEK, 'Α')?,
        'α'..='ω' => from(SMALL_GREEK, 'α')?,
        // Vietnamese.
        'Ạ'..='ặ' => cased(b'A'),
        'Ẹ'..='ệ' => cased(b'E'),
        'Ỉ'..='ị' => cased(b'I'),
        'Ọ'..='ợ' | 'Ơ' | 'ơ' => cased(b'O'),
        'Ụ'..='ự' => cased(b'U'),
        'Ỳ'..='ỹ' => cased(b'Y'),
        'Ư' => b'U',
        'ư' => b'u',
        // The full-width forms of ASCII.
        '！'..='～' => (code - '！' as u16) as u8 + b'!',
        _ => return None,
    })
}

/// `\`, `~` and the fractions have none: each candidate would change what a path or a number says.
#[rustfmt::skip]
fn symbol(code: u16) -> Option<u16> {
    let stand_in = match to_char(code)? {
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{2028}' | '\u{2029}' | '\u{202F}' | '\u{205F}'
        | '\u{3000}' => ' ',
        '‘'..='‛' | '′' | '‹' | '›' | '´' | 'ʹ'..='ʽ' | '΄' => '\'',
        '“'..='‟' | '″' | '«' | '»' | '¨' => '"',
        '‐'..='―' | '−' | '⁻' | '¬' | '¯' | '─' | '━' | '═' => '-',
        '¦' | '│' | '┃' | '║' => '|',
        '±' | '┌'..='╋' | '╒'..='╰' => '+',
        '•' | '∙' | '⋅' | '\u{387}' => '·',
        '·' | '…' => '.',
        '¸' => ',', '\u{37E}' => ';', '¡' => '!', '¿' => '?', '¤' | '∗' => '*',
        '×' => 'x', '÷' | '⁄' | '∕' => '/',
        '{' => '(', '}' => ')', '|' => 'Ⅰ', 'Ⅰ' => 'I',
        '←' | '◀' | '≤' => '<', '→' | '▶' | '≥' => '>', '↑' | '▲' => '^', '↓' | '▼' => 'v',
        '⁰' | '₀' => '0', '¹' | '₁' => '1', '²' | '₂' => '2', '³' | '₃' => '3',
        'º' | '˚' => '°', '°' => 'o', 'ª' => 'a', '℃' => 'C', '℉' => 'F',
        '¢' | '©' => 'c', '£' => 'L', '¥' => 'Y', '€' => 'E',
        '§' => 'S', '¶' => 'P', '®' => 'R', '№' => 'N',
        'µ' => 'μ', '\u{2126}' => 'Ω', '\u{212A}' => 'K', '\u{212B}' => 'Å', '∆' => 'Δ', '∑' => 'Σ',
        'ẞ' => 'ß', 'Ґ' => 'Г', 'ґ' => 'г', 'ﾞ' => '゛', 'ﾟ' => '゜',
        // A bar is rounded to whole cells.
        '▍'..='▏' => ' ', '▁'..='▃' => '_', '▄'..='▇' | '▉'..='▌' => '█', '█' => '#',
        _ => return None,
    };
    Some(stand_in as u16)
}
