//! Factors that are known by construction, over each kind of field.

use fastrand::Rng;

use crate::common::{answer, checked, checked_factors, checked_list, column, powers, text, value};

const CHARACTERISTIC_ZERO: [&str; 3] = ["Q", "Q[a]/(a^2 + 1)", "Q[a]/(3*a^3 - 5)"];
const FINITE: [&str; 6] = ["GF(2)", "GF(3^2)", "GF(7)", "GF(65537)", "GF(2^4)", "GF(2^127 - 1)"];

/// An element that generates the field.
fn generator(field: &str) -> &str {
    if field.contains('a') || field.ends_with("^2)") || field.ends_with("^4)") { "a" } else { "1" }
}

/// The factors of at most this degree in the complete factorization.
fn small_ones(field: &str, f: &str, degree: u32) -> Vec<String> {
    let is_small = |power: &String| {
        let factor = power.rsplit_once('^').unwrap().0;
        value(&format!("field {field}\ndegree({factor})")).parse::<u32>().unwrap() <= degree
    };
    checked_factors(field, f, None).into_iter().filter(is_small).collect()
}

/// Absolutely irreducible, since it has degree one in `y` and coprime coefficients there.
fn planted(field: &str, rng: &mut Rng) -> String {
    let scale = generator(field);
    format!("(x^{}*y + {scale}*x^{}*z^{} + 1)", rng.u8(..2), rng.u8(1..3), rng.u8(..2))
}

#[test]
fn planted_factors_come_back_at_every_size_of_exponent() {
    let mut rng = Rng::with_seed(1);
    for field in CHARACTERISTIC_ZERO.into_iter().chain(["GF(2^127 - 1)"]) {
        for degree in ["40", "300", "10^9", "10^30"] {
            let (g, times) = (planted(field, &mut rng), rng.u8(1..4));
            let f = format!("{g}^{times}*(random(12, {degree}, [x, y, z], seed={}) + 1000)", rng.u32(..));
            let expected = checked_factors(field, &format!("{g}^{times}"), None);
            assert_eq!(checked_list(field, &f, "multidimensional(f, 3)"), expected, "{field}: {f}");
        }
    }
}

#[test]
fn a_bounded_search_agrees_with_the_complete_factorization() {
    let mut rng = Rng::with_seed(2);
    for field in CHARACTERISTIC_ZERO.into_iter().chain(FINITE) {
        for (variables, degree) in [("[x]", 40), ("[x, y]", 9), ("[x, y, z]", 4)] {
            let mut part = |terms, degree| {
                format!("(random({terms}, {degree}, {variables}, seed={}) + x^3)", rng.u32(..))
            };
            let f = format!("{}^2*{}*{}*(x^4 - 1)", part(2, 1), part(3, 2), part(5, degree));
            assert_eq!(checked_factors(field, &f, Some("3")), small_ones(field, &f, 3), "{field}: {f}");
        }
    }
}

/// Blocks without a gap go through modular images and lifting, whose luck depends on the seed.
#[test]
fn lifting_agrees_with_the_complete_factorization_whatever_the_seed() {
    let mut rng = Rng::with_seed(3);
    for field in CHARACTERISTIC_ZERO.into_iter().chain(FINITE) {
        for (variables, small) in [("[x]", 3), ("[x, y]", 1)] {
            let mut part = |terms, degree| {
                format!(
                    "(random({terms}, {degree}, {variables}, seed={}) + {}*x^2)",
                    rng.u32(..),
                    generator(field)
                )
            };
            let f = format!(
                "{}^2*{}*{}",
                part(3, small),
                part(4, small),
                part(if small == 1 { 150 } else { 30 }, 36)
            );
            let expected = small_ones(field, &f, 2);
            for seed in 0..3 {
                assert_eq!(
                    checked_list(field, &f, &format!("set seed = {seed}; factor(f, 2)")),
                    expected,
                    "{field}: {f}"
                );
            }
        }
    }
}

#[test]
fn cyclotomic_and_other_univariate_factors_at_huge_degree() {
    let f = "(x^(6*10^50) - 1)^2*(2x - 3)*(x^2 - x - 1)";
    let expected = [
        "(x - 1)^2",
        "(x + 1)^2",
        "(2*x - 3)^1",
        "(x^2 + 1)^2",
        "(x^2 - x - 1)^1",
        "(x^2 - x + 1)^2",
        "(x^2 + x + 1)^2",
    ];
    assert_eq!(checked_factors("Q", f, Some("2")), expected);
    assert_eq!(checked_factors("Q[a]/(a^2 + 1)", "x^(4*10^20) - 1", Some("1")).len(), 4);
}

