//! Polynomials over GF(2), 64 coefficients to a word.

use crate::arith::kernel::add_carryless_product;
use crate::context::Context;
use crate::error::Result;

/// Below this many words, long multiplication beats Karatsuba's (`kernels` bench).
const KARATSUBA_WORDS: usize = 48;
/// From this many coefficients the half-gcd beats plain steps (`routines` bench).
const HALVING_BITS: usize = 1024;

/// Lowest word first, without a trailing zero word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Binary(Vec<u64>);

fn xor_into(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target ^= source);
}

fn add_product(target: &mut [u64], a: &[u64], b: &[u64]) {
    let half = a.len().max(b.len()).div_ceil(2);
    if a.len().min(b.len()) < KARATSUBA_WORDS.max(half + 1) {
        return add_carryless_product(target, a, b);
    }
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let mut scratch = vec![0; 2 * half];
    for (offset, a, b) in [(0, a_low, b_low), (half, a_high, b_high)] {
        scratch.fill(0);
        add_product(&mut scratch, a, b);
        xor_into(&mut target[offset..], &scratch);
        xor_into(&mut target[offset + half..], &scratch);
    }
    let (a_sum, b_sum) = scratch.split_at_mut(half);
    for (sum, low, high) in [(&mut *a_sum, a_low, a_high), (&mut *b_sum, b_low, b_high)] {
        sum.copy_from_slice(low);
        xor_into(sum, high);
    }
    add_product(&mut target[half..], a_sum, b_sum);
}

impl Binary {
    fn trimmed(mut words: Vec<u64>) -> Self {
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        Self(words)
    }

    fn from_bits(bits: u128) -> Self {
        Self::trimmed(vec![bits as u64, (bits >> 64) as u64])
    }

    /// The sum of the powers of x with these exponents.
    pub fn from_exponents(exponents: &[usize]) -> Self {
        let mut words = vec![0; exponents.iter().max().map_or(0, |degree| degree / 64 + 1)];
        exponents.iter().for_each(|exponent| words[exponent / 64] ^= 1 << (exponent % 64));
        Self::trimmed(words)
    }

    pub fn from_coefficients(bits: &[u64]) -> Self {
        Self::trimmed(
            bits.chunks(64).map(|bits| bits.iter().rev().fold(0, |word, bit| word << 1 | bit)).collect(),
        )
    }

    pub fn coefficients(&self) -> Vec<u64> {
        (0..self.len()).map(|i| self.0[i / 64] >> (i % 64) & 1).collect()
    }

    /// The degree plus one.
    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |word| 64 * self.0.len() - word.leading_zeros() as usize)
    }

    pub fn add(&self, other: &Self) -> Self {
        let (long, short) = if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        let mut sum = long.0.clone();
        xor_into(&mut sum, &short.0);
        Self::trimmed(sum)
    }

    pub fn mul(&self, other: &Self) -> Self {
        let mut product = vec![0; self.0.len() + other.0.len()];
        add_product(&mut product, &self.0, &other.0);
        Self::trimmed(product)
    }

    /// Squaring only spreads the bits out.
    pub fn square(&self) -> Self {
        const MASKS: [(u32, u64); 5] = [
            (16, 0x0000_ffff_0000_ffff),
            (8, 0x00ff_00ff_00ff_00ff),
            (4, 0x0f0f_0f0f_0f0f_0f0f),
            (2, 0x3333_3333_3333_3333),
            (1, 0x5555_5555_5555_5555),
        ];
        let spread = |half: u64| MASKS.iter().fold(half, |bits, (shift, mask)| (bits | bits << shift) & mask);
        Self::trimmed(
            self.0.iter().flat_map(|word| [spread(word & 0xffff_ffff), spread(word >> 32)]).collect(),
        )
    }

    /// The quotient by `x^bits`.
    fn shifted_down(&self, bits: usize) -> Self {
        let pair =
            |i: usize| u128::from(self.0[i]) | u128::from(self.0.get(i + 1).copied().unwrap_or(0)) << 64;
        Self::trimmed((bits / 64..self.0.len()).map(|i| (pair(i) >> (bits % 64)) as u64).collect())
    }

    /// Replaces `self` by its remainder, and reports the exponent of each term of the quotient.
    fn reduce_by(&mut self, divisor: &Self, mut quotient_term: impl FnMut(usize)) {
        while let Some(shift) = self.len().checked_sub(divisor.len()) {
            quotient_term(shift);
            let (target, bits) = (&mut self.0[shift / 64..], shift % 64);
            target.iter_mut().zip(&divisor.0).for_each(|(target, word)| *target ^= word << bits);
            if bits > 0 {
                target[1..]
                    .iter_mut()
                    .zip(&divisor.0)
                    .for_each(|(target, word)| *target ^= word >> (64 - bits));
            }
            *self = Self::trimmed(std::mem::take(&mut self.0));
        }
    }

    pub fn div(&self, divisor: &Self) -> Self {
        let mut quotient = vec![0; self.0.len()];
        self.clone().reduce_by(divisor, |shift| quotient[shift / 64] |= 1 << (shift % 64));
        Self::trimmed(quotient)
    }

    pub fn rem(mut self, divisor: &Self) -> Self {
        self.reduce_by(divisor, |_| {});
        self
    }

    pub fn gcd(&self, other: &Self, context: &Context) -> Result<Self> {
        let mut pair = [self.clone(), other.clone()];
        while pair[1].len() > 0 {
            context.check()?;
            let [a, b] = pair;
            let rest = a.rem(&b);
            pair = [b, rest];
            if pair[1].len() >= HALVING_BITS {
                halve(&mut pair, context)?;
            }
        }
        Ok(std::mem::take(&mut pair[0]))
    }
}

