//! Functions, blocks, conditions, and answers as data.

use std::fs;

use crate::common::{answer, answers, assert_values, printed, run, run_in};

#[test]
fn functions_have_local_parameters_and_late_names() {
    assert_values(&[
        "n = 5; F(n) = n^2; F(3) + n => 14",
        "F(k) = k + n; [F(1) for n in 7..7] => [n + 1]",
        "Even(n) = if n == 0 then true else Odd(n - 1) end; Odd(n) = n != 0 and Even(n - 1); Even(10) => true",
        "A(n) = B(n + 1); B(n) = 2n; A(1) => 4",
        "S(n) = n(n + 1)/2 + x(x + 1)^2; S(3) => x^3 + 2*x^2 + x + 6",
        "F(n) = if n == 0 then 0 else n + F(n - 1) end; F(15000) => 112507500",
        "max(a, b) = a + b; max(1, 2) => 3",
        "C() = 7; C() => 7",
        "P(n) = (1 + x)^n; iszero(P(10^30 + 1) - P(10^30)*(1 + x)) => true",
        "F(n) = n +\n 1; F => F(n) = n +\n 1",
    ]);
}

#[test]
fn loops_and_lists() {
    assert_values(&[
        "i = 9; s = 0; for i in 1..3 do s = s + i end; [s, i] => [6, 9]",
        "s = 0\nfor i in 1..2\ndo\n\n  # nothing\n  for j in i..3 do s = s + j; end\nend\ns => 11",
        "n = 27; steps = 0; while n != 1 do n = if n % 2 == 0 then n/2 else 3n + 1 end; steps = steps + 1 end; steps => 111",
        "L = []; for p in [2, 3, 5] do field GF(p); L = append(L, length(factor(x^4 - 1))) end; L => [1, 3, 4]",
        "L = [0 for i in 1..3]; L[2] = x; L => [0, x, 0]",
        "[[a, b] for a in 1..3 if a != 2 for b in a..3 if b > 1] => [[1, 2], [1, 3], [3, 3]]",
        "[length(1..10^30), (5..10^30)[10^20], length(3..1)] => [1000000000000000000000000000000, 100000000000000000004, 0]",
        "n = 2; -n..n + 1 => -2..3",
        "[sum([1..4]), length([(1 + 1)..4]), [(1..4)]] => [10, 3, [(1..4)]]",
        "[sum(1..100), prod([]), max(1/2, 1/3), min([3, -1])] => [5050, 1, 1/2, -1]",
        "[binomial(x, 2), binomial(-3, 2), binomial(2, 5), factorial(0)] => [1/2*x^2 - 1/2*x, 6, 0, 1]",
        "[terms for terms in [fact for fact in 1..2]] => [1, 2]",
        "if 1 < 2 then a = 1; a + 1 else 0 end => 2",
        "1 + if 2 < 1 then 1 else if 3 < 1 then 2 else 3 end => 4",
    ]);
    assert_eq!(printed("for i in 1..9 do i; if i == 2 then quit end end; 7"), "1\n2\n");
}

#[test]
fn conditions() {
    assert_values(&[
        "not 1 < 2 or 2 <= 2 and 3 >= 4 => false",
        "1 == 1 or 1/0 == 1 => true",
        "field GF(2); [2 == 0, 2x == 0, coeff(3x, x) == 1] => [false, true, true]",
        "[1..3 == [1, 2, 3], [x, \"a\"] == [x, \"b\"], 1..10^30 == 1..10^30] => [true, false, true]",
        "(x + 1)^(10^30)*(x - 1)^(10^30) == (x^2 - 1)^(10^30) => true",
        "(x^(10^20) - 1)/(x - 1) == (x^(10^20) - 1)/(x + 1) => false",
        "found = false; if not found then found = 1 < 2 end; found == true => true",
        "isirreducible(47*x^(10^12) + 43*x^987654321987 - 31*x^123456789123 + 38*x^31415926535 + 9) == \"unknown\" => true",
    ]);
}

#[test]
fn keywords_stay_names_where_they_were() {
    for word in [
        "for", "in", "do", "end", "if", "then", "else", "while", "and", "or", "not", "print", "det",
        "function",
    ] {
        assert_values(&[
            &format!("{word} = 4; {word}(x + 1) => 4*x + 4"),
            &format!("{word} = 4; {word} - 1 + 2{word} => 11"),
            &format!("degree(x*{word}^2 - {word}, {word}) => 2"),
        ]);
    }
    assert_values(&["2.x + 1.e1 + .5 => 2*x + 21/2", "mix y => mix*y"]);
}

