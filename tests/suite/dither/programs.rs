//! The `greys` and `menu` examples, run as a user would.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

const CARGO_RUN: [&str; 5] = ["run", "--quiet", "--features", "sim", "--example"];

fn run(example: &str, args: &[&str], input: &str) -> Output {
    let mut child = Command::new(env!("CARGO"))
        .args(CARGO_RUN)
        .args([example, "--"])
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    child.wait_with_output().unwrap()
}

#[track_caller]
fn printed(example: &str, args: &[&str], input: &str) -> String {
    let output = run(example, args, input);
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn scratch_file(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_file(&path);
    path
}

fn saved_greys(frames: &str) -> image::RgbImage {
    let path = scratch_file("greys.png");
    printed(
        "greys",
        &["--frames", frames, "--png", path.to_str().unwrap()],
        "",
    );
    image::open(path).unwrap().into_rgb8()
}

#[test]
fn greys_saves_evenly_spaced_shades_and_the_manuals_picture() {
    for (frames, greens) in [
        ("3", &[44, 93, 142, 192][..]),
        ("4", &[44, 81, 118, 155, 192]),
    ] {
        let png = saved_greys(frames);
        // Along the row of patches, at the middle of each dot.
        let mut shades: Vec<u8> = (2..62).map(|x| png[(5 * x + 3, 5 * 20 + 3)][1]).collect();
        shades.dedup();
        assert_eq!(shades, greens);
    }
    for (frames, name) in [("1", "dithered"), ("4", "greys")] {
        let manuals = image::open(format!("docs/images/{name}.png")).unwrap();
        assert!(
            saved_greys(frames) == manuals.into_rgb8(),
            "{name}.png is out of date"
        );
    }
}

#[test]
fn mistakes_get_a_message_and_an_exit_code() {
    for (example, args, code, message) in [
        ("greys", ["--frames", "2"], 2, "1, 3 or 4"),
        ("greys", ["--png", "no/such.png"], 1, "no/such.png"),
        ("menu", ["--png", "no/such.png"], 1, "no/such.png"),
        ("menu", ["w", "s"], 2, "usage: menu"),
    ] {
        let output = run(example, &args, "");
        assert_eq!(output.status.code(), Some(code));
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(message),
            "{output:?}"
        );
    }
}

#[test]
fn without_a_terminal_the_menu_takes_keys_from_its_argument_or_its_input() {
    let png = scratch_file("menu.png");
    let from_argument = printed("menu", &["--png", png.to_str().unwrap(), "wsddqs"], "");
    assert!(from_argument.starts_with("w: 0 writes (0 to the busiest chip), 0.000 ms"));
    assert_eq!(from_argument.matches(" of bus time\n").count(), 4);
    assert_eq!(printed("menu", &[], "ws\r\ndd\nq\ns"), from_argument);
    assert_eq!(image::image_dimensions(png).unwrap(), (700, 380));
}

#[test]
fn the_menus_dialog_covers_it_and_resets_it_only_on_yes() {
    let glass_after = |keys| {
        let out = printed("menu", &[keys], "");
        out[out.find('┌').unwrap()..].to_owned()
    };
    let (fresh, changed) = (glass_after(""), glass_after("sdd"));
    assert!(![&fresh, &changed].contains(&&glass_after("sddr")));
    assert_eq!(glass_after("sddra"), changed);
    assert_eq!(glass_after("sddrd"), fresh);
}

/// util-linux's `script` provides the terminal.
#[cfg(target_os = "linux")]
mod live {
    use std::io::{BufRead, BufReader, Read};

    use super::*;

    /// Runs the menu in a terminal of `size`, calls `end` with its keyboard and process id once it
    /// is up, and checks that the terminal is restored. Returns what it showed, and then printed.
    fn session(size: &str, end: impl FnOnce(&mut dyn Write, &str)) -> (String, String) {
        let menu = format!(r#"echo $$; exec "$CARGO" {} menu"#, CARGO_RUN.join(" "));
        let shell = format!("stty {size}; stty -g; sh -c '{menu}' && stty -g");
        let mut child = Command::new("timeout")
            .args(["600", "script", "-qec", &shell, "/dev/null"])
            .envs([("CARGO", env!("CARGO")), ("SHELL", "/bin/sh")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut keyboard = child.stdin.take().unwrap();
        let mut screen = BufReader::new(child.stdout.take().unwrap());
        let mut line = || screen.by_ref().lines().next().unwrap().unwrap();
        let (modes, pid) = (line(), line());
        // The last byte of the corner of the first picture.
        let mut shown = Vec::new();
        while !shown.ends_with("┘".as_bytes()) {
            assert_ne!(screen.read_until(0x98, &mut shown).unwrap(), 0);
        }
        end(&mut keyboard, &pid);
        screen.read_to_end(&mut shown).unwrap();
        assert!(child.wait().unwrap().success());

        let shown = String::from_utf8(shown).unwrap().replace('\r', "");
        let cursor_on_and_main_screen = "\x1b[?25h\x1b[?1049l";
        let (live, after) = shown.split_once(cursor_on_and_main_screen).unwrap();
        let printed = after
            .strip_suffix(&format!("{modes}\n"))
            .expect("other modes");
        (live.to_owned(), printed.to_owned())
    }

    #[test]
    fn arrows_do_what_letters_do_and_each_way_out_restores_the_terminal() {
        let expected = printed("menu", &["sswddda"], "");
        let arrows = "\x1b[B\x1b[B\x1b[A\x1b[C\x1b[C\x1b[C\x1b[D";
        let (large, small) = ("cols 130 rows 36", "cols 80 rows 24");
        for (size, quit) in [(large, "q"), (small, "\x03"), ("cols 0 rows 0", "\x1b")] {
            let (live, after) = session(size, |keyboard, _| {
                keyboard
                    .write_all(format!("{arrows}{quit}").as_bytes())
                    .unwrap();
            });
            assert!(
                after.starts_with('┌') && expected.ends_with(&after),
                "{after}"
            );
            assert_eq!(live.matches(" of bus time").count(), 7);
            // The selected row, in half blocks where they fit and in braille elsewhere.
            assert!(live.contains(if size == large {
                "████"
            } else {
                "⣿⣿⣿⣿"
            }));
        }

        let (_, after) = session(small, |_, pid| {
            let kill = Command::new("sh")
                .args(["-c", &format!("kill {pid}")])
                .status();
            assert!(kill.unwrap().success());
        });
        assert_eq!(after, printed("menu", &[""], ""));
    }
}
