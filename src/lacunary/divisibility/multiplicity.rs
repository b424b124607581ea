//! The exact multiplicity of an irreducible polynomial.

use rustc_hash::FxHashSet;

use super::projection::{project, projection};
use super::quotient::sparse_budget;
use super::remainder::remainder;
use super::{finite, folding};
use crate::arith::euclid::content;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::{MANY_TIMES, high_multiplicity};
use crate::dense::{exact_quotient, pth_root_beyond_monomial, refutes};
use crate::error::{Recover, Result};
use crate::lacunary::Kind;
use crate::lacunary::gaps::height;
use crate::limits::{Limit, Limits};
use crate::poly::{Dense, GroundField, Over, Polynomial, Quotient};

/// A remainder beats a quotient for at most so many slices, which are on average at least so far apart.
const MOST_SLICES: usize = 16;
const SLICE_DISTANCE: usize = 32;
/// A quotient of so many terms more than twice those of its dividend is still quicker.
const SHORT_QUOTIENT: usize = 512;
/// Past this degree a remainder is as far out of reach as a quotient, and is refused later.
const WIDEST_SLICED: usize = 1 << 14;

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

/// [`irreducible_multiplicity`], where it is known to be at most `most`.
pub fn multiplicity_up_to<K: Field>(
    field: &K,
    g: &Over<K>,
    f: &Over<K>,
    most: &Int,
    context: &Context,
) -> Result<Int> {
    Ok(divide_out(field, g, f, Some(most), context)?.0)
}

/// The multiplicity, and the quotient by that power where it was formed.
///
/// In characteristic zero the gap theorems split a quotient into those of blocks, so it is small unless
/// the roots of `g` are roots of unity. There the exponents are folded instead.
pub(super) fn divide_out<K: Field>(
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
    if let Some(multiplicity) = by_remainders(field, g, f, at_most, context).within_limits()?.flatten() {
        return Ok((multiplicity, None));
    }

    let (mut multiplicity, mut rest) = (Int::ZERO, None);
    while at_most != Some(&multiplicity) {
        let dividend = rest.as_ref().unwrap_or(f);
        if multiplicity == MANY_TIMES.into()
            && let Some((more, quotient)) =
                high_multiplicity(field, g, dividend, sparse_budget(field, dividend), context)?
        {
            return Ok((multiplicity + more, Some(quotient)));
        }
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

/// The multiplicity without any quotient, where `f` is a few slices far apart and the quotient would fill the plane between
/// them, as for `x^n - (y + 2)^n`. A remainder jumps from slice to slice. `None` if `f` is not of that shape.
fn by_remainders<K: Field>(
    field: &K,
    g: &Over<K>,
    f: &Over<K>,
    at_most: Option<&Int>,
    context: &Context,
) -> Result<Option<Int>> {
    let Some(order) = order_for_remainders(field, f, g) else { return Ok(None) };
    let short = 2 * f.len() + if f.arity() == 1 { 0 } else { SHORT_QUOTIENT };
    let budget = f.term_weight(field) * short as f64;
    if !matches!(f.divide_within(field, g, budget, context)?, Quotient::TooLarge) {
        return Ok(None);
    }

    let ground = GroundField::new(&field.characteristic(), field.defining_polynomial().as_deref());
    let [f, g] = [f, g].map(|f| f.keep_variables(field, &order).without_monomial().exported(field));
    let (mut multiplicity, mut power) = (Int::ZERO, g.clone());
    while at_most != Some(&multiplicity)
        && !refutes(&ground, &power, &f, context)?
        && remainder(&ground, &f, &power, context)?.is_zero()
    {
        (multiplicity, power) = (multiplicity + 1, power.mul(&ground, &g, context)?);
    }
    Ok(Some(multiplicity))
}

/// The variables, with one first in which `f` has far slices. In one variable only a number field makes a quotient dear.
fn order_for_remainders<K: Field>(field: &K, f: &Over<K>, g: &Over<K>) -> Option<Vec<usize>> {
    let is_number_field = !field.is_finite() && !field.is_rationals();
    match f.arity() {
        1 => (is_number_field && f.total_degree() >= (SLICE_DISTANCE * f.len()).into()).then(|| vec![0]),
        2 => (0..2).find(|&main| has_far_slices(f, g, main)).map(|main| vec![main, 1 - main]),
        _ => None,
    }
}

/// Whether, of two variables, `f` has few powers of `main` for its degree, and the highest in `g` stands alone.
fn has_far_slices<E: Clone>(f: &Polynomial<E>, g: &Polynomial<E>, main: usize) -> bool {
    let mut levels = FxHashSet::default();
    let are_few = f.column(main).all(|exponent| !levels.insert(exponent) || levels.len() <= MOST_SLICES);
    let is_alone = |row: &[Int]| row[main] != g.widths()[main] || row[1 - main].is_zero();
    are_few
        && (Int::from(SLICE_DISTANCE * levels.len())..=WIDEST_SLICED.into()).contains(&f.widths()[main])
        && g.clone().without_monomial().rows().all(is_alone)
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
        let Some(own) = folding::order_of(field, &g, context)? else { return Ok(Torsion::Absent) };
        if field.is_rationals() && !folding::is_cyclotomic(field, &g, own, stride, context)? {
            return Ok(Torsion::Unknown);
        }
        order = Some(own * stride);
    }
    let mut multiplicities = Vec::new();
    for component in project(field, f, &direction, context)? {
        let multiplicity = match order {
            Some(order) => folding::multiplicity(field, &g, order, &component.projection, context)?,
            None => finite::multiplicity(field, &g, &component.projection, context)?,
        };
        if multiplicity.is_zero() {
            return Ok(Torsion::Divides(multiplicity));
        }
        multiplicities.push(multiplicity);
    }
    Ok(Torsion::Divides(multiplicities.into_iter().min().unwrap_or_default()))
}
