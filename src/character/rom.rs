//! From Unicode to the codes of a character ROM.
//!
//! The tables are model-labelled from the makers' charts. Disputed cells are left out.

use crate::text::{Packer, Table, checksum, table, take_char};

/// Characters at consecutive codes, after the first code.
type Runs = &'static [(u8, &'static str)];

/// The character set that a module was made with. A program holds only the tables that it names.
///
/// On AVR the built-in tables stay in flash, and [`in_flash!`](crate::in_flash) keeps your own there.
///
/// ```
/// use ks0108::character::{Panel, Rom};
///
/// // A module whose chart has `¥` in place of `\`, and five letters from code 80 on.
/// const NORDIC: Rom = ks0108::in_flash!(Rom::new("\\", &[(0x5C, "¥"), (0x80, "ÅÄÖåä")]));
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
    codes: Codes,
    /// More of them, which take precedence.
    added: Codes,
    /// See [`Table`].
    checksum: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Codes {
    Runs(Runs),
    /// See [`pack`].
    Packed(Table),
}

impl Rom {
    /// English and Japanese. It lacks `\` and `~`. A voiced kana takes two cells.
    #[rustfmt::skip]
    pub const A00: Self = Self {
        checksum: checksum(b"A00"),
        missing_ascii: "\\~",
        added: Codes::NONE,
        codes: Codes::Packed(table!(pack(&[
            (0x5C, "¥"), (0x7E, "→←"), (0xA1, "｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀ"),
            (0xC1, "ﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟα"), (0xE1, "äβεμσρ"), (0xE8, "√"),
            (0xEB, "ˣ¢"), (0xEF, "ö"), (0xF2, "θ∞ΩüΣπ"), (0xFA, "千万円÷"), (0xFF, "█"),
            // Fair stand-ins.
            (0x41, "АВС"), (0x45, "Е"), (0x48, "Н"), (0x4B, "К"), (0x4D, "М"),
            (0x4F, "ОР"), (0x54, "Т"), (0x58, "Х"), (0x62, "Ь"),
            (0xA1, "。「」、·ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタ"), (0xA5, "・"),
            (0xC1, "チツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛°"), (0xDF, "゜"), (0xE2, "ß"),
            (0xE4, "µ"), (0xEE, "ñ"), (0xF4, "\u{2126}"), (0xF6, "∑"),
        ]))),
    };