#[test]
fn factors_that_cross_wide_gaps_are_found() {
    for (f, g) in [
        ("x^300 - 2^300", "(x - 2)^1"),
        ("y^60 - (1 + x)^60", "(x - y + 1)^1"),
        ("x^(10^20) - y^(10^20)", "(x - y)^1"),
    ] {
        assert!(checked_factors("Q", f, Some("1")).contains(&g.to_owned()), "{f}");
    }
}

#[test]
fn a_root_of_least_height_crosses_the_widest_gap() {
    // A power of Lehmer's number less its remainder: the gap is long, and the coefficients are small.
    let lehmer = "x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1";
    for n in [40, 200, 1000] {
        let remainder = value(&format!("field Q[x]/({lehmer})\nx^{n}"));
        assert!(
            checked_factors("Q", &format!("x^{n} - ({remainder})"), Some("10"))
                .contains(&format!("({lehmer})^1"))
        );
    }
}

#[test]
fn roots_of_unity_of_high_degree_cross_any_gap() {
    assert_eq!(value("divides(x^100000 - 1, x^(10^30) - 1)"), "true");
    assert_eq!(value("divides(x^100000 - 1, x^(10^30 + 50000) - 1)"), "false");
    assert_eq!(value("gcd(x^16384 + 1, x^(16384*3^40) + 1)"), "x^16384 + 1");
    // These need no dense form, so they hold past the limit `degree`.
    assert_eq!(value("set degree = 10\nmultiplicity(cyclotomic(13, x), x^13000 - 1)"), "1");
    assert_eq!(value("set degree = 10, terms = 9999\ndivides(x^13 - 1, x^(13*10^20) - 1)"), "true");
}

#[test]
fn high_multiplicities() {
    assert_eq!(
        checked_factors("GF(3)", "(x*y + x + 1)^3*(x + y + 1)^4*(random(200, 50, seed=1) + 1)", Some("2"))
            .len(),
        2
    );
    assert_eq!(checked_factors("Q", "(x + y + 1)^40*(x^(10^20) + y)", Some("1")), ["(x + y + 1)^40"]);
    assert_eq!(
        checked_factors("Q", "(2x - 1)^30*(x + 3)^7*(x^150 + 2x^70 + 2)", Some("2")),
        ["(x + 3)^7", "(2*x - 1)^30"]
    );
}

#[test]
fn unlucky_primes_and_points_change_nothing() {
    // Every small prime divides the leading coefficient, or the difference of two factors.
    for f in ["(m*x + 1)*(x + 1)*(x + 1 + m)", "(m*x*y + x + 1)*(x + y + 1)*(x + y + 1 + m)"] {
        let f = f.replace('m', "prod(i, i, 1, 150)");
        let found = checked_factors("Q", &format!("{f}*(sum(2*x^i, i, 0, 99) + x^100)"), Some("2"));
        assert_eq!((found.len(), found), (3, checked_factors("Q", &f, None)));
    }
    // At each small value of y, the two factors coincide or the irreducible one splits.
    let vanishing = "prod(y - i, i, -20, 20)";
    assert_eq!(checked_factors("Q", &format!("(x + y)*(x + y + {vanishing})"), None).len(), 2);
    assert_eq!(checked_factors("Q", &format!("x^2 - 1 + {vanishing}"), None).len(), 1);
    // No point of GF(2) leaves this squarefree.
    assert_eq!(checked_factors("GF(2)", "(x + y^2 + y)*x*(x^2 + x*y^2 + x*y + y + 1)", None).len(), 3);
}

/// Irreducible by Eisenstein's criterion at 101, with terms too close for any gap.
fn without_gaps(degree: u32, lead: u32, seed: u32) -> String {
    format!(
        "({lead}*x^{degree} + 101*x*random({}, {degree} - 2, [x], seed={seed}) + 101*{lead})",
        degree / 20
    )
}

