//! Flags, exit statuses and streams.

use std::io::Read;

use crate::common::{answer, answers, program, run, run_in};

#[test]
fn exit_statuses() {
    assert_eq!(run(&["-e", "-x"], "").status, 0);
    assert_eq!(run(&["--threads", "0"], "").status, 2);
    assert_eq!(run(&["--no-such-flag"], "").status, 2);
    assert_eq!(run(&["missing.lac"], "").status, 1);
    let stopped = run(&[], "1\n1/0\n2");
    assert_eq!((stopped.status, stopped.out.as_str()), (1, "1\n"));
    assert_eq!(run(&[], "1\nquit\n1/0").status, 0);
}

#[test]
fn scripts_share_one_environment() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("first.lac"), "f = x + 1").unwrap();
    assert_eq!(run_in(folder.path(), &["first.lac", "-", "-e", "f*g"], b"g = 2").out, "2*x + 2\n");
}

#[test]
fn json_is_one_object_for_each_statement_that_prints() {
    let all =
        answers("f = x^2 - 1\nf\nfield GF(5)\nfactor f\ntime g = f\nvars\nset\nhelp\nplot f\nlatex f\nclear");
    let commands: Vec<_> = all.iter().map(|object| object["command"].as_str().unwrap()).collect();
    assert_eq!(
        commands,
        ["expression", "field", "factor", "time", "vars", "set", "help", "plot", "latex", "clear"]
    );
    assert_eq!(answer("x^(10^100)")["value"], format!("x^1{}", "0".repeat(100)));
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    assert!(!run(&[], "factor(x^2 - 1)").out.contains('\x1b'));
    assert!(run(&["--color", "always"], "factor(x^2 - 1)").out.contains('\x1b'));
    assert!(!run(&["--color", "always", "--json"], "plot(x^2 - y)").out.contains('\x1b'));
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let mut child = program().args(["-e", "random(100000, 10^9); 1/0"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_timeout_ends_an_endless_computation() {
    let run = run(&["--timeout", "0.2"], "sum(sum(i*j, i, 1, 10^6), j, 1, 10^6)");
    assert!(run.status == 1 && run.errors.contains("time limit"), "{}", run.errors);
}

#[test]
fn the_timeout_reaches_the_printing_of_a_huge_answer() {
    // The list is made at once, and its text has 900 million digits.
    let copies = vec!["n"; 1000].join(", ");
    for flags in [&[][..], &["--json"]] {
        let run = run(flags, &format!("n = 7*10^900000 + 1; set timeout = 0.2; [{copies}]"));
        assert!(run.status == 1 && run.errors.contains("time limit"), "{}", run.errors);
    }
}

#[test]
fn neither_threads_nor_seed_change_an_answer() {
    let questions = "f = (x + y + 2)^2*random(3000, 200, seed=1); g = random(300, 299, [x], seed=1)*random(200, 199, [x], seed=2)\n";
    let output = |flags: &[&str], prefix: &str| {
        run(flags, &format!("{questions}{prefix} factor(f, 2); {prefix} factor(g)")).out
    };
    assert_eq!(output(&["--threads", "1"], "explain"), output(&["--threads", "3"], "explain"));
    assert_eq!(output(&["--seed", "1"], ""), output(&["--seed", "2"], ""));
    assert_ne!(run(&["--seed", "1"], "random(3, 99)").out, run(&["--seed", "2"], "random(3, 99)").out);
}

#[test]
fn completions_and_the_man_page_know_the_flags() {
    assert!(run(&["--completions", "bash"], "").out.contains("--timeout"));
    assert!(run(&["--man"], "").out.contains("timeout"));
}
