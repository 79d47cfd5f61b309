//! Finding the order of a picture in a C array.

use ks0108::sim::Glass;

use crate::support::{Folder, art, candidates, drawing, hex, noise, pack};

fn array(picture: &Glass, order: &str) -> String {
    let (width, height) = (picture.width(), picture.height());
    format!(
        "char a_{width}x{height}[] = {{{}}};",
        hex(&pack(picture, order))
    )
}

fn binary(bytes: &[u8], digits: usize) -> String {
    bytes
        .iter()
        .map(|byte| format!("0b{byte:0digits$b},\n"))
        .collect()
}

/// As smooth as its mirror image.
fn icon() -> Glass {
    art(&["####....", "##......", "###....."])
}

#[test]
fn the_order_that_clearly_looks_best_is_taken_and_named() {
    let (folder, picture) = (Folder::new(), drawing(48, 40, 0));
    // Diagonal stripes look nearly as smooth with each page upside down.
    let picture = Glass::from_fn(48, 40, |x, y| {
        picture.is_lit(x, y) && y < 24 || x > 9 && (29..35).contains(&y)
    });
    for order in [
        "pages",
        "rows",
        "xbm",
        "pages-msb",
        "columns",
        "columns-msb",
    ] {
        folder.write("a.h", array(&picture, order));
        let note = format!(
            "note: a.h: the array a_48x40 is read as with --order {order} --array-size 48x40\n"
        );
        assert_eq!(folder.converts("a.h", &picture), note);
    }
}

#[test]
fn a_flag_names_any_order_and_wins_over_a_better_one() {
    let (folder, picture) = (Folder::new(), noise(19, 11, 1));
    for order in [
        "pages-msb",
        "columns",
        "columns-msb",
        "rows-swapped",
        "xbm-swapped",
        "columns-swapped",
        "columns-msb-swapped",
    ] {
        folder.write("a.h", array(&picture, order).replace('{', "{7, 7, 7, "));
        assert_eq!(
            folder.converts(&format!("a.h --order {order} --skip 3"), &picture),
            ""
        );
    }
    let picture = drawing(48, 40, 0);
    folder.write("a.h", array(&picture, "rows"));
    let torn = Glass::from_fn(48, 40, |x, y| picture.is_lit(x ^ 7, y));
    assert_eq!(folder.converts("a.h --order xbm", &torn), "");
}

#[test]
fn a_tie_gets_a_warning_whose_flags_give_the_pictures_that_it_shows() {
    let folder = Folder::new();
    folder.write("a.h", array(&icon(), "rows"));
    let mirrored = Glass::from_fn(8, 3, |x, y| icon().is_lit(7 - x, y));
    let warning = folder.converts("a.h", &mirrored);
    assert!(warning.starts_with("warning: ") && candidates(&warning).len() == 2);
    for (flags, picture) in candidates(&warning).into_iter().zip([mirrored, icon()]) {
        assert!(warning.contains(&format!("{flags}\n{picture}")));
        assert_eq!(folder.converts(&format!("a.h {flags}"), &picture), "");
    }
}

#[test]
fn the_program_that_wrote_a_file_breaks_a_tie() {
    let folder = Folder::new();
    for (words, order) in [
        ("// 'a', 8x3px", "rows"),
        ("// GLCD Picture name: a.bmp", "pages"),
        (
            "void f() { u8g2.drawXBMP(0, 0, 8, 3, a); }\n// 'a', 8x3px",
            "xbm",
        ),
    ] {
        folder.write("a.h", format!("{words}\n{}", array(&icon(), order)));
        folder.converts("a.h", &icon());
    }
    // The picture itself says more.
    let picture = drawing(48, 40, 1);
    folder.write(
        "a.h",
        format!("// 'a', 48x40px\n{}", array(&picture, "pages")),
    );
    assert!(folder.converts("a.h", &picture).starts_with("note: "));
}

#[test]
fn a_format_keeps_its_order_but_a_picture_that_contradicts_it_gets_a_warning() {
    let folder = Folder::new();
    folder.write("a.xbm", array(&drawing(48, 40, 0), "rows"));
    let warning = folder.succeed("convert a.xbm").err;
    let flags = [
        "--order xbm --array-size 48x40",
        "--order rows --array-size 48x40",
    ];
    assert_eq!(candidates(&warning)[..2], flags);
}

#[test]
fn noise_gets_a_warning_though_its_count_fits() {
    let folder = Folder::new();
    for (picture, order) in [(noise(128, 64, 2), "pages"), (noise(128, 21, 3), "rows")] {
        folder.write("a.h", array(&picture, order));
        assert!(folder.succeed("convert a.h").err.starts_with("warning: "));
    }
}

#[test]
fn a_dithered_picture_is_never_garbled_in_silence() {
    let (folder, shapes) = (Folder::new(), drawing(64, 48, 0));
    let picture = Glass::from_fn(64, 48, |x, y| shapes.is_lit(x, y) || (x + y) % 2 == 0);
    for order in ["pages", "rows", "xbm"] {
        folder.write("a.h", array(&picture, order));
        let run = folder.succeed("convert a.h -o a.rs");
        assert!(run.out.contains(&picture.to_string()) || run.err.starts_with("warning: "));
    }
}

#[test]
fn an_order_that_drops_pixels_does_not_win_by_it() {
    let (folder, picture) = (Folder::new(), drawing(40, 12, 0));
    folder.write("a.h", array(&picture, "pages"));
    folder.converts("a.h", &picture);
    folder.write("a.h", "char a_4x2[] = {0xF1, 0x82};");
    let warning = folder.converts("a.h --order rows", &art(&["####", "#..."]));
    assert!(warning.contains("set bits outside the picture"));
}

#[test]
fn binary_literals_may_be_pages() {
    let (folder, picture) = (Folder::new(), drawing(24, 24, 0));
    folder.write(
        "a.h",
        format!(
            "char a_24x24[] = {{{}}};",
            binary(&pack(&picture, "pages"), 8)
        ),
    );
    assert!(folder.converts("a.h", &picture).contains("--order pages"));
}

#[test]
fn a_custom_character_has_its_dots_in_the_low_bits() {
    let folder = Folder::new();
    folder.write(
        "a.h",
        format!(
            "byte a[8] = {{{}}};",
            binary(&[0x1C, 0x10, 0x1F, 1, 0, 0, 0, 3], 5)
        ),
    );
    let picture = art(&[
        "###..", "#....", "#####", "....#", ".....", ".....", ".....", "...##",
    ]);
    assert!(
        folder
            .converts("a.h --array-size 5x8", &picture)
            .contains("--align end")
    );
    let cut = Glass::from_fn(5, 8, |x, y| x >= 3 && picture.is_lit(x - 3, y));
    assert_eq!(
        folder.converts("a.h --array-size 5x8 --align start", &cut),
        ""
    );
}

#[test]
fn a_row_may_be_one_wide_word() {
    let folder = Folder::new();
    folder.write("a.h", "uint16_t a_10x2[] = {0xC040, 0x0180};");
    folder.converts("a.h --order rows", &art(&["##.......#", ".......##."]));
    folder.write("a.h", "uint32_t a_18x1[] = {0x80004000};");
    folder.converts("a.h --order rows", &art(&["#................#"]));
}
