//! One step of the whole factorization in one variable.

use super::common::{self, Effort};
use super::cyclotomic::{self, recognize, reverse};
use super::driver::pieces;
use super::last_resort::{densely, last_resort};
use super::method::{Method, first_success};
use super::prove::{capelli, dumas, ljunggren};
use super::step::{Criterion, Splitting, undecided, within};
use super::{Base, Compact, Cyclotomic, LONGEST_WRITTEN, Piece, Progress, Reason, split};
use crate::arith::euclid::content;
use crate::arith::{Field, Int, Number, Ring};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::geometry::{Chart, DegreeBound};
use crate::lacunary::divisibility::quotient::sparse_quotient;
use crate::lacunary::{Class, Factor, search};
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

/// Up to this degree, or this much for each term, the dense engine is as quick as any criterion (`routines` bench).
const CHEAP_DEGREE: f64 = 200.0;
const CHEAP_DEGREE_PER_TERM: f64 = 8.0;
/// The updates that Ljunggren's search may make, for each coefficient of the limit `dense`. Where the dense engine
/// could take over, also for each unit of the square of the degree.
const WORK_PER_COEFFICIENT: f64 = 0.5;
const WORK_PER_SQUARE: f64 = 0.125;

const NEEDS_RATIONALS: &str = "it holds over Q only";
const NO_GCD: &str = "the factors that the polynomial shares with its reverse were not found";
const LONG_SEARCH: &str = "the search for the factors that the polygons allow is past a limit";

