//! Whether a polynomial is irreducible: by the whole portfolio, or by one criterion alone.

use super::driver::examine;
use super::one_variable::{Outcome, by_dumas, by_ljunggren};
use super::several_variables::by_polytope;
use super::step::{Criterion, undecided};
use super::{Compact, Doubt, Progress, Reason, Status, factor};
use crate::context::Context;
use crate::error::Result;
use crate::lacunary::Kind;
use crate::lacunary::factors::monomial_factors;
use crate::poly::GroundField;

const NEEDS_A_POLYGON: &str = "it needs terms that do not lie on one line";
const NEEDS_ONE_VARIABLE: &str = "it needs one variable";

pub enum Verdict {
    Irreducible(Reason),
    Constant,
    /// With one of its factors, if one was found.
    Reducible(Option<Compact>),
    Open(Doubt),
    /// The criterion that was asked for does not decide, for this cause.
    Undecided(Criterion, &'static str),
}

impl Verdict {
    /// `None` if it is not known.
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Irreducible(_) => Some(true),
            Self::Constant | Self::Reducible(_) => Some(false),
            Self::Open(_) | Self::Undecided(..) => None,
        }
    }

    pub fn word(&self) -> &'static str {
        self.holds().map_or("unknown", |holds| if holds { "true" } else { "false" })
    }
}

/// A variable counts as a factor, whatever the sign of its exponent, as it does in a factorization.
pub fn is_irreducible(
    field: &GroundField,
    f: &Compact,
    by: Option<Criterion>,
    context: &Context,
) -> Result<Verdict> {
    let Some(f) = f.as_written() else {
        return match by {
            None => {
                let pieces = factor(field, f, context)?.pieces().cloned().collect();
                verdict(field, Progress::finished(pieces), context)
            }
            Some(_) => is_irreducible(field, &f.expand(field, context)?.into(), by, context),
        };
    };
    if f.is_constant() {
        return Ok(Verdict::Constant);
    }
    if f.total_degree().is_one() && f.rows().flatten().all(|exponent| !exponent.is_negative()) {
        return Ok(Verdict::Irreducible(Reason::Linear));
    }
    if let Some(variable) = monomial_factors(field, f).into_iter().next() {
        return Ok(Verdict::Reducible(Some(variable.polynomial.into())));
    }

    let f = f.clone().primitive(field, context)?;
    let Some(criterion) = by else { return verdict(field, examine(field, &f, context)?, context) };
    let unknown = |why| Outcome::Unknown(undecided(&f, criterion, why, context));
    let outcome = match criterion {
        Criterion::Polytope if Kind::of(&f) != Kind::Multidimensional => unknown(NEEDS_A_POLYGON),
        Criterion::Polytope => by_polytope(field, &f, context)?,
        Criterion::Dumas => by_dumas(field, &f, context)?,
        Criterion::Ljunggren if f.arity() > 1 => unknown(NEEDS_ONE_VARIABLE),
        Criterion::Ljunggren => by_ljunggren(field, &f, f64::INFINITY, context)?,
    };
    Ok(match outcome {
        Outcome::Decided(progress) => verdict(field, progress, context)?,
        Outcome::Reducible => Verdict::Reducible(None),
        Outcome::Unknown(why) => Verdict::Undecided(criterion, why),
    })
}

fn verdict(field: &GroundField, progress: Progress, context: &Context) -> Result<Verdict> {
    Ok(match progress.only_piece().map(|piece| piece.status.clone()) {
        Some(Status::Irreducible(reason)) => Verdict::Irreducible(reason),
        Some(Status::Open(doubt)) if doubt.is_reducible => Verdict::Reducible(None),
        Some(Status::Open(doubt)) => Verdict::Open(doubt),
        None => {
            let pending = progress.pending.into_iter().map(|part| part.polynomial.into());
            let parts = progress.pieces.into_iter().map(|piece| piece.form).chain(pending);
            let lowest = parts.min_by_key(Compact::total_degree);
            Verdict::Reducible(lowest.map(|part| part.tidied(field, context)).transpose()?)
        }
    })
}
