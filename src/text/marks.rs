//! Letters as a base and a mark, and the characters that take no cell.

/// The base and the mark of each Latin capital from U+00C0 to U+017D. A mark is named by the ASCII
/// character that [`mark_name`] gives it; a space means that Unicode does not compose the letter.
#[rustfmt::skip]
const LATIN: [&[u8; 95]; 2] = [
    // ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞ ĀĂĄĆĈĊČĎĐĒĔĖĘĚĜĞĠĢĤĦĨĪĬĮİĲĴĶĹĻĽĿŁŃŅŇ ŊŌŎŐŒŔŖŘŚŜŞŠŢŤŦŨŪŬŮŰŲŴŶŹŻŽ
     b"AAAAAAACEEEEIIIIDNOOOOO OUUUUYT AAACCCCDDEEEEEGGGGHHIIIIIIJKLLLLLNNN NOOOORRRSSSSTTTUUUUUUWYZZZ",
     b"`'^~:o ,`'^:`'^: ~`'^~:  `'^:'  -u;'^.vv -u.;v^u.,^ ~-u;. ^,',v  ',v  -u= ',v'^,v,v ~-uo=;^^'.v",
];
const NO_MARK: u8 = b' ';

pub(super) fn to_char(code: u16) -> Option<char> {
    char::from_u32(code.into())
}

fn mark_name(mark: u16) -> Option<u8> {
    Some(match mark {
        0x300 | 0x340 => b'`',
        0x301 | 0x341 => b'\'',
        0x302 => b'^',
        0x303 => b'~',
        0x304 => b'-',
        0x306 => b'u',
        0x307 => b'.',
        0x308 => b':',
        0x30A => b'o',
        0x30B => b'=',
        0x30C => b'v',
        0x326 => b'j',
        0x327 => b',',
        0x328 => b';',
        _ => return None,
    })
}

/// A letter's base, and the name of its mark.
#[rustfmt::skip]
#[inline(never)]
pub(super) fn decompose(code: u16) -> Option<(u16, u8)> {
    // The bound lets the compiler keep the match 16 bits wide.
    let letter = Some(code).filter(|code| *code < 0x800).and_then(to_char)?;
    let latin = |index: u16, is_small: bool| {
        let [base, mark] = LATIN.map(|row| row.get(usize::from(index)).copied());
        let base = if is_small { base?.to_ascii_lowercase() } else { base? };
        Some((char::from(base), mark?))
    };
    let (base, mark) = match letter {
        '×' | '÷' => return None,
        'ß' | 'ſ' => ('s', NO_MARK), 'ı' => ('i', NO_MARK),
        'ĸ' => ('k', NO_MARK), 'ŉ' => ('n', NO_MARK),
        'ÿ' => ('y', b':'), 'Ÿ' => ('Y', b':'),
        'À'..='þ' => latin(code % 32, letter >= 'à')?,
        // Each capital is followed by its small letter, but the letters above break the step.
        'Ĺ'..='ň' | 'Ź'..='ž' => latin(32 + (code - 0x101) / 2, code % 2 == 0)?,
        'Ā'..='ŷ' => latin(32 + (code - 0x100) / 2, code % 2 == 1)?,
        'Ș' => ('S', b'j'), 'ș' => ('s', b'j'), 'Ț' => ('T', b'j'), 'ț' => ('t', b'j'),

        'Ά' => ('Α', b'\''), 'Έ' => ('Ε', b'\''), 'Ή' => ('Η', b'\''), 'Ί' => ('Ι', b'\''),
        'Ό' => ('Ο', b'\''), 'Ύ' => ('Υ', b'\''), 'Ώ' => ('Ω', b'\''),
        'ά' => ('α', b'\''), 'έ' => ('ε', b'\''), 'ή' => ('η', b'\''), 'ί' => ('ι', b'\''),
        'ό' => ('ο', b'\''), 'ύ' => ('υ', b'\''), 'ώ' => ('ω', b'\''),
        'Ϊ' => ('Ι', b':'), 'Ϋ' => ('Υ', b':'), 'ϊ' => ('ι', b':'), 'ϋ' => ('υ', b':'),
        'ΐ' => ('ϊ', b'\''), 'ΰ' => ('ϋ', b'\''),

        'Ѐ' => ('Е', b'`'), 'Ё' => ('Е', b':'), 'Ѓ' => ('Г', b'\''), 'Ї' => ('І', b':'),
        'ѐ' => ('е', b'`'), 'ё' => ('е', b':'), 'ѓ' => ('г', b'\''), 'ї' => ('і', b':'),
        'Ќ' => ('К', b'\''), 'Ѝ' => ('И', b'`'), 'Ў' => ('У', b'u'), 'Й' => ('И', b'u'),
        'ќ' => ('к', b'\''), 'ѝ' => ('и', b'`'), 'ў' => ('у', b'u'), 'й' => ('и', b'u'),
        _ => return None,
    };
    Some((base as u16, mark))
}

