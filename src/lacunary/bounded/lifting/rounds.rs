//! Attempts at one point and prime after another, until one decides every choice or there is no hope of that.

use rustc_hash::FxHashSet;

use super::attempt::Setback;
use super::plan::{Plan, Remedy};
use super::subsets::{self, Findings};
use super::{Factors, Searched, divisors_among, image, include, polynomials, primes, search_block};
use crate::arith::Field;
use crate::context::Context;
use crate::dense::{self, Embedding};
use crate::error::{Recover, Result};
use crate::geometry::DegreeBound;
use crate::poly::Over;
use crate::random::Rng;

/// Unlucky primes and points are rare, so this many in a row mean an obstacle that is really there.
const ATTEMPTS: u32 = 16;
/// The first attempt needs a field of this many bits to draw its point from, and each later one a bit more.
const FIELD_BITS: u32 = 7;
/// From this bound on, so many attempts in a smaller field cost less than one in its extension.
const LARGE_BOUND: usize = 16;
const TINY_ATTEMPTS: u32 = 6;
/// Above this degree the gcd with the derivative would take longer than the rest of the search.
const GCD_DEGREE: usize = 50_000;

/// Gathers irreducible factors of `f` in `known`, and tells whether they include all those within the bound that involve
/// its first variable.
pub fn involving_first<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    known: &mut Factors<K>,
    context: &Context,
) -> Result<bool> {
    let (first_prime, affords_gcd) =
        (primes::first_prime(f, bound.in_variable(0)), f.row(0)[0] <= GCD_DEGREE.into());
    let mut plan = Plan::new(field.is_finite(), first_prime, affords_gcd);
    if is_decided_in_tiny_field(field, f, bound, known, context)? {
        return Ok(true);
    }

    let mut rng = context.rng();
    for _ in 0..ATTEMPTS {
        let before = rng.clone();
        let Findings { factors, setback } =
            attempt_in_ample_field(field, f, bound, &mut plan, &mut rng, context)?;
        include(known, factors);

        match setback.map(|setback| plan.learn_from(setback)) {
            None => return Ok(true),
            Some(Remedy::TryAgain) => {}
            Some(Remedy::RemoveRepeats) => {
                match without_repeats(field, f, bound, &context.quiet()).within_limits()?.flatten() {
                    Some(Searched { factors, refusal: None }) => {
                        *known = factors;
                        return Ok(true);
                    }
                    Some(Searched { factors, .. }) => include(known, factors),
                    None => {}
                }
                // The attempt was only broken off for the gcd. The next point may need a larger field, which reaches less far.
                if field.is_finite() {
                    rng = before;
                }
            }
            Some(Remedy::GiveUp) => break,
        }
    }
    Ok(false)
}

/// With a large bound, the few points of a tiny field are tried before those of an extension. They are often unlucky, but
/// their Frobenius powers are many times cheaper. More than two variables need a random point, for interpolation.
fn is_decided_in_tiny_field<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    known: &mut Factors<K>,
    context: &Context,
) -> Result<bool> {
    let is_tiny =
        field.is_finite() && field.characteristic().log2() * (field.degree() as f64) < FIELD_BITS.into();
    let degree = bound.in_variable(0) as usize;
    if !is_tiny || f.arity() != 2 || image::piece_degree(field, f, degree, context) < LARGE_BOUND {
        return Ok(false);
    }

    let mut rng = context.rng();
    for _ in 0..TINY_ATTEMPTS {
        let mut plan = Plan::new(true, 0, false);
        let Some(findings) =
            subsets::attempt(field, f, bound, &mut plan, &mut rng, context).within_limits()?
        else {
            break;
        };
        include(known, findings.factors);
        match findings.setback {
            None => return Ok(true),
            Some(Setback::Unlucky) => {}
            // Another point may still be lucky for a factor that this one hid, and the extension may not reach it.
            Some(Setback::Repeated | Setback::Crowded) if !field.is_binary() => {}
            Some(_) => break,
        }
    }
    Ok(false)
}

/// One attempt, over an extension if the field has too few points.
fn attempt_in_ample_field<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    plan: &mut Plan,
    rng: &mut Rng,
    context: &Context,
) -> Result<Findings<K::Elem>> {
    let Some(larger) = Embedding::enlarging(field, FIELD_BITS + plan.attempts, context)? else {
        return subsets::attempt(field, f, bound, plan, rng, context);
    };
    let Findings { factors, setback } =
        subsets::attempt(&larger.target, &larger.raise(f), bound, plan, rng, context)?;
    let lowered = larger.lower_factors(polynomials(factors), context)?;
    let Searched { factors, refusal } = divisors_among(field, lowered, f, context)?;
    Ok(Findings { factors, setback: setback.or(refusal.map(|_| Setback::OutOfReach)) })
}

/// The factors within the bound that involve the first variable, through the gcd with the derivative;
/// `None` if that does not split `f`.
fn without_repeats<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Option<Searched<K::Elem>>> {
    let degree = |g: &Over<K>| g.row(0)[0].clone();
    let repeated = dense::gcd(field, f, &f.derivative(field, 0), context)?;
    if degree(&repeated).is_zero() || degree(&repeated) >= degree(f) {
        return Ok(None);
    }
    let Some(radical) = f.divide(field, &repeated, context)? else { return Ok(None) };

    let mut found = search_block(field, &radical, bound, context)?;
    // The radical lacks the factors that are inseparable, or whose multiplicity the characteristic divides.
    if field.is_finite() && field.characteristic() <= degree(f) {
        let more = search_block(field, &repeated, bound, context)?;
        found.factors.extend(more.factors);
        found.refusal = found.refusal.or(more.refusal);
    }

    let mut seen = FxHashSet::default();
    let mut candidates = polynomials(found.factors);
    candidates.retain(|g| degree(g).is_positive() && seen.insert(g.clone()));
    let Searched { factors, refusal } = divisors_among(field, candidates, f, context)?;
    Ok(Some(Searched { factors, refusal: found.refusal.or(refusal) }))
}
