//! Whether and how often one polynomial divides another, without forming a huge quotient.

use super::common::binomial_remainder;
use super::cyclotomic::{self, lowered};
use super::driver::pieces;
use super::{Compact, Piece, products, witness};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense;
use crate::dense::{MANY_TIMES, high_multiplicity};
use crate::error::{Error, Recover, Result};
use crate::geometry::Direction;
use crate::lacunary::Kind;
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::lacunary::divisibility::projection::project;
use crate::lacunary::divisibility::quotient::sparse_budget;
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial, Quotient};

/// Above this degree of a divisor, a zero of it is sought before any long division.
const LONG_DIVISOR: i32 = 1 << 14;

/// Whether `f/g` is a Laurent polynomial in which no variable has a worse pole than in `f`.
pub fn divides(field: &GroundField, g: &Compact, f: &Compact, context: &Context) -> Result<bool> {
    if let Some(count) = products::count(field, g, f, context)? {
        return Ok(count.is_positive());
    }
    let ([g, under_g], [f, under_f]) = (g.fraction(field, context)?, f.fraction(field, context)?);
    let (g, f) = (g.mul(field, &under_f, context)?, f.mul(field, &under_g, context)?);
    if f.is_zero() || g.is_zero() {
        return Ok(f.is_zero());
    }
    let mut lowest = f.ranges().0.into_iter().zip(g.ranges().0);
    Ok(lowest.all(|(present, needed)| present >= needed || !needed.is_positive())
        && (g.len() == 1 || count(field, &g, &f, Some(&Int::ONE), &context.quiet())?.is_positive()))
}

/// How often a nonconstant polynomial `g` divides a nonzero polynomial `f`.
pub fn multiplicity(field: &GroundField, g: &Compact, f: &Compact, context: &Context) -> Result<Int> {
    let cause = match g.as_written() {
        Some(g) if g.is_zero() => Some("zero divides nothing"),
        _ if f.front.is_zero() => Some("zero is divisible any number of times"),
        Some(g) if g.is_constant() => Some("a constant divides any number of times"),
        _ => None,
    };
    if let Some(cause) = cause {
        return Err(Error::invalid(format!("the multiplicity is undefined: {cause}")));
    }
    if let Some(count) = products::count(field, g, f, context)? {
        return Ok(count);
    }
    let (Some(g), Some(f)) = (g.as_written(), f.as_written()) else { return by_powers(field, g, f, context) };

    let exponents = f.ranges().0.into_iter().zip(g.ranges().0).filter(|(_, needed)| needed.is_positive());
    let mut counts: Vec<Int> = exponents.map(|(present, needed)| present / needed).collect();
    if g.len() > 1 {
        counts.push(count(field, g, f, None, &context.quiet())?);
    }
    counts
        .into_iter()
        .min()
        .ok_or_else(|| Error::invalid("the multiplicity of a negative power is undefined"))
}

/// Tries one power of `g` after another.
fn by_powers(field: &GroundField, g: &Compact, f: &Compact, context: &Context) -> Result<Int> {
    if g.as_written().is_some_and(|g| g.len() == 1) {
        return multiplicity(field, g, &f.fraction(field, context)?[0].clone().into(), context);
    }
    let (mut power, mut count) = (g.clone(), Int::ZERO);
    while divides(field, &power, f, context)? {
        (power, count) = (power.times_power(field, g, &Int::ONE, context)?, count + 1);
    }
    Ok(count)
}

/// How often `g` divides `f` as Laurent polynomials. A count of `enough` may stand for any higher one.
fn count(
    field: &GroundField,
    g: &Polynomial,
    f: &Polynomial,
    enough: Option<&Int>,
    context: &Context,
) -> Result<Int> {
    let g = g.clone().primitive(field, context)?;
    let (known, rest) = match by_short_quotients(field, &g, f, enough, context)? {
        Count::Exact(count) => return Ok(count),
        Count::AtLeast(known, rest) => (known, rest),
    };
    let still = enough.map(|enough| enough - &known);
    if let Some(more) = by_remainders(field, &g, &rest, still.as_ref(), context)? {
        return Ok(known + more);
    }
    if let Some(count) = by_pieces(field, &g, f, context).within_limits()?.flatten() {
        return Ok(count);
    }
    match rest.divide(field, &g, context)? {
        Some(quotient) => {
            Ok(count(field, &g, &quotient, still.map(|still| still - 1).as_ref(), context)? + known + 1)
        }
        None => Ok(known),
    }
}

enum Count {
    Exact(Int),
    /// With the quotient by that power.
    AtLeast(Int, Polynomial),
}

