//! A random image in one variable, which bounds how often one polynomial divides another.

use crate::arith::{Field, FiniteField, Ring};
use crate::context::Context;
use crate::dense::Embedding;
use crate::dense::images::{ImageRing, with_ring};
use crate::error::{Recover, Result};
use crate::poly::{Dense, Modulus, Over, sparse_remainder};
use crate::random::Rng;

/// Smaller fields have too few points for a miss to be rare.
const WITNESS_FIELD_BITS: u32 = 24;
/// Above this degree the remainder would cost more than the division that it is meant to avoid.
const LARGEST_WITNESS_DEGREE: usize = 1 << 14;
/// The power that a remainder is taken by starts here, and grows by this factor.
const POWER_GROWTH: usize = 4;
/// No remainder is taken by a power of a higher degree.
const LARGEST_POWER_DEGREE: usize = 1 << 16;

/// True proves that `g` does not divide `f`, even as Laurent polynomials. False proves nothing, but is
/// rare unless `g` divides `f`.
pub fn refutes<K: Field>(field: &K, g: &Over<K>, f: &Over<K>, context: &Context) -> Result<bool> {
    Ok(multiplicity_bound(field, g, f, 1, context)?.is_some())
}

/// The multiplicity in an image in the narrowest variable of `g`, which is never less than the true one. `None` if it is
/// `most` or more, or out of reach, or if the image was unlucky.
pub fn multiplicity_bound<K: Field>(
    field: &K,
    g: &Over<K>,
    f: &Over<K>,
    most: usize,
    context: &Context,
) -> Result<Option<usize>> {
    let (widths, mut order) = (g.widths(), (0..g.arity()).collect::<Vec<_>>());
    order.sort_by_key(|&variable| (widths[variable].is_zero(), &widths[variable]));
    let degree = order.first().and_then(|&main| widths[main].to_usize());
    let Some(degree) = degree.filter(|degree| (1..=LARGEST_WITNESS_DEGREE).contains(degree)) else {
        return Ok(None);
    };
    let most = most.min(LARGEST_POWER_DEGREE / degree);

    let [g, f] = [g, f].map(|f| f.keep_variables(field, &order).without_monomial());
    let bits = if g.arity() > 1 { WITNESS_FIELD_BITS } else { 0 };
    let count = match Embedding::enlarging(field, bits, &context.quiet())? {
        Some(larger) => in_random_ring(&larger.target, &larger.raise(&g), &larger.raise(&f), most, context)?,
        None => in_random_ring(field, &g, &f, most, context)?,
    };
    Ok(count.filter(|&count| count < most))
}

fn in_random_ring<K: Field>(
    field: &K,
    g: &Over<K>,
    f: &Over<K>,
    most: usize,
    context: &Context,
) -> Result<Option<usize>> {
    let mut rng = context.rng();
    let count = with_ring!(ImageRing::of(field, &mut rng), |ring| {
        let images = g.carried(field, &ring).and_then(|g| Ok([g, f.carried(field, &ring)?]));
        images
            .and_then(|[image, f]| at_random_point(&ring, &image, g.index(0, 0), &f, most, &mut rng, context))
    });
    Ok(count.if_lucky()?.flatten())
}

/// `None` if `g` falls below its true `degree` there, or `f` vanishes.
fn at_random_point<F: FiniteField>(
    ring: &F,
    g: &Over<F>,
    degree: usize,
    f: &Over<F>,
    most: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<usize>> {
    let point: Vec<_> = (0..g.arity()).map(|_| ring.random_nonzero(rng)).collect();
    let values = f.term_values(ring, f.coefficients().to_vec(), &point, &[0], context)?;
    let image = f.with_coefficients(ring, values).keep_variables(ring, &[0]);
    if image.is_zero() || g.is_zero() {
        return Ok(None);
    }

    let divisor = ring.poly_monic(&g.specialize(ring, &point, context)?)?;
    if divisor.len() <= degree {
        return Ok(None);
    }
    dense_multiplicity(ring, &divisor, &image, most, context).map(Some)
}

/// How often a monic dense polynomial divides a sparse one, counted up to `most`.
pub fn dense_multiplicity<R: Ring>(
    ring: &R,
    g: &[R::Elem],
    f: &Over<R>,
    most: usize,
    context: &Context,
) -> Result<usize> {
    let (exponents, mut power) = (f.column(0).collect::<Vec<_>>(), most.min(POWER_GROWTH));
    let mut rest = loop {
        let modulus = Modulus::new(ring, &ring.poly_product(&vec![g; power]));
        let rest = sparse_remainder(&modulus, &exponents, f.coefficients(), context)?;
        if !rest.is_empty() {
            break rest;
        }
        if power >= most {
            return Ok(most);
        }
        power = most.min(POWER_GROWTH * power);
    };

    // The count is below `power`, and is found one binary digit at a time.
    let mut count = 0;
    for times in (0..power.next_power_of_two().ilog2()).rev().map(|bit| 1 << bit) {
        context.check()?;
        let (quotient, left) = ring.poly_div_rem(&rest, &ring.poly_product(&vec![g; times]))?;
        (count, rest) = if left.is_empty() { (count + times, quotient) } else { (count, left) };
    }
    Ok(count)
}
