//! Exact quotients, and images that refute a division before it grows long.

use crate::arith::{Field, FiniteField, Int};
use crate::context::Context;
use crate::dense::Embedding;
use crate::dense::images::{ImageRing, with_ring};
use crate::error::{Recover, Result};
use crate::poly::{Dense, Modulus, Over, Quotient, sparse_remainder};
use crate::random::Rng;

/// Smaller fields have too few points for a miss to be rare.
const WITNESS_FIELD_BITS: u32 = 24;
/// Above this degree the remainder would cost more than the division that it is meant to avoid.
const LARGEST_WITNESS_DEGREE: usize = 1 << 14;
/// A quotient may have so many more terms than its dividend before an image is asked.
const SPARE_TERMS: usize = 256;

/// A division that is expected to be exact, or to fail soon: a long one is first tried on an image.
pub fn exact_quotient<K: Field>(
    field: &K,
    f: &Over<K>,
    g: &Over<K>,
    context: &Context,
) -> Result<Option<Over<K>>> {
    match f.divide_within(field, g, f.term_weight(field) * (f.len() + SPARE_TERMS) as f64, context)? {
        Quotient::Exact(quotient) => Ok(Some(quotient)),
        Quotient::Inexact => Ok(None),
        Quotient::TooLarge if refutes(field, g, f, context)? => Ok(None),
        Quotient::TooLarge => f.divide(field, g, context),
    }
}

/// True proves that `g` does not divide `f`, even as Laurent polynomials. False proves nothing, but is
/// rare unless `g` divides `f`.
pub fn refutes<K: Field>(field: &K, g: &Over<K>, f: &Over<K>, context: &Context) -> Result<bool> {
    let (widths, mut order) = (g.widths(), (0..g.arity()).collect::<Vec<_>>());
    order.sort_by_key(|&variable| (widths[variable].is_zero(), &widths[variable]));
    if order
        .first()
        .is_none_or(|&main| widths[main].is_zero() || widths[main] > LARGEST_WITNESS_DEGREE.into())
    {
        return Ok(false);
    }
    let [g, f] = [g, f].map(|f| f.keep_variables(field, &order).without_monomial());
    let bits = if g.arity() > 1 { WITNESS_FIELD_BITS } else { 0 };
    match Embedding::enlarging(field, bits, &context.quiet())? {
        Some(larger) => refutes_at_random(&larger.target, &larger.raise(&g), &larger.raise(&f), context),
        None => refutes_at_random(field, &g, &f, context),
    }
}

fn refutes_at_random<K: Field>(field: &K, g: &Over<K>, f: &Over<K>, context: &Context) -> Result<bool> {
    let mut rng = context.rng();
    let outcome = with_ring!(ImageRing::of(field, &mut rng), |ring| {
        g.carried(field, &ring).and_then(|image| {
            leaves_remainder(&ring, &image, g.index(0, 0), &f.carried(field, &ring)?, &mut rng, context)
        })
    });
    Ok(outcome.if_lucky()? == Some(true))
}

fn leaves_remainder<F: FiniteField>(
    ring: &F,
    g: &Over<F>,
    degree: usize,
    f: &Over<F>,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    let point: Vec<_> = (0..g.arity()).map(|_| ring.random_nonzero(rng)).collect();
    let divisor = ring.poly_monic(&g.specialize(ring, &point, context)?)?;
    if divisor.len() <= degree {
        return Ok(false);
    }
    let values = f.term_values(ring, f.coefficients().to_vec(), &point, &[0], context)?;
    let exponents: Vec<&Int> = f.column(0).collect();
    Ok(!sparse_remainder(&Modulus::new(ring, &divisor), &exponents, &values, context)?.is_empty())
}
