//! `save` and `load`: nothing is lost.

use std::fs;

use crate::common::{project, run_in, value};

/// Shows every variable of tests/data/values.lac, each over its own field.
const SHOW: &str = "vars; set; field; ans; g; field Q[i]/(2*i^2 + 1); root; field GF(7); residue + 5\n\
    field Q; n; ratio; huge; f; power; name; list; factors; blocks; reduced; truth; x";

/// The help text marks where the output of the script ends, and leaves `ans` alone.
fn shown_after(script: &str) -> String {
    let run = run_in(&project("tests/data"), &[], format!("{script}\n?quit\n{SHOW}").as_bytes());
    assert_eq!(run.status, 0, "{}", run.errors);
    run.out.split_once("quit:").unwrap().1.into()
}

#[test]
fn save_then_load_gives_back_every_kind_of_value() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("saved.lac").display().to_string();
    let before = shown_after(&format!("load \"values.lac\"; save \"{file}\""));
    assert_eq!(shown_after(&format!("load \"{file}\"")), before);
    // Names that the saved polynomials use as indeterminates may have values where they are loaded.
    assert_eq!(shown_after(&format!("y = 1; load \"{file}\"; clear y")), before);
}

#[test]
fn a_value_may_be_named_like_the_generator_of_its_field() {
    let script =
        "a = absolute((x + 1)^2 + y^2, 1)[1]; save \"s.lac\"; clear; load \"s.lac\"; field Q[i]/(i^2 + 1); a";
    assert_eq!(value(script), "x + i*y + 1");
}

#[test]
fn a_session_saved_in_format_1_still_opens() {
    assert_eq!(shown_after("load \"session-1.lac\""), shown_after("load \"values.lac\""));
}

#[cfg(unix)]
#[test]
fn a_failed_write_keeps_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    for statement in ["save \"old\"", "plot(f, file=\"old\")"] {
        fs::write(folder.path().join("old"), "kept").unwrap();
        // A limit on the size of files stands in for a full disk.
        let status = std::process::Command::new("sh")
            .args(["-c", "trap '' XFSZ; ulimit -f 1; exec \"$@\"", "sh", env!("CARGO_BIN_EXE_lacuna"), "-e"])
            .arg(format!("f = random(500, 1000); {statement}"))
            .current_dir(folder.path())
            .output()
            .unwrap()
            .status;
        assert_eq!(status.code(), Some(1));
        assert_eq!(fs::read_to_string(folder.path().join("old")).unwrap(), "kept");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

#[test]
fn a_cycle_of_loads_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("scripts")).unwrap();
    fs::write(folder.path().join("scripts/a.lac"), "load \"b.lac\"").unwrap();
    fs::write(folder.path().join("scripts/b.lac"), "load \"a.lac\"").unwrap();
    let run = run_in(folder.path(), &["scripts/a.lac"], b"");
    assert!(
        run.status == 1 && run.errors.contains("cycle") && run.errors.contains("b.lac:1:1"),
        "{}",
        run.errors
    );
}
