//! Exact convolution of word sequences by number-theoretic transforms modulo several primes.

use std::sync::{LazyLock, OnceLock};

use super::kernel::{self, LEAF, Montgomery};
use super::{Ring, WordMod};
use crate::threads;

/// Primes that are 1 modulo 2^22, largest first.
pub const PRIMES: [u32; 5] = [998_244_353, 985_661_441, 943_718_401, 935_329_793, 918_552_577];
const TWO_ADICITY: usize = 22;
pub const MAX_LENGTH: usize = LEAF << TWO_ADICITY;
/// Blocks up to this length stay in the first-level cache.
const CACHED_LENGTH: usize = 4096;
/// From this length one transform outlasts waking a thread (`kernels` bench).
const PARALLEL_LENGTH: usize = 1 << 13;

/// How many primes it takes to tell apart `2^bits` values.
pub fn primes_for(bits: f64) -> usize {
    (bits / 29.77).ceil().max(1.0) as usize
}

struct Plan {
    field: Montgomery,
    ring: WordMod,
    /// R modulo the prime.
    radix: u64,
    /// `R / q` for each earlier prime `q`.
    garner: Vec<u32>,
    /// For each length, the roots of unity in bit-reversed order and their inverses, times R.
    roots: [OnceLock<[Vec<u32>; 2]>; TWO_ADICITY + 1],
}

static PLANS: LazyLock<[Plan; PRIMES.len()]> = LazyLock::new(|| std::array::from_fn(Plan::new));

impl Plan {
    fn new(index: usize) -> Self {
        let prime = PRIMES[index];
        let ring = WordMod::new(prime.into());
        let radix = ring.reduce(1 << 32);
        let inverse = (0..5).fold(prime, |x, _| x.wrapping_mul(2_u32.wrapping_sub(prime.wrapping_mul(x))));
        let over = |q: u32| ring.mul(&radix, &ring.power(ring.reduce(q.into()), u64::from(prime) - 2)) as u32;
        let garner = PRIMES[..index].iter().map(|&q| over(q)).collect();
        let field = Montgomery { prime, twist: inverse.wrapping_neg() };
        Self { field, ring, radix, garner, roots: Default::default() }
    }

    fn roots(&self, length: usize) -> &[Vec<u32>; 2] {
        let (ring, order, levels) = (&self.ring, self.ring.modulus() - 1, (length / LEAF).ilog2());
        self.roots[levels as usize].get_or_init(|| {
            let nonsquare = (2..).find(|&base| ring.power(base, order / 2) != 1).unwrap_or(0);
            [nonsquare, ring.power(nonsquare, order - 1)].map(|base| {
                let mut table = vec![self.radix as u32];
                for level in 2..=levels {
                    let root = ring.mul(&ring.power(base, order >> level), &self.radix) as u32;
                    for i in 0..table.len() {
                        table.push(self.field.normalize(self.field.mul(table[i], root)));
                    }
                }
                table
            })
        })
    }

    /// Transforms the block with this index in its layer.
    fn forward(&self, values: &mut [u32], index: usize, roots: &[u32]) {
        let length = values.len();
        if length > CACHED_LENGTH {
            kernel::forward_layer(self.field, values, length / 2, &roots[index..]);
            let (low, high) = values.split_at_mut(length / 2);
            self.forward(low, 2 * index, roots);
            return self.forward(high, 2 * index + 1, roots);
        }
        for layer in 0..(length / LEAF).ilog2() {
            kernel::forward_layer(self.field, values, length >> (layer + 1), &roots[index << layer..]);
        }
    }

    fn inverse(&self, values: &mut [u32], index: usize, roots: &[u32]) {
        let length = values.len();
        if length > CACHED_LENGTH {
            let (low, high) = values.split_at_mut(length / 2);
            self.inverse(low, 2 * index, roots);
            self.inverse(high, 2 * index + 1, roots);
            return kernel::inverse_layer(self.field, values, length / 2, &roots[index..]);
        }
        for layer in (0..(length / LEAF).ilog2()).rev() {
            kernel::inverse_layer(self.field, values, length >> (layer + 1), &roots[index << layer..]);
        }
    }

    fn transform(&self, words: &[u64], length: usize) -> Vec<u32> {
        let (mut values, roots) = (vec![0; length], &self.roots(length)[0]);
        kernel::load_words(self.field, &mut values, words);
        // While the upper half of a block is zero, a layer only copies the lower half.
        let block = words.len().next_power_of_two().clamp(LEAF, length);
        for start in (block..length).step_by(block) {
            values.copy_within(..block, start);
        }
        for (index, values) in values.chunks_exact_mut(block).enumerate() {
            self.forward(values, index, roots);
        }
        values
    }

    fn convolve(&self, a: &[u64], b: &[u64], length: usize) -> Vec<u32> {
        let [roots, inverse_roots] = self.roots(length);
        let mut values = self.transform(a, length);
        let other = if std::ptr::eq(a, b) { values.clone() } else { self.transform(b, length) };
        kernel::multiply_leaves(self.field, &mut values, &other, roots);
        self.inverse(&mut values, 0, inverse_roots);
        values.truncate(a.len() + b.len() - 1);
        // Two loads, the leaves and this scaling each divide by R; each layer doubles.
        let layers_inverse = self.ring.modulus() - (self.ring.modulus() - 1) / (length / LEAF) as u64;
        let scale = self.ring.mul(&self.ring.power(self.radix, 4), &layers_inverse);
        kernel::sub_and_scale(self.field, &mut values, &[], scale as u32);
        values
    }
}

/// The convolution of signed words of at most 62 bits, modulo the product of the first `primes`
/// primes. Row `i` holds digit `i` of every entry in the mixed radix of those primes.
pub fn convolve(a: &[u64], b: &[u64], primes: usize) -> Vec<Vec<u32>> {
    let length = (a.len() + b.len() - 1).next_power_of_two().max(2 * LEAF);
    let image = |plan: &Plan| plan.convolve(a, b, length);
    let mut digits: Vec<_> = match length >= PARALLEL_LENGTH && primes > 1 {
        true => threads::map(&PLANS[..primes], image),
        false => PLANS[..primes].iter().map(image).collect(),
    };
    for (index, plan) in PLANS[..primes].iter().enumerate() {
        let (earlier, later) = digits.split_at_mut(index);
        for (digit, &inverse) in earlier.iter().zip(&plan.garner) {
            kernel::sub_and_scale(plan.field, &mut later[0], digit, inverse);
        }
    }
    digits
}
