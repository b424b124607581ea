//! The algorithms of Grenet's paper beside Lacuna's own search.

use crate::common::{answer, answers, column, powers, printed, run};
use crate::papers::SIX_TERMS;

/// Between them they need each case of Theorem 4.11, a fractional valuation, and a vertical edge at either end.
const FACTORS: [&str; 7] = [
    "x + y + 1",
    "x*y + x + y",
    "y^2 + x + 1",
    "x*y + y + 2",
    "x^2 + x*y + 3",
    "x*y + 2x + 3y + 5",
    "x*y - 2",
];

#[test]
fn the_papers_rules_give_the_same_factors() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..40 {
        let small: String = (0..3).map(|_| format!("({})*", FACTORS[rng.usize(..FACTORS.len())])).collect();
        let f = format!("f = {small}random(4, {}, seed={round})", ["5", "300", "10^5", "10^30"][round % 4]);
        let found =
            answers(&format!("{f}; factor(f, 2); factor(f, 2, rule=strip); factor(f, 2, rule=uniform)"));
        assert!(found[1..].iter().all(|other| *other == found[0]), "{f}");

        let crossing =
            "[g for g in multidimensional(f, 2) for b in gaps(f, 2, rule=strip) if not divides(g, b)]";
        assert_eq!(answer(&format!("{f}; {crossing}"))["value"], "[]", "{f}");
    }
}

#[test]
fn the_first_example_goes_by_the_papers_lines() {
    insta::assert_snapshot!(
        "strip",
        printed(&format!("explain multidimensional({SIX_TERMS}, 2, rule=strip)"))
    );
}

#[test]
fn the_algorithms_have_the_papers_names_and_arguments() {
    let blocks =
        |call: &str| column(&answer(&format!("f = {SIX_TERMS}; {call}"))["blocks"], "polynomial").join(", ");
    assert_eq!(blocks("PARTITION(f, 1, 2, 0)"), blocks("gaps(f, [1, 2], rule=strip, slopes=[0])"));
    assert_eq!(blocks("bipartition(f, 1, 1, 0, -1)").matches(',').count(), 5);
    assert!(run(&[], "bipartition(x + y + 1, 2)").errors.contains("factor(f, d, rule=strip)"));
    assert_eq!(answer("partition = 3; partition(x + 1)")["value"], "3*x + 3");
}

#[test]
fn multilinear_factors_are_all_found_up_to_the_mixed_area() {
    let f = "n = 7*10^17; field GF(2^61 - 1); f = (x*y + 2x + 3)*(x^n*y^n + 5x^n + 7)";
    let found = answers(&format!("{f}; multidimensional(f, [1, 1]); length(gaps(f, rule=multilinear))"));
    assert_eq!(
        (powers(&found[1]), &found[1]["exhaustive"]),
        (vec!["(x*y + 2*x + 3)^1".into()], &true.into())
    );
    assert_eq!(found[2]["value"], "3");
}
