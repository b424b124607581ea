//! Multiplicities, gcds and squarefree parts of products that are kept apart, from their irreducible factors.
//!
//! Each gives `None` where that does not apply: for a quotient, a negative power, or a factor that is not proved.

use std::collections::BTreeMap;

use super::{Compact, factor, multiplicity};
use crate::arith::Int;
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::lacunary::Factor;
use crate::poly::{GroundField, Polynomial};

/// The powers whose product is `f`, if that is a polynomial other than zero.
fn powers(f: &Compact) -> Option<Vec<(&Polynomial, &Int)>> {
    f.as_product().filter(|_| !f.front.is_zero() && !f.front.ranges().0.iter().any(Int::is_negative))
}

fn irreducible_factors(field: &GroundField, f: &Compact, context: &Context) -> Result<Option<Vec<Factor>>> {
    if powers(f).is_none() {
        return Ok(None);
    }
    let Some(whole) = factor(field, f, &context.quiet()).within_limits()? else { return Ok(None) };
    let factors = whole.pieces().map(|piece| {
        let written = piece.form.as_written().filter(|_| piece.is_proved())?;
        Some((written.clone(), piece.multiplicity.clone()).into())
    });
    Ok(factors.collect())
}

/// The irreducible factors of `g`, each with its multiplicity in `f`.
fn shared(
    field: &GroundField,
    g: &Compact,
    f: &Compact,
    context: &Context,
) -> Result<Option<Vec<(Factor, Int)>>> {
    let Some(powers) = powers(f).filter(|_| !f.powers.is_empty() || !g.powers.is_empty()) else {
        return Ok(None);
    };
    let Some(factors) = irreducible_factors(field, g, context)? else { return Ok(None) };
    let counted = |factor: Factor| {
        let (prime, mut count) = (factor.polynomial.clone().into(), Int::ZERO);
        for &(base, exponent) in &powers {
            count += &(multiplicity(field, &prime, &base.clone().into(), context)? * exponent);
        }
        Ok((factor, count))
    };
    factors.into_iter().map(counted).collect::<Result<_>>().map(Some)
}

/// How often `g` divides `f`, where `g` is no constant.
pub fn count(field: &GroundField, g: &Compact, f: &Compact, context: &Context) -> Result<Option<Int>> {
    let counts = shared(field, g, f, context)?.into_iter().flatten();
    Ok(counts.map(|(factor, count)| count / factor.multiplicity).min())
}

pub fn gcd(field: &GroundField, f: &Compact, g: &Compact, context: &Context) -> Result<Option<Compact>> {
    let [factored, other] = if f.powers.is_empty() { [g, f] } else { [f, g] };
    let Some(factors) = shared(field, factored, other, context)? else { return Ok(None) };
    let mut common = Compact::one(field, f.arity());
    for (factor, count) in factors {
        common =
            common.times_power(field, &factor.polynomial.into(), &count.min(factor.multiplicity), context)?;
    }
    Ok(Some(common))
}

/// In increasing order of their multiplicities.
pub fn squarefree(field: &GroundField, f: &Compact, context: &Context) -> Result<Option<Vec<Factor>>> {
    let Some(factors) = irreducible_factors(field, f, context)? else { return Ok(None) };
    let mut parts = BTreeMap::new();
    for Factor { polynomial, multiplicity } in factors {
        let part = parts.entry(multiplicity).or_insert_with(|| Polynomial::one(field, f.arity()));
        *part = part.mul(field, &polynomial, context)?;
    }
    Ok(Some(parts.into_iter().map(|(multiplicity, part)| (part, multiplicity).into()).collect()))
}
