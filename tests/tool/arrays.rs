//! Pictures as C arrays.

use fastrand::Rng;
use ks0108::sim::Glass;

use crate::support::{Folder, art, hex, noise, on_screen, pack, pbm, utf16};

const ORDERS: [&str; 3] = ["pages", "rows", "xbm"];

fn arrow() -> Glass {
    art(&["##........", ".####....#", "...#######"])
}

/// Asserts that `convert` finds exactly this picture, and gives its warnings.
#[track_caller]
fn converts(folder: &Folder, arguments: &str, picture: &Glass) -> String {
    let size = format!(": {}x{} pixels", picture.width(), picture.height());
    let command = format!("convert -o out.rs {arguments}");
    folder.prints(&command, &[&picture.to_string(), &size]).err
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
        assert_eq!(converts(&folder, &arguments, &arrow()), "");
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
        assert_eq!(converts(&folder, file, &picture).contains("--order"), warns);
    }
    // Ten bytes are too many for rows.
    let (size, bytes) = ("// 10x3", hex(&pack(&arrow(), "pages")));
    folder.write("a.h", format!("{size}\nchar a[] = {{{bytes}}};"));
    assert!(converts(&folder, "a.h", &arrow()).contains("read as pages"));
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
                converts(&folder, arguments, &picture).contains("--order"),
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
            assert_eq!(converts(&folder, "a.h", &picture), "");
        }
        folder.write(
            "a.h",
            format!("#define A_WIDTH 24\nchar a[] = {{{in_rows}}};"),
        );
        assert!(converts(&folder, "a.h", &picture).contains("not a picture 24 wide"));
    }
    let rows = binary(&arrow(), "B", "\n");
    folder.write("a.h", format!("#define A_WIDTH 10\nchar a[] = {{{rows}}};"));
    converts(&folder, "a.h", &arrow());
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
        converts(&folder, &format!("a.h --order pages {options}"), &picture);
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
    let warning = converts(&folder, "a.ino --order rows", &pictures[0]);
    assert!(warning.contains("pins, logo, logo_big, bar; logo is taken, and --array"));
    for (name, picture) in ["logo", "logo_big", "bar"].iter().zip(&pictures) {
        let arguments = format!("a.ino --order rows --array {name}");
        assert_eq!(converts(&folder, &arguments, picture), "");
    }
    assert!(folder.read("out.rs").contains("pub const BAR: "));
    folder.refuses("play a.ino --array foo", 1, "not among pins, logo, ");

    // As image2cpp writes them.
    let both =
        format!("// 'a', 32x4px\nchar a[] = {{{bar}}};\n// 'b', 64x2px\nchar b[] = {{{line}}};");
    folder.write("a.h", both);
    converts(&folder, "a.h --order rows --array a", &pictures[2]);
    converts(&folder, "a.h --order rows --array b", &pictures[3]);
    folder.write(
        "a.h",
        format!("#define LCD_WIDTH 128\n{}", folder.read("a.h")),
    );
    converts(&folder, "a.h --order rows --array a", &pictures[2]);
}

#[test]
fn conditions_are_obeyed_as_far_as_the_file_allows() {
    let folder = Folder::new();
    for (condition, holds) in [
        ("if ON", true),
        ("if OFF || UNKNOWN", false),
        ("ifdef OFF", true),
        ("ifndef ON", false),
        ("ifdef GONE", false),
        ("if defined(OFF) && !defined UNKNOWN", true),
        ("if ENABLED(OFF) && DISABLED(UNKNOWN)", true),
        (
            "if ON + 2 * 3 == 7 && \\\n ON < 2 && ON > 0 && 7 % 4 >= 3 && 9 / 2 <= 4",
            true,
        ),
        ("if ON != 1", false),
        ("if VERSION(1, 2)", false),
        ("if 0\n#if 1\n#else\n#endif\n#elif ON", true),
    ] {
        let macros = "#define ON 1\n#define OFF 0\n#define GONE\n#undef GONE";
        let bytes = format!("#{condition}\n0x0F\n#else\n0xF0\n#endif");
        folder.write("a.h", format!("{macros}\nchar a_8x1[] = {{\n{bytes}\n}};"));
        let row = if holds { "....####" } else { "####...." };
        converts(&folder, "a.h --order rows", &art(&[row]));
    }
    let text = "#ifdef ELSEWHERE\nchar a_8x1[] = {\n#if 0\n1,\n#endif\n3};\n#endif\n";
    folder.write("a.h", text);
    converts(&folder, "a.h", &art(&["##......"]));
    folder.write("a.h", format!("{text}char b_8x1[] = {{0x0}};"));
    assert!(!converts(&folder, "a.h", &art(&["........"])).contains("holds"));
    converts(&folder, "a.h --array a_8x1", &art(&["##......"]));
}

