//! One field inside a larger one: the way up, and the way back down.

use super::Step;
use super::finite::{factor_in_fastest_ring, first_irreducible};
use crate::arith::linear::Span;
use crate::arith::{BigMod, Field, Int, Number, PrimeField, Rational, Ring, WordMod};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::{Dense, GroundField, Over, Polynomial};

pub struct Embedding<'a, K: Field> {
    source: &'a K,
    pub target: GroundField,
    /// The image of the source's generator.
    generator: Number,
    /// The images of the generator's powers, as vectors over the prime field.
    span: Span<Number>,
}

impl GroundField {
    /// GF(prime^degree), with the default modulus.
    pub fn finite(prime: &Int, degree: usize, context: &Context) -> Result<Self> {
        let modulus: Vec<Rational> = match WordMod::fitting(prime) {
            _ if degree == 1 => return Ok(Self::new(prime, None)),
            Some(word) => {
                first_irreducible(&word, degree, context)?.iter().map(|c| word.to_rational(c)).collect()
            }
            None => first_irreducible(&BigMod::new(prime.clone()), degree, context)?
                .into_iter()
                .map(Rational::from)
                .collect(),
        };
        Ok(Self::new(prime, Some(&modulus)))
    }

    /// The coordinates of an element, as a vector of full length.
    pub fn vector(&self, a: &Number) -> Vec<Number> {
        let mut vector: Vec<Number> = a.coordinates().iter().cloned().map(Number::Rational).collect();
        vector.resize(self.degree(), self.zero());
        vector
    }
}

/// The size of a field, in bits, in which a random point is likely to be good for a polynomial of this
/// degree. The first attempt stays within the fields that have tables, if the degree allows.
pub fn bits_for_random_points(degree: &Int, attempt: u32) -> u32 {
    const TABLE_BITS: u32 = 13;
    let bits = degree.bits() as u32;
    (bits + 8).min(TABLE_BITS.max(bits + 3)) + 2 * attempt
}

impl<'a, K: Field> Embedding<'a, K> {
    /// The embedding that sends the source's generator to `generator`.
    pub fn new(source: &'a K, target: GroundField, generator: Number) -> Result<Self> {
        let (mut span, mut power) = (Span::new(), target.one());
        for _ in 0..source.degree() {
            span.add(&target, target.vector(&power))?;
            power = target.mul(&power, &generator);
        }
        Ok(Self { source, target, generator, span })
    }

    /// An extension with at least `2^bits` elements; `None` if the field has that many already.
    pub fn enlarging(source: &'a K, bits: u32, context: &Context) -> Result<Option<Self>> {
        let factor =
            (f64::from(bits) / (source.characteristic().log2() * source.degree() as f64)).ceil() as usize;
        (source.is_finite() && factor > 1)
            .then(|| Self::of_degree(source, source.degree() * factor, context))
            .transpose()
    }

    /// The extension of a finite field that has this degree over the prime field.
    pub fn of_degree(source: &'a K, degree: usize, context: &Context) -> Result<Self> {
        let (prime, quiet) = (source.characteristic(), context.quiet());
        let target = GroundField::finite(&prime, degree, &quiet)?;
        context.record(|| Step::Enlarged { order: prime.pow(target.degree() as u64) });
        let generator = match source.defining_polynomial() {
            Some(modulus) => {
                let modulus: Vec<Number> = modulus.into_iter().map(Number::Rational).collect();
                target.neg(&factor_in_fastest_ring(&target, &modulus, &quiet)?[0][0])
            }
            None => target.one(),
        };
        Self::new(source, target, generator)
    }

    pub fn raise(&self, f: &Over<K>) -> Polynomial {
        f.map_terms(&self.target, |_, value| {
            let coordinates: Vec<_> =
                self.source.export(value).coordinates().iter().cloned().map(Number::Rational).collect();
            self.target.poly_evaluate(&coordinates, &self.generator)
        })
    }

    /// The preimage of a polynomial whose coefficients all lie in the source.
    pub fn lower(&self, f: &Polynomial) -> Result<Over<K>> {
        let preimage = |value: &Number| {
            let coordinates = self.span.express(&self.target, self.target.vector(value))?;
            self.source.import(&Number::from_coordinates(
                coordinates.iter().filter_map(|c| c.as_rational().cloned()).collect(),
            ))
        };
        let values: Option<Vec<_>> = f.coefficients().iter().map(preimage).collect();
        Ok(f.with_coefficients(self.source, values.ok_or(Error::NotInvertible)?))
    }

    /// The irreducible polynomials over a finite source that these, over the target, divide.
    pub fn lower_factors(&self, factors: Vec<Polynomial>, context: &Context) -> Result<Vec<Over<K>>> {
        let (field, order) = (&self.target, self.source.characteristic().pow(self.source.degree() as u64));
        let (mut lowered, mut seen) = (Vec::new(), Vec::new());
        for mut conjugate in factors.into_iter().map(|factor| factor.normalized(field)) {
            let mut product = Polynomial::one(field, conjugate.arity());
            while !seen.contains(&conjugate) {
                product = product.mul(field, &conjugate, context)?;
                let powers = conjugate.coefficients().iter().map(|value| field.pow(value, &order, context));
                let next = conjugate.with_coefficients(field, powers.collect::<Result<Vec<_>>>()?);
                seen.push(std::mem::replace(&mut conjugate, next));
            }
            if !product.is_constant() {
                lowered.push(self.lower(&product)?);
            }
        }
        Ok(lowered)
    }
}
