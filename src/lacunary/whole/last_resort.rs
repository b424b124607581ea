//! What is left when no criterion decides: the factors that are cheap to find, the dense engine, and else a label.

use super::common::{self, Effort};
use super::cyclotomic::{multiplicity, recognize};
use super::step::{Splitting, Step};
use super::unity::cyclotomic_factors;
use super::{Compact, Doubt, Piece, Progress, Reason, SMALL_DEGREE, split};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense;
use crate::error::{Error, Recover, Result};
use crate::geometry::DegreeBound;
use crate::geometry::directions::pairing;
use crate::lacunary::divisibility::projection::lift;
use crate::lacunary::divisibility::quotient::strip;
use crate::lacunary::{Class, Factor, Factorization, Kind, Omission, search};
use crate::poly::{GroundField, Polynomial};

/// More small factors than this are only divided out all together.
const STRIPPED_ONE_BY_ONE: usize = 64;

/// The complete factorization by the dense engine.
pub fn densely(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Progress> {
    context.record(|| Step::Dense { f: f.clone() });
    let factors = dense::factor(field, f, context)?.into_iter().map(Factor::from).collect();
    Ok(Progress::finished(as_pieces(field, factors, context)?))
}

/// For factors that the dense engine has shown to be irreducible, on a polynomial or on a block of it.
fn as_pieces(field: &GroundField, factors: Vec<Factor>, context: &Context) -> Result<Vec<Piece>> {
    let mut pieces = Vec::new();
    for Factor { polynomial: g, multiplicity } in factors {
        let is_cyclotomic = g.arity() == 1 && recognize(field, &g, context)?.is_some();
        let reason = if is_cyclotomic { Reason::Cyclotomic } else { Reason::Dense };
        pieces.push(Piece::irreducible(g, reason).repeated(&multiplicity));
    }
    Ok(pieces)
}

pub fn last_resort(
    field: &GroundField,
    f: &Polynomial,
    is_reducible: bool,
    context: &Context,
) -> Result<Progress> {
    let lines = if f.arity() > 1 { line_divisors(field, f, context)? } else { Vec::new() };
    if let Some(progress) = split_off(field, f, lines.clone(), Splitting::Lines, context)? {
        return Ok(progress);
    }
    let small = small_factors(field, f, context);
    let found = small.clone().within_limits()?.unwrap_or_default().factors;
    if found.iter().any(|factor| factor.polynomial == *f) {
        return Ok(Progress::irreducible(f, Reason::Dense));
    }
    if found.len() <= STRIPPED_ONE_BY_ONE
        && let Some(progress) = split_off(field, f, found, Splitting::Small, context)?
    {
        return Ok(progress);
    }
    let refusal = match densely(field, f, context) {
        Err(refusal @ Error::Limit { .. }) => refusal,
        other => return other,
    };

    // The factors on a line are in the divisor of that line already.
    let Factorization { mut factors, mut omissions, .. } = small?;
    let kinds: Vec<Kind> = lines.iter().map(|line| Kind::of(&line.polynomial)).collect();
    factors.retain(|factor| !kinds.contains(&Kind::of(&factor.polynomial)));
    omissions.retain(|omission| !matches!(omission, Omission::Unidimensional(d) if kinds.contains(&Kind::Unidimensional(d.clone()))));
    let known = Progress { pieces: as_pieces(field, factors, context)?, pending: lines };
    open_quotient(field, f, known, Doubt { refusal, omissions, is_reducible }, context)
}

fn small_factors(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Factorization> {
    search(field, f, &Class::All(DegreeBound::total(SMALL_DEGREE, f.arity())), &context.quiet())
}

/// For each direction, the product of the factors along it, where that is found and not 1.
fn line_divisors(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Vec<Factor>> {
    let mut divisors = Vec::new();
    for direction in pairing(f, context)? {
        let common = common::along(field, &[f], &direction, Effort::Full, &context.quiet())?;
        let lifted = common.filter(|common| common.len() > 1).map(|common| lift(field, &common, &direction));
        divisors.extend(lifted.map(|divisor| Factor::from((divisor.normalized(field), Int::ONE))));
    }
    Ok(divisors)
}

/// Divides out those of these divisors that leave `f` sparse, if there are any.
fn split_off(
    field: &GroundField,
    f: &Polynomial,
    divisors: Vec<Factor>,
    how: Splitting,
    context: &Context,
) -> Result<Option<Progress>> {
    let mut rest = f.clone();
    let mut parts = strip(field, &mut rest, divisors, context)?;
    if parts.is_empty() {
        return Ok(None);
    }
    parts.extend((rest.len() > 1).then(|| (rest, Int::ONE).into()));
    Ok(Some(split::recorded(f, parts, how, context)))
}

/// `f` as the divisors found so far, its other cyclotomic factors, and the quotient by them all.
fn open_quotient(
    field: &GroundField,
    f: &Polynomial,
    mut progress: Progress,
    doubt: Doubt,
    context: &Context,
) -> Result<Progress> {
    if f.arity() == 1 && field.is_rationals() {
        let larger = cyclotomic_factors(field, f, context)?
            .factors
            .into_iter()
            .filter(|factor| factor.totient() > SMALL_DEGREE.into());
        for factor in larger {
            let times = multiplicity(field, &factor, f, context)?;
            progress.pieces.push(
                Piece::irreducible(Compact::cyclotomic(field, factor), Reason::Cyclotomic).repeated(&times),
            );
        }
    }

    let mut quotient = Compact::from(f.clone());
    for Factor { polynomial, multiplicity } in &progress.pending {
        quotient = quotient.times_power(field, &polynomial.clone().into(), &-multiplicity, context)?;
    }
    for Piece { form, multiplicity, .. } in &progress.pieces {
        quotient = quotient.times_power(field, form, &-multiplicity, context)?;
    }
    if quotient.powers.is_empty() {
        return Ok(Progress::finished(vec![Piece::open(quotient, doubt)]));
    }
    // A quotient that is sparse may yield to a criterion after all.
    let quotient = quotient.with_few_divisors(field, context)?.written_if_sparse(field, context)?;
    match quotient.as_written() {
        Some(rest) => progress.pending.extend((rest.len() > 1).then(|| (rest.clone(), Int::ONE).into())),
        None => progress.pieces.push(Piece::open(quotient, Doubt { is_reducible: false, ..doubt })),
    }
    Ok(progress)
}
