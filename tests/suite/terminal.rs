//! The shell, driven through a pseudo-terminal.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Command;

use rexpect::process::{Signal, WaitStatus};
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
fn a_block_goes_on_over_lines_and_can_be_interrupted() {
    let home = tempfile::tempdir().unwrap();
    let mut shell = start(home.path(), "xterm");
    press(&mut shell, "Square(side) = side^2\r", &["a function of side", PROMPT]);
    press(&mut shell, "n = 5\r", &[PROMPT]);
    press(&mut shell, "while true do\r", &["...> "]);
    press(&mut shell, "\r", &["...> "]);
    press(&mut shell, "n = n + 1\r", &["...> "]);
    press(&mut shell, "end\r", &["turn ", "Ctrl-C stops"]);
    press(&mut shell, "\x03", &["Interrupted", PROMPT]);
    press(&mut shell, "Squ\t(", &["# Square(side)"]);
    press(&mut shell, "n) + 1000\r", &["1025", PROMPT]);
    leave(shell);
}

#[test]
fn stepping_forward_and_back() {
    let home = tempfile::tempdir().unwrap();
    let mut shell = start(home.path(), "xterm");
    press(
        &mut shell,
        "step gaps((x + y + 1)*(x^50*y^50 + 2), rule=linear)\r",
        &["1. The question", "step 1/3> "],
    );
    press(&mut shell, "\r", &["2 blocks", "step 2/3> "]);
    press(&mut shell, "b = blocks\r", &["a list of 2 values", "step 2/3> "]);
    press(&mut shell, "plot\r", &["strips of x", "step 2/3> "]);
    press(&mut shell, "back\r", &["1. The question", "step 1/3> "]);
    press(&mut shell, "finish\r", &["2 blocks", "The answer", PROMPT]);
    press(&mut shell, "b[2]\r", &["2*x + 2*y + 2", PROMPT]);
    press(&mut shell, "step linear(b[1])\r", &["step 1/"]);
    press(&mut shell, "q\r", &[PROMPT]);
    press(&mut shell, "plot\r", &["needs a polynomial", PROMPT]);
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
fn an_interrupted_script_dies_by_the_signal() {
    let flags = ["-e", "6*7; sum(sum(i*j, i, 1, 10^6), j, 1, 10^6)"];
    let mut batch = program().args(flags).spawn().unwrap();
    let first = BufReader::new(batch.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", batch.id())]).status().unwrap();
    assert_eq!((&*first, batch.wait().unwrap().signal()), ("42", Some(2)));

    let mut command = Command::new(env!("CARGO_BIN_EXE_lacuna"));
    command.args(flags);
    let mut watched = spawn_command(command, Some(PATIENCE_MS)).unwrap();
    watched.exp_string("42").unwrap();
    press(&mut watched, "\x03", &[]);
    assert!(matches!(watched.process().wait().unwrap(), WaitStatus::Signaled(_, Signal::SIGINT, _)));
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

/// Runs a line of `sh` on a terminal, with the program as `$0`.
fn in_sh(home: &Path, terminal: &str, line: &str) -> PtySession {
    let mut command = Command::new("sh");
    command.args(["-c", line, env!("CARGO_BIN_EXE_lacuna")]).env("HOME", home).env_remove("XDG_DATA_HOME");
    command.env("TERM", terminal).env("NO_COLOR", "1").current_dir(home);
    spawn_command(command, Some(PATIENCE_MS)).unwrap()
}

#[test]
fn an_ignored_interruption_stays_ignored() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("first.lac"), "6*7").unwrap();
    let mut batch = in_sh(home.path(), "xterm", "trap '' INT; exec \"$0\" first.lac - -e '8*9'");
    press(&mut batch, "", &["42"]);
    press(&mut batch, "\x03\x04", &["72"]);
}

#[test]
fn the_terminal_is_restored_after_a_kill() {
    for terminal in ["xterm", "dumb"] {
        let home = tempfile::tempdir().unwrap();
        let line = "before=$(stty -g); sh -c 'echo $$ > pid; exec \"$0\"' \"$0\"; echo status $?; [ $before = $(stty -g) ] && echo restored";
        let mut shell = in_sh(home.path(), terminal, line);
        press(&mut shell, "", &[PROMPT]);
        Command::new("sh").args(["-c", "kill -TERM $(cat pid)"]).current_dir(home.path()).status().unwrap();
        press(&mut shell, "", &["status 143", "restored"]);
    }
}

#[test]
fn lines_that_come_together_or_during_a_statement_all_run() {
    let long = "x+".repeat(2100) + "x";
    for terminal in ["xterm", "dumb"] {
        let home = tempfile::tempdir().unwrap();
        let mut shell = start(home.path(), terminal);
        press(&mut shell, "111*3\n222*3\n101*7\n", &["333", "666", "707", PROMPT]);
        // The pipe holds the statement up until the lines after it have been typed.
        Command::new("mkfifo").arg(home.path().join("pipe")).status().unwrap();
        press(&mut shell, "123*3; load \"pipe\"\n", &["369"]);
        let mut keys = shell.process().get_file_handle().unwrap();
        write!(keys, "121*7\n{}", &long[..3000]).unwrap();
        std::fs::write(home.path().join("pipe"), "").unwrap();
        press(&mut shell, "", &["847"]);
        writeln!(keys, "{}", &long[3000..]).unwrap();
        // Line by line, because a search of all the redrawing at once takes quadratic time.
        while !shell.read_line().unwrap().contains("2101*x") {}
        press(&mut shell, "", &[PROMPT]);
        leave(shell);
    }
}

#[test]
fn a_dumb_terminal_edits_and_keeps_its_prompt_out_of_the_output() {
    let home = tempfile::tempdir().unwrap();
    let mut shell = in_sh(home.path(), "dumb", "\"$0\" --json > out");
    press(&mut shell, "", &[PROMPT]);
    press(&mut shell, "junk\x03", &[PROMPT]);
    press(&mut shell, "junk\x156*α\x7f7\n", &[PROMPT]);
    leave(shell);
    assert_eq!(
        std::fs::read_to_string(home.path().join("out")).unwrap(),
        "{\"command\":\"expression\",\"value\":\"42\"}\n"
    );
}

#[test]
fn the_prompt_asks_before_it_replaces_a_file_that_is_not_its_own() {
    let home = tempfile::tempdir().unwrap();
    let (file, mut shell) = (home.path().join("mine.lac"), start(home.path(), "xterm"));
    std::fs::write(&file, "f = x + 1 # by hand").unwrap();
    for (keys, expected) in [("n\r", "as it was"), ("\r", "as it was"), ("111*3\r", "333")] {
        press(&mut shell, "save \"mine.lac\"\r", &["Replace it?"]);
        press(&mut shell, keys, &[expected, PROMPT]);
        assert_eq!(std::fs::read_to_string(&file).unwrap(), "f = x + 1 # by hand");
    }
    press(&mut shell, "save \"mine.lac\"\r", &["Replace it?"]);
    press(&mut shell, "y\r", &["Saved", PROMPT]);
    press(&mut shell, "save \"mine.lac\"\r", &["Saved", PROMPT]);
    leave(shell);
}

#[test]
fn a_full_history_is_only_added_to() {
    let home = tempfile::tempdir().unwrap();
    let (folder, old) = (
        home.path().join(".local/share/lacuna"),
        (0..10_000).fold("#V2\n".to_owned(), |text, i| text + &format!("{i}\n")),
    );
    std::fs::create_dir_all(&folder).unwrap();
    for (limit, added) in [("", "(1 +\\n2)*111\n"), ("trap '' XFSZ; ulimit -f 1;", "")] {
        std::fs::write(folder.join("history"), &old).unwrap();
        let mut shell =
            in_sh(home.path(), "xterm", &format!("{limit} XDG_DATA_HOME=~/.local/share exec \"$0\""));
        press(&mut shell, "", &[PROMPT]);
        press(&mut shell, "(1 +\r2)*111\r", &["333", PROMPT]);
        leave(shell);
        assert!(std::fs::read_to_string(folder.join("history")).unwrap() == old.clone() + added);
    }
}
