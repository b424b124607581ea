//! Divisibility at roots of unity: at a root of order `m`, exponents only matter modulo `m`.

use std::borrow::Cow;

use super::quotient::sparse_budget;
use crate::arith::prime::{distinct_prime_factors, orders_with_totient_up_to};
use crate::arith::{Field, Int, Ring, WordMod};
use crate::context::Context;
use crate::dense::exact_quotient;
use crate::dense::images::{ImageRing, with_ring};
use crate::dense::place::Place;
use crate::dense::{MANY_TIMES, high_multiplicity};
use crate::error::{Recover, Result};
use crate::poly::{Dense, Modulus, Over, Polynomial, cyclotomic, unity_binomial};

/// `f` modulo `x^order - 1`, with these values for its coefficients.
pub fn fold<R: Ring, E: Clone>(ring: &R, f: &Polynomial<E>, values: &[R::Elem], order: u64) -> Over<R> {
    let residues = f.column(0).map(|exponent| exponent.residue(order));
    if order > 4 * f.len() as u64 {
        return Polynomial::from_terms(ring, 1, &residues.map(Int::from).collect::<Vec<_>>(), values);
    }
    let mut dense = vec![ring.zero(); order as usize];
    residues.zip(values).for_each(|(residue, value)| ring.add_assign(&mut dense[residue as usize], value));
    Polynomial::from_dense(ring, 1, 0, &dense)
}

/// Whether `Φ_order` divides `f`: the factors `x^(order/p) - 1` cover all the other roots of unity.
pub fn whole_cyclotomic_divides<R: Ring>(ring: &R, mut f: Over<R>, order: u64) -> bool {
    let primes = distinct_prime_factors(order);
    // `Φ_order` is a polynomial in `x^stride`, so it must divide the terms of each residue class, and it divides no one term.
    let stride = order / primes.iter().product::<u64>();
    let first_class =
        f.column(0).filter(|exponent| exponent.residue(stride) == f.row(0)[0].residue(stride)).count();
    if first_class == 1 || primes == [order] && (1..order).contains(&(f.len() as u64)) {
        return false;
    }
    for prime in primes {
        let turned = f.clone().shifted(&[(order / prime).into()]);
        f = fold(ring, &turned, turned.coefficients(), order).sub(ring, &f);
    }
    f.is_zero()
}

/// The coefficients of `f` modulo a prime of degree one. Algebraic integers have images
/// there, so a factor in common with `Φ_m` stays one.
pub fn residues<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<(WordMod, Vec<u64>)> {
    let mut least = 1 << 20;
    loop {
        let place = Place::first_from(field, least, context)?;
        if let Some(values) = place.residues_of(field, f.coefficients(), context)? {
            return Ok((place.residues, values));
        }
        least = place.residues.modulus() + 1;
    }
}

/// The multiplicity in `f` of an irreducible divisor `g` of `Φ_order`.
pub fn multiplicity<K: Field>(
    field: &K,
    g: &[K::Elem],
    order: u64,
    f: &Over<K>,
    context: &Context,
) -> Result<Int> {
    let divides = |folded: Over<K>| Ok(field.poly_rem(&folded.to_dense(field, 0), g)?.is_empty());
    let count = |most| match field.is_rationals() {
        true => derivatives_that_vanish(field, order, f, most, context, |f| {
            Ok(whole_cyclotomic_divides(field, f, order))
        }),
        false => derivatives_that_vanish(field, order, f, most, context, divides),
    };
    let low = count(MANY_TIMES)?;
    if low < MANY_TIMES {
        return Ok(low.into());
    }

    // Later derivatives have ever longer coefficients.
    let g = if field.is_rationals() {
        cyclotomic(field, order, context)?
    } else {
        Polynomial::from_dense(field, 1, 0, g)
    };
    match high_multiplicity(field, &g, f, sparse_budget(field, f), context)? {
        Some((high, _)) => Ok(high),
        None => count(i64::MAX).map(Int::from),
    }
}

/// How often all of `Φ_order` divides `f`.
pub fn whole_multiplicity<K: Field>(field: &K, order: u64, f: &Over<K>, context: &Context) -> Result<i64> {
    derivatives_that_vanish(field, order, f, i64::MAX, context, |folded| {
        Ok(whole_cyclotomic_divides(field, folded, order))
    })
}

/// The first `j` for which `(x·d/dx)^j f`, folded by the order, fails the test, up to `most`. For a test of
/// divisibility that is the multiplicity, which in characteristic zero is below the number of terms.
fn derivatives_that_vanish<K: Field>(
    field: &K,
    order: u64,
    f: &Over<K>,
    most: i64,
    context: &Context,
    vanishes: impl Fn(Over<K>) -> Result<bool>,
) -> Result<i64> {
    let (mut values, mut count) = (Cow::Borrowed(f.coefficients()), 0);
    loop {
        context.check()?;
        if count == most.min(f.len() as i64) || !vanishes(fold(field, f, &values, order))? {
            return Ok(count);
        }
        values = values
            .iter()
            .zip(f.column(0))
            .map(|(value, exponent)| field.mul(value, &field.integer(exponent)))
            .collect();
        count += 1;
    }
}

/// The order of the roots of a monic irreducible `g` in characteristic zero, if they are roots of unity.
pub fn order_of<K: Field>(field: &K, g: &[K::Elem], context: &Context) -> Result<Option<u64>> {
    let largest =
        orders_with_totient_up_to(((g.len() - 1) * field.degree()) as u64).last().map_or(0, |last| last.0);
    let mut rng = context.rng();
    loop {
        let in_image = with_ring!(ImageRing::of(field, &mut rng), |ring| {
            ring.carry_all(field, g)
                .and_then(|image| order_of_x(&Modulus::new(&ring, &image), largest, context))
        });
        let Some(in_image) = in_image.if_lucky()? else { continue };
        let Some(order) = in_image else { return Ok(None) };
        let binomial = unity_binomial(field, order);
        let exact = exact_quotient(field, &binomial, &Polynomial::from_dense(field, 1, 0, g), context)?;
        return Ok(exact.map(|_| order));
    }
}

/// Whether `g(x^stride)` is a cyclotomic polynomial, for a monic `g` whose roots have this common order.
pub fn is_cyclotomic<K: Field>(
    field: &K,
    g: &[K::Elem],
    order: u64,
    stride: u64,
    context: &Context,
) -> Result<bool> {
    let keeps_primes = distinct_prime_factors(stride).into_iter().all(|prime| order.is_multiple_of(prime));
    Ok(keeps_primes && cyclotomic(field, order, context)? == Polynomial::from_dense(field, 1, 0, g))
}

fn order_of_x<R: Ring>(modulus: &Modulus<R>, largest: u64, context: &Context) -> Result<Option<u64>> {
    let (ring, mut power) = (&modulus.ring, vec![modulus.ring.one()]);
    for order in 1..=largest {
        context.tick(order as usize)?;
        power.insert(0, ring.zero());
        power = ring.poly_rem(&power, modulus.polynomial())?;
        if power == [ring.one()] {
            return Ok(Some(order));
        }
    }
    Ok(None)
}
