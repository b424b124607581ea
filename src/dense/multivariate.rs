//! The complete factorization of a sparse polynomial: the reductions that come before any lifting.

use super::Step;
use super::gcd::{content, exact_quotient, gcd};
use super::split::{is_surely_separable, split};
use super::squarefree::{cofactor, pth_root};
use crate::arith::euclid::content as integer_content;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::compacting_map;
use crate::limits::Limit;
use crate::poly::{Coefficients, Over, Polynomial};

/// The irreducible factors of a nonzero polynomial other than monomials, in canonical form, with their
/// multiplicities.
pub fn factor<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<Vec<(Over<K>, Int)>> {
    if f.len() < 2 {
        return Ok(Vec::new());
    }
    in_compact_variables(field, [f.clone().primitive(field, context)?], context, |[f]| {
        if let Some((root, power)) = pth_root(field, &f, context)? {
            return Ok(factor(field, &root, context)?
                .into_iter()
                .map(|(g, times)| (g, times * &power))
                .collect());
        }
        // The univariate factorization is the dearest step, so it gets the lowest degree.
        let (widths, prime) = (f.widths(), field.characteristic());
        let inseparable =
            |i: usize| field.is_finite() && f.column(i).all(|exponent| (exponent % &prime).is_zero());
        let mut order: Vec<usize> = (0..f.arity()).collect();
        order.sort_by_cached_key(|&variable| (inseparable(variable), widths[variable].clone()));
        let factors = by_main_variable(field, f.keep_variables(field, &order), context)?;
        Ok(factors
            .into_iter()
            .map(|(g, times)| (g.place_variables(field, &order, order.len()), times))
            .collect())
    })
}

/// [`factor`] for a dense polynomial in one variable with a nonzero constant term.
pub fn factor_dense<K: Field>(
    field: &K,
    f: &[K::Elem],
    context: &Context,
) -> Result<Vec<(Coefficients<K>, Int)>> {
    let factors = factor(field, &Polynomial::from_dense(field, 1, 0, f), context)?;
    Ok(factors.into_iter().map(|(g, times)| (g.to_dense(field, 0), times)).collect())
}

/// Runs `work` after a change of variables that shrinks the inputs and drops the variables they lack,
/// and brings the polynomials that it finds back, in canonical form.
pub fn in_compact_variables<K: Field, T, const N: usize>(
    field: &K,
    inputs: [Over<K>; N],
    context: &Context,
    work: impl FnOnce([Over<K>; N]) -> Result<Vec<(Over<K>, T)>>,
) -> Result<Vec<(Over<K>, T)>> {
    let without_unused = |inputs: [Over<K>; N]| {
        let used =
            |&variable: &usize| inputs.iter().any(|f| f.column(variable).any(|exponent| !exponent.is_zero()));
        let (arity, kept) = (inputs[0].arity(), (0..inputs[0].arity()).filter(used).collect::<Vec<_>>());
        (
            if kept.len() == arity { inputs } else { inputs.map(|f| f.keep_variables(field, &kept)) },
            kept,
            arity,
        )
    };
    let (mut inputs, outer, outer_arity) = without_unused(inputs);
    let map = compacting_map(&inputs.each_ref(), context)?;
    if let Some(map) = &map {
        let before = inputs[0].widths();
        inputs = inputs.map(|f| map.apply(field, &f));
        context.record(|| Step::Reduced { map: map.clone(), before, after: inputs[0].widths() });
    }
    let (inputs, inner, inner_arity) = without_unused(inputs);
    let inverse = map.map(|map| map.inverted());
    let restore = |g: Over<K>| {
        let g = g.place_variables(field, &inner, inner_arity);
        let g = if let Some(inverse) = &inverse { inverse.apply(field, &g) } else { g };
        g.place_variables(field, &outer, outer_arity).normalized(field)
    };
    Ok(work(inputs)?.into_iter().map(|(g, extra)| (restore(g), extra)).collect())
}

/// Refuses a polynomial whose images in the first variable and any other would be too large.
pub fn allow_dense<E: Clone>(f: &Polynomial<E>, context: &Context) -> Result<()> {
    let sides: Vec<f64> = f.widths().iter().map(|width| width.to_f64() + 1.0).collect();
    let size = sides[0] * sides[1..].iter().copied().fold(1.0, f64::max);
    context.limits.allow(Limit::Dense, size, "the dense form of the polynomial")
}

/// For a polynomial without monomial content whose derivative in the first variable is not zero.
fn by_main_variable<K: Field>(field: &K, f: Over<K>, context: &Context) -> Result<Vec<(Over<K>, Int)>> {
    let free_part = content(field, &[&f], 0, context)?;
    if !free_part.is_constant() {
        context.record(|| Step::Content { terms: free_part.len() });
        let primitive = cofactor(field, &f, &free_part, context)?;
        return Ok([factor(field, &free_part, context)?, factor(field, &primitive, context)?].concat());
    }
    if f.row(0)[0].is_one() {
        return Ok(vec![(f, Int::ONE)]);
    }
    allow_dense(&f, context)?;
    // Over Q a polynomial in a power of x is factored in that power first, and may need no more.
    let stride = if f.arity() == 1 && field.is_rationals() { integer_content(f.column(0)) } else { Int::ONE };
    context.limits.allow(Limit::Degree, (&f.row(0)[0] / &stride).to_f64(), "the degree to factor")?;
    let deflated = (!stride.is_one()).then(|| f.map_exponents(field, 1, |row| [&row[0] / &stride]));
    let repeated = match is_surely_separable(field, deflated.as_ref().unwrap_or(&f), context)? {
        true => Polynomial::one(field, f.arity()),
        false => gcd(field, &f, &f.derivative(field, 0), &context.quiet())?,
    };
    if repeated.is_constant() {
        return Ok(split(field, &f, context)?.into_iter().map(|g| (g, Int::ONE)).collect());
    }
    context.record(|| Step::Repeated { degree: repeated.total_degree() });
    let mut factors = factor(field, &cofactor(field, &f, &repeated, context)?, context)?;
    let mut rest = repeated;
    for (g, times) in &mut factors {
        while let Some(quotient) = exact_quotient(field, &rest, g, context)? {
            rest = quotient;
            *times += &Int::ONE;
        }
    }
    // Only in positive characteristic is anything left: the factors on which the derivative vanishes.
    factors.extend(factor(field, &rest, context)?);
    Ok(factors)
}
