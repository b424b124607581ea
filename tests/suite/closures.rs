//! Factors over larger fields: the algebraic closure, Q_p and Q(t).

use crate::common::{answer, column, powers, run, text, value};

#[test]
fn the_norms_of_all_the_absolute_factors_are_the_factors() {
    let f = "x*(x^2 + y^2)^2*(x^3*y^3 - 2)*((x + 1)^2 + 3y^2)*(x^4 + y^4 + 1)";
    for field in ["Q", "Q[i]/(i^2 + 1)", "GF(5)", "GF(49)"] {
        let script = format!("field {field}; f = {f}");
        let (found, whole) =
            (answer(&format!("{script}; absolute(f)")), answer(&format!("{script}; factor(f)")));
        assert_eq!(column(&found["factors"], "norm"), column(&whole["factors"], "factor"), "{field}");
        assert_eq!(column(&found["factors"], "multiplicity"), column(&whole["factors"], "multiplicity"));

        let count = "sum([e.conjugates*e.multiplicity for e in r.factors])";
        assert_eq!(value(&format!("{script}; r = absolute(f); {count}")), "11", "{field}");
    }
}

#[test]
fn huge_factors_stay_whole_by_their_vertices_or_are_refused() {
    assert_eq!(value("n = 10^100; length(absolute((x^n + y^n + 1)*(x^n + y^(n + 1) + x*y + 2)))"), "2");
    assert!(run(&[], "absolute(x^(10^100) - 2)").errors.contains("the degree of the field of a root"));
}

#[test]
fn the_family_of_berthomieu_and_lecerf() {
    let p = "n = 64; p = (x^(n + 1) + sum(i*x^i*y^(n - i), i, 0, n))*(y^(n + 1) + sum((n - i)*x^i*y^(n - i), i, 0, n))\
        *(x^(n/2 - 1)*y^(n/2 - 1) + sum(x^i*y^(n - i), i, 0, n))";
    assert_eq!(value(&format!("{p}; [length(absolute(p)), length(absolute(p, n + 1))]")), "[5, 3]");
}

#[test]
fn the_conjugates_over_the_p_adic_numbers() {
    let conjugates = |square: &str, prime: u32| {
        let script =
            format!("absolute(((x + 1)^2 - {square}*y^2)*(x^(10^20) + y + 5), 1, prime={prime}, digits=3)");
        column(&answer(&script)["factors"][0]["padic"], "factor").join("; ")
    };
    assert_eq!(conjugates("2", 7), "x + (108 + O(7^3))*y + 1; x + (235 + O(7^3))*y + 1");
    assert_eq!(conjugates("2/49", 7), "x + (108/7 + O(7^2))*y + 1; x + (235/7 + O(7^2))*y + 1");
    assert_eq!((conjugates("2", 5), conjugates("2", 2)), (String::new(), String::new()));
    assert_eq!(conjugates("17", 2).matches("O(2^3)").count(), 2);
    assert_eq!(
        text(&answer("absolute(x + y/7 + 1, 1, prime=7)")["factors"][0]["padic"][0]["factor"]),
        "x + 1/7*y + 1"
    );
}

#[test]
fn a_parameter_does_not_count_for_the_bound() {
    let found = |f: &str, call: &str| powers(&answer(&format!("n = 10^20; f = {f}; {call}"))).join(" ");
    let f = "t*(t + 1)*x*(x - t^9)^2*(x + (t^50 + 1)*y + t)*(x^2 + t*y + 1)*(x^n + t*y^(10n) + 1)";
    let [line, plane] = ["(t^9 - x)^2", "(t^50*y + t + x + y)^1"];
    assert_eq!(found(f, "factor(f, 1, parameters=[t])"), format!("(x)^1 {line} {plane}"));
    assert_eq!(found(f, "linear(f, parameters=[t])"), format!("(x)^1 {line} {plane}"));
    assert_eq!(found(f, "unidimensional(f, 2, parameters=[t])"), line);
    assert_eq!(found(f, "multidimensional(f, [1, 1], parameters=[t])"), plane);

    assert_eq!(found("(x + t*y + 1)*(x^n + t^n*y + 1)", "factor(f, 1, parameters=[t])"), "(t*y + x + 1)^1");
    assert_eq!(
        found("(x + t^n*y + 1)*(x^n + t*y^n + 1)", "multidimensional(f, 1, parameters=[t])")
            .matches("^1")
            .count(),
        2
    );
}
