//! Univariate factorization over a number field, through the norm to Q (Trager 1976).

use crate::arith::{Field, Int, Number, Rational, Rationals, Ring};
use crate::context::Context;
use crate::dense::images::{ImageRing, with_ring};
use crate::dense::{Step, gcd, integer};
use crate::error::{Recover, Result};
use crate::limits::Limit;
use crate::poly::{Coefficients, Dense, Euclid, GroundField, Over, Polynomial};
use crate::random::Rng;

const Q: &GroundField = &GroundField::RATIONALS;

/// The product of the conjugates of `f`, over Q: Newton's identities on the traces of its powers.
fn norm<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<Polynomial> {
    let Some(modulus) = field.defining_polynomial() else { return Ok(f.exported(field)) };
    let degree = modulus.len() - 1;
    // The traces of the generator's powers are the expansion of m'/m at infinity.
    let reversed = |a: Vec<Rational>| a.into_iter().rev().collect::<Vec<_>>();
    let inverse = Rationals.series_inverse(&reversed(modulus.clone()), degree)?;
    let traces = Rationals.poly_mul_low(&reversed(Rationals.poly_derivative(&modulus)), &inverse, degree);

    let (mut power, mut sums) = (Polynomial::one(field, f.arity()), Vec::new());
    let mut symmetric = vec![Polynomial::one(Q, f.arity())];
    for k in 1..=degree {
        context.advance("taking the norm", k, degree)?;
        power = power.mul(field, f, context)?;
        let trace = power.map_terms(Q, |_, value| {
            Number::Rational(Rationals.dot(field.export(value).coordinates(), &traces))
        });
        sums.push(if k % 2 == 1 { trace } else { trace.negated(Q) });
        let mut total = Polynomial::zero(f.arity());
        for (sum, earlier) in sums.iter().zip(symmetric.iter().rev()) {
            total = total.add(Q, &sum.mul(Q, earlier, context)?);
        }
        symmetric.push(total.scaled(Q, &Q.inverse(&Int::from(k).into())?));
    }
    Ok(symmetric.swap_remove(degree))
}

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
    let Ok(rational) = Q.carry_all(field, f) else { return by_norm(field, f, context) };
    let (parts, mut factors) = (factor_rational(&rational, &context.quiet())?, Vec::new());
    if parts.len() > 1 {
        context.record(|| Step::OverRationals { degrees: parts.iter().map(|g| g.len() - 1).collect() });
    }
    for g in parts {
        let g = field.carry_all(Q, &g)?;
        factors.extend(if g.len() == 2 { vec![g] } else { by_norm(field, &g, context)? });
    }
    Ok(factors)
}

/// Once a shift makes the norm squarefree, each of the norm's factors has exactly one factor in common with
/// the shifted polynomial.
fn by_norm<K: Field>(field: &K, f: &[K::Elem], context: &Context) -> Result<Vec<Coefficients<K>>> {
    context.limits.allow(Limit::Degree, ((f.len() - 1) * field.degree()) as f64, "the degree of the norm")?;
    let generator = field
        .import(&Number::from_coordinates(vec![Rational::ZERO, Rational::ONE]))
        .unwrap_or_else(|| field.one());
    let (mut rng, quiet) = (context.rng(), context.quiet());
    let sparse = |f: &[K::Elem]| Polynomial::from_dense(field, 1, 0, f);
    let mut shift = i64::from(f.iter().all(|value| field.export(value).as_rational().is_some()));
    loop {
        let offset = field.mul(&generator, &field.integer(&shift.into()));
        let shifted = sparse(&field.poly_shift(f, &offset, context)?);
        let norm = norm(field, &shifted, context)?.to_dense(Q, 0);
        if !is_surely_squarefree(Q, &norm, &mut rng, context)? {
            shift = i64::from(shift <= 0) - shift;
            continue;
        }
        context.record(|| Step::Norm { shift, degree: norm.len() - 1 });
        let mut rational_factors = factor_rational(&norm, context)?;
        rational_factors.sort_by_key(Vec::len);
        let (mut factors, mut rest) = (Vec::new(), f.to_vec());
        for rational in &rational_factors[..rational_factors.len() - 1] {
            let common = gcd(field, &shifted, &sparse(&field.carry_all(Q, rational)?), &quiet)?;
            let factor = field.poly_shift(&common.to_dense(field, 0), &field.neg(&offset), context)?;
            rest = field.poly_div(&rest, &factor)?;
            factors.push(factor);
        }
        factors.push(rest);
        return Ok(factors);
    }
}
