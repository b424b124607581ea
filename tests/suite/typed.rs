//! Products and powers are taken as they are written, where multiplying them out would be the dearest step.

use crate::common::{answer, assert_values, powers};

#[test]
fn a_product_has_the_factors_of_its_expansion() {
    for field in ["Q", "GF(7)", "Q[a]/(a^2 + 1)"] {
        let product = "3x*(2x + 2)^300*(x^2 - y^2)^7*(x*y + y)^2*(x^2 + 1)";
        for (command, bound) in [("factor", ""), ("factor", ", 1"), ("multilinear", ""), ("squarefree", "")] {
            let typed = answer(&format!("field {field}; {command}({product}{bound})"));
            let expanded = answer(&format!("field {field}; f = {product}; {command}(f{bound})"));
            assert_eq!((powers(&typed), &typed["unit"]), (powers(&expanded), &expanded["unit"]), "{field}");
        }
    }
}

#[test]
fn powers_that_cannot_be_expanded() {
    assert_values(&[
        "print(factor((x + 2)^(10^6)*(x^2 - 4))) => (x - 2)*(x + 2)^1000001",
        "f = x*(x*y + 1)^(10^30); [degree(f, y), isirreducible(f)] => [1000000000000000000000000000000, false]",
        "r = roots((2x + 1)^(10^9)*x); [r, multiplicities(r)] => [[0, -1/2], [1, 1000000000]]",
        "multiplicity(x^2*(x + 2)^3, x^(10^9)*(x + 2)^(10^6)*(x^2 - 4)^2) => 333334",
        "f = (x + 2)^(10^6)*(x^2 - 4); [divides(x^2 - 4, f), divides((x - 2)^2, f), divides(f, x + 2)] => [true, false, false]",
        "gcd(6x*(x^2 - 4)^(10^6), (2x + 4)^2*(x + 7)*x^3) => x^3 + 4*x^2 + 4*x",
        "degree(gcd((x^2 - 4)^(10^9), (x + 2)^(10^12)*(x - 2))) => 1000000001",
        "r = squarefree((x + 2)^(10^6)*(x^2 - 4)*x); [r[1], multiplicities(r)] => [x^2 - 2*x, [1, 1000001]]",
        "length(factor(2*prod(x^(2^i) - 3, i, 1, 40))) => 40",
        "degree(prod(i, i, 1, 0)) => 0",
        "degree(0*(x + 1)^(10^9)) => -1",
        "r = factor((x + 1)^9000); save \"s.lac\"; clear; load \"s.lac\"; multiplicities(r) => [9000]",
        "field GF(2); iszero((1 + x + y)^(10^9 + 1) - (1 + x + y)^(10^9)*(1 + x + y)) => true",
        "field GF(2); valuation((1 + x)^(3*2^70)*(1 + x + x^2)^(2^71) - 1, x) => 1180591620717411303424",
    ]);
}
