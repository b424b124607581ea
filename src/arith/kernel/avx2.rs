//! The kernels for x86-64 processors with AVX2 and carry-less multiplication.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{LEAF, Montgomery, portable};

#[inline]
pub fn available() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("pclmulqdq")
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(lanes: &[u32]) -> __m256i {
    // SAFETY: the slice is checked to hold eight lanes, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(lanes[..8].as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn store(lanes: &mut [u32], value: __m256i) {
    // SAFETY: as for `load`.
    unsafe { _mm256_storeu_si256(lanes[..8].as_mut_ptr().cast(), value) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn splat(value: u32) -> __m256i {
    _mm256_set1_epi32(value as i32)
}

/// Subtracts `bound` from the lanes that reach it.
#[inline]
#[target_feature(enable = "avx2")]
fn fold(value: __m256i, bound: u32) -> __m256i {
    _mm256_min_epu32(value, _mm256_sub_epi32(value, splat(bound)))
}

/// Montgomery's reduction of the wide products of the even and of the odd lanes.
#[inline]
#[target_feature(enable = "avx2")]
fn reduce(field: Montgomery, even: __m256i, odd: __m256i) -> __m256i {
    let cancel = |wide| {
        let multiple = _mm256_mul_epu32(_mm256_mul_epu32(wide, splat(field.twist)), splat(field.prime));
        _mm256_add_epi64(wide, multiple)
    };
    _mm256_blend_epi32::<0b1010_1010>(_mm256_srli_epi64::<32>(cancel(even)), cancel(odd))
}

#[inline]
#[target_feature(enable = "avx2")]
fn scale(field: Montgomery, value: __m256i, by: __m256i) -> __m256i {
    reduce(field, _mm256_mul_epu32(value, by), _mm256_mul_epu32(_mm256_srli_epi64::<32>(value), by))
}

#[target_feature(enable = "avx2")]
pub fn forward_layer(field: Montgomery, values: &mut [u32], half: usize, roots: &[u32]) {
    for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
        let (low, high) = block.split_at_mut(half);
        for (low, high) in low.chunks_exact_mut(8).zip(high.chunks_exact_mut(8)) {
            let (a, b) = (fold(load(low), 2 * field.prime), scale(field, load(high), splat(root)));
            store(low, _mm256_add_epi32(a, b));
            store(high, _mm256_sub_epi32(_mm256_add_epi32(a, splat(2 * field.prime)), b));
        }
    }
}

#[target_feature(enable = "avx2")]
pub fn inverse_layer(field: Montgomery, values: &mut [u32], half: usize, roots: &[u32]) {
    for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
        let (low, high) = block.split_at_mut(half);
        for (low, high) in low.chunks_exact_mut(8).zip(high.chunks_exact_mut(8)) {
            let (a, b) = (load(low), load(high));
            let difference = _mm256_sub_epi32(_mm256_add_epi32(a, splat(2 * field.prime)), b);
            store(low, fold(_mm256_add_epi32(a, b), 2 * field.prime));
            store(high, scale(field, difference, splat(root)));
        }
    }
}

#[target_feature(enable = "avx2")]
pub fn multiply_leaves(field: Montgomery, target: &mut [u32], other: &[u32], roots: &[u32]) {
    // Windows are written a batch ahead of being read: a load that straddles two fresh stores stalls.
    const BATCH: usize = 8;
    let reduced = |lanes: &[u32]| fold(fold(load(lanes), 2 * field.prime), field.prime);
    let mut windows = [[0; 3 * LEAF]; BATCH];
    for (batch, (a, b)) in target.chunks_mut(BATCH * LEAF).zip(other.chunks(BATCH * LEAF)).enumerate() {
        for (i, ((a, b), window)) in
            a.chunks_exact(LEAF).zip(b.chunks_exact(LEAF)).zip(&mut windows).enumerate()
        {
            let root = roots[(batch * BATCH + i) / 2];
            let root = if i % 2 == 0 { root } else { field.prime - root };
            store(window, fold(scale(field, load(a), splat(root)), field.prime));
            store(&mut window[LEAF..], reduced(a));
            store(&mut window[2 * LEAF..], reduced(b));
        }
        for (a, window) in a.chunks_exact_mut(LEAF).zip(&windows) {
            let (mut even, mut odd) = (_mm256_setzero_si256(), _mm256_setzero_si256());
            for j in 0..LEAF {
                let by = splat(window[2 * LEAF + j]);
                even = _mm256_add_epi64(even, _mm256_mul_epu32(load(&window[LEAF - j..]), by));
                odd = _mm256_add_epi64(odd, _mm256_mul_epu32(load(&window[LEAF + 1 - j..]), by));
            }
            store(a, fold(reduce(field, even, odd), 2 * field.prime));
        }
    }
}

