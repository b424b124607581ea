//! The factors over the algebraic closure: those of three or more terms within a bound, or all of them.

mod modular;
mod split;

pub use split::AbsoluteFactor;

use self::split::{conjugates_divide, split, split_line};
use super::bounded::cutting::small_blocks;
use super::bounded::multidimensional::candidates;
use super::divisibility::certify::{Multiplicities, certified};
use super::factors::refuse_zero;
use super::gaps::sharp::View;
use super::whole::{self, Compact};
use super::{Factor, Kind, Omission};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::limits::Limit;
use crate::poly::{GroundField, Over, Polynomial};

/// Every absolutely irreducible factor: one for each piece of the whole factorization, which must be complete.
pub fn all_absolute_factors(
    field: &GroundField,
    f: &Compact,
    context: &Context,
) -> Result<Vec<AbsoluteFactor>> {
    let mut factors = Vec::new();
    for piece in whole::factor(field, f, context)?.pieces() {
        if let Some(doubt) = piece.doubt() {
            return Err(doubt.refusal.clone());
        }
        let norm = Factor {
            polynomial: piece.form.expand(field, context)?,
            multiplicity: piece.multiplicity.clone(),
        };
        match Kind::of(&norm.polynomial) {
            Kind::Monomial => factors.push(AbsoluteFactor::unsplit(field, norm)),
            Kind::Unidimensional(direction) => factors.push(split_line(field, norm, &direction, context)?),
            Kind::Multidimensional => factors.extend(split(field, norm, None, context)?),
        }
    }
    Ok(factors)
}

/// The absolutely irreducible factors within the bound that are neither monomials nor binomials.
///
/// The gap theorem holds over the closure, so each divides a small block, and so does its norm.
pub fn absolute_factors(
    field: &GroundField,
    f: &Polynomial,
    bound: &DegreeBound,
    context: &Context,
) -> Result<(Vec<AbsoluteFactor>, Vec<Omission>)> {
    refuse_zero(f)?;
    let root = dense::pth_root_beyond_monomial(field, f, context)?;
    let (f, power) = root.as_ref().map_or((f, &Int::ONE), |(root, power)| (root, power));
    let bound = bound.clamped(&f.widths());
    context.limits.allow(Limit::Degree, bound.largest() as f64, "the degree bound")?;
    let bound_for_norms = |block: &Polynomial| {
        let wider = bound.times(most_conjugates(field, block, &bound)).clamped(&block.widths());
        context.limits.allow(Limit::Degree, wider.largest() as f64, "the degree of a norm").map(|()| wider)
    };
    let blocks = small_blocks(field, f, &bound, context)?;
    let norms = candidates(field, f, &blocks, &bound, bound_for_norms, context)?.unless_refused()?;
    let mut norms = certified(field, f, norms, Multiplicities::Likely, context)?;
    let (omissions, mut factors) = (std::mem::take(&mut norms.omissions), Vec::new());
    for norm in norms.sorted(field).raised_to(power).factors {
        if bound.times(DegreeBound::saturate(&conjugates_divide(&norm.polynomial))).admits(&norm.polynomial) {
            factors.extend(split(field, norm, Some(&bound), context)?);
        }
    }
    Ok((factors, omissions))
}

/// The polygon of a norm is that of a factor times the number of conjugates, so three short edges of
/// the block's polygon, in some two variables, are at least that long.
fn most_conjugates<K: Field>(field: &K, block: &Over<K>, bound: &DegreeBound) -> u64 {
    let planes = (0..block.arity()).flat_map(|i| (0..i).map(move |j| [j, i]));
    let third_longest = |variables| {
        let mut lengths: Vec<Int> =
            View::new(field, block, variables, bound).edges.into_iter().map(|edge| edge.length).collect();
        lengths.sort_unstable();
        lengths.iter().rev().nth(2).map_or(0, DegreeBound::saturate)
    };
    planes.map(third_longest).max().unwrap_or(0)
}
