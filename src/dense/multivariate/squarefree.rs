//! Squarefree decomposition in any characteristic (Musser's algorithm).

use super::quotient::{MANY_TIMES, high_multiplicity, usual_budget};
use crate::arith::euclid::content;
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::Step;
use crate::error::{Error, Result};
use crate::poly::{Over, Polynomial};

/// The quotient by a known divisor.
pub fn cofactor<K: Field>(field: &K, f: &Over<K>, divisor: &Over<K>, context: &Context) -> Result<Over<K>> {
    f.divide(field, divisor, context)?.ok_or(Error::NotInvertible)
}

/// In characteristic p, the largest `q = p^k` such that `f` is a `q`-th power, with that root. `f` has no
/// monomial content.
pub fn pth_root<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<Option<(Over<K>, Int)>> {
    let (prime, mut levels) = (field.characteristic(), 0);
    if prime.is_zero() || f.is_constant() || f.rows().flatten().any(|exponent| !(exponent % &prime).is_zero())
    {
        return Ok(None);
    }
    let mut common = content(f.rows().flatten());
    while let Some(quotient) = common.checked_div_exact(&prime) {
        context.check()?;
        (common, levels) = (quotient, levels + 1);
    }
    // The Frobenius map has order `degree`, so its inverse is one of its powers.
    let (power, degree) = (prime.pow(levels), field.degree() as u64);
    let inverse = prime.pow((degree - levels % degree) % degree);
    let roots = f.coefficients().iter().map(|value| field.pow(value, &inverse, context));
    let root = f.with_coefficients(field, roots.collect::<Result<Vec<_>>>()?);
    Ok(Some((
        root.map_exponents(field, f.arity(), |row| row.iter().map(|e| e / &power).collect::<Vec<_>>()),
        power,
    )))
}

/// [`pth_root`] of `f` without its monomial content.
pub fn pth_root_beyond_monomial<K: Field>(
    field: &K,
    f: &Over<K>,
    context: &Context,
) -> Result<Option<(Over<K>, Int)>> {
    if field.is_finite() { pth_root(field, &f.clone().without_monomial(), context) } else { Ok(None) }
}

/// Coprime squarefree polynomials, each with its own multiplicity, in increasing order of it. Their
/// product is `f` up to a constant. `gcd` is the routine to use for that.
pub fn squarefree<K: Field>(
    field: &K,
    f: &Over<K>,
    gcd: impl Fn(&Over<K>, &Over<K>, &Context) -> Result<Over<K>>,
    context: &Context,
) -> Result<Vec<(Over<K>, Int)>> {
    let mut parts = std::collections::BTreeMap::<Int, Over<K>>::new();
    let mut include = |part: Over<K>, multiplicity: Int| {
        context.record(|| Step::Layer { multiplicity: multiplicity.clone(), degree: part.total_degree() });
        let product = parts.entry(multiplicity).or_insert_with(|| Polynomial::one(field, f.arity()));
        product.mul(field, &part, context).map(|larger| *product = larger)
    };
    for (variable, exponent) in
        f.ranges().0.into_iter().enumerate().filter(|(_, exponent)| !exponent.is_zero())
    {
        include(Polynomial::variable(field, f.arity(), variable), exponent)?;
    }
    let (mut rest, mut scale, quiet) = (f.clone().without_monomial(), Int::ONE, context.quiet());
    while !rest.is_constant() {
        if let Some((root, power)) = pth_root(field, &rest, context)? {
            (rest, scale) = (root, scale * power);
        }
        // `rest` is no p-th power, so some derivative is not zero. A factor in which it vanishes waits for another turn.
        let mut derivatives = (0..f.arity()).map(|variable| rest.derivative(field, variable));
        let derivative = derivatives.find(|derivative| !derivative.is_zero()).ok_or(Error::NotInvertible)?;
        let mut repeated = gcd(&rest, &derivative, &quiet)?;
        if !repeated.is_constant() {
            context.record(|| Step::Repeated { degree: repeated.total_degree() });
        }
        let radical = cofactor(field, &rest, &repeated, context)?;
        for (part, multiplicity) in peel(field, radical, &mut repeated, &gcd, &quiet)? {
            include(part, multiplicity * &scale)?;
        }
        // What stays is such a factor, or has a multiplicity that the characteristic divides.
        rest = repeated;
    }
    Ok(parts.into_iter().map(|(multiplicity, part)| (part.normalized(field), multiplicity)).collect())
}

/// Splits a squarefree `radical` by the multiplicities of its factors in `radical · repeated`, and divides them out of
/// `repeated`.
fn peel<K: Field>(
    field: &K,
    mut radical: Over<K>,
    repeated: &mut Over<K>,
    gcd: impl Fn(&Over<K>, &Over<K>, &Context) -> Result<Over<K>>,
    context: &Context,
) -> Result<Vec<(Over<K>, Int)>> {
    let (mut parts, mut multiplicity, mut empty_layers) = (Vec::new(), Int::ONE, 0);
    while !radical.is_constant() {
        // A long run of multiplicities that no factor has is crossed by one division.
        if empty_layers == MANY_TIMES
            && let Some((times, quotient)) =
                high_multiplicity(field, &radical, repeated, usual_budget(field, repeated), context)?
        {
            (*repeated, multiplicity) = (quotient, multiplicity + times);
        }

        let higher = gcd(&radical, repeated, context)?;
        let part = cofactor(field, &radical, &higher, context)?;
        if part.is_constant() {
            empty_layers += 1;
        } else {
            parts.push((part, multiplicity.clone()));
            empty_layers = 0;
        }
        *repeated = cofactor(field, repeated, &higher, context)?;
        (radical, multiplicity) = (higher, multiplicity + 1);
    }
    Ok(parts)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dense::gcd;
    use crate::poly::sample::fields;

    #[test]
    fn far_apart_multiplicities_are_exact() {
        let context = Context::default();
        for field in fields() {
            let ([x, y], one) =
                ([0, 1].map(|i| Polynomial::variable(&field, 2, i)), Polynomial::one(&field, 2));
            let sum = x.add(&field, &y);
            let parts = [(x.add(&field, &one), 1), (y.add(&field, &one), 11), (sum, 37)];
            let parts = parts.map(|(part, multiplicity)| (part, Int::from(multiplicity)));
            let f = parts.iter().fold(one, |f, (part, multiplicity)| {
                f.mul(&field, &part.pow(&field, multiplicity, &context).unwrap(), &context).unwrap()
            });
            let found = squarefree(&field, &f, |f, g, context| gcd(&field, f, g, context), &context);
            assert_eq!(found.unwrap(), parts);
        }
    }
}
