//! The worked examples of the papers that the methods come from.

use serde_json::json;

use crate::common::{answer, checked_factors, checked_list, column, value};

pub const SIX_TERMS: &str = "X^102*Y^101 + X^101*Y^102 - X^101*Y^101 - X - Y + 1";
pub const FIFTEEN_TERMS: &str = "X^31*Y^6 - 2*X^30*Y^7 + X^29*Y^8 - X^29*Y^6 + X^18*Y^13 - X^16*Y^15 + X^17*Y^13 + X^16*Y^14 \
    + X^10*Y^2 - X^9*Y^3 + X^9*Y^2 - X^5*Y^6 + X^3*Y^8 - 2*X^3*Y^7 + X^3*Y^6";

#[test]
fn grenet_six_terms() {
    assert_eq!(checked_factors("Q", SIX_TERMS, Some("2")), ["(X + Y - 1)^1", "(X*Y - 1)^1"]);
    assert_eq!(checked_factors("Q", SIX_TERMS, Some("[1, 0]")), [""; 0]);
    assert_eq!(checked_factors("Q", SIX_TERMS, None).len(), 3);
    assert_eq!(answer(&format!("directions {SIX_TERMS}"))["directions"], json!([["1", "1"]]));
    let projected = answer(&format!("project {SIX_TERMS}, [1, 1]"));
    assert_eq!(column(&projected["components"], "projection"), ["z^101 - 1", "z^101 - 1", "-z^101 + 1"]);
}

#[test]
fn grenet_fifteen_terms() {
    assert_eq!(checked_list("Q", FIFTEEN_TERMS, "linear(f)"), ["(X)^3", "(Y)^2", "(X - Y + 1)^1"]);
    let blocks = answer(&format!("gaps {FIFTEEN_TERMS}, rule=linear"));
    assert_eq!(column(&blocks["blocks"], "shift"), ["X^29*Y^6", "X^16*Y^13", "X^9*Y^2", "X^3*Y^6"]);
}

#[test]
fn cucker_koiran_smale() {
    let f = "-9 + X^2 + 6*X^7 + 2*X^8";
    assert_eq!(checked_list("Q", f, "linear(f)"), ["(X - 1)^1", "(X + 3)^1"]);
    assert_eq!(column(&answer(&format!("roots({f})"))["roots"], "root"), ["1", "-3"]);
    assert_eq!(
        column(&answer(&format!("gaps({f}, rule=integer)"))["blocks"], "polynomial"),
        ["2*X^8 + 6*X^7", "X^2 - 9"]
    );
}

#[test]
fn berthomieu_lecerf_examples() {
    let sizes = |script: &str| ["convex_size", "dense_size"].map(|key| answer(script)[key].clone());
    assert_eq!(sizes("newton(x^-1*y^-1 + 1 + 2*x^3 + 3*y^2)"), ["8", "20"]);
    assert_eq!(value("reduce(1 + x*y + x^5*y^2, algorithm=1, eta=0)"), "x^2*y^2 + x + y");
    let coarse = answer("reduce(1 + x*y + x^5*y^2, algorithm=1, eta=1/2)");
    assert_eq!((coarse["moves"].as_array().unwrap().len(), &coarse["dense_size"]), (1, &json!("12")));
}

#[test]
fn a_thin_polygon_factors_at_any_degree() {
    let f = "subs((x^2 + y^3 + 1)*(x*y + x + 5)^2, x=x^(10^8)*y^(10^8 - 1), y=x^(10^8 + 1)*y^(10^8))";
    assert_eq!(checked_factors("Q", f, None).len(), 2);
}

#[test]
fn belabas_van_hoeij_kluners_steel() {
    assert_eq!(checked_factors("GF(41)", "x^10 + x^8*y^2 + x^5*y + 1", None).len(), 1);
    assert_eq!(checked_factors("GF(13)", "(y^10 - 1)*x^10 + y*x^2 + 1", None).len(), 1);
    for p in [3, 5, 7, 11] {
        let sharp = format!("x^{p} - x + y^{p} - y + y^({p} - 1)");
        assert_eq!(checked_factors(&format!("GF({p})"), &sharp, None).len(), 1);
        assert_eq!(
            checked_factors(&format!("GF({p})"), &format!("({sharp})*subs({sharp}, y=y + 1)"), None).len(),
            2
        );
    }
}

#[test]
fn the_extremal_family_meets_its_valuation() {
    for l in 0..6 {
        let binomial = format!("prod(({l} + 2 + j - k)/k, k, 1, 2j)");
        let f = format!(
            "(1 + x)^(2*{l} + 3) - 1 - sum((2*{l} + 3)/(2j + 1)*{binomial}*x^(2j + 1)*(1 + x)^({l} + 1 - j), j, 0, {l})"
        );
        assert_eq!(value(&format!("expand({f})")), format!("x^{}", 2 * l + 3));
        assert_eq!(value(&format!("valuation((1 + x)^(10^30)*({f}), x)")), (2 * l + 3).to_string());
    }
}
