//! Johnson's product, on blocks.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::{Blocks, Frame, SUM_BITS};
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;

/// `None` if a sum might not fit two words, or a coefficient its cells. A term of the product takes about so many `words`.
pub fn multiply(
    frame: &Frame,
    long: &Blocks<i64>,
    short: &Blocks<i64>,
    words: f64,
    context: &Context,
) -> Result<Option<Blocks<Int>>> {
    if long.bits()[1] + short.bits()[0] > SUM_BITS
        || frame.limbs_in(long) + frame.limbs_in(short) - 1 > frame.depth
    {
        return Ok(None);
    }
    let entry = |i: usize, j: usize| (long.key(i) + short.key(j), i, j);
    let (mut heap, mut cells, mut product) = (BinaryHeap::from([entry(0, 0)]), frame.cells(), Blocks::new());
    let mut rounds = 0;
    while let Some(&(key, ..)) = heap.peek() {
        while let Some(&(_, i, j)) = heap.peek().filter(|top| top.0 == key) {
            rounds += 1;
            context.tick(rounds)?;
            cells.add_product(long.terms(i), short.terms(j));
            match heap.peek_mut() {
                Some(mut top) if i + 1 < long.len() => *top = entry(i + 1, j),
                top => drop(top.map(PeekMut::pop)),
            }
            // A multiple joins only once the one before it has started, which keeps the heap small.
            heap.extend((i == 0 && j + 1 < short.len()).then(|| entry(0, j + 1)));
        }
        while let Some((cell, sum)) = cells.pop() {
            product.push(cell, sum);
        }
        product.close(key);
        context.limits.allow_terms(product.values.len() as f64, words, "the product")?;
    }
    Ok(Some(product))
}
