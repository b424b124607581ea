//! Exact multiplicities: what turns a candidate into an answer.

use rustc_hash::FxHashSet;

use super::projection::{project, projection};
use super::univariate::{cyclotomic, finite, height};
use super::{Factor, Kind, Step};
use crate::arith::euclid::content;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::{exact_quotient, pth_root_beyond_monomial};
use crate::error::{Recover, Result};
use crate::limits::{Limit, Limits};
use crate::poly::{Dense, Over, Polynomial};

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

/// The most terms that a polynomial made from `f` may have and still be about as cheap to work with.
pub fn sparse_terms<E: Clone>(f: &Polynomial<E>) -> usize {
    8 * f.len() + 4096
}

/// The quotient, if it is exact and within [`sparse_terms`].
pub fn sparse_quotient<K: Field>(
    field: &K,
    f: &Over<K>,
    g: &Over<K>,
    context: &Context,
) -> Result<Option<Over<K>>> {
    Ok(f.divide_within(field, g, f.term_weight(field) * sparse_terms(f) as f64, context)?.exact())
}

/// Divides `f` by those of these factors, with their multiplicities, that leave it sparse, and returns them.
pub fn strip<K: Field>(
    field: &K,
    f: &mut Over<K>,
    factors: Vec<Factor<K::Elem>>,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let (most_terms, mut stripped) = (sparse_terms(f), Vec::new());
    for factor in factors {
        if let Some(power) = factor.polynomial.pow(field, &factor.multiplicity, context).within_limits()?
            && let Some(quotient) = sparse_quotient(field, f, &power, context)?
            && quotient.len() <= most_terms
        {
            *f = quotient;
            stripped.push(factor);
        }
    }
    Ok(stripped)
}

pub fn record<K: Field>(field: &K, checked: &[Factor<K::Elem>], context: &Context) {
    let entry = |factor: &Factor<K::Elem>| (factor.polynomial.exported(field), factor.multiplicity.clone());
    if !checked.is_empty() {
        context.record(|| Step::Certified { candidates: checked.iter().map(entry).collect() });
    }
}

/// The multiplicity in a nonzero `f` of an irreducible `g` that is no monomial. In characteristic zero, the
/// result for a reducible `g` is never too high.
pub fn irreducible_multiplicity<K: Field>(
    field: &K,
    g: &Over<K>,
    f: &Over<K>,
    context: &Context,
) -> Result<Int> {
    Ok(divide_out(field, g, f, None, context)?.0)
}

/// The multiplicity, and the quotient by that power where it was formed.
///
/// In characteristic zero the gap theorems split a quotient into those of blocks, so it is small unless
/// the roots of `g` are roots of unity. There the exponents are folded instead.
fn divide_out<K: Field>(
    field: &K,
    g: &Over<K>,
    f: &Over<K>,
    at_most: Option<&Int>,
    context: &Context,
) -> Result<(Int, Option<Over<K>>)> {
    if at_most.is_some_and(Int::is_zero) {
        return Ok((Int::ZERO, None));
    }
    let obeys_heights = match torsion(field, g, f, context)? {
        Torsion::Divides(multiplicity) => return Ok((multiplicity, None)),
        Torsion::Absent => true,
        Torsion::Unknown => false,
    };
    if let Some((root, power)) = pth_root_beyond_monomial(field, f, context)? {
        return Ok((irreducible_multiplicity(field, g, &root, context)? * power, None));
    }
    let (mut multiplicity, mut rest) = (Int::ZERO, None);
    while at_most != Some(&multiplicity) {
        let dividend = rest.as_ref().unwrap_or(f);
        if obeys_heights
            && let Some(block) = height::leading_block(field, dividend, g, context)
            && exact_quotient(field, &block, g, context)?.is_none()
        {
            break;
        }
        let Some(quotient) = exact_quotient(field, dividend, g, context)? else { break };
        (multiplicity, rest) = (multiplicity + 1, Some(quotient));
    }
    Ok((multiplicity, rest))
}

/// Whether an irreducible polynomial is unidimensional, with roots of unity for the roots of its projection.
enum Torsion {
    /// It is, and has this multiplicity: the least over the projections (Grenet 2016, Theorem 3.1).
    Divides(Int),
    Absent,
    /// It is past the limit, or a reducible candidate, so that only plain division may be trusted.
    Unknown,
}

fn torsion<K: Field>(field: &K, g: &Over<K>, f: &Over<K>, context: &Context) -> Result<Torsion> {
    let Kind::Unidimensional(direction) = Kind::of(g) else { return Ok(Torsion::Absent) };
    let g = projection(field, g, &(0..g.len()).collect::<Vec<_>>(), &direction);
    // Over Q an irreducible `Φ_m(x^s)` is `Φ_(m·s)`, and its order is all that is needed of it.
    let stride = if field.is_rationals() { content(g.column(0)) } else { Int::ONE };
    let g = g.map_exponents(field, 1, |row| [&row[0] / &stride]);
    let is_small = g.total_degree() <= context.limits.get(Limit::Degree).into();
    let Some(stride) = stride.to_u64().filter(|&stride| is_small && stride <= Limits::CEILING / 64) else {
        return Ok(Torsion::Unknown);
    };
    let g = field.poly_monic(&g.to_dense(field, 0))?;
    let mut order = None;
    if !field.is_finite() {
        let Some(own) = cyclotomic::order_of(field, &g, context)? else { return Ok(Torsion::Absent) };
        if field.is_rationals() && !cyclotomic::is_cyclotomic(field, &g, own, stride, context)? {
            return Ok(Torsion::Unknown);
        }
        order = Some(own * stride);
    }
    let mut multiplicities = Vec::new();
    for component in project(field, f, &direction, context)? {
        let multiplicity = match order {
            Some(order) => cyclotomic::multiplicity(field, &g, order, &component.projection, context)?,
            None => finite::multiplicity(field, &g, &component.projection, context)?,
        };
        if multiplicity.is_zero() {
            return Ok(Torsion::Divides(multiplicity));
        }
        multiplicities.push(multiplicity);
    }
    Ok(Torsion::Divides(multiplicities.into_iter().min().unwrap_or_default()))
}
