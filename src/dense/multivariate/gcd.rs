//! The gcd of sparse polynomials, from modular images and checked by division.

use std::cmp::Reverse;

use super::bivariate::{self, columns};
use super::interpolation::{Sample, interpolate};
use super::probing::{self, Flat, Problem, Target};
use super::quotient::exact_quotient;
use super::variables::{Compaction, allow_dense};
use crate::arith::euclid::content as integer_content;
use crate::arith::{Field, FiniteField, Int, PrimeField, WordMod};
use crate::context::Context;
use crate::dense::embedding::bits_for_random_points;
use crate::dense::images::{divisor_bits, from_images, monic_image, with_ring};
use crate::dense::{Embedding, Step};
use crate::error::{Error, Recover, Result};
use crate::poly::{Euclid, Over, Polynomial};
use crate::random::Rng;

/// Probing pays from this many terms. Its gcds in one variable have a degree of at most this, or the number of terms.
const LEAST_PROBED_TERMS: usize = 24;
const PROBED_DEGREE: usize = 400;
/// The largest prime below 2^31, whose products fit one word.
const PROBING_PRIME: u64 = (1 << 31) - 1;
/// Modulo a smaller prime, two monomials too often have the same value.
const LEAST_SAMPLING_PRIME: u64 = 1 << 20;
/// Where the gcd's box has at most so many cells for each term of an input, interpolation one variable at a time is quick, and
/// only a very short cofactor is worth a try. Otherwise the cost, which is quadratic in the images, sets the bound.
const DENSE_CELLS_PER_TERM: f64 = 2.0;
const DENSE_IMAGES: usize = 48;
const SPARSE_IMAGES: usize = 3000;

