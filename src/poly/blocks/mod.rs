//! Products and quotients of polynomials whose coefficients are integers of a few words.
//!
//! The last few variables are *inner*: their exponents give a cell in a small array of sums. A *block* is the terms that
//! agree in the other variables. A heap orders the products of blocks, and those of terms go straight into the array.
//! Coefficients that are too long for that are cut into *limbs*, whose position is one more inner variable.

mod cells;
mod division;
mod product;

pub use division::{Outcome, divide};
pub use product::multiply;

use num_traits::ToPrimitive;

use self::cells::Cells;
use super::Polynomial;
use super::layout::{Layout, Packed};
use crate::arith::{Int, Ring};

/// The array stays in the processor's second cache, and is not much longer than the work that it serves.
const MOST_CELLS: usize = 1 << 15;
const CELLS_PER_TERM: usize = 16;
/// A sum of products has at most this many bits, so that one more term fits two words.
const SUM_BITS: u32 = 125;
const LIMB_BYTES: usize = 6;
const LIMB_BITS: u32 = 8 * LIMB_BYTES as u32;
/// Longer coefficients are multiplied faster as whole numbers.
const MOST_LIMBS: u32 = 32;

/// How many limbs an integer of so many bits takes.
pub fn limbs(bits: u64) -> u32 {
    bits.div_ceil(LIMB_BITS.into()).clamp(1, MOST_LIMBS as u64 + 1) as u32
}

/// The limbs of an integer that are not zero, each with its sign and its position, the highest first.
fn limbs_of(value: &Int) -> impl Iterator<Item = (u32, i64)> {
    let sign = if value.is_negative() { -1 } else { 1 };
    let limb = move |place: u32| sign * value.bit_field(u64::from(place * LIMB_BITS), LIMB_BITS) as i64;
    (0..limbs(value.bits())).rev().map(move |place| (place, limb(place))).filter(|&(_, limb)| limb != 0)
}

/// How the rows up to some widths are cut into an outer key and a cell.
pub struct Frame {
    outer: Packed,
    outer_count: usize,
    /// Of the inner variables.
    sides: Vec<u32>,
    /// The cells of one monomial. With only one, coefficients are not cut.
    depth: u32,
}

/// A polynomial in a frame, measured from its own least exponents.
pub struct Blocks<C> {
    /// The key of each block, and where its terms start. A last entry marks the end.
    starts: Vec<(u128, usize)>,
    cells: Vec<u32>,
    values: Vec<C>,
}

impl Frame {
    pub fn new(widths: &[Int], terms: usize, depth: u32) -> Option<Self> {
        if depth > MOST_LIMBS {
            return None;
        }
        let (mut sides, mut cells, most) = (Vec::new(), 1, MOST_CELLS.min(CELLS_PER_TERM * terms));
        for side in widths
            .iter()
            .rev()
            .map_while(|width| width.to_usize().filter(|&width| width < most))
            .map(|width| width + 1)
        {
            cells *= side;
            if cells > most {
                break;
            }
            sides.insert(0, side as u32);
        }
        let outer_count = widths.len() - sides.len();
        Some(Self { outer: Packed::new(&widths[..outer_count])?, outer_count, sides, depth })
    }

    fn cells(&self) -> Cells {
        Cells::new(self.sides.iter().product(), self.depth)
    }

    /// The first of the cells of a monomial.
    fn cell(&self, row: &[Int], low: &[Int]) -> u32 {
        let offsets = row
            .iter()
            .zip(low)
            .skip(self.outer_count)
            .map(|(exponent, low)| (exponent - low).bit_field(0, 32) as u32);
        self.sides.iter().zip(offsets).fold(0, |cell, (side, offset)| cell * side + offset) * self.depth
    }

    /// `None` unless every coefficient is an integer that fits: as a `word`, or as limbs.
    pub fn blocks<R: Ring, C: From<i64>>(
        &self,
        ring: &R,
        f: &Polynomial<R::Elem>,
        low: &[Int],
        word: fn(&Int) -> Option<C>,
    ) -> Option<Blocks<C>> {
        let mut blocks = Blocks {
            starts: Vec::new(),
            cells: Vec::with_capacity(f.len()),
            values: Vec::with_capacity(f.len()),
        };
        for (row, value) in f.terms() {
            let (value, key, cell) =
                (ring.as_integer(value)?, self.outer.pack(row, low), self.cell(row, low));
            if blocks.starts.last().is_none_or(|last| last.0 != key) {
                blocks.starts.push((key, blocks.cells.len()));
            }
            match self.depth {
                1 => blocks.push(cell, word(value)?),
                depth if limbs(value.bits()) > depth => return None,
                _ => limbs_of(value).for_each(|(place, limb)| blocks.push(cell + place, limb.into())),
            }
        }
        blocks.starts.push((0, blocks.cells.len()));
        Some(blocks)
    }

