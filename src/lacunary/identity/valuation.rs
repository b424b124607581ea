//! The exact valuation of an unexpanded sum: the first coefficient of its power series that is not zero.

use std::collections::BTreeMap;

use super::{Formal, Product, Vanishing, vanishes};
use crate::arith::{Field, Int, Number};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lacunary::Step;
use crate::poly::{GroundField, Over, Polynomial, binomials};

/// A product whose coefficient is one slice in the variable, with that slice's exponent. No base is
/// divisible by the variable, so this is the product's valuation.
type Summand<E> = (Int, Product<E>);

/// The valuation in `variable`, and whether every coefficient below it was proved to vanish.
///
/// The window of exponents doubles until it holds a nonzero coefficient, or the summands in it cancel
/// and can be dropped. In characteristic zero, by Theorem 2.6, one of the two happens within a small
/// multiple of the degrees.
pub fn valuation(
    field: &GroundField,
    sum: &Formal,
    variable: usize,
    context: &Context,
) -> Result<(Int, bool)> {
    let mut summands: Vec<Summand<Number>> = Vec::new();
    for Product { coefficient, powers } in &sum.products {
        for slice in coefficient.slices(variable).iter().map(|terms| coefficient.select(terms)) {
            summands.push((
                slice.row(0)[variable].clone(),
                Product { coefficient: slice, powers: powers.clone() },
            ));
        }
    }
    summands.sort_by(|a, b| a.0.cmp(&b.0));
    let (quiet, mut proved) = (context.quiet(), true);
    let mut is_zero = |products: Vec<Product>| -> Result<bool> {
        let verdict = vanishes(field, &Formal::sum(field, sum.arity(), products), &quiet)?;
        proved &= verdict != Vanishing::Probably;
        Ok(verdict != Vanishing::No)
    };
    // `stuck` counts the first summands that are known not to cancel.
    let (mut rest, mut window, mut stuck) = (&summands[..], Int::ONE, 0);
    while let Some((least, _)) = rest.first() {
        context.begin("expanding as a power series")?;
        let end = least + &window;
        let (inside, outside) = rest.split_at(rest.partition_point(|(exponent, _)| *exponent < end));
        let mut coefficients = BTreeMap::<Int, Vec<_>>::new();
        for (_, product) in inside {
            let Product { coefficient, powers } = series(field, product, variable, &end, context)?;
            for slice in coefficient.slices(variable).iter().map(|terms| coefficient.select(terms)) {
                let exponent = slice.row(0)[variable].clone();
                coefficients
                    .entry(exponent)
                    .or_default()
                    .push(Product { coefficient: slice, powers: powers.clone() });
            }
        }
        for (value, products) in coefficients {
            if !is_zero(products)? {
                context.record(|| beside_the_bound(field, &summands, variable, value.clone()));
                return Ok((value, proved));
            }
        }
        let cancels =
            inside.len() > stuck && is_zero(inside.iter().map(|(_, product)| product.clone()).collect())?;
        (rest, window, stuck) =
            if cancels { (outside, Int::ONE, 0) } else { (rest, window * 2, inside.len()) };
    }
    Err(Error::invalid("the expression is zero, so its valuation is infinite"))
}