#[test]
fn every_key_of_every_answer_is_a_value() {
    let questions = [
        "factor(6*(x - y)^2*(x^(10^20 + 1) + x + 1))",
        "factor(x*y - 1, [1, 1])",
        "roots(2x - 1)",
        "realroots(x^3 - 2x)",
        "absolute((x + 1)^2 + y^2, 1, digits=5)",
        "newton(x^2 + y + 1)",
        "gaps((x + y + 1)*(x^50*y^50 + 2), 1)",
        "gaps(x^50 + y^50 + 1, 1, rule=all)",
        "project(x*y + x + 1, [1, 1])",
        "reduce(1 + x*y + x^5*y^2)",
        "directions(x*y - 1)",
        "isirreducible(x + 1)",
        "iszero(x)",
        "squarefree(x^2)",
    ];
    for question in questions {
        let (mut pending, mut script) = (vec![("r".to_owned(), answer(question))], format!("r = {question}"));
        let mut texts = Vec::new();
        while let Some((path, json)) = pending.pop() {
            match json {
                serde_json::Value::Object(keys) => {
                    pending.extend(keys.into_iter().map(|(key, value)| (format!("{path}.{key}"), value)))
                }
                serde_json::Value::Array(items) => {
                    pending.extend(items.into_iter().zip(1..).map(|(item, i)| (format!("{path}[{i}]"), item)))
                }
                // A decimal prints as a fraction.
                _ if path.contains("coefficients") => {}
                leaf => {
                    script += &format!("\nprint({path})");
                    texts.push(
                        leaf.as_str().map_or_else(|| leaf.to_string().replace("null", ""), str::to_owned),
                    );
                }
            }
        }
        let shown: Vec<_> =
            answers(&script).iter().map(|line| line["value"].as_str().unwrap().to_owned()).collect();
        assert_eq!(shown, texts, "{question}");
    }
    assert_values(&[
        "r = factor(3x^2 - 3); x = 5; r.factors[1].factor*r.unit => 3*x - 3",
        "field GF(5); factor(3x + 3).unit + 4 => 2",
        "[g.multiplicity for g in factor(x^3 + x^2).factors if g.kind == \"monomial\"] => [2]",
    ]);
}

#[test]
fn what_is_not_proved_says_so_when_it_is_used() {
    let doubtful = "field GF(2^61 - 1); f = x^(10^30) + 3x^(10^20) + x + 5";
    assert!(run(&[], &format!("{doubtful}; [g for g in factor(f, 1)]")).errors.contains("may be incomplete"));
    assert!(printed(&format!("{doubtful}; print(factor(f, 1))")).contains("some may be missing"));
    assert_eq!(run(&[], &format!("{doubtful}; factor(f, 1).exhaustive")).errors, "");
}

#[test]
fn a_doubtful_divisor_draws_a_warning() {
    for script in ["x % 2", "rem(x, 2)", "field GF(5); coeff(3x, x) % 2", "x^3 % (x - 1)(x + 1)", "7 % 2x"] {
        assert!(run(&[], script).errors.starts_with("warning"), "{script}");
    }
    assert_eq!(run(&[], "7 % 2*x; x^3 % ((x - 1)(x + 1))").errors, "");
}

#[test]
fn a_loop_stops_at_the_timeout_and_has_printed_as_it_ran() {
    for endless in ["print(1); while true do end", "for i in 1..10^30 do if i == 1 then print(1) end end"] {
        let run = run(&["--timeout", "0.2"], endless);
        assert_eq!((run.status, run.out.as_str()), (1, "1\n"));
        assert!(run.errors.contains("time limit"), "{}", run.errors);
    }
    let branching = run(&["--timeout", "0.2"], "F(n) = if n == 0 then 1 else F(n - 1) + F(n - 1) end; F(99)");
    assert!(branching.errors.contains("time limit"));
}

#[test]
fn a_table_in_a_file_is_safe_in_a_spreadsheet() {
    let folder = tempfile::tempdir().unwrap();
    let script = "table([[\"=1+1\", -5, 10^20], [\"@a, b\", -x + 1, 1/2], [\"Jan 5\", 1 < 2, factor(2x^2 - 2)]], \
        columns=[\"+a\", \"b\", \"'c\"], file=\"t.csv\")";
    let expected = "'+a,b,''c\n'=1+1,-5,'100000000000000000000\n\"'@a, b\",'-x + 1,'1/2\n'Jan 5,true,2*(x - 1)*(x + 1)\n";
    let file = |name: &str| fs::read_to_string(folder.path().join(name)).ok();
    for _ in 0..2 {
        assert_eq!(run_in(folder.path(), &[], script.as_bytes()).errors, "");
        assert_eq!(file("t.csv").unwrap(), expected);
    }

    let changing = "for i in 1..3 do table([i], file=\"t.csv\"); print(read(\"t.csv\")) end";
    let run = run_in(folder.path(), &[], changing.as_bytes());
    assert_eq!(run.out.lines().skip(1).step_by(2).collect::<Vec<_>>(), ["1", "2", "3"]);
    assert_eq!((file("t.csv.~1~").unwrap().as_str(), file("t.csv.~2~")), (expected, None));
}

#[test]
fn a_file_is_read_as_one_expression() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in
        [("p", "# a comment\r\nx**2\r\n - c;\r\n"), ("two", "x\ny"), ("self", "read(\"self\")")]
    {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let run = |script: &str| run_in(folder.path(), &[], script.as_bytes());
    assert_eq!(run("c = 4; read(\"p\")").out, "x^2 - 4\n");
    assert!(run("read(\"two\")").errors.contains("two:2:1"));
    assert!(run("read(\"self\")").errors.contains("limit `load`"));
}
