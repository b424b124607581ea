//! Dense univariate polynomials: slices with the lowest coefficient first and no trailing zero.

use super::Coefficients;
use crate::arith::{Int, Ring};
use crate::context::Context;
use crate::error::{Error, Result};

/// The polynomial arithmetic that every ring gives.
pub trait Dense: Ring {
    fn trimmed(&self, mut a: Coefficients<Self>) -> Coefficients<Self> {
        while a.last().is_some_and(|lead| self.is_zero(lead)) {
            a.pop();
        }
        a
    }

    /// The polynomial `x`.
    fn poly_x(&self) -> Coefficients<Self> {
        vec![self.zero(), self.one()]
    }

    fn poly_add(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Coefficients<Self> {
        let mut sum = a.to_vec();
        self.poly_add_at(&mut sum, b, 0);
        self.trimmed(sum)
    }

    /// Adds `x^shift · a` without trimming.
    fn poly_add_at(&self, sum: &mut Coefficients<Self>, a: &[Self::Elem], shift: usize) {
        if sum.len() < a.len() + shift {
            sum.resize(a.len() + shift, self.zero());
        }
        sum[shift..].iter_mut().zip(a).for_each(|(sum, a)| self.add_assign(sum, a));
    }

    fn poly_sub(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Coefficients<Self> {
        let mut difference: Vec<_> = a.iter().zip(b).map(|(a, b)| self.sub(a, b)).collect();
        difference.extend_from_slice(&a[difference.len()..]);
        difference.extend(b.iter().skip(a.len()).map(|b| self.neg(b)));
        self.trimmed(difference)
    }

    fn poly_scale(&self, a: &[Self::Elem], scale: &Self::Elem) -> Coefficients<Self> {
        self.trimmed(a.iter().map(|a| self.mul(a, scale)).collect())
    }

    fn poly_mul(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Coefficients<Self> {
        if a.is_empty() || b.is_empty() { Vec::new() } else { self.trimmed(self.convolve(a, b)) }
    }

    /// The product modulo `x^length`.
    fn poly_mul_low(&self, a: &[Self::Elem], b: &[Self::Elem], length: usize) -> Coefficients<Self> {
        let mut product = self.poly_mul(&a[..a.len().min(length)], &b[..b.len().min(length)]);
        product.truncate(length);
        self.trimmed(product)
    }

    /// The product of two nonempty bivariate polynomials given as rows, by Kronecker's substitution.
    fn rows_mul(&self, a: &[Coefficients<Self>], b: &[Coefficients<Self>]) -> Vec<Coefficients<Self>> {
        let widest = |rows: &[Coefficients<Self>]| rows.iter().map(Vec::len).max().unwrap_or(0).max(1);
        let stride = widest(a) + widest(b) - 1;
        let flatten = |rows: &[Coefficients<Self>]| {
            let mut flat = Vec::with_capacity(rows.len() * stride);
            for (i, row) in rows.iter().enumerate().filter(|(_, row)| !row.is_empty()) {
                flat.resize(i * stride, self.zero());
                flat.extend_from_slice(row);
            }
            flat
        };
        let mut product = self.poly_mul(&flatten(a), &flatten(b)).into_iter();
        (1..a.len() + b.len()).map(|_| self.trimmed(product.by_ref().take(stride).collect())).collect()
    }

    fn poly_product<P: AsRef<[Self::Elem]>>(&self, factors: &[P]) -> Coefficients<Self> {
        match factors {
            [] => vec![self.one()],
            [only] => only.as_ref().to_vec(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.poly_mul(&self.poly_product(left), &self.poly_product(right))
            }
        }
    }

    fn poly_monic(&self, a: &[Self::Elem]) -> Result<Coefficients<Self>> {
        match a.last() {
            Some(lead) if *lead != self.one() => Ok(self.poly_scale(a, &self.inverse(lead)?)),
            _ => Ok(a.to_vec()),
        }
    }

    fn poly_derivative(&self, a: &[Self::Elem]) -> Coefficients<Self> {
        let terms = a.iter().enumerate().skip(1);
        self.trimmed(terms.map(|(i, a)| self.mul(a, &self.integer(&Int::from(i)))).collect())
    }

    fn poly_evaluate(&self, a: &[Self::Elem], point: &Self::Elem) -> Self::Elem {
        a.iter().rev().fold(self.zero(), |value, a| self.add(&self.mul(&value, point), a))
    }

    /// `a(x^factor)`.
    fn poly_inflate(&self, a: &[Self::Elem], factor: usize) -> Coefficients<Self> {
        let mut inflated = vec![self.zero(); a.len() * factor];
        inflated.iter_mut().step_by(factor).zip(a).for_each(|(slot, a)| slot.clone_from(a));
        self.trimmed(inflated)
    }

    /// `a(x + shift)`: Horner's rule on short runs, which are then merged in pairs.
    fn poly_shift(
        &self,
        a: &[Self::Elem],
        shift: &Self::Elem,
        context: &Context,
    ) -> Result<Coefficients<Self>> {
        const RUN: usize = 16;
        if self.is_zero(shift) {
            return Ok(a.to_vec());
        }
        let horner = |run: &[Self::Elem]| {
            let mut run = run.to_vec();
            for done in 1..run.len() {
                for i in (done..run.len()).rev() {
                    let carried = self.mul(&run[i], shift);
                    self.add_assign(&mut run[i - 1], &carried);
                }
            }
            run
        };
        let mut runs: Vec<_> = a.chunks(RUN).map(horner).collect();
        let mut power = Vec::new();
        while runs.len() > 1 {
            power = match power.is_empty() {
                true => horner(&self.poly_inflate(&self.poly_x(), RUN)),
                false => self.poly_mul(&power, &power),
            };
            let merge = |pair: &[Coefficients<Self>]| {
                context.check()?;
                Ok(self.poly_add(&pair[0], &self.poly_mul(pair.get(1).map_or(&[], |high| high), &power)))
            };
            runs = runs.chunks(2).map(merge).collect::<Result<_>>()?;
        }
        Ok(self.trimmed(runs.pop().unwrap_or_default()))
    }

    /// `1/a` modulo `x^length`, by Newton's iteration.
    fn series_inverse(&self, a: &[Self::Elem], length: usize) -> Result<Coefficients<Self>> {
        if length <= 1 {
            return Ok(vec![self.inverse(a.first().ok_or(Error::NotInvertible)?)?]);
        }
        let half = length.div_ceil(2);
        let mut inverse = self.series_inverse(a, half)?;
        let error = self.poly_mul_low(a, &inverse, length);
        let correction = self.poly_mul_low(&inverse, error.get(half..).unwrap_or_default(), length - half);
        inverse.resize(half, self.zero());
        inverse.extend(correction.iter().map(|value| self.neg(value)));
        Ok(self.trimmed(inverse))
    }

    /// The quotient and remainder; the divisor's leading coefficient must be invertible.
    fn poly_div_rem(
        &self,
        a: &[Self::Elem],
        b: &[Self::Elem],
    ) -> Result<(Coefficients<Self>, Coefficients<Self>)> {
        let lead_inverse = self.inverse(b.last().ok_or(Error::NotInvertible)?)?;
        let Some(count) = (a.len() + 1).checked_sub(b.len()) else { return Ok((Vec::new(), a.to_vec())) };
        if count <= 2 {
            let (mut rest, mut quotient) = (a.to_vec(), vec![self.zero(); count]);
            for i in (0..count).rev() {
                quotient[i] = self.mul(&rest[i + b.len() - 1], &lead_inverse);
                self.add_scaled(&mut rest[i..], b, &self.neg(&quotient[i]));
            }
            return Ok((quotient, self.trimmed(rest)));
        }
        let reversed: Vec<_> = b.iter().rev().cloned().collect();
        Ok(match count.min(b.len()) < self.fast_division_from() {
            true => self.long_division(a, &reversed, &lead_inverse),
            false => self.newton_division(a, b, &self.series_inverse(&reversed, count)?),
        })
    }

    /// Long division as dot products, for a dividend at least as long as the divisor.
    fn long_division(
        &self,
        a: &[Self::Elem],
        reversed: &[Self::Elem],
        lead_inverse: &Self::Elem,
    ) -> (Coefficients<Self>, Coefficients<Self>) {
        let (degree, quotient) = (reversed.len() - 1, self.long_quotient(a, reversed, lead_inverse));
        let rest =
            (0..degree).map(|i| self.sub(&a[i], &self.dot(&quotient, &reversed[degree - i..]))).collect();
        (quotient, self.trimmed(rest))
    }

    /// The quotient of [`Self::long_division`] alone.
    fn long_quotient(
        &self,
        a: &[Self::Elem],
        reversed: &[Self::Elem],
        lead_inverse: &Self::Elem,
    ) -> Coefficients<Self> {
        let (degree, monic) = (reversed.len() - 1, *lead_inverse == self.one());
        let mut quotient = vec![self.zero(); a.len() - degree];
        for i in (0..quotient.len()).rev() {
            let lead = self.sub(&a[i + degree], &self.dot(&quotient[i + 1..], &reversed[1..]));
            quotient[i] = if monic { lead } else { self.mul(&lead, lead_inverse) };
        }
        quotient
    }

    /// Division by `b`, given the series inverse of its reversal to the quotient's length.
    fn newton_division(
        &self,
        a: &[Self::Elem],
        b: &[Self::Elem],
        inverse: &[Self::Elem],
    ) -> (Coefficients<Self>, Coefficients<Self>) {
        let degree = b.len() - 1;
        let top: Vec<_> = a[degree..].iter().rev().cloned().collect();
        let mut quotient = self.poly_mul_low(&top, inverse, top.len());
        quotient.resize(top.len(), self.zero());
        quotient.reverse();
        let rest = self.poly_sub(&a[..degree], &self.poly_mul_low(&quotient, b, degree));
        (quotient, rest)
    }

    fn poly_div(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Coefficients<Self>> {
        Ok(self.poly_div_rem(a, b)?.0)
    }

    fn poly_rem(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Coefficients<Self>> {
        Ok(self.poly_div_rem(a, b)?.1)
    }
}

impl<R: Ring> Dense for R {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordMod;
    use crate::poly::sample::dense;

    #[test]
    fn division_and_shifts_satisfy_their_definitions() {
        let (field, mut rng) = (WordMod::new(65537), crate::random::Rng::with_seed(1));
        for (m, n) in [(0, 0), (3, 7), (8, 7), (40, 9), (900, 300), (700, 1)] {
            let (a, b) = (dense(&field, m, &mut rng), dense(&field, n, &mut rng));
            let (quotient, rest) = field.poly_div_rem(&a, &b).unwrap();
            assert!(rest.len() < b.len());
            assert_eq!(field.poly_add(&field.poly_mul(&quotient, &b), &rest), a);
            let shifted = field.poly_shift(&a, &5, &Context::default()).unwrap();
            assert_eq!(field.poly_evaluate(&shifted, &77), field.poly_evaluate(&a, &82));
        }
    }
}
