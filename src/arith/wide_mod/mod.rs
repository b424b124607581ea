//! Arithmetic modulo an odd number of a few words, in Montgomery's form and without allocation.

mod transform;

use std::sync::{Arc, OnceLock};

use self::transform::Basis;
use super::euclid::inverse_modulo;
use super::{FiniteField, Int, PrimeField, Rational, Ring, Spectrum, Transform, convolve, schoolbook};
use crate::random::Rng;

/// Up to this many words the loops are unrolled, and so run over all `N` of them.
const UNROLLED_WORDS: usize = 4;
/// Transforms beat long multiplication from this many words in the shorter operand, but need this many
/// coefficients in any case (`kernels` bench).
const TRANSFORM_WORDS: usize = 160;
const TRANSFORM_COEFFICIENTS: usize = 24;

/// The integers modulo an odd number of at most `N` words, for `N` from 2 to 16.
///
/// An element is stored times R, a power of 2^64 with one word more than the modulus. That word is the room for sums
/// of products.
#[derive(Clone)]
pub struct WideMod<const N: usize> {
    modulus: Int,
    limbs: [u64; N],
    used_words: usize,
    /// `-1/modulus` modulo 2^64.
    twist: u64,
    radix_squared: [u64; N],
    basis: Arc<OnceLock<Basis<N>>>,
}

/// The three words in which the products of one column are summed.
#[derive(Default)]
struct Column {
    low: u128,
    high: u64,
}

impl Column {
    #[inline(always)]
    fn add(&mut self, value: u128) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(value);
        self.high += u64::from(carry);
    }

    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        self.add(u128::from(a) * u128::from(b));
    }

    /// Takes off the lowest word, which leaves the carry into the next column.
    #[inline(always)]
    fn pop(&mut self) -> u64 {
        let word = self.low as u64;
        *self = Self { low: self.low >> 64 | u128::from(self.high) << 64, high: 0 };
        word
    }
}

fn limbs_of<const N: usize>(value: &Int) -> [u64; N] {
    let mut limbs = [0; N];
    value.words_in(&mut limbs);
    limbs
}

impl<const N: usize> WideMod<N> {
    pub fn fitting(modulus: &Int) -> Option<Self> {
        let needed = modulus.bits().div_ceil(64) as usize;
        if needed > N || !modulus.is_odd() {
            return None;
        }
        let (limbs, used_words) = (limbs_of::<N>(modulus), if N <= UNROLLED_WORDS { N } else { needed });
        let inverse =
            (0..5).fold(limbs[0], |x, _| x.wrapping_mul(2_u64.wrapping_sub(limbs[0].wrapping_mul(x))));
        Some(Self {
            modulus: modulus.clone(),
            limbs,
            used_words,
            twist: inverse.wrapping_neg(),
            radix_squared: limbs_of(&((&Int::ONE << (128 * (used_words as u64 + 1))) % modulus)),
            basis: Arc::default(),
        })
    }

    #[inline(always)]
    fn words(&self) -> usize {
        if N <= UNROLLED_WORDS { N } else { self.used_words.min(N) }
    }

    #[inline(always)]
    fn carrying_add(&self, a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
        let (mut sum, mut carry) = ([0; N], false);
        (0..self.words()).for_each(|i| (sum[i], carry) = a[i].carrying_add(b[i], carry));
        (sum, carry)
    }

    #[inline(always)]
    fn borrowing_sub(&self, a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
        let (mut difference, mut borrow) = ([0; N], false);
        (0..self.words()).for_each(|i| (difference[i], borrow) = a[i].borrowing_sub(b[i], borrow));
        (difference, borrow)
    }

    /// Reduces a value below twice the modulus, whose top bit is `carry`.
    #[inline(always)]
    fn fold(&self, (value, carry): ([u64; N], bool)) -> [u64; N] {
        let (less, borrow) = self.borrowing_sub(&value, &self.limbs);
        std::hint::select_unpredictable(borrow && !carry, value, less)
    }

    /// Montgomery's reduction: divides a value below `modulus · 2^(64·shift)` by that power of two.
    /// `add_column` adds the summands that belong to one word of the value.
    #[inline(always)]
    fn reduce(&self, shift: usize, add_column: impl Fn(usize, &mut Column)) -> [u64; N] {
        let (words, mut sum, mut result) = (self.words(), Column::default(), [0; N]);
        let mut storage = [[0; N]; 2];
        let multiples = storage.as_flattened_mut();
        for k in 0..shift {
            add_column(k, &mut sum);
            (1..words.min(k + 1)).for_each(|j| sum.add_product(multiples[k - j], self.limbs[j]));
            multiples[k] = (sum.low as u64).wrapping_mul(self.twist);
            sum.add_product(multiples[k], self.limbs[0]);
            sum.pop();
        }
        for k in shift..shift + words {
            add_column(k, &mut sum);
            (k + 1 - shift..words.min(k + 1)).for_each(|j| sum.add_product(multiples[k - j], self.limbs[j]));
            result[k - shift] = sum.pop();
        }
        self.fold((result, sum.low != 0))
    }

    #[inline(always)]
    fn sum_products(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        let words = self.words();
        self.reduce(words + 1, |k, sum| {
            for i in (k + 1).saturating_sub(words)..words.min(k + 1) {
                a.iter().zip(b).for_each(|(a, b)| sum.add_product(a[i], b[k - i]));
            }
        })
    }

