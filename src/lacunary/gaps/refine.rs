//! Cutting by several weights in turn until nothing splits.

use super::{Block, Cut};
use crate::context::Context;
use crate::error::Result;

/// The blocks that these cuts make of terms in this order. Each cut comes with the position after it.
pub fn split(order: &[usize], cuts: Vec<(usize, Cut)>) -> Vec<Block> {
    let block = |terms: &[usize], cut| {
        let mut terms = terms.to_vec();
        terms.sort_unstable();
        Block { terms, cut }
    };
    let ends: Vec<usize> = cuts.iter().map(|cut| cut.0).chain([order.len()]).collect();
    let first = block(&order[..ends[0]], cuts.first().map(|cut| cut.1.clone()));
    [first]
        .into_iter()
        .chain(
            cuts.into_iter().zip(&ends[1..]).map(|((start, cut), &end)| block(&order[start..end], Some(cut))),
        )
        .collect()
}

/// Applies passes `0..passes` in turn to every block until a whole cycle leaves it alone. `report`
/// sees the partition after each pass that split something.
pub fn refine(
    terms: Vec<usize>,
    passes: usize,
    context: &Context,
    mut cut: impl FnMut(usize, &[usize]) -> Result<Vec<Block>>,
    mut report: impl FnMut(&mut dyn Iterator<Item = &Block>, &Cut),
) -> Result<Vec<Block>> {
    // Each open block with the number of passes in a row that it has survived.
    let (mut open, mut settled) = (vec![(Block { terms, cut: None }, 0)], Vec::new());
    for pass in (0..passes).cycle() {
        let mut latest = None;
        for (block, survived) in std::mem::take(&mut open) {
            context.check()?;
            let parts = if block.terms.len() > 1 { cut(pass, &block.terms)? } else { Vec::new() };
            if parts.len() > 1 {
                latest = latest.or_else(|| parts[0].cut.clone());
                open.extend(parts.into_iter().map(|part| (part, 0)));
            } else if survived + 1 < passes {
                open.push((block, survived + 1));
            } else {
                settled.push(block);
            }
        }
        if let Some(latest) = latest {
            report(&mut settled.iter().chain(open.iter().map(|entry| &entry.0)), &latest);
        }
        if open.is_empty() {
            break;
        }
    }
    settled.extend(open.into_iter().map(|entry| entry.0));
    settled.sort_by_key(|block| block.terms.first().copied());
    Ok(settled)
}