#[test]
fn factors_that_collide_or_lose_roots_modulo_tiny_primes_are_found() {
    let planted = [
        // The roots are not units at 2 or 3, although the degree is too high to be taken out first.
        "(2*x^6 + x^3 + 3)*(4*x^5 + 9)",
        // Totally ramified at 2, and at 3.
        "((x + 1)^6 + 2)*((x^2 + 1)^3 + 3)",
        // Equal modulo 2^40, and truly repeated.
        "(x^5 + x^2 + 1)*(x^5 + x^2 + 1 + 2^40)*(x^6 + x + 1)^2",
        "(6*x - 5)^3*(x + 1)*(x^7 - x - 1)",
    ];
    for (seed, g) in (0..).zip(planted) {
        for (degree, lead) in [(300, 1), (5000, 1), (5000, 6)] {
            let f = format!("{g}*{}", without_gaps(degree, lead, seed));
            assert_eq!(checked_factors("Q", &f, Some("7")), checked_factors("Q", g, None), "{f}");
        }
    }
}

#[test]
fn a_factor_taken_out_first_is_not_listed_again_from_a_later_block() {
    assert_eq!(checked_factors("Q", "(x - 1000)^2 + x^6250*(x^30 - 1000^30)", Some("5")), ["(x - 1000)^1"]);
}

/// Modulo every prime these have far too many small pieces to try their subsets.
#[test]
fn crowds_of_pieces_do_not_take_exponential_time() {
    for (f, degree) in [
        ("sum(x^i, i, 0, 719)*(2x + 3)", 50),
        ("prod(1 + x^i, i, 1, 30)*(x^3 - x - 1)", 12),
        ("x^360 - 2^360", 24),
        ("(x + 1)^240 - 1", 32),
        ("sum(x^i*y^(359 - i), i, 0, 359)*(x + y + 1)", 24),
        ("(x + 1)^120 - y^120", 16),
    ] {
        assert_eq!(checked_factors("Q", f, Some(&degree.to_string())), small_ones("Q", f, degree), "{f}");
    }
    // Too long to factor completely. Of the divisors of 5040, 25 have a totient of at most 20.
    assert_eq!(
        checked_factors("Q", &format!("(x^5040 - 1)*{}", without_gaps(12_000, 1, 1)), Some("20")).len(),
        25
    );
    // Roots that are no roots of unity: 17 divisors of 240 have a totient of at most 20, and 11 of 60 one below 16.
    for (crowd, degree, count) in [("x^240 - 2^240", "20", 17), ("(3^60*x^60 - 2^60)^2", "15", 11)] {
        let f = format!("({crowd})*{}", without_gaps(12_000, 1, 1));
        assert_eq!(checked_factors("Q", &f, Some(degree)).len(), count, "{crowd}");
    }
}

#[test]
fn a_repeated_piece_that_gives_no_small_factor_is_refuted() {
    let f = format!("(x^9 - x - 1)^2*(x^2 + 3)^3*{}", without_gaps(400, 1, 1));
    for seed in 0..4 {
        assert_eq!(checked_list("Q", &f, &format!("set seed = {seed}; factor(f, 6)")), ["(x^2 + 3)^3"]);
    }
}

#[test]
fn a_product_of_cyclotomic_polynomials_is_not_taken_for_the_one_of_its_order() {
    // Modulo a high power of 29, and in the derivative, the factors of orders 2 and 3 are repeated too.
    let f = "((x + 1)*(x^2 + x + 1)*(x^2 - x + 1))^2*(x^14 + x + 3) \
             + 29^12*1048583*(7x^9 + 20x^8 + 32x^7 + 40x^6 + 48x^5 + 60x^4 + 59x^3 + 40x^2 + 16x + 38)";
    assert_eq!(checked_factors("Q", f, Some("3")), ["(x^2 - x + 1)^2"]);
}

#[test]
fn a_block_without_gaps_is_searched_over_number_fields() {
    for field in ["Q[a]/(a^4 + 1)", "Q[a]/(6*a^3 - 35)", "Q[a]/(a^2 + a + 10^20)", "Q[a]/(a^12 - a - 1)"] {
        // The second has a leading coefficient that is no constant, in either variable.
        for (g, scale) in
            [("(3*a*x - 2)^2*(x^2 + a^3*x/7 + 10^12)", "x"), ("(a*x*y + 5*x + a^2*y + 1)*(x^2 - a*y)", "y")]
        {
            let f = format!(
                "{g}*({} + 101*a*x^7*{scale}*random(30, 50, [{scale}], seed=1))",
                without_gaps(60, 2, 1)
            );
            assert_eq!(
                checked_factors(field, &f, Some("2")),
                checked_factors(field, g, None),
                "{field}: {f}"
            );
        }
    }
}

