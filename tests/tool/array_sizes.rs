//! Finding the size of a picture in a C array.

use ks0108::sim::Glass;

use crate::support::{Folder, art, drawing, hex, noise, on_screen, pack};

fn arrow() -> Glass {
    art(&["##........", ".####....#", "...#######"])
}

fn binary(picture: &Glass, prefix: &str, between_rows: &str) -> String {
    let bytes = pack(picture, "rows");
    let row = |row: &[u8]| String::from_iter(row.iter().map(|byte| format!("{prefix}{byte:08b},")));
    Vec::from_iter(bytes.chunks(picture.width().div_ceil(8)).map(row)).join(between_rows)
}

#[test]
fn each_order_is_exact_with_its_flag() {
    let folder = Folder::new();
    for (order, bytes) in [
        ("pages", "1, 3, 2, 6, 6, 4, 4, 4, 4, 6"),
        ("rows", "0xC0, 0x00, 0x78, 0x40, 0x1F, 0xC0"),
        ("xbm", "0x03, 0x00, 0x1E, 0x02, 0xF8, 0x03"),
    ] {
        let size = "#define ARROW_WIDTH 10\n#define ARROW_HEIGHT 3";
        folder.write("a.h", format!("{size}\nuint8_t arrow[] = {{{bytes}}};"));
        let arguments = format!("a.h --order {order}");
        assert_eq!(folder.converts(&arguments, &arrow()), "");
        folder.shows(&format!("play {arguments}"), &on_screen(&arrow()));
    }
    folder.refuses(
        "play a.h --order pages",
        1,
        "6 bytes, which is not a picture of 10x3",
    );
}

#[test]
fn with_no_order_an_array_is_read_as_xbm_with_a_warning_unless_it_plainly_is_one() {
    let (folder, picture) = (Folder::new(), noise(16, 8, 1));
    let bytes = hex(&pack(&picture, "xbm"));
    let size = "#define a_width 16\n#define a_height 8";
    for (file, name, warns) in [
        ("a.h", "a", true),
        ("a.h", "a_bits", false),
        ("a.xbm", "a", false),
    ] {
        folder.write(file, format!("{size}\nchar {name}[] = {{{bytes}}};"));
        assert_eq!(folder.converts(file, &picture).contains("--order"), warns);
    }
    // Ten bytes are too many for rows.
    let (size, bytes) = ("// 10x3", hex(&pack(&arrow(), "pages")));
    folder.write("a.h", format!("{size}\nchar a[] = {{{bytes}}};"));
    assert!(folder.converts("a.h", &arrow()).contains("--order pages"));
}

#[test]
fn a_size_that_leads_the_array_needs_no_flag() {
    let (folder, picture) = (Folder::new(), noise(24, 16, 2));
    for (declaration, size, order, warns) in [
        ("GLCDBMAPDECL(icon)", "24, // width\n16", "pages", false),
        ("GLCDXBMAPDECL(icon)", "24, 16", "xbm", false),
        ("BMP_DECLARE(icon)", "24, 16", "pages", true),
        (
            "const char icon []",
            "0x18, 0x00, 0x10, 0x00",
            "pages",
            true,
        ),
        (
            "const char icon []",
            "0x00, 0x18, 0x00, 0x10",
            "pages",
            true,
        ),
    ] {
        let bytes = hex(&pack(&picture, order));
        folder.write("a.h", format!("{declaration} = {{ {size}, {bytes} }};"));
        for arguments in ["a.h", "a.h --array icon --array-size 24x16"] {
            assert_eq!(
                folder.converts(arguments, &picture).contains("--order"),
                warns
            );
        }
    }
}

#[test]
fn binary_literals_read_as_they_look() {
    let (folder, picture) = (Folder::new(), noise(16, 5, 3));
    for prefix in ["B", "0b"] {
        let (in_rows, in_one_line) = (binary(&picture, prefix, "\n"), binary(&picture, prefix, ""));
        for text in [
            format!("#define BOOT_BMPWIDTH 16\nchar boot[] = {{{in_one_line}}};"),
            format!("char boot[] = {{\n{in_rows}\n}};\nchar boot_rle[3] = {{1, 2, 3}};"),
            in_rows.clone(),
        ] {
            folder.write("a.h", text);
            assert_eq!(folder.converts("a.h", &picture), "");
        }
        folder.write(
            "a.h",
            format!("#define A_WIDTH 24\nchar a[] = {{{in_rows}}};"),
        );
        assert!(
            folder
                .converts("a.h", &picture)
                .contains("not a picture 24 wide")
        );
    }
    let rows = binary(&arrow(), "B", "\n");
    folder.write("a.h", format!("#define A_WIDTH 10\nchar a[] = {{{rows}}};"));
    folder.converts("a.h", &arrow());
}

