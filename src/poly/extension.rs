//! A ring with a root of a monic polynomial adjoined.

use std::ops::Range;
use std::sync::Arc;

use super::{Coefficients, Dense, Euclid, Modulus};
use crate::arith::euclid::lcm;
use crate::arith::{Field, FiniteField, Int, Number, PrimeField, Rational, Ring, Spectrum, Transform};
use crate::context::Context;
use crate::random::Rng;

/// From this length a dot product is taken coordinate by coordinate, unless single products are fast already.
const COLUMNS_FROM: usize = 3;
/// The length from which Newton's division beats long division.
const NEWTON_FROM: usize = 12;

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

    /// Only where coordinates cannot grow does the base ring divide by Newton's iteration.
    fn is_modular(&self) -> bool {
        self.base().fast_division_from() < usize::MAX
    }

    /// A dot product before its reduction. With the coordinates in columns, each of its own is one long dot product.
    fn dot_by_columns(&self, a: &[Coefficients<R>], b: &[Coefficients<R>]) -> Coefficients<R> {
        let (base, count, last) = (self.base(), a.len().min(b.len()), self.0.degree() - 1);
        let mut columns = vec![base.zero(); 2 * (last + 1) * count];
        let (rising, falling) = columns.split_at_mut((last + 1) * count);
        for (i, (a, b)) in a.iter().zip(b).enumerate() {
            a.iter().enumerate().for_each(|(j, value)| rising[j * count + i].clone_from(value));
            b.iter().enumerate().for_each(|(j, value)| falling[(last - j) * count + i].clone_from(value));
        }
        let coordinate = |k: usize| {
            base.dot(&rising[k.saturating_sub(last) * count..], &falling[last.saturating_sub(k) * count..])
        };
        (0..=2 * last).map(coordinate).collect()
    }
}

/// Kronecker's substitution into the transform of the base ring.
struct Substitution<'a, R: Ring> {
    ring: &'a Extension<R>,
    base: Box<dyn Transform<R::Elem> + 'a>,
    /// A power of two, so that products wrap around between two coefficients.
    stride: usize,
}

impl<R: Ring> Transform<Coefficients<R>> for Substitution<'_, R> {
    fn forward(&self, a: &[Coefficients<R>], length: usize) -> Spectrum {
        let mut flat = vec![self.ring.base().zero(); a.len() * self.stride];
        flat.chunks_mut(self.stride).zip(a).for_each(|(slot, a)| slot[..a.len()].clone_from_slice(a));
        self.base.forward(&flat, length * self.stride)
    }

    fn sum_of_products(&self, pairs: &[[&Spectrum; 2]], wanted: Range<usize>) -> Vec<Coefficients<R>> {
        let (modulus, stride) = (self.ring.modulus(), self.stride);
        let flat = self.base.sum_of_products(pairs, wanted.start * stride..wanted.end * stride);
        flat.chunks(stride).map(|row| modulus.reduce(row[..2 * modulus.degree() - 1].to_vec())).collect()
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
        if a.len().min(b.len()) >= COLUMNS_FROM
            && self.is_modular()
            && self.0.degree() < base.fast_division_from()
        {
            return self.0.reduce(self.dot_by_columns(a, b));
        }
        a.iter().zip(b).for_each(|(a, b)| base.poly_add_at(&mut sum, &base.poly_mul(a, b), 0));
        self.0.reduce(sum)
    }

    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        let mut product = self.base().rows_mul(a, b);
        product.iter_mut().for_each(|row| *row = self.0.reduce(std::mem::take(row)));
        product
    }

    fn fast_division_from(&self) -> usize {
        if self.is_modular() { NEWTON_FROM } else { usize::MAX }
    }

    fn transform(&self, coefficients: usize) -> Option<Box<dyn Transform<Self::Elem> + '_>> {
        if coefficients < NEWTON_FROM {
            return None;
        }
        let stride = (2 * self.0.degree() - 1).next_power_of_two();
        Some(Box::new(Substitution {
            ring: self,
            base: self.base().transform(coefficients * stride)?,
            stride,
        }))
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

impl<F: FiniteField + PrimeField> FiniteField for Extension<F> {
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