/// An invertible matrix, by rows, acting on a column of two polynomials.
type Matrix = [Binary; 4];

fn apply([p, q, r, s]: &Matrix, [a, b]: [&Binary; 2]) -> [Binary; 2] {
    [p.mul(a).add(&q.mul(b)), r.mul(a).add(&s.mul(b))]
}

/// The half-gcd: takes the steps of Euclid's algorithm that about halve the pair, and returns their matrix.
/// They depend on the leading coefficients alone, so most are found on truncated copies.
fn halve(pair: &mut [Binary; 2], context: &Context) -> Result<Matrix> {
    let (length, target) = (pair[0].len(), pair[0].len() / 2 + 1);
    if length <= u128::BITS as usize {
        return Ok(halve_words(pair, target));
    }
    let mut total = [1, 0, 0, 1].map(Binary::from_bits);
    while pair[1].len() > target {
        context.check()?;
        let kept = (2 * (pair[0].len() - target)).min(length / 2 + 1);
        let mut tops = pair.each_ref().map(|member| member.shifted_down(pair[0].len() - kept));
        let step = if tops[1].len() > kept / 2 + 1 {
            halve(&mut tops, context)?
        } else {
            [Binary::from_bits(0), Binary::from_bits(1), Binary::from_bits(1), pair[0].div(&pair[1])]
        };
        *pair = apply(&step, pair.each_ref());
        let ([p, r], [q, s]) = (apply(&step, [&total[0], &total[2]]), apply(&step, [&total[1], &total[3]]));
        total = [p, q, r, s];
    }
    Ok(total)
}

/// [`halve`] for a pair that fits double words.
fn halve_words(pair: &mut [Binary; 2], target: usize) -> Matrix {
    let bits = |member: &Binary| member.0.iter().rev().fold(0, |bits, &word| bits << 64 | u128::from(word));
    let (mut upper, mut lower) = ([bits(&pair[0]), 1, 0], [bits(&pair[1]), 0, 1]);
    while lower[0] >> target != 0 {
        while let Some(shift) = lower[0].leading_zeros().checked_sub(upper[0].leading_zeros()) {
            upper = [0, 1, 2].map(|i| upper[i] ^ lower[i] << shift);
        }
        std::mem::swap(&mut upper, &mut lower);
    }
    *pair = [upper[0], lower[0]].map(Binary::from_bits);
    [upper[1], upper[2], lower[1], lower[2]].map(Binary::from_bits)
}

/// Barrett's reduction, which is exact for polynomials.
pub struct BinaryModulus {
    pub polynomial: Binary,
    /// The quotient of `x^(2·degree)` by the polynomial.
    reciprocal: Binary,
}

impl BinaryModulus {
    pub fn new(polynomial: Binary) -> Self {
        let top = 2 * (polynomial.len() - 1);
        let mut power = vec![0; top / 64 + 1];
        power[top / 64] = 1 << (top % 64);
        Self { reciprocal: Binary(power).div(&polynomial), polynomial }
    }

    /// For a polynomial of at most twice the degree.
    pub fn reduce(&self, a: &Binary) -> Binary {
        let degree = self.polynomial.len() - 1;
        a.add(&a.shifted_down(degree).mul(&self.reciprocal).shifted_down(degree).mul(&self.polynomial))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordMod;
    use crate::poly::sample::dense;
    use crate::poly::{Dense, Euclid};

    #[test]
    fn packed_arithmetic_matches_one_coefficient_a_word() {
        let (field, context, mut rng) =
            (WordMod::new(2), Context::default(), crate::random::Rng::with_seed(1));
        for (m, n) in [(5, 3), (127, 64), (3300, 1700), (6400, 6300)] {
            let (a, b) = (dense(&field, m, &mut rng), dense(&field, n, &mut rng));
            let (x, y) = (Binary::from_coefficients(&a), Binary::from_coefficients(&b));
            assert_eq!(x.mul(&y).coefficients(), field.poly_mul(&a, &b));
            assert_eq!(x.square(), x.mul(&x));
            assert_eq!(x.div(&y).coefficients(), field.poly_div(&a, &b).unwrap());
            assert_eq!(
                x.gcd(&y, &context).unwrap().coefficients(),
                field.poly_gcd(&a, &b, &context).unwrap()
            );
            assert_eq!(BinaryModulus::new(y).reduce(&x).coefficients(), field.poly_rem(&a, &b).unwrap());
        }
    }
}
