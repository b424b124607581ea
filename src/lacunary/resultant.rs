//! Resultants and discriminants in the first variable. Sparse input is made small before the dense engine takes it.

use super::divisibility::remainder::remainder;
use crate::arith::euclid::content;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::{elimination, exact_quotient};
use crate::error::{Error, Recover, Result};
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

/// With a degree of more than this for each term, a step of Euclid's algorithm is tried on the terms.
const SPARSE_DEGREE_PER_TERM: usize = 4;

fn degree(f: &Polynomial) -> &Int {
    &f.row(0)[0]
}

fn without_first(f: Polynomial, exponent: &Int) -> Polynomial {
    let shift: Vec<Int> = (0..f.arity()).map(|i| if i == 0 { -exponent } else { Int::ZERO }).collect();
    f.shifted(&shift)
}

fn lead(f: &Polynomial) -> Polynomial {
    let terms: Vec<usize> = (0..f.len()).take_while(|&term| f.row(term)[0] == *degree(f)).collect();
    without_first(f.select(&terms), degree(f))
}

fn signed(field: &GroundField, f: Polynomial, is_negated: bool) -> Polynomial {
    if is_negated { f.negated(field) } else { f }
}

/// It is zero if either polynomial is.
pub fn resultant(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    context: &Context,
) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() {
        return Ok(Polynomial::zero(f.arity()));
    }
    if f.column(0).chain(g.column(0)).any(Int::is_negative) {
        return Err(Error::invalid("the variable that is eliminated must have no negative exponent"));
    }
    let (mut f, mut g) = (f.clone(), g.clone());
    // The answer is `outside` times the `power` of the resultant of what `f` and `g` have become.
    let (mut outside, mut power) = (Polynomial::one(field, f.arity()), Int::ONE);
    loop {
        context.check()?;
        if degree(&f) < degree(&g) {
            outside = signed(field, outside, [degree(&f), degree(&g), &power].iter().all(|n| n.is_odd()));
            std::mem::swap(&mut f, &mut g);
        }
        if degree(&g).is_zero() {
            return outside.mul(field, &g.pow(field, &(degree(&f) * power), context)?, context);
        }

        let stride = content(f.column(0).chain(g.column(0)));
        [f, g] = [f, g].map(|h| deflated(field, h, &stride));
        power = power * stride;

        let Some(rest) = sparse_step(field, &f, &g, context)? else { break };
        if rest.is_zero() {
            return Ok(rest);
        }
        let scale = lead(&g).pow(field, &((degree(&f) - degree(&rest)) * &power), context)?;
        let is_odd = [degree(&f), degree(&g), &power].iter().all(|n| n.is_odd());
        outside = signed(field, outside.mul(field, &scale, context)?, is_odd);
        (f, g) = (g, rest);
    }
    let limit = if [&f, &g].iter().all(|h| h.rows().all(|row| row[1..].iter().all(Int::is_zero)))
        && field.is_finite()
    {
        Limit::Dense
    } else {
        Limit::Degree
    };
    context.limits.allow(limit, degree(&f).to_f64(), "the degree of the polynomials")?;
    let inner = elimination::resultant(field, [coefficients(&f), coefficients(&g)], context)?;
    outside.mul(field, &inner.pow(field, &power, context)?, context)
}

fn deflated(field: &GroundField, f: Polynomial, stride: &Int) -> Polynomial {
    if stride.is_one() {
        return f;
    }
    f.map_exponents(field, f.arity(), |row| [&[&row[0] / stride], &row[1..]].concat())
}

/// The remainder of `f` by `g`, if `f` is sparse and going on with that is better than the dense engine.
fn sparse_step(
    field: &GroundField,
    f: &Polynomial,
    g: &Polynomial,
    context: &Context,
) -> Result<Option<Polynomial>> {
    let terms = f.len() + g.len();
    if *degree(f) <= (SPARSE_DEGREE_PER_TERM * terms).into() || !lead(g).is_constant() {
        return Ok(None);
    }
    let has_poles = f.rows().chain(g.rows()).flatten().any(Int::is_negative);
    let is_forced = *degree(f) > context.limits.get(Limit::Degree).into()
        && *degree(g) <= context.limits.get(Limit::Degree).into();
    match has_poles {
        true => Ok(None),
        false if is_forced || *degree(g) <= 2.into() => remainder(field, f, g, context).map(Some),
        false => {
            let hasty = context.capped(Limit::Terms, 64 * terms as u64);
            let gains = |rest: &Polynomial| rest.is_zero() || rest.len() <= terms;
            Ok(remainder(field, f, g, &hasty).within_limits()?.filter(gains))
        }
    }
}

fn coefficients(f: &Polynomial) -> Vec<Polynomial> {
    let mut all = vec![Polynomial::zero(f.arity()); f.index(0, 0) + 1];
    for slice in f.slices(0) {
        all[f.index(slice[0], 0)] = without_first(f.select(&slice), &f.row(slice[0])[0]);
    }
    all
}

/// `(-1)^(n(n-1)/2)·Res(f, f')/lead(f)`, where `f'` counts as having the degree `n - 1`.
pub fn discriminant(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Polynomial> {
    if f.is_zero() || !degree(f).is_positive() {
        return Err(Error::invalid("the discriminant needs a positive degree in the variable"));
    }
    let (derivative, n) = (f.derivative(field, 0), degree(f));
    let raw = resultant(field, f, &derivative, context)?;
    if raw.is_zero() {
        return Ok(raw);
    }
    let full = raw.mul(field, &lead(f).pow(field, &(n - 1 - degree(&derivative)), context)?, context)?;
    let quotient = exact_quotient(field, &full, &lead(f), context)?.ok_or(Error::NotInvertible)?;
    Ok(signed(field, quotient, n.residue(4) >= 2))
}