/// The portable loops that the compiler vectorizes well once it may use AVX2.
macro_rules! recompiled {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[target_feature(enable = "avx2")]
        pub fn $name($($argument: $type),*) $(-> $result)? {
            portable::$name($($argument),*)
        }
    )*};
}

recompiled! {
    fn load_words(field: Montgomery, target: &mut [u32], source: &[u64]);
    fn load_digits(field: Montgomery, target: &mut [u32], digits: &[u32], weights: &[u32]);
    fn add_lazily(field: Montgomery, target: &mut [u32], source: &[u32]);
    fn sub_and_scale(field: Montgomery, target: &mut [u32], source: &[u32], scale: u32);
    fn dot_half_words(a: &[u64], b: &[u64]) -> u64;
    fn convolve_half_words(long: &[u64], short: &[u64]) -> Vec<u64>;
    fn add_scaled_residues(target: &mut [u64], source: &[u64], scale: u32, modulus: u32);
    fn add_scaled_digits(target: &mut [u64], source: &[u32], scale: u32, modulus: u32);
    fn dot_floats(a: &[f64], b: &[f64]) -> f64;
    fn add_scaled_floats(target: &mut [f64], source: &[f64], scale: f64);
}

#[target_feature(enable = "avx2,pclmulqdq")]
pub fn add_carryless_product(target: &mut [u64], a: &[u64], b: &[u64]) {
    if a.is_empty() || b.is_empty() {
        return;
    }
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if (4..=WINDOW_WORDS).contains(&short.len()) && is_x86_feature_detected!("vpclmulqdq") {
        // SAFETY: the processor has the one further feature that this is compiled for.
        return unsafe { add_carryless_product_by_fours(target, long, short) };
    }
    let word = |value: u64| _mm_cvtsi64_si128(value as i64);
    for k in 0..a.len() + b.len() - 1 {
        let first = (k + 1).saturating_sub(b.len());
        let pairs = a[first..].iter().zip(b[..=k - first].iter().rev());
        let sum = pairs.fold(_mm_setzero_si128(), |sum, (&a, &b)| {
            _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(word(a), word(b)))
        });
        target[k] ^= _mm_cvtsi128_si64(sum) as u64;
        target[k + 1] ^= _mm_extract_epi64::<1>(sum) as u64;
    }
}

/// The longest operand that is copied to the stack, so that zeros surround it.
const WINDOW_WORDS: usize = 64;

/// Four words of the product at a time: each word of `long` meets a window of `short`.
#[target_feature(enable = "avx2,vpclmulqdq")]
fn add_carryless_product_by_fours(target: &mut [u64], long: &[u64], short: &[u64]) {
    let mut padded = [0; WINDOW_WORDS + 6];
    padded[3..][..short.len()].copy_from_slice(short);
    let mut carried = _mm256_setzero_si256();
    for (block, target) in target[..long.len() + short.len()].chunks_mut(4).enumerate() {
        let (first, end) = ((4 * block + 1).saturating_sub(short.len()), long.len().min(4 * block + 4));
        let (mut even, mut odd) = (_mm256_setzero_si256(), _mm256_setzero_si256());
        for (&word, window) in long[first..end].iter().zip(padded[..4 * block + 7 - first].windows(4).rev()) {
            // SAFETY: the window holds four words, and the load needs no alignment.
            let window = unsafe { _mm256_loadu_si256(window.as_ptr().cast()) };
            let word = _mm256_set1_epi64x(word as i64);
            even = _mm256_xor_si256(even, _mm256_clmulepi64_epi128::<0>(window, word));
            odd = _mm256_xor_si256(odd, _mm256_clmulepi64_epi128::<1>(window, word));
        }
        // The odd products lie one word higher, so their last word belongs to the next block.
        let rotated = _mm256_permute4x64_epi64::<0b10_01_00_11>(odd);
        let sum = _mm256_xor_si256(even, _mm256_blend_epi32::<0b11>(rotated, carried));
        carried = rotated;
        // SAFETY: both types are 256 plain bits.
        let sum: [u64; 4] = unsafe { std::mem::transmute(sum) };
        target.iter_mut().zip(sum).for_each(|(word, sum)| *word ^= sum);
    }
}

#[target_feature(enable = "avx2,pclmulqdq")]
pub fn carryless_squares(target: &mut [[u64; 2]], source: &[u64]) {
    for (target, &word) in target.iter_mut().zip(source) {
        let word = _mm_cvtsi64_si128(word as i64);
        let square = _mm_clmulepi64_si128::<0>(word, word);
        *target = [_mm_cvtsi128_si64(square) as u64, _mm_extract_epi64::<1>(square) as u64];
    }
}
