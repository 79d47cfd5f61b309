//! `--panel` with a size.

use ks0108::sim::Glass;

use crate::support::{Folder, noise, pbm};

#[test]
fn a_picture_is_played_and_replayed_on_a_glass_of_any_size() {
    let folder = Folder::new();
    for (width, height, panel) in [
        (128, 32, "--panel 128x32"),
        (128, 32, "--panel 128x32 --select 0x,x0"),
        (122, 20, "--panel cfag12864b --panel 122x20"),
        (60, 64, "--panel 60x64"),
        (192, 32, "--panel 192x32"),
        (240, 48, "--panel 240x48"),
        (128, 128, "--panel 128x128"),
    ] {
        let picture = noise(width, height, 1);
        folder.write("a.pbm", pbm(&picture));
        for buffer in ["tracked", "diffed", "banded"] {
            let play = format!("play {panel} --buffer {buffer} --vcd a.vcd a.pbm");
            assert_eq!(folder.shows(&play, &picture).err, "");
        }
        folder.shows(&format!("replay {panel} --expect a.pbm a.vcd"), &picture);
    }
    folder.refuses(
        "play --panel 192x32 --select 0,1 a.pbm",
        1,
        "the 3 chips of 192x32",
    );
}

#[test]
fn a_size_does_not_change_the_select_table() {
    let (folder, picture) = (Folder::new(), noise(128, 32, 2));
    folder.write("a.pbm", pbm(&picture));
    folder.succeed("play --select 0x,x0 --panel 128x32 --vcd a.vcd a.pbm");
    folder.succeed("replay --panel cfag12864b --panel 128x32 --expect a.pbm a.vcd");
    folder.refuses(
        "replay --panel 128x32 --expect a.pbm a.vcd",
        1,
        "not the expected",
    );
}

#[test]
fn a_picture_is_fitted_to_the_height() {
    let folder = Folder::new();
    folder.write("a.pbm", pbm(&Glass::from_fn(64, 64, |_, _| true)));
    folder.prints("convert --fit --panel 128x32 a.pbm", &["Size::new(32, 32)"]);
    let warning = folder.succeed("convert --panel 128x32 a.pbm").err;
    assert!(warning.contains("larger than the 128x32 screen"));
    let centred = Glass::from_fn(128, 32, |x, _| (48..80).contains(&x));
    folder.shows("play --fit --panel 128x32 a.pbm", &centred);
}

#[test]
fn the_console_shows_its_newest_lines_on_a_short_glass() {
    let folder = Folder::new();
    let glass = |text: &str| {
        let out = folder
            .run_with_input("console --panel 128x32", text.as_bytes())
            .out;
        Vec::from_iter(
            out.lines()
                .filter(|line| line.starts_with('│'))
                .map(String::from),
        )
    };
    let lines = Vec::from_iter((1..=11).map(|number| format!("line {number}")));
    for count in [5, 8, 11] {
        let newest = glass(&lines[count - 4..count].join("\n"));
        assert!(newest.len() == 16 && newest[13].contains(['█', '▀', '▄']));
        assert_eq!(glass(&lines[..count].join("\n")), newest);
    }
}