#[test]
fn many_modular_factors_do_not_take_exponential_time() {
    let adjoin = |p: u32| {
        format!("g = subs(f, x=x + t)*subs(f, x=x - t); field Q[t]/(t^2 - {p}); f = expand(g); field Q\n")
    };
    let script: String = [2, 3, 5, 7, 11, 13].map(adjoin).concat();
    let swinnerton_dyer = value(&format!("f = x\n{script}f"));
    assert_eq!(checked_factors("Q", &swinnerton_dyer, None).len(), 1);
    assert_eq!(
        checked_factors("Q", &format!("({swinnerton_dyer})*subs({swinnerton_dyer}, x=x + 1)"), None).len(),
        2
    );
}

#[test]
fn polynomials_in_a_power_of_x() {
    for (f, count) in [
        ("x^12 + 4", 2),
        ("x^8 - 16", 4),
        ("x^12 - 64", 4),
        ("x^36 - 4*x^18 - 1", 2),
        ("x^60000 - x^30000 - 1", 1),
        ("3^720*x^720 - 2^720", 30),
        ("(3^60*x^60 - 2^60)/(3x - 2)", 11),
    ] {
        assert_eq!(checked_factors("Q", f, None).len(), count, "{f}");
    }
}

#[test]
fn roots_of_unity_split_over_a_field_of_high_degree() {
    let field = "Q[a]/(cyclotomic(21, a))";
    assert_eq!(checked_factors(field, "x^42 - 1", None).len(), 42);
    // The roots whose order 4 divides stay together in pairs.
    assert_eq!(checked_factors(field, "(x^84 - 1)*(x^5 - 2)", None).len(), 42 + 21 + 1);
}

#[test]
fn sparse_products_split_without_dense_work() {
    assert_eq!(
        checked_factors("Q", "x^103 + x^101*y^103 + x^2*y^3 + y^106", None),
        ["(x^101 + y^3)^1", "(x^2 + y^103)^1"]
    );
}

#[test]
fn small_characteristic_is_not_given_the_large_one_s_bounds() {
    assert_eq!(checked_factors("GF(2)", "(1 + x)^(2^70)", Some("1")), [format!("(x + 1)^{}", 1_u128 << 70)]);
    assert_eq!(
        checked_list("GF(2)", "(1 + x + y)^(3*2^40)", "linear(f)"),
        [format!("(x + y + 1)^{}", 3_u64 << 40)]
    );
    // The linear rule would cut this where the factor crosses.
    assert_eq!(
        checked_list("GF(2)", "(1 + x)^64*x + y^64*x + (1 + x + y)*y", "linear(f)"),
        ["(x + y)^1", "(x + y + 1)^1"]
    );
    assert_eq!(checked_factors("GF(3)", "(x^3 + y)*(x^3 + y^3 + 1)*(x + y^6)^2", None).len(), 3);
}

#[test]
fn an_unsearched_class_is_named() {
    let found = checked("field GF(2^127 - 1); f = (x + y + 1)*(x^(10^20) + x + 3); factor(f, 1)");
    assert_eq!((powers(&found), &found["exhaustive"]), (vec!["(x + y + 1)^1".to_owned()], &false.into()));
    assert!(text(&found["note"]).contains("NP-hard"));
}

#[test]
fn roots_of_unity_of_high_degree_are_listed_once() {
    for cofactor in ["x^(10^20) + 3", "x^900 + 3*x + 6"] {
        let f = format!("cyclotomic(107)*cyclotomic(321)^2*(x + 1)*(x - 2)*({cofactor})");
        let [below, within] = ["211", "212"].map(|bound| checked_factors("Q", &f, Some(bound)));
        assert_eq!((below.len(), within.len()), (3, 4), "{f}");
    }
}

