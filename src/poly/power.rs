//! Powers of numbers and of sparse polynomials, refused by their size before any work is done.

use super::Polynomial;
use super::estimate::{WORK_PER_TERM, grid_for_product};
use super::room::Room;
use crate::arith::{Field, Int, Number, Rational};
use crate::context::Context;
use crate::error::{Error, Result};

/// `C(n, 0)`, `C(n, 1)`, and so on without end.
pub fn binomials(n: &Int) -> impl Iterator<Item = Int> {
    (0..).scan(Int::ONE, move |next, k| {
        let following = &*next * (n - k) / (k + 1);
        Some(std::mem::replace(next, following))
    })
}

/// About the bits that each factor adds to a power of a sum with these coefficients.
fn growth<K: Field>(field: &K, coefficients: &[K::Elem]) -> f64 {
    if field.is_finite() {
        return 0.0;
    }
    let height = |values: &[Rational]| {
        let (numerators, denominator) = Rational::clear_denominators(values);
        numerators.iter().map(Int::abs).sum::<Int>().log2().max(denominator.log2())
    };
    let numbers: Vec<Number> = coefficients.iter().map(|value| field.export(value)).collect();
    let algebraic = numbers.iter().any(|number| number.as_rational().is_none());
    let generator = field.defining_polynomial().filter(|_| algebraic).map_or(0.0, |modulus| height(&modulus));
    height(&numbers.iter().flat_map(Number::coordinates).cloned().collect::<Vec<_>>()) + generator
}

fn number_power<K: Field>(field: &K, base: &K::Elem, exponent: &Int, context: &Context) -> Result<K::Elem> {
    if field.is_finite() || *base == field.one() || *base == field.neg(&field.one()) {
        let period =
            if field.is_finite() { field.characteristic().pow(field.degree() as u64) - 1 } else { 2.into() };
        return field.pow(base, &(exponent % period), context);
    }
    let bits = growth(field, std::slice::from_ref(base)) * exponent.to_f64();
    if field.export(base).as_rational().is_some() {
        context.limits.allow_bits(bits, "the power")?;
        return field.pow(base, exponent, context);
    }
    // The estimate is far too high for a root of unity or a small unit, so watch the true size.
    let mut power = field.one();
    for bit in (0..exponent.bits()).rev() {
        context.check()?;
        let size = field.bits(&power) as f64;
        context.limits.allow_bits(
            if size > 4096.0 * field.degree() as f64 { size * 2f64.powf(bit as f64 + 1.0) } else { size },
            "the power",
        )?;
        power = field.mul(&power, &power);
        if exponent.bit_field(bit, 1) == 1 {
            power = field.mul(&power, base);
        }
    }
    Ok(power)
}

/// In characteristic p the p-th power acts term by term, so from there on a power is taken digit by digit.
fn acts_by_terms<K: Field>(field: &K, exponent: &Int) -> bool {
    field.is_finite() && *exponent >= field.characteristic()
}

enum Expansion {
    Binomial,
    Squares,
    Products,
}

impl<E: Clone + Eq> Polynomial<E> {
    /// Only a monomial has negative powers.
    pub fn pow<K: Field<Elem = E>>(&self, field: &K, exponent: &Int, context: &Context) -> Result<Self> {
        if exponent.is_zero() {
            return Ok(Self::one(field, self.arity()));
        }
        match self.coefficients() {
            [] if exponent.is_negative() => return Err(Error::NotInvertible),
            [] => return Ok(self.clone()),
            [coefficient] => {
                let base =
                    if exponent.is_negative() { field.inverse(coefficient)? } else { coefficient.clone() };
                let row: Vec<Int> = self.row(0).iter().map(|entry| entry * exponent).collect();
                context
                    .limits
                    .allow_bits(row.iter().map(Int::bits).max().unwrap_or(0) as f64, "an exponent")?;
                return Ok(Self::term(field, &row, number_power(field, &base, &exponent.abs(), context)?));
            }
            _ if exponent.is_negative() => {
                return Err(Error::invalid("a negative power of a sum is not a polynomial"));
            }
            _ => {}
        }
        if !acts_by_terms(field, exponent) {
            return self.expand_power(field, exponent, context);
        }
        self.allow_power(field, exponent, context)?;
        let (mut power, mut base, prime) =
            (Self::one(field, self.arity()), self.clone(), field.characteristic());
        for digit in exponent.digits(&prime) {
            context.check()?;
            if !digit.is_zero() {
                power = power.mul(field, &base.expand_power(field, &digit, context)?, context)?;
            }
            let powers = base.coefficients().iter().map(|value| number_power(field, value, &prime, context));
            base = base.with_coefficients(field, powers.collect::<Result<Vec<_>>>()?);
            base = base
                .map_exponents(field, self.arity(), |row| row.iter().map(|e| e * &prime).collect::<Vec<_>>());
        }
        Ok(power)
    }

    fn cells_of_power(&self, exponent: &Int) -> f64 {
        self.widths().iter().map(|width| (width * exponent).to_f64() + 1.0).product()
    }

    /// The ways to choose so many terms, with repeats.
    fn choices(&self, times: f64) -> f64 {
        (1..self.len()).map(|i| (times + i as f64) / i as f64).product()
    }

