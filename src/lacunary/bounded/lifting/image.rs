//! The small factors of a univariate image: the pieces that every small factor is made of.

use super::attempt::{Attempt, Outcome, Setback};
use super::plan::Plan;
use crate::arith::{Field, FiniteField, Int, Ring};
use crate::context::Context;
use crate::dense::dense_multiplicity;
use crate::dense::images::{ImageRing, with_ring};
use crate::dense::place::Completion;
use crate::error::{Error, Result};
use crate::lacunary::Step;
use crate::lacunary::divisibility::finite::{ImageSize, image_factors};
use crate::poly::{Coefficients, Dense, Euclid, Modulus, Over, Polynomial, sparse_remainder};
use crate::random::Rng;

/// More pieces than this seldom come about by chance.
pub const FEW_PIECES: usize = 16;

/// The monic polynomial over the field that a choice of pieces makes, if it could be a factor's image.
pub type Assemble<'a, K> = Box<dyn Fn(&[usize]) -> Option<Coefficients<K>> + 'a>;

/// A monic factor of an image, with its multiplicity.
pub type Piece<R> = (Coefficients<R>, usize);

pub struct Image<'a, K: Field> {
    /// The degree and the multiplicity of each piece.
    pub pieces: Vec<(usize, usize)>,
    pub assemble: Assemble<'a, K>,
    /// Whether it is known that the roots above each repeated piece are truly repeated.
    pub repeats_are_true: bool,
}

impl<'a, K: Field> Image<'a, K> {
    /// From pieces over the field itself, any product of which could be an image.
    pub fn exact(field: &'a K, pieces: Vec<Piece<K>>) -> Self {
        let sizes = sizes(&pieces);
        let assemble = move |choice: &[usize]| {
            Some(field.poly_product(&choice.iter().map(|&i| &pieces[i].0).collect::<Vec<_>>()))
        };
        Self { pieces: sizes, assemble: Box::new(assemble), repeats_are_true: true }
    }
}

pub fn sizes<E>(pieces: &[(Vec<E>, usize)]) -> Vec<(usize, usize)> {
    pieces.iter().map(|(piece, times)| (piece.len() - 1, *times)).collect()
}

impl<K: Field> Attempt<'_, K> {
    /// The polynomial with these coefficients, with all but its first variable at the image of the point.
    /// `None` if it loses its first or last coefficient, so that a factor could lose roots.
    pub fn image<R: Ring>(
        &self,
        ring: &R,
        values: Vec<R::Elem>,
        point: &[R::Elem],
    ) -> Result<Option<Over<R>>> {
        let values = self.f.term_values(ring, values, point, &[0], self.context)?;
        let image = self.f.with_coefficients(ring, values).keep_variables(ring, &[0]);
        let keeps_ends =
            !image.is_zero() && image.ranges() == (vec![Int::ZERO], vec![self.f.row(0)[0].clone()]);
        Ok(keeps_ends.then_some(image))
    }

    /// The highest degree of a piece that is sought. Over a finite field the limits may keep it below the bound.
    pub fn piece_degree(&self) -> usize {
        piece_degree(self.field, self.f, self.degree(), self.context)
    }

    pub fn record<F: FiniteField>(&self, ring: &F, pieces: &[Piece<F>]) {
        self.context.record(|| Step::Image {
            terms: self.f.len(),
            degree: self.f.row(0)[0].clone(),
            order: ring.order(),
            point: self.point[1..].iter().map(|value| self.field.export(value)).collect(),
            factors: sizes(pieces),
            reach: Some(self.piece_degree()).filter(|&reach| reach < self.degree()),
        });
    }
}

/// [`Attempt::piece_degree`] for a bound on the first variable.
pub fn piece_degree<K: Field>(field: &K, f: &Over<K>, degree: usize, context: &Context) -> usize {
    if field.is_finite() { ImageSize::over(field, &f.row(0)[0]).reach(degree, context) } else { degree }
}

/// The image of `f`, which is the attempt's polynomial with integer coordinates; see [`Attempt::image`].
pub fn padic_image<K: Field>(
    attempt: &Attempt<K>,
    f: &Over<K>,
    completion: &Completion,
) -> Result<Option<Polynomial<Int>>> {
    let images = |values: &[K::Elem]| {
        let images = values.iter().map(|value| completion.image(&attempt.field.export(value)));
        images.collect::<Option<Vec<_>>>().ok_or(Error::NotInvertible)
    };
    attempt.image(&completion.ring, images(f.coefficients())?, &images(attempt.point)?)
}

