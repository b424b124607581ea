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
fn over_a_finite_field_a_larger_bound_loses_nothing() {
    let cases = [
        ("GF(2^61 - 1)", "(x + 2y + 3)*(x^(2*10^18) + 5y^(2*10^18) + 7)", "(x + 2*y + 3)^1"),
        ("GF(2)", "(x + y + 1)*(x^(10^18 + 1) + 1)*(y^(10^18 + 1) + 1)", "(x + y + 1)^1"),
        // No cluster holds this factor, and only the bound 1 is within the limits.
        ("GF(10007)", "x^(10^30) - 2^(10^30)", "(x + 10005)^1"),
    ];
    for (field, f, factor) in cases {
        for bound in 1..=3 {
            let found = answer(&format!("field {field}; f = expand({f}); factor(f, {bound})"));
            assert!(powers(&found).contains(&factor.into()), "{field}: {f}, {bound}");
        }
    }
}

/// A Frobenius power leaves gaps that pass the threshold of some bounds only.
#[test]
fn nor_does_a_larger_bound_on_one_variable() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut scripts = vec![
        "field GF(101); f = (8x + 5y^2 + 5)^(101^4)*(6x^533157977294*y^558639120038 \
        + 6x^814601883419*y^626778742315 + 5x^350491253771*y^862817679825)"
            .to_string(),
    ];
    scripts.extend((0..30).map(|seed| {
        let small = FACTORS[rng.usize(..FACTORS.len())];
        format!("field GF(101); f = ({small})^(101^4)*random(3, 10^{}, seed={seed})", rng.u8(9..13))
    }));

    let bounds = [[1, 1], [1, 2], [2, 1], [2, 2], [2, 4], [4, 4]];
    let calls = bounds.map(|bound| format!("factor(expand(f), {bound:?})")).join("; ");
    let mut are_rescued = false;
    for script in scripts {
        let found = answers(&format!("{script}; {calls}; factor(expand(f), 8)")).split_off(1);
        let larger = bounds.iter().chain([&[4, 4]]).zip(&found);
        for ((high, more), (low, fewer)) in
            larger.flat_map(|a| bounds.iter().zip(&found).map(move |b| (a, b)))
        {
            if low[0] <= high[0] && low[1] <= high[1] {
                assert!(
                    powers(fewer).iter().all(|g| powers(more).contains(g)),
                    "{script}: {low:?}, {high:?}"
                );
                are_rescued |= more["exhaustive"] == false && !powers(fewer).is_empty();
            }
        }
    }
    assert!(are_rescued);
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
