//! Telling the user how a C array was read, and how sure that is.

use std::path::Path;

use embedded_graphics::prelude::*;
use ks0108::sim::Glass;

const MOST_SHOWN: usize = 4;
const LARGEST_PREVIEW: Size = Size::new(128, 64);

/// One way to read an array.
pub struct Candidate {
    /// The flags that pick it.
    pub flags: String,
    pub preview: Glass,
}

pub enum Verdict {
    /// There was nothing to choose.
    Plain,
    /// One of several readings clearly won: the array, and the flags that name the winner.
    Winner(String, String),
    /// What is uncertain, and the likeliest readings, of which the first was taken.
    Doubt(String, Vec<Candidate>),
}

impl Verdict {
    pub fn tell(&self, path: &Path) {
        let path = path.display();
        match self {
            Self::Plain => {}
            Self::Winner(array, flags) => {
                eprintln!("note: {path}: {array} is read as with {flags}")
            }
            Self::Doubt(doubt, candidates) => {
                eprintln!("warning: {path}: {doubt}");
                for (rank, Candidate { flags, preview }) in candidates.iter().enumerate() {
                    let heading = if rank == 0 {
                        "It is read as with"
                    } else {
                        "Or add"
                    };
                    eprintln!("{heading} {flags}");
                    if rank < MOST_SHOWN {
                        eprintln!("{}", corner(preview, LARGEST_PREVIEW));
                    }
                }
            }
        }
    }
}

/// As much of the picture's top left as fits the `room`.
pub fn corner(picture: &Glass, room: Size) -> Glass {
    let Size { width, height } = picture.size().component_min(room);
    Glass::from_fn(width as usize, height as usize, |x, y| picture.is_lit(x, y))
}
