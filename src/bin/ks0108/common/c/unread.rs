//! Names for what the tool does not read, and what to do instead.

use super::lexer::{Kind, Token};

const PASTE_AS_C: &str = "put its numbers in a C array, such as `char a[] = {0x1F, 0x20};`";

/// Why an item of an array is not a number.
pub fn item(tokens: &[Token]) -> String {
    let has = |text| tokens.iter().any(|token| token.text == text);
    let is_name = |token: &Token| {
        token
            .text
            .starts_with(|c: char| c.is_alphabetic() || c == '_')
    };
    let is_call = |pair: &[Token]| is_name(&pair[0]) && pair[1].text == "(";
    let is_string = |token: &Token| token.kind == Kind::Quoted && token.text.starts_with('"');
    let construct = match tokens {
        _ if has("=") => "a designated initialiser is not read",
        _ if has("sizeof") => "sizeof is not read",
        _ if has(".") => "a fraction or a struct's field is not read",
        _ if tokens.iter().any(is_string) => "a string is not read",
        _ if tokens.windows(2).any(is_call) => "a function, or a macro with arguments, is not read",
        [name] if is_name(name) => "this file does not define it as one, and #include is not read",
        _ => "",
    };
    let words = Vec::from_iter(tokens.iter().take(8).map(|token| token.text));
    let (line, text) = (tokens[0].line, words.join(" "));
    let colon = if construct.is_empty() { "" } else { ": " };
    format!("line {line}: '{text:.60}' is not a number{colon}{construct}")
}

/// Why a text has no array of numbers, if it is of a kind that people mistake for one.
pub fn file(text: &str) -> Option<String> {
    let start = String::from_iter(text.chars().take(100_000)).to_lowercase();
    let has = |part| start.contains(part);
    let is_hex = |word: &str| word.bytes().all(|digit| digit.is_ascii_hexdigit());
    let first_line = start.lines().next().and_then(|line| line.split_once(':'));
    let is_unifont =
        first_line.is_some_and(|(code, rows)| is_hex(code) && rows.len() >= 32 && is_hex(rows));
    let is_basic = |line: &str| {
        let line = line.trim_start();
        line.starts_with("data ") || line.contains(" as byte") || line.contains("&h")
    };
    Some(match () {
        _ if is_unifont => "Unifont's .hex format is not read; give 'ks0108 font' Unifont's .bdf \
                            file, or its .otf with --pixels 16"
            .into(),
        _ if has("of byte") || has("of word") => format!("Pascal is not read; {PASTE_AS_C}"),
        _ if start.lines().any(is_basic) => format!("Basic is not read; {PASTE_AS_C}"),
        _ if has("u8g2_font") => {
            "u8g2's compressed fonts are not read; u8g2 has a BDF file for each of them".into()
        }
        _ if has("\"\\") => format!("bytes in a string are not read; {PASTE_AS_C}"),
        _ => return None,
    })
}

/// LVGL's arrays are C, but hold palettes, greys and compressed glyphs.
pub fn lvgl(text: &str) -> Option<&'static str> {
    let types = [
        "lv_font_t",
        "lv_img_dsc_t",
        "lv_image_dsc_t",
        "LV_ATTRIBUTE_",
    ];
    let advice = "LVGL's arrays are not read; convert the picture or the TrueType font that this \
                  one was made from";
    types
        .iter()
        .any(|name| text.contains(name))
        .then_some(advice)
}
