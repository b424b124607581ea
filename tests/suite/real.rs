//! `realroots` at degrees that no dense reference reaches.

use crate::common::{answer, assert_values, column};

fn shown(f: &str) -> Vec<String> {
    let found = answer(&format!("realroots({f})"));
    assert_eq!(found["exhaustive"], true, "{f}");
    let pairs = column(&found["roots"], "root").into_iter().zip(column(&found["roots"], "multiplicity"));
    pairs.map(|(root, times)| if times == "1" { root.into() } else { format!("{root} ×{times}") }).collect()
}

#[test]
fn roots_are_readable() {
    // The offsets are log 2/n, and W(n)/n for Lambert's W.
    assert_eq!(shown("x^(10^100) - x - 1"), ["-1 + 2.24843e-98", "1 + 6.93147e-101"]);
    assert_eq!(shown("x^3*(3x - 1)^2*(x^(10^30) - 1)^2"), ["-1 ×2", "0 ×3", "1/3 ×2", "1 ×2"]);
    assert_eq!(
        shown("(x^2 - 2*10^40)*(10^20*x^2 - 2)/x"),
        ["-1.41421e20", "-1.41421e-10", "1.41421e-10", "1.41421e20"]
    );
    assert_eq!(shown("10^20*(x - 3)^2 - 2"), ["2.99999999986", "3.00000000014"]);
    assert_eq!(shown("x^(10^50)*(x - 2) + 1"), ["-1 + 1.09861e-50", "1", "2.00000"]);
    assert_eq!(shown("prod(x - i, i, 2, 30)*(x^(10^20) + 3)").len(), 29);
    assert!(shown("7").is_empty());
}

#[test]
fn multiple_roots_come_from_exact_factors() {
    assert_eq!(
        shown("(x^(10^20 + 1) - 3)^3*(x^2 - 3)^2"),
        ["-1.73205 ×2", "1 + 1.09861e-20 ×3", "1.73205 ×2"]
    );
    assert_values(&[
        "multiplicities(realroots((x^2 - 2)^2*(x^(10^30) + 7*x^(10^20 + 1) + 3*x^12345678 + 11))) => [2, 2]",
    ]);
}

#[test]
fn what_is_too_long_to_write_has_the_roots_of_its_parts() {
    assert_eq!(shown("(x^2 - 2)^(10^6)*(x^4 - 4)"), ["-1.41421 ×1000001", "1.41421 ×1000001"]);
    assert_eq!(shown("(x^(10^20) - 1)/(x - 1)"), ["-1"]);
    assert_eq!(shown("factor(x^(10^100 + 1) + x + 1)[2]"), ["-1 + 2.24843e-98"]);
}

#[test]
fn roots_that_cannot_be_separated_are_one_cluster() {
    let found = answer("realroots(x^(10^30)*(x^2 - 2)^2 - 1)");
    assert_eq!(found["exhaustive"], false);
    let clusters: Vec<_> =
        found["roots"].as_array().unwrap().iter().filter(|root| root["cluster"] == true).collect();
    assert_eq!(
        clusters
            .iter()
            .map(|root| (root["root"].as_str().unwrap(), root["multiplicity"].as_str().unwrap()))
            .collect::<Vec<_>>(),
        [("-1.41421", "2"), ("1.41421", "2")]
    );
}

#[test]
fn enclosures_are_exact_and_as_narrow_as_asked() {
    assert_values(&[
        "a = realroots(x^1000 - 2, digits=50)[2]; a.low^1000 < 2 and 2 < a.high^1000 and a.high - a.low < 1/10^50 => true",
        "r = realroots((x^2 - 2)*(2x + 1)); [[a > 0 for a in r], r[2] + 1, max(r)] => [[false, false, true], 1/2, 1.41421]",
    ]);
}
