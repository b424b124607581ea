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
fn a_closed_pipe_is_no_success() {
    for (script, is_cut_short) in
        [("random(100000, 10^9)", false), ("random(100000, 10^9); save \"r.lac\"", true)]
    {
        let mut child = program().args(["-e", script]).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(141));
        assert_eq!(String::from_utf8(output.stderr).unwrap().contains("were not run"), is_cut_short);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_a_failure() {
    for flags in [
        &["--man"][..],
        &["--reference"],
        &["--help"],
        &["--version"],
        &["--completions", "bash"],
        &["-e", "1"],
    ] {
        let output =
            program().args(flags).stdout(std::fs::File::create("/dev/full").unwrap()).output().unwrap();
        assert!(
            output.status.code() == Some(1)
                && String::from_utf8(output.stderr).unwrap().contains("cannot write"),
            "{flags:?}"
        );
    }
}

#[cfg(target_pointer_width = "64")]
#[test]
fn where_no_thread_can_be_started_one_does_the_work() {
    for flags in [&[][..], &["--threads", "1"], &["--threads", "4"]] {
        // No thread can have a stack of this size.
        let mut command = program();
        command.env("RUST_MIN_STACK", (1_u64 << 60).to_string()).args(flags);
        let output =
            command.args(["-e", "length(factor((x + y + 2)*(1 + random(3000, 10^9)), 1))"]).output().unwrap();
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), &b"1\n"[..]), "{flags:?}");
    }
}

#[test]
fn seeded_random_polynomials_never_change() {
    let drawn = run(
        &["--seed", "7"],
        "random(3, 10^30, [x], seed=1); random(3, 99, seed=-5); random(2, 9); field GF(3); random(2, 9)",
    );
    assert_eq!(
        drawn.out,
        "54*x^743171088296990076385723784728 + 72*x^140677883679968405543140811484 + 24*x^6453055926031135190587155580\n69*x^70*y^74 - 81*x^36*y^14 + 73*x^32*y^37\n82*x^8*y^2 + 57*x*y^9\nfield GF(3)\nx^5*y + 2*x^4*y^7\n"
    );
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
