//! A sparse polynomial at `x = e^-u`, as the sum of the `c·e^(-n·u)`.
//!
//! In this form a root such as `1 - 10^-100` needs no more bits than any other, a term costs the same at any exponent, and
//! every term shrinks as u grows.

use rustc_hash::FxHashMap;

use super::bracket::{Bracket, Curve};
use super::dyadic::{Dyadic, Interval};
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;

/// An enclosure of `e^-y` for `y >= 0`: Taylor's series at `y/2^s`, squared s times.
pub fn decay(y: &Dyadic, precision: u64, context: &Context) -> Result<Interval> {
    let squarings = (y.magnitude() + precision.isqrt() as i64 + 1).max(0);
    let places = precision + squarings as u64 + 16;
    let small = y.floor(squarings - places as i64).mantissa;

    // The argument is below 1/2, so each term is within 4 units of its true value, and so is the tail of the series.
    let (mut term, mut sum, mut count) = (&Int::ONE << places, Int::ZERO, 0_i64);
    while !term.is_zero() {
        context.tick(count as usize + 1)?;
        sum = if count % 2 == 0 { sum + &term } else { sum - &term };
        count += 1;
        term = (&(term * &small) >> places) / count;
    }
    let error = 4 * (count + 1);
    let root = Interval { low: &sum - error, high: sum + error, exponent: -(places as i64) };
    (0..squarings).try_fold(root, |power, _| context.check().map(|()| power.mul(&power, places)))
}

struct Term {
    rate: Int,
    size: Interval,
    is_negative: bool,
}

/// The rates increase from zero.
pub struct ExponentialSum(Vec<Term>);

/// The sum of the positive terms, and that of the sizes of the negative ones.
pub type Sides = [Interval; 2];

/// The sign that a sum has throughout a range, from its sides at the two ends.
pub fn sign_between(at_low: &Sides, at_high: &Sides) -> Option<bool> {
    [true, false].into_iter().find(|&positive| {
        let (own, other) = (usize::from(!positive), usize::from(positive));
        at_high[own].minus(&at_low[other]).low.is_positive()
    })
}

impl ExponentialSum {
    pub fn new(terms: &[(Int, Int)]) -> Self {
        let term = |(rate, value): &(Int, Int)| Term {
            rate: rate.clone(),
            size: Interval::exact(value.abs()),
            is_negative: value.is_negative(),
        };
        Self(terms.iter().map(term).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn changes_sign(&self) -> bool {
        self.0.iter().any(|term| term.is_negative != self.0[0].is_negative)
    }

    /// A sum with one term fewer, which vanishes where the derivative does.
    pub fn derived(&self, precision: u64) -> Self {
        let term = |term: &Term| Term {
            rate: &term.rate - &self.0[1].rate,
            size: term.size.mul(&Interval::exact(term.rate.clone()), precision),
            is_negative: term.is_negative,
        };
        Self(self.0[1..].iter().map(term).collect())
    }

    pub fn sides(&self, at: &Dyadic, precision: u64, context: &Context) -> Result<Sides> {
        let precision = precision + u64::from(self.0.len().ilog2()) + 8;
        let least_unit = self.0[0].size.magnitude() - precision as i64;
        let largest = self.0.iter().map(|term| term.size.magnitude()).max().unwrap_or(0);
        // Beyond this a term is less than one unit, as e^-y < 2^-y.
        let last_magnitude = Int::from(largest - least_unit).bits() as i64;
        let count = self.0.partition_point(|term| {
            term.rate.is_zero() || at.times(&term.rate, 0).magnitude() <= last_magnitude
        });

        let (mut power, mut steps) = (Interval::exact(Int::ONE), FxHashMap::default());
        let mut values = vec![self.0[0].size.clone()];
        for pair in self.0[..count].windows(2) {
            let step = &pair[1].rate - &pair[0].rate;
            if !steps.contains_key(&step) {
                context.check()?;
                steps.insert(step.clone(), decay(&at.times(&step, 0), precision, context)?);
            }
            power = power.mul(&steps[&step], precision);
            values.push(power.mul(&pair[1].size.clone().trimmed(precision), precision));
        }

        let exponent = values.iter().map(Interval::magnitude).max().unwrap_or(0) - precision as i64;
        let mut sides =
            [(); 2].map(|()| Interval { low: Int::ZERO, high: (self.0.len() - count).into(), exponent });
        for (term, value) in self.0.iter().zip(values) {
            let (side, value) = (&mut sides[usize::from(term.is_negative)], value.in_units(exponent));
            side.low += &value.low;
            side.high += &value.high;
        }
        Ok(sides)
    }
}

impl Curve for ExponentialSum {
    fn value(&self, at: &Dyadic, precision: u64, context: &Context) -> Result<Interval> {
        self.sides(at, precision, context).map(|[positive, negative]| positive.minus(&negative))
    }

    fn scale(&self, bracket: &Bracket) -> Option<i64> {
        Some(bracket.low.magnitude().min(0) - 1)
    }

    fn in_unit_interval(&self, bracket: &Bracket, bits: u64, context: &Context) -> Result<[Dyadic; 2]> {
        let precision = bits + bracket.low.magnitude().min(0).unsigned_abs() + 8;
        let ([least, _], [_, most]) = (
            decay(&bracket.high, precision, context)?.ends(),
            decay(&bracket.low, precision, context)?.ends(),
        );
        Ok([least, most])
    }
}
