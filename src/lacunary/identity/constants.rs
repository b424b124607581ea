//! Exact comparison of constants such as 2^(10^30).

use super::coprime::coprime_basis;
use crate::arith::euclid::gcd;
use crate::arith::{Field, Int, Integers, Number, Ring};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::poly::Polynomial;

/// A product of powers of nonzero elements.
pub type Constant<E> = Vec<(E, Int)>;

/// The same product of powers of integers, over pairwise coprime bases.
fn over_coprime_basis(powers: Vec<(Int, Int)>, context: &Context) -> Result<Vec<(Int, Int)>> {
    let (bases, exponents): (Vec<Int>, Vec<Int>) = powers.into_iter().unzip();
    let split = |a: &Int, b: &Int| {
        let common = Some(gcd(a, b)).filter(|common| !common.is_one());
        Ok(common.map(|common| [common.clone(), a / &common, b / &common]))
    };
    let basis = coprime_basis(bases, Int::is_one, split, context)?;
    let powers = basis.into_iter().map(|(base, times)| (base, Integers.dot(&times, &exponents)));
    Ok(powers.filter(|(_, exponent)| !exponent.is_zero()).collect())
}

/// `a/b`, if it is small enough to write out. For rational bases that is decided; for algebraic ones the
/// search for relations, Euclid's algorithm on the exponents, can miss some.
pub fn quotient<K: Field>(
    field: &K,
    a: &Constant<K::Elem>,
    b: &Constant<K::Elem>,
    context: &Context,
) -> Result<Option<K::Elem>> {
    const LARGEST_STEP: i64 = 1 << 10;
    let (mut integers, mut powers) = (Vec::new(), Vec::new());
    for (base, exponent) in
        a.iter().cloned().chain(b.iter().map(|(base, exponent)| (base.clone(), -exponent)))
    {
        match field.export(&base) {
            Number::Rational(value) if !field.is_finite() => {
                powers.extend(
                    value.numerator().is_negative().then(|| (field.neg(&field.one()), exponent.clone())),
                );
                integers
                    .extend([(value.denominator().clone(), -&exponent), (value.numerator().abs(), exponent)]);
            }
            _ => powers.push((base, exponent)),
        }
    }
    let has_algebraic = powers.iter().any(|(base, _)| field.export(base).as_rational().is_none());
    powers.extend(
        over_coprime_basis(integers, context)?
            .into_iter()
            .map(|(base, exponent)| (field.integer(&base), exponent)),
    );
    let power = |base: &K::Elem, exponent: &Int| {
        let power = Polynomial::constant(field, 0, base.clone()).pow(field, exponent, context);
        Ok(power.within_limits()?.map(|power| power.coefficients()[0].clone()))
    };
    let mut value = field.one();
    loop {
        let mut huge = Vec::new();
        for (base, exponent) in powers {
            match power(&base, &exponent)? {
                Some(small) => value = field.mul(&value, &small),
                None => huge.push((base, exponent)),
            }
        }
        huge.sort_by_key(|(_, exponent)| exponent.abs());
        let [.., (low_base, low), (high_base, high)] = &mut huge[..] else {
            return Ok(huge.is_empty().then_some(value));
        };
        let step = if low.is_negative() { -high.div_round(&low.abs()) } else { high.div_round(low) };
        let modest = has_algebraic && step.abs() <= LARGEST_STEP.into() && field.bits(high_base) < 1 << 14;
        let Some(absorbed) = (if modest { power(high_base, &step)? } else { None }) else { return Ok(None) };
        (*low_base, *high) = (field.mul(low_base, &absorbed), &*high - step * &*low);
        powers = huge;
    }
}
