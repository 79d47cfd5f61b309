//! Letters as a base and a mark, and the characters that take no cell.

use core::num::NonZeroU16;

use super::pack::{Value, pack_lists};
use super::table::{Table, table};

pub(super) const VOICED: u8 = b'"';
pub(super) const HALF_VOICED: u8 = b'*';

/// The ASCII character that stands for each mark in [`MARKED`].
#[rustfmt::skip]
const MARK_NAMES: Table = table!(pack_lists(Value::Ascii, &[
    ("\u{300}-\u{304}\u{306}-\u{308}\u{30A}-\u{30C}\u{326}-\u{328}\u{340}\u{341}", "`'^~-u.:o=vj,;`'"),
    ("\u{3099}\u{309A}", "\"*"),
]));

/// Each letter's base and mark. A space means that Unicode does not compose the letter.
#[rustfmt::skip]
const MARKED: Table = table!(pack_lists(Value::Pair, &[
    //       À Á Â Ã Ä Å Æ Ç È É Ê Ë Ì Í Î Ï Ð Ñ Ò Ó Ô Õ Ö
    ("À-Ö", "A`A'A^A~A:AoA C,E`E'E^E:I`I'I^I:D N~O`O'O^O~O:"),
    //       Ø Ù Ú Û Ü Ý Þ ß à á â ã ä å æ ç è é ê ë ì í î ï ð ñ ò ó ô õ ö
    ("Ø-ö", "O U`U'U^U:Y'T s a`a'a^a~a:aoa c,e`e'e^e:i`i'i^i:d n~o`o'o^o~o:"),
    //       ø ù ú û ü ý þ ÿ
    ("ø-ÿ", "o u`u'u^u:y't y:"),
    //       Ā ā Ă ă Ą ą Ć ć Ĉ ĉ Ċ ċ Č č Ď ď Đ đ Ē ē Ĕ ĕ Ė ė Ę ę Ě ě Ĝ ĝ Ğ ğ
    ("Ā-ğ", "A-a-AuauA;a;C'c'C^c^C.c.CvcvDvdvD d E-e-EueuE.e.E;e;EvevG^g^Gugu"),
    //       Ġ ġ Ģ ģ Ĥ ĥ Ħ ħ Ĩ ĩ Ī ī Ĭ ĭ Į į İ ı Ĳ ĳ Ĵ ĵ Ķ ķ ĸ Ĺ ĺ Ļ ļ Ľ ľ Ŀ
    ("Ġ-Ŀ", "G.g.G,g,H^h^H h I~i~I-i-IuiuI;i;I.i I i J^j^K,k,k L'l'L,l,LvlvL "),
    //       ŀ Ł ł Ń ń Ņ ņ Ň ň ŉ Ŋ ŋ Ō ō Ŏ ŏ Ő ő Œ œ Ŕ ŕ Ŗ ŗ Ř ř Ś ś Ŝ ŝ Ş ş
    ("ŀ-ş", "l L l N'n'N,n,Nvnvn N n O-o-OuouO=o=O o R'r'R,r,RvrvS's'S^s^S,s,"),
    //       Š š Ţ ţ Ť ť Ŧ ŧ Ũ ũ Ū ū Ŭ ŭ Ů ů Ű ű Ų ų Ŵ ŵ Ŷ ŷ Ÿ Ź ź Ż ż Ž ž ſ
    ("Š-ſ", "SvsvT,t,TvtvT t U~u~U-u-UuuuUouoU=u=U;u;W^w^Y^y^Y:Z'z'Z.z.Zvzvs "),
    ("Ș-ț", "SjsjTjtj"),
    ("ΆΈΉΊΌΎΏΐ", "Α'Ε'Η'Ι'Ο'Υ'Ω'ϊ'"),
    ("ΪΫάέήίΰ", "Ι:Υ:α'ε'η'ι'ϋ'"),
    ("ϊϋόύώ", "ι:υ:ο'υ'ω'"),
    ("ЀЁЃЇЌЍЎЙ", "Е`Е:Г'І:К'И`УuИu"),
    ("йѐёѓїќѝў", "иuе`е:г'і:к'и`уu"),
    ("ガギグゲゴザジズゼゾ", r#"カ"キ"ク"ケ"コ"サ"シ"ス"セ"ソ""#),
    ("ダヂヅデドヴ", r#"タ"チ"ツ"テ"ト"ウ""#),
    ("バパビピブプベペボポ", r#"ハ"ハ*ヒ"ヒ*フ"フ*ヘ"ヘ*ホ"ホ*"#),
]));

/// Combining marks, and characters that only steer how their neighbours are laid out.
#[rustfmt::skip]
const ZERO_WIDTH: Table = table!(pack_lists(Value::Nothing, &[
    // Marks for any script.
    ("\u{300}-\u{36F}\u{1AB0}-\u{1AFF}\u{1DC0}-\u{1DFF}\u{20D0}-\u{20FF}\u{FE20}-\u{FE2F}", ""),
    // Marks for Cyrillic, kana, Hebrew, Thai and Arabic.
    ("\u{483}-\u{489}\u{3099}\u{309A}", ""),
    ("\u{591}-\u{5BD}\u{5BF}\u{5C1}\u{5C2}\u{5C4}\u{5C5}\u{5C7}-\u{5C9}", ""),
    ("\u{E31}\u{E34}-\u{E3A}\u{E47}-\u{E4E}", ""),
    ("\u{610}-\u{61A}\u{64B}-\u{65F}\u{670}\u{6D6}-\u{6DC}\u{6DF}-\u{6E4}\u{6E7}\u{6E8}\u{6EA}-\u{6ED}", ""),
    // Direction marks, joiners, the soft hyphen and the byte-order mark.
    ("\u{61C}\u{200B}-\u{200F}\u{202A}-\u{202E}\u{2060}-\u{206F}\u{AD}\u{FEFF}", ""),
    // Variation selectors and skin tones.
    ("\u{FE00}-\u{FE0F}\u{180B}-\u{180F}\u{1F3FB}-\u{1F3FF}", ""),
]));

/// The plane of tags and further variation selectors.
const SPECIAL_PLANE: u8 = 14;
/// Up to this page of Unicode a letter's base is ASCII. Beyond, it is in the letter's own page.
const LAST_LATIN_PAGE: u8 = 2;

/// A letter's base, and the name of its mark.
#[inline(never)]
pub(super) fn decompose(letter: u16) -> Option<(NonZeroU16, u8)> {
    let [base, mark] = MARKED.get_pair(letter.into())?;
    let [_, page] = letter.to_le_bytes();
    let page = if page > LAST_LATIN_PAGE { page } else { 0 };
    Some((NonZeroU16::new(u16::from_le_bytes([base, page]))?, mark))
}

/// The one character that is `base` with `mark`.
pub(super) fn compose(base: u16, mark: u16) -> Option<u16> {
    let parts = Some((NonZeroU16::new(base)?, MARK_NAMES.get(mark.into())?));
    let mut letters = if base < 0x80 {
        'À' as u16..'ț' as u16 + 1
    } else {
        base & 0xFF00..base | 0x00FF
    };
    letters.find(|letter| decompose(*letter) == parts)
}

/// A kana with a voicing mark as its base, and that mark as a character of its own.
pub(crate) fn split_kana(kana: u16) -> Option<[u16; 2]> {
    match decompose(kana)? {
        (base, VOICED) => Some([base.get(), '゛' as u16]),
        (base, HALF_VOICED) => Some([base.get(), '゜' as u16]),
        _ => None,
    }
}

pub(super) fn is_zero_width(character: char) -> bool {
    let [_, _, plane, _] = u32::from(character).to_le_bytes();
    plane == SPECIAL_PLANE || ZERO_WIDTH.find(character.into()).is_some()
}
