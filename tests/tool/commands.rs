use std::process::{Command, Stdio};

use ks0108::sim::Glass;

use crate::support::{Folder, pbm};

const COMMANDS: [&str; 7] = [
    "demo",
    "play",
    "replay",
    "console",
    "character",
    "convert",
    "font",
];

#[test]
fn the_tool_and_each_command_explain_themselves() {
    let folder = Folder::new();
    for help in ["--help", "-h", "help"] {
        folder.prints(help, &COMMANDS);
    }
    for version in ["--version", "-V"] {
        let expected = concat!("ks0108 ", env!("CARGO_PKG_VERSION"), "\n");
        assert_eq!(folder.succeed(version).out, expected);
    }
    for command in COMMANDS {
        for help in [format!("{command} --help"), format!("help {command}")] {
            folder.prints(&help, &[&format!("usage: ks0108 {command} ")]);
        }
        folder.refuses(&format!("{command} --colour"), 2, "--colour");
    }
    folder.prints("character -- --help", &["│--help "]);
}

#[test]
fn the_manual_names_every_option() {
    let (folder, manual) = (Folder::new(), include_str!("../../docs/tool.md"));
    for command in COMMANDS {
        let help = folder.succeed(&format!("{command} --help")).out;
        let words = help.split(|letter: char| !letter.is_alphanumeric() && letter != '-');
        for option in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(option), "{command} {option}");
        }
    }
}

#[test]
fn a_bad_command_line_gets_its_reason() {
    let folder = Folder::new();
    for (arguments, reason) in [
        ("", "no command"),
        ("paint", "\"paint\""),
        ("play", "no image"),
        ("play --panel nokia a", "wg12864a"),
        ("play --buffer big a", "tracked, diffed or banded"),
        ("play --threshold 0 a", "1 to 255"),
        ("play --threshold 256 a", "1 to 255"),
        ("play --dither=random a", "ordered or diffusion"),
        ("play --order spiral a", "pages, rows, xbm"),
        ("play --align left a", "start or end"),
        ("play --frames 0 a", "from 1 up"),
        ("font --pixels 0 a", "1 to 255"),
        ("convert --name a b c", "--name suits one image"),
        ("play --array-size 0x8 a", "--array-size takes WxH"),
        ("play --panel 128x65 a", "up to 256x64"),
        ("console --panel 0x32", "up to 256x64"),
        ("font --charset klingon a", "such as cp437"),
        ("font --cell 5x65 a", "1x1 to 255x64"),
        ("font --first x a", "in hex"),
        ("convert", "no image"),
        ("font a b", "\"b\""),
        ("convert --size 0x8 a", "--size"),
        ("font", "no font"),
        ("font a b", "\"b\""),
        ("character a b", "\"b\""),
        ("replay a b", "\"b\""),
        ("font --range 7E-20 a", "7E-20"),
        ("font --range x-y a", "in hex"),
        ("character", "no text"),
        ("character --bus 5 x", "4 or 8"),
        ("character --module nokia x", "nokia"),
        ("character --module 40x4 x", "two of 40x2"),
        ("character --module 21x3 x", "not 21x3"),
        ("character --module 0x1 x", "not 0x1"),
        (
            "character --module 16x2 --rom a01 x",
            "a00, a02 or cyrillic",
        ),
        ("character --rom a02 x", "its own character set"),
        ("replay", "no capture"),
        ("replay --wire E a", "LINE=NAME"),
        ("replay --unbind Q a", "'Q'"),
        ("replay --busy-us -1 a", "--busy-us"),
        ("replay --module 16x2 --panel wg12864a a", "excludes"),
        ("replay --bus 4 a", "need --module"),
        ("replay --rom a02 a", "need --module"),
    ] {
        folder.refuses(arguments, 2, reason);
    }
}

#[test]
fn a_file_that_cannot_be_read_or_written_is_named() {
    let folder = Folder::new();
    folder.write("notes.txt", "neither a picture nor a font");
    folder.write("dot.pbm", "P1 1 1 1");
    for command in ["play", "convert", "font", "replay"] {
        folder.refuses(&format!("{command} missing"), 1, "missing: ");
        folder.refuses(&format!("{command} notes.txt"), 1, "notes.txt: not a ");
    }
    folder.write("empty", "");
    folder.refuses("convert empty", 1, "empty: the file is empty");
    for command in [
        "play dot.pbm --gif",
        "convert dot.pbm -o",
        "character x --png",
    ] {
        folder.refuses(&format!("{command} no/where"), 1, "no/where: ");
    }
}

#[test]
fn the_demo_reports_both_costs_and_saves_the_readmes_picture() {
    let folder = Folder::new();
    folder.prints("demo", &["first frame: ", "update: "]);
    let readme = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/images/demo.png");
    assert!(image::open(folder.path("demo.png")).unwrap() == image::open(readme).unwrap());
}

#[test]
fn the_saved_pins_replay_to_the_saved_picture() {
    let folder = Folder::new();
    for command in ["demo", "console"] {
        let arguments = format!("{command} --vcd {command}.vcd --png {command}-1.png");
        let input = if command == "console" { "Hello" } else { "" };
        folder.run_with_input(&arguments, input.as_bytes());
        folder.succeed(&format!("replay --png {command}-2.png {command}.vcd"));
        let saved = |number| image::open(folder.path(&format!("{command}-{number}.png"))).unwrap();
        assert!(saved(1) == saved(2), "{command}");
    }
}

#[test]
fn a_reader_that_has_gone_is_no_error() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_ks0108"))
        .arg("console")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The console prints only once its input has ended.
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

/// The numbers in the last line that has a bus time.
fn cost(out: &str) -> Vec<f64> {
    let line = out.lines().rfind(|line| line.contains("bus time")).unwrap();
    let words = line.split([' ', '(']);
    words.filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn a_cost_counts_the_flush_alone() {
    let folder = Folder::new();
    // Each write keeps its chip busy, and the last need not be waited for.
    let assert_lasts = |ms: f64, writes: f64, busy_us: f64| {
        let expected = (writes - 1.0) * busy_us..(writes + 1.0) * busy_us * 1.5;
        assert!(expected.contains(&(ms * 1e3)), "{writes} in {ms} ms");
    };
    // Three columns on the left chip and ten on the right; each may need a page and a column.
    let picture = Glass::from_fn(74, 2, |x, y| [x >= 64, x < 3][y]);
    folder.write("a.pbm", pbm(&picture));
    let play = cost(&folder.succeed("play a.pbm").out);
    assert!((13.0..=17.0).contains(&play[0]) && (10.0..=12.0).contains(&play[1]));
    assert_lasts(play[2], play[1], 15.0);

    let console = cost(&folder.run_with_input("console", b"MMMMMMMM\nMMMMMMMM").out);
    assert!(console[0] == 2.0 && console[1] >= 64.0 && console[2] < console[1]);
    assert_lasts(console[3], console[1], 15.0);

    let character = cost(&folder.succeed("character --bus 8 0123456789").out);
    assert!((10.0..=11.0).contains(&character[0]));
    assert_lasts(character[1], character[0], 62.0);
}
