//! How the coordinates of an algebraic number and its conjugates bound each other.

use crate::arith::{Field, Int, Integers, Number, Rational, Rationals, Ring};
use crate::dense::place::integer_modulus;
use crate::error::Result;
use crate::poly::Dense;

/// Logarithms are binary, and this much is added to cover their rounding.
const ROUNDING_BITS: f64 = 0.01;

pub struct Sizes {
    /// The generator's polynomial `m` over Z.
    modulus: Vec<Int>,
    /// The bits of a bound on the conjugates of the generator.
    root_bits: f64,
}

/// The logarithm of a sum, from those of its terms.
fn log_of_sum(logs: impl Iterator<Item = f64> + Clone) -> f64 {
    let top = logs.clone().fold(f64::MIN, f64::max);
    top + logs.map(|log| (log - top).exp2()).sum::<f64>().log2()
}

/// The logarithm of `Σ |c_i|·r^i`, from that of `r`.
fn log_majorant<'a>(coefficients: impl Iterator<Item = &'a Int> + Clone, radius_bits: f64) -> f64 {
    let terms = coefficients.enumerate().filter(|(_, value)| !value.is_zero());
    log_of_sum(terms.map(|(i, value)| value.log2() + i as f64 * radius_bits))
}

impl Sizes {
    pub fn of<K: Field>(field: &K) -> Self {
        let modulus = integer_modulus(field);
        let degree = modulus.len() - 1;

        // Cauchy's bound: no root lies beyond a radius at which the leading term outweighs the others.
        let (mut below, mut above) = (0.0, modulus.iter().map(Int::bits).max().unwrap_or(0) as f64 + 1.0);
        while degree > 1 && (above - below) * degree as f64 > 0.25 {
            let radius = (below + above) / 2.0;
            let lead = modulus[degree].log2() + degree as f64 * radius;
            let outweighs = lead > log_majorant(modulus[..degree].iter(), radius) + ROUNDING_BITS;
            if outweighs { above = radius } else { below = radius }
        }
        Self { modulus, root_bits: above }
    }

    /// A rational number that makes these, not all zero, algebraic integers with integer coordinates.
    pub fn integral_scale(&self, numbers: &[Number]) -> Result<Number> {
        // The generator times the leading coefficient of its polynomial is an algebraic integer.
        let length = numbers.iter().map(|number| number.coordinates().len()).max().unwrap_or(1);
        let lead_power = self.modulus[self.modulus.len() - 1].pow(length as u64 - 1);
        let content = Rational::content(numbers.iter().flat_map(Number::coordinates));
        Ok(Number::Rational(Rationals.mul(&lead_power.into(), &Rationals.inverse(&content)?)))
    }

    /// The bits of a bound on the conjugates of a nonzero number with integer coordinates.
    pub fn conjugate_bits(&self, number: &Number) -> f64 {
        log_majorant(number.coordinates().iter().map(Rational::numerator), self.root_bits) + ROUNDING_BITS
    }

    /// `m'(a)`. An algebraic integer times this has integer coordinates.
    pub fn slope(&self) -> Number {
        Number::from_coordinates(
            Integers.poly_derivative(&self.modulus).into_iter().map(Rational::from).collect(),
        )
    }

    /// The bits by which those coordinates exceed the largest conjugate of the integer, at most.
    pub fn slope_bits(&self) -> f64 {
        (self.modulus.iter().map(Int::abs).sum::<Int>() * Int::from(self.modulus.len() - 1)).log2()
            + ROUNDING_BITS
    }
}
