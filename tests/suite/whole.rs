//! The whole factorization at any degree, and the questions that rest on it.

use serde_json::Value as Json;

use crate::common::{answer, answers, column, printed, run, text, value};

/// No criterion decides this one.
const OPEN: &str = "(47*x^(10^12) + 43*x^987654321987 - 31*x^123456789123 + 38*x^31415926535 + 9)";

fn entries(found: &Json) -> Vec<&Json> {
    ["factors", "rest"].iter().filter_map(|key| found[key].as_array()).flatten().collect()
}

/// The factorization of `f`, after a check that its printed pieces read back and multiply to `f`.
fn factored(setup: &str, f: &str) -> Json {
    let found = answer(&format!("{setup}\nfactor({f})"));
    let power = |entry: &&Json| format!("({})^{}", text(&entry["factor"]), text(&entry["multiplicity"]));
    let powers: Vec<String> = entries(&found).iter().map(power).collect();
    assert_eq!(
        value(&format!("{setup}\n({})*{} - ({f})", text(&found["unit"]), powers.join("*"))),
        "0",
        "{f}"
    );
    found
}

/// Asserts that the complete factorization of the product of these powers is just they.
fn assert_pieces(setup: &str, pieces: &[(&str, u32, &str)]) {
    let product: Vec<String> = pieces.iter().map(|(piece, times, _)| format!("({piece})^{times}")).collect();
    let found = factored(setup, &product.join("*"));
    assert_eq!((&found["complete"], entries(&found).len()), (&true.into(), pieces.len()), "{found}");
    for (piece, times, reason) in pieces {
        let is_it = |entry: &&&Json| {
            value(&format!("{setup}\ndivides({}, {piece})", text(&entry["factor"]))) == "true"
        };
        let entry =
            *entries(&found).iter().find(is_it).unwrap_or_else(|| panic!("{piece} is not in {found}"));
        assert_eq!(
            (text(&entry["multiplicity"]), text(&entry["reason"])),
            (&*times.to_string(), *reason),
            "{piece}"
        );
    }
}

#[test]
fn sparse_products_and_powers_split_over_every_field() {
    for field in ["Q", "Q[a]/(a^2 + 1)", "GF(2)", "GF(3^2)", "GF(2^61 - 1)"] {
        let setup = format!("field {field}; n = 10^30 + 57; m = 7^33");
        let (g, h) =
            ("x^n*y^3 + x^5*y^m + x^(m + 2) + y^11", "x^(n + m) + x^7*y^n + x^m*y^(m + 4)*z + y*z^n + x*z^5");
        assert_pieces(&setup, &[(g, 1, "polytope"), (h, 1, "polytope")]);
        assert_pieces(&setup, &[(g, 3, "polytope"), (h, 2, "polytope"), ("x + y + 1", 1, "degree 1")]);
    }
}

#[test]
fn factors_that_share_exponents_or_cancel_split() {
    let setup = "u = x^(3^50)*y^(5^30); v = x^(7^20)*y^(2^70 + 1); w = x^(11^15)*y^5";
    for (f, count) in [
        ("(1 + u + v + w)*(1 + u - v + w)", 2),
        ("(1 + u + 2*v^2 + w*x)*(3 - u*y + v + u*w)*(2 + u*v - w)", 3),
        ("1 + u^3 + v^3 - 3*u*v", 2),
        ("(u^2 + v^2 - 1)^2 - 4*u^2*v^2", 4),
        ("(u + v + 1)^4 + 4*w^4", 2),
        ("(1 + random(20, 10^18, seed=1))^2 - random(20, 10^18, seed=2)^2", 2),
    ] {
        assert_eq!(entries(&factored(setup, f)).len(), count, "{f}");
    }
}

#[test]
fn known_values_hold_at_huge_degree() {
    let n = "n = 10^100; s = 3^40; t = 5^31";
    assert_pieces(n, &[("x^n - x - 1", 1, "Ljunggren")]);
    assert_pieces(n, &[("x^n + x + 1", 1, "Ljunggren")]);
    assert_pieces(
        n,
        &[("x^2 + x + 1", 1, "cyclotomic"), ("(x^(n + 1) + x + 1)/(x^2 + x + 1)", 1, "Ljunggren")],
    );
    assert_pieces(n, &[("x^n - 2", 1, "Capelli")]);
    assert_pieces(n, &[("x^(2n) + 2x^n + 2", 1, "Capelli"), ("x^(2n) - 2x^n + 2", 1, "Capelli")]);
    assert_pieces(n, &[("x^n + 5x^(n - 1) + 3", 1, "Dumas")]);
    assert_pieces(n, &[("x^n - 5x^2 + 1", 1, "Capelli")]);
    assert_pieces(n, &[("x^(n + 1) - 5x^2 + 1", 1, "Ljunggren")]);
    assert_pieces(n, &[("x^n + y^n + 1", 1, "Capelli")]);
    // Mills's exception, which Ljunggren's own statement misses, and Filaseta's product with coefficients 0 and 1.
    assert_eq!(entries(&factored(n, "subs(x^8 + x^7 + x - 1, x=x^(2^60))")).len(), 3);
    assert_eq!(
        value(&format!("{n}; isirreducible(x^(5s+3t) + x^(4s+2t) + x^(2s+2t) + x^t + x^s + 1)")),
        "false"
    );
}

