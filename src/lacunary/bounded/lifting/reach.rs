//! How far the series of an attempt are lifted.
//!
//! Over a finite field a list may be incomplete. There a series that the whole bound would take past the limits is lifted
//! as far as they allow, which finds what any smaller bound would. What it refutes is refuted for that smaller bound only.

use crate::arith::Int;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::limits::Limits;

#[derive(Clone, Copy)]
pub struct Reach<'a> {
    pub bound: &'a DegreeBound,
    /// The degree of the polynomial in its first variable.
    pub degree: &'a Int,
    pub limits: &'a Limits,
    pub may_fall_short: bool,
}

/// The degree of a divisor of the image, and how often the image has it.
#[derive(Clone, Copy)]
pub struct Seed {
    pub degree: usize,
    pub times: usize,
}

impl Reach<'_> {
    /// So many coefficients of a series in this variable are wanted.
    pub fn precision(&self, variable: usize, seed: Seed) -> usize {
        let whole = self.bound.in_variable(variable);
        let is_in_reach = |&precision: &usize| !self.may_fall_short || self.power(seed, precision).is_ok();
        (0..=whole).rev().map(deciding).find(is_in_reach).unwrap_or(deciding(whole))
    }

    /// Whether the series of a seed decide the whole bound.
    pub fn is_whole(&self, seed: Seed) -> bool {
        let decides = |variable| self.precision(variable, seed) == deciding(self.bound.in_variable(variable));
        (1..self.bound.arity()).all(decides)
    }

    /// A power of the seed that is too high to affect its lifting to this precision, if the series modulo that fits the limits.
    pub fn power(&self, Seed { degree, times }: Seed, precision: usize) -> Result<usize> {
        let length = precision * times;
        let ample = Int::from(length + 1) * Int::from(times);
        // This grows with the seed, so a part of a factor is lifted as far as the whole, and found first.
        let row = (self.degree + Int::from(degree)).min(&ample * Int::from(degree));
        self.limits.allow_terms(length as f64, row.to_f64() / 2.0, "the series of a block without a gap")?;
        Ok((row / Int::from(degree)).bit_field(0, 62) as usize)
    }
}

/// So many coefficients of a series decide whether it is a fraction of this degree.
fn deciding(degree: u64) -> usize {
    2 * degree as usize + 2
}
