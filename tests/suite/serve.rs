//! `--serve`: one line for each statement, as soon as it has come.

use std::io::{BufRead, BufReader, Write};

use serde_json::{Value as Json, json};

use crate::common::{program, run};

#[test]
fn each_statement_is_answered_before_the_next_is_sent() {
    let mut server = program().arg("--serve").spawn().unwrap();
    let (mut input, mut lines) =
        (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()).lines());
    let mut ask = |text: &str| {
        writeln!(input, "{text}").unwrap();
        serde_json::from_str::<Json>(&lines.next().unwrap().unwrap()).unwrap()
    };
    assert_eq!(ask("f = (x +\n1)^2")["summary"], "3 terms in x, degree 2");
    assert_eq!(ask("\n# nothing\nf - 1")["value"], "x^2 + 2*x");

    let error = ask("for i in 1..2 do\n\n f = i; print(i)\n 1/(i - 2)\nend");
    assert_eq!(
        [&error["command"], &error["kind"], &error["line"], &error["column"]],
        [&json!("error"), &json!("input"), &json!(9), &json!(2)]
    );
    assert_eq!(error["outputs"].as_array().unwrap().len(), 3);
    assert_eq!(ask("terms(f)")["value"], "3");

    assert_eq!(ask("expand((x + 1)^(10^9))")["kind"], "limit");
    assert_eq!(ask("I^2")["warnings"][0]["column"], 1);
    assert_eq!(ask("while false do end"), json!({"command": "while", "warnings": []}));
    assert_eq!(ask("quit")["command"], "quit");
    assert!(server.wait().unwrap().success());
}

#[test]
fn a_fault_costs_one_line_and_nothing_else() {
    let run = run(
        &["--serve"],
        "1 +* 2; 3\nfor i in 1..2 do\n @\n print(i)\nend\n(4\n\nF(n) = n; F(5)\nif 1 < 2 then",
    );
    let commands: Vec<Json> =
        run.out.lines().map(|line| serde_json::from_str::<Json>(line).unwrap()["command"].take()).collect();
    assert_eq!(commands, ["error", "expression", "error", "error", "bind", "expression", "error"]);
    assert_eq!((run.status, run.errors.as_str()), (0, ""));
}
