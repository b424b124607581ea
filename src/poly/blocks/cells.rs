//! The array of sums, which remembers the cells that may have been touched.

use num_bigint::BigInt;

use super::{LIMB_BITS, LIMB_BYTES};
use crate::arith::Int;

/// A block's cells and coefficients, the highest cell first.
pub type Terms<'a> = (&'a [u32], &'a [i64]);

/// Up to this many cells for each product, it is quicker to look at every cell than to mark those that are touched.
const CELLS_PER_PRODUCT: usize = 4;

pub struct Cells {
    sums: Vec<i128>,
    /// The cells of one monomial, which hold the limbs of its coefficient.
    depth: u32,
    marks: Vec<u64>,
    /// No word of `marks` outside this range has a bit set.
    words: std::ops::Range<usize>,
}

impl Cells {
    pub fn new(monomials: u32, depth: u32) -> Self {
        let count = (monomials * depth) as usize;
        Self { sums: vec![0; count], depth, marks: vec![0; count.div_ceil(64)], words: 0..0 }
    }

    /// Widens the range of words to hold these cells.
    fn reach(&mut self, lowest: u32, highest: u32) {
        let (start, end) = (lowest as usize / 64, highest as usize / 64 + 1);
        self.words = if self.words.is_empty() {
            start..end
        } else {
            self.words.start.min(start)..self.words.end.max(end)
        };
    }

    pub fn add(&mut self, cell: u32, value: i128) {
        self.reach(cell, cell);
        self.sums[cell as usize] += value;
        self.marks[cell as usize / 64] |= 1 << (cell % 64);
    }

    #[inline]
    pub fn add_product(&mut self, a: Terms, b: Terms) {
        let (short, long) = if a.0.len() < b.0.len() { (a, b) } else { (b, a) };
        let (Some(highest), Some(lowest)) = (short.0.first(), short.0.last()) else { return };
        let (highest, lowest) = (highest + long.0[0], lowest + long.0[long.0.len() - 1]);
        self.reach(lowest, highest);

        for (&start, &scale) in short.0.iter().zip(short.1) {
            let sums = &mut self.sums[start as usize..];
            for (&cell, &value) in long.0.iter().zip(long.1) {
                sums[cell as usize] += i128::from(scale) * i128::from(value);
            }
        }
        if CELLS_PER_PRODUCT * short.0.len() * long.0.len() >= (highest - lowest) as usize + 64 {
            self.marks[lowest as usize / 64..highest as usize / 64].fill(u64::MAX);
            self.marks[highest as usize / 64] |= u64::MAX >> (63 - highest % 64);
            return;
        }
        for cell in short.0.iter().flat_map(|start| long.0.iter().map(move |cell| start + cell)) {
            self.marks[cell as usize / 64] |= 1 << (cell % 64);
        }
    }

    /// Takes out the highest coefficient that is not zero, and names its first cell.
    #[inline]
    pub fn pop(&mut self) -> Option<(u32, Int)> {
        loop {
            let cell = self.highest()?;
            let first = if self.depth == 1 { cell } else { cell - cell % self.depth };
            let value = match &mut self.sums[first as usize..=cell as usize] {
                [sum] => std::mem::take(sum).into(),
                sums => take_with_carries(sums),
            };
            if !value.is_zero() {
                return Some((first, value));
            }
        }
    }

    /// The highest cell whose sum is not zero. It loses its mark.
    #[inline]
    fn highest(&mut self) -> Option<u32> {
        while !self.words.is_empty() {
            let word = self.words.end - 1;
            let Some(bit) = self.marks[word].checked_ilog2() else {
                self.words.end = word;
                continue;
            };
            self.marks[word] ^= 1 << bit;
            let cell = 64 * word as u32 + bit;
            if self.sums[cell as usize] != 0 {
                return Some(cell);
            }
        }
        None
    }
}

/// The integer whose limbs, the lowest first, have these sums.
fn take_with_carries(sums: &mut [i128]) -> Int {
    let (mut bytes, mut carry) = (Vec::with_capacity(LIMB_BYTES * sums.len() + 16), 0);
    for sum in sums {
        carry += std::mem::take(sum);
        bytes.extend_from_slice(&carry.to_le_bytes()[..LIMB_BYTES]);
        carry >>= LIMB_BITS;
    }
    bytes.extend(carry.to_le_bytes());
    BigInt::from_signed_bytes_le(&bytes).into()
}