#[test]
fn capelli_holds_in_other_fields() {
    assert_pieces(
        "field Q[a]/(a^2 - 3); n = 10^40 + 1",
        &[("x^n - a", 1, "Capelli"), ("x^n + a", 1, "Capelli")],
    );
    assert_pieces("field Q[i]/(i^2 + 1); n = 2^90", &[("x^n - i", 1, "Capelli"), ("x^n + i", 1, "Capelli")]);
    assert_pieces("field GF(2); n = 3^60", &[("x^(2n) + x^n + 1", 1, "Capelli")]);
    assert_pieces("field GF(7); n = 2^60", &[("x^(2n) + x^n + 3", 1, "Capelli")]);
    assert_eq!(value("field GF(7); isirreducible(x^(2^60) - 3)"), "false");
}

#[test]
fn long_pieces_stay_unexpanded_and_are_values() {
    let found = factored("", "x^(3*(10^9 + 7)) - 1");
    assert_eq!(column(&found["rest"], "factor"), ["cyclotomic(1000000007, x)", "cyclotomic(3000000021, x)"]);
    assert_eq!(
        (&found["bound"], &found["complete"], &found["rest"][1]["degree"]),
        (&3.into(), &true.into(), &"2000000012".into())
    );
    factored("", "x^(10^9 + 7) - y^(10^9 + 7)");
    factored("", "x^(10^30 + 1) - 1 + y*(x^(10^20) - 1)");

    let setup = "f = x^(10^20 + 1) + x + 1; r = factor(f); q = r[2]; c = cyclotomic(10^9 + 7, x)";
    for (question, expected) in [
        ("degree(q)", "99999999999999999999"),
        ("q*r[1] - f", "0"),
        ("(q + 1)*r[1] - f - r[1]", "0"),
        ("f/q", "x^2 + x + 1"),
        ("multiplicity(q, f^2)", "2"),
        ("multiplicity(x^2 + x + 1, q*f)", "1"),
        ("divides(q, f + 1)", "false"),
        ("divides(c, x^(5*(10^9 + 7)) - 1)", "true"),
        ("gcd(q*(x + 2), f*(x + 3)) - q", "0"),
        ("isirreducible(q)", "true"),
        ("isirreducible(c*q)", "false"),
        ("length(factor(q*(x - 5), 4))", "1"),
        ("subs(q, x=1)", "1"),
        ("subs(c, x=1)", "1000000007"),
        ("save \"s.lac\"; clear; load \"s.lac\"; q*r[1] - f + c*(x - 1)", "x^1000000007 - 1"),
        ("field GF(5); q*(x^2 + x + 1) - f", "0"),
    ] {
        assert_eq!(value(&format!("{setup}; {question}")), expected, "{question}");
    }
}

#[test]
fn what_the_dense_engine_reaches_is_still_written_out() {
    let found = answer("factor(x^100003 - 1)");
    assert!(found["bound"].is_null() && found["rest"].is_null());
    assert_eq!(text(&found["factors"][1]["factor"]).matches('+').count(), 100_002);
}

#[test]
fn an_open_piece_is_labelled_and_never_passes_for_complete() {
    let found = factored("", &format!("x*(x^2 + x + 1)*{OPEN}"));
    assert_eq!(
        (&found["complete"], &found["bound"], &found["exhaustive"]),
        (&false.into(), &3.into(), &true.into())
    );
    assert_eq!(column(&found["factors"], "factor"), ["x", "x^2 + x + 1"]);
    assert!(
        found["rest"][0]["irreducible"].is_null()
            && text(&found["rest"][0]["reason"]).contains("no factor up to degree 3")
    );
    assert_eq!(value(&format!("isirreducible({OPEN})")), "unknown");

    for (script, warns) in [
        ("length(factor(f))", true),
        ("r = factor(f)", true),
        ("factor(f)[1]", true),
        ("factor(f); ans", false),
    ] {
        let run = run(&[], &format!("f = {OPEN}; {script}"));
        assert_eq!((run.status, run.errors.contains("not proved irreducible")), (0, warns), "{script}");
    }
    assert_eq!(run(&[], "length(factor((x^(10^20) + x + 3)*(x^2 + x + 1)))").out, "2\n");
    // The exponent has two prime factors that are too large to find.
    assert_eq!(factored("", "x^((2^89 - 1)*(2^107 - 1)) - 1")["complete"], false);
}

