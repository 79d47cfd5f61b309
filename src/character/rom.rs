//! From Unicode to the codes of a character ROM.
//!
//! The tables are model-labelled from the makers' charts. Disputed cells are left out.

/// The character set that a module was made with. A program holds only the tables that it names.
///
/// ```
/// use ks0108::character::{Panel, Rom};
///
/// // A module whose chart has `¥` in place of `\`, and five letters from code 80 on.
/// const NORDIC: Rom = Rom::new("\\", &[(0x5C, "¥"), (0x80, "ÅÄÖåä")]);
/// assert_eq!(NORDIC.code('Ö'), Some(0x82));
///
/// // An A00 on which you found `£` at code ED.
/// let panel = Panel::GENERIC_16X2.with_rom(Rom::A00.with_codes(&[(0xED, "£")]));
/// assert_eq!(panel.rom().code('£'), Some(0xED));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Rom {
    /// The other printable ASCII characters are at their own codes.
    missing_ascii: &'static str,
    /// Characters at consecutive codes, after the first code.
    runs: &'static [(u8, &'static str)],
    /// More of them, which take precedence.
    added: &'static [(u8, &'static str)],
}

impl Rom {
    /// English and Japanese. It lacks `\` and `~`. A voiced kana takes two cells.
    #[rustfmt::skip]
    pub const A00: Self = Self {
        missing_ascii: "\\~",
        added: &[],
        runs: &[
            (0x5C, "¥"), (0x7E, "→←"), (0xA1, "｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀ"),
            (0xC1, "ﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟα"), (0xE1, "äβεμσρ"), (0xE8, "√"),
            (0xEB, "ˣ¢"), (0xEF, "ö"), (0xF2, "θ∞ΩüΣπ"), (0xFA, "千万円÷"), (0xFF, "█"),
            // Fair stand-ins.
            (0x41, "АВС"), (0x45, "Е"), (0x48, "Н"), (0x4B, "К"), (0x4D, "М"),
            (0x4F, "ОР"), (0x54, "Т"), (0x58, "Х"), (0x62, "Ь"),
            (0xA1, "。「」、·ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタ"), (0xA5, "・"),
            (0xC1, "チツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛°"), (0xDF, "゜"), (0xE2, "ß"),
            (0xE4, "µ"), (0xEE, "ñ"), (0xF4, "\u{2126}"), (0xF6, "∑"),
        ],
    };

    /// European, with Cyrillic capitals.
    #[rustfmt::skip]
    pub const A02: Self = Self {
        missing_ascii: "",
        added: &[],
        runs: &[
            (0x10, "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"), (0x7F, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔"),
            (0x9A, "Ωδ∞♥ε∩"), (0xA1, "¡¢£¤¥¦§"), (0xA9, "©ª«ЮЯ®"), (0xB0, "°±²³"),
            (0xB5, "µ¶·ω¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔ"), (0xD5, "ÕÖ×"),
            (0xD9, "ÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷"), (0xF9, "ùúûüýþÿ"),
            // Fair stand-ins.
            (0x27, "’"), (0x41, "АВС"), (0x45, "Е"), (0x48, "Н"), (0x4B, "К"), (0x4D, "М"),
            (0x4F, "ОР"), (0x54, "Т"), (0x58, "Х"), (0x62, "Ь"), (0x92, "Г"), (0x94, "∑"),
            (0x9A, "\u{2126}"), (0xB5, "μ"), (0xCB, "Ё"), (0xD8, "Ø"), (0xD8, "Ф"),
            (0xF8, "ø"),
        ],
    };

    /// English and Cyrillic. It lacks `\ { | } ~ °`.
    #[rustfmt::skip]
    pub const CYRILLIC: Self = Self {
        missing_ascii: "\\{|}~",
        added: &[],
        runs: &[
            (0x7E, "↵"), (0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт"), (0xC0, "чшъыьэюя«»"),
            (0xCB, "”№¿"), (0xCF, "£"), (0xD7, "ⅠⅡ↑↓⇤⇥"), (0xE0, "ДЦЩдфцщ´¨˜éçĳ🔔◌○¼⅓½¾"),
            (0xFD, "§¶█"),
            // Fair stand-ins.
            (0x41, "АВС"), (0x45, "Е"), (0x48, "Н"), (0x4B, "К"), (0x4D, "М"),
            (0x4F, "ОР"), (0x54, "Т"), (0x58, "Х"), (0x61, "аЬс"), (0x65, "е"),
            (0x6F, "ор"), (0x78, "ху"), (0xDF, "·"),
        ],
    };

    /// A table of your own, from the module's chart. Printable ASCII is at its own codes, except
    /// for the characters in `missing_ascii`. Each of `runs` is a code, and the characters from
    /// that code on; those beyond code FF are ignored.
    pub const fn new(missing_ascii: &'static str, runs: &'static [(u8, &'static str)]) -> Self {
        Self {
            missing_ascii,
            runs,
            added: &[],
        }
    }

    /// The same table with more runs, laid out as for [`new`](Self::new), which take precedence.
    /// They replace those of an earlier call.
    #[must_use]
    pub const fn with_codes(mut self, runs: &'static [(u8, &'static str)]) -> Self {
        self.added = runs;
        self
    }

    /// The code of the one cell that shows `character`, or a shape that passes for it.
    pub fn code(&self, character: char) -> Option<u8> {
        let in_place = u8::try_from(character).ok().filter(|code| {
            matches!(code, b' '..=b'~') && !self.missing_ascii.bytes().any(|other| other == *code)
        });
        find(self.added, character)
            .or(in_place)
            .or_else(|| find(self.runs, character))
    }

    /// The cells of a kana with a voicing mark: its base, then the mark.
    pub(super) fn voiced_kana(&self, character: char) -> Option<[u8; 2]> {
        let before = |places: u32| char::from_u32(u32::from(character) - places);
        let (base, mark) = match character {
            'ヴ' => ('ウ', '゛'),
            'パ' | 'ピ' | 'プ' | 'ペ' | 'ポ' => (before(2)?, '゜'),
            // In this range, each kana that the ROM lacks follows its unvoiced form.
            'ガ'..='ボ' => (before(1)?, '゛'),
            _ => return None,
        };
        Some([self.code(base)?, self.code(mark)?])
    }
}

fn find(runs: &[(u8, &str)], character: char) -> Option<u8> {
    runs.iter().find_map(|(first, run)| {
        let offset = run.chars().position(|other| other == character)?;
        first.checked_add(u8::try_from(offset).ok()?)
    })
}
