//! Reading C as a compiler does.

use fastrand::Rng;
use ks0108::sim::Glass;

use crate::support::{Folder, art, noise, pack, pbm, utf16};

const ORDERS: [&str; 3] = ["pages", "rows", "xbm"];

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
        folder.converts("a.h --order rows", &art(&[row]));
    }
    let text = "#ifdef ELSEWHERE\nchar a_8x1[] = {\n#if 0\n1,\n#endif\n3};\n#endif\n";
    folder.write("a.h", text);
    folder.converts("a.h", &art(&["##......"]));
    folder.write("a.h", format!("{text}char b_8x1[] = {{0x0}};"));
    assert!(
        !folder
            .converts("a.h", &art(&["........"]))
            .contains("holds")
    );
    folder.converts("a.h --array a_8x1", &art(&["##......"]));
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
        ("[0] = 1, [2] = 3}", "a designated initialiser is not read"),
        (
            "1, 2, MIX(1, 2)}",
            "'MIX ( 1 , 2 )' is not a number: a function, or a macro with",
        ),
        ("1, 2, sizeof(int)}", "sizeof is not read"),
        ("1, 2, 0.5}", "a fraction"),
        ("1, 2, LAST}", "this file does not define it"),
        ("1, 2, 3,\n#include \"more.h\"\n}", "has an #include"),
        ("{1}, {2, 3}}", "rows or structs of several lengths"),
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

#[test]
fn what_an_initialiser_leaves_out_is_zero() {
    let (folder, picture) = (
        Folder::new(),
        art(&["#...............", "................", "##......#......."]),
    );
    for array in [
        "char a[6] = {0x80, 0, 0, 0, 0xC0, 0x80}",
        "char a[3][2] = {{0x80}, {0}, {0xC0, 0x80}}",
        "char a[][2] = {{0x80}, {}, 0xC0, 0x80}",
        "enum {N = 2}; char a[][1][N] = {{{0x80}}, {0}, {0xC0, 0x80}}",
        "std::array<std::array<char, 2>, 3> a{{{0x80}, {{0}}, {0xC0, 0x80}}}",
        "auto a = std::to_array<char>({0x80, 0, 0, 0, 0xC0, 0x80})",
    ] {
        folder.write("a.h", format!("{array};"));
        assert_eq!(
            folder.converts("a.h --order rows --array-size 16x3", &picture),
            ""
        );
    }
    for array in ["char a[3] = {0xF0}", "std::array<char, 3> a = {{0xF0}}"] {
        folder.write("a.h", format!("{array};"));
        folder.converts(
            "a.h --order rows --array-size 4x3",
            &art(&["####", "....", "...."]),
        );
    }
    folder.write("a.h", "char a[][2] = {{1}, {2, 3, 4}};");
    folder.refuses("convert a.h", 1, "a row of 3 numbers, where 2 fit");
    folder.write("a.h", "char a[][4000000000] = {{1}};");
    folder.refuses("convert a.h", 1, "limit of 15000000 items");
}

#[test]
fn an_array_may_be_larger_than_its_picture_and_a_buffer_is_no_picture() {
    let (folder, picture) = (Folder::new(), art(&["####....", "##......"]));
    for array in ["a_8x2[99] = {0xF0, 0xC0}", "a_8x2[2][9] = {{0xF0}, {0xC0}}"] {
        folder.write("a.h", format!("char buffer[1024] = {{0}};\nchar {array};"));
        folder.converts("a.h --order rows", &picture);
    }
}

#[test]
fn a_macro_that_names_itself_is_no_number() {
    let folder = Folder::new();
    folder.write(
        "a.h",
        "#define A B + B\n#define B A + A\nchar a[] = {1, 2, A};",
    );
    folder.refuses("convert a.h", 1, "'A' is not a number");
}

#[test]
fn other_languages_and_formats_are_refused_by_name_with_a_way_out() {
    let folder = Folder::new();
    let unifont = format!("0041:{}\n", "42".repeat(16));
    for (text, message) in [
        (
            "const a : array[2] of byte = ($01, $02);",
            "Pascal is not read; put its numbers",
        ),
        (
            "const a as byte[2] = ($01, $02)",
            "Basic is not read; put its numbers",
        ),
        ("Logo:\nData &H01 , &H02", "Basic is not read"),
        (&unifont, "Unifont's .bdf"),
        (
            "uint8_t a_8x1[] = {1};\nconst lv_img_dsc_t b = {.data = a};",
            "LVGL's arrays are not read; convert",
        ),
        (
            "char a[] = \"\\x01\\x02\";",
            "bytes in a string are not read",
        ),
    ] {
        folder.write("a.h", text);
        folder.refuses("convert a.h", 1, message);
        folder.refuses("font a.h", 1, message);
    }
}

/// One of the ways to write `byte` in C.
fn spell(byte: u8, rng: &mut Rng) -> String {
    match rng.u8(..19) {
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
        13 => format!("_BV(7) * {} + {}", byte >> 7, byte & 127),
        14 => format!("static_cast<uint8_t>({})", u32::from(byte) + 256),
        15 => format!("(const uint8_t) ~{}", !byte),
        16 => format!("ONE > 2 ? 0 : byte({byte})"),
        17 => format!("{byte} + ONE_LESS_ONE * 2 + 1"),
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
        "constexpr std::array<uint8_t, SIZE> pic",
        "DECLARE(pic) =",
    ];
    let (width, height) = (picture.width(), picture.height());
    let mut text = format!("#pragma once\n#define ONE 1\n# define PIC_WIDTH {width:#x} // wide\n");
    text += "#define ONE_LESS_ONE ONE - 1\n";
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
            folder.converts(&arguments, &picture),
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
