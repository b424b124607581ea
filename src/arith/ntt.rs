//! Exact convolution of word sequences by number-theoretic transforms modulo several primes.

use std::ops::Range;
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

/// The transforms modulo one prime.
pub struct Plan {
    pub field: Montgomery,
    pub ring: WordMod,
    /// R modulo the prime.
    radix: u64,
    /// `R / q` for each earlier prime `q`.
    garner: Vec<u32>,
    /// For each length, the roots of unity in bit-reversed order and their inverses, times R.
    roots: [OnceLock<[Vec<u32>; 2]>; TWO_ADICITY + 1],
}

pub static PLANS: LazyLock<[Plan; PRIMES.len()]> =
    LazyLock::new(|| std::array::from_fn(|index| Plan::new(PRIMES[index], &PRIMES[..index])));

impl Plan {
    pub fn new(prime: u32, earlier: &[u32]) -> Self {
        let ring = WordMod::new(prime.into());
        let radix = ring.reduce(1 << 32);
        let inverse = (0..5).fold(prime, |x, _| x.wrapping_mul(2_u32.wrapping_sub(prime.wrapping_mul(x))));
        let over = |q: u32| ring.mul(&radix, &ring.power(ring.reduce(q.into()), u64::from(prime) - 2)) as u32;
        let garner = earlier.iter().map(|&q| over(q)).collect();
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

    /// The transform of `count` values, which `load` writes divided by R.
    pub fn transform(&self, count: usize, length: usize, load: &dyn Fn(&mut [u32])) -> Vec<u32> {
        let (mut values, roots) = (vec![0; length], &self.roots(length)[0]);
        load(&mut values[..count]);
        // While the upper half of a block is zero, a layer only copies the lower half.
        let block = count.next_power_of_two().clamp(LEAF, length);
        for start in (block..length).step_by(block) {
            values.copy_within(..block, start);
        }
        for (index, values) in values.chunks_exact_mut(block).enumerate() {
            self.forward(values, index, roots);
        }
        values
    }

    pub fn transform_words(&self, words: &[u64], length: usize) -> Vec<u32> {
        self.transform(words.len(), length, &|values| kernel::load_words(self.field, values, words))
    }

    pub fn multiply(&self, mut values: Vec<u32>, other: &[u32]) -> Vec<u32> {
        let roots = &self.roots(values.len())[0];
        kernel::multiply_leaves(self.field, &mut values, other, roots);
        values
    }

    /// Some entries of the cyclic convolution whose transform is a product of two, times `scale`.
    pub fn restore(&self, mut values: Vec<u32>, wanted: Range<usize>, scale: u64) -> Vec<u32> {
        let (ring, length) = (&self.ring, values.len());
        self.inverse(&mut values, 0, &self.roots(length)[1]);
        values.truncate(wanted.end);
        values.drain(..wanted.start);
        // Two loads, the leaves and this scaling each divide by R; each layer doubles.
        let layers_inverse = ring.modulus() - (ring.modulus() - 1) / (length / LEAF) as u64;
        let scale = ring.mul(&ring.mul(&ring.power(self.radix, 4), &layers_inverse), &scale);
        kernel::sub_and_scale(self.field, &mut values, &[], scale as u32);
        values
    }
}

/// The length of the transforms for a product with this many entries.
pub fn length_for(entries: usize) -> usize {
    entries.next_power_of_two().max(2 * LEAF)
}

/// One row for each of the first `primes` primes, made side by side if the transforms are long.
pub fn rows(primes: usize, length: usize, row: &(dyn Fn(usize) -> Vec<u32> + Sync)) -> Vec<Vec<u32>> {
    match length >= PARALLEL_LENGTH && primes > 1 {
        true => threads::map(&(0..primes).collect::<Vec<_>>(), |&index| row(index)),
        false => (0..primes).map(row).collect(),
    }
}

/// Garner's step from residues modulo the first of [`PRIMES`] to digits in their mixed radix.
pub fn mixed_radix(mut rows: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    for (index, plan) in PLANS[..rows.len()].iter().enumerate() {
        let (earlier, later) = rows.split_at_mut(index);
        for (digit, &inverse) in earlier.iter().zip(&plan.garner) {
            kernel::sub_and_scale(plan.field, &mut later[0], digit, inverse);
        }
    }
    rows
}

/// The convolution of signed words of at most 62 bits, modulo the product of the first `primes`
/// primes. Row `i` holds digit `i` of every entry in the mixed radix of those primes.
pub fn convolve(a: &[u64], b: &[u64], primes: usize) -> Vec<Vec<u32>> {
    let entries = a.len() + b.len() - 1;
    let length = length_for(entries);
    mixed_radix(rows(primes, length, &|index| {
        let plan = &PLANS[index];
        let values = plan.transform_words(a, length);
        let other = if std::ptr::eq(a, b) { values.clone() } else { plan.transform_words(b, length) };
        plan.restore(plan.multiply(values, &other), 0..entries, 1)
    }))
}