    /// European, with Cyrillic capitals.
    #[rustfmt::skip]
    pub const A02: Self = Self {
        checksum: checksum(b"A02"),
        missing_ascii: "",
        added: Codes::NONE,
        codes: Codes::Packed(table!(pack(&[
            (0x10, "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"), (0x7F, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔"),
            (0x9A, "Ωδ∞♥ε∩"), (0xA1, "¡¢£¤¥¦§"), (0xA9, "©ª«ЮЯ®"), (0xB0, "°±²³"),
            (0xB5, "µ¶·ω¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔ"), (0xD5, "ÕÖ×"),
            (0xD9, "ÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷"), (0xF9, "ùúûüýþÿ"),
            // Fair stand-ins.
            (0x27, "’"), (0x41, "АВС"), (0x45, "Е"), (0x48, "Н"), (0x4B, "К"), (0x4D, "М"),
            (0x4F, "ОР"), (0x54, "Т"), (0x58, "Х"), (0x62, "Ь"), (0x92, "Г"), (0x94, "∑"),
            (0x9A, "\u{2126}"), (0xB5, "μ"), (0xCB, "Ё"), (0xD8, "Ø"), (0xD8, "Ф"),
            (0xF8, "ø"),
        ]))),
    };

    /// English and Cyrillic. It lacks `\ { | } ~ °`.
    #[rustfmt::skip]
    pub const CYRILLIC: Self = Self {
        checksum: checksum(b"CYRILLIC"),
        missing_ascii: "\\{|}~",
        added: Codes::NONE,
        codes: Codes::Packed(table!(pack(&[
            (0x7E, "↵"), (0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт"), (0xC0, "чшъыьэюя«»"),
            (0xCB, "”№¿"), (0xCF, "£"), (0xD7, "ⅠⅡ↑↓⇤⇥"), (0xE0, "ДЦЩдфцщ´¨˜éçĳ🔔◌○¼⅓½¾"),
            (0xFD, "§¶█"),
            // Fair stand-ins.
            (0x41, "АВС"), (0x45, "Е"), (0x48, "Н"), (0x4B, "К"), (0x4D, "М"),
            (0x4F, "ОР"), (0x54, "Т"), (0x58, "Х"), (0x61, "аЬс"), (0x65, "е"),
            (0x6F, "ор"), (0x78, "ху"), (0xDF, "·"),
        ]))),
    };

    /// A table of your own, from the module's chart. Printable ASCII is at its own codes, except
    /// for the characters in `missing_ascii`. Each of `runs` is a code, and the characters from
    /// that code on; those beyond code FF are ignored.
    pub const fn new(missing_ascii: &'static str, runs: &'static [(u8, &'static str)]) -> Self {
        Self {
            missing_ascii,
            codes: Codes::Runs(runs),
            added: Codes::NONE,
            checksum: 0,
        }
    }

    /// The same table with more runs, laid out as for [`new`](Self::new), which take precedence.
    /// They replace those of an earlier call.
    #[must_use]
    pub const fn with_codes(mut self, runs: &'static [(u8, &'static str)]) -> Self {
        self.added = Codes::Runs(runs);
        self
    }

    /// The code of the one cell that shows `character`, or a shape that passes for it.
    pub fn code(&self, character: char) -> Option<u8> {
        self.code_of(character.into())
    }

    /// See [`Layout::unpacked`](super::layout::Layout::unpacked).
    #[inline(always)]
    pub(super) fn unpacked(&self) -> Self {
        Self {
            added: match self.added {
                Codes::Runs([]) => Codes::NONE,
                added => added,
            },
            ..*self
        }
    }

    pub(super) fn code_of(&self, character: u32) -> Option<u8> {
        let in_place = || {
            let code = u8::try_from(character).ok()?;
            let is_missing = self.missing_ascii.bytes().any(|other| other == code);
            (matches!(code, b' '..=b'~') && !is_missing).then_some(code)
        };
        (self.added.find(character))
            .or_else(in_place)
            .or_else(|| self.codes.find(character))
    }
}

/// For `in_flash!`: the packed `codes`, and then the packed `added`.
#[cfg(target_arch = "avr")]
#[doc(hidden)]
impl crate::flash::Constant<Rom> {
    pub const fn flash_len(&self) -> usize {
        self.0.codes.pack(&mut []) + self.0.added.pack(&mut [])
    }

    pub const fn flash_bytes<const N: usize>(&self) -> [u8; N] {
        let mut bytes = [0; N];
        let len = self.0.codes.pack(&mut bytes);
        self.0.added.pack(bytes.split_at_mut(len).1);
        bytes
    }

    pub const fn at(&self, address: crate::flash::Address, bytes: &[u8]) -> Rom {
        let after = crate::flash::Address(address.0.wrapping_add(self.0.codes.pack(&mut [])));
        Rom {
            missing_ascii: self.0.missing_ascii,
            codes: self.0.codes.at(Table::at(address)),
            added: self.0.added.at(Table::at(after)),
            checksum: self.0.checksum ^ checksum(bytes),
        }
    }
}

impl Codes {
    const NONE: Self = Self::Runs(&[]);

    #[inline(never)]
    fn find(&self, character: u32) -> Option<u8> {
        match self {
            Self::Packed(table) => Some(table.get(character)?.wrapping_add(character as u8)),
            Self::Runs(runs) => runs.iter().find_map(|(first, run)| {
                let (mut code, mut rest) = (*first, run.as_bytes());
                while u32::from(take_char(&mut rest)?) != character {
                    code = code.checked_add(1)?;
                }
                Some(code)
            }),
        }
    }

    /// Packs what is not packed yet, and returns its length.
    #[cfg(target_arch = "avr")]
    const fn pack(self, out: &mut [u8]) -> usize {
        match self {
            Self::Runs(runs) => pack(runs, out),
            Self::Packed(_) => 0,
        }
    }

    #[cfg(target_arch = "avr")]
    const fn at(self, table: Table) -> Self {
        match self {
            Self::Runs(_) => Self::Packed(table),
            Self::Packed(_) => self,
        }
    }
}

/// A character's value is its code less its low byte, so that where the ROM follows Unicode's
/// order, one value serves for all.
const fn pack(mut runs: Runs, out: &mut [u8]) -> usize {
    let mut packer = Packer::new(1, out);
    while let [(first, run), later @ ..] = runs {
        let (mut code, mut rest) = (Some(*first), run.as_bytes());
        while let (Some(this), Some(character)) = (code, take_char(&mut rest)) {
            packer.push(character as u32, this.wrapping_sub(character as u8) as u64);
            code = this.checked_add(1);
        }
        runs = later;
    }
    packer.finish()
}
