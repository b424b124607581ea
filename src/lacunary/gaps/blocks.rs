//! Blocks of terms, and cutting them by several weights in turn until nothing splits.

use crate::arith::Field;
use crate::context::Context;
use crate::error::Result;
use crate::lacunary::cut::Cut;
use crate::lacunary::{Piece, Step};
use crate::poly::Over;

/// A cut, with the position of the term after it.
pub type PlacedCut = (usize, Cut);

/// Sees all the blocks after a pass that split something, and one of the cuts of that pass.
pub type Report<'a> = &'a dyn Fn(&mut dyn Iterator<Item = &Block>, &Cut);

pub const SILENT: Report = &|_, _| {};

#[derive(Clone, Debug)]
pub struct Block {
    /// Positions of terms, increasing.
    pub terms: Vec<usize>,
    /// The last cut that set the block apart; `None` if it is the whole polynomial.
    pub cut: Option<Cut>,
}

/// Blocks that hold each term of a polynomial exactly once.
#[derive(Clone, Debug)]
pub struct Partition {
    pub blocks: Vec<Block>,
}

pub fn pieces<K: Field>(field: &K, f: &Over<K>, blocks: &[Block]) -> Vec<Piece> {
    blocks
        .iter()
        .map(|block| Piece { polynomial: f.select(&block.terms).exported(field), cut: block.cut.clone() })
        .collect()
}

impl Partition {
    /// The block that is cheapest to search, without its monomial content.
    pub fn smallest_block<K: Field>(&self, field: &K, f: &Over<K>, context: &Context) -> Over<K> {
        let size = |block: &Block| {
            let (first, last) = (f.row(block.terms[0]), f.row(block.terms[block.terms.len() - 1]));
            (block.terms.len(), &first[0] - &last[0])
        };
        let chosen = (0..self.blocks.len()).min_by_key(|&i| size(&self.blocks[i])).unwrap_or(0);
        context.record(|| Step::Partition { pieces: pieces(field, f, &self.blocks), chosen });
        f.select(&self.blocks[chosen].terms).without_monomial()
    }
}

/// The blocks that these cuts make of weighted terms in this order.
pub fn split<W>(weighted: &[(W, usize)], cuts: Vec<PlacedCut>) -> Vec<Block> {
    let block = |range: std::ops::Range<usize>, cut| {
        let mut terms: Vec<usize> = weighted[range].iter().map(|(_, term)| *term).collect();
        terms.sort_unstable();
        Block { terms, cut }
    };
    let ends: Vec<usize> = cuts.iter().map(|(position, _)| *position).chain([weighted.len()]).collect();

    let mut blocks = vec![block(0..ends[0], cuts.first().map(|(_, cut)| cut.clone()))];
    for ((start, cut), &end) in cuts.into_iter().zip(&ends[1..]) {
        blocks.push(block(start..end, Some(cut)));
    }
    blocks
}

/// Applies passes `0..passes` in turn to every block until a whole cycle leaves it alone.
pub fn refine(
    terms: Vec<usize>,
    passes: usize,
    context: &Context,
    mut cut: impl FnMut(usize, &[usize]) -> Result<Vec<Block>>,
    report: Report,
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
