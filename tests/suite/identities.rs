//! Sums of powers that are too large to expand.

use crate::common::{answer, value};

#[test]
fn identities_are_proved_and_near_misses_refuted() {
    let pairs = [
        ("Q", "(1 + x)^(n + 1) - (1 + x)^n", "x*(1 + x)^n"),
        ("Q", "(x^2 + x + 1)^n*(x - 1)^n", "(x^3 - 1)^n"),
        ("Q", "(2x + 2)^n", "2^n*(x + 1)^n"),
        ("Q", "6^n*x", "2^n*3^n*x"),
        ("Q", "(x + y)^(n + 2)/(x + y)^n", "x^2 + 2x*y + y^2"),
        ("Q[a]/(a^2 + 1)", "(x + a)^n*(x - a)^n", "(x^2 + 1)^n"),
        ("Q[a]/(a^2 + 1)", "2^n*(x + a)^n", "(2x + 2a)^n"),
        ("GF(2^127 - 1)", "(x + 3)^(n + 1)", "(x + 3)*(x + 3)^n"),
    ];
    for (field, left, right) in pairs {
        for (factor, expected) in [("1", "true"), ("x", "false"), ("2", "false")] {
            let found = answer(&format!("field {field}\nn = 10^30\niszero({left} - {factor}*({right}))"));
            assert_eq!((&found["value"], &found["proved"]), (&expected.into(), &true.into()), "{left}");
        }
    }
}

#[test]
fn a_zero_that_rests_on_chance_says_so() {
    let found = answer("field GF(7); n = 7^30; iszero((x + 1)^(n + 1) - (x + 1)*(x^n + 1))");
    assert_eq!(
        (&found["value"], &found["proved"], &found["error_bound"]),
        (&"true".into(), &false.into(), &"2^-100".into())
    );
}

#[test]
fn valuations_and_wronskians() {
    assert_eq!(value("n = 10^30\nvaluation((1 + x)^n - 1 - n*x, x)"), "2");
    assert_eq!(value("field GF(2)\nvaluation((1 + x)^(2^40) - 1, x)"), (1_u64 << 40).to_string());
    assert_eq!(value("wronskian([x, x^2, x^5], x)"), "12*x^5");
    assert_eq!(value("wronskian([1, x, 1 + x], x)"), "0");
}

#[test]
fn a_multiplicity_in_a_sum_of_powers_is_that_in_its_expansion() {
    let sums = [
        ("x^2 + 1", "(x^2 + 2)^n - 1 - n*(x^2 + 1)", "2"),
        ("(x - 1)^2*(x + 1)", "(x^2 - 1)^3*(x + 5)^n + (x - 1)^5*(x + 1)^n", "1"),
        ("x", "(1 + x)^n - 1 - n*x", "2"),
        ("x - 2", "(x + 1)^n - (2x - 1)^n", "1"),
        ("x^2 + x + 1", "(x^2 + x + 2)^n*x^(3n) - x^-3", "1"),
        ("x*y + y + 2", "(x*y + y + 3)^n - 1 - n*(x*y + y + 2)", "2"),
        ("x*y + x + y", "(x*y + x + y + 1)^n - 1 - n*(x*y + x + y)", "2"),
        ("x*y + 2x + 3y + 5", "(x + 3)^n*(y + 2)^(n + 1)*x - x*y - 2x", "1"),
        ("2x*y^2 + 3", "(2x*y^2 + 4)^n*(2x)^n*y^(2n) - 3^n", "1"),
        ("x + 3", "(x + 1)^n + (x + 2)^n", "0"),
    ];
    for field in ["Q", "Q[a]/(a^2 - 2)", "GF(1009)", "GF(1009^2)"] {
        for ((g, f, count), n) in sums.iter().flat_map(|case| [(case, "10"), (case, "10^30")]) {
            assert_eq!(
                value(&format!("field {field}; n = {n}; multiplicity({g}, {f})")),
                *count,
                "{field}: {g} in {f}"
            );
        }
    }
    assert_eq!(value("n = 10^30; divides(x - 2, (x + 1)^n - (2x - 1)^n)"), "true");
}

#[test]
fn a_wronskian_of_powers_is_that_of_their_expansions() {
    let family = "[(1 + x)^n*(x^2 + y)^2, x*(1 + x)^(n + 5) + (x - 3)^n, 2^n*(x^2 + y)^n]";
    let found = answer(&format!("n = 7; w = wronskian({family}, x); iszero(wronskian({family}, x) - w)"));
    assert_eq!((&found["value"], &found["proved"]), (&"true".into(), &true.into()));

    let huge = "n = 10^30; iszero(wronskian([(1 + x)^n, x*(1 + x)^(n + 5)], x) - (1 + x)^(2n + 4)*(1 + 6x))";
    assert_eq!(value(huge), "true");
}

#[test]
fn long_bases_cancel_without_being_factored() {
    assert_eq!(answer("n = 10^30; g = x^n + x + 1; iszero((g*(x + 2))^n - g^n*(x + 2)^n)")["proved"], true);
    for m in ["251", "5000", "10^20"] {
        let found =
            answer(&format!("n = 10^30; m = {m}; iszero((2x^(2m) - 2)^n - 2^n*(x^m - 1)^n*(x^m + 1)^n)"));
        assert_eq!((&found["value"], &found["proved"]), (&"true".into(), &true.into()), "{m}");
    }
}

#[test]
fn bases_of_any_degree_are_made_coprime() {
    let bases = "n = 10^20; a = x^(10^9) + x + 1; b = x^(10^8) - 3x + 2; c = x^(10^7) + 5";
    let found = answer(&format!("{bases}; iszero((a*b)^(n + 1)*(c*a)^n - a*b*(a*a)^n*(b*c)^n)"));
    assert_eq!((&found["value"], &found["proved"]), (&"true".into(), &true.into()));
}
