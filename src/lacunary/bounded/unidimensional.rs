//! Factors whose Newton polytope is a segment (Grenet 2016, section 3).

use super::lifting::Searched;
use super::univariate;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::directions::{Anchored, anchored, pairing};
use crate::geometry::{DegreeBound, Direction};
use crate::lacunary::divisibility::certify::{Multiplicities, certified, record};
use crate::lacunary::divisibility::lines::sampled_gcd;
use crate::lacunary::divisibility::projection::{Component, lift, project};
use crate::lacunary::{Factor, Factorization, Omission, PARALLEL_TERMS, Step};
use crate::poly::{Over, Polynomial};

/// Above this many terms, a few short lines are compared before all of them are formed (`routines` bench).
const SCREENED_TERMS: usize = 100;
const SHORT_LINE: u64 = 64;

/// The unidimensional factors of `f` that fit `bound`.
pub fn search<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let directions = directions(f, bound, context)?;

    let parts =
        context.each(&directions, f.len() >= PARALLEL_TERMS, |anchored @ (direction, _), context| {
            if is_screened_out(field, f, anchored, context)? {
                return Ok(Factorization::default());
            }
            Factorization::of_part(factors_along(
                field,
                f,
                direction,
                bound.along(direction) as usize,
                context,
            ))
        })?;
    Ok(Factorization::joined(parts))
}

/// The directions that fit the bound, and in which neither the first nor the last term is alone on its line.
fn directions<E: Clone>(f: &Polynomial<E>, bound: &DegreeBound, context: &Context) -> Result<Vec<Anchored>> {
    context.begin("looking for directions")?;
    let mut directions = match Direction::of(&[Int::ONE]).filter(|_| f.arity() == 1) {
        Some(only) => vec![(only, [Vec::new(), Vec::new()])],
        None => anchored(f, Some(bound.largest()), context)?,
    };
    directions.retain(|(direction, _)| bound.along(direction) > 0);

    // Δ1 itself takes a pass over the terms for each direction, and is worth that only to show it.
    if f.arity() > 1 && context.is_traced() {
        let exact = pairing(f, context)?;
        directions.retain(|(direction, _)| exact.contains(direction));
        let with_steps = |direction: Direction| (direction.clone(), bound.along(&direction));
        context.record(|| Step::Directions { candidates: exact.into_iter().map(with_steps).collect() });
    }
    Ok(directions)
}

/// Whether a few short lines of a long polynomial are coprime already.
fn is_screened_out<K: Field>(field: &K, f: &Over<K>, anchored: &Anchored, context: &Context) -> Result<bool> {
    let is_long = f.arity() > 1 && f.len() > SCREENED_TERMS;
    Ok(is_long && sampled_gcd(field, f, anchored, [0, SHORT_LINE], context)?.len() == 1)
}

/// The irreducible factors of `f` along `direction` whose projections have at most this degree.
///
/// Such a factor divides every component, so it is the lifting of a common factor of their projections
/// (Theorem 3.1). Only the cheapest projection is searched.
fn factors_along<K: Field>(
    field: &K,
    f: &Over<K>,
    direction: &Direction,
    degree: usize,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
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

    let Searched { factors, refusal } =
        univariate::small_factors(field, &components[chosen].projection, degree, context)?;

    let lifted = |g: Factor<K::Elem>| Factor {
        polynomial: lift(field, &g.polynomial, direction).normalized(field),
        ..g
    };
    let mut found =
        Factorization { factors: factors.into_iter().map(lifted).collect(), ..Factorization::default() };
    found.note_refusal(field, refusal, || Omission::Unidimensional(direction.clone()));
    if components.len() > 1 {
        return certified(field, f, found, Multiplicities::AtMost, context);
    }
    if f.arity() > 1 {
        record(field, &found.factors, context);
    }
    Ok(found)
}
