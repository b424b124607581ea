//! A ring with a root of a monic polynomial adjoined.

use std::sync::Arc;

use super::{Coefficients, Dense, Euclid, Modulus};
use crate::arith::euclid::lcm;
use crate::arith::{Field, FiniteField, Int, Number, PrimeField, Rational, Ring};
use crate::context::Context;
use crate::random::Rng;

/// `R[a]/(m)`: a field when `R` is one and `m` is irreducible. Elements are reduced polynomials.
#[derive(Clone)]
pub struct Extension<R: Ring>(Arc<Modulus<R>>);

impl<R: Ring> Extension<R> {
    pub fn new(base: &R, modulus: &[R::Elem]) -> Self {
        Self(Arc::new(Modulus::new(base, modulus)))
    }

    pub fn base(&self) -> &R {
        &self.0.ring
    }

    pub fn modulus(&self) -> &Modulus<R> {
        &self.0
    }

    pub fn generator(&self) -> Coefficients<R> {
        self.0.reduce(self.base().poly_x())
    }

    pub fn embed(&self, a: &R::Elem) -> Coefficients<R> {
        self.base().trimmed(vec![a.clone()])
    }
}

impl<R: Ring> Ring for Extension<R> {
    type Elem = Coefficients<R>;

    fn integer(&self, value: &Int) -> Self::Elem {
        if value.is_zero() { Vec::new() } else { self.embed(&self.base().integer(value)) }
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.base().poly_add(a, b)
    }

    fn add_assign(&self, sum: &mut Self::Elem, a: &Self::Elem) {
        self.base().poly_add_at(sum, a, 0);
        *sum = self.base().trimmed(std::mem::take(sum));
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.base().poly_sub(a, b)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.base().poly_sub(&[], a)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.0.mul(a, b)
    }

    fn invert(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.base().poly_inverse_modulo(a, self.0.polynomial(), &Context::default()).ok()
    }

    fn bits(&self, a: &Self::Elem) -> u64 {
        a.iter().map(|value| self.base().bits(value).max(64)).sum()
    }

    fn denominator(&self, a: &Self::Elem) -> Int {
        a.iter().fold(Int::ONE, |common, value| lcm(&common, &self.base().denominator(value)))
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let (base, mut sum) = (self.base(), Vec::new());
        a.iter().zip(b).for_each(|(a, b)| base.poly_add_at(&mut sum, &base.poly_mul(a, b), 0));
        self.0.reduce(sum)
    }

    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        let mut product = self.base().rows_mul(a, b);
        product.iter_mut().for_each(|row| *row = self.0.reduce(std::mem::take(row)));
        product
    }

    fn fast_division_from(&self) -> usize {
        if self.base().fast_division_from() == usize::MAX { usize::MAX } else { 12 }
    }
}

impl<P: PrimeField> Field for Extension<P> {
    fn characteristic(&self) -> Int {
        self.base().prime()
    }

    fn defining_polynomial(&self) -> Option<Vec<Rational>> {
        Some(self.0.polynomial().iter().map(|value| self.base().to_rational(value)).collect())
    }

    fn import(&self, number: &Number) -> Option<Self::Elem> {
        let coordinates = number.coordinates().iter().map(|value| self.base().reduce_rational(value));
        Some(self.0.reduce(coordinates.collect::<Option<_>>()?))
    }

    fn export(&self, a: &Self::Elem) -> Number {
        Number::from_coordinates(a.iter().map(|value| self.base().to_rational(value)).collect())
    }
}

impl<F: FiniteField> FiniteField for Extension<F> {
    type Prime = F::Prime;

    fn prime_field(&self) -> &F::Prime {
        self.base().prime_field()
    }

    fn dimension(&self) -> usize {
        self.0.degree() * self.base().dimension()
    }

    fn flatten(&self, a: &Self::Elem, coordinates: &mut Coefficients<F::Prime>) {
        let end = coordinates.len() + self.dimension();
        a.iter().for_each(|value| self.base().flatten(value, coordinates));
        coordinates.resize(end, self.prime_field().zero());
    }

    fn random(&self, rng: &mut Rng) -> Self::Elem {
        self.base().trimmed((0..self.0.degree()).map(|_| self.base().random(rng)).collect())
    }
}
