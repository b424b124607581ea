//! The Frobenius map on residues modulo a polynomial.

use crate::arith::{FiniteField, Int};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Coefficients, Composer, Dense, Modulus};

/// The dot products of one composition cost a modular product for each so many degrees of the modulus.
const DEGREES_PER_PRODUCT: usize = 200;

/// A Frobenius power by squaring takes about as long as so many passes over the polynomial, for each bit of the prime.
const PASSES_PER_BIT: usize = 40;

/// The prime, if the field is so small a prime field, and the modulus so sparse, that `a(x)^p` is best formed as `a(x^p)`.
fn inflation<F: FiniteField>(modulus: &Modulus<F>) -> Option<usize> {
    let prime = modulus.ring.order().to_usize().filter(|_| modulus.ring.dimension() == 1)?;
    let terms = modulus.polynomial().iter().filter(|value| !modulus.ring.is_zero(value)).count();
    (prime.saturating_mul(terms) <= PASSES_PER_BIT * prime.ilog2() as usize).then_some(prime)
}

/// In modular products: a square for each bit of the order, and a product for every other.
fn cost_by_squaring(order: &Int) -> usize {
    order.bits() as usize * 3 / 2 - 1
}

/// In modular products, by Brent and Kung's method with a table that all the uses share.
fn cost_by_composition(degree: usize, uses: usize) -> usize {
    2 * (degree / uses).isqrt() + degree / DEGREES_PER_PRODUCT + 1
}

/// Raises residues to the power `q`, by inflation or squaring when `q` is small and by composition otherwise.
pub enum Frobenius<'a, F: FiniteField> {
    Inflation(&'a Modulus<F>, usize),
    Power(&'a Modulus<F>, Int),
    Composition(Composer<'a, F>),
}

impl<'a, F: FiniteField> Frobenius<'a, F> {
    pub fn new(modulus: &'a Modulus<F>, uses: usize, context: &Context) -> Result<Self> {
        if let Some(prime) = inflation(modulus) {
            return Ok(Self::Inflation(modulus, prime));
        }
        let (order, degree) = (modulus.ring.order(), modulus.degree());
        if uses <= 1 || cost_by_squaring(&order) <= cost_by_composition(degree, uses) {
            return Ok(Self::Power(modulus, order));
        }
        let image = modulus.pow(&modulus.ring.poly_x(), &order, context)?;
        Ok(Self::Composition(Composer::new(modulus, &image, uses, context)?))
    }

    pub fn apply(&self, a: &[F::Elem], context: &Context) -> Result<Coefficients<F>> {
        match self {
            Self::Inflation(modulus, prime) => Ok(modulus.reduce(modulus.ring.poly_inflate(a, *prime))),
            Self::Power(modulus, order) => modulus.pow(a, order, context),
            Self::Composition(composer) => composer.compose(a, context),
        }
    }
}
