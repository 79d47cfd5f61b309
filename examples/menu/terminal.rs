//! The terminal as the device's glass and buttons.

use std::io::{self, Write};
use std::panic;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};
use crossterm::style::Print;
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue};
use ks0108::sim::Glass;

const HELP: &str = "Up and down choose, left and right change, r resets, q quits.";

/// The terminal in raw mode. It is restored on a drop, a panic or a signal to end.
pub struct Terminal {
    told_to_end: Arc<AtomicBool>,
}

impl Terminal {
    pub fn open() -> io::Result<Self> {
        let told_to_end = Arc::new(AtomicBool::new(false));
        for &signal in signal_hook::consts::TERM_SIGNALS {
            signal_hook::flag::register(signal, Arc::clone(&told_to_end))?;
        }
        // The drop alone would come after the panic's message, and wipe it.
        let report_panic = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            restore();
            report_panic(info);
        }));

        terminal::enable_raw_mode()?;
        let restored_on_drop = Self { told_to_end };
        execute!(io::stdout(), EnterAlternateScreen, cursor::Hide)?;
        Ok(restored_on_drop)
    }

    /// Shows the glass and waits for a key. Arrows come as w, a, s and d; `None` means quit.
    pub fn show_until_key(&mut self, glass: &Glass, status: &str) -> io::Result<Option<char>> {
        show(glass, status)?;
        while !self.told_to_end.load(Ordering::Relaxed) {
            if !event::poll(Duration::from_millis(100))? {
                continue;
            }
            match event::read()? {
                Event::Key(key) if key.is_release() => {}
                Event::Key(key) if is_quit(key) => break,
                Event::Key(key) => match key.code {
                    KeyCode::Up => return Ok(Some('w')),
                    KeyCode::Down => return Ok(Some('s')),
                    KeyCode::Left => return Ok(Some('a')),
                    KeyCode::Right => return Ok(Some('d')),
                    KeyCode::Char(letter) => return Ok(Some(letter)),
                    _ => {}
                },
                Event::Resize(..) => show(glass, status)?,
                _ => {}
            }
        }
        Ok(None)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

fn restore() {
    // Leaving twice would move the cursor back over a panic's message.
    if terminal::is_raw_mode_enabled().unwrap_or(true) {
        // If these fail, the terminal is gone and nobody is left to tell.
        let _ = execute!(io::stdout(), cursor::Show, LeaveAlternateScreen);
        let _ = terminal::disable_raw_mode();
    }
}

/// Raw mode turns Ctrl-C and Ctrl-D into ordinary keys.
fn is_quit(key: KeyEvent) -> bool {
    match key.code {
        KeyCode::Esc | KeyCode::Char('q') => true,
        KeyCode::Char('c' | 'd') => key.modifiers.contains(KeyModifiers::CONTROL),
        _ => false,
    }
}

fn show(glass: &Glass, status: &str) -> io::Result<()> {
    let (columns, rows) = match terminal::size()? {
        // A serial console does not know its size.
        (0, _) | (_, 0) => (80, 24),
        size => size,
    };
    let screen = |picture: String| format!("{picture}\n{HELP}\n{status}");
    let mut text = screen(glass.to_string());
    let fits = |line: &str| line.chars().count() <= columns.into();
    if text.split('\n').count() > rows.into() || !text.lines().all(fits) {
        text = screen(in_braille(glass));
    }

    let mut out = io::stdout().lock();
    for (row, line) in (0..rows).zip(text.split('\n').chain(std::iter::repeat(""))) {
        let line: String = line.chars().take(columns.into()).collect();
        let clear = Clear(ClearType::CurrentLine);
        queue!(out, cursor::MoveTo(0, row), clear, Print(line))?;
    }
    out.flush()
}

/// Two by four pixels to a character, so that 128x64 fits a terminal of 80x24.
fn in_braille(glass: &Glass) -> String {
    /// Each dot's place in its cell, in the order of Unicode's bits.
    const DOTS: [(usize, usize); 8] = [
        (0, 0),
        (0, 1),
        (0, 2),
        (1, 0),
        (1, 1),
        (1, 2),
        (0, 3),
        (1, 3),
    ];
    let cell = |x: usize, y: usize| {
        let lit = (0..)
            .zip(DOTS)
            .filter(|(_, (dx, dy))| glass.is_lit(x + dx, y + dy));
        char::from_u32(lit.fold(0x2800, |code, (bit, _)| code | 1 << bit)).unwrap_or('?')
    };
    let edge = "─".repeat(glass.width().div_ceil(2));
    let mut text = format!("┌{edge}┐\n");
    for y in (0..glass.height()).step_by(4) {
        let cells: String = (0..glass.width()).step_by(2).map(|x| cell(x, y)).collect();
        text += &format!("│{cells}│\n");
    }
    text + &format!("└{edge}┘")
}