/// The irreducible factors of at most this degree of a nonzero image, other than the variable.
/// Multiplicities are counted up to `most`.
pub fn pieces<F: FiniteField>(
    ring: &F,
    image: &Over<F>,
    degree: usize,
    most: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Piece<F>>> {
    let found = image_factors(ring, image, degree, rng, context)?;
    if found.is_empty() {
        return Ok(Vec::new());
    }
    // One remainder of the derivative shows which pieces are repeated, however many there are.
    let (all, slope) = (ring.poly_product(&found), image.derivative(ring, 0).shifted(&[Int::ONE]));
    let rest = sparse_remainder(
        &Modulus::new(ring, &all),
        &slope.column(0).collect::<Vec<_>>(),
        slope.coefficients(),
        context,
    )?;
    let repeated = ring.poly_gcd(&all, &rest, context)?;
    let counted = |piece: Coefficients<F>| {
        let is_repeated = ring.poly_rem(&repeated, &piece)?.is_empty();
        let times = if is_repeated { dense_multiplicity(ring, &piece, image, most, context)? } else { 1 };
        Ok((piece, times))
    };
    found.into_iter().map(counted).collect()
}

/// The pieces over a finite field, which need no lifting.
pub fn over_finite_field<'a, K: Field>(
    attempt: &Attempt<'a, K>,
    plan: &Plan,
    rng: &mut Rng,
) -> Result<Outcome<Image<'a, K>>> {
    let Attempt { field, f, point, context, .. } = *attempt;
    let most = plan.most_repeats().min(attempt.most_liftable());
    let found = with_ring!(ImageRing::of(field, rng), |ring| {
        let (values, point) = (ring.carry_all(field, f.coefficients())?, ring.carry_all(field, point)?);
        let Some(image) = attempt.image(&ring, values.clone(), &point)? else {
            return Ok(Outcome::Failed(Setback::Unlucky));
        };
        let mut found = pieces(&ring, &image, attempt.piece_degree(), most, rng, context)?;
        if found.iter().any(|(_, times)| *times > 1) {
            let values = f.term_values(&ring, values, &point, &[0], context)?;
            found = join_ramified(attempt, &ring, &values, found, most)?;
        }
        if plan.avoids_repeats && found.iter().any(|(_, times)| *times == most) {
            return Ok(Outcome::Failed(Setback::Repeated));
        }
        attempt.record(&ring, &found);
        found
            .iter()
            .map(|(piece, times)| Ok((field.carry_all(&ring, piece)?, *times)))
            .collect::<Result<Vec<_>>>()?
    });
    Ok(Outcome::Reached(Image::exact(field, found)))
}

/// Makes one piece of all the copies of a piece at whose roots `f` is smooth, since only one factor passes through those.
/// That is so for each piece of a factor that is a polynomial in `x^p`. `values` are the terms of `f` at the point, and
/// multiplicities were counted up to `most`.
fn join_ramified<K: Field, F: FiniteField>(
    attempt: &Attempt<K>,
    ring: &F,
    values: &[F::Elem],
    pieces: Vec<Piece<F>>,
    most: usize,
) -> Result<Vec<Piece<F>>> {
    let (f, exponents) = (attempt.f, attempt.f.column(0).collect::<Vec<_>>());
    let is_smooth = |piece: &[F::Elem]| -> Result<bool> {
        for variable in 1..f.arity() {
            let weighted = values.iter().zip(f.column(variable));
            let slope: Vec<_> =
                weighted.map(|(value, exponent)| ring.mul(value, &ring.integer(exponent))).collect();
            if !sparse_remainder(&Modulus::new(ring, piece), &exponents, &slope, attempt.context)?.is_empty()
            {
                return Ok(true);
            }
        }
        Ok(false)
    };

    let mut joined = Vec::new();
    for (piece, times) in pieces {
        let fits = (piece.len() - 1) * times <= attempt.degree();
        if times == 1 || fits && times == most || !is_smooth(&piece)? {
            joined.push((piece, times));
        } else if fits {
            joined.push((ring.poly_product(&vec![&piece; times]), 1));
        }
    }
    Ok(joined)
}
