//! Over a finite field a list may be incomplete, but a larger bound loses no factor that a smaller one finds.

use crate::common::{answers, powers, printed};

/// No gap in this can be proved in a small characteristic, and its degree is past every limit.
const GAPLESS: &str = "(x^(10^9 + 1) + y^(10^9 + 1) + x*y + 1)";
/// This joins the terms of a product into clusters that are too long to be factored.
const SMEAR: &str = "sum(y^i, i, 0, 130)";

/// The factors that the smaller bound lists, all of which the larger one must; and whether the larger list is exhaustive.
fn kept(prime: u32, f: &str, limits: &str, [smaller, larger]: [&str; 2]) -> (Vec<String>, bool) {
    let script =
        format!("field GF({prime}); f = expand({f}); {limits}\nfactor(f, {smaller}); factor(f, {larger})");
    let found = answers(&script);
    let [.., fewer, more] = &found[..] else { panic!("{script}") };
    assert!(powers(fewer).iter().all(|g| powers(more).contains(g)), "{script}");
    (powers(fewer), more["exhaustive"] == true)
}

/// Both bounds list the factor, though the larger one cannot be exhaustive.
fn assert_kept(prime: u32, f: &str, limits: &str, bounds: [&str; 2], power: &str) {
    let (powers, is_exhaustive) = kept(prime, f, limits, bounds);
    assert!(powers.contains(&power.into()) && !is_exhaustive, "{f}: {powers:?}");
}

#[test]
fn a_projection_is_searched_to_the_highest_degree_in_reach() {
    assert_kept(10007, "x^(10^30) - 2^(10^30)", "", ["1", "100"], "(x + 10005)^1");
}

#[test]
fn even_one_that_the_bound_would_have_factored_completely() {
    assert_kept(101, "(x + 1)*(x^3000 + x + 3)", "set dense = 2000", ["1", "1600"], "(x + 1)^1");
}

#[test]
fn so_is_the_image_of_a_block() {
    assert_kept(101, &format!("(x + y^50 + 1)*{SMEAR}*{GAPLESS}"), "", ["[1, 50]", "60"], "(x + y^50 + 1)^1");
}

#[test]
fn an_image_that_is_searched_in_part_says_so() {
    let steps =
        printed(&format!("field GF(101); explain multidimensional(expand((x + y + 1)*{GAPLESS}), 5)"));
    assert!(steps.contains("Its factors above degree 1 are not sought"), "{steps}");
    assert!(!steps.contains("It has no small factor"), "{steps}");
}

#[test]
fn each_variable_takes_its_turn_as_the_main_one() {
    assert_kept(101, &format!("(x^7*y + x + 2)*{SMEAR}*{GAPLESS}"), "", ["[7, 1]", "8"], "(x^7*y + x + 2)^1");
}

#[test]
fn a_series_is_lifted_as_far_as_the_limits_allow() {
    let f = format!("(x + y^3 + 1)^3*{SMEAR}*{GAPLESS}*(x*y^30 + y^30 + x + 2)");
    assert_kept(101, &f, "set terms = 2000", ["[1, 3]", "[30, 30]"], "(x + y^3 + 1)^3");
}

#[test]
fn a_repeated_factor_of_higher_degree_hides_no_other() {
    let f = format!("(x^3 + y^3 + x*y + 1)*(x^4 + y^4 + x*y + 3)^6*{SMEAR}*(x^1001 + y^1001 + x*y + 1)");
    assert!(kept(137, &f, "set dense = 2000", ["3", "4"]).0.contains(&"(x^3 + x*y + y^3 + 1)^1".into()));
}

#[test]
fn nor_do_traces_that_only_the_larger_bound_admits() {
    let f = "(x^5 + x*y + y^3 + 1)*((x + y^5)^64 - 3^32 + y^257 - y)";
    assert!(
        kept(257, f, "set dense = 250", ["[5, 3]", "[5, 5]"]).0.contains(&"(x^5 + x*y + y^3 + 1)^1".into())
    );
}

#[test]
fn a_crowd_of_pieces_displaces_no_choice_of_low_degree() {
    // At each point of the field the last factor falls into 92 cubic pieces.
    let f = format!("(x^4 + x*y + y^4 + 2)*{SMEAR}*(x^276 + y^276 - 117)");
    assert_kept(277, &f, "set dense = 1000", ["[4, 4]", "[12, 12]"], "(x^4 + x*y + y^4 + 2)^1");
}

#[test]
fn the_blocks_of_every_smaller_bound_are_searched() {
    let cofactor = "6x^5331579772*y^5586391200 + 6x^8146018834*y^6267787423 + 5x^3504912537*y^8628176798";
    let f = format!("(8x + 5y^50 + 5)^(101^4)*({cofactor})");
    for larger in ["60", "[50, 50]"] {
        assert_kept(101, &f, "", ["[1, 50]", larger], "(x + 89*y^50 + 89)^104060401");
    }
}

#[test]
fn so_are_the_slices() {
    let f = "(y^2 + z^3 + 1)^(7^4)*(x^(10^9 + 1) + (y^(10^9 + 1) + z^(10^9 + 1) + 1)*(x^(10^9) + 1) + x)";
    assert_kept(7, f, "set dense = 2000", ["[0, 2, 3]", "5"], "(y^2 + z^3 + 1)^2401");
}

/// Low limits make most of these searches incomplete, and quick.
#[test]
fn random_products_keep_their_factors() {
    const FACTORS: [&str; 5] = ["x + y + 1", "y^2 + x + 1", "x*y^3 + y + 1", "x^3 + x*y + 1", "x*y - 1"];
    let bounds = [[1, 1], [1, 3], [3, 1], [2, 2], [3, 3], [4, 4]];
    let calls = bounds.map(|bound| format!("factor(f, {bound:?})")).join("; ");

    let (mut rng, mut rescued) = (fastrand::Rng::with_seed(1), 0);
    for seed in 0..24 {
        let prime = [2, 3, 101, 131][seed % 4];
        let mut power = || {
            let times = ["1".into(), "2".into(), format!("{prime}^{}", if prime < 100 { 20 } else { 4 })];
            format!("({})^({})", FACTORS[rng.usize(..FACTORS.len())], times[rng.usize(..times.len())])
        };
        let small = format!("{}*{}", power(), power());
        let cofactor = format!("(random(2, 10^{}, seed={seed}) + 1)", rng.u8(9..13));
        let f = format!("{small}*{}", if seed % 3 == 0 { GAPLESS } else { &cofactor });
        let script = format!("field GF({prime}); set dense = 50000; f = expand({f}); {calls}; factor(f, 8)");

        let found = answers(&script).split_off(2);
        for (high, more) in bounds.iter().chain([&[4, 4]]).zip(&found) {
            let smaller = bounds.iter().zip(&found).filter(|(low, _)| low[0] <= high[0] && low[1] <= high[1]);
            for (low, fewer) in smaller {
                assert!(
                    powers(fewer).iter().all(|g| powers(more).contains(g)),
                    "{script}: {low:?}, {high:?}"
                );
            }
        }
        rescued +=
            usize::from(found.iter().any(|list| list["exhaustive"] == false && !powers(list).is_empty()));
    }
    assert!(rescued >= 6, "{rescued}");
}
