//! Products of polynomials over GF(2), 64 coefficients to a word.

use super::kernel::add_carryless_product;

/// Below this many words, long multiplication beats Karatsuba's (`kernels` bench).
const KARATSUBA_WORDS: usize = 48;

pub fn xor_into(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target ^= source);
}

/// Adds a product to a target of at least `a.len() + b.len()` words.
pub fn add_product(target: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.len() < KARATSUBA_WORDS {
        return add_carryless_product(target, long, short);
    }
    // The halves of a sparse operand soon vanish.
    if [long, short].iter().any(|words| words.iter().all(|&word| word == 0)) {
        return;
    }
    let half = long.len().div_ceil(2);
    if short.len() <= half {
        add_product(target, &long[..half], short);
        return add_product(&mut target[half..], &long[half..], short);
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

pub fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    add_product(&mut product, a, b);
    product
}

/// From one coefficient a word.
pub fn pack(bits: &[u64]) -> Vec<u64> {
    bits.chunks(64).map(|bits| bits.iter().rev().fold(0, |word, bit| word << 1 | bit)).collect()
}

/// The first `count` coefficients, one a word.
pub fn unpack(words: &[u64], count: usize) -> Vec<u64> {
    (0..count).map(|i| words[i / 64] >> (i % 64) & 1).collect()
}
