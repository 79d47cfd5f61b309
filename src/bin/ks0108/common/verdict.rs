//! Telling the user how a C array was read, and how sure that is.

use std::path::Path;

use ks0108::sim::Glass;

const MOST_SHOWN: usize = 4;
const MOST_WIDTH: usize = 128;
const MOST_HEIGHT: usize = 64;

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
                        eprintln!("{}", corner(preview));
                    }
                }
            }
        }
    }
}

fn corner(picture: &Glass) -> Glass {
    let (width, height) = (
        picture.width().min(MOST_WIDTH),
        picture.height().min(MOST_HEIGHT),
    );
    Glass::from_fn(width, height, |x, y| picture.is_lit(x, y))
}
