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

fn mark_name(mark: char) -> Option<u8> {
    Some(match mark {
        '\u{300}' | '\u{340}' => b'`',
        '\u{301}' | '\u{341}' => b'\'',
        '\u{302}' => b'^',
        '\u{303}' => b'~',
        '\u{304}' => b'-',
        '\u{306}' => b'u',
        '\u{307}' => b'.',
        '\u{308}' => b':',
        '\u{30A}' => b'o',
        '\u{30B}' => b'=',
        '\u{30C}' => b'v',
        '\u{326}' => b'j',
        '\u{327}' => b',',
        '\u{328}' => b';',
        _ => return None,
    })
}

/// A letter's base, and the name of its mark.
#[rustfmt::skip]
pub(super) fn decompose(letter: char) -> Option<(char, u8)> {
    let code = u16::try_from(letter).ok()?;
    let latin = |index: u16, is_small: bool| {
        let [base, mark] = LATIN.map(|row| row.get(usize::from(index)).copied());
        let base = if is_small { base?.to_ascii_lowercase() } else { base? };
        Some((char::from(base), mark?))
    };
    Some(match letter {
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
    })
}

/// The one character that is `base` with `mark`.
pub(super) fn compose(base: char, mark: char) -> Option<char> {
    let after = |places| char::from_u32(u32::from(base) + places);
    let takes_both_marks = matches!(base, 'ハ' | 'ヒ' | 'フ' | 'ヘ' | 'ホ');
    match (base, mark) {
        ('ウ', '\u{3099}') => Some('ヴ'),
        ('カ'..='チ', '\u{3099}') if u32::from(base) % 2 == 1 => after(1),
        ('ツ' | 'テ' | 'ト', '\u{3099}') => after(1),
        (_, '\u{3099}') if takes_both_marks => after(1),
        (_, '\u{309A}') if takes_both_marks => after(2),
        _ => {
            let parts = Some((base, mark_name(mark)?));
            ('À'..='ў').find(|letter| decompose(*letter) == parts)
        }
    }
}

/// Combining marks, and characters that only steer how their neighbours are laid out.
#[rustfmt::skip]
pub(super) fn is_zero_width(character: char) -> bool {
    matches!(u32::from(character),
        // Marks for any script, for Cyrillic and for kana.
        0x300..=0x36F | 0x1AB0..=0x1AFF | 0x1DC0..=0x1DFF | 0x20D0..=0x20FF | 0xFE20..=0xFE2F
        | 0x483..=0x489 | 0x2DE0..=0x2DFF | 0x3099 | 0x309A
        // Hebrew, Arabic and Thai marks.
        | 0x591..=0x5BD | 0x5BF | 0x5C1 | 0x5C2 | 0x5C4 | 0x5C5 | 0x5C7..=0x5C9
        | 0x610..=0x61A | 0x64B..=0x65F | 0x670 | 0x6D6..=0x6DC | 0x6DF..=0x6E4 | 0x6E7 | 0x6E8
        | 0x6EA..=0x6ED | 0xE31 | 0xE34..=0xE3A | 0xE47..=0xE4E
        // The soft hyphen, joiners, direction marks and the byte-order mark.
        | 0xAD | 0x61C | 0x200B..=0x200F | 0x202A..=0x202E | 0x2060..=0x206F | 0xFEFF
        // Variation selectors, skin tones and tags.
        | 0x180B..=0x180F | 0xFE00..=0xFE0F | 0x1F3FB..=0x1F3FF | 0xE0000..=0xE0FFF
    )
}
