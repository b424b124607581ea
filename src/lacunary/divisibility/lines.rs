//! What a few components along a direction have in common.

use super::projection::{lift, projection};
use super::quotient::sparse_quotient;
use crate::arith::Field;
use crate::context::Context;
use crate::dense;
use crate::error::{Recover, Result};
use crate::geometry::DegreeBound;
use crate::geometry::directions::{Anchored, anchored};
use crate::lacunary::Step;
use crate::poly::{Over, Polynomial};

/// The lines that are compared, besides those through the first and the last term.
const SCREENED_LINES: usize = 5;
/// Above this degree the gcd of two lines costs more than the search that it is meant to shorten.
const LONG_LINE: u64 = 20_000;

/// A multiple of the gcd of all the projections, from a few that have at most the degree `longest`; zero if
/// there are none. It stops once the degree is down to `enough`.
pub fn sampled_gcd<K: Field>(
    field: &K,
    f: &Over<K>,
    (direction, lines): &Anchored,
    [enough, longest]: [u64; 2],
    context: &Context,
) -> Result<Over<K>> {
    let (mut common, mut seen) = (Polynomial::zero(1), lines.concat());
    let others =
        (0..SCREENED_LINES).map(|i| (i * f.len() / SCREENED_LINES + 1) % f.len()).filter_map(|anchor| {
            let line = (!seen.contains(&anchor)).then(|| direction.line_through(f, anchor))?;
            seen.extend(&line);
            Some(line)
        });
    for line in lines.iter().cloned().chain(others) {
        let g = projection(field, f, &line, direction);
        if g.total_degree() <= longest.into() {
            common = dense::gcd(field, &common, &g, &context.quiet())?;
        }
        if !common.is_zero() && common.total_degree() <= enough.into() {
            break;
        }
    }
    Ok(common)
}

/// `f` without a unidimensional divisor well beyond the bound, if one is easily found and leaves it sparse.
/// The images of such a divisor tend to fall into many small pieces. Over a finite field it may have any degree, so that
/// what a smaller bound is rid of does not hinder a larger one.
pub fn without_long_line<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Option<Over<K>>> {
    let short = if field.is_finite() { 0 } else { 2 * bound.largest() };
    for anchored in anchored(f, Some(bound.largest()), context)? {
        let Some(common) = sampled_gcd(field, f, &anchored, [short, LONG_LINE], context).within_limits()?
        else {
            continue;
        };
        if common.total_degree() > short.into()
            && let Some(rest) = sparse_quotient(field, f, &lift(field, &common, &anchored.0), context)?
        {
            context.record(|| Step::Lightened {
                degree: f.reduced_degree() - rest.reduced_degree(),
                terms: rest.len(),
            });
            return Ok(Some(rest));
        }
    }
    Ok(None)
}
