//! The gcd and the squarefree decomposition at any degree. Each is proved, or refused with what was found.

use super::answer::joined;
use super::common::{self, DENSE_DEGREE, Effort};
use super::divides::irreducible_count;
use super::driver::pieces;
use super::prove::shadow::are_coprime;
use super::{Compact, Piece, hasty, products};
use crate::arith::Int;
use crate::context::Context;
use crate::dense;
use crate::error::{Error, Recover, Result};
use crate::lacunary::divisibility::projection::lift;
use crate::lacunary::divisibility::quotient::sparse_quotient;
use crate::lacunary::{Factor, Kind};
use crate::poly::{GroundField, Polynomial};

/// Up to so many cells in an image in two variables, or so many for each term, the dense gcd is tried first.
const CHEAP_CELLS: f64 = 250_000.0;
const CHEAP_CELLS_PER_TERM: f64 = 8.0;

pub enum Gcd {
    /// Written out, unless it is too long for that.
    Proved(Compact),
    /// The gcd is a multiple of `found`.
    Open { found: Compact, refusal: Error },
}

impl Gcd {
    pub fn written(self, field: &GroundField, context: &Context) -> Result<Polynomial> {
        match self {
            Self::Proved(common) => common.expand(field, context),
            Self::Open { refusal, .. } => Err(refusal),
        }
    }
}

/// A common divisor, and whether it is proved to be the greatest.
struct Common {
    divisor: Compact,
    is_greatest: bool,
}

/// The gcd in canonical form. For Laurent polynomials it has the least exponent of each variable.
pub fn gcd(field: &GroundField, f: &Compact, g: &Compact, context: &Context) -> Result<Gcd> {
    if let (Some(f), Some(g)) = (f.as_written(), g.as_written()) {
        return of_written(field, f, g, context);
    }
    if let Some(common) = products::gcd(field, f, g, context)? {
        return proved(field, common, context);
    }
    // The gcd of a/b and c/d is that of a·d and c·b, over b·d.
    let ([a, b], [c, d]) = (f.fraction(field, context)?, g.fraction(field, context)?);
    let product = |f: &Polynomial, g| f.mul(field, g, context);
    match of_written(field, &product(&a, &d)?, &product(&c, &b)?, context)? {
        Gcd::Proved(common) => {
            let below = product(&b, &d)?.normalized(field).into();
            proved(field, common.times_power(field, &below, &-Int::ONE, context)?, context)
        }
        Gcd::Open { refusal, .. } => Ok(Gcd::Open { found: Compact::one(field, f.arity()), refusal }),
    }
}

fn proved(field: &GroundField, common: Compact, context: &Context) -> Result<Gcd> {
    Ok(Gcd::Proved(match common.expand(field, context).within_limits()? {
        Some(written) => written.into(),
        None => common.tidied(field, context)?,
    }))
}

/// [`gcd`] for two polynomials that are written out.
pub fn of_written(field: &GroundField, f: &Polynomial, g: &Polynomial, context: &Context) -> Result<Gcd> {
    if f.len() < 2 || g.len() < 2 {
        return Ok(Gcd::Proved(dense::gcd(field, f, g, context)?.into()));
    }
    if let Some(common) = dense::gcd_by_probing(field, f, g, context)? {
        return Ok(Gcd::Proved(common.into()));
    }
    let monomial = f.common_monomial(g);
    let (f, g) = (&f.clone().primitive(field, context)?, &g.clone().primitive(field, context)?);
    let finish = |divisor: Compact| {
        proved(field, Compact { front: divisor.front.shifted(&monomial), ..divisor }, context)
    };

    if !(is_cheap(f) && is_cheap(g))
        && let Common { divisor, is_greatest: true } = sparsely(field, f, g, Effort::Shortcuts, context)?
    {
        return finish(divisor);
    }
    let refusal = match dense::gcd(field, f, g, context) {
        Err(refusal @ Error::Limit { .. }) => refusal,
        common => return finish(common?.into()),
    };
    match sparsely(field, f, g, Effort::Full, context)? {
        Common { divisor, is_greatest: true } => finish(divisor),
        Common { divisor, .. } => Ok(Gcd::Open {
            found: divisor.written_if_sparse(field, context)?.tidied(field, context)?,
            refusal,
        }),
    }
}

fn is_cheap(f: &Polynomial) -> bool {
    let mut sides: Vec<f64> = f.widths().iter().map(|width| width.to_f64() + 1.0).collect();
    sides.sort_by(|a, b| b.total_cmp(a));
    let cells: f64 = sides.iter().take(2).product();
    sides[0] <= DENSE_DEGREE.into() && cells <= CHEAP_CELLS || cells <= CHEAP_CELLS_PER_TERM * f.len() as f64
}

