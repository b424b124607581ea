//! Repeated factors, crowds and large bounds in the bounded search.

use crate::common::{checked, checked_factors, powers, run, value};

#[test]
fn a_repeated_factor_outside_the_bound_is_refuted() {
    let cofactor = "(x + 2y + 3)*(x^2100 + y^2101 + 3)";
    for (field, repeated) in [
        ("GF(101)", "(x + y^3 + 2)^2"),
        ("GF(5)", "(x^4 + 4x^2*y + y^2 + 1)^2*(x + y^4 + 1)^5"),
        ("GF(7)", "(x + y^49 + 1)^3"),
        ("Q", "(x + y^3 + 2)^2*(x^3 + y + 7)^3"),
    ] {
        let found = checked_factors(field, &format!("{repeated}*{cofactor}"), Some("2"));
        assert_eq!(found, ["(x + 2*y + 3)^1"], "{field}");
    }
}

#[test]
fn the_characteristic_may_divide_a_multiplicity_or_every_exponent_of_a_variable() {
    let found = checked_factors("GF(2)", "(x + y + 1)^4*(x^2 + y + 1)*(x^2100 + y^2101 + y + 1)", Some("2"));
    assert_eq!(found, ["(x + y + 1)^4", "(x^2 + y + 1)^1"]);

    let f = "(x + y + 1)*(x^3 + y^4 + y + 1)^2*(x^2101 + y^2102 + 1 + random(300, 2000))";
    assert_eq!(checked_factors("GF(3)", f, Some("2")), ["(x + y + 1)^1"]);
}

#[test]
fn a_certified_factor_is_listed_though_the_search_is_cut_short() {
    // Each variable has a repeated factor in its cube, and the block is too large to factor completely.
    let f = "(x + y + 1)*(x^3 + y^4 + y + 1)^2*(y^3 + x^4 + x + 1)^2*(x^301 + y^302 + 1 + random(99, 300, seed=1))";
    let found = checked(&format!("field GF(3)\nset dense = 20000\nf = {f}\nfactor(f, 2)"));
    assert_eq!(found["exhaustive"], false);
    assert_eq!(powers(&found), ["(x + y + 1)^1"]);
}

#[test]
fn high_multiplicities_are_exact() {
    let found = checked_factors("Q", "(x - 1)^60*(x^2 + x + 1)^9*(x + 2)^30*(x^(10^30) + 2)", Some("2"));
    assert_eq!(found, ["(x - 1)^60", "(x + 2)^30", "(x^2 + x + 1)^9"]);
    let found = checked_factors("Q", "(x + 1)^70*(x + 2)*(x^2 + 3)^12 + 0", None);
    assert_eq!(found, ["(x + 1)^70", "(x + 2)^1", "(x^2 + 3)^12"]);
    // The quotient by this power is not sparse.
    assert_eq!(value("multiplicity(x - 1, (x^(10^30) - 1)^12)"), "12");
}

#[test]
fn a_crowd_of_scaled_roots_of_unity_gives_each_cyclotomic_factor() {
    // Of the divisors of 360, nine have a totient of at most 4.
    assert_eq!(checked_factors("Q", "(x^360 - 3^360)*(x^401 + x^200 + 3)", Some("4")).len(), 9);
    assert_eq!(checked_factors("Q", "x^180 - (y + 2)^180", Some("2")).len(), 5);
}

#[test]
fn a_refusal_names_the_factors_that_were_certified() {
    let cases = [
        (
            "(x*y - 2)*(x + 3)*(x + y + 1)*(x^301 + y^302 + 1 + random(999, 300, seed=1))",
            "factor(f, 2)",
            "x + 3, x*y - 2",
        ),
        ("(x + 1)*(x^3001 + 5 + random(900, 3000, [x], seed=1))", "factor(f, 15)", "x + 1"),
    ];
    for (f, command, named) in cases {
        let run = run(&[], &format!("f = {f}\nset dense = 100\nset degree = 20\n{command}"));
        assert_eq!(run.status, 1);
        assert!(run.errors.contains(&format!("this is divisible by {named};")), "{}", run.errors);
    }
}
