//! A scaling of x that takes long coefficients away, as it does from `x^n - 2^n`.

use crate::arith::{Int, Rational, Rationals, Ring};

/// `f(scale·x)` with coprime integer coefficients, for a positive scale.
pub fn scaled(f: &[Int], scale: &Rational) -> Vec<Int> {
    let powers = std::iter::successors(Some(Rational::ONE), |power| Some(Rationals.mul(power, scale)));
    let values: Vec<Rational> =
        f.iter().zip(powers).map(|(value, power)| Rationals.mul(&value.clone().into(), &power)).collect();
    Rational::primitive(&values)
}

/// The scale that gives both ends of `f` one size, and the scaled polynomial, if that halves the coefficients.
pub fn balanced(f: &[Int]) -> Option<(Rational, Vec<Int>)> {
    /// Below this degree the coefficients hardly matter.
    const LEAST_DEGREE: usize = 16;
    let degree = Some(f.len() - 1).filter(|&degree| degree >= LEAST_DEGREE)?;
    let ratio = Rational::new(f[0].abs(), f[degree].abs());
    let root = |value: &Int| Some(value.root(degree as u32)).filter(|root| root.pow(degree as u64) == *value);
    let scale = Some(Rational::new(root(ratio.numerator())?, root(ratio.denominator())?))
        .filter(|scale| *scale != Rational::ONE)?;
    let (g, bits) = (scaled(f, &scale), |f: &[Int]| f.iter().map(Int::bits).max().unwrap_or(0));
    (2 * bits(&g) <= bits(f)).then_some((scale, g))
}