    /// Refuses, before any product is formed, most of the powers of a sum that [`Self::pow`] would refuse, and no others.
    pub fn allow_power<K: Field<Elem = E>>(
        &self,
        field: &K,
        exponent: &Int,
        context: &Context,
    ) -> Result<()> {
        if self.len() < 2 || *exponent <= Int::ONE {
            return Ok(());
        }
        if !acts_by_terms(field, exponent) {
            return self.expansion(field, exponent, context).map(drop);
        }
        let (mut terms, room, words) = (1.0, Room::of(self), self.row_words());
        exponent.digits(&field.characteristic()).try_for_each(|digit| {
            context.check()?;
            if !digit.is_zero() {
                terms *= self.choices(digit.to_f64()).min(room.cells(digit.to_f64()));
            }
            context.limits.allow_terms(terms.min(room.cells(exponent.to_f64())), words, "the power")
        })
    }

    /// The quickest way to a power within the limits.
    fn expansion<K: Field<Elem = E>>(
        &self,
        field: &K,
        exponent: &Int,
        context: &Context,
    ) -> Result<Expansion> {
        self.allow_clearing(field, context)?;
        let (times, cells) = (exponent.to_f64(), self.cells_of_power(exponent));
        let (terms, bits) = (self.choices(times).min(cells), growth(field, self.coefficients()) * times);
        let words = field.degree() as f64 * bits / 64.0 + self.row_words();
        context.limits.allow_terms(terms, words, "the expanded power")?;
        context.limits.allow_bits(bits, "a coefficient of the power")?;
        if self.len() == 2 {
            return Ok(Expansion::Binomial);
        }
        // Squaring pays when the products are dense enough for transforms; else they swell.
        if cells <= 8.0 * terms {
            // The last square is by far the largest, so it is refused before the others are formed.
            let widths: Vec<Int> = self.widths().iter().map(|width| width * exponent).collect();
            let half_terms = terms / 2f64.powf(self.active_variables().len() as f64);
            grid_for_product(&widths, half_terms * half_terms, bits, words, context)?;
            return Ok(Expansion::Squares);
        }
        context.limits.allow_terms(terms * times / WORK_PER_TERM, words, "the work of the power")?;
        Ok(Expansion::Products)
    }

    fn expand_power<K: Field<Elem = E>>(&self, field: &K, exponent: &Int, context: &Context) -> Result<Self> {
        if exponent.is_one() {
            return Ok(self.clone());
        }
        let times = exponent.to_f64() as usize;
        match self.expansion(field, exponent, context)? {
            Expansion::Binomial => self.expand_binomial(field, times, context),
            Expansion::Squares => {
                let half = self.pow(field, &(exponent >> 1), context)?;
                let square = half.mul(field, &half, context)?;
                if exponent.is_odd() { square.mul(field, self, context) } else { Ok(square) }
            }
            Expansion::Products => {
                (1..times).try_fold(self.clone(), |power, _| power.mul(field, self, context))
            }
        }
    }

    /// Each term is the one before times a ratio; the exponent is below the characteristic.
    fn expand_binomial<K: Field<Elem = E>>(
        &self,
        field: &K,
        times: usize,
        context: &Context,
    ) -> Result<Self> {
        let lead = self.select(&[0]).pow(field, &times.into(), context)?;
        let ratio = field.mul(&self.coefficients()[1], &field.inverse(&self.coefficients()[0])?);
        let step: Vec<Int> = self.row(1).iter().zip(self.row(0)).map(|(low, high)| low - high).collect();
        let (mut row, mut value) = (lead.row(0).to_vec(), lead.coefficients()[0].clone());
        let mut power = lead;
        for k in 1..=times {
            context.tick(k)?;
            let scale = field
                .mul(&field.integer(&(times + 1 - k).into()), &field.inverse(&field.integer(&k.into()))?);
            value = field.mul(&value, &field.mul(&scale, &ratio));
            row.iter_mut().zip(&step).for_each(|(exponent, step)| *exponent += step);
            power.push(field, row.iter().cloned(), value.clone());
        }
        Ok(power)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::sample::{fields, sparse};

    #[test]
    fn powers_are_repeated_products() {
        let (context, mut rng) = (Context::default(), crate::random::Rng::with_seed(1));
        for field in fields() {
            for (terms, degree) in [(1, 9), (2, 5), (3, 1), (3, 1000)] {
                let f = sparse(&field, 2, terms, &degree.into(), &mut rng);
                let mut product = Polynomial::one(&field, 2);
                for exponent in 0..10 {
                    assert_eq!(f.pow(&field, &exponent.into(), &context).unwrap(), product);
                    product = product.mul(&field, &f, &context).unwrap();
                }
            }
        }
    }

    #[test]
    fn only_a_power_that_is_past_a_limit_is_refused_beforehand() {
        let (mut context, mut rng, mut refusals) = (Context::default(), crate::random::Rng::with_seed(1), 0);
        context.limits.set(crate::limits::Limit::Terms, 300);
        for field in fields() {
            for exponent in (0..60).map(Int::from) {
                let f = sparse(&field, 2, rng.usize(1..5), &3.into(), &mut rng);
                if f.allow_power(&field, &exponent, &context).is_err() {
                    assert!(matches!(f.pow(&field, &exponent, &context), Err(Error::Limit { .. })));
                    refusals += 1;
                }
            }
        }
        assert!(refusals > 50);
    }
}
