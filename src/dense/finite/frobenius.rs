//! The Frobenius map on residues modulo a polynomial.

use crate::arith::{FiniteField, Int};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Coefficients, Composer, Dense, Modulus};

/// The dot products of one composition cost a modular product for each so many degrees of the modulus.
const DEGREES_PER_PRODUCT: usize = 200;

/// In modular products: a square for each bit of the order, and a product for every other.
fn cost_by_squaring(order: &Int) -> usize {
    order.bits() as usize * 3 / 2 - 1
}

/// In modular products, by Brent and Kung's method with a table that all the uses share.
fn cost_by_composition(degree: usize, uses: usize) -> usize {
    2 * (degree / uses).isqrt() + degree / DEGREES_PER_PRODUCT + 1
}

/// Raises residues to the power `q`, by squaring when `q` is small and by composition otherwise.
pub enum Frobenius<'a, F: FiniteField> {
    Power(&'a Modulus<F>, Int),
    Composition(Composer<'a, F>),
}

impl<'a, F: FiniteField> Frobenius<'a, F> {
    pub fn new(modulus: &'a Modulus<F>, uses: usize, context: &Context) -> Result<Self> {
        let (order, degree) = (modulus.ring.order(), modulus.degree());
        if uses <= 1 || cost_by_squaring(&order) <= cost_by_composition(degree, uses) {
            return Ok(Self::Power(modulus, order));
        }
        let image = modulus.pow(&modulus.ring.poly_x(), &order, context)?;
        Ok(Self::Composition(Composer::new(modulus, &image, uses, context)?))
    }

    pub fn apply(&self, a: &[F::Elem], context: &Context) -> Result<Coefficients<F>> {
        match self {
            Self::Power(modulus, order) => modulus.pow(a, order, context),
            Self::Composition(composer) => composer.compose(a, context),
        }
    }
}