#[test]
fn a_broken_array_is_refused_with_its_cause() {
    let folder = Folder::new();
    let deep = format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000));
    for (items, message) in [
        ("1, 2,\n0xZZ}", "line 4: '0xZZ' is not a number"),
        ("1, 2 3, 4}", "line 3: '2 3' is not a number"),
        ("1, 2, 08}", "'08' is not"),
        ("1, 2, 1 / 0}", "'1 / 0' is not"),
        ("1, 2, 99999999999999999999}", "is not a number"),
        (&format!("1, 2, {deep}}}"), "is not a number"),
        ("1, 2, 0x100}", "holds 0x100, which is more than a byte"),
        ("1, 2, 3", "cut short"),
        ("1, 2}", "2 bytes, which is not a picture of 8x3"),
    ] {
        let size = "#define a_width 8\n#define a_height 3";
        folder.write("a.h", format!("{size}\nchar a[] = {{{items}"));
        folder.refuses("convert a.h", 1, message);
    }
}

#[test]
fn the_number_of_arrays_and_of_their_items_is_limited() {
    let folder = Folder::new();
    folder.write("a.h", "char a[] = {1};".repeat(10_001));
    folder.refuses("convert a.h", 1, "limit of 10000 arrays");
    folder.write(
        "a.h",
        format!("char a[] = {{{}}};", "1,".repeat(15_000_001)),
    );
    folder.refuses("convert a.h", 1, "limit of 15000000 items");
}

/// One of the ways to write `byte` in C.
fn spell(byte: u8, rng: &mut Rng) -> String {
    match rng.u8(..14) {
        0 => format!("{byte:#x}"),
        1 => format!("0X{byte:02X}u"),
        2 => format!("{byte}"),
        3 => format!("0{byte:o}UL"),
        4 => format!("B{byte:b}"),
        5 => format!("0b{:04b}'{:04b}", byte >> 4, byte & 15),
        6 => format!("(unsigned char) {byte}"),
        7 => format!("{}", byte as i8),
        8 => format!("~{} & 0xFF", !byte),
        9 => format!("({} << 4 | {})", byte >> 4, byte & 15),
        10 => format!("{} - ONE - (4 >> 1 ^ 3)", u32::from(byte) + 2),
        11 => format!("'\\x{byte:x}'"),
        12 => format!("'\\{byte:o}'"),
        _ => format!("'{}'", byte.escape_ascii()),
    }
}

fn random_header(picture: &Glass, order: &str, rng: &mut Rng) -> String {
    let gaps = [
        "",
        " ",
        "\t",
        "\n",
        " \\\n",
        "/* }, 1\n*/",
        "// it's { 2,\n",
        "\n#if 0\n3,\n#endif\n",
    ];
    let declarations = [
        "const unsigned char pic[] PROGMEM =",
        "static const uint8_t U8X8_PROGMEM pic [WIDTH * 2]\n=",
        "const uint8_t __attribute__ ((progmem)) pic[] =",
        "constexpr std::array<uint8_t, 99> pic =",
        "DECLARE(pic) =",
    ];
    let (width, height) = (picture.width(), picture.height());
    let mut text = format!("#pragma once\n#define ONE 1\n# define PIC_WIDTH {width:#x} // wide\n");
    text += &format!(
        "const int pic_height = {height};\n{} {{",
        rng.choice(declarations).unwrap()
    );
    for byte in pack(picture, order) {
        let [before, after] = [(); 2].map(|()| rng.choice(gaps).unwrap());
        text += &format!("{before}{}{after},", spell(byte, rng));
    }
    text.truncate(text.len() - rng.usize(..2));
    text + "};\n"
}

#[test]
fn any_picture_comes_through_any_spelling_of_its_array() {
    let (folder, mut rng) = (Folder::new(), Rng::with_seed(1));
    for seed in 0..90 {
        let picture = noise(rng.usize(1..40), rng.usize(1..30), seed);
        let order = ORDERS[seed as usize % 3];
        let text = random_header(&picture, order, &mut rng);
        match rng.u8(..3) {
            0 => folder.write("a.h", utf16(&text)),
            1 => folder.write("a.h", text.replace('\n', "\r\n")),
            _ => folder.write("a.h", text),
        }
        let arguments = format!("a.h --array pic --order {order}");
        assert_eq!(
            converts(&folder, &arguments, &picture),
            "",
            "{}",
            pbm(&picture)
        );
    }
}

#[test]
fn a_damaged_header_is_read_or_refused_but_never_crashes_the_tool() {
    let (folder, mut rng) = (Folder::new(), Rng::with_seed(2));
    for seed in 0..100 {
        let text = random_header(&noise(9, 3, seed), "rows", &mut rng);
        folder.survives_damage("convert", &text, &mut rng);
    }
}
