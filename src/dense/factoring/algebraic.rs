//! One variable in characteristic zero: over Q, and from there over a number field.

use crate::arith::{Field, Int, Number, Rational, Ring};
use crate::context::Context;
use crate::dense::images::{ImageRing, with_ring};
use crate::dense::number_field::{self, Cyclotomy};
use crate::dense::{Step, integer};
use crate::error::{Recover, Result};
use crate::poly::{Coefficients, Euclid, GroundField};
use crate::random::Rng;

/// True only for a squarefree polynomial, and for nearly every such one: a modular image decides.
pub fn is_surely_squarefree<K: Field>(
    field: &K,
    f: &[K::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    let outcome = with_ring!(ImageRing::of(field, rng), |ring| {
        ring.carry_all(field, f).and_then(|image| {
            image.last().map(|lead| ring.inverse(lead)).transpose()?;
            ring.poly_is_squarefree(&image, context)
        })
    });
    Ok(outcome.if_lucky()? == Some(true))
}

/// The irreducible factors over Q of a squarefree polynomial with rational coefficients.
pub fn factor_rational(f: &[Number], context: &Context) -> Result<Vec<Vec<Number>>> {
    let integers = Rational::primitive(f.iter().filter_map(Number::as_rational));
    let zero_root = usize::from(integers[0].is_zero());
    let mut factors =
        if f.len() > zero_root + 1 { integer::factor(&integers[zero_root..], context)? } else { Vec::new() };
    factors.extend((zero_root == 1).then(|| vec![Int::ZERO, Int::ONE]));
    Ok(factors.into_iter().map(|factor| factor.into_iter().map(Number::from).collect()).collect())
}

/// The irreducible factors of a squarefree polynomial over a number field.
pub fn factor_algebraic<K: Field>(
    field: &K,
    f: &[K::Elem],
    context: &Context,
) -> Result<Vec<Coefficients<K>>> {
    let ground = GroundField::new(&Int::ZERO, field.defining_polynomial().as_deref());
    let f = ground.carry_all(field, f)?;
    let zero_root = usize::from(ground.is_zero(&f[0]));

    let mut factors = match &f[zero_root..] {
        [_] => Vec::new(),
        f if f.iter().all(|value| value.as_rational().is_some()) => through_rationals(&ground, f, context)?,
        f => number_field::factor(&ground, f, 1, context)?,
    };
    factors.extend((zero_root == 1).then(|| vec![ground.zero(), ground.one()]));
    factors.iter().map(|g| field.carry_all(&ground, g)).collect()
}

/// The factors over Q come first, and then each of them is split.
fn through_rationals(field: &GroundField, f: &[Number], context: &Context) -> Result<Vec<Vec<Number>>> {
    let parts = factor_rational(f, &context.quiet())?;
    if parts.len() > 1 {
        context.record(|| Step::OverRationals { degrees: parts.iter().map(|g| g.len() - 1).collect() });
    }

    let (mut cyclotomy, mut factors) = (Cyclotomy::new(field, context)?, Vec::new());
    for g in parts {
        // A root of `g` generates a field whose degree both that of `g` and that of the field divide.
        let degree = g.len() - 1;
        let step = degree / num_integer::gcd(degree, field.degree());
        factors.extend(match Cyclotomy::order_of(&g, context)? {
            _ if step == degree => vec![g],
            Some(order) => cyclotomy.factors(order, context)?,
            None => number_field::factor(field, &g, step, context)?,
        });
    }
    Ok(factors)
}
