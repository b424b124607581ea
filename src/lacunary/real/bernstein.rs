//! The roots between 0 and 1 of a dense squarefree polynomial, by Descartes's rule of signs in the Bernstein basis.
//!
//! The coefficients of a cell are kept to a few words, with a bound on their error, and are computed afresh where its ends
//! have become too blurred for their signs (Eigenwillig et al., 2005).

use super::bracket::{Bracket, Curve};
use super::dyadic::{Dyadic, Interval, floor_shift};
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;
use crate::poly::binomials;

/// The bits of its smaller end that a cell first keeps, and the least that must stand above the error.
const GUARD_BITS: u64 = 72;
const CLEAR_BITS: u64 = 12;

/// The coefficients, lowest first. The constant term is not zero.
pub struct DenseCurve(pub Vec<Int>);

impl Curve for DenseCurve {
    /// Horner's rule. Each step loses less than one unit, and the point is below 1.
    fn value(&self, at: &Dyadic, precision: u64, context: &Context) -> Result<Interval> {
        let mut low = Int::ZERO;
        for (step, coefficient) in self.0.iter().rev().enumerate() {
            context.tick(step)?;
            low = floor_shift(&(low * &at.mantissa), at.exponent);
            if !coefficient.is_zero() {
                low += &(coefficient << precision);
            }
        }
        Ok(Interval { high: &low + Int::from(self.0.len()), low, exponent: -(precision as i64) })
    }

    fn scale(&self, bracket: &Bracket) -> Option<i64> {
        let distances = [&bracket.low, &(&Dyadic::ONE - &bracket.high)];
        distances
            .iter()
            .map(|distance| distance.mantissa.is_positive().then(|| distance.magnitude() - 1))
            .min()?
    }

    fn in_unit_interval(&self, bracket: &Bracket, _: u64, _: &Context) -> Result<[Dyadic; 2]> {
        Ok([bracket.low.clone(), bracket.high.clone()])
    }
}

/// The interval from `index/2^depth` to `(index + 1)/2^depth`.
struct Cell {
    index: Int,
    depth: u64,
    /// In multiples of `2^unit`, each within `error` of its true value.
    coefficients: Vec<Int>,
    unit: i64,
    error: u64,
    guard: u64,
    /// Which of its ends are roots.
    zero_ends: [bool; 2],
}

impl DenseCurve {
    /// A bracket for each root. One that is found exactly has no width.
    pub fn isolate(&self, context: &Context) -> Result<Vec<Bracket>> {
        let mut found = Vec::new();
        if self.0.iter().all(|value| value.is_zero() || value.is_negative() == self.0[0].is_negative()) {
            return Ok(found);
        }
        let scaled = self.scaled_bernstein(context)?;
        let zero_ends = [false, scaled[scaled.len() - 1].is_zero()];
        let mut pending = vec![Cell { zero_ends, ..Cell::whole(&scaled, -(GUARD_BITS as i64), GUARD_BITS) }];

        while let Some(mut cell) = pending.pop() {
            context.advance(
                "isolating roots",
                (cell.end(0).floor(-10).mantissa).bit_field(0, 11) as usize,
                1 << 10,
            )?;
            while cell.is_blurred() {
                cell = cell.sharpened(&scaled, context)?;
            }
            match cell.sign_changes() {
                Some(0) => {}
                Some(1) => found.push(Bracket {
                    low: cell.end(0),
                    high: cell.end(1),
                    rises: cell.inner()[0].is_negative(),
                }),
                _ => {
                    let [mut left, mut right] = cell.shortened().halves(context)?;
                    if right.coefficients[0].abs() <= right.error.into() && self.vanishes_at(&right.end(0)) {
                        (left.zero_ends[1], right.zero_ends[0]) = (true, true);
                        found.push(Bracket { low: right.end(0), high: right.end(0), rises: false });
                    }
                    pending.extend([right, left]);
                }
            }
        }
        Ok(found)
    }

    /// The Bernstein coefficients times the binomial coefficients: those of `(1 + t)^n·f(t/(1 + t))`.
    fn scaled_bernstein(&self, context: &Context) -> Result<Vec<Int>> {
        let mut scaled = self.0.clone();
        let longest = scaled.iter().map(Int::bits).max().unwrap_or(0) + scaled.len() as u64;
        context.limits.allow_terms(
            scaled.len() as f64,
            longest as f64 / 16.0,
            "the polynomial in the Bernstein basis",
        )?;
        for length in (2..=scaled.len()).rev() {
            context.check()?;
            for i in 1..length {
                let (before, rest) = scaled.split_at_mut(i);
                rest[0] += &before[i - 1];
            }
        }
        Ok(scaled)
    }

