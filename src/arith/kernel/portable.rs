//! The kernels in plain Rust. Those marked `inline(always)` are also compiled again for AVX2.

use super::{LEAF, Montgomery};

pub fn forward_layer(field: Montgomery, values: &mut [u32], half: usize, roots: &[u32]) {
    for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
        let (low, high) = block.split_at_mut(half);
        for (low, high) in low.iter_mut().zip(high) {
            let (a, b) = (field.shrink(*low), field.mul(*high, root));
            (*low, *high) = (a + b, a + 2 * field.prime - b);
        }
    }
}

pub fn inverse_layer(field: Montgomery, values: &mut [u32], half: usize, roots: &[u32]) {
    for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
        let (low, high) = block.split_at_mut(half);
        for (low, high) in low.iter_mut().zip(high) {
            (*low, *high) = (field.shrink(*low + *high), field.mul(*low + 2 * field.prime - *high, root));
        }
    }
}

pub fn multiply_leaves(field: Montgomery, target: &mut [u32], other: &[u32], roots: &[u32]) {
    let reduced = |value: u32| field.normalize(field.shrink(value));
    for (i, (a, b)) in target.chunks_exact_mut(LEAF).zip(other.chunks_exact(LEAF)).enumerate() {
        let root = if i % 2 == 0 { roots[i / 2] } else { field.prime - roots[i / 2] };
        // The wrapped copy first, so that `a · x^j` is a window of this array.
        let mut window = [0; 2 * LEAF];
        for j in 0..LEAF {
            (window[j], window[LEAF + j]) = (field.normalize(field.mul(a[j], root)), reduced(a[j]));
        }
        for (k, value) in a.iter_mut().enumerate() {
            let products = (0..LEAF).map(|j| u64::from(window[LEAF + k - j]) * u64::from(reduced(b[j])));
            *value = field.shrink(field.reduce(products.sum()));
        }
    }
}

#[inline(always)]
pub fn load_words(field: Montgomery, target: &mut [u32], source: &[u64]) {
    // A multiple of the prime just above 2^62 makes every word positive.
    let offset = ((1 << 62) / u64::from(field.prime) + 1) * u64::from(field.prime);
    for (value, word) in target.iter_mut().zip(source) {
        *value = field.reduce(word.wrapping_add(offset));
    }
}

#[inline(always)]
pub fn load_digits(field: Montgomery, target: &mut [u32], digits: &[u32], weights: &[u32]) {
    const BATCH: usize = 64;
    let count = target.len();
    for (batch, target) in target.chunks_mut(BATCH).enumerate() {
        let mut sums = [0; BATCH];
        for (row, &weight) in digits.chunks_exact(count).zip(weights) {
            for (sum, &digit) in sums.iter_mut().zip(&row[batch * BATCH..]) {
                *sum += u64::from(digit) * u64::from(weight);
            }
        }
        target.iter_mut().zip(&sums).for_each(|(value, &sum)| *value = field.reduce(sum));
    }
}

#[inline(always)]
pub fn add_lazily(field: Montgomery, target: &mut [u32], source: &[u32]) {
    for (sum, &value) in target.iter_mut().zip(source) {
        *sum = field.shrink(field.shrink(*sum) + field.shrink(value));
    }
}

#[inline(always)]
pub fn sub_and_scale(field: Montgomery, target: &mut [u32], source: &[u32], scale: u32) {
    let (paired, rest) = target.split_at_mut(source.len().min(target.len()));
    for (value, other) in paired.iter_mut().zip(source) {
        *value = field.normalize(field.mul(*value + 2 * field.prime - other, scale));
    }
    for value in rest {
        *value = field.normalize(field.mul(*value, scale));
    }
}

#[inline(always)]
fn low_half(word: u64) -> u64 {
    u64::from(word as u32)
}

#[inline(always)]
pub fn dot_half_words(a: &[u64], b: &[u64]) -> u64 {
    a.iter().zip(b).map(|(&a, &b)| low_half(a) * low_half(b)).sum()
}

#[inline(always)]
pub fn convolve_half_words(long: &[u64], short: &[u64]) -> Vec<u64> {
    let mut product = vec![0; long.len() + short.len() - 1];
    for (i, &scale) in short.iter().enumerate() {
        for (sum, &value) in product[i..].iter_mut().zip(long) {
            *sum += low_half(value) * low_half(scale);
        }
    }
    product
}

#[inline(always)]
pub fn add_scaled_residues(target: &mut [u64], source: &[u64], scale: u32, modulus: u32) {
    add_scaled(target, source, scale, modulus)
}

#[inline(always)]
pub fn add_scaled_digits(target: &mut [u64], source: &[u32], scale: u32, modulus: u32) {
    add_scaled(target, source, scale, modulus)
}

#[inline(always)]
fn add_scaled<T: Copy + Into<u64>>(target: &mut [u64], source: &[T], scale: u32, modulus: u32) {
    let ratio = low_half((u64::from(scale) << 32) / u64::from(modulus));
    let fold = |value: u32| value.min(value.wrapping_sub(modulus));
    for (sum, &value) in target.iter_mut().zip(source) {
        let value: u64 = value.into();
        let quotient = ((low_half(value) * ratio) >> 32) as u32;
        let product = (value as u32).wrapping_mul(scale).wrapping_sub(quotient.wrapping_mul(modulus));
        *sum = u64::from(fold(*sum as u32 + fold(product)));
    }
}

/// The order of summation is fixed, so every processor gets the same float.
#[inline(always)]
pub fn dot_floats(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7])) + rest
}

#[inline(always)]
pub fn add_scaled_floats(target: &mut [f64], source: &[f64], scale: f64) {
    target.iter_mut().zip(source).for_each(|(sum, value)| *sum += scale * value);
}

pub fn add_carryless_product(target: &mut [u64], a: &[u64], b: &[u64]) {
    for (i, &word) in a.iter().enumerate() {
        let mut multiples = [0; 16];
        for digit in 1..16 {
            multiples[digit] = multiples[digit / 2] << 1 ^ if digit % 2 == 1 { u128::from(word) } else { 0 };
        }
        for (j, &other) in b.iter().enumerate() {
            let product =
                (0..16).fold(0, |sum, k| sum ^ multiples[(other >> (4 * k)) as usize % 16] << (4 * k));
            target[i + j] ^= product as u64;
            target[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}

/// Squaring only spreads the bits out.
pub fn carryless_squares(target: &mut [[u64; 2]], source: &[u64]) {
    const MASKS: [(u32, u64); 5] = [
        (16, 0x0000_ffff_0000_ffff),
        (8, 0x00ff_00ff_00ff_00ff),
        (4, 0x0f0f_0f0f_0f0f_0f0f),
        (2, 0x3333_3333_3333_3333),
        (1, 0x5555_5555_5555_5555),
    ];
    let spread = |half: u64| MASKS.iter().fold(half, |bits, (shift, mask)| (bits | bits << shift) & mask);
    for (square, &word) in target.iter_mut().zip(source) {
        *square = [spread(low_half(word)), spread(word >> 32)];
    }
}
