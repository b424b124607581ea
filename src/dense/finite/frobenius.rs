//! The Frobenius map on residues modulo a polynomial.

use crate::arith::{FiniteField, Int};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Coefficients, Composer, Dense, Modulus};

/// Raises residues to the power `q`, by squaring when `q` is small and by composition otherwise.
pub enum Frobenius<'a, F: FiniteField> {
    Power(&'a Modulus<F>, Int),
    Composition(Composer<'a, F>),
}

impl<'a, F: FiniteField> Frobenius<'a, F> {
    pub fn new(modulus: &'a Modulus<F>, uses: usize, context: &Context) -> Result<Self> {
        let (order, degree) = (modulus.ring.order(), modulus.degree());
        // Both in modular products for each use; the table's dot products add about degree/200.
        let by_squaring = order.bits() as usize * 3 / 2 - 1;
        let by_composition = 2 * (degree / uses.max(1)).isqrt() + degree / 200 + 1;
        if uses <= 1 || by_squaring <= by_composition {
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
