//! The k-th root of a sparse polynomial, a term at a time.

use std::collections::BTreeMap;

use super::{Polynomial, binomials, difference};
use crate::arith::euclid::lcm;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::Result;
use crate::limits::Limits;

/// The terms that may be formed for each term of the input, and besides. A k-th power takes about k².
const WORK_PER_TERM: usize = 64;
const LEAST_WORK: usize = 1 << 14;

impl<E: Clone + Eq> Polynomial<E> {
    /// The monic `g` such that `self` is a constant times `g^k`, if there is one that is found in linear time. The
    /// characteristic does not divide `k`, and `self` has no monomial content.
    pub fn root<K: Field<Elem = E>>(&self, field: &K, k: usize, context: &Context) -> Result<Option<Self>> {
        let share = |row: &[Int]| -> Option<Vec<Int>> {
            row.iter().map(|exponent| exponent.checked_div_exact(&k.into())).collect()
        };
        let Some((lead, widths)) = share(self.row(0)).zip(share(&self.widths())) else { return Ok(None) };
        let (scale, kth) =
            (field.inverse(&self.coefficients()[0])?, field.inverse(&field.integer(&k.into()))?);

        // `powers[j]` is `g^j` for the terms of `g` so far, and `rest` is what `g^k` lacks.
        let first = Self::term(field, &lead, field.one());
        let mut powers = (0..k).map(|j| first.pow(field, &j.into(), context)).collect::<Result<Vec<_>>>()?;
        let mut rest: BTreeMap<Vec<Int>, E> =
            self.terms().skip(1).map(|(row, value)| (row.to_vec(), field.mul(value, &scale))).collect();

        // By Gauss's lemma, a root over Q has no denominator that the polynomial lacks, once that is monic.
        let common = if field.is_rationals() {
            rest.values().fold(Int::ONE, |common, value| lcm(&common, &field.denominator(value)))
        } else {
            Int::ONE
        };
        let may_be_in_root =
            |value: &E| !field.is_rationals() || (&common % field.denominator(value)).is_zero();

        let mut work = 0.0;
        while let Some((row, value)) = rest.last_key_value() {
            let row = difference(row, powers[k - 1].row(0));
            let fits =
                row.iter().zip(&widths).all(|(exponent, width)| !exponent.is_negative() && exponent <= width);
            let value = field.mul(value, &kth);
            let formed: usize =
                powers.iter().zip((1..=k).rev()).map(|(power, uses)| power.len() * uses).sum();
            work += formed as f64 * Limits::weight((k as u64 * field.bits(&value)) as f64 / 64.0).powi(2);
            if !fits || work > (WORK_PER_TERM * self.len() + LEAST_WORK) as f64 || !may_be_in_root(&value) {
                return Ok(None);
            }

            let term = Self::term(field, &row, value);
            for (row, value) in Self::growth(field, &powers, &term, context)?.terms() {
                let left = field.sub(&rest.remove(row).unwrap_or_else(|| field.zero()), value);
                rest.extend((!field.is_zero(&left)).then(|| (row.to_vec(), left)));
            }
            for j in (1..k).rev() {
                powers[j] = powers[j].add(field, &Self::growth(field, &powers[..j], &term, context)?);
            }
        }
        Ok(Some(powers.swap_remove(1)))
    }

    /// `(g + term)^j - g^j`, given the powers of `g` below the `j`-th.
    fn growth<K: Field<Elem = E>>(
        field: &K,
        powers: &[Self],
        term: &Self,
        context: &Context,
    ) -> Result<Self> {
        let (mut exponents, mut coefficients, mut step) = (Vec::new(), Vec::new(), term.clone());
        for (power, binomial) in powers.iter().rev().zip(binomials(&powers.len().into()).skip(1)) {
            context.check()?;
            let scale = field.mul(&field.integer(&binomial), &step.coefficients()[0]);
            let (rows, values) = power.scaled(field, &scale).shifted(step.row(0)).into_parts();
            exponents.extend(rows);
            coefficients.extend(values);
            step = step.scaled(field, &term.coefficients()[0]).shifted(term.row(0));
        }
        Ok(Self::from_terms(field, term.arity(), &exponents, &coefficients))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::sample;

    #[test]
    fn a_power_has_its_root_and_a_neighbour_has_none() {
        let (mut rng, context) = (crate::random::Rng::with_seed(1), Context::default());
        for field in &sample::fields() {
            for k in [2, 3, 5].into_iter().filter(|&k| field.characteristic() != Int::from(k)) {
                let g = sample::sparse(field, 2, 4, &Int::from(10).pow(30), &mut rng).without_monomial();
                let f = (1..k).fold(g.clone(), |power, _| sample::naive_product(field, &power, &g));
                let root = f.root(field, k, &context).unwrap().unwrap();
                assert_eq!(root.normalized(field), g.normalized(field));
                let neighbour = f.add(field, &Polynomial::variable(field, 2, 1));
                assert_eq!(neighbour.root(field, k, &context).unwrap(), None);
            }
        }
    }
}
