//! The examples and the docs do what they say. `UPDATE_DOCS=1 cargo test` rewrites what the docs show.

use std::fs;
use std::path::PathBuf;

use crate::common::{printed, project, run, run_in};

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

fn pages() -> Vec<PathBuf> {
    [files("docs", "md"), vec![project("README.md")]].concat()
}

fn assert_current(path: &PathBuf, expected: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, expected).unwrap();
    }
    let found = fs::read_to_string(path).unwrap();
    let difference = found.lines().zip(expected.lines()).find(|(a, b)| a != b);
    assert!(found == expected, "{} is out of date: {difference:?}", path.display());
}

#[test]
fn example_scripts() {
    for path in files("examples", "lac") {
        let run = run(&[path.to_str().unwrap()], "");
        assert_eq!((run.status, run.errors.as_str()), (0, ""), "{}", path.display());
        insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), run.out);
    }
}

#[test]
fn the_reference_page_is_the_table_of_commands() {
    assert_current(&project("docs/commands.md"), &run(&["--reference"], "").out);
}

#[test]
fn scripts_in_the_docs_run() {
    for page in pages() {
        for block in fs::read_to_string(page).unwrap().split("```lacuna\n").skip(1) {
            printed(block.split("```").next().unwrap());
        }
    }
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let folder = tempfile::tempdir().unwrap();
    let readme = fs::read_to_string(project("README.md")).unwrap();
    let script = readme.split("```lacuna\n").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(run_in(folder.path(), &[], script.as_bytes()).status, 0);
    assert_current(&project("docs/gaps.svg"), &fs::read_to_string(folder.path().join("gaps.svg")).unwrap());
}

#[test]
fn the_handout_is_that_of_its_script() {
    let script = project("examples/linear-factors.lac");
    assert_current(&project("docs/handout.html"), &run(&["--html", script.to_str().unwrap()], "").out);
}

/// The `console` blocks of a page are one session at a terminal of 80 columns.
#[cfg(unix)]
#[test]
fn sessions_in_the_docs_are_real() {
    for page in pages() {
        let (home, text) = (tempfile::tempdir().unwrap(), fs::read_to_string(&page).unwrap());
        let (mut shell, mut pieces) =
            (crate::terminal::start(home.path(), "dumb"), text.split("```console\n"));
        let mut expected = pieces.next().unwrap().to_owned();
        for (session, after) in pieces.map(|piece| piece.split_once("```").unwrap()) {
            expected += "```console\n";
            for line in session.lines().filter_map(|line| line.strip_prefix("lacuna> ")) {
                shell.send_line(line).unwrap();
                // The reader takes each byte for a character.
                let bytes = shell.exp_string("lacuna> ").unwrap().chars().map(|byte| byte as u8).collect();
                expected +=
                    &format!("lacuna> {line}\n{}", String::from_utf8(bytes).unwrap().replace('\r', ""));
            }
            expected.extend(["```", after]);
        }
        assert_current(&page, &expected);
    }
}

#[test]
fn a_recipe_that_resumes_adds_to_its_results() {
    let page = fs::read_to_string(project("docs/performance.md")).unwrap();
    let recipe =
        page.split("```").find(|block| block.starts_with("sh") && block.contains("--resume")).unwrap();
    assert!(recipe.contains(" >> ") && !recipe.contains(" > "));
}
