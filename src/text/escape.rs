//! Recognising a terminal's escape sequences, as ECMA-48 lays them out.

/// The most characters that a sequence may swallow after its opening. Two 24-bit colours take 34;
/// a string may hold a hyperlink.
const LONGEST_SEQUENCE: u16 = 64;
const LONGEST_STRING: u16 = 512;

const ESC: u8 = 0x1B;
const BEL: u8 = 0x07;
const CSI: u8 = 0x9B;
const ST: u8 = 0x9C;
const OSC: u8 = 0x9D;

/// Where the text is in a sequence.
#[derive(Clone, Copy, Debug)]
pub(super) struct Escape {
    part: Part,
    /// How many more characters it may swallow.
    room: u16,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Part {
    Outside,
    Opened,
    /// As in `ESC ( B`.
    Short,
    /// As in `ESC [ 0 m`.
    Csi,
    /// As in `ESC ] 0 ; title BEL`.
    String,
}

pub(super) fn is_control(byte: u8) -> bool {
    matches!(byte, ..0x20 | 0x7F..0xA0)
}

impl Escape {
    pub(super) const OUTSIDE: Self = Self {
        part: Part::Outside,
        room: 0,
    };

    /// Whether a character belongs to a sequence. One that cannot, such as a newline, ends the
    /// sequence and is text again. Any character beyond Latin-1 is the `byte` FF.
    #[inline(never)]
    pub(super) fn swallows(&mut self, byte: u8) -> bool {
        if let Some(part) = self.opening(byte) {
            self.part = part;
            self.room = if part == Part::String {
                LONGEST_STRING
            } else {
                LONGEST_SEQUENCE
            };
            return true;
        }
        let (goes_on, ends) = if self.part == Part::String {
            (!is_control(byte), byte == BEL || byte == ST)
        } else {
            let first_final = if self.part == Part::Csi { b'@' } else { b'0' };
            let is_ascii = self.room > 0 && matches!(byte, b' '..=b'~');
            (is_ascii && byte < first_final, is_ascii)
        };
        if goes_on && self.room > 0 {
            self.room -= 1;
            return true;
        }
        *self = Self::OUTSIDE;
        ends
    }

    fn opening(&self, byte: u8) -> Option<Part> {
        match byte {
            // This also ends a string, since `ESC \` is a whole sequence.
            ESC => Some(Part::Opened),
            CSI => Some(Part::Csi),
            OSC => Some(Part::String),
            _ if self.part != Part::Opened => None,
            b'[' => Some(Part::Csi),
            b']' | b'P' | b'X' | b'^' | b'_' => Some(Part::String),
            b' '..=b'/' => Some(Part::Short),
            _ => None,
        }
    }
}
