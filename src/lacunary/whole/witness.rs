//! A proof that `g` does not divide `f`, at any degree: a zero of `g` in a small field at which `f` does not vanish.

use crate::arith::{Field, FiniteField};
use crate::context::Context;
use crate::dense::images::{ImageRing, with_ring};
use crate::dense::place::Place;
use crate::error::{Recover, Result};
use crate::lacunary::divisibility::finite::image_factors;
use crate::poly::{GroundField, Modulus, Over, Polynomial, sparse_remainder};
use crate::random::Rng;

/// The images that are tried. Each has one zero on average.
const IMAGES: u64 = 24;
/// The first prime in characteristic zero, and about the bits of the field in which a zero is sought otherwise.
const FIRST_PRIME: u64 = 200;
const FIELD_BITS: f64 = 12.0;

/// True proves that `g`, of two or more terms, does not divide `f`, even as Laurent polynomials.
pub fn refutes(field: &GroundField, g: &Polynomial, f: &Polynomial, context: &Context) -> Result<bool> {
    // The session's seed must not decide whether there is an answer.
    let ([g, f], mut rng) = ([g, f].map(|f| f.clone().without_monomial()), Rng::with_seed(1));
    let mut prime = FIRST_PRIME;
    for round in 0..IMAGES {
        let is_refuted = if field.is_finite() {
            with_ring!(ImageRing::of(field, &mut rng), |ring| {
                let degree = ((FIELD_BITS / ring.order().log2()) as usize).max(1) + round as usize % 2;
                has_lone_zero(
                    &ring,
                    &g.carried(field, &ring)?,
                    &f.carried(field, &ring)?,
                    degree,
                    &mut rng,
                    context,
                )?
            })
        } else {
            // By Gauss's lemma at the place, a quotient would have an image too.
            let place = Place::first_from(field, prime + 1, context)?;
            let (ring, residues) =
                (place.residues, |f: &Polynomial| place.residues_of(field, f.coefficients(), context));
            prime = ring.modulus();
            let Some((own, other)) = residues(&g)?.zip(residues(&f)?) else { continue };
            has_lone_zero(
                &ring,
                &g.with_coefficients(&ring, own),
                &f.with_coefficients(&ring, other),
                1,
                &mut rng,
                context,
            )?
        };
        if is_refuted {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Gives values to all variables but one, and tries the factors of the image of `g` up to this degree on that of `f`.
fn has_lone_zero<F: FiniteField>(
    ring: &F,
    g: &Over<F>,
    f: &Over<F>,
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    let active = g.active_variables();
    if active.is_empty() {
        return Ok(false);
    }
    let variable = active[rng.usize(..active.len())];
    let point: Vec<_> = (0..g.arity()).map(|_| ring.random_nonzero(rng)).collect();
    let image = |f: &Over<F>| -> Result<Over<F>> {
        let values = f.term_values(ring, f.coefficients().to_vec(), &point, &[variable], context)?;
        Ok(Polynomial::from_terms(ring, 1, &f.column(variable).cloned().collect::<Vec<_>>(), &values))
    };
    let g = image(g)?;
    let factors = if g.len() < 2 {
        None
    } else {
        image_factors(ring, &g, degree, &mut context.rng(), context).within_limits()?
    };
    let Some(factors) = factors.filter(|factors| !factors.is_empty()) else { return Ok(false) };

    let f = image(f)?;
    let exponents: Vec<_> = f.column(0).collect();
    for factor in factors {
        if !sparse_remainder(&Modulus::new(ring, &factor), &exponents, f.coefficients(), context)?.is_empty()
        {
            return Ok(true);
        }
    }
    Ok(false)
}
