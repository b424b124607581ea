//! Bad input is refused with a message that names the cause.

use crate::common::{project, run};

#[test]
fn each_mistake_has_its_message() {
    let mut messages = String::new();
    for line in std::fs::read_to_string(project("tests/data/mistakes.txt")).unwrap().lines() {
        let run = run(&[], line);
        assert_eq!(run.status, 1, "{line}");
        messages += &(run.errors + "\n");
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn the_place_counts_joined_lines_and_characters() {
    assert!(run(&[], "x\r\nf = 1\\\r\n2 + α² + @").errors.contains("stdin:3:10"));
    let long = run(&[], &("x + ".repeat(5000) + "@" + &" + x".repeat(5000)));
    assert!(long.errors.contains("stdin:1:20001") && long.errors.len() < 400, "{}", long.errors);
}

#[test]
fn control_characters_are_never_echoed() {
    for script in ["\x1b[2J", "\"\x1b[2J\u{9b}\"", "load \"\x1b]0;title\x07\"", "latex(\"\x1b\")"] {
        for flags in [&[][..], &["--json"]] {
            let run = run(flags, script);
            assert!(!(run.out + &run.errors).contains(['\x1b', '\x07', '\u{9b}']), "{script:?}");
        }
    }
}
