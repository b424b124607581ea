//! One absolutely irreducible factor of an irreducible polynomial, and its field.

use super::modular::{Definition, definition};
use crate::arith::euclid::content;
use crate::arith::prime::distinct_prime_factors;
use crate::arith::{Field, Int, Number, Ring};
use crate::context::Context;
use crate::dense::images::random_point;
use crate::dense::{self, Embedding, adjoining, generated_field};
use crate::error::Result;
use crate::geometry::plane::Plane;
use crate::geometry::{DegreeBound, Direction};
use crate::lacunary::bounded::lifting::block_factors;
use crate::lacunary::divisibility::projection::{lift, projection};
use crate::lacunary::{Factor, Kind, Step};
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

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

impl AbsoluteFactor {
    /// For an irreducible factor that stays so.
    pub fn unsplit(field: &GroundField, Factor { polynomial, multiplicity }: Factor) -> Self {
        let (field, generator, norm) = (field.clone(), field.generator(), polynomial.clone());
        Self { field, generator, polynomial, conjugates: 1, norm, multiplicity }
    }
}

/// A multiple of the number of conjugates of an irreducible multidimensional polynomial. They share one polytope, so their number
/// divides every coordinate of its vertices (Gao). Three terms that are not on a line never split.
pub fn conjugates_divide(norm: &Polynomial) -> Int {
    if norm.len() == 3 {
        return Int::ONE;
    }
    let shadows = (1..norm.arity()).flat_map(|other| Plane::new(norm, [0, other]).hull());
    content(&shadows.flatten().collect::<Vec<_>>())
}

/// The factors of an irreducible unidimensional polynomial are binomials, one for each root of its projection.
pub fn split_line(
    field: &GroundField,
    norm: Factor,
    direction: &Direction,
    context: &Context,
) -> Result<AbsoluteFactor> {
    let g = projection(field, &norm.polynomial, &Vec::from_iter(0..norm.polynomial.len()), direction);
    context.limits.allow(Limit::Degree, g.total_degree().to_f64(), "the degree of the field of a root")?;
    let mut found = AbsoluteFactor::unsplit(field, norm);
    if !g.total_degree().is_one() {
        let (larger, root) = adjoining(field, &g.to_dense(field, 0), context)?;
        let target = &larger.target;
        found.polynomial = lift(
            target,
            &Polynomial::from_dense(target, 1, 0, &[target.neg(&root), target.one()]),
            direction,
        );
        (found.generator, found.conjugates, found.field) =
            (old_generator(field, &larger), g.index(0, 0), target.clone());
    }
    context.record(|| Step::Binomials { norm: found.norm.clone(), count: found.conjugates });
    Ok(found)
}

fn old_generator(field: &GroundField, larger: &Embedding<GroundField>) -> Option<Number> {
    field.generator().map(|a| larger.raise(&Polynomial::constant(field, 0, a)).coefficients()[0].clone())
}

/// An absolutely irreducible factor of an irreducible multidimensional polynomial, unless its factors are past a bound.
///
/// Its coefficients generate its field of definition.
pub fn split(
    field: &GroundField,
    norm: Factor,
    bound: Option<&DegreeBound>,
    context: &Context,
) -> Result<Option<AbsoluteFactor>> {
    debug_assert_eq!(Kind::of(&norm.polynomial), Kind::Multidimensional);
    let (mut found, mut point_degree) = (AbsoluteFactor::unsplit(field, norm), 0);
    let most = conjugates_divide(&found.norm);
    context.limits.allow(Limit::Degree, most.to_f64(), "the number of conjugates to rule out")?;

    if let Some(&fewest) = distinct_prime_factors(most.bit_field(0, 62)).first() {
        let widths: Vec<Int> = found.norm.widths().iter().map(|width| width / Int::from(fewest)).collect();
        let proper = bound.unwrap_or(&DegreeBound::total(u64::MAX, widths.len())).clamped(&widths);
        context.limits.allow(Limit::Degree, proper.largest() as f64, "the degree of a conjugate")?;
        let Component { extension_degree, factor } =
            component(field, &found.norm, &proper, &context.quiet())?;
        point_degree = extension_degree;
        if let Some((larger, least)) = factor {
            found = over_its_own_field(field, found, &larger, &least, context)?;
        }
    }
    if bound.is_some_and(|bound| !bound.admits(&found.polynomial)) {
        return Ok(None);
    }
    context.record(|| Step::Conjugates { norm: found.norm.clone(), count: found.conjugates, point_degree });
    Ok(Some(found))
}

/// `found` with the factor `g`, made monic and taken to the field that its coefficients generate.
fn over_its_own_field(
    field: &GroundField,
    found: AbsoluteFactor,
    larger: &Embedding<GroundField>,
    g: &Polynomial,
    context: &Context,
) -> Result<AbsoluteFactor> {
    let (target, old_generator) = (&larger.target, old_generator(field, larger));
    let monic = g.scaled(target, &target.inverse(&g.coefficients()[0])?);
    let elements: Vec<Number> =
        monic.coefficients().iter().rev().cloned().chain(old_generator.clone()).collect();
    let (subfield, mut images) =
        generated_field(target, &target.characteristic(), &elements, |value| target.vector(value), context)?;
    Ok(AbsoluteFactor {
        generator: old_generator.and_then(|_| images.pop()),
        polynomial: monic.with_coefficients(&subfield, images.into_iter().rev()),
        conjugates: subfield.degree() / field.degree(),
        field: subfield,
        ..found
    })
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
    if field.is_finite() {
        // Here the field of definition is known to lie in the extension of this degree.
        let degree = field.degree() as f64 * conjugates_divide(f).to_f64();
        return over(Embedding::of_degree(field, degree as usize, context)?);
    }

    let (mut order, widths) = (f.active_variables(), f.widths());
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
