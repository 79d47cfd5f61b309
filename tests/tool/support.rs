use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, iso_8859_1};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use ks0108::sim::{Glass, Module};
use ks0108::{Ks0108, Panel, Surface, Tracked};

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

/// An empty folder, named after the running test, to run the tool in.
pub struct Folder(PathBuf);

impl Folder {
    pub fn new() -> Self {
        let test = std::thread::current().name().unwrap().replace(':', "-");
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
        let _ = std::fs::remove_dir_all(&path);
        std::fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Spaces separate the arguments, and `␣` is a space within one.
    pub fn run_with_input(&self, arguments: &str, input: &[u8]) -> Run {
        let arguments = arguments.split(' ').filter(|argument| !argument.is_empty());
        let mut child = Command::new(env!("CARGO_BIN_EXE_ks0108"))
            .args(arguments.map(|argument| argument.replace('␣', " ")))
            .current_dir(&self.0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        Run {
            code: output.status.code(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn succeed(&self, arguments: &str) -> Run {
        let run = self.run_with_input(arguments, b"");
        assert_eq!(run.code, Some(0), "{arguments}: {}", run.err);
        run
    }

    /// Asserts that the command succeeds and prints each of `parts`.
    #[track_caller]
    pub fn prints(&self, arguments: &str, parts: &[&str]) -> Run {
        let run = self.succeed(arguments);
        for part in parts {
            assert!(
                run.out.contains(part),
                "{arguments}: no\n{part}\nin\n{}",
                run.out
            );
        }
        run
    }

    #[track_caller]
    pub fn shows(&self, arguments: &str, picture: &Glass) -> Run {
        self.prints(arguments, &[&picture.to_string()])
    }

    /// Asserts that `convert` finds exactly this picture, and gives its notes and warnings.
    #[track_caller]
    pub fn converts(&self, arguments: &str, picture: &Glass) -> String {
        let size = format!(": {}x{} pixels", picture.width(), picture.height());
        let command = format!("convert -o out.rs {arguments}");
        self.prints(&command, &[&picture.to_string(), &size]).err
    }

    /// The first picture that the command prints.
    #[track_caller]
    pub fn glass(&self, arguments: &str) -> Glass {
        let out = self.succeed(arguments).out;
        let rows = out
            .lines()
            .filter_map(|line| line.strip_prefix('│')?.strip_suffix('│'));
        let rows: Vec<Vec<char>> = rows.map(|row| row.chars().collect()).collect();
        Glass::from_fn(rows[0].len(), 2 * rows.len(), |x, y| {
            [['█', '▀'], ['█', '▄']][y % 2].contains(&rows[y / 2][x])
        })
    }

    /// Overwrites, removes or adds a few bytes of a C file, which must not crash the command.
    #[track_caller]
    pub fn survives_damage(&self, command: &str, text: &str, rng: &mut fastrand::Rng) {
        let mut file = Vec::from(text);
        for _ in 0..rng.u8(1..4) {
            let at = rng.usize(..file.len() - 3);
            let new = rng.choice(b"0199-{}()[]=,;#'\"/*\\\n\xC3").copied();
            file.splice(at..at + rng.usize(..3), new.filter(|_| rng.u8(..4) > 0));
        }
        self.write("damaged.h", file);
        let run = self.run_with_input(&format!("{command} damaged.h"), b"");
        assert!(matches!(run.code, Some(0 | 1)), "{}", run.err);
    }

    /// The exit code is 1 for bad input, and 2 for a bad command line.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, code: i32, message: &str) {
        let run = self.run_with_input(arguments, b"");
        let reason = run.err.lines().find(|line| line.starts_with("error: "));
        assert!(
            run.code == Some(code) && reason.is_some_and(|line| line.contains(message)),
            "{arguments}: {:?}, {}",
            run.code,
            run.err
        );
    }
}

/// A picture from rows of `#` and `.`.
pub fn art(rows: &[&str]) -> Glass {
    Glass::from_fn(rows[0].len(), rows.len(), |x, y| {
        rows[y].as_bytes()[x] == b'#'
    })
}

/// The picture at the top left of a 128x64 screen.
pub fn on_screen(picture: &Glass) -> Glass {
    Glass::from_fn(128, 64, |x, y| picture.is_lit(x, y))
}

pub fn noise(width: usize, height: usize, seed: u64) -> Glass {
    let mut rng = fastrand::Rng::with_seed(seed);
    Glass::from_fn(width, height, |_, _| rng.bool())
}

pub fn pbm(picture: &Glass) -> String {
    let (width, height) = (picture.width(), picture.height());
    let row = |y| (0..width).map(move |x| if picture.is_lit(x, y) { "1 " } else { "0 " });
    let rows: String = (0..height).flat_map(|y| row(y).chain(["\n"])).collect();
    format!("P1\n# test\n{width} {height}\n{rows}")
}

/// A lopsided picture of solid shapes, which differs with the `seed`.
pub fn drawing(width: usize, height: usize, seed: usize) -> Glass {
    Glass::from_fn(width, height, |x, y| {
        let (across, down) = (x.abs_diff(width / 3 + seed), y.abs_diff(height / 3));
        let is_in_disc = across.pow(2) + down.pow(2) < (width.min(height) / 4).pow(2);
        is_in_disc || (x + 2 * y + 3 * seed) % 29 < 9 && y > height / 2
    })
}

/// The picture's bytes in the order that `--order` calls so.
pub fn pack(picture: &Glass, order: &str) -> Vec<u8> {
    let is_across = order.starts_with("rows") || order.starts_with("xbm");
    let starts_high = order.starts_with("rows") || order.contains("msb");
    let (lines, length) = match is_across {
        true => (picture.height(), picture.width()),
        false => (picture.width(), picture.height()),
    };
    let byte = |line: usize, start: usize| {
        let is_set = |bit: &usize| {
            let along = start + if starts_high { 7 - bit } else { *bit };
            let (x, y) = if is_across {
                (along, line)
            } else {
                (line, along)
            };
            picture.is_lit(x, y)
        };
        (0..8).filter(is_set).map(|bit| 1 << bit).sum::<u8>()
    };
    let mut starts = Vec::from_iter((0..length).step_by(8));
    if order.ends_with("swapped") {
        starts.reverse();
    }
    match order.starts_with("pages") {
        true => starts
            .iter()
            .flat_map(|start| (0..lines).map(|line| byte(line, *start)))
            .collect(),
        false => (0..lines)
            .flat_map(|line| starts.iter().map(move |start| byte(line, *start)))
            .collect(),
    }
}

/// The flags of each candidate that a warning names, starting with the one that was taken.
pub fn candidates(warning: &str) -> Vec<&str> {
    let flags = |line| {
        str::strip_prefix(line, "It is read as with ").or(str::strip_prefix(line, "Or add "))
    };
    warning.lines().filter_map(flags).collect()
}

pub fn hex(bytes: &[u8]) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("{byte:#x}"))).join(", ")
}

pub fn black_on_white(picture: &Glass) -> image::RgbImage {
    let Size { width, height } = picture.size();
    image::RgbImage::from_fn(width, height, |x, y| {
        image::Rgb(
            [if picture.is_lit(x as usize, y as usize) {
                0
            } else {
                255
            }; 3],
        )
    })
}

/// An animation whose first frame lasts 100 ms, its second 200 ms, and so on.
pub fn gif(pictures: &[Glass]) -> Vec<u8> {
    let frames = (1..).zip(pictures).map(|(number, picture)| {
        let colors = image::DynamicImage::from(black_on_white(picture)).into_rgba8();
        let delay = image::Delay::from_numer_denom_ms(100 * number, 1);
        image::Frame::from_parts(colors, 0, 0, delay)
    });
    let mut file = Vec::new();
    image::codecs::gif::GifEncoder::new(&mut file)
        .encode_frames(frames)
        .unwrap();
    file
}

/// As Windows PowerShell saves text.
pub fn utf16(text: &str) -> Vec<u8> {
    let text = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// What a module shows after `draw` and a flush.
pub fn through_the_driver(draw: impl Fn(&mut Surface<Tracked>)) -> Glass {
    let module = Module::wg12864a();
    let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
    display
        .flush_with(|canvas| {
            draw(canvas);
            Ok(())
        })
        .unwrap();
    module.glass()
}

/// What embedded-graphics alone draws for `text` in its `FONT_6X10`.
pub fn mono_text(text: &str, width: usize, height: usize) -> Glass {
    let size = Size::new(width as u32, height as u32);
    text_in(&iso_8859_1::FONT_6X10, text, size, Point::zero())
}

/// What embedded-graphics alone draws for `text`, with its top left `at` that point.
pub fn text_in(font: &MonoFont, text: &str, size: Size, at: Point) -> Glass {
    let mut glass = Glass::blank(size.width as usize, size.height as usize);
    let style = MonoTextStyle::new(font, BinaryColor::On);
    let Ok(_) = Text::with_baseline(text, at, style, Baseline::Top).draw(&mut glass);
    glass
}
