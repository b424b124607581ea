//! Derivations and pictures.

use crate::common::{answer, checked, column, powers, printed, run, run_in, text};
use crate::papers::{FIFTEEN_TERMS, SIX_TERMS};

#[test]
fn the_fifteen_term_example() {
    insta::assert_snapshot!(
        "fifteen_terms",
        printed(&format!("f = {FIFTEEN_TERMS}\nexplain linear f\ngaps f, 1, rule=all"))
    );
    let explained = checked(&format!("f = {FIFTEEN_TERMS}; explain linear f"));
    let partition =
        explained["steps"].as_array().unwrap().iter().find(|step| step["step"] == "partition").unwrap();
    assert_eq!(partition["blocks"].as_array().unwrap().len(), 4);
    assert_eq!(powers(&explained), ["(X)^3", "(Y)^2", "(X - Y + 1)^1"]);
}

#[test]
fn step_prints_every_stage_in_a_script() {
    assert_eq!(
        printed(&format!("step factor({SIX_TERMS}, 2)")),
        printed(&format!("explain factor({SIX_TERMS}, 2)"))
    );
}

#[test]
fn each_method_shows_its_own_steps() {
    let cases = [
        ("(x + y + 1)*sum(x^i*y^(i^2 - 60*i + 900) + x^i*y^i, i, 0, 60)", "factor(f, 1)", "block"),
        ("(2x + 1)*(sum(x^i, i, 0, 99) + 5)", "factor(f, 1)", "image"),
        ("(2x + 1)*random(300, 5000, [x], seed=1)", "factor(f, 6)", "stripped"),
        ("sum(x^i, i, 0, 99)", "factor(f, 4)", "lightened"),
        ("prod(x^2 - i, i, 2, 40)*random(300, 2000, [x], seed=1)", "factor(f, 10)", "tied"),
        ("x^40 - 3^40", "factor(f)", "scaled"),
        ("(x + y + z)*(x^(10^9)*z + y^(10^8) + 1)", "factor(f, 1)", "slice"),
        ("prod(x^2 - 2*i^2 - 1 + x, i, 1, 20)", "factor(f)", "lattice"),
        ("(x^2 - 2)*(x^3 + x + 3)", "factor(f)", "lifted"),
        ("x^500*y^499 + x^1001*y^999 + 1", "factor(f)", "reduction"),
        ("(x + y)^2*(x + 1)", "squarefree(f)", "layer"),
        ("x^2 - y^2", "gcd(f, x^3 - y^3 + x - y)", "common_image"),
        ("(x + 1)^2 + y^2", "absolute(f, 1)", "conjugates"),
        ("(1 + x)^(10^20 + 1)", "iszero(f - (1 + x)*(2 + 2x)^(10^20)/2^(10^20))", "clusters"),
        ("x^3 + x*y^2", "absolute(f)", "binomials"),
        ("(x^2 + 2)^(10^20) - 1", "multiplicity(x^2 + 1, f)", "moved"),
        ("1 + x*y + x^5*y^2", "reduce(f)", "shear"),
        ("1 + x*y + x^2*y^5", "reduce(f, algorithm=1)", "swap"),
        (
            "(x + y + 1)*(x^300 + y^301 + 1 + random(99, 300, seed=1))",
            "factor(f, 1, rule=uniform)",
            "takes_over",
        ),
        ("(1 + x)^3", "valuation(f - 1 - 3x*(1 + x), x)", "valuation"),
    ];
    for (f, question, kind) in cases {
        let ask = if question.starts_with("factor") { checked } else { answer };
        let (explained, plain) =
            (answer(&format!("f = {f}; explain {question}")), ask(&format!("f = {f}; {question}")));
        assert!(
            column(&explained["steps"], "step").contains(&kind),
            "{question}: {:?}",
            column(&explained["steps"], "step")
        );
        assert_eq!((&explained["factors"], &explained["value"]), (&plain["factors"], &plain["value"]));
    }
}

