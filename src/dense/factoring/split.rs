//! The factors of a separable polynomial: factor one image, then lift.

use super::algebraic::is_surely_squarefree;
use super::univariate::factor_univariate;
use crate::arith::linear::Join;
use crate::arith::{Field, FiniteField};
use crate::context::Context;
use crate::dense::embedding::bits_for_random_points;
use crate::dense::images::{
    ImageRing, divisor_bits, from_images, is_image, monic_image, random_point, with_ring,
};
use crate::dense::multivariate::bivariate::{
    Columns, columns, from_columns, height, lift_divisor, polynomial_of, recombine, shifted, transpose,
};
use crate::dense::multivariate::interpolation::{Sample, interpolate};
use crate::dense::multivariate::quotient::exact_quotient;
use crate::dense::{Embedding, Step};
use crate::error::{Recover, Result};
use crate::poly::{Coefficients, Dense, Over, Polynomial};
use crate::random::Rng;

/// Points tried before concluding that a polynomial may have repeated factors, or a field is too small.
const POINTS_TRIED: usize = 4;
/// The bits of the first point's coordinates. Short ones keep the image's coefficients short, but more variables need a
/// more random point, since their factors are interpolated.
const PLANE_POINT_BITS: u32 = 3;
const POINT_BITS: u32 = 8;

