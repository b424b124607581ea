//! The complete factorization of a sparse polynomial: the reductions that come before any lifting.
//!
//! In turn they take out monomials, needless variables, p-th powers, the content and repeated factors. Each
//! hands what it finds back to [`factor`], and what survives them all is [`split`].

use super::split::{is_surely_separable, split};
use crate::arith::euclid::content as integer_content;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::Step;
use crate::dense::finite::allow_degree;
use crate::dense::multivariate::gcd::{content, gcd};
use crate::dense::multivariate::quotient::divide_out;
use crate::dense::multivariate::squarefree::{cofactor, pth_root};
use crate::dense::multivariate::variables::{Compaction, allow_dense};
use crate::error::Result;
use crate::poly::{Coefficients, Over, Polynomial};

/// Irreducible polynomials with their multiplicities.
type Factors<K> = Vec<(Over<K>, Int)>;

/// The irreducible factors of a nonzero polynomial other than monomials, in canonical form, with their
/// multiplicities.
pub fn factor<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<Factors<K>> {
    if f.len() < 2 {
        return Ok(Vec::new());
    }
    let (compaction, [f]) = Compaction::of(field, [f.clone().primitive(field, context)?], context)?;

    let factors = match pth_root(field, &f, context)? {
        Some((root, power)) => factor_power(field, &root, &power, context)?,
        None => in_best_order(field, &f, context)?,
    };
    Ok(factors.into_iter().map(|(g, times)| (compaction.restore(field, &g), times)).collect())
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

fn factor_power<K: Field>(field: &K, root: &Over<K>, power: &Int, context: &Context) -> Result<Factors<K>> {
    Ok(factor(field, root, context)?.into_iter().map(|(g, times)| (g, times * power)).collect())
}

/// The univariate factorization is the dearest step, so the main variable is the one of lowest degree. In
/// characteristic p it is one in which the derivative is not zero; there is one, since `f` is no p-th power.
fn in_best_order<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<Factors<K>> {
    let (widths, prime) = (f.widths(), field.characteristic());
    let is_inseparable =
        |i: usize| field.is_finite() && f.column(i).all(|exponent| (exponent % &prime).is_zero());
    let mut order: Vec<usize> = (0..f.arity()).collect();
    order.sort_by_cached_key(|&variable| (is_inseparable(variable), widths[variable].clone()));

    let factors = by_main_variable(field, f.keep_variables(field, &order), context)?;
    Ok(factors.into_iter().map(|(g, times)| (g.place_variables(field, &order, order.len()), times)).collect())
}

/// For a polynomial without monomial content whose derivative in the first variable is not zero.
fn by_main_variable<K: Field>(field: &K, f: Over<K>, context: &Context) -> Result<Factors<K>> {
    let free_part = content(field, &[&f], 0, context)?;
    if !free_part.is_constant() {
        context.record(|| Step::Content { terms: free_part.len() });
        let primitive = cofactor(field, &f, &free_part, context)?;
        return Ok([factor(field, &free_part, context)?, factor(field, &primitive, context)?].concat());
    }

    // A primitive polynomial of degree one is irreducible.
    if f.row(0)[0].is_one() {
        return Ok(vec![(f, Int::ONE)]);
    }
    allow_dense(&f, context)?;

    let repeated = repeated_part(field, &f, context)?;
    if !repeated.is_constant() {
        return with_repeats(field, &f, repeated, context);
    }

    Ok(split(field, &f, context)?.into_iter().map(|g| (g, Int::ONE)).collect())
}

/// The gcd of `f` and its derivative, which one image most often shows to be 1. Refuses a degree past the limit.
fn repeated_part<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<Over<K>> {
    // Over Q a polynomial in a power of x is factored in that power first, and may need no more.
    let stride = if f.arity() == 1 && field.is_rationals() { integer_content(f.column(0)) } else { Int::ONE };
    allow_degree(field, f.arity(), (&f.row(0)[0] / &stride).to_f64(), context)?;
    let deflated = (!stride.is_one()).then(|| f.map_exponents(field, 1, |row| [&row[0] / &stride]));

    if is_surely_separable(field, deflated.as_ref().unwrap_or(f), context)? {
        return Ok(Polynomial::one(field, f.arity()));
    }
    gcd(field, f, &f.derivative(field, 0), &context.quiet())
}

/// Factors the squarefree `f / repeated`, and counts how often each of its factors divides `repeated` too.
fn with_repeats<K: Field>(
    field: &K,
    f: &Over<K>,
    mut repeated: Over<K>,
    context: &Context,
) -> Result<Factors<K>> {
    context.record(|| Step::Repeated { degree: repeated.total_degree() });
    let mut factors = factor(field, &cofactor(field, f, &repeated, context)?, context)?;

    for (g, times) in &mut factors {
        *times += &divide_out(field, g, &mut repeated, context)?;
    }

    // Only in positive characteristic is anything left: the factors on which the derivative vanishes.
    factors.extend(factor(field, &repeated, context)?);
    Ok(factors)
}