/// Divides for as long as the quotients are short, which settles most cases.
fn by_short_quotients(
    field: &GroundField,
    g: &Polynomial,
    f: &Polynomial,
    enough: Option<&Int>,
    context: &Context,
) -> Result<Count> {
    let (mut count, mut rest) = (Int::ZERO, f.clone());
    while enough != Some(&count) {
        if count == MANY_TIMES.into()
            && let Some((more, _)) = high_multiplicity(field, g, &rest, sparse_budget(field, &rest), context)?
        {
            return Ok(Count::Exact(count + more));
        }
        match rest.divide_within(field, g, f.term_weight(field) * (4 * f.len() + 4096) as f64, context)? {
            Quotient::Exact(quotient) => (count, rest) = (count + 1, quotient),
            Quotient::Inexact => break,
            Quotient::TooLarge if is_refuted(field, g, &rest, context)? => break,
            Quotient::TooLarge => return Ok(Count::AtLeast(count, rest)),
        }
    }
    Ok(Count::Exact(count))
}

fn is_refuted(field: &GroundField, g: &Polynomial, f: &Polynomial, context: &Context) -> Result<bool> {
    let is_long = g.widths().iter().all(|width| width.is_zero() || *width > LONG_DIVISOR.into());
    if is_long { witness::refutes(field, g, f, context) } else { dense::refutes(field, g, f, context) }
}

/// For a binomial: from the remainders of the projections of `f`, and in characteristic zero of their derivatives.
fn by_remainders(
    field: &GroundField,
    g: &Polynomial,
    f: &Polynomial,
    enough: Option<&Int>,
    context: &Context,
) -> Result<Option<Int>> {
    let (2, Kind::Unidimensional(direction)) = (g.len(), Kind::of(g)) else { return Ok(None) };
    let (binomial, mut lines) =
        (projections(field, g, &direction, context)?.remove(0), projections(field, f, &direction, context)?);
    let mut count = Int::ZERO;
    while enough != Some(&count) {
        if field.is_finite() && count.is_one() {
            return Ok(None);
        }
        for line in &mut lines {
            match binomial_remainder(field, line, &binomial, context)? {
                Some(rest) if rest.is_zero() => *line = lowered(field, line),
                rest => return Ok(rest.map(|_| count)),
            }
        }
        count += &Int::ONE;
    }
    Ok(Some(count))
}

fn projections(
    field: &GroundField,
    f: &Polynomial,
    direction: &Direction,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    Ok(project(field, f, direction, context)?.into_iter().map(|component| component.projection).collect())
}

/// From the complete factorization of `g`, if that is proved.
fn by_pieces(field: &GroundField, g: &Polynomial, f: &Polynomial, context: &Context) -> Result<Option<Int>> {
    let pieces = super::answer::joined(field, pieces(field, g.clone(), context)?, context)?;
    if !pieces.iter().all(Piece::is_proved) {
        return Ok(None);
    }
    let counts = pieces
        .iter()
        .map(|piece| Ok(irreducible_count(field, &piece.form, f, context)? / &piece.multiplicity));
    Ok(counts.collect::<Result<Vec<Int>>>()?.into_iter().min())
}

/// How often an irreducible piece divides a nonzero `f`.
pub fn irreducible_count(
    field: &GroundField,
    piece: &Compact,
    f: &Polynomial,
    context: &Context,
) -> Result<Int> {
    if let Some(cyclotomic) = piece.as_cyclotomic()
        && let Some(direction) = Direction::of(&cyclotomic.monomial)
    {
        let lines = projections(field, f, &direction, context)?;
        let counts = lines.iter().map(|line| cyclotomic::multiplicity(field, cyclotomic, line, context));
        return Ok(counts.collect::<Result<Vec<Int>>>()?.into_iter().min().unwrap_or_default());
    }
    if let Some(g) = piece.as_written() {
        if g.total_degree() > LONG_DIVISOR.into()
            && let Count::Exact(count) = by_short_quotients(field, g, f, None, context)?
        {
            return Ok(count);
        }
        return irreducible_multiplicity(field, g, f, context);
    }
    let ([numerator, denominator], mut rest) = (piece.fraction(field, context)?, f.clone());
    for count in 0_u64.. {
        let dividend = rest.mul(field, &denominator, context)?;
        rest = match dividend.divide_within(
            field,
            &numerator,
            f.term_weight(field) * (4 * dividend.len() + 4096) as f64,
            context,
        )? {
            Quotient::Exact(quotient) => quotient,
            Quotient::TooLarge if !is_refuted(field, &numerator, &dividend, context)? => break,
            _ => return Ok(count.into()),
        };
    }
    Err(context.limits.exceeded(Limit::Terms, 0.0, "the estimated size of the quotient"))
}
