//! The examples' command lines, run as a user would.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use embedded_graphics::prelude::*;
use ks0108::sim::Glass;

use crate::support::noise;

struct Run {
    succeeded: bool,
    out: String,
    err: String,
}

fn run(folder: &Path, command: &str, input: &[u8]) -> Run {
    let (example, args) = command.split_once(' ').unwrap_or((command, ""));
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let mut child = Command::new(env!("CARGO"))
        .args([
            "run",
            "--quiet",
            "--manifest-path",
            manifest,
            "--features",
            "sim",
            "--example",
            example,
            "--",
        ])
        .args(args.split_terminator(' '))
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        succeeded: output.status.success(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

#[track_caller]
fn output(folder: &Path, command: &str, input: &[u8]) -> String {
    let run = run(folder, command, input);
    assert!(run.succeeded, "{command}: {}", run.err);
    run.out
}

#[track_caller]
fn assert_refused(folder: &Path, command: &str, message: &str) {
    let run = run(folder, command, b"");
    assert!(
        !run.succeeded && run.err.contains(message) && !run.err.contains("panicked"),
        "{command}: {}",
        run.err
    );
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

fn save_pbm(path: PathBuf, picture: &Glass) {
    let dots = picture.bounding_box().points().map(|p| {
        if picture.is_lit(p.x as usize, p.y as usize) {
            "1 "
        } else {
            "0 "
        }
    });
    std::fs::write(
        path,
        format!(
            "\u{FEFF}P1\n# test\n{} {}\n{}",
            picture.width(),
            picture.height(),
            dots.collect::<String>()
        ),
    )
    .unwrap();
}

#[test]
fn the_demo_reports_both_costs_and_saves_the_readmes_picture() {
    let folder = scratch("demo");
    let out = output(&folder, "demo", b"");
    assert!(out.contains("first frame: ") && out.contains("update: "));
    let readme = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/images/demo.png");
    assert!(image::open(folder.join("demo.png")).unwrap() == image::open(readme).unwrap());
}

#[test]
fn what_play_records_replays_to_the_same_picture_with_any_buffer() {
    let folder = scratch("play");
    let picture = noise(Size::new(192, 64), 1);
    save_pbm(folder.join("a.pbm"), &noise(picture.size(), 2));
    save_pbm(folder.join("b.pbm"), &picture);
    for options in [
        "--buffer tracked",
        "--buffer diffed --redraw",
        "--buffer banded",
    ] {
        let out = output(
            &folder,
            &format!("play --panel jhd19264a {options} --vcd p.vcd a.pbm b.pbm"),
            b"",
        );
        assert!(
            out.contains(&picture.to_string())
                && out.contains("a.pbm: ")
                && out.contains("b.pbm: ")
        );
        assert!(
            output(
                &folder,
                "replay --select 00,10,01 --expect b.pbm p.vcd",
                b""
            )
            .contains("no violations")
        );
    }
    assert!(
        output(&folder, "replay --panel JHD19264A --busy-us 20 p.vcd", b"")
            .contains("x write while busy")
    );
    assert_refused(
        &folder,
        "replay --select 00,01,10 --expect b.pbm p.vcd",
        "not the expected",
    );
    assert_refused(&folder, "replay --panel erm19264 p.vcd", "--wire CS3=NAME");
}

#[test]
fn play_lights_dark_pixels_only_and_clips_with_a_warning() {
    let folder = scratch("images");
    let colours = [
        [0, 0, 0, 255],
        [0, 0, 0, 0],
        [255, 255, 255, 255],
        [0, 0, 120, 255],
    ];
    image::RgbaImage::from_fn(200, 2, |x, _| image::Rgba(colours[x as usize % 4]))
        .save(folder.join("wide.png"))
        .unwrap();
    image::RgbImage::new(128, 64)
        .save(folder.join("black.bmp"))
        .unwrap();
    let stripes = |x: usize| matches!(x % 4, 0 | 3);
    let over = run(&folder, "play black.bmp wide.png", b"");
    assert!(
        over.out
            .contains(&Glass::from_fn(128, 64, |x, y| y >= 2 || stripes(x)).to_string())
    );
    assert!(over.err.contains("warning: wide.png is 200x2") && !over.err.contains("black.bmp"));
    let alone = output(&folder, "play --redraw black.bmp wide.png", b"");
    assert!(alone.contains(&Glass::from_fn(128, 64, |x, y| y < 2 && stripes(x)).to_string()));
}

#[test]
fn bad_input_gets_a_message_that_names_it() {
    let folder = scratch("bad");
    std::fs::write(folder.join("short.pbm"), "P4\n128 64\nabc").unwrap();
    assert_refused(&folder, "play missing.png", "missing.png");
    assert_refused(&folder, "play short.pbm", "short.pbm");
    assert_refused(&folder, "play --panel nokia short.pbm", "wg12864a");
    assert_refused(&folder, "replay short.pbm", "short.pbm");
    assert_refused(&folder, "character --bus 5 x", "4 or 8");
}

#[test]
fn the_console_takes_crlf_a_bom_invalid_utf8_and_long_lines() {
    let folder = scratch("console");
    let glass = |input: &[u8]| {
        output(&folder, "console", input)
            .rsplit_once('┘')
            .unwrap()
            .0
            .to_owned()
    };
    assert_eq!(glass(b"\xEF\xBB\xBFone\r\nt\xFFo\r\n"), glass(b"one\nt?o"));
    assert!(
        run(&folder, "console", b"one\nt\xFFo")
            .err
            .contains("line 2")
    );
    assert_ne!(glass(b"one"), glass(b"two"));
    // One piece of this line ends within a character.
    let long = format!("x{}", "é".repeat(2_099));
    assert_eq!(glass(long.as_bytes()), glass("é".repeat(200).as_bytes()));
}

#[test]
fn the_character_and_menu_examples_show_their_input() {
    let folder = scratch("text");
    let out = output(
        &folder,
        "character --module wh0802a --bus 4 --vcd c.vcd Привет,мир",
        b"",
    );
    assert!(out.contains("│Пpивeт,м│\n│иp      │") && folder.join("c.vcd").exists());
    let menu = output(&folder, "menu wd", b"");
    assert!(menu.contains("w: 0 writes") && !menu.contains("d: 0 writes"));
}

#[test]
fn the_docs_hold_the_current_table_of_costs() {
    let table = output(&scratch("costs"), "costs", b"");
    assert!(
        include_str!("../../docs/performance.md").contains(&table),
        "docs/performance.md should hold:\n{table}"
    );
}
