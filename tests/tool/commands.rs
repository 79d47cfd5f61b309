use crate::support::Folder;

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
        folder.prints(
            &format!("{command} --help"),
            &[&format!("usage: ks0108 {command} ")],
        );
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
        ("convert", "no image"),
        ("convert a b", "\"b\""),
        ("convert --size 0x8 a", "--size"),
        ("font", "no font"),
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
