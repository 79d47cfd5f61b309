//! The examples' command lines. Most share their code with the tool, which `tests/tool` covers.

use std::path::Path;
use std::process::Command;

#[track_caller]
fn output(command: &str) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("examples");
    std::fs::create_dir_all(&folder).unwrap();
    let mut words = command.split(' ');
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--features", "sim", "--manifest-path"])
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"))
        .args(["--example", words.next().unwrap(), "--"])
        .args(words)
        .current_dir(folder)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command}: {errors}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_tools_commands_also_run_as_examples() {
    for (command, part) in [
        ("demo --vcd demo.vcd", "saved demo.png"),
        ("replay --expect demo.png demo.vcd", "no violations"),
        ("play --buffer banded demo.png", "demo.png: "),
        ("play --help", "usage: play "),
        ("console", "0 lines"),
        (
            "character --module wh0802a --bus 4 --glyphs 21°C",
            "│21°C    │",
        ),
    ] {
        let out = output(command);
        assert!(out.contains(part), "{command}: {out}");
    }
}

#[test]
fn the_docs_hold_the_current_table_of_costs() {
    let table = output("costs");
    assert!(
        include_str!("../../docs/performance.md").contains(&table),
        "docs/performance.md should hold:\n{table}"
    );
}

#[test]
fn the_recipes_page_holds_each_recipe_and_its_current_picture() {
    let read = |path: String| std::fs::read(path).unwrap();
    output("recipes .");
    for name in ["list", "dialog", "number", "icon", "chart", "marquee"] {
        let source = String::from_utf8(read(format!("examples/recipes/{name}.rs"))).unwrap();
        assert!(
            include_str!("../../docs/recipes.md").contains(&source),
            "{name}.rs differs"
        );
        let [fresh, kept] = [
            concat!(env!("CARGO_TARGET_TMPDIR"), "/examples"),
            "docs/images",
        ]
        .map(|folder| image::open(format!("{folder}/recipe-{name}.png")).unwrap());
        assert!(
            fresh == kept,
            "run: cargo run --example recipes -- docs/images"
        );
    }
}
