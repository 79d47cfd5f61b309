//! The compiler's messages for the commonest mistakes.
//!
//! Each file in `cases` is a program that must not compile. Its errors must hold the text of each
//! line that begins `// says: `, and that of none that begins `// never: `. Whole messages are not
//! compared, because their layout changes with the compiler.

use std::fs;
use std::path::Path;
use std::process::Command;

/// A path through one of these could not be copied from the compiler's advice.
const PRIVATE_MODULES: [&str; 5] = [
    "ks0108::frame::",
    "ks0108::display::bounds::",
    "ks0108::bus::data::",
    "ks0108::bus::pins::",
    "ks0108::bus::sealed::",
];

#[test]
fn each_common_mistake_gets_its_advice() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let user = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mistakes");
    fs::create_dir_all(user.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[dependencies]\n\
         embedded-graphics = '0.8'\nembedded-hal = '1'\nks0108 = {{ path = {root:?} }}\n"
    );
    fs::write(user.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), user.join("Cargo.lock")).unwrap();

    let cases = fs::read_dir(root.join("tests/mistakes/cases")).unwrap();
    let cases: Vec<_> = cases.map(|entry| entry.unwrap().path()).collect();
    assert!(!cases.is_empty());
    for case in cases {
        let source = fs::read_to_string(&case).unwrap();
        let lines_after = |prefix| source.lines().filter_map(move |l| l.strip_prefix(prefix));
        let code = source.lines().filter(|line| !line.starts_with("//"));
        let program = code.fold(include_str!("prelude.rs").to_owned(), |all, line| {
            all + line + "\n"
        });
        fs::write(user.join("src/lib.rs"), program).unwrap();
        let output = Command::new(env!("CARGO"))
            .args(["check", "--quiet", "--offline", "--color=never"])
            .args(["--target-dir", "target"])
            .current_dir(&user)
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success(), "{case:?} compiles");
        assert!(lines_after("// says: ").count() > 0, "{case:?}");
        for wanted in lines_after("// says: ") {
            assert!(errors.contains(wanted), "no {wanted:?} in\n{errors}");
        }
        for unwanted in lines_after("// never: ").chain(PRIVATE_MODULES) {
            assert!(!errors.contains(unwanted), "{unwanted:?} in\n{errors}");
        }
    }
}
