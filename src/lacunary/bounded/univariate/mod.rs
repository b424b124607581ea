//! The factors of low degree of a polynomial in one variable (Lenstra 1999).

mod cyclotomic;
mod finite;
mod unity;

use super::lifting::{self, Searched};
use crate::arith::Field;
use crate::context::Context;
use crate::error::{Error, Recover, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::divisibility::certify::{Multiplicities, certify};
use crate::lacunary::divisibility::quotient::strip;
use crate::lacunary::gaps::{Rule, partition};
use crate::lacunary::{Factor, Step};
use crate::poly::Over;

/// In a block above this degree, the factors up to `LOWEST_DEGREE` are taken out first (`routines` bench).
const LARGE_BLOCK: usize = 4000;
const LOWEST_DEGREE: usize = 4;
/// Roots of unity of a higher degree are sought last. They take long to try, and the rest may be refused.
const EARLY_UNITY_DEGREE: usize = 100;

/// The irreducible factors of degree at most `degree` of a polynomial with a nonzero constant term, with
/// their multiplicities.
pub fn small_factors<K: Field>(
    field: &K,
    f: &Over<K>,
    degree: usize,
    context: &Context,
) -> Result<Searched<K::Elem>> {
    let bound = DegreeBound::total(degree as u64, 1).clamped(&f.widths());
    if f.len() < 2 {
        return Ok(Searched::all(Vec::new()));
    }
    if f.total_degree() <= (2 * degree).into() && lifting::is_small(field, f, &bound) {
        match lifting::factor_block(field, f, &bound, context) {
            // The lower degrees may still be in reach.
            Err(Error::Limit { .. }) if field.is_finite() => {}
            outcome => return outcome.map(Searched::all),
        }
    }
    if field.is_finite() {
        return finite::small_factors(field, f, degree, context);
    }
    by_lenstra(field, f, degree, &bound, context)
}

/// Roots of unity are found by folding the exponents. Any other root is a root of every block between height gaps.
fn by_lenstra<K: Field>(
    field: &K,
    f: &Over<K>,
    degree: usize,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Searched<K::Elem>> {
    f.allow_clearing(field, context)?;
    cyclotomic::allow(field, degree, context)?;
    let early = degree.min(EARLY_UNITY_DEGREE);
    let early_context = if early < degree { context.quiet() } else { context.clone() };
    let mut factors = cyclotomic::factors(field, f, early, &early_context)?;

    let mut block = smallest_block(field, f, degree, context)?;
    let mut is_whole = block.len() == f.len();

    // What would make lifting slow is divided out of a large block first, and the rest is cut again.
    let may_have_roots_of_unity = !is_whole || !factors.is_empty();
    if may_have_roots_of_unity
        && !lifting::is_small(field, &block, bound)
        && let Some(rest) = unity::without_roots_of_unity(field, &block, early, context)?
    {
        context.record(|| Step::Lightened {
            degree: block.total_degree() - rest.total_degree(),
            terms: rest.len(),
        });
        (block, is_whole) = (smallest_block(field, &rest, degree, context)?, false);
    }
    let mut others = Vec::new();
    if degree > LOWEST_DEGREE && block.total_degree() > LARGE_BLOCK.into() {
        others = strip_lowest_factors(field, &mut block, context)?;
        if !others.is_empty() {
            (block, is_whole) = (smallest_block(field, &block, degree, context)?, false);
        }
    }

    let Searched { factors: of_block, refusal } = lifting::search_block(field, &block, bound, context)?;
    others.extend(of_block);

    if early < degree && refusal.is_none() {
        factors = cyclotomic::factors(field, f, degree, context)?;
    }
    others.retain(|other| factors.iter().all(|known| known.polynomial != other.polynomial));
    if !is_whole {
        others = certify(field, f, others, Multiplicities::Likely, context)?;
    }
    factors.extend(others);
    Ok(Searched { factors, refusal })
}

fn smallest_block<K: Field>(field: &K, f: &Over<K>, degree: usize, context: &Context) -> Result<Over<K>> {
    Ok(partition(field, f, &Rule::Height(degree as u64), context)?.smallest_block(field, f, context))
}

/// Divides out the factors of lowest degree that leave `f` sparse, and returns them.
///
/// They are cheap to find. Left in, they would make most tiny primes unlucky, and so the search dear.
fn strip_lowest_factors<K: Field>(
    field: &K,
    f: &mut Over<K>,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let lowest = small_factors(field, f, LOWEST_DEGREE, &context.quiet()).within_limits()?;
    let factors = strip(field, f, lowest.map(|found| found.factors).unwrap_or_default(), context)?;
    if !factors.is_empty() {
        let stripped = || factors.iter().map(|factor| factor.polynomial.exported(field)).collect();
        context.record(|| Step::Stripped { factors: stripped(), terms: f.len() });
    }
    Ok(factors)
}
