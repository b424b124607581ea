//! Products and quotients of polynomials whose coefficients are words.
//!
//! The last few variables are *inner*: their exponents give a cell in a small array of sums. A *block* is the terms that
//! agree in the other variables. A heap orders the products of blocks, and those of terms go straight into the array.

mod cells;
mod division;
mod product;

pub use division::{Outcome, divide};
pub use product::multiply;

use num_traits::ToPrimitive;

use super::Polynomial;
use super::layout::{Layout, Packed};
use crate::arith::{Int, Ring};

/// The array stays in the processor's second cache, and is not much longer than the work that it serves.
const MOST_CELLS: usize = 1 << 15;
const CELLS_PER_TERM: usize = 16;
/// A sum of products has at most this many bits, so that one more term fits two words.
const SUM_BITS: u32 = 125;

/// How the rows up to some widths are cut into an outer key and a cell.
pub struct Frame {
    outer: Packed,
    outer_count: usize,
    /// Of the inner variables.
    sides: Vec<u32>,
}

/// A polynomial in a frame, measured from its own least exponents.
pub struct Blocks<C> {
    /// The key of each block, and where its terms start. A last entry marks the end.
    starts: Vec<(u128, usize)>,
    cells: Vec<u32>,
    values: Vec<C>,
}

impl Frame {
    pub fn new(widths: &[Int], terms: usize) -> Option<Self> {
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
        Some(Self { outer: Packed::new(&widths[..outer_count])?, outer_count, sides })
    }

    fn cells(&self) -> usize {
        self.sides.iter().product::<u32>() as usize
    }

    fn cell(&self, row: &[Int], low: &[Int]) -> u32 {
        let offsets = row
            .iter()
            .zip(low)
            .skip(self.outer_count)
            .map(|(exponent, low)| (exponent - low).bit_field(0, 32) as u32);
        self.sides.iter().zip(offsets).fold(0, |cell, (side, offset)| cell * side + offset)
    }

    /// `None` unless every coefficient is an integer that `word` accepts.
    pub fn blocks<R: Ring, C>(
        &self,
        ring: &R,
        f: &Polynomial<R::Elem>,
        low: &[Int],
        word: fn(&Int) -> Option<C>,
    ) -> Option<Blocks<C>> {
        let values =
            f.coefficients().iter().map(|value| word(ring.as_integer(value)?)).collect::<Option<_>>()?;
        let (mut starts, mut cells) = (Vec::<(u128, usize)>::new(), Vec::with_capacity(f.len()));
        for (term, row) in f.rows().enumerate() {
            let key = self.outer.pack(row, low);
            if starts.last().is_none_or(|last| last.0 != key) {
                starts.push((key, term));
            }
            cells.push(self.cell(row, low));
        }
        starts.push((0, f.len()));
        Some(Blocks { starts, cells, values })
    }

    /// The polynomial of these blocks, measured from `low`.
    pub fn polynomial<R: Ring, C: Copy + Into<Int>>(
        &self,
        ring: &R,
        blocks: &Blocks<C>,
        low: &[Int],
    ) -> Polynomial<R::Elem> {
        let (mut f, mut row) = (Polynomial::with_capacity(low.len(), blocks.values.len()), low.to_vec());
        for block in 0..blocks.len() {
            let key = blocks.key(block);
            row.iter_mut().zip(self.outer.unpack(&key, low)).for_each(|(slot, exponent)| *slot = exponent);
            let (cells, values) = blocks.terms(block);
            for (&cell, &value) in cells.iter().zip(values) {
                let mut rest = cell;
                for ((slot, low), side) in row.iter_mut().zip(low).rev().zip(self.sides.iter().rev()) {
                    (*slot, rest) = (low + i64::from(rest % side), rest / side);
                }
                f.push(ring, row.iter().cloned(), ring.integer(&value.into()));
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
        for prime in [0, 2, 65537, (1_i64 << 61) - 1] {
            let field = GroundField::new(&prime.into(), None);
            for (arity, degree, bits) in
                [(1, 90, 3), (2, 9, 55), (3, 4, 62), (3, 30, 20), (5, 3, 9), (2, 1_i64 << 40, 9)]
            {
                let [f, g] = [60, 25].map(|terms| {
                    let support = sparse(&field, arity, terms, &Int::from(degree), &mut rng)
                        .shifted(&vec![(-2).into(); arity]);
                    support
                        .map_terms(&field, |_, _| field.integer(&(rng.i64(-1 << bits..1 << bits) | 1).into()))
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
