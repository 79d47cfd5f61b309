use crate::support::{Folder, art, on_screen, utf16};

#[test]
fn the_console_takes_text_as_any_system_saves_it() {
    let folder = Folder::new();
    let glass = |input: &[u8]| {
        let out = folder.run_with_input("console", input).out;
        out.rsplit_once('┘').unwrap().0.to_owned()
    };
    assert_ne!(glass(b"one"), glass(b"two"));
    assert_eq!(glass(b"\xEF\xBB\xBFone\r\nt\xFFo\r\n"), glass(b"one\nt?o"));
    assert_eq!(glass(&utf16("café\ntwo")), glass("café\ntwo".as_bytes()));
    assert!(
        folder
            .run_with_input("console", b"one\nt\xFFo")
            .err
            .contains("line 2")
    );
    // One piece of this line ends within a character.
    let long = format!("x{}", "é".repeat(2_099));
    assert_eq!(glass(long.as_bytes()), glass("é".repeat(200).as_bytes()));
}

#[test]
fn each_character_module_shows_its_rows_in_its_own_character_set() {
    let folder = Folder::new();
    for (arguments, rows) in [
        (
            "--module wh0802a --bus 4 Привет,мир",
            "│Пpивeт,м│\n│иp      │",
        ),
        (
            "--module 3X4 --bus 8 abcdefghijkl",
            "┌───┐\n│abc│\n│def│\n│ghi│\n│jkl│\n└───┘",
        ),
        ("--module 16x1-split 0123456789", "┐\n│0123456789      │\n└"),
        ("--module 4x1 --rom a02 café", "│café│"),
        ("--module 4x1 --rom Cyrillic Жук", "│Жyк │"),
        ("--module 4x1 café", "│cafe│"),
    ] {
        folder.prints(&format!("character {arguments}"), &[rows]);
    }
}

#[test]
fn glyphs_show_what_the_rom_lacks() {
    let rows = "│café│\n│łč€▌│";
    Folder::new().prints("character --module 4x2 --glyphs caféłč€▌", &[rows]);
}

#[test]
fn the_png_has_the_dots_of_rom_characters_and_custom_glyphs() {
    let folder = Folder::new();
    folder.succeed("character --module 3x2 --glyphs --png a.png T▌→█_p");
    let dots = art(&[
        "#####.###........",
        "..#...###.....#..",
        "..#...###......#.",
        "..#...###...#####",
        "..#...###......#.",
        "..#...###.....#..",
        "..#...###........",
        "......###........",
        ".................",
        "#####............",
        "#####............",
        "#####.......#.##.",
        "#####.......##..#",
        "#####.......#...#",
        "#####.......##..#",
        "#####.......#.##.",
        "#####.#####.#....",
    ]);
    folder.shows("play a.png", &on_screen(&dots));
    // Between two cells there is no dot at all.
    let png = image::open(folder.path("a.png")).unwrap().into_rgb8();
    let (backlight, unlit_dot) = (png[(29, 29)], png[(30, 35)]);
    assert_eq!([png[(55, 35)], png[(30, 70)]], [backlight; 2]);
    assert_ne!(unlit_dot, backlight);
}

#[test]
fn larger_stand_ins_are_squeezed_into_the_cell_and_other_signs_are_drawn() {
    let folder = Folder::new();
    folder.succeed("character --module 4x1 --png a.png ｴｶ√°");
    let dots = art(&[
        ".###....#.....###.###..",
        "..#.....#.....#...#.#..",
        "..#...#####...#...###..",
        "..#.....#.#...#........",
        "..#.....#.#.#.#........",
        "..#....#..#..##........",
        "#####.#..##...#........",
    ]);
    folder.shows("play a.png", &on_screen(&dots));
}