/// The terms of a product below `variable^end`. Its powers are left with bases free of the variable.
fn series<K: Field>(
    field: &K,
    product: &Product<K::Elem>,
    variable: usize,
    end: &Int,
    context: &Context,
) -> Result<Product<K::Elem>> {
    let terms_where = |f: &Over<K>, keep: &dyn Fn(&Int) -> bool| {
        f.select(&(0..f.len()).filter(|&t| keep(&f.row(t)[variable])).collect::<Vec<_>>())
    };
    let length = end - &product.coefficient.row(0)[variable];
    let low_product = |a: &Over<K>, b: &Over<K>| {
        Ok::<_, Error>(terms_where(&a.mul(field, b, context)?, &|exponent| *exponent < length))
    };
    let one = Polynomial::one(field, product.coefficient.arity());
    let mut series = Product { coefficient: one.clone(), powers: Vec::new() };
    for (base, exponent) in &product.powers {
        let (start, tail) =
            (terms_where(base, &Int::is_zero), terms_where(base, &|e| e.is_positive() && *e < length));
        // A single term is taken out, since multiplying long coefficients by it would be most of the work.
        let (start, tail) = if start.len() > 1 {
            (start, tail)
        } else {
            let tail = tail.mul(field, &start.pow(field, &-Int::ONE, context)?, context)?;
            if field.is_finite() || start.coefficients()[0] == field.one() {
                series.coefficient =
                    series.coefficient.mul(field, &start.pow(field, exponent, context)?, context)?;
            } else {
                series.include(start, exponent.clone());
            }
            (one.clone(), tail)
        };
        if start == one && field.is_finite() {
            let power = low_power(field, &tail.add(field, &one), exponent, variable, &length, context)?;
            series.coefficient = low_product(&series.coefficient, &power)?;
            continue;
        }
        // (start + tail)^e = start^(e - count) · Σ_i C(e, i) · start^(count - i) · tail^i, by Horner's rule.
        let count = tail
            .column(variable)
            .min()
            .map_or(Int::ZERO, |step| ((&length - 1) / step).min(exponent.clone()));
        // Each variable of the start multiplies the terms by the count, and Horner's rule the work once more.
        let growth = if start == one { 0 } else { start.active_variables().len() as i32 + 1 };
        let steps = count.to_f64();
        let terms = steps * (steps / 8.0).max(1.0).powi(growth);
        context.limits.allow_terms(terms, steps * exponent.bits() as f64 / 16.0, "the power series")?;
        let (mut sum, mut tail_power) = (Polynomial::zero(base.arity()), one.clone());
        for binomial in binomials(exponent).take(count.bit_field(0, 62) as usize + 1) {
            context.check()?;
            if start != one {
                sum = sum.mul(field, &start, context)?;
            }
            sum = sum.add(field, &tail_power.scaled(field, &field.integer(&binomial)));
            tail_power = low_product(&tail_power, &tail)?;
        }
        series.coefficient = low_product(&series.coefficient, &sum)?;
        if start != one {
            series.include(start, exponent - count);
        }
    }
    series.coefficient = series.coefficient.mul(field, &product.coefficient, context)?;
    Ok(series)
}

/// The terms below `variable^length` of a power of `1 + …` in characteristic p, digit by digit: the p-th power acts term by
/// term, so few of its terms stay that low.
fn low_power<K: Field>(
    field: &K,
    base: &Over<K>,
    exponent: &Int,
    variable: usize,
    length: &Int,
    context: &Context,
) -> Result<Over<K>> {
    let low = |f: Over<K>| {
        f.select(&(0..f.len()).filter(|&term| f.row(term)[variable] < *length).collect::<Vec<_>>())
    };
    let (prime, mut base, mut power) =
        (field.characteristic(), base.clone(), Polynomial::one(field, base.arity()));
    for digit in exponent.digits(&prime) {
        if base.len() == 1 {
            break;
        }
        let mut factor = Polynomial::one(field, base.arity());
        for bit in (0..digit.bits()).rev() {
            context.check()?;
            factor = low(factor.mul(field, &factor, context)?);
            if digit.bit_field(bit, 1) == 1 {
                factor = low(factor.mul(field, &base, context)?);
            }
        }
        power = low(power.mul(field, &factor, context)?);
        base = low(base.pow(field, &prime, context)?);
    }
    Ok(power)
}

/// Theorem 2.6 for the factor `variable`: `max_j (α_j + D·C(ℓ + 1 - j, 2))`, where `D` adds up the degrees
/// of the bases. It is stated for characteristic zero.
fn beside_the_bound<K: Field>(field: &K, summands: &[Summand<K::Elem>], variable: usize, value: Int) -> Step {
    let bases: rustc_hash::FxHashSet<_> =
        summands.iter().flat_map(|(_, product)| &product.powers).map(|(base, _)| base).collect();
    let base_degree: Int = bases.iter().map(|base| base.widths().swap_remove(variable)).sum();
    let bounds = summands
        .iter()
        .rev()
        .zip(1_i64..)
        .map(|((exponent, _), after)| exponent + &base_degree * (after * (after - 1) / 2));
    let bound = bounds.max().filter(|_| !field.is_finite());
    Step::Valuation { value, least: summands[0].0.clone(), summands: summands.len(), base_degree, bound }
}
