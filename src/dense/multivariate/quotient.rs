//! Exact quotients, by a polynomial or by its highest power.

use super::witness::{multiplicity_bound, refutes};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::poly::{Over, Quotient};

/// A divisor that has gone in so often is likely to go in many times more.
pub const MANY_TIMES: i64 = 8;

/// The weight that a quotient of `f` seldom exceeds: that of a few more terms than `f` has.
pub(super) fn usual_budget<K: Field>(field: &K, f: &Over<K>) -> f64 {
    const SPARE_TERMS: usize = 256;
    f.term_weight(field) * (f.len() + SPARE_TERMS) as f64
}

/// A division that is expected to be exact, or to fail soon: a long one is first tried on an image.
pub fn exact_quotient<K: Field>(
    field: &K,
    f: &Over<K>,
    g: &Over<K>,
    context: &Context,
) -> Result<Option<Over<K>>> {
    match f.divide_within(field, g, usual_budget(field, f), context)? {
        Quotient::Exact(quotient) => Ok(Some(quotient)),
        Quotient::Inexact => Ok(None),
        Quotient::TooLarge if refutes(field, g, f, context)? => Ok(None),
        Quotient::TooLarge => f.divide(field, g, context),
    }
}

/// Divides a nonzero `f` by the highest power of `g` that goes into it, and returns the exponent.
pub fn divide_out<K: Field>(field: &K, g: &Over<K>, f: &mut Over<K>, context: &Context) -> Result<Int> {
    let mut times = Int::ZERO;
    while let Some(quotient) = exact_quotient(field, f, g, context)? {
        (*f, times) = (quotient, times + 1);
        if times == MANY_TIMES.into()
            && let Some((more, quotient)) = high_multiplicity(field, g, f, usual_budget(field, f), context)?
        {
            *f = quotient;
            return Ok(times + more);
        }
    }
    Ok(times)
}

/// How often `g` divides a nonzero `f` as Laurent polynomials, and the quotient by that power: read off an image, and
/// proved by one division. `None` decides nothing: the image was unlucky, or the quotient weighs more than `budget`.
pub fn high_multiplicity<K: Field>(
    field: &K,
    g: &Over<K>,
    f: &Over<K>,
    budget: f64,
    context: &Context,
) -> Result<Option<(Int, Over<K>)>> {
    let Some(times) = multiplicity_bound(field, g, f, usize::MAX, context)?.map(Int::from) else {
        return Ok(None);
    };
    let Some(power) = g.pow(field, &times, context).within_limits()? else { return Ok(None) };
    Ok(f.divide_within(field, &power, budget, context)?.exact().map(|quotient| (times, quotient)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::sample::{fields, naive_product, sparse};
    use crate::random::Rng;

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
                if let Some((count, quotient)) =
                    high_multiplicity(&field, &g, &f, f64::INFINITY, &context).unwrap()
                {
                    assert_eq!(last, Some((count.to_usize().unwrap(), quotient)));
                    decided += 1;
                }
            }
        }
        assert!(decided > 10, "only {decided} were decided");
    }
}