#[test]
fn absolute_factors_have_their_fields_and_conjugates() {
    let found = answer("absolute(((x + 1)^3 - 2*y^3)^2*(x^2 + y^2)*(x^(10^20) + y + 5), 1, digits=10)");
    assert_eq!(
        (column(&found["factors"], "multiplicity"), &found["factors"][0]["conjugates"]),
        (vec!["2"], &3.into())
    );
    let numerical = column(&found["factors"][0]["numerical"], "factor");
    assert_eq!(numerical[..2], ["x - 1.25992105*y + 1", "x + (0.629960525 - 1.091123636i)*y + 1"]);
    let [field, factor, norm] = ["field", "factor", "norm"].map(|key| text(&found["factors"][0][key]));
    assert_eq!(value(&format!("field {field}\ndivides({factor}, {norm})")), "true");
}

#[test]
fn numerical_conjugates_survive_start_points_that_coincide() {
    let found = answer("set seed = 147360948\nabsolute((x + 1)^2 - 2*y^2, 1, digits=8)");
    let numerical = column(&found["factors"][0]["numerical"], "factor");
    assert_eq!(numerical, ["x - 1.4142136*y + 1", "x + 1.4142136*y + 1"]);
}

#[test]
fn an_absolute_factor_divides_with_the_generator_that_it_names() {
    for (field, f) in [("GF(4)", "(x + 1)^2 + (x + 1)*y + a*y^2"), ("Q[a]/(a^2 + 1)", "(x + 1)^2 - a*y^2")] {
        let found = answer(&format!("field {field}\nabsolute({f}, 1)"));
        let [larger, factor, a] = ["field", "factor", "generator"].map(|key| text(&found["factors"][0][key]));
        assert_eq!(value(&format!("field {larger}\na = {a}\ndivides({factor}, {f})")), "true", "{field}");
    }
}

#[test]
fn absolute_factors_are_found_under_a_power_of_the_characteristic() {
    let found = answer("field GF(2)\nabsolute(x*(x^2 + x*y + y^2 + y + 1)^(2^50), 1)");
    assert_eq!(column(&found["factors"], "multiplicity"), [(1_u64 << 50).to_string()]);
    assert_eq!((&found["factors"][0]["conjugates"], &found["exhaustive"]), (&2.into(), &true.into()));
}

#[test]
fn absolute_factors_are_found_exactly_within_the_bound() {
    for (field, f, degree, conjugates) in [
        ("Q", "(x + 1)^24 - 2*y^24", 1, 24),
        ("Q", "(x^2 + y + 1)^6 - 2*(x*y + 3)^6", 2, 6),
        ("Q", "(x^3 + y^3 + 1)^2 + (x*z)^2", 3, 2),
        ("Q", "x^6 + y^6 + 1", 6, 1),
        ("Q[a]/(a^2 + 1)", "(x^2 + y + 1)^3 - a*2*(x*y)^3", 2, 3),
        ("GF(13)", "(x^2 + y + 1)^4 - 2*(x*y + 3)^4", 2, 4),
        ("GF(2)", "(x^2 + y)^2 + (x^2 + y)*(x*y + x + 1) + (x*y + x + 1)^2", 2, 2),
    ] {
        let ask = |bound| answer(&format!("field {field}\nabsolute({f}, {bound})"))["factors"].clone();
        let found = ask(degree);
        assert_eq!(
            (found.as_array().unwrap().len(), &found[0]["conjugates"]),
            (1, &conjugates.into()),
            "{f}"
        );
        let [larger, factor, norm] = ["field", "factor", "norm"].map(|key| text(&found[0][key]));
        assert_eq!(value(&format!("field {field}\ndegree(({f})/({norm}))")), "0", "{f}");
        assert_eq!(value(&format!("field {larger}\ndegree({factor})")), degree.to_string(), "{f}");
        assert!(degree == 1 || ask(degree - 1).as_array().unwrap().is_empty(), "{f}");
    }
}

#[test]
fn gcd_and_squarefree_over_each_field() {
    for field in CHARACTERISTIC_ZERO.into_iter().chain(FINITE) {
        let start = format!("field {field}\ng = x*y + x + 1\nh = x^2 + y*z + 1\n");
        assert_eq!(value(&format!("{start}gcd(g^2*h*(x + z), g*h^2*(y + 1)) - g*h")), "0", "{field}");
        assert_eq!(
            powers(&checked(&format!("{start}f = g^6*h; squarefree(f)"))),
            ["(x^2 + y*z + 1)^1", "(x*y + x + 1)^6"],
            "{field}"
        );
    }
}