/// The gcd in canonical form. For Laurent polynomials it has the least exponent of each variable.
pub fn gcd<K: Field>(field: &K, f: &Over<K>, g: &Over<K>, context: &Context) -> Result<Over<K>> {
    if f.is_zero() || g.is_zero() {
        let other = f.add(field, g);
        return other.allow_clearing(field, context).map(|()| other.normalized(field));
    }
    if let Some(common) = gcd_by_probing(field, f, g, context)? {
        return Ok(common);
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

/// [`gcd`] where its shortcuts apply and succeed. They cost little where they do not.
pub fn gcd_by_probing<K: Field>(
    field: &K,
    f: &Over<K>,
    g: &Over<K>,
    context: &Context,
) -> Result<Option<Over<K>>> {
    let (terms, mut rng) = (f.len() + g.len(), context.rng());
    if f.arity() < 2 || f.len().min(g.len()) < 2 || terms < LEAST_PROBED_TERMS {
        return Ok(None);
    }
    let ring = if field.is_finite() {
        WordMod::fitting(&field.characteristic())
    } else {
        Some(WordMod::new(PROBING_PRIME))
    };
    let (Some(ring), Some(flat_f), Some(flat_g)) = (ring, Flat::new(field, f), Flat::new(field, g)) else {
        return Ok(None);
    };
    if flat_f.degrees.iter().chain(&flat_g.degrees).any(|&degree| degree > terms.max(PROBED_DEGREE)) {
        return Ok(None);
    }
    let Some(bounds) = probing::degree_bounds(&ring, [&flat_f, &flat_g], &mut rng, context)? else {
        return Ok(None);
    };
    let monomial: Vec<Int> = flat_f.low.iter().zip(&flat_g.low).map(|(a, b)| a.min(b).clone()).collect();
    let largest = bounds.iter().copied().max().unwrap_or(0);
    if largest > 0 && (field.degree() > 1 || ring.modulus() < LEAST_SAMPLING_PRIME) {
        return Ok(None);
    }
    context.record(|| Step::CommonImage { prime: ring.prime(), degree: largest });
    if largest == 0 {
        return Ok(Some(Polynomial::term(field, &monomial, field.one())));
    }

    let Some([divisor, f, g]) =
        common_divisor(field, [(f, &flat_f), (g, &flat_g)], &bounds, &mut rng, context)?
    else {
        return Ok(None);
    };
    let is_greatest = divisor.widths().iter().zip(&bounds).all(|(width, &bound)| *width == bound.into());
    let more = if is_greatest {
        Polynomial::one(field, f.arity())
    } else {
        gcd(field, &f, &g, &context.quiet())?.without_monomial()
    };
    Ok(Some(divisor.mul(field, &more, context)?.normalized(field).shifted(&monomial)))
}

/// A common divisor of positive degree without monomial content, and the two quotients by it.
fn common_divisor<K: Field>(
    field: &K,
    inputs: [(&Over<K>, &Flat); 2],
    bounds: &[usize],
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<[Over<K>; 3]>> {
    // A target is swollen by a factor of a leading coefficient, so the main variable has short ones.
    let leading_terms = |variable: usize| inputs.map(|(_, flat)| flat.leading_terms(variable));
    let swelling =
        |&variable: &usize| (leading_terms(variable).iter().map(Vec::len).min(), Reverse(bounds[variable]));
    let Some(main) = (0..bounds.len()).filter(|&variable| bounds[variable] > 0).min_by_key(swelling) else {
        return Ok(None);
    };
    let lead = |i: usize| {
        let mut shift: Vec<Int> = inputs[i].1.low.iter().map(|least| -least).collect();
        shift[main] -= &inputs[i].1.degrees[main].into();
        inputs[i].0.select(&leading_terms(main)[i]).shifted(&shift)
    };
    let leads = [lead(0), lead(1)];
    let content = integer_content(
        leads.iter().flat_map(Polynomial::coefficients).filter_map(|value| field.as_integer(value)),
    );
    let scale = gcd(field, &leads[0], &leads[1], &context.quiet())?.scaled(field, &field.integer(&content));

    let cells: f64 = bounds.iter().map(|&bound| bound as f64 + 1.0).product();
    let is_dense =
        bounds.len() == 2 || cells <= DENSE_CELLS_PER_TERM * inputs[0].0.len().min(inputs[1].0.len()) as f64;
    let Some(flat_scale) = Flat::new(field, &scale) else { return Ok(None) };
    let problem = Problem {
        inputs: [inputs[0].1, inputs[1].1, &flat_scale.with_monomial()],
        main,
        degree: bounds[main],
        most_images: if is_dense { DENSE_IMAGES } else { SPARSE_IMAGES },
    };
    let solved = match field.is_finite().then(|| WordMod::fitting(&field.characteristic())).flatten() {
        Some(ring) => problem.solve_modulo(&ring, rng, context).if_lucky().map(Option::flatten),
        None => problem.solve(rng, context),
    };
    let Some((target, terms)) = solved.within_limits()?.flatten() else { return Ok(None) };

    let mut found = Polynomial::zero(bounds.len());
    terms
        .into_iter()
        .rev()
        .for_each(|(row, value)| found.push(field, row.into_iter().map(Int::from), field.integer(&value)));
    let found = primitive_part(field, found, main, context)?;
    let divisor = match target {
        Target::Gcd => Some(found),
        Target::Cofactor(i) => exact_quotient(field, inputs[i].0, &found, context)?
            .map(|multiple| primitive_part(field, multiple, main, context))
            .transpose()?,
    };
    let Some(divisor) = divisor.filter(|divisor| divisor.len() > 1) else { return Ok(None) };
    let Some(first) = exact_quotient(field, inputs[0].0, &divisor, context)? else { return Ok(None) };
    Ok(exact_quotient(field, inputs[1].0, &divisor, context)?.map(|second| [divisor, first, second]))
}

/// In canonical form, without monomial content and without the factors that lack the variable.
fn primitive_part<K: Field>(field: &K, f: Over<K>, variable: usize, context: &Context) -> Result<Over<K>> {
    let free = content(field, &[&f], variable, context)?;
    let part =
        if free.is_constant() { f } else { f.divide(field, &free, context)?.ok_or(Error::NotInvertible)? };
    Ok(part.without_monomial().normalized(field))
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
    order.sort_by_key(|&variable| Reverse(&shared[variable]));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Ring;
    use crate::poly::GroundField;
    use crate::poly::sample::{naive_product, sparse};

    #[test]
    fn probing_finds_a_planted_divisor_whether_it_or_a_cofactor_is_the_shortest() {
        let (context, mut rng) = (Context::default(), Rng::with_seed(1));
        for prime in [0, (1_i64 << 31) - 1, (1 << 61) - 1] {
            let field = GroundField::new(&prime.into(), None);
            for lengths in [[5, 30, 30], [40, 4, 30], [40, 30, 4]] {
                let [common, f, g] = lengths.map(|terms| {
                    let support = sparse(&field, 4, terms, &9.into(), &mut rng).without_monomial();
                    support.map_terms(&field, |_, _| field.integer(&rng.i64(1..1 << 30).into()))
                });
                let [f, g] = [f, g].map(|cofactor| naive_product(&field, &common, &cofactor));
                assert_eq!(
                    gcd_by_probing(&field, &f, &g, &context).unwrap(),
                    Some(common.normalized(&field))
                );
            }
        }
    }
}
