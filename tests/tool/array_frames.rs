//! Animations and sprites as C arrays. The same frames as a GIF are the oracle.

use ks0108::sim::Glass;

use crate::support::{Folder, drawing, gif, hex, pack};

fn frames(count: usize) -> Vec<Glass> {
    (0..count).map(|seed| drawing(32, 32, seed)).collect()
}

fn packed(frames: &[Glass], order: &str) -> Vec<String> {
    frames
        .iter()
        .map(|frame| hex(&pack(frame, order)))
        .collect()
}

/// The source that `convert` writes, without its comments. There must be no warning.
#[track_caller]
fn code(folder: &Folder, arguments: &str) -> String {
    let run = folder.succeed(&format!("convert --name a {arguments}"));
    assert!(!run.err.contains("warning"), "{arguments}: {}", run.err);
    run.out
        .lines()
        .filter(|line| !line.contains("//"))
        .collect()
}

fn as_gif(folder: &Folder, frames: &[Glass]) -> String {
    folder.write("a.gif", gif(frames));
    code(folder, "a.gif")
}

#[test]
fn each_row_of_an_array_may_be_a_frame_even_if_all_would_fill_the_screen() {
    let folder = Folder::new();
    for frames in [frames(5), frames(8)] {
        let rows = packed(&frames, "rows").join("},\n{");
        let sizes = "#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 64\n#define FRAME_DELAY (42)
                     #define FRAME_WIDTH (32)\n#define FRAME_HEIGHT (32)";
        folder.write(
            "a.h",
            format!("{sizes}\nconst byte walk[][128] = {{{{{rows}}}}};"),
        );
        for arguments in ["a.h", "a.h --order rows", "a.h --array-size 32x32"] {
            assert_eq!(code(&folder, arguments), as_gif(&folder, &frames));
        }
        folder.prints("convert a.h", &["// For 42 ms."]);
        folder.prints("play a.h", &["a.h, frame 5: "]);
    }
}

#[test]
fn a_flat_array_is_cut_into_frames_only_if_its_name_or_a_flag_says_so() {
    let (folder, frames) = (Folder::new(), frames(3));
    let (bytes, expected) = (packed(&frames, "rows").join(","), as_gif(&folder, &frames));
    folder.write(
        "a.h",
        format!("// 32x32\nchar walk_frames[] = {{{bytes}}};"),
    );
    assert_eq!(code(&folder, "a.h"), expected);
    folder.write("a.h", format!("char walk[] = {{{bytes}}};"));
    folder.refuses("convert a.h --array-size 32x32", 1, "add --frames 3");
    assert_eq!(code(&folder, "a.h --array-size 32x32 --frames 3"), expected);
    folder.refuses(
        "convert a.h --array-size 32x32 --frames 2",
        1,
        "not a picture",
    );
}

#[test]
fn an_arduboy_sprite_has_its_size_before_its_frames() {
    let (folder, frames) = (Folder::new(), frames(3));
    folder.write(
        "a.h",
        format!(
            "char kid[] = {{32, 32, {}}};",
            packed(&frames, "pages").join(",")
        ),
    );
    assert_eq!(code(&folder, "a.h"), as_gif(&folder, &frames));
}

#[test]
fn an_arduboy_sprite_may_have_its_mask_between_its_bytes() {
    let (folder, frames) = (Folder::new(), frames(2));
    let widen =
        |frame: &Glass| Glass::from_fn(32, 32, |x, y| frame.is_lit(x, y) || frame.is_lit(x + 1, y));
    let masks = Vec::from_iter(frames.iter().map(widen));
    let pairs = |(frame, mask)| pack(frame, "pages").into_iter().zip(pack(mask, "pages"));
    let bytes = frames
        .iter()
        .zip(&masks)
        .flat_map(pairs)
        .flat_map(<[u8; 2]>::from);
    let bytes = hex(&Vec::from_iter(bytes));
    let expected = as_gif(&folder, &frames) + &as_gif(&folder, &masks).replace(" A:", " A_MASK:");
    for name in ["kid_plus_mask", "kid"] {
        folder.write("a.h", format!("char {name}[] = {{32, 32, {bytes}}};"));
        assert_eq!(code(&folder, "a.h --mask"), expected);
    }
}

#[test]
fn a_dotted_line_is_no_sprite_with_a_mask() {
    let (folder, line) = (
        Folder::new(),
        Glass::from_fn(8, 64, |x, y| x == 6 && y % 2 == 1),
    );
    folder.write(
        "a.h",
        format!(
            "char bar_8x64[] = {{{}}}; // For drawXBM.",
            hex(&pack(&line, "xbm"))
        ),
    );
    folder.converts("a.h", &line);
}
