//! The data that recombination works on: coefficients of `f·g'/g` for each modular factor `g`.
//!
//! The map is additive on products, and its coefficients are small integers on true factors.

use super::primes::PARALLEL_DEGREE;
use crate::arith::{BigMod, Int, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Dense;

/// A coefficient says too little unless the modulus exceeds its bound by this many bits.
pub const LEAST_SPARE_BITS: f64 = 16.0;

/// One coefficient, for every modular factor.
pub struct Column {
    pub position: usize,
    pub values: Vec<Int>,
    /// On a true factor the sum of the values is below `2^bound_bits` in magnitude.
    pub bound_bits: f64,
}

/// The bound on each coefficient in use, tightest first.
pub struct Bounds(Vec<(usize, f64)>);

/// Coefficient `j` of `f/(x - α)` is both `Σ_{i>j} f_i α^(i-j-1)` and `-Σ_{i≤j} f_i α^(i-j-1)`. The
/// first sum's bound grows with `|α|` and the second's falls, so the larger of the two at any one
/// radius bounds every root. Logarithms are binary, and the last bit covers their rounding.
fn coefficient_bound(logs: &[(usize, f64)], degree: usize, position: usize) -> f64 {
    let (low, high) = logs.split_at(logs.partition_point(|&(i, _)| i <= position));
    let sum = |terms: &[(usize, f64)], radius: f64| {
        let sizes = terms.iter().map(|&(i, log)| log + (i as f64 - position as f64 - 1.0) * radius);
        let top = sizes.clone().fold(f64::MIN, f64::max);
        top + sizes.filter(|size| size - top > -40.0).map(|size| (size - top).exp2()).sum::<f64>().log2()
    };
    let reach = logs.iter().map(|&(_, log)| log).fold(2.0, f64::max) + 2.0;
    let (mut below, mut above) = (-reach, reach);
    while (above - below) * degree as f64 > 0.5 {
        let radius = (below + above) / 2.0;
        if sum(high, radius) > sum(low, radius) { above = radius } else { below = radius }
    }
    sum(high, above).max(sum(low, above)) + (degree as f64).log2() + 0.1
}

impl Bounds {
    /// The bounds on `per_end` coefficients at each end of `f·g'/g`; they grow toward the middle.
    pub fn of(f: &[Int], per_end: usize) -> Self {
        let degree = f.len() - 1;
        let logs: Vec<_> =
            f.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(i, c)| (i, c.log2())).collect();
        // The top coefficient is the degree times a constant, and says nothing.
        let positions = (0..degree - 1).filter(|&j| j.min(degree - 2 - j) < per_end);
        let mut bounds: Vec<_> = positions.map(|j| (j, coefficient_bound(&logs, degree, j))).collect();
        bounds.sort_by(|a, b| a.1.total_cmp(&b.1));
        Self(bounds)
    }

    /// The bits of the tightest bound.
    pub fn tightest(&self) -> f64 {
        self.0[0].1
    }

    /// A precision at which the tightest coefficients hold about `needed` bits, beyond a `margin` for each.
    pub fn precision_for(&self, needed: f64, margin: f64) -> u64 {
        let tightest = &self.0[..self.0.len().min(8)];
        let spare =
            |bits: f64| tightest.iter().map(|(_, bound)| (bits - bound - margin).max(0.0)).sum::<f64>();
        (tightest[0].1 as u64..).step_by(4).find(|&bits| spare(bits as f64) >= needed).unwrap_or(0)
    }

    /// The coefficients that this precision makes informative.
    pub fn columns(
        &self,
        f: &[Int],
        ring: &BigMod,
        factors: &[Vec<Int>],
        context: &Context,
    ) -> Result<Vec<Column>> {
        let degree = f.len() - 1;
        let usable = || self.0.iter().filter(|(_, bound)| bound + LEAST_SPARE_BITS < ring.modulus().log2());
        let is_low = |position: usize| 2 * position < degree - 1;
        let low_count = usable().filter(|(j, _)| is_low(*j)).map(|(j, _)| j + 1).max().unwrap_or(0);
        let high_count = usable().filter(|(j, _)| !is_low(*j)).map(|(j, _)| degree - j).max().unwrap_or(0);
        let reversed =
            |a: &[Int], count: usize| a.iter().rev().take(count).map(|c| ring.integer(c)).collect::<Vec<_>>();
        let (f_low, f_high) = (ring.reduce_all(&f[..low_count]), reversed(f, high_count));
        let series = |f: &[Int], derivative: &[Int], g: &[Int], count: usize| -> Result<Vec<Int>> {
            let ratio = ring.poly_mul_low(derivative, &ring.series_inverse(g, count)?, count);
            Ok(ring.poly_mul_low(f, &ratio, count))
        };
        let ends = |g: &Vec<Int>, context: &Context| {
            context.check()?;
            let mut derivative = ring.poly_derivative(g);
            derivative.resize(g.len() - 1, Int::ZERO);
            let high = series(
                &f_high,
                &reversed(&derivative, high_count),
                &reversed(g, high_count + 1),
                high_count,
            )?;
            Ok([if low_count == 0 { Vec::new() } else { series(&f_low, &derivative, g, low_count)? }, high])
        };
        let ends = context.each(factors, degree >= PARALLEL_DEGREE, ends)?;
        let column = |&(position, bound_bits): &(usize, f64)| {
            let (end, index) = if is_low(position) { (0, position) } else { (1, degree - 1 - position) };
            let values = ends.iter().map(|ends| ends[end].get(index).cloned().unwrap_or_default()).collect();
            Column { position, values, bound_bits }
        };
        Ok(usable().map(column).collect())
    }
}
