//! Distinct-degree factorization by baby steps and giant steps (Shoup 1995).

use super::frobenius::Frobenius;
use crate::arith::FiniteField;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Coefficients, Composer, Dense, Euclid, Modulus, Multiplier};
use crate::threads;

/// From this degree the products of one giant step are shared between threads (`routines` bench).
const PARALLEL_DEGREE: usize = 400;
/// Later giant steps seldom find a factor, so up to this many share one gcd.
const STEPS_PER_GCD: usize = 4;

/// Degrees, each with the product of the irreducible factors of that degree.
type Parts<F> = Vec<(usize, Coefficients<F>)>;

/// The degrees that one giant step covers, one for each baby step.
struct Interval<F: FiniteField> {
    first_degree: usize,
    /// `x^(q^d)` for the last degree.
    giant: Coefficients<F>,
    /// The product of its differences from the baby steps, which every factor of these degrees divides.
    product: Coefficients<F>,
}

/// For each degree that occurs, the product of the irreducible factors of that degree of a monic
/// squarefree polynomial, in increasing order of degree.
pub fn distinct_degree<F: FiniteField>(field: &F, f: &[F::Elem], context: &Context) -> Result<Parts<F>> {
    let (mut parts, mut rest) = (Vec::new(), f.to_vec());
    let stride = (f.len() / 2).isqrt().max(1);
    let mut babies = baby_steps(field, f, stride, context)?;
    let mut leap = babies.pop().unwrap_or_default();
    let (mut giant, mut searched) = (leap.clone(), 0);

    // No factor of `rest` has degree `searched` or less; so it is irreducible below twice that.
    while rest.len() > 2 * (searched + 1) {
        let modulus = Modulus::new(field, &rest);
        for residue in babies.iter_mut().chain([&mut leap, &mut giant]) {
            *residue = modulus.reduce(std::mem::take(residue));
        }
        let negated: Vec<_> =
            babies.iter().map(|baby| (baby, modulus.multiplier(&field.poly_sub(&[], baby)))).collect();
        let mut composer = None;

        while rest.len() > 2 * (searched + 1) && 4 * rest.len() > 3 * modulus.degree() {
            let steps_left = (rest.len() / 2 - searched).div_ceil(stride);
            let mut intervals = Vec::new();
            for _ in 0..(searched / stride).clamp(1, STEPS_PER_GCD).min(steps_left) {
                context.advance("factoring modulo a prime", 2 * searched, rest.len())?;
                if searched > 0 {
                    let ready = composer
                        .take()
                        .map_or_else(|| Composer::new(&modulus, &leap, steps_left, context), Ok)?;
                    giant = composer.insert(ready).compose(&giant, context)?;
                }
                let product = differences(&modulus, &giant, &negated, context)?;
                intervals.push(Interval::<F> { first_degree: searched + 1, giant: giant.clone(), product });
                searched += stride;
            }

            let product =
                intervals.iter().fold(vec![field.one()], |all, one| modulus.mul(&all, &one.product));
            let found = field.poly_gcd(&rest, &product, context)?;
            rest = field.poly_div(&rest, &found)?;
            parts.extend(separate(field, found, &intervals, &babies, context)?);
        }
    }
    parts.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
    Ok(parts)
}

/// `x^(q^i)` modulo `f`, for `i` up to `stride`.
fn baby_steps<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    stride: usize,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let mut babies = vec![field.poly_x()];
    if f.len() > 2 {
        let modulus = Modulus::new(field, f);
        let frobenius = Frobenius::new(&modulus, stride, context)?;
        for i in 0..stride {
            babies.push(frobenius.apply(&babies[i], context)?);
        }
    }
    Ok(babies)
}

/// The product of the differences between a giant step and the baby steps, each given with its negative.
fn differences<F: FiniteField>(
    modulus: &Modulus<F>,
    giant: &[F::Elem],
    babies: &[(&Coefficients<F>, Multiplier<F>)],
    context: &Context,
) -> Result<Coefficients<F>> {
    let multiplier = modulus.multiplier(giant);
    let run = |babies: &[(&Coefficients<F>, Multiplier<F>)]| {
        babies[1..].iter().try_fold(modulus.ring.poly_sub(giant, babies[0].0), |product, (_, negated)| {
            context.check()?;
            Ok(modulus.mul_by(&product, &modulus.add_multipliers(&multiplier, negated)))
        })
    };
    if modulus.degree() < PARALLEL_DEGREE {
        return run(babies);
    }
    let shares: Vec<_> = babies.chunks(babies.len().div_ceil(threads::count())).collect();
    let mut products = threads::map(&shares, |share| run(share)).into_iter();
    products.try_fold(vec![modulus.ring.one()], |all, share| Ok(modulus.mul(&all, &share?)))
}

/// Sorts the factors that were found in some intervals by their degrees.
fn separate<F: FiniteField>(
    field: &F,
    mut found: Coefficients<F>,
    intervals: &[Interval<F>],
    babies: &[Coefficients<F>],
    context: &Context,
) -> Result<Parts<F>> {
    // What is shorter than twice the lowest degree that is left is irreducible, or constant.
    let take_common = |f: &mut Coefficients<F>, lowest: usize, sieve: &[F::Elem]| {
        let common = if f.len() <= 2 * lowest { f.clone() } else { field.poly_gcd(f, sieve, context)? };
        *f = field.poly_div(f, &common)?;
        Ok(common)
    };
    let mut parts = Vec::new();
    for Interval { first_degree, giant, product } in intervals {
        let mut within = take_common(&mut found, *first_degree, product)?;
        for (degree, baby) in (*first_degree..).zip(babies.iter().rev()) {
            if within.len() <= 2 * degree {
                parts.extend((within.len() > 1).then(|| (within.len() - 1, within)));
                break;
            }
            let part = take_common(&mut within, degree, &field.poly_sub(giant, baby))?;
            parts.extend((part.len() > 1).then_some((degree, part)));
        }
    }
    Ok(parts)
}
