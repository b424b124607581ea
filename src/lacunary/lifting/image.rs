//! The small factors of a univariate image: the pieces that every small factor is made of.

use fastrand::Rng;

use super::{HIGH_MULTIPLICITY, Luck};
use crate::arith::{Field, FiniteField, Int};
use crate::context::Context;
use crate::dense::images::{ImageRing, with_ring};
use crate::error::Result;
use crate::lacunary::Step;
use crate::lacunary::univariate::finite::image_factors;
use crate::poly::{Coefficients, Dense, Modulus, Over, Polynomial, sparse_remainder};

/// The monic polynomial over the field that a choice of pieces makes, if it could be a factor's image.
pub type Assemble<'a, K> = Box<dyn Fn(&[usize]) -> Option<Coefficients<K>> + 'a>;

/// An irreducible factor of an image, with its multiplicity.
type Piece<F> = (Coefficients<F>, usize);

pub struct Image<'a, K: Field> {
    /// The degree and the multiplicity of each piece.
    pub pieces: Vec<(usize, usize)>,
    pub assemble: Assemble<'a, K>,
}

/// The irreducible factors of at most this degree of `f` with all but its first variable at `point`, with
/// their multiplicities. `None` if the image loses its first or last coefficient, so that a factor could
/// lose roots, or if a multiplicity reaches the characteristic, so that derivatives cannot isolate it.
#[allow(clippy::too_many_arguments)]
pub(super) fn pieces<K: Field, F: FiniteField + Field>(
    field: &K,
    ring: &F,
    f: &Over<K>,
    point: &[K::Elem],
    degree: usize,
    luck: &mut Luck,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<Piece<F>>>> {
    let values = f.term_values(
        ring,
        ring.carry_all(field, f.coefficients())?,
        &ring.carry_all(field, point)?,
        &[0],
        context,
    )?;
    let image = f.with_coefficients(ring, values).keep_variables(ring, &[0]);
    if image.is_zero() || image.ranges() != (vec![Int::ZERO], vec![f.row(0)[0].clone()]) {
        return Ok(None);
    }
    let (mut pieces, found) =
        (Vec::new(), image_factors(ring, &image, image.coefficients(), degree, rng, context)?);
    luck.crowd = found.iter().map(|piece| piece.len() as u64 - 1).sum();
    let most = ring.characteristic().to_usize().unwrap_or(usize::MAX).min(if luck.avoids_repeats {
        HIGH_MULTIPLICITY
    } else {
        usize::MAX
    });
    for piece in found {
        let Some(times) = multiplicity(ring, &piece, &image, most, context)? else {
            luck.repeats_met += u32::from(field.is_finite() || most >= HIGH_MULTIPLICITY);
            return Ok(None);
        };
        pieces.push((piece, times));
    }
    context.record(|| Step::Image {
        terms: f.len(),
        degree: f.row(0)[0].clone(),
        order: ring.order(),
        point: point[1..].iter().map(|value| field.export(value)).collect(),
        factors: pieces.iter().map(|(piece, times)| (piece.len() - 1, *times)).collect(),
    });
    Ok(Some(pieces))
}

/// The multiplicity of a piece, if it is below `most`.
fn multiplicity<F: Field>(
    ring: &F,
    piece: &[F::Elem],
    image: &Polynomial<F::Elem>,
    most: usize,
    context: &Context,
) -> Result<Option<usize>> {
    let (exponents, mut values) = (image.column(0).collect::<Vec<_>>(), image.coefficients().to_vec());
    for times in 1..most {
        values
            .iter_mut()
            .zip(&exponents)
            .for_each(|(value, exponent)| *value = ring.mul(value, &ring.integer(exponent)));
        if !sparse_remainder(&Modulus::new(ring, piece), &exponents, &values, context)?.is_empty() {
            return Ok(Some(times));
        }
    }
    Ok(None)
}

/// Over a finite field the pieces are exact, and any product of them could be an image.
pub(super) fn over_finite_field<'a, K: Field>(
    field: &'a K,
    f: &Over<K>,
    point: &[K::Elem],
    degree: usize,
    luck: &mut Luck,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Image<'a, K>>> {
    let (mut factors, mut sizes) = (Vec::new(), Vec::new());
    with_ring!(ImageRing::of(field, rng), |ring| {
        let Some(found) = pieces(field, &ring, f, point, degree, luck, rng, context)? else {
            return Ok(None);
        };
        for (piece, times) in found {
            sizes.push((piece.len() - 1, times));
            factors.push(field.carry_all(&ring, &piece)?);
        }
    });
    let assemble = move |choice: &[usize]| {
        Some(field.poly_product(&choice.iter().map(|&i| &factors[i]).collect::<Vec<_>>()))
    };
    Ok(Some(Image { pieces: sizes, assemble: Box::new(assemble) }))
}
