//! Integers that live in a word until they outgrow it.

mod decimal;
mod division;
mod operators;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use crate::random::Rng;

/// An integer of any size. Division rounds down, so remainders have the divisor's sign.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Big` never holds a value that fits `Word`, which makes equality structural.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Word(i64),
    Big(Arc<BigInt>),
}
use Repr::{Big, Word};

impl Int {
    pub const ZERO: Self = Self(Word(0));
    pub const ONE: Self = Self(Word(1));

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Word(word) = self.0 { Some(word) } else { None }
    }

    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Word(word) => u64::try_from(*word).ok(),
            Big(big) => big.to_u64(),
        }
    }

    #[inline]
    pub fn to_usize(&self) -> Option<usize> {
        self.to_u64().and_then(|word| usize::try_from(word).ok())
    }

    /// The nearest float; infinite when there is none.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Word(word) => *word as f64,
            Big(big) => big.to_f64().unwrap_or(f64::INFINITY),
        }
    }

    #[inline]
    pub fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Word(word) => Cow::Owned((*word).into()),
            Big(big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Word(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Word(1))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Word(word) => *word < 0,
            Big(big) => big.is_negative(),
        }
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    pub fn is_odd(&self) -> bool {
        self.bit_field(0, 1) == 1
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the magnitude in bits.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Word(word) => u64::from(64 - word.unsigned_abs().leading_zeros()),
            Big(big) => big.bits(),
        }
    }

    /// The storage that the integer takes, in units of one that fits a word.
    pub fn words(&self) -> u64 {
        const ALLOCATION: u64 = 10;
        if let Big(big) = &self.0 { big.bits() / 64 + ALLOCATION } else { 1 }
    }

    /// The binary logarithm of the magnitude, at any size.
    pub fn log2(&self) -> f64 {
        let dropped = self.bits().saturating_sub(62);
        (self.bit_field(dropped, 63) as f64).log2() + dropped as f64
    }

    /// `width` bits of the magnitude from bit `start` on, for a width below 64.
    #[inline]
    pub fn bit_field(&self, start: u64, width: u32) -> u64 {
        let window = match &self.0 {
            Word(word) => u128::from(if start < 64 { word.unsigned_abs() } else { 0 }),
            Big(big) => {
                let mut limbs = big.iter_u64_digits();
                let low = limbs.nth((start / 64) as usize).unwrap_or(0);
                u128::from(low) | u128::from(limbs.next().unwrap_or(0)) << 64
            }
        };
        (window >> (start % 64)) as u64 & ((1 << width) - 1)
    }

    /// From the magnitude's 32-bit digits, lowest first.
    pub fn from_digits(negative: bool, digits: &[u32]) -> Self {
        BigInt::from_slice(if negative { Sign::Minus } else { Sign::Plus }, digits).into()
    }

    /// From at most 64 words of the magnitude, lowest first.
    pub fn from_words(negative: bool, words: &[u64]) -> Self {
        match &words[..words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)] {
            [] => Self::ZERO,
            &[word] => {
                if negative {
                    -Self::from(word)
                } else {
                    word.into()
                }
            }
            used => {
                let mut digits = [0; 128];
                let halves = used.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
                digits[..2 * used.len()].iter_mut().zip(halves).for_each(|(digit, half)| *digit = half);
                Self::from_digits(negative, &digits[..2 * used.len()])
            }
        }
    }

    /// The magnitude's words, lowest first, if they fit the buffer.
    #[inline]
    pub fn words_in<'a>(&self, buffer: &'a mut [u64]) -> Option<&'a [u64]> {
        let words = buffer.get_mut(..self.bits().div_ceil(64) as usize)?;
        match &self.0 {
            Word(word) => words.fill(word.unsigned_abs()),
            Big(big) => words.iter_mut().zip(big.iter_u64_digits()).for_each(|(word, digit)| *word = digit),
        }
        Some(words)
    }

    /// Uniform in `0..bound`, up to a bias of 2^-64.
    pub fn random_below(bound: &Self, rng: &mut Rng) -> Self {
        let digits = (0..bound.bits() / 32 + 3).map(|_| rng.u32(..));
        if let Word(bound) = bound.0 {
            let value: u128 = digits.zip(0..).map(|(digit, place)| u128::from(digit) << (32 * place)).sum();
            return Self(Word((value % bound as u128) as i64));
        }
        Self::from_digits(false, &digits.collect::<Vec<_>>()) % bound
    }

    pub fn pow(&self, exponent: u64) -> Self {
        let word = self.to_i64().zip(u32::try_from(exponent).ok()).and_then(|(base, e)| base.checked_pow(e));
        word.map_or_else(|| num_traits::Pow::pow(&*self.big(), exponent).into(), Self::from)
    }

    /// The digits of a natural number, lowest first.
    pub fn digits(&self, base: &Self) -> impl Iterator<Item = Self> {
        let split = |rest: &Self| (!rest.is_zero()).then(|| rest.div_rem(base));
        std::iter::successors(split(self), move |(rest, _)| split(rest)).map(|(_, digit)| digit)
    }

    /// The `n`-th root, rounded toward zero.
    pub fn root(&self, n: u32) -> Self {
        self.big().nth_root(n).into()
    }

    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        match (&self.0, &divisor.0) {
            (Word(a), Word(b)) if *b != -1 => {
                let (quotient, remainder) = a.div_mod_floor(b);
                (quotient.into(), remainder.into())
            }
            _ => {
                let (quotient, remainder) = self.big().div_mod_floor(&divisor.big());
                (quotient.into(), remainder.into())
            }
        }
    }

    pub fn checked_div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_one() {
            return Some(self.clone());
        }
        let (quotient, remainder) = (!divisor.is_zero()).then(|| self.div_rem(divisor))?;
        remainder.is_zero().then_some(quotient)
    }

    /// The quotient by a positive divisor, rounded to nearest.
    pub fn div_round(&self, divisor: &Self) -> Self {
        (self + (divisor >> 1)) / divisor
    }

    /// The residue in `0..modulus`.
    #[inline]
    pub fn residue(&self, modulus: u64) -> u64 {
        let magnitude = match &self.0 {
            Word(word) if word.unsigned_abs() < modulus => word.unsigned_abs(),
            Word(word) => word.unsigned_abs() % modulus,
            Big(big) => big.iter_u64_digits().rev().fold(0, |rest, limb| {
                ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(modulus)) as u64
            }),
        };
        if self.is_negative() && magnitude != 0 { modulus - magnitude } else { magnitude }
    }

    /// The residue of least magnitude.
    pub fn balanced(&self, modulus: &Self) -> Self {
        let residue = self % modulus;
        if &residue << 1 > *modulus { residue - modulus } else { residue }
    }

    fn into_big(self) -> BigInt {
        match self.0 {
            Word(word) => word.into(),
            Big(big) => Arc::unwrap_or_clone(big),
        }
    }
}

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<BigInt> for Int {
    #[inline]
    fn from(big: BigInt) -> Self {
        big.to_i64().map_or_else(|| Self(Big(Arc::new(big))), |word| Self(Word(word)))
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Self {
                i64::try_from(value).map_or_else(|_| BigInt::from(value).into(), |word| Self(Word(word)))
            }
        }
    )*};
}
from_primitive!(i32, i64, i128, u64, usize);

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Word(a), Word(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Word(_)) => a.sign().cmp(&Sign::NoSign),
            (Word(_), Big(b)) => Sign::NoSign.cmp(&b.sign()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Word(word) => word.fmt(out),
            Big(big) => big.fmt(out),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_bigint_around_the_word_boundary() {
        let edges = [0, 1, 2, 7, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, 1 << 64, (1 << 100) + 3];
        let values: Vec<i128> = edges.iter().flat_map(|&edge: &i128| [edge, -edge]).collect();
        for &a in &values {
            let (x, big_x) = (Int::from(a), BigInt::from(a));
            assert_eq!(x.residue(1_000_003), a.rem_euclid(1_000_003) as u64);
            assert_eq!(&x >> 3, Int::from(a >> 3));
            for &b in &values {
                let (y, big_y) = (Int::from(b), BigInt::from(b));
                assert_eq!(&x + &y, Int::from(a + b));
                assert_eq!(x.clone() - &y, Int::from(a - b));
                assert_eq!(&x * &y, Int::from(&big_x * &big_y));
                assert_eq!(x.cmp(&y), a.cmp(&b));
                if b != 0 {
                    let (quotient, remainder) = a.div_mod_floor(&b);
                    assert_eq!(x.div_rem(&y), (quotient.into(), remainder.into()));
                    assert_eq!((&x / &y, &x % &y), x.div_rem(&y));
                }
            }
        }
    }
}