/// A point where `f` keeps its degree in the first variable and has distinct roots, and that image.
fn good_point<K: Field>(
    field: &K,
    f: &Over<K>,
    bits: u32,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<[Vec<K::Elem>; 2]>> {
    let tries = if f.arity() == 1 { 1 } else { POINTS_TRIED * if field.is_finite() { 2 } else { 1 } };
    let mut tried = Vec::new();
    for _ in 0..tries {
        let point = [vec![field.zero()], random_point(field, f.arity() - 1, bits, rng)].concat();
        if !tried.contains(&point) {
            let image = f.specialize(field, &point, context)?;
            if image.len() > f.index(0, 0) && is_surely_squarefree(field, &image, rng, context)? {
                return Ok(Some([point, image]));
            }
            tried.push(point);
        }
    }
    Ok(None)
}

/// True proves that `f`, primitive in its first variable, has no repeated or inseparable factor.
pub fn is_surely_separable<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<bool> {
    let mut rng = context.rng();
    let outcome = with_ring!(ImageRing::of(field, &mut rng), |ring| {
        f.carried(field, &ring).and_then(|image| {
            Ok(image.len() == f.len() && good_point(&ring, &image, 0, &mut rng, context)?.is_some())
        })
    });
    Ok(outcome.if_lucky()? == Some(true))
}

/// How an attempt at one point ends.
enum Outcome<E> {
    Factors(Vec<Polynomial<E>>),
    /// The image has repeated roots, or more factors than the polynomial, or an interpolation failed.
    Unlucky,
}

/// The irreducible factors of a polynomial that is primitive and separable in its first variable.
pub fn split<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<Vec<Over<K>>> {
    if f.arity() == 1 {
        let factors = factor_univariate(field, &f.to_dense(field, 0), context)?;
        return Ok(factors.iter().map(|g| Polynomial::from_dense(field, 1, 0, g)).collect());
    }

    let mut rng = context.rng();
    for attempt in 0.. {
        if let Outcome::Factors(factors) = try_in_ample_field(field, f, attempt, &mut rng, context)? {
            return Ok(factors);
        }
    }
    unreachable!("the attempts never run out")
}

/// One attempt, over an extension if the field has too few points.
fn try_in_ample_field<K: Field>(
    field: &K,
    f: &Over<K>,
    attempt: u32,
    rng: &mut Rng,
    context: &Context,
) -> Result<Outcome<K::Elem>> {
    // Two variables need just one good point; interpolation needs points that are random.
    let bits = if f.arity() == 2 { 1 + attempt } else { bits_for_random_points(&f.total_degree(), attempt) };
    let Some(larger) = Embedding::enlarging(field, bits, context)? else {
        return try_split(field, f, attempt, rng, context);
    };
    Ok(match try_split(&larger.target, &larger.raise(f), attempt, rng, context)? {
        Outcome::Factors(factors) if factors.len() == 1 => Outcome::Factors(vec![f.clone()]),
        Outcome::Factors(factors) => Outcome::Factors(larger.lower_factors(factors, context)?),
        Outcome::Unlucky => Outcome::Unlucky,
    })
}

/// One attempt: factor the image at one point into *seeds*, group those that belong together, and lift each group.
///
/// Each true factor is a union of groups, so if every group lifts to a divisor, those are irreducible.
fn try_split<K: Field>(
    field: &K,
    f: &Over<K>,
    attempt: u32,
    rng: &mut Rng,
    context: &Context,
) -> Result<Outcome<K::Elem>> {
    let bits = if f.arity() == 2 { PLANE_POINT_BITS + attempt } else { POINT_BITS + 2 * attempt };
    let Some([point, image]) = good_point(field, f, bits, rng, context)? else { return Ok(Outcome::Unlucky) };

    let mut seeds = factor_univariate(field, &image, context)?;
    context.record(|| Step::Specialized {
        point: point[1..].iter().map(|value| field.export(value)).collect(),
        degrees: seeds.iter().map(|seed| seed.len() - 1).collect(),
    });
    if seeds.len() == 1 {
        return Ok(Outcome::Factors(vec![f.clone()]));
    }

    // In two variables over a finite field, grouping the seeds yields the factors themselves.
    if field.is_finite() && f.arity() == 2 {
        let ring = ImageRing::of(field, rng);
        let factors = with_ring!(ring, |ring| split_bivariate(field, &ring, f, &point[1], &seeds, context)?);
        return Ok(Outcome::Factors(factors));
    }

    // In characteristic zero an image seldom has more factors than the polynomial (Hilbert), so the first attempt
    // does without grouping.
    if field.is_finite() || attempt > 0 {
        let ring = ImageRing::of(field, rng);
        let grouped = with_ring!(ring, |ring| group_seeds(field, &ring, f, &point, &seeds, context));
        let Some(products) = grouped.if_lucky()? else { return Ok(Outcome::Unlucky) };
        seeds = products;
    }

    // The largest seed need not be lifted: its factor is what remains.
    seeds.sort_by_key(Vec::len);
    let (mut factors, mut rest) = (Vec::new(), f.clone());
    for seed in &seeds[..seeds.len() - 1] {
        let Some([factor, quotient]) = divisor_above(field, &rest, &point, seed, attempt, rng, context)?
        else {
            return Ok(Outcome::Unlucky);
        };
        context.record(|| Step::Interpolated { terms: factor.len(), degree: factor.total_degree() });
        factors.push(factor);
        rest = quotient;
    }
    factors.push(rest);
    Ok(Outcome::Factors(factors))
}

/// The divisor of `f` whose image at `point` is `seed`, and its cofactor. It is put together from its images over finite
/// fields, and checked by division.
fn divisor_above<K: Field>(
    field: &K,
    f: &Over<K>,
    point: &[K::Elem],
    seed: &[K::Elem],
    attempt: u32,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<[Over<K>; 2]>> {
    let image = |ring: &_, rng: &mut Rng| {
        with_ring!(ring, |ring| {
            let point = ring.carry_all(field, point)?;
            let seed = ring.poly_monic(&ring.carry_all(field, seed)?)?;
            monic_image(ring, lift_seed(ring, f.carried(field, ring)?, &point, &seed, rng, context)?)
        })
    };
    let checked = |g: Over<K>| {
        if !is_image(field, seed, &g, point, context)? {
            return Ok(None);
        }
        Ok(exact_quotient(field, f, &g, context)?.map(|quotient| [g, quotient]))
    };

    let most_bits = divisor_bits(field, f, f.total_degree().bit_field(0, 32), attempt);
    from_images(field, most_bits, rng, context, image, checked)
}

/// `f` on the line through `point` along `variable`, centred on the point.
fn line_image<F: FiniteField>(
    ring: &F,
    f: &Over<F>,
    point: &[F::Elem],
    variable: usize,
    context: &Context,
) -> Result<Columns<F>> {
    let values = f.term_values(ring, f.coefficients().to_vec(), point, &[0, variable], context)?;
    shifted(ring, &columns(ring, f, variable, &values), &point[variable], context)
}

fn carry_seeds<K: Field, F: Field>(
    field: &K,
    ring: &F,
    seeds: &[Coefficients<K>],
) -> Result<Vec<Coefficients<F>>> {
    seeds.iter().map(|seed| ring.carry_all(field, &field.poly_monic(seed)?)).collect()
}

fn split_bivariate<K: Field, F: Field + FiniteField>(
    field: &K,
    ring: &F,
    f: &Over<K>,
    centre: &K::Elem,
    seeds: &[Coefficients<K>],
    context: &Context,
) -> Result<Vec<Over<K>>> {
    let point = [ring.zero(), ring.carry(field, centre)?];
    let centred = line_image(ring, &f.carried(field, ring)?, &point, 1, context)?;
    let groups = recombine(ring, &centred, &carry_seeds(field, ring, seeds)?, context)?;
    let restore = |factor| {
        from_columns(ring, &shifted(ring, factor, &ring.neg(&point[1]), context)?).carried(ring, field)
    };
    groups.iter().map(|group| restore(&group.factor)).collect()
}

/// The products of the seeds that some bivariate image keeps together, which lie in one true factor.
fn group_seeds<K: Field, F: Field + FiniteField>(
    field: &K,
    ring: &F,
    f: &Over<K>,
    point: &[K::Elem],
    seeds: &[Coefficients<K>],
    context: &Context,
) -> Result<Vec<Coefficients<K>>> {
    let (image, point) = (f.carried(field, ring)?, ring.carry_all(field, point)?);
    let carried = carry_seeds(field, ring, seeds)?;

    let mut join = Join::new(seeds.len());
    for variable in 1..f.arity() {
        if image.len() == f.len() && join.groups().len() > 1 {
            let groups =
                recombine(ring, &line_image(ring, &image, &point, variable, context)?, &carried, context)?;
            groups.iter().for_each(|group| join.unite(&group.members));
        }
    }

    let product =
        |group: &Vec<usize>| field.poly_product(&group.iter().map(|&i| &seeds[i]).collect::<Vec<_>>());
    Ok(join.groups().iter().map(product).collect())
}

/// The divisor of `f` whose image at `point` is `seed`.
fn lift_seed<F: FiniteField>(
    ring: &F,
    f: Over<F>,
    point: &[F::Elem],
    seed: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Over<F>>> {
    // The first image in each variable tells how much precision the others need.
    let mut learnt = vec![None; point.len()];
    interpolate(ring, &[f], point, seed, rng, context, |sample: Sample<F>, _| {
        let ((f, values), centre) = (sample.inputs[0], &point[sample.variable]);
        let centred = shifted(ring, &columns(ring, f, sample.variable, values), centre, context)?;
        let (lead, full) = (&centred[centred.len() - 1], height::<F>(&centred) + 1);
        if lead.first().is_none_or(|value| ring.is_zero(value)) {
            return Ok(None);
        }
        let precision = learnt[sample.variable].unwrap_or(full);
        let [monic, _] = lift_divisor(ring, &transpose(ring, &centred), &sample.divisor, precision, context)?;
        let Some(factor) = polynomial_of(ring, &monic, lead, context)? else { return Ok(None) };
        learnt[sample.variable]
            .get_or_insert(height::<F>(&factor) + lead.len() + 1 - factor[factor.len() - 1].len());
        shifted(ring, &factor, &ring.neg(centre), context).map(Some)
    })
}