#[test]
fn a_picture_labels_its_stretches_with_their_true_lengths() {
    let (folder, f) = (tempfile::tempdir().unwrap(), "(x + y + 1)*(x^(10^100) + y^(10^50) + 2)");
    assert_eq!(run_in(folder.path(), &[], format!("plot({f}, 1, file=\"out.svg\")").as_bytes()).status, 0);
    let svg = std::fs::read_to_string(folder.path().join("out.svg")).unwrap();
    assert!(svg.contains(&format!(" long<title>{}</title>", "9".repeat(100))), "{svg}");
    // Nine terms, and three blocks in the legend.
    assert_eq!(svg.matches("<circle").count(), 12);
    insta::assert_snapshot!("picture", run(&[], &format!("plot({f}, 1)")).out);
}

fn stages_of(script: &str) -> Vec<serde_json::Value> {
    answer(script)["steps"].as_array().unwrap().clone()
}

#[test]
fn each_pair_starts_anew_and_a_block_keeps_its_number() {
    let script = "explain gaps (x+y+1)*(1+x^6*y+x^40*y^2+x^7*y^30+x^41*y^31), 1";
    let (stages, mut numbers) = (stages_of(script), std::collections::HashMap::new());
    let kinds: Vec<_> = stages.iter().map(|stage| text(&stage["step"])).collect();
    assert_eq!(kinds.iter().filter(|kind| **kind == "pair").count(), 3);
    assert_eq!(kinds[kinds.len() - 2..], ["join", "partition"]);
    assert!(stages[1..].iter().all(|stage| stage["source"].is_string()));

    for block in stages.iter().filter_map(|stage| stage["blocks"].as_array()).flatten() {
        let number = block["number"].as_u64().unwrap();
        assert_eq!(*numbers.entry(text(&block["polynomial"])).or_insert(number), number);
    }
    assert_eq!(numbers.len(), 7);
    for (block, position) in column(&answer(script)["blocks"], "polynomial").into_iter().zip(1..) {
        assert_eq!(numbers[block], position);
    }
    insta::assert_snapshot!("pairs", run(&["--width", "100"], script).out);
}

#[test]
fn the_stage_of_directions_is_the_command() {
    // Both ends are joined to another term in the direction [1, 0], but the term x*y is alone on its line.
    for f in ["x^3*y^2 + y^2 + x*y + x + 1", "(x*y - 1)*(x^5 - y)*(x^99 + y + 3)"] {
        let stage = &stages_of(&format!("explain factor({f}, 2)"))[2];
        let shown: Vec<_> =
            stage["directions"].as_array().unwrap().iter().map(|row| row["direction"].clone()).collect();
        assert_eq!(shown, *answer(&format!("directions({f})"))["directions"].as_array().unwrap());
    }
}

#[test]
fn an_uncut_polynomial_shows_the_gap_that_came_closest() {
    let missed = &answer("gaps(1 + x + y + x^50*y^2, 2, rule=uniform)")["widest_gap"];
    assert_eq!((text(&missed["gap"]), text(&missed["threshold"])), ("49", "576"));
}

#[test]
fn a_picture_and_its_table_have_the_same_gap() {
    let out = run(&["--width", "80"], &format!("b = gaps({SIX_TERMS}, 2); b; plot(b)")).out;
    assert_eq!(out.matches("gap 101 from 0").count(), 2);
    assert_eq!(column(&answer(&format!("gaps({SIX_TERMS}, 2)"))["blocks"], "gap"), ["101", "101"]);
}

#[test]
fn only_a_block_in_one_variable_is_credited_to_lenstra() {
    for input in ["(x + y + 1)*(x + 2y + 3)", "(x + y + 1)*(x*y - 2)"] {
        let stages = stages_of(&format!("explain factor(expand({input}), 2)"));
        let blocks: Vec<_> = stages.iter().filter(|stage| stage["step"] == "block").collect();
        assert!(
            !blocks.is_empty()
                && blocks.iter().all(|stage| !text(&stage["source"]).contains("Lenstra's algorithm"))
        );
    }
}
