//! Factors whose Newton polytope is a segment (Grenet 2016, section 3).

use super::certify::{Multiplicities, certify, record, sparse_quotient};
use super::projection::{Component, lift, project, projection};
use super::{Factor, Factorization, Omission, PARALLEL_TERMS, Step, univariate};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense;
use crate::error::{Recover, Result};
use crate::geometry::directions::{Anchored, anchored};
use crate::geometry::{DegreeBound, Direction};
use crate::poly::{Over, Polynomial};

/// Above this many terms, a few short lines are compared before all of them are formed (`routines` bench).
const SCREENED_TERMS: usize = 100;
const SCREENED_LINES: usize = 5;
const SHORT_LINE: u64 = 64;
/// Above this degree the gcd of two lines costs more than the search that it is meant to shorten.
const LONG_LINE: u64 = 20_000;

/// The unidimensional factors of `f` that fit `bound`.
pub fn search<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    context.begin("looking for directions")?;
    let mut directions = match Direction::of(&[Int::ONE]).filter(|_| f.arity() == 1) {
        Some(only) => vec![(only, [Vec::new(), Vec::new()])],
        None => anchored(f, Some(bound.largest()), context)?,
    };
    directions.retain(|(direction, _)| bound.along(direction) > 0);
    if f.arity() > 1 {
        let candidates =
            || directions.iter().map(|(direction, _)| (direction.clone(), bound.along(direction))).collect();
        context.record(|| Step::Directions { candidates: candidates() });
    }
    let along = |anchored @ (direction, _): &Anchored, context: &Context| {
        let is_screened = f.arity() > 1 && f.len() > SCREENED_TERMS;
        if is_screened && sampled_gcd(field, f, anchored, [0, SHORT_LINE], context)?.len() == 1 {
            return Ok(Some(Vec::new()));
        }
        factors_along(field, f, direction, bound.along(direction) as usize, context)
    };
    let mut found = Factorization::default();
    for (factors, (direction, _)) in
        context.each(&directions, f.len() >= PARALLEL_TERMS, along)?.into_iter().zip(directions)
    {
        match factors {
            Some(factors) => found.factors.extend(factors),
            None => found.omissions.push(Omission::Unidimensional(direction)),
        }
    }
    Ok(found)
}

/// A multiple of the gcd of all the projections, from a few that have at most the degree `longest`; zero if
/// there are none. It stops once the degree is down to `enough`.
fn sampled_gcd<K: Field>(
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
/// The images of such a divisor tend to fall into many small pieces.
pub fn without_long_line<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Option<Over<K>>> {
    let short = 2 * bound.largest();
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

/// The irreducible factors of `f` along `direction` whose projections have at most this degree; `None`
/// if they cannot be searched.
///
/// Such a factor divides every component, so it is the lifting of a common factor of their projections
/// (Theorem 3.1). Only the cheapest projection is searched.
fn factors_along<K: Field>(
    field: &K,
    f: &Over<K>,
    direction: &Direction,
    degree: usize,
    context: &Context,
) -> Result<Option<Vec<Factor<K::Elem>>>> {
    let components = project(field, f, direction, context)?;
    // Over a finite field only the degree decides whether a search is possible.
    let cost = |g: &Over<K>| (if field.is_finite() { 0 } else { g.len() }, g.row(0)[0].clone());
    let chosen = (0..components.len()).min_by_key(|&i| cost(&components[i].projection)).unwrap_or(0);
    if f.arity() > 1 {
        let shown =
            |c: &Component<K::Elem>| (f.select(&c.terms).exported(field), c.projection.exported(field));
        context.record(|| Step::Projected {
            direction: direction.clone(),
            components: components.iter().map(shown).collect(),
            chosen,
        });
    }
    let Some(factors) = univariate::small_factors(field, &components[chosen].projection, degree, context)?
    else {
        return Ok(None);
    };
    let lifted = factors
        .into_iter()
        .map(|g| Factor { polynomial: lift(field, &g.polynomial, direction).normalized(field), ..g });
    if components.len() == 1 {
        let factors: Vec<_> = lifted.collect();
        record(field, if f.arity() > 1 { &factors } else { &[] }, context);
        return Ok(Some(factors));
    }
    certify(field, f, lifted.collect(), Multiplicities::AtMost, context).map(Some)
}
