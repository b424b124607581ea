//! Arithmetic modulo a number of any size.

use super::euclid::inverse_modulo;
use super::{FiniteField, Int, Integers, PrimeField, Rational, Ring, WordMod};
use crate::random::Rng;

/// The length from which Newton's division beats long division (`routines` bench).
const NEWTON_FROM: usize = 48;

/// The integers modulo `modulus >= 2`: a big prime field, or the p-adic integers to some precision.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BigMod {
    modulus: Int,
    word: Option<WordMod>,
}

impl BigMod {
    pub fn new(modulus: Int) -> Self {
        Self { word: WordMod::fitting(&modulus), modulus }
    }

    pub fn modulus(&self) -> &Int {
        &self.modulus
    }

    #[inline]
    fn reduce(&self, value: Int) -> Int {
        if value.is_negative() || value >= self.modulus { value % &self.modulus } else { value }
    }

    pub fn reduce_all(&self, values: &[Int]) -> Vec<Int> {
        values.iter().map(|value| self.integer(value)).collect()
    }
}

impl Ring for BigMod {
    type Elem = Int;

    #[inline]
    fn integer(&self, value: &Int) -> Int {
        self.reduce(value.clone())
    }

    #[inline]
    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &Int, b: &Int) -> Int {
        let sum = a + b;
        if sum >= self.modulus { sum - &self.modulus } else { sum }
    }

    #[inline]
    fn sub(&self, a: &Int, b: &Int) -> Int {
        if a < b { a - b + &self.modulus } else { a - b }
    }

    #[inline]
    fn neg(&self, a: &Int) -> Int {
        self.sub(&Int::ZERO, a)
    }

    #[inline]
    fn mul(&self, a: &Int, b: &Int) -> Int {
        match &self.word {
            Some(word) => word.mul(&word.integer(a), &word.integer(b)).into(),
            None => self.reduce(a * b),
        }
    }

    fn invert(&self, a: &Int) -> Option<Int> {
        match &self.word {
            Some(word) => word.invert(&word.integer(a)).map(Int::from),
            None => inverse_modulo(a, &self.modulus),
        }
    }

    fn bits(&self, _: &Int) -> u64 {
        self.modulus.bits()
    }

    fn dot(&self, a: &[Int], b: &[Int]) -> Int {
        let Some(word) = &self.word else { return self.reduce(Integers.dot(a, b)) };
        let add_product = |sum: u128, (a, b)| {
            let sum = sum + u128::from(word.integer(a)) * u128::from(word.integer(b));
            if sum >> 127 == 0 { sum } else { word.reduce_wide(sum).into() }
        };
        word.reduce_wide(a.iter().zip(b).fold(0, add_product)).into()
    }

    fn convolve(&self, a: &[Int], b: &[Int]) -> Vec<Int> {
        let Some(word) = &self.word else {
            return Integers.convolve(a, b).into_iter().map(|value| self.reduce(value)).collect();
        };
        let words = |values: &[Int]| values.iter().map(|value| word.integer(value)).collect::<Vec<_>>();
        word.convolve(&words(a), &words(b)).into_iter().map(Int::from).collect()
    }

    fn fast_division_from(&self) -> usize {
        NEWTON_FROM
    }

    fn is_binary(&self) -> bool {
        self.word.is_some_and(|word| word.is_binary())
    }

    fn as_long_residues<'a>(&'a self, values: &'a [Int]) -> Option<(&'a Int, &'a [Int])> {
        self.word.is_none().then_some((&self.modulus, values))
    }
}

impl PrimeField for BigMod {
    fn prime(&self) -> Int {
        self.modulus.clone()
    }

    fn to_rational(&self, a: &Int) -> Rational {
        a.clone().into()
    }
}

impl FiniteField for BigMod {
    type Prime = Self;

    fn prime_field(&self) -> &Self {
        self
    }

    fn dimension(&self) -> usize {
        1
    }

    fn flatten(&self, a: &Int, coordinates: &mut Vec<Int>) {
        coordinates.push(a.clone());
    }

    fn random(&self, rng: &mut Rng) -> Int {
        Int::random_below(&self.modulus, rng)
    }
}