    /// At a point with an odd mantissa. By Gauss's lemma, division by `2^k·x - mantissa` would stay in the integers.
    fn vanishes_at(&self, point: &Dyadic) -> bool {
        let [numerator, denominator] = point.fraction();
        let carry = self.0[1..].iter().rev().try_fold(Int::ZERO, |carry, coefficient| {
            (carry + coefficient).checked_div_exact(&denominator).map(|quotient| quotient * &numerator)
        });
        carry.is_some_and(|carry| (carry + &self.0[0]).is_zero())
    }
}

impl Cell {
    fn whole(scaled: &[Int], unit: i64, guard: u64) -> Self {
        let degree = Int::from(scaled.len() - 1);
        let coefficients = scaled
            .iter()
            .zip(binomials(&degree))
            .map(|(value, binomial)| floor_shift(value, -unit) / binomial)
            .collect();
        Self { index: Int::ZERO, depth: 0, coefficients, unit, error: 2, guard, zero_ends: [false; 2] }
    }

    fn end(&self, side: i64) -> Dyadic {
        Dyadic { mantissa: &self.index + side, exponent: -(self.depth as i64) }
    }

    /// The coefficients without those at an end that is a root. The outermost are not zero, as the roots are simple.
    fn inner(&self) -> &[Int] {
        &self.coefficients
            [usize::from(self.zero_ends[0])..self.coefficients.len() - usize::from(self.zero_ends[1])]
    }

    fn smaller_end_bits(&self) -> u64 {
        self.inner()[0].bits().min(self.inner()[self.inner().len() - 1].bits())
    }

    fn is_blurred(&self) -> bool {
        self.smaller_end_bits() <= u64::from(self.error.ilog2()) + CLEAR_BITS
    }

    /// `None` if the sign of a coefficient is not known.
    fn sign_changes(&self) -> Option<usize> {
        let is_clear = |value: &Int| value.bits() > u64::from(self.error.ilog2()) + 1;
        let changes =
            || self.inner().windows(2).filter(|pair| pair[0].is_negative() != pair[1].is_negative()).count();
        self.inner().iter().all(is_clear).then(changes)
    }

    /// The same cell with more bits, by its way down from the whole interval.
    fn sharpened(self, scaled: &[Int], context: &Context) -> Result<Self> {
        let guard = 2 * self.guard;
        context.limits.allow_bits(guard as f64, "the precision that separates the roots")?;
        let mut cell = Self::whole(scaled, self.unit - guard as i64, guard);
        for level in (0..self.depth).rev() {
            let [left, right] = cell.halves(context)?;
            cell = if self.index.bit_field(level, 1) == 0 { left } else { right };
        }
        Ok(Self { zero_ends: self.zero_ends, ..cell })
    }

    /// Without the bits that are far below both ends.
    fn shortened(self) -> Self {
        let dropped = self.smaller_end_bits().saturating_sub(self.guard);
        let coefficients = self.coefficients.iter().map(|value| value >> dropped).collect();
        Self {
            coefficients,
            unit: self.unit + dropped as i64,
            error: (self.error >> dropped.min(63)) + 2,
            ..self
        }
    }

    /// De Casteljau's averages. They commute with adding a constant, which keeps the words free of signs.
    fn halves(&self, context: &Context) -> Result<[Self; 2]> {
        let (count, bits) =
            (self.coefficients.len(), self.coefficients.iter().map(Int::bits).max().unwrap_or(0));
        let (bias, width) = (&Int::ONE << bits, (bits as usize + 2).div_ceil(64));
        let mut words = vec![0; count * width];
        for (row, value) in words.chunks_mut(width).zip(&self.coefficients) {
            row.iter_mut()
                .zip((value + &bias).big().iter_u64_digits())
                .for_each(|(word, digit)| *word = digit);
        }

        let mut first_rows = Vec::with_capacity(words.len());
        for rows in (1..=count).rev() {
            context.tick(rows)?;
            first_rows.extend_from_slice(&words[..width]);
            average_neighbours(&mut words[..rows * width], width);
        }

        let number = |row: &[u64]| {
            Int::from_digits(
                false,
                &row.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect::<Vec<_>>(),
            ) - &bias
        };
        let half = |side: i64, rows: &[u64], zero_ends| Self {
            index: &self.index * 2 + side,
            depth: self.depth + 1,
            coefficients: rows.chunks(width).map(number).collect(),
            error: self.error + count as u64,
            zero_ends,
            ..*self
        };
        Ok([half(0, &first_rows, [self.zero_ends[0], false]), half(1, &words, [false, self.zero_ends[1]])])
    }
}

/// Replaces each row but the last by its mean with the next, rounded down. The top bit of a row is clear, so the rows can be
/// added and halved as one long number.
fn average_neighbours(words: &mut [u64], width: usize) {
    let (length, mut carry) = (words.len() - width, false);
    for i in 0..length {
        (words[i], carry) = words[i].carrying_add(words[i + width], carry);
    }
    for i in 0..length {
        words[i] = words[i] >> 1 | words[i + 1] << 63;
    }
    words[..length].iter_mut().skip(width - 1).step_by(width).for_each(|top| *top &= u64::MAX >> 1);
}