#[test]
fn cyclotomic_factors_of_any_order_leave_an_open_piece() {
    let found = factored("", "47*x^(101*10^12) + 38*x^(101*3^20 + 1) - 38*x - 47");
    assert_eq!(column(&found["rest"], "degree")[0], "100");
}

#[test]
fn parallel_edges_hide_no_factor() {
    // The step of an edge need not be primitive in the plane.
    let g = "1 + x^2*z + y^101 + x*y^101 + y^7*z^5";
    assert_eq!(
        value(&format!("isirreducible(({g})*(1 + 2x^2*z + 3y^203 + 5x*y^203 + y^11*z^3), by=polytope)")),
        "unknown"
    );
    // Modulo 2 the common factor of the two lines is a power of x.
    let lines = "x^9001 + x^7013 + x^3331 + x^1234 + x^77 + x + 1 + y*(x^8009 + x^6007 - x^2999 + x^911 + x^402 + x^2 + 1)";
    for (factor, verdict) in
        [("1", "true"), ("x + 2", "false"), ("x^2 + 2x + 6", "false"), ("2x + 1", "false")]
    {
        assert_eq!(value(&format!("isirreducible(({factor})*({lines}), by=polytope)")), verdict, "{factor}");
    }
}

#[test]
fn a_root_of_high_order_is_soon_given_up() {
    assert_eq!(value("n = 499*10^20; isirreducible(x^n + 2x^(n - 600)*(x^600 - 1)/(x - 1) + 2)"), "true");
    assert_eq!(value("set dense = 3000, degree = 200; length(factor(x^5625 - x^5398 + x^1008 - 1))"), "2");
}

#[test]
fn a_criterion_that_is_asked_for_is_used_alone() {
    for (f, verdicts) in [
        ("x^5 + 2x + 2", ["unknown", "true", "true"]),
        ("x^5 - x - 1", ["unknown", "unknown", "true"]),
        ("x^5 + x + 1", ["unknown", "unknown", "false"]),
        ("x^4 + 1", ["unknown", "unknown", "unknown"]),
        ("x^3 + y^2 + 1", ["true", "unknown", "unknown"]),
        ("x^2 + 3y^2 + 3", ["true", "true", "unknown"]),
        ("x^2 - y^2 + 2y - 1", ["unknown", "unknown", "unknown"]),
        ("x*y + x", ["false"; 3]),
        ("7", ["false"; 3]),
        ("x", ["true"; 3]),
    ] {
        let script =
            ["polytope", "dumas", "ljunggren"].map(|by| format!("isirreducible({f}, by={by})")).join("\n");
        assert_eq!(
            answers(&script).iter().map(|found| text(&found["value"])).collect::<Vec<_>>(),
            verdicts,
            "{f}"
        );
    }
}

/// Every verdict of a criterion on small products, powers and inflations, against the dense engine.
#[test]
fn the_criteria_agree_with_the_dense_engine() {
    let (mut rng, mut script) = (fastrand::Rng::with_seed(1), String::new());
    for round in 0..900 {
        let (by, variables) = [
            ("polytope", &["x", "y"][..]),
            ("polytope", &["x", "y", "z"]),
            ("dumas", &["x"]),
            ("ljunggren", &["x"]),
        ][round % 4];
        let values: &[i32] = if by == "dumas" { &[1, 2, 2, -2, 4, 6, 3] } else { &[1, 1, -1] };
        let mut part = || {
            let degree = 24 / variables.len().pow(2) as u32;
            let mut term = |_| {
                let powers: Vec<String> =
                    variables.iter().map(|name| format!("{name}^{}", rng.u32(..=degree))).collect();
                format!("{}*{}", values[rng.usize(..values.len())], powers.join("*"))
            };
            format!(
                "({} + {})",
                (0..2 + round % 3).map(&mut term).collect::<Vec<_>>().join(" + "),
                values[round % values.len()]
            )
        };
        let f = [
            part(),
            part(),
            format!("{}*{}", part(), part()),
            format!("subs({} + x, x=x^2)", part()),
            format!("{}^2", part()),
        ];
        script += &format!("f = {}\nisirreducible(f, by={by})\nisirreducible(f)\n", f[round % 5]);
    }
    let found = answers(&script);
    let decided = found.chunks(2).filter(|pair| pair[0]["value"] != "unknown");
    decided.clone().for_each(|pair| assert_eq!(pair[0]["value"], pair[1]["value"], "{pair:?}"));
    assert!(decided.filter(|pair| pair[0]["value"] == "true").count() > 150);
}

