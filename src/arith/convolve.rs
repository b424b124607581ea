//! Products of dense polynomials over residues and over Z, reduced to word convolutions.

use std::ops::Range;

use super::ntt::{self, MAX_LENGTH, PLANS, PRIMES};
use super::{Int, Integers, Ring, Spectrum, Transform, WordMod, kernel, schoolbook};

/// Multiplies by halves of the longer operand.
pub(super) fn by_halves<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (low, high) = long.split_at(long.len() / 2);
    let mut product = ring.convolve(low, short);
    product.resize(long.len() + short.len() - 1, ring.zero());
    let upper = ring.convolve(high, short);
    product[low.len()..].iter_mut().zip(&upper).for_each(|(sum, value)| ring.add_assign(sum, value));
    product
}

/// How many transform primes a sum of this many products of residues takes.
fn primes_for_sums(ring: &WordMod, summands: usize) -> usize {
    ntt::primes_for(2.0 * ((ring.modulus() - 1) as f64).log2() + (summands as f64).log2())
}

pub fn residues(ring: &WordMod, a: &[u64], b: &[u64]) -> Vec<u64> {
    if a.len() + b.len() > MAX_LENGTH {
        return by_halves(ring, a, b);
    }
    from_mixed_radix(ring, &ntt::convolve(a, b, primes_for_sums(ring, a.len().min(b.len()))))
}

fn from_mixed_radix(ring: &WordMod, digits: &[Vec<u32>]) -> Vec<u64> {
    let mut weights = [1; PRIMES.len()];
    for i in 1..digits.len() {
        weights[i] = ring.mul(&weights[i - 1], &ring.reduce(PRIMES[i - 1].into()));
    }
    match digits {
        _ if ring.modulus() < 1 << 30 => {
            let mut values = vec![0; digits[0].len()];
            for (row, weight) in digits.iter().zip(weights) {
                kernel::add_scaled_digits(&mut values, row, weight as u32, ring.modulus() as u32);
            }
            values
        }
        _ => {
            let value =
                |k: usize| digits.iter().zip(weights).map(move |(row, w)| u128::from(row[k]) * u128::from(w));
            (0..digits[0].len()).map(|k| ring.reduce_product(value(k).sum())).collect()
        }
    }
}

pub(super) struct WordTransform {
    ring: WordMod,
    primes: usize,
}

impl WordTransform {
    /// See [`Ring::transform`].
    pub fn new(ring: WordMod, coefficients: usize) -> Option<Self> {
        let primes = primes_for_sums(&ring, Spectrum::MOST_PRODUCTS * coefficients);
        Spectrum::is_affordable(coefficients, primes).then_some(Self { ring, primes })
    }
}

impl Transform<u64> for WordTransform {
    fn forward(&self, a: &[u64], length: usize) -> Spectrum {
        Spectrum::new(&PLANS[..self.primes], length, &|index| PLANS[index].transform_words(a, length))
    }

    fn sum_of_products(&self, pairs: &[[&Spectrum; 2]], wanted: Range<usize>) -> Vec<u64> {
        from_mixed_radix(&self.ring, &ntt::mixed_radix(Spectrum::residues(pairs, wanted, &[])))
    }
}

/// Up to this many words an operand is multiplied in place, which spares the allocations that would
/// take most of the time. Beyond it `num-bigint` soon has a faster product.
const IN_PLACE_WORDS: usize = 24;

/// Adds a product of magnitudes, lowest word first, to a sum with room for it.
fn add_product_of_words(sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (i, &scale) in a.iter().enumerate() {
        let (mut carry, (row, above)) = (0, sum[i..].split_at_mut(b.len()));
        for (word, &value) in row.iter_mut().zip(b) {
            let total = u128::from(scale) * u128::from(value) + u128::from(*word) + u128::from(carry);
            (*word, carry) = (total as u64, (total >> 64) as u64);
        }
        for word in above {
            let overflowed;
            (*word, overflowed) = word.overflowing_add(carry);
            carry = overflowed.into();
            if !overflowed {
                break;
            }
        }
    }
}

