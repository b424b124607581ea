//! High multiplicities: read off a modular image, and proved by one division.

use super::quotient::sparse_quotient;
use crate::arith::{Field, FiniteField, Int, Ring};
use crate::context::Context;
use crate::dense::images::{ImageRing, with_ring};
use crate::error::{Recover, Result};
use crate::poly::{Dense, Modulus, Over, sparse_remainder};
use crate::random::Rng;

/// A divisor that has gone in so often is likely to go in many times more.
pub const MANY_TIMES: i64 = 8;
/// The power that a remainder is taken by starts here, and grows by this factor.
const POWER_GROWTH: usize = 4;
/// No remainder is taken by a power of a higher degree.
const LARGEST_POWER_DEGREE: usize = 1 << 16;

/// How often `g` divides a nonzero `f` as Laurent polynomials, and the quotient by that power. `None` decides nothing:
/// the image was unlucky, or the quotient is not sparse.
pub fn high_multiplicity<K: Field>(
    field: &K,
    g: &Over<K>,
    f: &Over<K>,
    context: &Context,
) -> Result<Option<(Int, Over<K>)>> {
    let Some(times) = upper_bound(field, g, f, context)?.map(Int::from) else { return Ok(None) };
    let Some(power) = g.pow(field, &times, context).within_limits()? else { return Ok(None) };
    Ok(sparse_quotient(field, f, &power, context)?.map(|quotient| (times, quotient)))
}

/// The multiplicity in an image in the narrowest variable of `g`, which is never less than the true one.
fn upper_bound<K: Field>(field: &K, g: &Over<K>, f: &Over<K>, context: &Context) -> Result<Option<usize>> {
    let (widths, mut order) = (g.widths(), (0..g.arity()).collect::<Vec<_>>());
    order.sort_by_key(|&variable| (widths[variable].is_zero(), &widths[variable]));
    let degree = widths[order[0]].to_usize().filter(|degree| (1..LARGEST_POWER_DEGREE).contains(degree));
    let Some(degree) = degree else { return Ok(None) };

    let [g, f] = [g, f].map(|f| f.keep_variables(field, &order).without_monomial());
    let mut rng = context.rng();
    let count = with_ring!(ImageRing::of(field, &mut rng), |ring| {
        let images = g.carried(field, &ring).and_then(|g| Ok([g, f.carried(field, &ring)?]));
        images.and_then(|[g, f]| at_random_point(&ring, &g, degree, &f, &mut rng, context))
    });
    Ok(count.if_lucky()?.flatten())
}

fn at_random_point<F: FiniteField>(
    ring: &F,
    g: &Over<F>,
    degree: usize,
    f: &Over<F>,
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

    let most = LARGEST_POWER_DEGREE / degree;
    Ok(Some(dense_multiplicity(ring, &divisor, &image, most, context)?).filter(|&times| times < most))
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
    for times in (0..=power.ilog2()).rev().map(|bit| 1 << bit) {
        context.check()?;
        let (quotient, left) = ring.poly_div_rem(&rest, &ring.poly_product(&vec![g; times]))?;
        (count, rest) = if left.is_empty() { (count + times, quotient) } else { (count, left) };
    }
    Ok(count)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::sample::{fields, naive_product, sparse};

    #[test]
    fn one_division_counts_as_many_as_dividing_again_and_again() {
        let (context, mut rng, mut decided) = (Context::default(), Rng::with_seed(1), 0);
        for field in fields() {
            for (arity, times) in [(1, 1), (1, 17), (2, 4), (2, 9), (3, 5)] {
                let g = sparse(&field, arity, 3, &3.into(), &mut rng);
                if g.len() < 2 {
                    continue;
                }
                let cofactor = sparse(&field, arity, 3, &20.into(), &mut rng);
                let f = (0..times).fold(cofactor, |f, _| naive_product(&field, &f, &g));
                let divide = |f: &crate::poly::Polynomial| f.divide(&field, &g, &context).unwrap();
                let last = std::iter::successors(Some(f.clone()), divide).enumerate().last();
                if let Some((count, quotient)) = high_multiplicity(&field, &g, &f, &context).unwrap() {
                    assert_eq!(last, Some((count.to_usize().unwrap(), quotient)));
                    decided += 1;
                }
            }
        }
        assert!(decided > 10, "only {decided} were decided");
    }
}