#[test]
fn gcd_squarefree_and_division_hold_at_huge_degree() {
    let setup =
        "n = 10^30 + 1; m = 7^30; g = x^n*y^3 + x^5*y^m + x^m + y^11; h = x^m + 2x^3*y^n + y^(m + 1)*x^n + y";
    for (question, expected) in [
        ("gcd(x^1000000007 - 1, x^998244353 - 1)", "x - 1"),
        ("gcd(x^(6n) - 1, x^(4n) + x^(2n) + 1) - x^(4n) - x^(2n)", "1"),
        ("gcd(x^n - 2, x^m - 3)", "1"),
        ("gcd(x^n + x + 1, x^(3m + 2) + x + 1)", "x^2 + x + 1"),
        ("gcd(x^(35m) - 1, x^(7n) - x^(7*3^50 + 2) + x^2 - 1)", "x^7 - 1"),
        ("gcd(g^2*h, g^3*(h + 1)) - g^2", "0"),
        ("gcd(g, h)", "1"),
        ("gcd((x^2 + x + 1)*(x^(3^70) - 1)*g, (x^2 + x + 1)*g*h)/g", "x^2 + x + 1"),
        (&format!("gcd({OPEN}*(x^m + 2x + 2), {OPEN}*(x^n + 3)) - {OPEN}"), "0"),
        ("field GF(2^61 - 1); gcd(x^(6n) - 1, x^(9n) - 1) - x^(3n) + 1", "0"),
        ("squarefree(g^2*h*x)[2] - g", "0"),
        ("multiplicity(g, g^3*h)", "3"),
        ("divides(x^m + 2x + 2, x^n + 5x^3 + 1)", "false"),
        ("divides(x^m - 1, x^(m*(2^89 - 1)) - 1)", "true"),
        ("multiplicity(x^m + 1, (x^(m*n) + 1)^2*(x^n + 3))", "2"),
        ("multiplicity(x^(2m) + x^m + 1, x^(3m*n) - 1)", "1"),
    ] {
        assert_eq!(value(&format!("{setup}; {question}")), expected, "{question}");
    }
}

#[test]
fn what_is_proved_does_not_depend_on_the_seed() {
    let script = format!(
        "factor((x^(10^20 + 1) + x + 1)*(x^(12*10^9) - 64)*{OPEN}); factor(random(8, 10^9, [x, y, z], seed=1))"
    );
    let outputs = [1, 2].map(|seed| {
        printed(&format!("set seed = {seed}\n{script}")).split_once("factor").unwrap().1.to_owned()
    });
    assert_eq!(outputs[0], outputs[1]);
}

#[test]
fn each_proof_is_a_stage_of_the_derivation() {
    for (question, kinds) in [
        ("factor(x^(10^20) + x^(7^20) + x^(3^30) - 1)", &["ljunggren", "common"][..]),
        (
            "factor(subs(subs((u^2 + v^2 - 1)^2 - 4u^2*v^2, u=x^(3^30)), v=y^(7^20)))",
            &["substitution", "form", "split"],
        ),
        ("factor((x^(3^30) + y^(3^30) - 1)^2 - 4x^(3^30)*y^(3^30))", &["hidden_powers"]),
        ("factor(x^(10^9) - 1 + y*(x^(3^20) - 1))", &["polytope", "lines"]),
        ("factor(x^(10^9) + y^(10^9) + 1)", &["undecided", "simplex"]),
        ("factor(x^(10^9) + 1)", &["roots_of_unity_in_a_power"]),
        ("factor(x^(2*10^9) - x^(10^9) - 1)", &["capelli"]),
    ] {
        let steps = answer(&format!("explain {question}"))["steps"].clone();
        assert!(
            kinds.iter().all(|kind| column(&steps, "step").contains(kind)),
            "{question}: {:?}",
            column(&steps, "step")
        );
    }
}

#[test]
fn a_variable_hides_the_command_of_its_name() {
    assert_eq!(value("isirreducible = 4; isirreducible(x + 1)"), "4*x + 4");
    assert_eq!(value("isirreducible - x"), "isirreducible - x");
    assert_eq!(value("isirreducible x^2 + 1"), "true");
}