#[test]
fn an_array_with_no_size_is_the_screen_or_needs_the_flag() {
    let folder = Folder::new();
    let write = |picture: &Glass| {
        folder.write(
            "a.h",
            format!("char a[] = {{{}}};", hex(&pack(picture, "pages"))),
        );
    };
    for (width, height, options) in [
        (128, 64, ""),
        (128, 64, "--panel erm19264"),
        (192, 64, "--panel erm19264"),
        (128, 32, "--panel 128x32"),
        (20, 12, "--array-size 20x12"),
    ] {
        let picture = noise(width, height, 4);
        write(&picture);
        folder.converts(&format!("a.h --order pages {options}"), &picture);
    }
    folder.refuses("convert a.h", 1, "of 40 bytes; add --array-size WxH");
    folder.refuses("convert a.h --array-size 9x9", 1, "not a picture of 9x9");
    folder.refuses(
        "convert a.h --array-size 4000000000x4000000000",
        1,
        "not a picture",
    );

    write(&noise(128, 64, 5));
    folder.succeed("play a.h --order pages --vcd a.vcd");
    folder.succeed("replay a.vcd --expect a.h --order pages");
}

#[test]
fn each_array_of_a_sketch_gets_its_own_size() {
    let folder = Folder::new();
    let pictures = [
        noise(16, 8, 6),
        noise(8, 16, 7),
        noise(32, 4, 8),
        noise(64, 2, 9),
    ];
    let [logo, logo_big, bar, line] = pictures.each_ref().map(|p| hex(&pack(p, "rows")));
    let sketch = format!(
        "#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 1\nconst int pins[] = {{2, 3, 5}};
         #define LOGO_BIG_W 8\n#define LOGO_BIG_H (2 * LOGO_BIG_W)
         const int logoWidth = 16, logoHeight = 8;
         const uint8_t PROGMEM logo[] = {{{logo}}};
         static const uint8_t __attribute__((section(\".{{\"))) logo_big[2][8] = {{{{{logo_big}}}}};
         const char *names[] = {{\"a\", \"}}\"}};
         void setup() {{
             #define BAR_WIDTH 32
             #define BAR_HEIGHT 4
             uint8_t bar[] {{{bar}}};
         }}"
    );
    folder.write("a.ino", sketch);
    let warning = folder.converts("a.ino --order rows", &pictures[0]);
    assert!(warning.contains("pins, logo, logo_big, bar; logo is taken, and --array"));
    for (name, picture) in ["logo", "logo_big", "bar"].iter().zip(&pictures) {
        let arguments = format!("a.ino --order rows --array {name}");
        assert_eq!(folder.converts(&arguments, picture), "");
    }
    assert!(folder.read("out.rs").contains("pub const BAR: "));
    folder.refuses("play a.ino --array foo", 1, "not among pins, logo, ");

    // As image2cpp writes them.
    let both =
        format!("// 'a', 32x4px\nchar a[] = {{{bar}}};\n// 'b', 64x2px\nchar b[] = {{{line}}};");
    folder.write("a.h", both);
    folder.converts("a.h --order rows --array a", &pictures[2]);
    folder.converts("a.h --order rows --array b", &pictures[3]);
    folder.write(
        "a.h",
        format!("#define LCD_WIDTH 128\n{}", folder.read("a.h")),
    );
    folder.converts("a.h --order rows --array a", &pictures[2]);
}

#[test]
fn what_stands_nearest_to_an_array_gives_its_size() {
    let (folder, picture) = (Folder::new(), drawing(64, 64, 0));
    let (screen, bytes) = (
        "#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 32",
        pack(&picture, "rows"),
    );
    let rows = Vec::from_iter(bytes.chunks(8).map(|row| format!("{{{}}}", hex(row)))).join(",");
    let (bytes, own) = (hex(&bytes), "#define PIC_WIDTH 64\n#define PIC_HEIGHT 64");
    for text in [
        format!("{screen}\n// 'a', 64x64px\nchar a[] = {{{bytes}}};"),
        format!("{screen}\nchar a_64x64[] = {{{bytes}}};"),
        format!("{screen}\nchar a[64][8] = {{{rows}}};"),
        format!("{own}\n{screen}\nchar a[PIC_WIDTH * PIC_HEIGHT / 8] = {{{bytes}}};"),
        format!("// For a 128x32 screen.\n{own}\nchar a[] = {{{bytes}}};"),
    ] {
        folder.write("a.h", &text);
        assert!(
            !folder
                .converts("a.h --order rows", &picture)
                .contains("warning"),
            "{text}"
        );
    }

    folder.write("a.h", format!("{screen}\nchar a[] = {{{bytes}}};"));
    let warning = folder.succeed("convert a.h --order rows").err;
    assert!(
        warning.contains("Or add --order rows --array-size 64x64"),
        "{warning}"
    );
}

#[test]
fn a_picture_in_greys_or_colours_is_refused() {
    let folder = Folder::new();
    for (kind, number) in [("uint16_t", "0xF800,"), ("uint8_t", "0xF8, 0,")] {
        folder.write("a.h", format!("{kind} a[] = {{{}}};", number.repeat(256)));
        folder.refuses("convert a.h --array-size 16x16", 1, "colours are not read");
    }
}
