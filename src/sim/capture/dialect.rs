//! Turning the VCD of VHDL and SystemVerilog tools into the plain Verilog kind that the parser reads.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::vec::Vec;

/// A file with no white space is passed on in pieces, so that the parser can refuse it early.
const LONGEST_WORD: usize = 1_000_000;

/// What the next word is.
#[derive(Clone, Copy)]
enum Expect {
    CommandOrValue,
    ScopeKind,
    VariableKind,
    /// So many words that stay as they are. The last begins a name.
    Fields(u8),
    RestOfName,
    /// The variable that a vector, number or string belongs to.
    Code,
    /// Anything, up to `$end`.
    Text,
}

/// Rewrites a VCD word by word. Lines keep their numbers, for the parser's errors.
pub(super) struct PlainVcd<R> {
    source: R,
    expect: Expect,
    ready: VecDeque<u8>,
}

impl<R: BufRead> PlainVcd<R> {
    pub(super) fn new(source: R) -> Self {
        Self {
            source,
            expect: Expect::CommandOrValue,
            ready: VecDeque::new(),
        }
    }

    /// False at the end of the file.
    fn pass_word(&mut self) -> io::Result<bool> {
        let (mut word, mut space) = (Vec::new(), None);
        for byte in self.source.by_ref().bytes().take(LONGEST_WORD) {
            match byte? {
                byte if byte.is_ascii_whitespace() => {
                    space = Some(byte);
                    break;
                }
                byte => word.push(byte),
            }
        }
        let has_word = !word.is_empty();
        // sigrok-cli prints lines such as `META samplerate: 1000000` among its output.
        if word == b"META" && matches!(self.expect, Expect::CommandOrValue) {
            let rest = space
                .map(Ok)
                .into_iter()
                .chain(self.source.by_ref().bytes());
            let mut ends = rest.filter(|byte| matches!(byte, Ok(b'\n' | b'\r') | Err(_)));
            space = ends.next().transpose()?;
        } else if has_word {
            self.rewrite(word);
        }
        self.ready.extend(space.filter(|space| *space == b'\n'));
        Ok(has_word || space.is_some())
    }

    fn rewrite(&mut self, mut word: Vec<u8>) {
        let mut separator = b' ';
        self.expect = match (self.expect, &word[..]) {
            (Expect::CommandOrValue, _) => begin(&mut word),
            // The parser knows only Verilog's kinds, and a replay needs none.
            (Expect::ScopeKind, _) => {
                word = b"module".into();
                Expect::Fields(1)
            }
            (Expect::VariableKind, _) => {
                word = b"wire".into();
                Expect::Fields(3)
            }
            (Expect::Fields(1), _) => Expect::RestOfName,
            (Expect::Fields(left), _) => Expect::Fields(left - 1),
            (Expect::Code, _) | (_, [.., b'$', b'e', b'n', b'd']) => Expect::CommandOrValue,
            (Expect::Text, _) | (Expect::RestOfName, [b'[', ..]) => Expect::Text,
            (Expect::RestOfName, _) => {
                separator = b'_';
                Expect::RestOfName
            }
        };
        self.ready.push_back(separator);
        self.ready.extend(word);
    }
}

impl<R: BufRead> Read for PlainVcd<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.ready.is_empty() && self.pass_word()? {}
        self.ready.read(buffer)
    }
}

/// Rewrites the first word of a command or of a change of value.
fn begin(word: &mut Vec<u8>) -> Expect {
    match &word[..] {
        b"$scope" => Expect::ScopeKind,
        b"$var" => Expect::VariableKind,
        b"$comment" | b"$date" | b"$version" | b"$timescale" => Expect::Text,
        // GTKWave's additions.
        b"$attrbegin" | b"$attrend" | b"$timezero" => {
            *word = b"$comment".into();
            Expect::Text
        }
        [b'b' | b'B', ..] => {
            word[1..].iter_mut().for_each(resolve);
            Expect::Code
        }
        [b'r' | b'R' | b's' | b'S', ..] => Expect::Code,
        _ => {
            resolve(&mut word[0]);
            Expect::CommandOrValue
        }
    }
}

/// Maps the levels of VHDL's `std_logic` as its `To_X01` does.
fn resolve(level: &mut u8) {
    *level = match level.to_ascii_uppercase() {
        b'L' => b'0',
        b'H' => b'1',
        b'U' | b'W' | b'-' => b'x',
        _ => *level,
    };
}