fn sparsely(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    effort: Effort,
    context: &Context,
) -> Result<Common> {
    let greatest = |divisor: Polynomial| Ok(Common { divisor: divisor.into(), is_greatest: true });
    if let (Kind::Unidimensional(direction), _) | (_, Kind::Unidimensional(direction)) =
        (Kind::of(f), Kind::of(g))
    {
        let of_lines = if f.arity() == 1 { context.clone() } else { context.quiet() };
        if let Some(common) = common::along(field, &[f, g], &direction, Effort::Shortcuts, &of_lines)? {
            return greatest(lift(field, &common, &direction).normalized(field));
        }
    }
    if are_coprime(f, g, context)? {
        return greatest(Polynomial::one(field, f.arity()));
    }

    let allowed =
        if effort == Effort::Full { context.clone() } else { context.within(hasty(context).limits) };
    let [first, second] =
        if (f.len(), f.total_degree()) <= (g.len(), g.total_degree()) { [f, g] } else { [g, f] };
    let mut best = Common { divisor: Compact::one(field, f.arity()), is_greatest: false };
    for (factored, other) in [(first, second), (second, first)] {
        let Some(pieces) = pieces(field, factored.clone(), &allowed).within_limits()? else { continue };
        let common = by_pieces(field, joined(field, pieces, context)?, other, context)?;
        if common.is_greatest {
            return Ok(common);
        }
        if common.divisor.total_degree() > best.divisor.total_degree() {
            best = common;
        }
    }
    Ok(best)
}

/// The gcd of `g` and the product of these distinct pieces.
fn by_pieces(field: &GroundField, pieces: Vec<Piece>, g: &Polynomial, context: &Context) -> Result<Common> {
    let (proved, mut open): (Vec<Piece>, Vec<Piece>) = pieces.into_iter().partition(Piece::is_proved);
    let (mut divisor, mut rest, mut is_greatest) = (Compact::one(field, g.arity()), g.clone(), true);

    // An open piece may have factors in common with others, so it goes first, and is divided out.
    for Piece { form, multiplicity, .. } in &mut open {
        while let Some(h) = form.as_written().filter(|_| multiplicity.is_positive())
            && let Some(quotient) = sparse_quotient(field, &rest, h, context)?
        {
            divisor = divisor.times_power(field, form, &Int::ONE, context)?;
            (rest, *multiplicity) = (quotient, &*multiplicity - 1);
        }
    }
    let mut shared = Compact::one(field, g.arity());
    for Piece { form, multiplicity, .. } in proved {
        match irreducible_count(field, &form, &rest, &context.quiet()).within_limits()? {
            Some(count) => shared = shared.times_power(field, &form, &count.min(multiplicity), context)?,
            None => is_greatest = false,
        }
    }

    open.retain(|piece| piece.multiplicity.is_positive());
    if !open.is_empty() {
        let quotient = Compact::from(rest.clone()).times_power(field, &shared, &-Int::ONE, context)?;
        let quotient = quotient.written_if_sparse(field, context)?;
        for piece in open {
            is_greatest = is_greatest
                && has_nothing_in_common(
                    field,
                    &piece.form,
                    quotient.as_written().unwrap_or(&rest),
                    context,
                )?;
        }
    }
    Ok(Common { divisor: divisor.times_power(field, &shared, &Int::ONE, context)?, is_greatest })
}

/// True proves that an open piece is coprime to `g`: its numerator is.
fn has_nothing_in_common(
    field: &GroundField,
    piece: &Compact,
    g: &Polynomial,
    context: &Context,
) -> Result<bool> {
    let [numerator, _] = piece.fraction(field, context)?;
    Ok(match Kind::of(&numerator) {
        _ if g.len() < 2 => true,
        Kind::Unidimensional(direction) => {
            common::along(field, &[&numerator, g], &direction, Effort::Shortcuts, &context.quiet())?
                .is_some_and(|common| common.len() < 2)
        }
        _ => are_coprime(&numerator, g, context)?,
    })
}

pub enum Squarefree {
    /// Coprime squarefree polynomials, each with its own multiplicity, in increasing order of it.
    Proved(Vec<Factor>),
    /// The input is the product of these pieces, up to a term.
    Open { found: Vec<Piece>, refusal: Error },
}

pub fn squarefree(field: &GroundField, f: &Compact, context: &Context) -> Result<Squarefree> {
    let Some(f) = f.as_written() else {
        return match products::squarefree(field, f, context)? {
            Some(parts) => Ok(Squarefree::Proved(parts)),
            None => squarefree(field, &f.expand(field, context)?.into(), context),
        };
    };
    let common = |f: &Polynomial, g: &Polynomial, context: &Context| {
        of_written(field, f, g, context)?.written(field, context)
    };
    match dense::squarefree(field, f, common, context) {
        Ok(parts) => Ok(Squarefree::Proved(parts.into_iter().map(Factor::from).collect())),
        Err(refusal @ Error::Limit { .. }) => {
            let found = super::factor(field, &f.clone().into(), &hasty(context)).within_limits()?;
            Ok(Squarefree::Open {
                found: found.iter().flat_map(super::Whole::pieces).cloned().collect(),
                refusal,
            })
        }
        Err(other) => Err(other),
    }
}
