//! Extensions of a field by algebraic elements, each given by one generator over the prime field.

use super::Embedding;
use crate::arith::linear::Span;
use crate::arith::{Field, Int, Number, Rational, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::limits::Limit;
use crate::poly::{Dense, Extension, GroundField};

/// The field with a root of an irreducible polynomial, and that root.
pub fn adjoining<'a>(
    field: &'a GroundField,
    g: &[Number],
    context: &Context,
) -> Result<(Embedding<'a, GroundField>, Number)> {
    let (g, old_generator) = (field.poly_monic(g)?, field.generator().unwrap_or(Number::ONE));
    if let [constant, _] = &g[..] {
        return Ok((Embedding::new(field, field.clone(), old_generator)?, field.neg(constant)));
    }
    let degree = (g.len() - 1) * field.degree();
    context.limits.allow(Limit::Degree, degree as f64, "the degree of the field of a root")?;

    if field.degree() == 1 {
        let modulus: Vec<Rational> = g.iter().filter_map(Number::as_rational).cloned().collect();
        let target = GroundField::new(&field.characteristic(), Some(&modulus));
        let root = Number::from_coordinates(vec![Rational::ZERO, Rational::ONE]);
        return Ok((Embedding::new(field, target, Number::ONE)?, root));
    }

    context.limits.allow(Limit::Dense, (degree as f64).powi(2), "the basis of the field of a root")?;
    let tower = Extension::new(field, &g);
    let vector = |value: &Vec<Number>| {
        (0..g.len() - 1).flat_map(|i| field.vector(value.get(i).unwrap_or(&field.zero()))).collect()
    };
    let elements = [tower.generator(), tower.embed(&old_generator)];
    let (target, images) = generated_field(&tower, &field.characteristic(), &elements, vector, context)?;
    Ok((Embedding::new(field, target, images[1].clone())?, images[0].clone()))
}

/// The field that these elements generate over the prime field, with their images in it. `vector` gives
/// an element's coordinates over the prime field.
pub fn generated_field<R: Ring>(
    ring: &R,
    characteristic: &Int,
    elements: &[R::Elem],
    vector: impl Fn(&R::Elem) -> Vec<Number>,
    context: &Context,
) -> Result<(GroundField, Vec<Number>)> {
    let (prime, mut rng) = (GroundField::new(characteristic, None), context.rng());
    let rationals = |values: Vec<Number>| {
        values.iter().filter_map(|value| value.as_rational().cloned()).collect::<Vec<Rational>>()
    };
    let mut mixture = ring.zero();
    // The elements themselves give the neatest answer; failing that, a random polynomial in them.
    for round in 0.. {
        context.check()?;
        let element = &elements[round % elements.len()];
        let noise = ring.add(
            &ring.mul(element, &ring.integer(&rng.i64(-3..4).into())),
            &ring.integer(&rng.i64(0..2).into()),
        );
        mixture = if round < 4 * elements.len() {
            ring.add(&mixture, &noise)
        } else {
            ring.add(&ring.mul(&mixture, element), &noise)
        };
        let primitive = if round < elements.len() { element } else { &mixture };
        let (mut span, mut power) = (Span::new(), ring.one());
        let relation = loop {
            match span.add(&prime, vector(&power))? {
                Some(relation) => break relation,
                None => power = ring.mul(&power, primitive),
            }
        };
        let images = elements.iter().map(|element| {
            span.express(&prime, vector(element)).map(rationals).map(Number::from_coordinates)
        });
        if let Some(images) = images.collect::<Option<Vec<_>>>() {
            let modulus =
                rationals(relation.iter().map(|value| prime.neg(value)).chain([Number::ONE]).collect());
            return Ok((
                GroundField::new(&prime.characteristic(), Some(&modulus[..]).filter(|m| m.len() > 2)),
                images,
            ));
        }
    }
    unreachable!("a separable extension has a primitive element")
}
