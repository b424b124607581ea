//! Arithmetic modulo a number that fits a word.

use super::convolve::{self, WordTransform};
use super::{FiniteField, Int, PrimeField, Rational, Ring, Transform, carryless, kernel, schoolbook};
use crate::random::Rng;

/// The length of the shorter operand from which transforms beat long multiplication, for moduli that
/// need one transform prime, two, or more (`kernels` bench).
const TRANSFORM_FROM_TINY: usize = 48;
const TRANSFORM_FROM_SMALL: usize = 112;
const TRANSFORM_FROM_LARGE: usize = 64;
/// Over GF(2), packing into bits pays from this length.
const PACKED_FROM: usize = 16;
/// Newton's division wins from this many times that length (`kernels` bench).
const NEWTON_RATIO: usize = 2;

/// The integers modulo `2 <= modulus < 2^62`: a field when the modulus is prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordMod {
    modulus: u64,
    /// `floor((2^64 - 1) / modulus)`, for Barrett's reduction of one word.
    barrett: u64,
    /// The Möller-Granlund reciprocal of the modulus shifted to the top of a word.
    reciprocal: u64,
    /// How many products can be summed in one word; zero if a product needs two.
    word_capacity: usize,
}

impl WordMod {
    pub const MAX_BITS: u64 = 62;

    pub fn new(modulus: u64) -> Self {
        debug_assert!((2..1 << Self::MAX_BITS).contains(&modulus));
        let largest_product = (modulus - 1).checked_mul(modulus - 1);
        Self {
            modulus,
            barrett: u64::MAX / modulus,
            reciprocal: (u128::MAX / u128::from(modulus << modulus.leading_zeros())) as u64,
            word_capacity: largest_product.map_or(0, |product| (u64::MAX / product).min(1 << 30) as usize),
        }
    }

    pub fn fitting(modulus: &Int) -> Option<Self> {
        modulus.to_u64().filter(|_| modulus.bits() <= Self::MAX_BITS).map(Self::new)
    }

    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    #[inline]
    fn fold(&self, below_twice: u64) -> u64 {
        below_twice.min(below_twice.wrapping_sub(self.modulus))
    }

    #[inline]
    pub fn reduce(&self, value: u64) -> u64 {
        let quotient = ((u128::from(value) * u128::from(self.barrett)) >> 64) as u64;
        self.fold(value - quotient * self.modulus)
    }

    /// Reduces a value below `modulus · 2^64`.
    #[inline]
    pub(super) fn reduce_product(&self, value: u128) -> u64 {
        let shift = self.modulus.leading_zeros() & 63;
        let (value, divisor) = (value << shift, self.modulus << shift);
        let estimate = (u128::from(self.reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = if rest > estimate as u64 { rest.wrapping_add(divisor) } else { rest };
        rest.min(rest.wrapping_sub(divisor)) >> shift
    }

    #[inline]
    pub fn reduce_wide(&self, value: u128) -> u64 {
        let high = self.reduce((value >> 64) as u64);
        self.reduce_product(u128::from(high) << 64 | u128::from(value as u64))
    }

    pub fn power(&self, base: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, &base) } else { square }
        })
    }

    fn transform_from(&self) -> usize {
        match self.modulus.ilog2() {
            0..12 => TRANSFORM_FROM_TINY,
            12..26 => TRANSFORM_FROM_SMALL,
            _ => TRANSFORM_FROM_LARGE,
        }
    }
}

impl Ring for WordMod {
    type Elem = u64;

