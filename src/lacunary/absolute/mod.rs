//! The factors over the algebraic closure that have three or more terms.

mod modular;

use self::modular::{Definition, definition};
use super::bounded::lifting::block_factors;
use super::bounded::multidimensional::{candidates, small_blocks};
use super::divisibility::certify::{Multiplicities, certify};
use super::factors::refuse_zero;
use super::gaps::sharp::View;
use super::{Omission, Step};
use crate::arith::euclid::content;
use crate::arith::prime::distinct_prime_factors;
use crate::arith::{Field, Int, Number, Ring};
use crate::context::Context;
use crate::dense::images::random_point;
use crate::dense::{self, Embedding, adjoining, generated_field};
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::limits::Limit;
use crate::poly::{GroundField, Over, Polynomial};

/// Up to this degree in some variable, the field of any point is small enough to factor over.
const SMALL_POINT_DEGREE: usize = 8;

/// One of a set of conjugate absolutely irreducible factors.
#[derive(Clone)]
pub struct AbsoluteFactor {
    /// The least extension of the input's field that holds the factor.
    pub field: GroundField,
    /// The input's generator in that extension, if it has one.
    pub generator: Option<Number>,
    pub polynomial: Polynomial,
    pub conjugates: usize,
    /// The product of the conjugates: an irreducible factor over the input's field.
    pub norm: Polynomial,
    pub multiplicity: Int,
}

/// The absolutely irreducible factors within the bound that are neither monomials nor binomials.
///
/// The gap theorem holds over the closure, so each divides a small block, and so does its norm.
pub fn absolute_factors<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<(Vec<AbsoluteFactor>, Vec<Omission>)> {
    refuse_zero(f)?;
    let root = dense::pth_root_beyond_monomial(field, f, context)?;
    let (f, power) = root.as_ref().map_or((f, &Int::ONE), |(root, power)| (root, power));
    let bound = bound.clamped(&f.widths());
    context.limits.allow(Limit::Degree, bound.largest() as f64, "the degree bound")?;
    let bound_for_norms = |block: &Over<K>| {
        let wider = bound.times(most_conjugates(field, block, &bound)).clamped(&block.widths());
        context.limits.allow(Limit::Degree, wider.largest() as f64, "the degree of a norm").map(|()| wider)
    };
    let mut norms = candidates(field, &small_blocks(field, f, &bound, context)?, bound_for_norms, context)?
        .unless_refused()?;
    norms.factors = certify(field, f, norms.factors, Multiplicities::Likely, context)?;
    let (norms, mut factors) = (norms.sorted(field), Vec::new());
    let ground = GroundField::new(&field.characteristic(), field.defining_polynomial().as_deref());
    for norm in norms.factors {
        // The conjugates share one support, so their number divides every degree of the norm.
        let most = content(&norm.polynomial.widths()).bit_field(0, 62);
        if bound.times(most).admits(&norm.polynomial) {
            factors.extend(split(
                &ground,
                norm.polynomial.exported(field),
                norm.multiplicity * power,
                &bound,
                context,
            )?);
        }
    }
    Ok((factors, norms.omissions))
}

/// The polygon of a norm is that of a factor times the number of conjugates, so three short edges of
/// the block's polygon, in some two variables, are at least that long.
fn most_conjugates<K: Field>(field: &K, block: &Over<K>, bound: &DegreeBound) -> u64 {
    let planes = (0..block.arity()).flat_map(|i| (0..i).map(move |j| [j, i]));
    let third_longest = |variables| {
        let mut lengths: Vec<Int> =
            View::new(field, block, variables, bound).edges.into_iter().map(|edge| edge.length).collect();
        lengths.sort_unstable();
        lengths.iter().rev().nth(2).map_or(0, DegreeBound::saturate)
    };
    planes.map(third_longest).max().unwrap_or(0)
}

