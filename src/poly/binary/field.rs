//! Extensions of GF(2) that are too large for tables, with an element packed into bits.

use std::sync::Arc;

use super::{Binary, BinaryModulus};
use crate::arith::{Field, FiniteField, Int, Number, PrimeField, Rational, Ring, WordMod, carryless};
use crate::random::Rng;

/// The length from which Newton's division beats long division.
const NEWTON_FROM: usize = 32;

#[derive(Clone)]
pub struct BinaryField {
    prime: WordMod,
    modulus: Arc<BinaryModulus>,
}

fn pack(prime: &WordMod, coordinates: &[Rational]) -> Option<Binary> {
    let bits: Option<Vec<u64>> = coordinates.iter().map(|value| prime.reduce_rational(value)).collect();
    Some(Binary::pack(prime, &bits?))
}

impl BinaryField {
    /// The defining polynomial is irreducible over GF(2).
    pub fn new(defining_polynomial: &[Rational]) -> Option<Self> {
        let prime = WordMod::new(2);
        Some(Self { modulus: Arc::new(BinaryModulus::new(pack(&prime, defining_polynomial)?)), prime })
    }

    fn coordinates(&self, a: &Binary) -> Vec<Rational> {
        a.unpack(&self.prime).into_iter().map(Rational::from).collect()
    }
}

impl Ring for BinaryField {
    type Elem = Binary;

    fn integer(&self, value: &Int) -> Binary {
        if value.is_odd() { Binary::from_bits(1) } else { Binary::default() }
    }

    fn is_zero(&self, a: &Binary) -> bool {
        a.0.is_empty()
    }

    fn add(&self, a: &Binary, b: &Binary) -> Binary {
        a.add(b)
    }

    fn add_assign(&self, sum: &mut Binary, a: &Binary) {
        sum.add_shifted(a, 0);
    }

    fn sub(&self, a: &Binary, b: &Binary) -> Binary {
        a.add(b)
    }

    fn neg(&self, a: &Binary) -> Binary {
        a.clone()
    }

    fn mul(&self, a: &Binary, b: &Binary) -> Binary {
        self.modulus.mul(a, b)
    }

    fn invert(&self, a: &Binary) -> Option<Binary> {
        a.inverse_modulo(&self.modulus.polynomial)
    }

    fn bits(&self, a: &Binary) -> u64 {
        64 * a.0.capacity() as u64
    }

    fn dot(&self, a: &[Binary], b: &[Binary]) -> Binary {
        self.modulus.reduce(Binary::sum_of_products(a.iter().zip(b)))
    }

    /// Kronecker's substitution; but a square has no cross terms.
    fn convolve(&self, a: &[Binary], b: &[Binary]) -> Vec<Binary> {
        if std::ptr::eq(a, b) {
            return a.iter().flat_map(|a| [Binary::default(), self.modulus.square(a)]).skip(1).collect();
        }
        let stride = (2 * self.dimension() - 1).div_ceil(64);
        let [left, right] = [a, b].map(|values| {
            let mut flat = vec![0; values.len() * stride];
            flat.chunks_mut(stride).zip(values).for_each(|(slot, value)| carryless::xor_into(slot, &value.0));
            flat
        });
        let reduce = |row: &[u64]| self.modulus.reduce(Binary::trimmed(row.to_vec()));
        carryless::product(&left, &right).chunks(stride).take(a.len() + b.len() - 1).map(reduce).collect()
    }

    fn fast_division_from(&self) -> usize {
        NEWTON_FROM
    }
}

impl Field for BinaryField {
    fn characteristic(&self) -> Int {
        self.prime.prime()
    }

    fn defining_polynomial(&self) -> Option<Vec<Rational>> {
        Some(self.coordinates(&self.modulus.polynomial))
    }

    fn import(&self, number: &Number) -> Option<Binary> {
        Some(self.modulus.reduce(pack(&self.prime, number.coordinates())?))
    }

    fn export(&self, a: &Binary) -> Number {
        Number::from_coordinates(self.coordinates(a))
    }
}

impl FiniteField for BinaryField {
    type Prime = WordMod;

    fn prime_field(&self) -> &WordMod {
        &self.prime
    }

    fn dimension(&self) -> usize {
        self.modulus.polynomial.len() - 1
    }

    fn flatten(&self, a: &Binary, coordinates: &mut Vec<u64>) {
        coordinates.extend((0..self.dimension()).map(|i| u64::from(i < a.len() && a.has_term(i))));
    }

    fn random(&self, rng: &mut Rng) -> Binary {
        Binary::random(self.dimension(), rng)
    }
}