/// The one character that is `base` with `mark`.
pub(super) fn compose(base: char, mark: char) -> Option<char> {
    let [base, mark] = [base, mark].map(|character| u16::try_from(character).ok());
    to_char(compose_codes(base?, mark?)?)
}

#[inline(never)]
fn compose_codes(base: u16, mark: u16) -> Option<u16> {
    const VOICED: u16 = 0x3099;
    const HALF_VOICED: u16 = 0x309A;
    // A kana is followed by its voiced form, and then by its half-voiced one.
    match (to_char(base)?, mark) {
        ('ウ', VOICED) => Some('ヴ' as u16),
        ('カ'..='チ', VOICED) if base % 2 == 1 => Some(base + 1),
        ('ツ' | 'テ' | 'ト', VOICED) => Some(base + 1),
        ('ハ' | 'ヒ' | 'フ' | 'ヘ' | 'ホ', VOICED | HALF_VOICED) => {
            Some(base + 1 + (mark - VOICED))
        }
        _ => {
            let parts = Some((base, mark_name(mark)?));
            ('À' as u16..'џ' as u16).find(|letter| decompose(*letter) == parts)
        }
    }
}

/// Combining marks, and characters that only steer how their neighbours are laid out.
#[rustfmt::skip]
pub(super) fn is_zero_width(character: char) -> bool {
    let [_, plane, page, low] = u32::from(character).to_be_bytes();
    matches!((plane, page, low),
        // Marks for any script.
        (0, 0x03, ..=0x6F) | (0, 0x1A, 0xB0..) | (0, 0x1D, 0xC0..) | (0, 0x20, 0xD0..)
        | (0, 0xFE, 0x20..=0x2F)
        // Marks for Cyrillic, kana, Hebrew, Arabic and Thai.
        | (0, 0x04, 0x83..=0x89)
        | (0, 0x30, 0x99 | 0x9A)
        | (0, 0x05, 0x91..=0xBD | 0xBF | 0xC1 | 0xC2 | 0xC4 | 0xC5 | 0xC7..=0xC9)
        | (0, 0x06, 0x10..=0x1A | 0x4B..=0x5F | 0x70 | 0xD6..=0xDC | 0xDF..=0xE4)
        | (0, 0x06, 0xE7 | 0xE8 | 0xEA..=0xED)
        | (0, 0x0E, 0x31 | 0x34..=0x3A | 0x47..=0x4E)
        // The soft hyphen, joiners, direction marks and the byte-order mark.
        | (0, 0x00, 0xAD) | (0, 0x06, 0x1C) | (0, 0xFE, 0xFF)
        | (0, 0x20, 0x0B..=0x0F | 0x2A..=0x2E | 0x60..=0x6F)
        // Variation selectors, skin tones and tags.
        | (0, 0xFE, ..=0x0F) | (0, 0x18, 0x0B..=0x0F) | (1, 0xF3, 0xFB..) | (14, _, _)
    )
}
