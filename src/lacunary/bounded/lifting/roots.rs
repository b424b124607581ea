//! A bound on the roots of an image over Q. Long coefficients, as in `x^840 - 2^840`, need not mean large roots, and then
//! the small factors are far shorter than the Mahler measure allows.

use super::attempt::Attempt;
use crate::arith::{Field, Int, Number};
use crate::poly::Over;

/// A height of so many bits is cheap to lift to as it is.
const SHORT_HEIGHT: u64 = 100;
/// With exponents of at most so many bits, the rounding of logarithms is far below the margin.
const EXPONENT_BITS: u64 = 32;
const MARGIN: f64 = 0.01;

impl<K: Field> Attempt<'_, K> {
    /// These bits of a factor's monic image times `scale`, or fewer if the roots are small. `f` is the attempt's polynomial
    /// with integer coefficients.
    pub fn bits_by_roots(&self, f: &Over<K>, scale: &Number, bits: u64) -> u64 {
        let root_bits = if bits > SHORT_HEIGHT { self.root_bits(f) } else { None };
        let Some((scale, root_bits)) = scale.as_integer().zip(root_bits) else { return bits };

        // The coefficients of a monic polynomial with `d` roots of at most `r` are at most `(1 + r)^d`.
        let per_root = root_bits.max(0.0) + 1.0;
        bits.min(((scale.log2() + self.degree() as f64 * per_root) as u64).saturating_add(2))
    }

    /// Over Q, the logarithm of Fujiwara's bound: twice the greatest `|a_i / a_n|^(1/(n - i))`.
    pub fn root_bits(&self, f: &Over<K>) -> Option<f64> {
        if !self.field.is_rationals() || f.widths().iter().any(|width| width.bits() > EXPONENT_BITS) {
            return None;
        }
        let log = |value: &K::Elem| self.field.export(value).as_integer().map_or(f64::INFINITY, Int::log2);
        let point: Vec<f64> = self.point.iter().map(log).collect();
        let term_log = |&term: &usize| {
            let monomial =
                f.row(term).iter().zip(&point).skip(1).map(|(exponent, log)| exponent.to_f64() * log);
            log(&f.coefficients()[term]) + monomial.sum::<f64>()
        };
        let terms: Vec<usize> = (0..f.len()).collect();
        let mut slices = terms.chunk_by(|&a, &b| f.row(a)[0] == f.row(b)[0]);

        let lead = slices.next().map_or(0.0, |top| least_log(&top.iter().map(term_log).collect::<Vec<_>>()));
        let ratio = |slice: &[usize]| {
            let most = slice.iter().map(term_log).fold(0.0, f64::max) + (slice.len() as f64).log2();
            (most - lead + MARGIN) / (&f.row(0)[0] - &f.row(slice[0])[0]).to_f64()
        };
        Some(1.0 + slices.map(ratio).fold(f64::MIN, f64::max))
    }
}

/// A lower bound on the logarithm of a nonzero sum of integers with these logarithms.
fn least_log(logs: &[f64]) -> f64 {
    let largest = logs.iter().copied().fold(0.0, f64::max);
    let others = logs.iter().map(|log| (log - largest).exp2()).sum::<f64>() - 1.0;
    if others < 0.5 { largest + (1.0 - others).log2() } else { 0.0 }
}