pub fn integer_dot(a: &[Int], b: &[Int]) -> Int {
    let (mut small, mut pairs) = (0_i128, a.iter().zip(b).peekable());
    let in_words =
        |sum: i128, (a, b): &(&Int, &Int)| sum.checked_add(i128::from(a.to_i64()?) * i128::from(b.to_i64()?));
    while let Some(sum) = pairs.peek().and_then(|pair| in_words(small, pair)) {
        (small, _) = (sum, pairs.next());
    }
    if pairs.peek().is_none() {
        return small.into();
    }
    // One sum for the positive products, and one for the negative.
    let (mut sums, mut buffers, mut large) =
        ([[0; 2 * IN_PLACE_WORDS + 1]; 2], [[0; IN_PLACE_WORDS]; 2], Int::from(small));
    let mut longest = 0;
    for (a, b) in pairs {
        let [left, right] = &mut buffers;
        match a.words_in(left).zip(b.words_in(right)) {
            Some((left, right)) => {
                longest = longest.max(left.len() + right.len());
                add_product_of_words(&mut sums[usize::from(a.is_negative() != b.is_negative())], left, right)
            }
            None => large += &(a * b),
        }
    }
    let [positive, negative] = sums.each_mut().map(|sum| &mut sum[..=longest]);
    let is_negative = positive.iter().rev().lt(negative.iter().rev());
    let (magnitude, smaller) = if is_negative { (negative, positive) } else { (positive, negative) };
    let mut borrow = false;
    for (word, &mut smaller) in magnitude.iter_mut().zip(smaller) {
        (*word, borrow) = word.borrowing_sub(smaller, borrow);
    }
    let in_place = Int::from_words(is_negative, magnitude);
    if large.is_zero() { in_place } else { in_place + &large }
}

/// Kronecker's packing: each coefficient is cut into `stride` digits of `width` bits.
struct Packing {
    primes: usize,
    width: u32,
    stride: usize,
    /// Transform length times the number of primes.
    cost: usize,
}

impl Packing {
    /// Up to four primes, whose product fits an `i128` with room for carries.
    fn cheapest(lengths: [usize; 2], bits: [u64; 2]) -> Option<Self> {
        let packing = |primes: usize| {
            let digits = |width: u32| bits.map(|bits| bits.div_ceil(width.into()).max(1) as usize);
            let fits = |&width: &u32| {
                let summands = lengths[0].min(lengths[1]) * digits(width)[0].min(digits(width)[1]);
                let product_bits: u64 = bits.iter().map(|&bits| bits.min(width.into())).sum();
                ntt::primes_for(product_bits as f64 + (summands as f64).log2() + 1.0) <= primes
            };
            let width = (1..=62).rev().find(fits)?;
            let stride = digits(width).iter().sum::<usize>() - 1;
            let cost = primes * ((lengths[0] + lengths[1] - 1) * stride).next_power_of_two();
            Some(Self { primes, width, stride, cost })
        };
        let fewest = if bits[0].max(bits[1]) > 64 { 3 } else { 1 };
        (fewest..=4).filter_map(packing).min_by_key(|packing| packing.cost)
    }

    fn fits_one_transform(&self) -> bool {
        self.cost / self.primes <= MAX_LENGTH
    }

    fn convolve(&self, a: &[Int], b: &[Int]) -> Vec<Int> {
        let (left, right) = (self.pack(a), (!std::ptr::eq(a, b)).then(|| self.pack(b)));
        let digits = ntt::convolve(&left, right.as_ref().unwrap_or(&left), self.primes);
        self.unpack(&digits, a.len() + b.len() - 1)
    }

    fn pack(&self, values: &[Int]) -> Vec<u64> {
        let mut words = vec![0; values.len() * self.stride];
        let mut used = 1;
        for (i, value) in values.iter().enumerate() {
            for j in 0..value.bits().div_ceil(self.width.into()) {
                let digit = value.bit_field(j * u64::from(self.width), self.width);
                used = i * self.stride + j as usize + 1;
                words[used - 1] = if value.is_negative() { digit.wrapping_neg() } else { digit };
            }
        }
        words.truncate(used);
        words
    }

    fn unpack(&self, digits: &[Vec<u32>], count: usize) -> Vec<Int> {
        let modulus: i128 = PRIMES[..self.primes].iter().map(|&prime| i128::from(prime)).product();
        let entry = |k: usize| {
            let radices = digits.iter().zip(PRIMES).rev();
            let value = radices.fold(0, |sum, (row, prime)| {
                sum * i128::from(prime) + i128::from(row.get(k).copied().unwrap_or(0))
            });
            if value > modulus / 2 { value - modulus } else { value }
        };
        let mut limbs = Vec::new();
        let coefficient = |i: usize| match self.stride {
            1 => entry(i).into(),
            _ => self.assemble((i * self.stride..(i + 1) * self.stride).map(entry), &mut limbs),
        };
        (0..count).map(coefficient).collect()
    }

