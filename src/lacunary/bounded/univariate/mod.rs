//! The factors of low degree of a polynomial in one variable (Lenstra 1999).

mod cyclotomic;
mod finite;
mod unity;

use super::lifting;
use crate::arith::Field;
use crate::context::Context;
use crate::error::{Recover, Result};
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
/// their multiplicities; `None` over a finite field when the search is out of reach.
pub fn small_factors<K: Field>(
    field: &K,
    f: &Over<K>,
    degree: usize,
    context: &Context,
) -> Result<Option<Vec<Factor<K::Elem>>>> {
    let bound = DegreeBound::total(degree as u64, 1).clamped(&f.widths());
    if f.len() < 2 {
        return Ok(Some(Vec::new()));
    }
    if f.total_degree() <= (2 * degree).into() && lifting::is_small(field, f, &bound) {
        return lifting::factor_block(field, f, &bound, context).map(Some);
    }
    if field.is_finite() {
        return finite::small_factors(field, f, degree, context);
    }
    f.allow_clearing(field, context)?;
    cyclotomic::allow(field, degree, context)?;
    let early = degree.min(EARLY_UNITY_DEGREE);
    let mut factors = cyclotomic::factors(
        field,
        f,
        early,
        &if early < degree { context.quiet() } else { context.clone() },
    )?;
    // A root that is no root of unity is a root of every block.
    let smallest_block = |f: &Over<K>| {
        partition(field, f, &Rule::Height(degree as u64), context)
            .map(|blocks| blocks.smallest_block(field, f, context))
    };
    let (mut block, mut others) = (smallest_block(f)?, Vec::new());
    let mut is_whole = block.len() == f.len();
    if !(lifting::is_small(field, &block, &bound) || is_whole && factors.is_empty())
        && let Some(rest) = unity::without_roots_of_unity(field, &block, early, context)?
    {
        context.record(|| Step::Lightened {
            degree: block.total_degree() - rest.total_degree(),
            terms: rest.len(),
        });
        (block, is_whole) = (smallest_block(&rest)?, false);
    }
    if degree > LOWEST_DEGREE && block.total_degree() > LARGE_BLOCK.into() {
        others = strip_lowest_factors(field, &mut block, context)?;
        if !others.is_empty() {
            (block, is_whole) = (smallest_block(&block)?, false);
        }
    }
    others.extend(lifting::block_factors(field, &block, &bound, context)?);
    if early < degree {
        factors = cyclotomic::factors(field, f, degree, context)?;
    }
    others.retain(|other| factors.iter().all(|known| known.polynomial != other.polynomial));
    factors.extend(if is_whole {
        others
    } else {
        certify(field, f, others, Multiplicities::Likely, context)?
    });
    Ok(Some(factors))
}

/// Divides out the factors of lowest degree that leave `f` sparse, and returns them.
///
/// They are cheap to find. Left in, they would make most tiny primes unlucky, and so the search dear.
fn strip_lowest_factors<K: Field>(
    field: &K,
    f: &mut Over<K>,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let lowest = small_factors(field, f, LOWEST_DEGREE, &context.quiet()).within_limits()?.flatten();
    let factors = strip(field, f, lowest.unwrap_or_default(), context)?;
    if !factors.is_empty() {
        let stripped = || factors.iter().map(|factor| factor.polynomial.exported(field)).collect();
        context.record(|| Step::Stripped { factors: stripped(), terms: f.len() });
    }
    Ok(factors)
}
