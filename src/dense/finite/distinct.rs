//! Distinct-degree factorization by baby steps and giant steps (Shoup 1995).

use super::frobenius::Frobenius;
use crate::arith::FiniteField;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Coefficients, Composer, Dense, Euclid, Modulus};
use crate::threads;

/// From this degree the products of one giant step are shared between threads (`routines` bench).
const PARALLEL_DEGREE: usize = 400;

/// For each degree that occurs, the product of the irreducible factors of that degree of a monic
/// squarefree polynomial, in increasing order of degree.
pub fn distinct_degree<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    context: &Context,
) -> Result<Vec<(usize, Coefficients<F>)>> {
    let (mut parts, mut rest) = (Vec::new(), f.to_vec());
    let stride = (f.len() / 2).isqrt().max(1);
    // `babies[i]` is x^(q^i). Each is tried as it comes while the degrees found are that low anyway.
    let mut babies = vec![field.poly_x()];
    if f.len() > 2 {
        let modulus = Modulus::new(field, f);
        let frobenius = Frobenius::new(&modulus, stride, context)?;
        for i in 0..stride {
            babies.push(frobenius.apply(&babies[i], context)?);
        }
    }
    let mut leap = babies.pop().unwrap_or_default();
    let (mut giant, mut searched) = (leap.clone(), 0);
    // No factor of `rest` has degree `searched` or less; so it is irreducible below twice that.
    while rest.len() > 2 * (searched + 1) {
        let modulus = Modulus::new(field, &rest);
        for residue in babies.iter_mut().chain([&mut leap, &mut giant]) {
            *residue = modulus.reduce(std::mem::take(residue));
        }
        let mut composer = None;
        while rest.len() > 2 * (searched + 1) && 4 * rest.len() > 3 * modulus.degree() {
            context.advance("factoring modulo a prime", 2 * searched, rest.len())?;
            if searched > 0 {
                let uses = (rest.len() / 2 - searched) / stride + 1;
                let ready =
                    composer.take().map_or_else(|| Composer::new(&modulus, &leap, uses, context), Ok)?;
                giant = composer.insert(ready).compose(&giant, context)?;
            }
            let differences: Vec<_> = babies.iter().rev().map(|baby| field.poly_sub(&giant, baby)).collect();
            let mut found = field.poly_gcd(&rest, &product(&modulus, &differences, context)?, context)?;
            rest = field.poly_div(&rest, &found)?;
            for (degree, difference) in (searched + 1..).zip(&differences) {
                if found.len() <= 2 * degree {
                    parts.extend((found.len() > 1).then(|| (found.len() - 1, found)));
                    break;
                }
                let part = field.poly_gcd(&found, difference, context)?;
                found = field.poly_div(&found, &part)?;
                parts.extend((part.len() > 1).then_some((degree, part)));
            }
            searched += stride;
        }
    }
    parts.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
    Ok(parts)
}

fn product<F: FiniteField>(
    modulus: &Modulus<F>,
    factors: &[Coefficients<F>],
    context: &Context,
) -> Result<Coefficients<F>> {
    let run = |factors: &[Coefficients<F>]| {
        factors[1..].iter().try_fold(factors[0].clone(), |product, factor| {
            context.check()?;
            Ok(modulus.mul(&product, factor))
        })
    };
    if modulus.degree() < PARALLEL_DEGREE {
        return run(factors);
    }
    let length = factors.len().div_ceil(threads::count());
    let shares: Vec<_> = factors.chunks(length).collect();
    run(&threads::map(&shares, |share| run(share)).into_iter().collect::<Result<Vec<_>>>()?)
}
