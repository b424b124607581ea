//! `save` and `load`: nothing is lost.

use std::fs;
use std::path::Path;
use std::process::Command;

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
fn functions_and_data_are_kept_in_format_2() {
    let show = |script: &str| {
        let run = run_in(
            &project("tests/data"),
            &[],
            format!("{script}\nvars; T(5); Twice(3); truth; range; answers; part; root; rem").as_bytes(),
        );
        assert_eq!(run.status, 0, "{}", run.errors);
        run.out
            .lines()
            .filter(|line| !line.starts_with("Saved") && *line != "field Q")
            .collect::<Vec<_>>()
            .join("\n")
    };
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("saved.lac").display().to_string();
    let before = show(&format!("load \"functions.lac\"; save \"{file}\""));
    assert_eq!(show(&format!("load \"{file}\"")), before);
    assert_eq!(show("load \"session-2.lac\""), before);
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
        let status = Command::new("sh")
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

fn read(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap()
}

#[test]
fn a_script_keeps_every_file_that_lacuna_did_not_write() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, errors) =
        (folder.path(), |script: &str| run_in(folder.path(), &[], script.as_bytes()).errors);
    fs::write(folder.join("mine.txt"), "f = x + 1 # by hand").unwrap();
    assert!(errors("load \"mine.txt\"; save \"mine.txt\"").contains("kept as mine.txt.~1~"));
    assert_eq!(errors("load \"mine.txt\"; g = f; save \"mine.txt\""), "");

    // A saved session that was edited is the user's, and a picture does not replace a session.
    let edited = read(folder, "mine.txt").replace("'x", "'y");
    fs::write(folder.join("mine.txt"), &edited).unwrap();
    assert!(errors("save \"mine.txt\"").contains("mine.txt.~2~"));
    assert!(errors("plot(x + y + 1, file=\"mine.txt\")").contains("mine.txt.~3~"));
    assert_eq!(errors("plot(x + y + 2, file=\"mine.txt\")"), "");
    assert_eq!(
        [read(folder, "mine.txt.~1~"), read(folder, "mine.txt.~2~")],
        ["f = x + 1 # by hand".into(), edited]
    );
    assert_eq!(fs::read_dir(folder).unwrap().count(), 4);
}

#[cfg(unix)]
#[test]
fn a_write_goes_through_links_and_streams() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (folder, at) = (folder.path(), |name: &str| folder.path().join(name));
    let sh = |line: &str| {
        Command::new("sh")
            .args(["-c", line, env!("CARGO_BIN_EXE_lacuna")])
            .current_dir(folder)
            .output()
            .unwrap()
    };

    fs::write(at("log"), "old\n").unwrap();
    sh("\"$0\" -e 'save \"/dev/stdout\"; 2+2' >> log; \"$0\" -e 'save \"/dev/fd/3\"' 3>> log");
    let log = read(folder, "log");
    assert!(log.starts_with("old\n# A Lacuna") && log.contains("\n4\n# A Lacuna"), "{log}");

    symlink("target", at("dangling")).unwrap();
    sh("\"$0\" -e 'f = 1; save \"dangling\"'");
    assert!(at("dangling").is_symlink() && read(folder, "target").contains("f = 1"));

    // Only root can give a file away. For others this tries the mode alone.
    fs::set_permissions(at("target"), fs::Permissions::from_mode(0o640)).unwrap();
    let _ = chown(at("target"), Some(12345), Some(12345));
    let identity = || fs::metadata(at("target")).map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let before = identity();
    sh("\"$0\" -e 'f = 2; save \"target\"'");
    fs::hard_link(at("target"), at("twin")).unwrap();
    sh("\"$0\" -e 'g = 3; save \"twin\"'");
    assert!(
        identity() == before
            && read(folder, "target").contains("g = 3")
            && !read(folder, "target").contains("f = 2")
    );

    fs::set_permissions(at("target"), fs::Permissions::from_mode(0o440)).unwrap();
    assert_eq!(sh("\"$0\" -e 'save \"target\"'").status.code(), Some(1));
    assert!(read(folder, "target").contains("g = 3"));
}

/// Run as root, this becomes another user, for whom the folder is open and the file is not.
#[cfg(unix)]
#[test]
fn a_file_that_the_user_may_not_write_is_not_replaced() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::write(at("theirs"), "kept").unwrap();
    Command::new("cp").arg(env!("CARGO_BIN_EXE_lacuna")).arg(at("lacuna")).status().unwrap();
    fs::set_permissions(folder.path(), fs::Permissions::from_mode(0o777)).unwrap();
    let mut command = Command::new(at("lacuna"));
    match fs::metadata(at("theirs")).unwrap().uid() {
        0 => drop(command.uid(65534).gid(65534)),
        _ => fs::set_permissions(at("theirs"), fs::Permissions::from_mode(0o464)).unwrap(),
    }
    let output = command.args(["-e", "save \"theirs\""]).current_dir(folder.path()).output().unwrap();
    assert!(String::from_utf8(output.stderr).unwrap().contains("permission denied"));
    assert_eq!(read(folder.path(), "theirs"), "kept");
}