    /// The most limbs that a coefficient of these blocks takes.
    fn limbs_in(&self, blocks: &Blocks<i64>) -> u32 {
        blocks.cells.iter().map(|cell| cell % self.depth + 1).max().unwrap_or(1)
    }

    /// The polynomial of these blocks, measured from `low`.
    pub fn polynomial<R: Ring>(&self, ring: &R, blocks: &Blocks<Int>, low: &[Int]) -> Polynomial<R::Elem> {
        let (mut f, mut row) = (Polynomial::with_capacity(low.len(), blocks.values.len()), low.to_vec());
        for block in 0..blocks.len() {
            let key = blocks.key(block);
            row.iter_mut().zip(self.outer.unpack(&key, low)).for_each(|(slot, exponent)| *slot = exponent);
            let (cells, values) = blocks.terms(block);
            for (&cell, value) in cells.iter().zip(values) {
                let mut rest = cell / self.depth;
                for ((slot, low), side) in row.iter_mut().zip(low).rev().zip(self.sides.iter().rev()) {
                    (*slot, rest) = (low + i64::from(rest % side), rest / side);
                }
                f.push(ring, row.iter().cloned(), ring.integer(value));
            }
        }
        f
    }
}

impl<C> Blocks<C> {
    fn new() -> Self {
        Self { starts: vec![(0, 0)], cells: Vec::new(), values: Vec::new() }
    }

    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    fn key(&self, block: usize) -> u128 {
        self.starts[block].0
    }

    fn terms(&self, block: usize) -> (&[u32], &[C]) {
        let range = self.starts[block].1..self.starts[block + 1].1;
        (&self.cells[range.clone()], &self.values[range])
    }

    fn push(&mut self, cell: u32, value: C) {
        self.cells.push(cell);
        self.values.push(value);
    }

    /// Makes a block of the terms pushed since the last one. Returns whether there were any.
    fn close(&mut self, key: u128) -> bool {
        let last = self.len();
        let has_terms = self.starts[last].1 < self.cells.len();
        if has_terms {
            self.starts[last].0 = key;
            self.starts.push((0, self.cells.len()));
        }
        has_terms
    }
}

/// An integer that leaves room in two words for a sum to be added to it.
pub fn double_word(value: &Int) -> Option<i128> {
    value
        .to_i64()
        .map(i128::from)
        .or_else(|| value.big().to_i128().filter(|_| value.bits() <= SUM_BITS.into()))
}

impl Blocks<i64> {
    /// The bits of the sum of the magnitudes of the coefficients, and of the largest.
    fn bits(&self) -> [u32; 2] {
        let magnitudes = || self.values.iter().map(|value| u128::from(value.unsigned_abs()));
        [magnitudes().sum(), magnitudes().max().unwrap_or(0)].map(|size| u128::BITS - size.leading_zeros())
    }
}

#[cfg(test)]
mod tests {
    use crate::arith::{Int, Number, Ring};
    use crate::context::Context;
    use crate::poly::sample::{naive_product, sparse};
    use crate::poly::{GroundField, Polynomial};
    use crate::random::Rng;

    #[test]
    fn products_and_quotients_match_the_naive_product() {
        let (context, mut rng) = (Context::default(), Rng::with_seed(1));
        for prime in [0, 2, 65537, (1 << 61) - 1, i128::MAX] {
            let field = GroundField::new(&prime.into(), None);
            for (arity, degree, bits) in [
                (1, 90, 3),
                (2, 9, 55),
                (3, 4, 62),
                (3, 4, 96),
                (4, 3, 300),
                (3, 30, 20),
                (5, 3, 9),
                (2, 1_i64 << 40, 9),
            ] {
                let [f, g] = [60, 25].map(|terms| {
                    let support = sparse(&field, arity, terms, &Int::from(degree), &mut rng)
                        .shifted(&vec![(-2).into(); arity]);
                    support.map_terms(&field, |_, _| {
                        field.integer(
                            &(Int::random_below(&(&Int::ONE << bits), &mut rng) * 2 - (&Int::ONE << bits)
                                + 1),
                        )
                    })
                });
                let product = naive_product(&field, &f, &g);
                assert_eq!(f.mul(&field, &g, &context).unwrap(), product);
                assert_eq!(product.divide(&field, &g, &context).unwrap(), Some(f));
                let neighbour = product.add(
                    &field,
                    &Polynomial::term(&field, product.row(rng.usize(..product.len())), Number::ONE),
                );
                assert_eq!(neighbour.divide(&field, &g, &context).unwrap(), None);
            }
        }
    }
}
