//! Exact multiplicities: what turns a candidate into an answer.

use rustc_hash::FxHashSet;

use super::multiplicity::divide_out;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::lacunary::{Factor, Factorization, Step};
use crate::poly::{Over, Polynomial};

/// What the multiplicities that candidates have in a block say about those in the whole polynomial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Multiplicities {
    /// They are proved upper bounds, which saves the divisions that would fail.
    AtMost,
    Likely,
}

/// Those of these irreducible polynomials that divide `f`, once each, with their multiplicities in it.
pub fn certify<K: Field>(
    field: &K,
    f: &Over<K>,
    mut candidates: Vec<Factor<K::Elem>>,
    given: Multiplicities,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    context.begin("certifying the candidates")?;
    let mut seen = FxHashSet::default();
    candidates.retain(|factor| seen.insert(factor.polynomial.clone()));
    let (mut shorter, count) =
        (quotient_by_all(field, f, &candidates, context).within_limits()?.flatten(), candidates.len());
    let are_divided_out = shorter.is_some();
    for (done, Factor { polynomial, multiplicity }) in candidates.iter_mut().enumerate() {
        context.advance("certifying the candidates", done, count)?;
        let known = if are_divided_out { multiplicity.clone() } else { Int::ZERO };
        let (rest, at_most) = (
            shorter.as_ref().unwrap_or(f),
            (given == Multiplicities::AtMost).then(|| &*multiplicity - &known),
        );
        let (more, quotient) = divide_out(field, polynomial, rest, at_most.as_ref(), context)?;
        // The other candidates have the same multiplicity in the quotient.
        if quotient.as_ref().is_some_and(|quotient| quotient.len() < rest.len()) {
            shorter = quotient;
        }
        *multiplicity = known + more;
    }
    record(field, &candidates, context);
    candidates.retain(|factor| !factor.multiplicity.is_zero());
    Ok(candidates)
}

/// The list without the candidates that do not divide `f`. One that has an omission also leaves out those whose division is
/// past the limits, so that they cost no other.
pub fn certified<K: Field>(
    field: &K,
    f: &Over<K>,
    mut found: Factorization<K::Elem>,
    given: Multiplicities,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let candidates = std::mem::take(&mut found.factors);
    found.factors = if found.omissions.is_empty() {
        certify(field, f, candidates, given, context)?
    } else {
        certify_in_reach(field, f, candidates, context)?
    };
    Ok(found)
}

/// [`certify`] for a list that is not exhaustive anyway. If that is past the limits, each candidate is tried alone, and left
/// out if it is past them too.
pub fn certify_in_reach<K: Field>(
    field: &K,
    f: &Over<K>,
    candidates: Vec<Factor<K::Elem>>,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let attempt = |candidates, context: &Context| {
        certify(field, f, candidates, Multiplicities::Likely, context).within_limits()
    };
    if let Some(factors) = attempt(candidates.clone(), context)? {
        return Ok(factors);
    }

    let (mut factors, quiet) = (Vec::new(), context.quiet());
    for candidate in candidates {
        factors.extend(attempt(vec![candidate], &quiet)?.into_iter().flatten());
    }
    record(field, &factors, context);
    Ok(factors)
}

/// Most often every candidate is right, and then one division by their product shows it.
fn quotient_by_all<K: Field>(
    field: &K,
    f: &Over<K>,
    candidates: &[Factor<K::Elem>],
    context: &Context,
) -> Result<Option<Over<K>>> {
    let mut product = Polynomial::one(field, f.arity());
    for Factor { polynomial, multiplicity } in candidates {
        product = product.mul(field, &polynomial.pow(field, multiplicity, context)?, context)?;
        if product.len() > f.len() {
            return Ok(None);
        }
    }
    if product.is_constant() {
        return Ok(None);
    }
    // Past this budget the work would exceed a few passes over `f`.
    let budget = f.term_weight(field) * (4 * f.len() / product.len()) as f64;
    Ok(f.divide_within(field, &product, budget, context)?.exact())
}

pub fn record<K: Field>(field: &K, checked: &[Factor<K::Elem>], context: &Context) {
    let entry = |factor: &Factor<K::Elem>| (factor.polynomial.exported(field), factor.multiplicity.clone());
    if !checked.is_empty() {
        context.record(|| Step::Certified { candidates: checked.iter().map(entry).collect() });
    }
}
