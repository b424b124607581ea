//! Derivations and pictures.

use crate::common::{answer, column, powers, printed, run, run_in};
use crate::papers::{FIFTEEN_TERMS, SIX_TERMS};

#[test]
fn the_fifteen_term_example() {
    insta::assert_snapshot!(
        "fifteen_terms",
        printed(&format!("f = {FIFTEEN_TERMS}\nexplain linear f\ngaps f, 1, rule=all"))
    );
    let explained = answer(&format!("explain linear {FIFTEEN_TERMS}"));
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
        ("factor((x + y + 1)*sum(x^i*y^(i^2 - 60*i + 900) + x^i*y^i, i, 0, 60), 1)", "block"),
        ("factor((2x + 1)*(sum(x^i, i, 0, 99) + 5), 1)", "image"),
        ("factor((x + y + z)*(x^(10^9)*z + y^(10^8) + 1), 1)", "slice"),
        ("factor(prod(x^2 - 2*i^2 - 1 + x, i, 1, 20))", "lattice"),
        ("factor((x^2 - 2)*(x^3 + x + 3))", "lifted"),
        ("factor(x^500*y^499 + x^1001*y^999 + 1)", "reduction"),
        ("squarefree((x + y)^2*(x + 1))", "layer"),
        ("gcd(x^2 - y^2, x^3 - y^3 + x - y)", "common_image"),
        ("absolute((x + 1)^2 + y^2, 1)", "conjugates"),
        ("iszero((1 + x)^(10^20 + 1) - (1 + x)*(2 + 2x)^(10^20)/2^(10^20))", "clusters"),
        ("valuation((1 + x)^3 - 1 - 3x*(1 + x), x)", "valuation"),
    ];
    for (question, kind) in cases {
        let (explained, plain) = (answer(&format!("explain {question}")), answer(question));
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
    assert!(svg.contains(&format!("gap 10^100-1<title>{}</title>", "9".repeat(100))), "{svg}");
    // Nine terms, and three blocks in the legend.
    assert_eq!(svg.matches("<circle").count(), 12);
    insta::assert_snapshot!("picture", run(&[], &format!("plot({f}, 1)")).out);
}
