//! Products of sparse polynomials.

use std::collections::BinaryHeap;

use super::blocks::{self, Frame};
use super::estimate::grid_for_product;
use super::layout::{Grid, Layout, Packed, Wide, difference};
use super::{Coefficients, Dense, Polynomial};
use crate::arith::{Int, Ring};
use crate::context::Context;
use crate::error::Result;

/// Fewer products of terms are not worth the setting up of blocks. With more than so many for each cell of a grid,
/// transforms are quicker than blocks (`routines` bench).
const LEAST_BLOCK_PRODUCTS: f64 = 200.0;
const WORD_PRODUCTS_PER_CELL: f64 = 80.0;

fn sum(a: &[Int], b: &[Int]) -> Vec<Int> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

impl<E: Clone + Eq> Polynomial<E> {
    pub fn mul<R: Ring<Elem = E>>(&self, ring: &R, other: &Self, context: &Context) -> Result<Self> {
        let (long, short) = if self.len() < other.len() { (other, self) } else { (self, other) };
        if short.is_zero() {
            return Ok(short.clone());
        }
        let lengths = [long, short].map(|factor| factor.coefficient_bits(ring));
        let bits = (lengths[0] + lengths[1]) as f64;
        let words = bits / 64.0 + long.row_words().max(short.row_words());
        context.limits.allow_bits(bits, "a coefficient of the product")?;
        context.limits.allow_terms(long.len() as f64, words, "the product")?;
        if short.len() == 1 {
            return Ok(long.scaled(ring, &short.coefficients()[0]).shifted(short.row(0)));
        }
        let [(long_low, long_high), (short_low, short_high)] = [long.ranges(), short.ranges()];
        let widths = difference(&sum(&long_high, &short_high), &sum(&long_low, &short_low));
        let (lows, products) = ([long_low, short_low], long.len() as f64 * short.len() as f64);
        let mut grid = grid_for_product(&widths, products, bits, words, context)?;
        // A product on a grid clears the denominators.
        if grid.is_some() {
            let more: f64 =
                [long, short].map(|factor| factor.denominator_bits(ring, &context.limits)).iter().sum();
            grid = grid_for_product(&widths, products, bits + more, words + more / 64.0, context)?;
        }
        let packed = Packed::new(&widths);
        match (&grid, &packed) {
            (Some(_), _) => {}
            (None, Some(packed)) => long.allow_by_sample(ring, short, packed, words, context)?,
            (None, None) => long.allow_by_sample(ring, short, &Wide, words, context)?,
        }

        for depth in [1, (blocks::limbs(lengths[0]) + blocks::limbs(lengths[1]) - 1).max(2)] {
            let work = products * f64::from(depth + 1) / 2.0;
            let suits_transforms =
                grid.as_ref().is_some_and(|grid| work > WORD_PRODUCTS_PER_CELL * grid.cells() as f64);
            if products >= LEAST_BLOCK_PRODUCTS
                && !suits_transforms
                && let Some(frame) = Frame::new(&widths, products as usize, depth)
                && let Some(long) = frame.blocks(ring, long, &lows[0], Int::to_i64)
                && let Some(short) = frame.blocks(ring, short, &lows[1], Int::to_i64)
                && let Some(product) = blocks::multiply(&frame, &long, &short, words, context)?
            {
                return Ok(frame.polynomial(ring, &product, &sum(&lows[0], &lows[1])));
            }
        }
        if let Some(grid) = grid {
            context.check()?;
            let product = ring.poly_mul(&long.to_grid(ring, &grid), &short.to_grid(ring, &grid));
            return Ok(Self::from_grid(ring, &grid, product, &sum(&lows[0], &lows[1])));
        }
        match packed {
            Some(packed) => long.merge_multiples(ring, short, &packed, &lows, words, context),
            None => long.merge_multiples(ring, short, &Wide, &lows, words, context),
        }
    }

    pub(super) fn to_grid<R: Ring<Elem = E>>(&self, ring: &R, grid: &Grid) -> Coefficients<R> {
        let low = self.ranges().0;
        let mut cells = vec![ring.zero(); grid.position(self.row(0), &low) + 1];
        self.terms().for_each(|(row, value)| cells[grid.position(row, &low)].clone_from(value));
        cells
    }

    pub(super) fn from_grid<R: Ring<Elem = E>>(ring: &R, grid: &Grid, cells: Vec<E>, low: &[Int]) -> Self {
        let (mut sparse, mut row) = (Self::zero(low.len()), low.to_vec());
        for (position, value) in cells.into_iter().enumerate().rev().filter(|(_, value)| !ring.is_zero(value))
        {
            grid.locate(position, low, &mut row);
            sparse.push(ring, row.iter().cloned(), value);
        }
        sparse
    }

    /// Johnson's method: a heap merges the multiples of `self` by each term of `short`.
    fn merge_multiples<R: Ring<Elem = E>, L: Layout>(
        &self,
        ring: &R,
        short: &Self,
        layout: &L,
        lows: &[Vec<Int>; 2],
        words: f64,
        context: &Context,
    ) -> Result<Self> {
        let keys = |factor: &Self, low| factor.rows().map(|row| layout.pack(row, low)).collect::<Vec<_>>();
        let (long_keys, short_keys, low) =
            (keys(self, &lows[0]), keys(short, &lows[1]), sum(&lows[0], &lows[1]));
        let entry = |i: usize, j: usize| (layout.add(&long_keys[i], &short_keys[j]), i, j);
        let mut heap = BinaryHeap::from([entry(0, 0)]);
        let (mut product, mut rounds) = (Self::zero(self.arity()), 0);
        while let Some((key, ..)) = heap.peek().cloned() {
            let mut coefficient = ring.zero();
            while let Some(&(_, i, j)) = heap.peek().filter(|top| top.0 == key) {
                ring.add_product(&mut coefficient, &self.coefficients()[i], &short.coefficients()[j]);
                if i + 1 == self.len() {
                    heap.pop();
                } else if let Some(mut top) = heap.peek_mut() {
                    *top = entry(i + 1, j);
                }
                // A multiple joins only once the one before it has started, which keeps the heap small.
                heap.extend((i == 0 && j + 1 < short.len()).then(|| entry(0, j + 1)));
                rounds += 1;
                context.tick(rounds)?;
            }
            product.push(ring, layout.unpack(&key, &low), coefficient);
            context.limits.allow_terms(product.len() as f64, words, "the product")?;
        }
        Ok(product)
    }
}