    /// The sum of `entry_j · 2^(j·width)`, formed in two's complement.
    fn assemble(&self, mut entries: impl Iterator<Item = i128>, limbs: &mut Vec<u32>) -> Int {
        limbs.clear();
        let (mut carry, mut pending, mut filled) = (0_i128, 0_u128, 0);
        for _ in 0..self.stride + 160_usize.div_ceil(self.width as usize) {
            carry += entries.next().unwrap_or(0);
            pending |= ((carry & ((1 << self.width) - 1)) as u128) << filled;
            (carry, filled) = (carry >> self.width, filled + self.width);
            while filled >= 32 {
                limbs.push(pending as u32);
                (pending, filled) = (pending >> 32, filled - 32);
            }
        }
        if carry < 0 {
            let mut overflow = true;
            for limb in limbs.iter_mut() {
                (*limb, overflow) = (!*limb).overflowing_add(overflow.into());
            }
        }
        Int::from_digits(carry < 0, limbs)
    }
}

/// The product of two long integers; `None` if they are too long for one transform.
pub fn long_product(a: &Int, b: &Int) -> Option<Int> {
    let packing = Packing::cheapest([1, 1], [a.bits(), b.bits()]).filter(Packing::fits_one_transform)?;
    packing.convolve(std::slice::from_ref(a), std::slice::from_ref(if a == b { a } else { b })).pop()
}

pub fn integers(a: &[Int], b: &[Int]) -> Vec<Int> {
    let bits = [a, b].map(|values| values.iter().map(Int::bits).max().unwrap_or(0));
    // Nanoseconds, as measured by the `kernels` bench.
    let limb_products = (bits[0] / 64 + 1) as f64 * (bits[1] / 64 + 1) as f64;
    let one_product = if bits[0].max(bits[1]) < 64 { 2.0 } else { 40.0 + limb_products.powf(0.95) };
    let direct = (a.len() * b.len()) as f64 * one_product;
    let packing = if direct < 3000.0 { None } else { Packing::cheapest([a.len(), b.len()], bits) };
    match packing.filter(|packing| 2000.0 + 7.0 * (packing.cost as f64) < direct) {
        None => schoolbook(&Integers, a, b),
        Some(packing) if packing.fits_one_transform() => packing.convolve(a, b),
        Some(_) if a.len() + b.len() > 2 => by_halves(&Integers, a, b),
        Some(_) => schoolbook(&Integers, a, b),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::FiniteField;

    #[test]
    fn residue_products_match_the_schoolbook() {
        let mut rng = crate::random::Rng::with_seed(1);
        for modulus in [2, 101, 65537, (1 << 31) - 1, (1 << 45) - 55, (1 << 62) - 57] {
            let ring = WordMod::new(modulus);
            for (m, n) in [(1, 1), (5, 9), (64, 65), (300, 100), (9000, 90)] {
                let a: Vec<u64> = (0..m).map(|_| ring.random(&mut rng)).collect();
                let b = vec![modulus - 1; n];
                assert_eq!(residues(&ring, &a, &b), schoolbook(&ring, &a, &b));
                assert_eq!(ring.convolve(&b, &b), schoolbook(&ring, &b, &b));
                assert_eq!(
                    by_halves(&ring, &[&a[..], &b].concat(), &b),
                    ring.convolve(&[&a[..], &b].concat(), &b)
                );
            }
        }
    }

    #[test]
    fn long_products_match_those_of_num_bigint() {
        let mut rng = crate::random::Rng::with_seed(3);
        for bits in [[70, 65], [24_000, 24_000], [30_000, 200_000], [151_000, 151_000]] {
            let largest = bits.map(|bits| (&Int::ONE << bits) - 1);
            let random = largest.each_ref().map(|top| -Int::random_below(top, &mut rng));
            for (a, b) in [(&largest[0], &largest[1]), (&largest[0], &random[1]), (&random[0], &random[1])] {
                assert_eq!(long_product(a, b), Some((&*a.big() * &*b.big()).into()));
            }
        }
    }

    #[test]
    fn integer_products_match_the_schoolbook() {
        let mut rng = crate::random::Rng::with_seed(2);
        for (a_bits, b_bits) in [(1, 1), (10, 30), (62, 63), (64, 3), (200, 200), (1500, 70), (4000, 4000)] {
            let mut sample = |bits: u64, count| -> Vec<Int> {
                let top = &Int::ONE << bits;
                let mut value = |kind| match kind {
                    0 => Int::ONE - &top,
                    1 => &top - 1,
                    _ => Int::random_below(&top, &mut rng) - (&top >> 1),
                };
                (0..count).map(|i: usize| value(i / 30)).chain([Int::ZERO]).collect()
            };
            let (a, b) = (sample(a_bits, 130), sample(b_bits, 90));
            assert_eq!(integers(&a, &b), schoolbook(&Integers, &a, &b));
            assert_eq!(integers(&a, &a), schoolbook(&Integers, &a, &a));
        }
    }
}
