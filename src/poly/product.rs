//! Products of sparse polynomials.

use std::collections::BinaryHeap;

use super::layout::{Grid, Layout, Packed, Wide};
use super::{Coefficients, Dense, Polynomial};
use crate::arith::{Int, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::limits::Limit;
use crate::random::Rng;

/// A cell of a dense product costs about as much as this many sparse products (`routines` bench).
const PRODUCTS_PER_CELL: f64 = 2.0;
/// Word operations allowed for each term of the limit: about a minute's work at the default.
pub(super) const WORK_PER_TERM: f64 = 200.0;
/// A sample of a product's pairs visits at most one in this many. It is judged from this size on, with a margin
/// of so many standard errors.
const PRODUCTS_PER_SAMPLED: usize = 16;
const LEAST_SAMPLE: f64 = 64.0;
const DEVIATIONS: f64 = 5.0;

fn sum(a: &[Int], b: &[Int]) -> Vec<Int> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// How many terms a cell of a grid counts as; the transforms take more memory than the result.
pub(super) fn grid_weight(bits: f64) -> f64 {
    (bits / 256.0).max(1.0)
}

/// The grid for a result of these widths, with coefficients of `bits` bits and terms of `words` words; `None`
/// if it is better to form all `products` of two terms. Fails if neither is within the limits.
pub(super) fn grid_for_product(
    widths: &[Int],
    products: f64,
    bits: f64,
    words: f64,
    context: &Context,
) -> Result<Option<Grid>> {
    let room = context.limits.get(Limit::Terms) as f64 / grid_weight(bits);
    let grid = Grid::new(widths, (products / PRODUCTS_PER_CELL).min(room));
    if grid.is_none() {
        context.limits.allow_terms(products / WORK_PER_TERM, words, "the work of the product")?;
    }
    Ok(grid)
}

impl<E: Clone + Eq> Polynomial<E> {
    pub fn mul<R: Ring<Elem = E>>(&self, ring: &R, other: &Self, context: &Context) -> Result<Self> {
        let (long, short) = if self.len() < other.len() { (other, self) } else { (self, other) };
        if short.is_zero() {
            return Ok(short.clone());
        }
        let bits = (long.coefficient_bits(ring) + short.coefficient_bits(ring)) as f64;
        let words = bits / 64.0 + long.row_words().max(short.row_words());
        context.limits.allow_bits(bits, "a coefficient of the product")?;
        context.limits.allow_terms(long.len() as f64, words, "the product")?;
        if short.len() == 1 {
            return Ok(long.scaled(ring, &short.coefficients()[0]).shifted(short.row(0)));
        }
        let (widths, products) =
            (sum(&long.widths(), &short.widths()), long.len() as f64 * short.len() as f64);
        let mut grid = grid_for_product(&widths, products, bits, words, context)?;
        // A product on a grid clears the denominators.
        if grid.is_some() {
            let more: f64 =
                [long, short].map(|factor| factor.denominator_bits(ring, &context.limits)).iter().sum();
            grid = grid_for_product(&widths, products, bits + more, words + more / 64.0, context)?;
        }
        if let Some(grid) = grid {
            context.check()?;
            let product = ring.poly_mul(&long.to_grid(ring, &grid), &short.to_grid(ring, &grid));
            return Ok(Self::from_grid(ring, &grid, product, &sum(&long.ranges().0, &short.ranges().0)));
        }
        match Packed::new(&widths) {
            Some(packed) => long.merge_multiples(ring, short, &packed, words, context),
            None => long.merge_multiples(ring, short, &Wide, words, context),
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

    /// Refuses a product that a sample shows to be well past the limit on terms.
    ///
    /// A pair of terms counts for `1/r` if `r` pairs fall on its exponents and do not cancel. Over all pairs that
    /// adds up to the terms of the product.
    fn allow_by_sample<R: Ring<Elem = E>, L: Layout>(
        &self,
        ring: &R,
        short: &Self,
        layout: &L,
        [long_keys, short_keys]: [&[L::Key]; 2],
        words: f64,
        context: &Context,
    ) -> Result<()> {
        let (pairs, room) = (self.len() as f64 * short.len() as f64, context.limits.terms_of(words) as f64);
        if pairs <= room {
            return Ok(());
        }
        let most = layout.pack(&self.widths(), &vec![Int::ZERO; self.arity()]);
        // The session's seed must not decide whether there is an answer.
        let (mut rng, mut sum, mut squares) = (Rng::with_seed(1), 0.0, 0.0);
        for drawn in (1..=self.len() / PRODUCTS_PER_SAMPLED).map(|drawn| drawn as f64) {
            context.check()?;
            let key = layout.add(&long_keys[rng.usize(..self.len())], &short_keys[rng.usize(..short.len())]);
            let (mut coefficient, mut alike) = (ring.zero(), 0.0);
            for (own, value) in short_keys.iter().zip(short.coefficients()) {
                let Some(other) = layout.sub_within(&key, own, &most) else { continue };
                if let Ok(i) = long_keys.binary_search_by(|probe| other.cmp(probe)) {
                    ring.add_product(&mut coefficient, &self.coefficients()[i], value);
                    alike += 1.0;
                }
            }
            let terms = if ring.is_zero(&coefficient) { 0.0 } else { pairs / alike };
            (sum, squares) = (sum + terms, squares + terms * terms);
            let (mean, doubt) =
                (sum / drawn, DEVIATIONS * (squares - sum * sum / drawn).max(0.0).sqrt() / drawn);
            if drawn >= LEAST_SAMPLE {
                context.limits.allow_terms(mean - doubt, words, "the estimated size of the product")?;
                if mean + doubt <= room {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Johnson's method: a heap merges the multiples of `self` by each term of `short`.
    fn merge_multiples<R: Ring<Elem = E>, L: Layout>(
        &self,
        ring: &R,
        short: &Self,
        layout: &L,
        words: f64,
        context: &Context,
    ) -> Result<Self> {
        let lows = [self, short].map(|factor| factor.ranges().0);
        let keys = |factor: &Self, low| factor.rows().map(|row| layout.pack(row, low)).collect::<Vec<_>>();
        let (long_keys, short_keys, low) =
            (keys(self, &lows[0]), keys(short, &lows[1]), sum(&lows[0], &lows[1]));
        self.allow_by_sample(ring, short, layout, [&long_keys, &short_keys], words, context)?;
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
