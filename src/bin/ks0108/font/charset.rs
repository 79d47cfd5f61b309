//! From the codes of a font's glyphs to Unicode.

use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_874, WINDOWS_1251};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;

#[derive(Clone, Copy)]
pub enum Charset {
    Unicode,
    /// A code is the one or two bytes of the character.
    Bytes(&'static Encoding),
    /// A code is a row and a column of a 94x94 grid. EUC sets the top bit of each, after a prefix.
    Grid(&'static Encoding, &'static [u8]),
    /// The single bytes of Shift JIS, with a yen sign and an overline among ASCII's.
    JisX0201,
    Dos(&'static TableType),
}

/// How names start, once they are in capitals and without punctuation.
const FAMILIES: [(&str, Charset); 14] = [
    ("UNICODE", Charset::Unicode),
    ("UTF", Charset::Unicode),
    ("ISO10646", Charset::Unicode),
    ("ISO646", Charset::Unicode),
    ("GB2312", Charset::Grid(GBK, &[])),
    ("JISX0201", Charset::JisX0201),
    ("JISX0208", Charset::Grid(EUC_JP, &[])),
    ("JISX0212", Charset::Grid(EUC_JP, &[0x8F])),
    ("KSC5601", Charset::Grid(EUC_KR, &[])),
    ("KSX1001", Charset::Grid(EUC_KR, &[])),
    ("GBK", Charset::Bytes(GBK)),
    ("BIG5", Charset::Bytes(BIG5)),
    ("TIS620", Charset::Bytes(WINDOWS_874)),
    // Cronyx's name for it.
    ("RAWINR", Charset::Bytes(WINDOWS_1251)),
];

impl Charset {
    /// Takes X11's names, such as `JISX0208.1983-0` and `IBM-CP437`, and those of the web.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_uppercase();
        let plain = name.replace(|letter: char| !letter.is_alphanumeric(), "");
        if plain == "ISO88591" || plain == "LATIN1" {
            return Some(Self::Unicode);
        }
        // This one has the same name as the grid, but Johab's codes.
        if plain == "KSC560119923" {
            return None;
        }
        if let Some((_, charset)) = FAMILIES.iter().find(|(start, _)| plain.starts_with(start)) {
            return Some(*charset);
        }
        let makers = ["MICROSOFT", "WINDOWS", "IBM", "DOS", "CP"];
        let page = makers
            .iter()
            .fold(&*plain, |rest, maker| rest.trim_start_matches(maker));
        let dos = page
            .parse()
            .ok()
            .and_then(|page| DECODING_TABLE_CP_MAP.get(&page));
        let labels = [name.trim_start_matches("MICROSOFT-"), &format!("CP{page}")];
        let web = labels
            .iter()
            .find_map(|label| Encoding::for_label(label.as_bytes()));
        dos.map(Self::Dos).or(web.map(Self::Bytes))
    }

    pub fn decode(self, code: u32) -> Option<char> {
        match (self, code.to_be_bytes()) {
            (Self::JisX0201, [0, 0, 0, b'\\']) => Some('¥'),
            (Self::JisX0201, [0, 0, 0, b'~']) => Some('‾'),
            (Self::Unicode, _) | (_, [0, 0, 0, ..0x80]) => char::from_u32(code),
            (Self::JisX0201, [0, 0, 0, byte]) => one_character(SHIFT_JIS, &[byte]),
            (Self::Dos(table), [0, 0, 0, byte]) => table.decode_char_checked(byte),
            (Self::Bytes(encoding), [0, 0, 0, byte]) => one_character(encoding, &[byte]),
            // A font that was extended past its one-byte set, and kept the label.
            (Self::Dos(_), _) => char::from_u32(code),
            (Self::Bytes(encoding), _) if encoding.is_single_byte() => char::from_u32(code),
            (Self::Bytes(encoding), [0, 0, high, low]) => one_character(encoding, &[high, low]),
            (Self::Grid(encoding, prefix), [0, 0, row, column]) => {
                one_character(encoding, &[prefix, &[row | 0x80, column | 0x80]].concat())
            }
            _ => None,
        }
    }
}

fn one_character(encoding: &'static Encoding, bytes: &[u8]) -> Option<char> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    text.parse().ok()
}