/// An absolutely irreducible factor of an irreducible polynomial, if its factors are within the bound.
///
/// Its coefficients generate its field of definition.
fn split(
    field: &GroundField,
    norm: Polynomial,
    multiplicity: Int,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Option<AbsoluteFactor>> {
    let quiet = context.quiet();
    let mut found = AbsoluteFactor {
        field: field.clone(),
        generator: field.generator(),
        polynomial: norm.clone(),
        conjugates: 1,
        norm: norm.clone(),
        multiplicity,
    };
    let mut point_degree = 0;
    // The number of conjugates divides every degree of the norm.
    if let Some(&fewest) = distinct_prime_factors(content(&norm.widths()).bit_field(0, 62)).first() {
        let proper =
            bound.clamped(&norm.widths().iter().map(|width| width / Int::from(fewest)).collect::<Vec<_>>());
        let Component { extension_degree, factor } = component(field, &norm, &proper, &quiet)?;
        point_degree = extension_degree;
        if let Some((larger, least)) = factor {
            let target = &larger.target;
            let monic = least.scaled(target, &target.inverse(&least.coefficients()[0])?);
            let old_generator = field
                .generator()
                .map(|a| larger.raise(&Polynomial::constant(field, 0, a)).coefficients()[0].clone());
            let elements: Vec<Number> =
                monic.coefficients().iter().rev().cloned().chain(old_generator.clone()).collect();
            let (subfield, mut images) = generated_field(
                target,
                &target.characteristic(),
                &elements,
                |value| target.vector(value),
                context,
            )?;
            found.generator = old_generator.and_then(|_| images.pop());
            found.polynomial = monic.with_coefficients(&subfield, images.into_iter().rev());
            (found.conjugates, found.field) = (subfield.degree() / field.degree(), subfield);
        }
    }
    if !bound.admits(&found.polynomial) {
        return Ok(None);
    }
    context.record(|| Step::Conjugates { norm, count: found.conjugates, point_degree });
    Ok(Some(found))
}

/// An absolutely irreducible factor, if there is one within the bound.
struct Component<'a> {
    /// The degree of an extension that would hold it.
    extension_degree: usize,
    factor: Option<(Embedding<'a, GroundField>, Polynomial)>,
}

/// A component through a smooth point is defined over the field of that point, so factoring over that field isolates it.
/// Where that field is large, a modular image may show a smaller one, or that there is nothing to find.
fn component<'a>(
    field: &'a GroundField,
    f: &Polynomial,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Component<'a>> {
    let over = |larger: Embedding<'a, GroundField>| {
        // Conjugate factors have one degree, and no factor over any field has a lower one.
        let factors = block_factors(&larger.target, &larger.raise(f), bound, context)?;
        let least = factors.into_iter().map(|g| g.polynomial).min_by_key(Polynomial::total_degree);
        Ok(Component {
            extension_degree: larger.target.degree() / field.degree(),
            factor: least.map(|g| (larger, g)),
        })
    };
    let widths = f.widths();
    if field.is_finite() {
        // Here the field of definition is known to lie in the extension of the degrees' gcd.
        let degree = field.degree() as f64 * content(&widths).to_f64();
        return over(Embedding::of_degree(field, degree as usize, context)?);
    }

    let mut order = f.active_variables();
    order.sort_by_key(|&variable| &widths[variable]);
    let ordered = f.keep_variables(field, &order);
    let degree = ordered.index(0, 0);
    if degree > SMALL_POINT_DEGREE {
        match definition(field, &ordered, &bound.restricted(&order), context)? {
            Definition::Beyond => return Ok(Component { extension_degree: degree, factor: None }),
            Definition::Likely { polynomial, least_degree } => {
                let found = over(adjoining(field, &polynomial, context)?.0)?;
                if found.factor.as_ref().is_some_and(|(_, g)| g.total_degree() == least_degree) {
                    return Ok(found);
                }
            }
            Definition::Unknown => {}
        }
    }
    over(field_of_a_smooth_point(field, &ordered, context)?)
}

/// In characteristic zero, with integers for all variables but the first.
fn field_of_a_smooth_point<'a>(
    field: &'a GroundField,
    f: &Polynomial,
    context: &Context,
) -> Result<Embedding<'a, GroundField>> {
    // In a large field the shortest point pays: it keeps denominators out of the factor.
    let ones = (f.index(0, 0) > SMALL_POINT_DEGREE).then(|| vec![Number::ONE; f.arity()]);
    let mut rng = context.rng();
    for point in ones.into_iter().chain((2..).map(|bits| random_point(field, f.arity(), bits, &mut rng))) {
        let factors = dense::factor_dense(field, &f.specialize(field, &point, context)?, context)?;
        let simple = factors.into_iter().filter(|(_, times)| times.is_one());
        if let Some((root, _)) = simple.min_by_key(|(g, _)| g.len()) {
            return Ok(adjoining(field, &root, context)?.0);
        }
    }
    unreachable!("nearly every point is smooth")
}
