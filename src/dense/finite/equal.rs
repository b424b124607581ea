//! Equal-degree factorization: Cantor and Zassenhaus's splitting, through the trace.

use super::frobenius::Frobenius;
use crate::arith::{FiniteField, PrimeField};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Coefficients, Dense, Euclid, Modulus};
use crate::random::Rng;

/// The factors of a monic squarefree polynomial whose irreducible factors all have this degree.
pub fn equal_degree<F: FiniteField>(
    field: &F,
    f: Coefficients<F>,
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    // Each part waits with a residue that is a random constant modulo each of its factors.
    let (mut factors, mut pending) = (Vec::new(), vec![(f, Vec::new())]);
    while let Some((f, inherited)) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let modulus = Modulus::new(field, &f);
        let mut constants = modulus.reduce(inherited);
        if constants.len() <= 1 {
            constants = random_trace(&modulus, degree, rng, context)?;
        }
        let part = field.poly_gcd(&f, &coin(&modulus, &constants, rng, context)?, context)?;
        pending.push((field.poly_div(&f, &part)?, constants.clone()));
        pending.push((part, constants));
    }
    Ok(factors)
}

fn random_trace<F: FiniteField>(
    modulus: &Modulus<F>,
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Coefficients<F>> {
    let (field, frobenius) = (&modulus.ring, Frobenius::new(modulus, degree - 1, context)?);
    let start = field.trimmed((0..modulus.degree()).map(|_| field.random(rng)).collect());
    (1..degree).try_fold(start.clone(), |sum, _| Ok(field.poly_add(&frobenius.apply(&sum, context)?, &start)))
}

/// A residue that vanishes modulo about half of the factors on which `constants` differs.
fn coin<F: FiniteField>(
    modulus: &Modulus<F>,
    constants: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<Coefficients<F>> {
    let (field, random) = (&modulus.ring, modulus.ring.random(rng));
    if field.prime_field().prime().is_odd() {
        let character =
            modulus.pow(&field.poly_add(constants, &[random]), &(&field.order() >> 1), context)?;
        return Ok(field.poly_sub(&character, &[field.one()]));
    }
    let start = field.poly_scale(constants, &random);
    (1..field.dimension()).try_fold(start.clone(), |sum, _| {
        context.check()?;
        Ok(field.poly_add(&modulus.mul(&sum, &sum), &start))
    })
}
