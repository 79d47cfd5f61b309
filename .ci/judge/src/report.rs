//! What was measured of one program, and what it missed.

use std::error::Error;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// No budget: the figure is only printed.
pub const ANY: u64 = u64::MAX;

pub struct Report {
    title: String,
    notes: Vec<String>,
    misses: Vec<String>,
}

impl Report {
    pub fn new(title: String) -> Self {
        Self {
            title,
            notes: Vec::new(),
            misses: Vec::new(),
        }
    }

    pub fn note(&mut self, note: String) {
        self.notes.push(note);
    }

    pub fn miss(&mut self, miss: String) {
        self.notes.push(format!("MISSED: {miss}"));
        self.misses.push(format!("{}: {miss}", self.title));
    }

    pub fn check(&mut self, is_met: bool, text: String) {
        if is_met {
            self.note(text)
        } else {
            self.miss(text)
        }
    }

    pub fn bytes(&mut self, what: &str, bytes: u64, limit: u64) {
        match limit {
            ANY => self.note(format!("{what} {bytes} B")),
            _ => self.check(bytes <= limit, format!("{what} {bytes} B of {limit}")),
        }
    }

    pub fn time(&mut self, what: &str, ns: u64, limit_us: u64) {
        let figure = format!("{what} {:.3} ms", ns as f64 / 1e6);
        match limit_us {
            ANY => self.note(figure),
            us => self.check(ns <= us * 1_000, format!("{figure} of {}", us as f64 / 1e3)),
        }
    }

    /// Prints one line, and returns the misses.
    pub fn print(self) -> Vec<String> {
        println!("{}: {}", self.title, self.notes.join("; "));
        self.misses
    }
}
