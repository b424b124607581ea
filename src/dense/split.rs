//! The factors of a separable polynomial: factor one image, then lift.

use super::algebraic::{factor_algebraic, factor_rational, is_surely_squarefree};
use super::bivariate::{
    Columns, columns, from_columns, height, lift_divisor, polynomial_of, recombine, shifted, transpose,
};
use super::embedding::bits_for_random_points;
use super::gcd::exact_quotient;
use super::images::{ImageRing, divisor_bits, from_images, is_image, monic_image, random_point, with_ring};
use super::interpolation::{Sample, interpolate};
use super::{Embedding, Step, finite};
use crate::arith::linear::Join;
use crate::arith::{Field, FiniteField};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::poly::{Coefficients, Dense, GroundField, Over, Polynomial};
use crate::random::Rng;

/// Points tried before concluding that a polynomial may have repeated factors, or a field is too small.
const POINTS_TRIED: usize = 4;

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

/// The irreducible factors of a squarefree polynomial in one variable.
fn factor_univariate<K: Field>(field: &K, f: &[K::Elem], context: &Context) -> Result<Vec<Coefficients<K>>> {
    if field.is_rationals() {
        let factors = factor_rational(&GroundField::RATIONALS.carry_all(field, f)?, context)?;
        return factors.iter().map(|g| field.carry_all(&GroundField::RATIONALS, g)).collect();
    }
    if !field.is_finite() {
        return factor_algebraic(field, f, context);
    }
    let factors: Vec<Coefficients<K>> = match ImageRing::of(field, &mut context.rng()) {
        ImageRing::Word(ring) if ring.modulus() == 2 => {
            let factors = finite::factor_binary(&ring.carry_all(field, f)?, context)?;
            factors.iter().map(|g| field.carry_all(&ring, g)).collect::<Result<_>>()?
        }
        other => with_ring!(other, |ring| {
            let factors = finite::factor(&ring, &ring.poly_monic(&ring.carry_all(field, f)?)?, context)?;
            factors.iter().map(|g| field.carry_all(&ring, g)).collect::<Result<_>>()?
        }),
    };
    context.record(|| Step::Finite {
        order: field.characteristic().pow(field.degree() as u64),
        degrees: factors.iter().map(|g| g.len() - 1).collect(),
    });
    Ok(factors)
}

/// The irreducible factors of a polynomial that is primitive and separable in its first variable.
pub fn split<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<Vec<Over<K>>> {
    if f.arity() == 1 {
        let factors = factor_univariate(field, &f.to_dense(field, 0), context)?;
        return Ok(factors.iter().map(|g| Polynomial::from_dense(field, 1, 0, g)).collect());
    }
    let mut rng = context.rng();
    for attempt in 0.. {
        // Two variables need just one good point; interpolation needs points that are random.
        let bits =
            if f.arity() == 2 { 1 + attempt } else { bits_for_random_points(&f.total_degree(), attempt) };
        let found = match Embedding::enlarging(field, bits, context)? {
            Some(larger) => match try_split(&larger.target, &larger.raise(f), attempt, &mut rng, context)? {
                Some(factors) if factors.len() == 1 => Some(vec![f.clone()]),
                factors => factors.map(|factors| larger.lower_factors(factors, context)).transpose()?,
            },
            None => try_split(field, f, attempt, &mut rng, context)?,
        };
        if let Some(factors) = found {
            return Ok(factors);
        }
    }
    unreachable!("the attempts never run out")
}

/// One attempt, at one point. Each true factor is a union of groups of the image's factors, so if every
/// group lifts to a divisor, those are irreducible.
fn try_split<K: Field>(
    field: &K,
    f: &Over<K>,
    attempt: u32,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<Over<K>>>> {
    let bits = if f.arity() == 2 { 3 + attempt } else { 8 + 2 * attempt };
    let Some([point, image]) = good_point(field, f, bits, rng, context)? else { return Ok(None) };
    let mut seeds = factor_univariate(field, &image, context)?;
    context.record(|| Step::Specialized {
        point: point[1..].iter().map(|value| field.export(value)).collect(),
        degrees: seeds.iter().map(|seed| seed.len() - 1).collect(),
    });
    if seeds.len() > 1 && field.is_finite() && f.arity() == 2 {
        return with_ring!(ImageRing::of(field, rng), |ring| split_bivariate(
            field, &ring, f, &point[1], &seeds, context
        ))
        .map(Some);
    }
    // In characteristic zero an image seldom has more factors than the polynomial (Hilbert).
    if seeds.len() > 1 && (field.is_finite() || attempt > 0) {
        let grouped = with_ring!(ImageRing::of(field, rng), |ring| group_seeds(
            field, &ring, f, &point, &seeds, context
        ));
        let Some(groups) = grouped.if_lucky()? else { return Ok(None) };
        seeds = groups
            .iter()
            .map(|group| field.poly_product(&group.iter().map(|&i| &seeds[i]).collect::<Vec<_>>()))
            .collect();
    }
    seeds.sort_by_key(Vec::len);
    let (mut factors, mut rest) = (Vec::new(), f.clone());
    for seed in &seeds[..seeds.len() - 1] {
        let image = |ring: &_, rng: &mut Rng| {
            with_ring!(ring, |ring| {
                let (point, seed) =
                    (ring.carry_all(field, &point)?, ring.poly_monic(&ring.carry_all(field, seed)?)?);
                monic_image(ring, lift_seed(ring, rest.carried(field, ring)?, &point, &seed, rng, context)?)
            })
        };
        let divide = |g: Over<K>| {
            let proper = is_image(field, seed, &g, &point, context)?;
            Ok(if proper {
                exact_quotient(field, &rest, &g, context)?.map(|quotient| (g, quotient))
            } else {
                None
            })
        };
        let most_bits = divisor_bits(field, &rest, rest.total_degree().bit_field(0, 32), attempt);
        let Some((g, quotient)) = from_images(field, most_bits, rng, context, image, divide)? else {
            return Ok(None);
        };
        context.record(|| Step::Interpolated { terms: g.len(), degree: g.total_degree() });
        factors.push(g);
        rest = quotient;
    }
    factors.push(rest);
    Ok(Some(factors))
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

/// Seeds that one bivariate image keeps together lie in one true factor.
fn group_seeds<K: Field, F: Field + FiniteField>(
    field: &K,
    ring: &F,
    f: &Over<K>,
    point: &[K::Elem],
    seeds: &[Coefficients<K>],
    context: &Context,
) -> Result<Vec<Vec<usize>>> {
    let (image, point, seeds) =
        (f.carried(field, ring)?, ring.carry_all(field, point)?, carry_seeds(field, ring, seeds)?);
    let mut join = Join::new(seeds.len());
    for variable in 1..f.arity() {
        if image.len() == f.len() && join.groups().len() > 1 {
            let groups =
                recombine(ring, &line_image(ring, &image, &point, variable, context)?, &seeds, context)?;
            groups.iter().for_each(|group| join.unite(&group.members));
        }
    }
    Ok(join.groups())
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