/// What a criterion makes of a polynomial.
pub enum Outcome {
    Decided(Progress),
    /// It has factors, which were not found.
    Reducible,
    Unknown(&'static str),
}

impl Outcome {
    pub fn progress(self) -> Option<Progress> {
        if let Self::Decided(progress) = self { Some(progress) } else { None }
    }
}

pub fn examine(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Progress> {
    let methods: [Method; 4] = [densely_if_cheap, through_a_power, split::by_peeling, split::by_root];
    if let Some(progress) = first_success(&methods, field, f, context)? {
        return Ok(progress);
    }
    if !field.is_finite()
        && let Outcome::Decided(progress) = by_dumas(field, f, context)?
    {
        return Ok(progress);
    }
    if let Some(progress) = split::by_lifting(field, f, context)? {
        return Ok(progress);
    }
    let mut is_reducible = false;
    if field.is_rationals() {
        match by_ljunggren(field, f, WORK_PER_SQUARE * f.total_degree().to_f64().powi(2), context)? {
            Outcome::Decided(progress) => return Ok(progress),
            Outcome::Reducible => is_reducible = true,
            Outcome::Unknown(_) => {}
        }
    }
    last_resort(field, f, is_reducible, context)
}

fn densely_if_cheap(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<Progress>> {
    // Over Q the dense engine works in a power of x by itself. Over a number field it does so for `x^n ± 1`.
    let is_unity = |values: &[Number]| matches!(values, [a, b] if a == b || *a == field.neg(b));
    let is_deflated = field.is_rationals() || !field.is_finite() && is_unity(f.coefficients());
    let is_moderate = is_deflated && f.total_degree() <= context.limits.get(Limit::Degree).into();
    let degree = f.total_degree() / if is_moderate { content(f.column(0)) } else { Int::ONE };
    let is_cheap = degree.to_f64() <= CHEAP_DEGREE.max(CHEAP_DEGREE_PER_TERM * f.len() as f64);
    if is_cheap { densely(field, f, context).within_limits() } else { Ok(None) }
}

/// For `f = F(x^power)`: factors `F`, and then each of its factors in that power.
fn through_a_power(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Option<Progress>> {
    let power = content(f.column(0));
    if power.is_one() {
        return Ok(None);
    }
    let (form, chart) =
        (f.map_exponents(field, 1, |row| [&row[0] / &power]), Chart { monomials: vec![vec![power.clone()]] });
    let factors = within(&chart, &form, context, || pieces(field, form.clone(), context))?;
    let is_split = factors.len() > 1 || factors.iter().any(|factor| !factor.multiplicity.is_one());

    let mut progress = Progress::default();
    for factor in &factors {
        let inflated = match (as_cyclotomic(field, factor, context)?, factor.form.as_written()) {
            (Some(base), _) => Some(Progress::finished(cyclotomic::pieces(
                field,
                &Cyclotomic { monomial: vec![power.clone()], ..base },
                context,
            )?)),
            (None, Some(g)) if factor.is_proved() => capelli::inflate(field, g, &power, context)?,
            _ => None,
        };
        let inflated = match (inflated, factor.form.as_written()) {
            (Some(inflated), _) => inflated,
            (None, Some(g)) if is_split => Progress::split(vec![(chart.image(field, g), Int::ONE).into()]),
            // A quotient is left to the criteria, which work on its numerator.
            (None, _) => return Ok(None),
        };
        progress.absorb(inflated, &factor.multiplicity);
    }
    Ok(Some(progress))
}

fn as_cyclotomic(field: &GroundField, piece: &Piece, context: &Context) -> Result<Option<Cyclotomic>> {
    match piece.form.as_written() {
        Some(g) if piece.is_proved() => recognize(field, g, context),
        _ => Ok(piece.form.as_cyclotomic().cloned()),
    }
}

/// The polygons leave one large factor, and the bounded search finds the others.
pub fn by_dumas(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Outcome> {
    let bound = match dumas::examine(field, f, context)? {
        dumas::Finding::OneFactorAbove(0) => {
            return Ok(Outcome::Decided(Progress::irreducible(f, Reason::Dumas)));
        }
        dumas::Finding::OneFactorAbove(bound) => bound,
        dumas::Finding::Unknown(why) => return Ok(Outcome::Unknown(why)),
    };
    let class = Class::Unidimensional(DegreeBound::total(bound, 1));
    let Some(small) = search(field, f, &class, context).within_limits()? else {
        return Ok(Outcome::Unknown(undecided(f, Criterion::Dumas, LONG_SEARCH, context)));
    };
    if small.factors.iter().any(|factor| factor.polynomial == *f) {
        return Ok(Outcome::Decided(Progress::irreducible(f, Reason::Dumas)));
    }
    let mut divisor = Compact::one(field, 1);
    for Factor { polynomial, multiplicity } in small.factors {
        divisor = divisor.times_power(field, &polynomial.into(), &multiplicity, context)?;
    }
    with_irreducible_cofactor(field, f, &divisor, Reason::Dumas, context).map(Outcome::Decided)
}

/// Without a twin, the gcd with the reverse leaves one irreducible factor. With one, the gcd with the twin splits `f`.
pub fn by_ljunggren(
    field: &GroundField,
    f: &Polynomial,
    most_work: f64,
    context: &Context,
) -> Result<Outcome> {
    let unknown = |why| Ok(Outcome::Unknown(undecided(f, Criterion::Ljunggren, why, context)));
    if !field.is_rationals() {
        return unknown(NEEDS_RATIONALS);
    }
    let work = most_work.min(WORK_PER_COEFFICIENT * context.limits.get(Limit::Dense) as f64);
    match ljunggren::examine(field, f, work as u64, context)? {
        ljunggren::Finding::Unknown(why) => Ok(Outcome::Unknown(why)),
        ljunggren::Finding::Twin(twin) => {
            Ok(by_twin(field, f, &twin, context)?.map_or(Outcome::Reducible, Outcome::Decided))
        }
        ljunggren::Finding::NoTwin => match common::gcd(field, f, &reverse(field, f), Effort::Full, context)?
        {
            Some(divisor) => with_irreducible_cofactor(field, f, &divisor, Reason::Ljunggren, context)
                .map(Outcome::Decided),
            None => unknown(NO_GCD),
        },
    }
}

fn by_twin(
    field: &GroundField,
    f: &Polynomial,
    twin: &Polynomial,
    context: &Context,
) -> Result<Option<Progress>> {
    let Some(common) = common::gcd(field, f, twin, Effort::Shortcuts, context)? else { return Ok(None) };
    let Some(g) = common.written(field, LONGEST_WRITTEN, context)?.filter(|g| g.len() > 1) else {
        return Ok(None);
    };
    Ok(sparse_quotient(field, f, &g, context)?
        .map(|h| split::in_two(f, [g, h], Splitting::Reversal, context)))
}

/// `f` as `divisor`, a product of powers, times a cofactor that is known to be irreducible or constant.
pub fn with_irreducible_cofactor(
    field: &GroundField,
    f: &Polynomial,
    divisor: &Compact,
    reason: Reason,
    context: &Context,
) -> Result<Progress> {
    let mut progress = Progress::default();
    progress.pending.extend((divisor.front.len() > 1).then(|| (divisor.front.clone(), Int::ONE).into()));
    for (base, times) in &divisor.powers {
        match base {
            Base::Written(g) => progress.pending.push((g.clone(), times.clone()).into()),
            Base::Cyclotomic(base) => {
                progress.absorb(Progress::finished(cyclotomic::pieces(field, base, &context.quiet())?), times)
            }
        }
    }
    let cofactor = Compact::from(f.clone()).times_power(field, divisor, &-Int::ONE, context)?;
    if cofactor.total_degree().is_positive() {
        progress.pieces.push(Piece::irreducible(cofactor.written_if_sparse(field, context)?, reason));
    }
    Ok(progress)
}
