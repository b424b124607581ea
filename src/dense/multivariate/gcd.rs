//! The gcd of sparse polynomials, from modular images and checked by division.

use super::bivariate::{self, columns};
use super::interpolation::{Sample, interpolate};
use super::quotient::exact_quotient;
use super::variables::{Compaction, allow_dense};
use crate::arith::euclid::content as integer_content;
use crate::arith::{Field, FiniteField, Int, PrimeField};
use crate::context::Context;
use crate::dense::embedding::bits_for_random_points;
use crate::dense::images::{divisor_bits, from_images, monic_image, with_ring};
use crate::dense::{Embedding, Step};
use crate::error::Result;
use crate::poly::{Euclid, Over, Polynomial};
use crate::random::Rng;

/// The gcd in canonical form. For Laurent polynomials it has the least exponent of each variable.
pub fn gcd<K: Field>(field: &K, f: &Over<K>, g: &Over<K>, context: &Context) -> Result<Over<K>> {
    if f.is_zero() || g.is_zero() {
        let other = f.add(field, g);
        return other.allow_clearing(field, context).map(|()| other.normalized(field));
    }
    let monomial = f.common_monomial(g);
    if f.len() == 1 || g.len() == 1 {
        return Ok(Polynomial::term(field, &monomial, field.one()));
    }
    let (f, g) = (f.clone().primitive(field, context)?, g.clone().primitive(field, context)?);
    if f == g {
        return Ok(f.shifted(&monomial));
    }

    let (compaction, inputs) = Compaction::of(field, [f, g], context)?;
    let common = deflated_gcd(field, inputs, context)?;
    Ok(compaction.restore(field, &common).shifted(&monomial))
}

/// Polynomials in a power of a variable have a gcd in that power.
fn deflated_gcd<K: Field>(field: &K, [f, g]: [Over<K>; 2], context: &Context) -> Result<Over<K>> {
    let strides: Vec<Int> = (0..f.arity()).map(|i| integer_content(f.column(i).chain(g.column(i)))).collect();
    if strides.iter().all(Int::is_one) {
        return by_main_variable(field, [f, g], context);
    }

    let rescale = |f: &Over<K>, by: fn(&Int, &Int) -> Int| {
        f.map_exponents(field, f.arity(), |row| {
            row.iter().zip(&strides).map(|(e, s)| by(e, s)).collect::<Vec<_>>()
        })
    };
    let deflated = [&f, &g].map(|f| rescale(f, |exponent, stride| exponent / stride));
    Ok(rescale(&by_main_variable(field, deflated, context)?, |exponent, stride| exponent * stride))
}

/// The gcd of the coefficients of the polynomials as polynomials in `variable`, without monomials.
pub fn content<K: Field>(
    field: &K,
    polynomials: &[&Over<K>],
    variable: usize,
    context: &Context,
) -> Result<Over<K>> {
    let mut slices: Vec<_> =
        polynomials.iter().flat_map(|&f| f.slices(variable).into_iter().map(move |s| (f, s))).collect();
    slices.sort_by_key(|(_, slice)| slice.len());
    let (mut common, quiet) = (Polynomial::zero(polynomials[0].arity()), context.quiet());
    for (f, slice) in slices {
        let coefficient = f.select(&slice).without_monomial();
        if common.is_zero() || exact_quotient(field, &coefficient, &common, context)?.is_none() {
            common = gcd(field, &common, &coefficient, &quiet)?;
        }
        if common.is_constant() {
            break;
        }
    }
    Ok(common)
}

/// For polynomials without monomial content, each variable occurring in one of them.
fn by_main_variable<K: Field>(field: &K, [f, g]: [Over<K>; 2], context: &Context) -> Result<Over<K>> {
    let shared: Vec<Int> = f.widths().into_iter().zip(g.widths()).map(|(a, b)| a.min(b)).collect();
    if let Some(one_sided) = shared.iter().position(Int::is_zero) {
        return content(field, &[&f, &g], one_sided, context);
    }
    let mut order: Vec<usize> = (0..f.arity()).collect();
    order.sort_by_key(|&variable| std::cmp::Reverse(&shared[variable]));
    let [f, g] = [f, g].map(|f| f.keep_variables(field, &order));
    allow_dense(&f, context).and(allow_dense(&g, context))?;
    let common = primitive_gcd(field, [&f, &g], context)?.mul(
        field,
        &content(field, &[&f, &g], 0, context)?,
        context,
    )?;
    Ok(common.place_variables(field, &order, order.len()))
}

/// The product of the common factors that involve the first variable.
///
/// An image that keeps the degree of `f` has a gcd of at least the true degree, so a common divisor of
/// that degree is the answer.
fn primitive_gcd<K: Field>(field: &K, [f, g]: [&Over<K>; 2], context: &Context) -> Result<Over<K>> {
    let mut rng = context.rng();
    for attempt in 0.. {
        let bits = if f.arity() == 1 { 0 } else { bits_for_random_points(&f.total_degree(), attempt) };
        if let Some(larger) = Embedding::enlarging(field, bits, &context.quiet())? {
            let inputs = [&larger.raise(f), &larger.raise(g)];
            match try_gcd(&larger.target, inputs, attempt, &mut rng, context)? {
                Some(common) => return larger.lower(&common),
                None => continue,
            }
        }
        if let Some(common) = try_gcd(field, [f, g], attempt, &mut rng, context)? {
            return Ok(common);
        }
    }
    unreachable!("the attempts never run out")
}

fn try_gcd<K: Field>(
    field: &K,
    [f, g]: [&Over<K>; 2],
    attempt: u32,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Over<K>>> {
    let image = |ring: &_, rng: &mut Rng| {
        with_ring!(ring, |ring| {
            let inputs = [f.carried(field, ring)?, g.carried(field, ring)?];
            monic_image(ring, gcd_image(ring, &inputs, f.index(0, 0), rng, context)?)
        })
    };
    let divides_both = |common: Over<K>| {
        let divides = |f| Ok(common.is_constant() || exact_quotient(field, f, &common, context)?.is_some());
        let primitive = common.is_constant()
            || common.ranges().0.iter().all(Int::is_zero)
                && content(field, &[&common], 0, context)?.is_constant();
        Ok((primitive && divides(g)? && divides(f)?).then_some(common))
    };
    let most_bits = divisor_bits(field, f, f.total_degree().bit_field(0, 32), attempt);
    from_images(field, most_bits, rng, context, image, divides_both)
}

fn gcd_image<F: FiniteField>(
    ring: &F,
    inputs: &[Over<F>; 2],
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Over<F>>> {
    let point: Vec<_> = (0..inputs[0].arity()).map(|_| ring.random(rng)).collect();
    let (f, g) = (inputs[0].specialize(ring, &point, context)?, inputs[1].specialize(ring, &point, context)?);
    if f.len() <= degree || ring.invert(&f[degree]).is_none() {
        return Ok(None);
    }
    let seed = ring.poly_gcd(&f, &g, context)?;
    context.record(|| Step::CommonImage { prime: ring.prime_field().prime(), degree: seed.len() - 1 });
    if seed.len() == 1 {
        return Ok(Some(Polynomial::one(ring, point.len())));
    }
    interpolate(ring, inputs, &point, &seed, rng, context, |sample: Sample<F>, rng| {
        let [f, g] = [0, 1].map(|i| columns(ring, sample.inputs[i].0, sample.variable, sample.inputs[i].1));
        bivariate::gcd(ring, [&f, &g], seed.len() - 1, rng, context)
    })
}
