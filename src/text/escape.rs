//! Recognising a terminal's escape sequences, as ECMA-48 lays them out.

/// The most characters that a sequence may swallow after its opening. Two 24-bit colours take 34;
/// a string may hold a hyperlink.
const LONGEST_SEQUENCE: u8 = 64;
const LONGEST_STRING: u16 = 512;

const ESC: u8 = 0x1B;
const BEL: u8 = 0x07;
const CSI: u8 = 0x9B;
const ST: u8 = 0x9C;
const OSC: u8 = 0x9D;

/// Where the text is in a sequence, and how many more characters that may swallow.
#[derive(Clone, Copy, Debug)]
pub(super) enum Escape {
    Outside,
    Opened,
    /// As in `ESC ( B`.
    Short(u8),
    /// As in `ESC [ 0 m`.
    Csi(u8),
    /// As in `ESC ] 0 ; title BEL`.
    String(u16),
}

impl Escape {
    /// Whether `character` belongs to a sequence. One that cannot, such as a newline, ends the
    /// sequence and is text again.
    pub(super) fn swallows(&mut self, character: char) -> bool {
        let byte = u8::try_from(character).unwrap_or(u8::MAX);
        *self = match (*self, byte) {
            // This also ends a string, since `ESC \` is a whole sequence.
            (_, ESC) => Self::Opened,
            (Self::Opened, b'[') | (_, CSI) => Self::Csi(LONGEST_SEQUENCE),
            (Self::Opened, b']' | b'P' | b'X' | b'^' | b'_') | (_, OSC) => {
                Self::String(LONGEST_STRING)
            }
            (Self::Opened, b' '..=b'/') => Self::Short(LONGEST_SEQUENCE),
            (Self::Short(room @ 1..), b' '..=b'/') => Self::Short(room - 1),
            (Self::Csi(room @ 1..), b' '..=b'?') => Self::Csi(room - 1),
            (Self::Opened | Self::Short(1..), b'0'..=b'~')
            | (Self::Csi(1..), b'@'..=b'~')
            | (Self::String(_), BEL | ST) => Self::Outside,
            (Self::String(room @ 1..), _) if !char::from(byte).is_control() => {
                Self::String(room - 1)
            }
            _ => {
                *self = Self::Outside;
                return false;
            }
        };
        true
    }
}
