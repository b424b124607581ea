//! The size and the work of a product, judged before it is formed.

use super::Polynomial;
use super::layout::{Grid, Layout};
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
    /// Refuses a product that a sample shows to be well past the limit on terms.
    ///
    /// A pair of terms counts for `1/r` if `r` pairs fall on its exponents and do not cancel. Over all pairs that
    /// adds up to the terms of the product.
    pub(super) fn allow_by_sample<R: Ring<Elem = E>, L: Layout>(
        &self,
        ring: &R,
        short: &Self,
        layout: &L,
        words: f64,
        context: &Context,
    ) -> Result<()> {
        let (pairs, room) = (self.len() as f64 * short.len() as f64, context.limits.terms_of(words) as f64);
        if pairs <= room {
            return Ok(());
        }
        let [long_keys, short_keys] = [self, short].map(|f| {
            let low = f.ranges().0;
            f.rows().map(|row| layout.pack(row, &low)).collect::<Vec<_>>()
        });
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
}
