//! Remainders, gcds of many, resultants and determinants.

use crate::common::assert_values;

#[test]
fn short_remainders_at_any_exponent() {
    assert_values(&[
        "[-7 % 3, 7 % -3, quo(-7, 3), quo(7, -3), (7/2) % 1] => [2, 1, -3, -2, 1/2]",
        "field GF(5); [17 % 7, 3^(10^30) % 100] => [3, 1]",
        "x^(10^30) % (x - 1)^2 => 1000000000000000000000000000000*x - 999999999999999999999999999999",
        "((x^2 - x - 1)*x^(10^60) + 5) % (x^2 - x - 1) => 5",
        "(x - 2)*x^(10^60) % ((x - 2)*(x + 1)) => x - 2",
        "x^(10^60) % (x^(10^30) - x^(10^30 - 1)) == x^(10^30 - 1) => true",
        "rem(x^(10^20)*y, x - y^2) => y^200000000000000000001",
        "[rem(x^2 + y^2, x + y, y), rem(x^2 + y^2, x + y)] => [2*x^2, 2*y^2]",
        "(x^-1 + x^-(10^30)) % (x^2 + 1) => -x + 1",
        "(x + 1)^(6*10^30 + 1) % (x^2 + x + 1) => x + 1",
        "cyclotomic(10^9 + 7, x) % (x - 1) => 1000000007",
        "sum(x^(10^i), i, 1, 40) % (x^2 + x + 1) => 40*x",
        "g = x^2 + x + 1; quo(x^(10^20), g)*g + x => x^100000000000000000000",
    ]);
}

#[test]
fn divisors_and_multiples_of_many() {
    assert_values(&[
        "[gcd(12, 18, 8), gcd([]), gcd(-4), lcm(1..10), lcm(0, 0), lcm(-4, 6)] => [2, 0, 4, 2520, 0, 12]",
        "gcd([x^(6*10^20) - 1, x^(10^21) - 1, x^6 - 1]) => x^2 - 1",
        "[lcm(-2x - 2, 3x - 3), lcm(x, 0), gcd(2x + 4)] => [x^2 - 1, 0, x + 2]",
    ]);
}

#[test]
fn resultants_of_sparse_pairs_are_those_of_dense_ones() {
    // A shift keeps the resultant, and leaves no gap for a shortcut.
    for field in ["Q", "GF(3)", "GF(65537)", "Q[a]/(a^2 + 1)"] {
        let script = format!(
            "field {field}; Shifted(f) = subs(f, x=x + 1)\n\
            all = [x^33 + 2x + 1, 2x^45 - x^3, x^30 - y, 2x^3 + y*x^2, x^9 + 2, x + 2, y*x^5 + 1]\n\
            [[f, g] for f in all for g in all if resultant(f, g, x) != resultant(Shifted(f), Shifted(g), x)] => []"
        );
        assert_values(&[&script]);
    }
    assert_values(&[
        "resultant(x^(10^20) - 2, x^2 + x + 1) => 7",
        "[resultant(3, x^2 + 1), resultant(0, x), resultant(y, 2, x)] => [9, 0, 1]",
        "discriminant(a*x^2 + b*x + c, x) => -4*a*c + b^2",
        "discriminant(x^1001 + x + 1) == 1001^1001 + 1000^1000 => true",
        "field GF(3); discriminant(2x^3 + x^2 + x + 1) => 1",
        "[det([]), det([[1/2, 3], [1, 4]]), det([[x^(10^20), 1], [1, x]])] => [1, -1, x^100000000000000000001 - 1]",
    ]);
}
