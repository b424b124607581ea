//! The shell, driven through a pseudo-terminal.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use crate::common::program;

/// Only a shell that hangs takes this long.
const PATIENCE_MS: u64 = 60_000;
const PROMPT: &str = "lacuna> ";

/// A shell whose home, and current folder, is `home`. On a `dumb` terminal it does no line editing.
pub fn start(home: &Path, terminal: &str) -> PtySession {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lacuna"));
    command.env_clear().env("HOME", home).env("TERM", terminal).env("NO_COLOR", "1");
    command.current_dir(if home.is_dir() { home } else { home.parent().unwrap() });
    let mut shell = spawn_command(command, Some(PATIENCE_MS)).unwrap();
    shell.exp_string(PROMPT).unwrap();
    shell
}

/// Presses keys, then waits for each of these texts in turn.
fn press(shell: &mut PtySession, keys: &str, expected: &[&str]) {
    shell.send(keys).and_then(|_| shell.flush()).unwrap();
    for text in expected {
        shell.exp_string(text).unwrap_or_else(|error| panic!("after {keys:?}: {error}"));
    }
}

fn leave(mut shell: PtySession) {
    press(&mut shell, "\x04", &[]);
    shell.exp_eof().unwrap();
}

#[test]
fn completion_hints_and_continuation() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("stored.lac"), "7*6").unwrap();
    let mut shell = start(home.path(), "xterm");
    press(&mut shell, "curve = (x + y +\r", &["...> "]);
    press(&mut shell, "1)*(x^90 - y^70)\r", &["curve: 6 terms in x, y, degree 91", PROMPT]);
    press(&mut shell, "gap\t(", &["# gaps(f, d)"]);
    press(&mut shell, "cur\t, 1, ru\tunif\t)\r", &["rule `uniform`", PROMPT]);
    press(&mut shell, "load \"sto\t\"\r", &["42", PROMPT]);
    press(&mut shell, "curve = 1/0\r", &["division by zero", PROMPT]);
    press(&mut shell, "terms(curve) + 1000\r", &["1006", PROMPT]);
    leave(shell);
}

#[test]
fn stepping_forward_and_back() {
    let home = tempfile::tempdir().unwrap();
    let mut shell = start(home.path(), "xterm");
    press(
        &mut shell,
        "step gaps((x + y + 1)*(x^50*y^50 + 2), rule=linear)\r",
        &["1. The question", "step 1/2> "],
    );
    press(&mut shell, "\r", &["2 blocks", "step 2/2> "]);
    press(&mut shell, "b = blocks\r", &["a list of 2 values", "step 2/2> "]);
    press(&mut shell, "back\r", &["1. The question", "step 1/2> "]);
    press(&mut shell, "finish\r", &["2 blocks", "The answer", PROMPT]);
    press(&mut shell, "b[2]\r", &["2*x + 2*y + 2", PROMPT]);
    press(&mut shell, "step linear(b[1])\r", &["step 1/"]);
    press(&mut shell, "quit\r", &[PROMPT]);
    leave(shell);
}

#[test]
fn an_interruption_keeps_the_session() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("bad.lac"), "f = 2\nfield GF(2)\n1/0").unwrap();
    let mut shell = start(home.path(), "xterm");
    press(&mut shell, "f = 12345\r", &["f: 12345", PROMPT]);
    press(&mut shell, "f = sum(sum(i*j, i, 1, 10^6), j, 1, 10^6)\r", &["Ctrl-C stops"]);
    press(&mut shell, "\x03", &["Interrupted", PROMPT]);
    press(&mut shell, "load \"bad.lac\"\r", &["bad.lac:3:1", PROMPT]);
    press(&mut shell, "2*f*x\r", &["24690*x", PROMPT]);
    leave(shell);
}

#[test]
fn an_interrupted_script_ends_with_its_own_status() {
    let flags = ["-e", "6*7; sum(sum(i*j, i, 1, 10^6), j, 1, 10^6)"];
    let mut batch = program().args(flags).spawn().unwrap();
    let first = BufReader::new(batch.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", batch.id())]).status().unwrap();
    assert_eq!((&*first, batch.wait().unwrap().code()), ("42", Some(130)));

    let mut command = Command::new(env!("CARGO_BIN_EXE_lacuna"));
    command.args(flags);
    let mut watched = spawn_command(command, Some(PATIENCE_MS)).unwrap();
    watched.exp_string("42").unwrap();
    press(&mut watched, "\x03", &["interrupted"]);
    assert!(matches!(watched.process().wait().unwrap(), WaitStatus::Exited(_, 130)));
}

#[test]
fn history_outlives_two_shells_at_once() {
    let home = tempfile::tempdir().unwrap();
    let (mut first, mut second) = (start(home.path(), "xterm"), start(home.path(), "xterm"));
    press(&mut first, "111*3\r", &["333", PROMPT]);
    press(&mut second, "222*3\r", &["666", PROMPT]);
    press(&mut first, "101*7\r", &["707", PROMPT]);
    [first, second].into_iter().for_each(leave);
    let mut shell = start(home.path(), "xterm");
    press(&mut shell, "\x1b[A\x1b[A\r", &["666", PROMPT]);
    press(&mut shell, "\x12111\r", &["333", PROMPT]);
    leave(shell);
}

#[test]
fn an_unusable_home_does_not_stop_the_shell() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("file"), "").unwrap();
    let mut shell = start(&folder.path().join("file"), "xterm");
    press(&mut shell, "111*3\r", &["333", PROMPT]);
    leave(shell);
}

#[test]
fn only_a_terminal_shortens() {
    let home = tempfile::tempdir().unwrap();
    let mut shell = start(home.path(), "dumb");
    press(
        &mut shell,
        "x^(3^200) + y^(10^100 + 7)\n",
        &["x^2656", "96 digits", "y^(10^100+7)", "`full`", PROMPT],
    );
    press(&mut shell, "full ans\n", &[&lacuna::BigInt::from(3).pow(200).to_string(), PROMPT]);
    leave(shell);
}