    pub fn to_integer(&self, a: &[u64; N]) -> Int {
        Int::from_words(false, &self.mul(a, &limbs_of(&Int::ONE)))
    }

    fn transform_from(&self) -> usize {
        TRANSFORM_COEFFICIENTS.max(TRANSFORM_WORDS / self.words())
    }
}

impl<const N: usize> Ring for WideMod<N> {
    type Elem = [u64; N];

    fn integer(&self, value: &Int) -> [u64; N] {
        self.mul(&limbs_of(&(value % &self.modulus)), &self.radix_squared)
    }

    #[inline]
    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    #[inline]
    fn is_zero(&self, a: &[u64; N]) -> bool {
        a.iter().all(|&word| word == 0)
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.fold(self.carrying_add(a, b))
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (difference, borrow) = self.borrowing_sub(a, b);
        std::hint::select_unpredictable(borrow, self.carrying_add(&difference, &self.limbs).0, difference)
    }

    fn neg(&self, a: &[u64; N]) -> [u64; N] {
        self.sub(&[0; N], a)
    }

    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.sum_products(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn invert(&self, a: &[u64; N]) -> Option<[u64; N]> {
        Some(self.integer(&inverse_modulo(&self.to_integer(a), &self.modulus)?))
    }

    fn bits(&self, _: &[u64; N]) -> u64 {
        64 * N as u64
    }

    fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        self.sum_products(a, b)
    }

    fn convolve(&self, a: &[[u64; N]], b: &[[u64; N]]) -> Vec<[u64; N]> {
        if a.len().min(b.len()) < self.transform_from() {
            schoolbook(self, a, b)
        } else if a.len() + b.len() > transform::MAX_LENGTH {
            convolve::by_halves(self, a, b)
        } else {
            self.convolve_by_transform(a, b)
        }
    }

    fn fast_division_from(&self) -> usize {
        self.transform_from()
    }

    fn transform(&self, coefficients: usize) -> Option<Box<dyn Transform<[u64; N]> + '_>> {
        let pays =
            coefficients >= self.transform_from() && Spectrum::is_affordable(coefficients, self.primes());
        if pays { Some(Box::new(self)) } else { None }
    }
}

impl<const N: usize> PrimeField for WideMod<N> {
    fn prime(&self) -> Int {
        self.modulus.clone()
    }

    fn to_rational(&self, a: &[u64; N]) -> Rational {
        self.to_integer(a).into()
    }
}

impl<const N: usize> FiniteField for WideMod<N> {
    type Prime = Self;

    fn prime_field(&self) -> &Self {
        self
    }

    fn dimension(&self) -> usize {
        1
    }

    fn flatten(&self, a: &[u64; N], coordinates: &mut Vec<[u64; N]>) {
        coordinates.push(*a);
    }

    fn random(&self, rng: &mut Rng) -> [u64; N] {
        limbs_of(&Int::random_below(&self.modulus, rng))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{BigMod, Field};

    fn agrees_with_big_integers<const N: usize>(bits: u64, rng: &mut Rng) {
        let top = &Int::ONE << bits;
        for modulus in [&top - 1, (&top >> 1) + 1, Int::random_below(&(&top >> 1), rng) * Int::from(2) + 1] {
            let (wide, plain) = (WideMod::<N>::fitting(&modulus).unwrap(), BigMod::new(modulus.clone()));
            let exported = |values: &[[u64; N]]| plain.carry_all(&wide, values).unwrap();
            let largest = vec![limbs_of(&(&modulus - 1)); 150];
            let random: Vec<_> =
                (0..131).map(|_| wide.random(rng)).chain([wide.zero(), wide.one()]).collect();
            for (a, b) in [(&largest, &largest), (&largest, &random), (&random, &random)] {
                let (x, y) = (exported(a), exported(b));
                assert_eq!(wide.carry_all(&plain, &x).unwrap(), *a);
                assert_eq!(exported(&wide.convolve(a, b)), plain.convolve(&x, &y));
                assert_eq!(exported(&wide.convolve(&a[..9], b)), plain.convolve(&x[..9], &y));
                for i in 1..20 {
                    let ([a, b], [x, y]) = ([&a[i - 1], &b[i]], [&x[i - 1], &y[i]]);
                    assert_eq!(
                        exported(&[wide.add(a, b), wide.sub(a, b), wide.mul(a, b)]),
                        [plain.add(x, y), plain.sub(x, y), plain.mul(x, y)]
                    );
                    assert_eq!(wide.invert(b).map(|inverse| wide.to_integer(&inverse)), plain.invert(y));
                }
            }
        }
    }

    #[test]
    fn every_width_agrees_with_big_integers() {
        let mut rng = Rng::with_seed(1);
        [63, 64, 65, 128].into_iter().for_each(|bits| agrees_with_big_integers::<2>(bits, &mut rng));
        [129, 255, 256].into_iter().for_each(|bits| agrees_with_big_integers::<4>(bits, &mut rng));
        [64, 320, 521, 1024].into_iter().for_each(|bits| agrees_with_big_integers::<16>(bits, &mut rng));
    }
}
