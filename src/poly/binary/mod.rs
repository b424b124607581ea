//! Polynomials over GF(2), 64 coefficients to a word.

mod division;
mod field;
mod gcd;

pub use self::division::BinaryModulus;
pub use self::field::BinaryField;
use super::Coefficients;
use crate::arith::carryless::{self, xor_into};
use crate::arith::{Ring, kernel};

/// Lowest word first, without a trailing zero word.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Binary(Vec<u64>);

impl Binary {
    fn trim(&mut self) {
        self.0.truncate(self.0.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
    }

    fn trimmed(words: Vec<u64>) -> Self {
        let mut polynomial = Self(words);
        polynomial.trim();
        polynomial
    }

    pub fn from_bits(bits: u128) -> Self {
        Self::trimmed(vec![bits as u64, (bits >> 64) as u64])
    }

    /// The sum of the powers of x with these exponents.
    pub fn from_exponents(exponents: &[usize]) -> Self {
        let mut words = vec![0; exponents.iter().max().map_or(0, |degree| degree / 64 + 1)];
        exponents.iter().for_each(|exponent| words[exponent / 64] ^= 1 << (exponent % 64));
        Self::trimmed(words)
    }

    /// Uniform among those with at most this many coefficients.
    pub fn random(length: usize, rng: &mut crate::random::Rng) -> Self {
        Self::trimmed((0..length.div_ceil(64)).map(|_| rng.u64(..)).collect()).truncated(length)
    }

    /// From the coefficients in a ring with two elements.
    pub fn pack<R: Ring>(ring: &R, f: &[R::Elem]) -> Self {
        let word = |bits: &[R::Elem]| {
            bits.iter().rev().fold(0, |word, bit| word << 1 | u64::from(!ring.is_zero(bit)))
        };
        Self::trimmed(f.chunks(64).map(word).collect())
    }

    pub fn unpack<R: Ring>(&self, ring: &R) -> Coefficients<R> {
        let elements = [ring.zero(), ring.one()];
        (0..self.len()).map(|i| elements[usize::from(self.has_term(i))].clone()).collect()
    }

    fn has_term(&self, exponent: usize) -> bool {
        self.0[exponent / 64] >> (exponent % 64) & 1 == 1
    }

    /// Highest first.
    fn exponents(&self) -> Vec<usize> {
        (0..self.len()).rev().filter(|&exponent| self.has_term(exponent)).collect()
    }

    /// The degree plus one.
    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |word| 64 * self.0.len() - word.leading_zeros() as usize)
    }

    pub fn add(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_shifted(other, 0);
        sum
    }

    /// Adds `x^shift · other`.
    fn add_shifted(&mut self, other: &Self, shift: usize) {
        if other.0.is_empty() {
            return;
        }
        self.0.resize(self.0.len().max((other.len() + shift).div_ceil(64)), 0);
        let (target, bits) = (&mut self.0[shift / 64..], shift % 64);
        if bits == 0 {
            xor_into(target, &other.0);
        } else {
            target.iter_mut().zip(&other.0).for_each(|(target, word)| *target ^= word << bits);
            target[1..].iter_mut().zip(&other.0).for_each(|(target, word)| *target ^= word >> (64 - bits));
        }
        self.trim();
    }

    pub fn mul(&self, other: &Self) -> Self {
        Self::trimmed(carryless::product(&self.0, &other.0))
    }

    fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone) -> Self {
        let mut sum = vec![0; pairs.clone().map(|(a, b)| a.0.len() + b.0.len()).max().unwrap_or(0)];
        pairs.for_each(|(a, b)| carryless::add_product(&mut sum, &a.0, &b.0));
        Self::trimmed(sum)
    }

    pub fn square(&self) -> Self {
        let mut squares = vec![[0; 2]; self.0.len()];
        kernel::carryless_squares(&mut squares, &self.0);
        Self::trimmed(squares.into_flattened())
    }

    /// For a square.
    pub fn square_root(&self) -> Self {
        Self::from_exponents(&self.exponents().iter().map(|exponent| exponent / 2).collect::<Vec<_>>())
    }

    pub fn derivative(&self) -> Self {
        Self::trimmed(self.0.iter().map(|word| word >> 1 & 0x5555_5555_5555_5555).collect())
    }

    /// The quotient by `x^bits`.
    fn shifted_down(&self, bits: usize) -> Self {
        let (kept, bits) = (self.0.get(bits / 64..).unwrap_or_default(), bits % 64);
        let mut words: Vec<u64> = kept.iter().map(|word| word >> bits).collect();
        if bits > 0 && !kept.is_empty() {
            words.iter_mut().zip(&kept[1..]).for_each(|(word, above)| *word |= above << (64 - bits));
        }
        Self::trimmed(words)
    }

    /// The remainder by `x^bits`.
    fn truncated(mut self, bits: usize) -> Self {
        self.0.truncate(bits / 64 + 1);
        self.0.iter_mut().skip(bits / 64).for_each(|word| *word &= (1 << (bits % 64)) - 1);
        Self::trimmed(self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{WordMod, schoolbook};
    use crate::context::Context;
    use crate::poly::Dense;
    use crate::random::Rng;

    fn of_degree(degree: usize, rng: &mut Rng) -> Binary {
        Binary::random(degree, rng).add(&Binary::from_exponents(&[degree]))
    }

    #[test]
    fn packed_arithmetic_matches_one_coefficient_a_word() {
        let (field, mut rng) = (WordMod::new(2), Rng::with_seed(1));
        for (m, n) in [(5, 3), (900, 0), (127, 64), (9000, 5), (3300, 1700), (6400, 6300), (13_000, 3200)] {
            let x = of_degree(m, &mut rng);
            for y in
                [of_degree(n, &mut rng), Binary::from_exponents(&[n, n / 3, 0]), Binary::from_exponents(&[n])]
            {
                let (a, b) = (x.unpack(&field), y.unpack(&field));
                assert_eq!(x.mul(&y).unpack(&field), schoolbook(&field, &a, &b));
                assert_eq!(field.convolve(&a, &b), x.mul(&y).unpack(&field));
                assert_eq!((x.square(), x.square().square_root()), (x.mul(&x), x.clone()));
                assert_eq!(x.derivative().unpack(&field), field.poly_derivative(&a));

                let (quotient, rest) = x.clone().div_rem(&y);
                assert!(rest.len() < y.len());
                assert_eq!(quotient.mul(&y).add(&rest), x);
                assert_eq!(BinaryModulus::new(y).reduce(x.clone()), rest);
            }
        }
    }

    #[test]
    fn the_half_gcd_matches_plain_steps() {
        let mut rng = Rng::with_seed(2);
        for (m, n, shared) in [(5, 3, 0), (3300, 1700, 40), (9000, 9000, 3000), (100, 20_000, 1500)] {
            let common = of_degree(shared, &mut rng);
            let dense = [m, n].map(|degree| of_degree(degree, &mut rng).mul(&common));
            let sparse = [m, n].map(|degree| Binary::from_exponents(&[3 * degree, 3 * (degree / 7), 0]));
            for [mut a, mut b] in [dense, sparse] {
                let fast = a.gcd(&b, &Context::default()).unwrap();
                while b.len() > 0 {
                    (a, b) = (b.clone(), a.div_rem(&b).1);
                }
                assert_eq!(fast, a);
            }
        }
    }
}