    #[inline]
    fn integer(&self, value: &Int) -> u64 {
        if value.to_i64().is_some() {
            return value.residue(self.modulus);
        }
        let step = |rest: u64, word| self.reduce_product(u128::from(rest) << 64 | u128::from(word));
        let magnitude = value.big().iter_u64_digits().rev().fold(0, step);
        if value.is_negative() { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.fold(a + b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.fold(a + self.modulus - b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.fold(self.modulus - a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if self.word_capacity > 0 {
            self.reduce(a * b)
        } else {
            self.reduce_product(u128::from(*a) * u128::from(*b))
        }
    }

    fn invert(&self, a: &u64) -> Option<u64> {
        let (mut remainders, mut cofactors) = ((self.modulus, *a), (0, 1));
        while remainders.1 != 0 {
            let quotient = (remainders.0 / remainders.1) as i64;
            remainders = (remainders.1, remainders.0 % remainders.1);
            cofactors = (cofactors.1, cofactors.0 - quotient * cofactors.1);
        }
        (remainders.0 == 1).then(|| self.fold((cofactors.0 + self.modulus as i64) as u64))
    }

    fn bits(&self, _: &u64) -> u64 {
        64
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let length = a.len().min(b.len());
        let (a, b) = (&a[..length], &b[..length]);
        if length <= self.word_capacity {
            return self.reduce(kernel::dot_half_words(a, b));
        }
        let sum = |a: &[u64], b: &[u64]| a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
        // Sixteen products fit two words; smaller moduli leave room for all of them.
        if length <= 16 || self.modulus < 1 << 48 {
            return self.reduce_wide(sum(a, b));
        }
        let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
        let (low, carries) = a.iter().zip(b).fold((sum(a_rest, b_rest), 0_u128), |(low, carries), (a, b)| {
            let (low, carry) = u128::overflowing_add(low, sum(a, b));
            (low, carries + u128::from(carry))
        });
        let high = self.reduce_wide(carries << 64 | low >> 64);
        self.reduce_product(u128::from(high) << 64 | u128::from(low as u64))
    }

    /// Shoup's multiplication: one precomputed quotient serves the whole row.
    fn add_scaled(&self, target: &mut [u64], source: &[u64], scale: &u64) {
        if self.modulus < 1 << 30 {
            return kernel::add_scaled_residues(target, source, *scale as u32, self.modulus as u32);
        }
        let ratio = (u128::from(*scale) << 64) / u128::from(self.modulus);
        for (sum, &a) in target.iter_mut().zip(source) {
            let quotient = ((u128::from(ratio as u64) * u128::from(a)) >> 64) as u64;
            let product = a.wrapping_mul(*scale).wrapping_sub(quotient.wrapping_mul(self.modulus));
            *sum = self.fold(*sum + self.fold(product));
        }
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if self.is_binary() && short.len() >= PACKED_FROM {
            let product = carryless::product(&carryless::pack(a), &carryless::pack(b));
            carryless::unpack(&product, a.len() + b.len() - 1)
        } else if short.len() >= self.transform_from() {
            convolve::residues(self, a, b)
        } else if short.len() <= self.word_capacity {
            let mut product = kernel::convolve_half_words(long, short);
            product.iter_mut().for_each(|value| *value = self.reduce(*value));
            product
        } else {
            schoolbook(self, a, b)
        }
    }

    fn fast_division_from(&self) -> usize {
        NEWTON_RATIO * self.transform_from()
    }

    fn transform(&self, coefficients: usize) -> Option<Box<dyn Transform<u64> + '_>> {
        if self.is_binary() || coefficients < self.fast_division_from() {
            return None;
        }
        Some(Box::new(WordTransform::new(*self, coefficients)?))
    }

    #[inline]
    fn is_binary(&self) -> bool {
        self.modulus == 2
    }
}

impl PrimeField for WordMod {
    fn prime(&self) -> Int {
        self.modulus.into()
    }

    fn to_rational(&self, a: &u64) -> Rational {
        (*a).into()
    }
}

impl FiniteField for WordMod {
    type Prime = Self;

    fn prime_field(&self) -> &Self {
        self
    }

    fn dimension(&self) -> usize {
        1
    }

    fn flatten(&self, a: &u64, coordinates: &mut Vec<u64>) {
        coordinates.push(*a);
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.modulus)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_wide_division() {
        let mut rng = Rng::with_seed(1);
        for modulus in
            [2, 3, 65537, (1 << 30) - 35, (1 << 32) - 5, (1 << 32) + 15, (1 << 61) - 1, (1 << 62) - 57]
        {
            let ring = WordMod::new(modulus);
            let product = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64;
            let mut sample = || -> Vec<u64> {
                (0..70).map(|_| if rng.bool() { modulus - 1 } else { ring.random(&mut rng) }).collect()
            };
            let (a, b) = (sample(), sample());
            assert_eq!(
                ring.dot(&a, &b),
                a.iter().zip(&b).fold(0, |sum, (&a, &b)| (sum + product(a, b)) % modulus)
            );
            let mut scaled = a.clone();
            ring.add_scaled(&mut scaled, &b, &a[0]);
            for i in 0..a.len() {
                assert_eq!(ring.mul(&a[i], &b[i]), product(a[i], b[i]));
                assert_eq!(scaled[i], (a[i] + product(b[i], a[0])) % modulus);
                assert_eq!(
                    ring.invert(&a[i]).map(|inverse| product(inverse, a[i])),
                    (a[i] != 0).then_some(1)
                );
            }
        }
    }
}
