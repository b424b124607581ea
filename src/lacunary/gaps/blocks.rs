//! Blocks of terms, and cutting them by several weights in turn until nothing splits.

use std::rc::Rc;

use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::Result;
use crate::lacunary::cut::Cut;
use crate::lacunary::{Piece, Step};
use crate::poly::{Over, Polynomial};

#[derive(Clone, Debug)]
pub struct Block {
    /// Positions of terms, increasing.
    pub terms: Vec<usize>,
    /// The last cut that set the block apart; `None` if it is the whole polynomial.
    pub cut: Option<Cut>,
    /// The widest gap inside it, among the weights that have failed to cut it.
    pub missed: Option<Cut>,
}

/// Blocks that hold each term of a polynomial exactly once.
#[derive(Clone, Debug)]
pub struct Partition {
    pub blocks: Vec<Block>,
}

/// What one pass over the terms, in order of a weight, finds.
#[derive(Default)]
pub struct Scan {
    /// Each with the position of the term after it.
    pub cuts: Vec<(usize, Cut)>,
    /// Until there is a cut: the gap at the longest step from one term to the next, and that step.
    pub missed: Option<(Cut, Int)>,
}

impl Scan {
    /// Notes a gap that allows no cut, and that ends with the step between these two weights.
    pub fn miss(&mut self, [last, next]: [&Int; 2], gap: impl FnOnce() -> Cut) {
        if self.cuts.is_empty() {
            let step = next - last;
            if self.missed.as_ref().is_none_or(|(_, longest)| step > *longest) {
                self.missed = Some((gap(), step));
            }
        }
    }

    /// The blocks that the cuts make of the weighted terms, in their order.
    pub fn split<W>(self, weighted: &[(W, usize)]) -> Vec<Block> {
        let block = |range: std::ops::Range<usize>, cut| {
            let mut terms: Vec<usize> = weighted[range].iter().map(|(_, term)| *term).collect();
            terms.sort_unstable();
            Block { terms, cut, missed: None }
        };
        let Some((first_end, first_cut)) = self.cuts.first().cloned() else {
            return vec![Block { missed: self.missed.map(|(gap, _)| gap), ..block(0..weighted.len(), None) }];
        };

        let ends: Vec<usize> =
            self.cuts[1..].iter().map(|(position, _)| *position).chain([weighted.len()]).collect();
        let later = self.cuts.into_iter().zip(ends).map(|((start, cut), end)| block(start..end, Some(cut)));
        std::iter::once(block(0..first_end, Some(first_cut))).chain(later).collect()
    }
}

pub fn widest(gaps: impl IntoIterator<Item = Cut>) -> Option<Cut> {
    gaps.into_iter().reduce(|widest, next| if next.gap > widest.gap { next } else { widest })
}

/// Records partitions of one polynomial.
#[derive(Clone)]
pub struct Trace<'a> {
    pub context: Context,
    select: Rc<Selection<'a>>,
}

/// Gives the sum of some of its terms.
type Selection<'a> = dyn Fn(&[usize]) -> Polynomial + 'a;

impl<'a> Trace<'a> {
    pub fn new<K: Field>(field: &'a K, f: &'a Over<K>, context: &Context) -> Self {
        Self { context: context.clone(), select: Rc::new(|terms| f.select(terms).exported(field)) }
    }

    pub fn quiet(&self) -> Self {
        Self { context: self.context.quiet(), ..self.clone() }
    }

    pub fn pieces(&self, blocks: &[Block]) -> Vec<Piece> {
        blocks.iter().map(|block| self.piece(block, true)).collect()
    }

    fn piece(&self, block: &Block, is_new: bool) -> Piece {
        Piece { polynomial: (self.select)(&block.terms), cut: block.cut.clone(), is_new }
    }

    /// Records a pass that has split something, or that has failed on the whole polynomial.
    fn pass(&self, pass: usize, open: &[Open], settled: &[Block], missed: Option<Cut>) {
        if !self.context.is_traced() {
            return;
        }
        let mut all: Vec<(&Block, bool)> =
            open.iter().map(|open| (&open.block, open.survived == 0)).collect();
        all.extend(settled.iter().map(|block| (block, false)));
        all.sort_by_key(|(block, _)| block.terms[0]);

        if let Some(cut) = all.iter().find(|(_, is_new)| *is_new).and_then(|(block, _)| block.cut.as_ref()) {
            let pieces = all.iter().map(|&(block, is_new)| self.piece(block, is_new)).collect();
            self.context.record(|| Step::Cuts {
                weight: cut.weight.clone(),
                pass,
                pieces,
                rest: 0,
                kept: None,
            });
        } else if let Some(missed) = missed.filter(|_| all.len() == 1) {
            self.context.record(|| Step::Stuck { weight: missed.weight.clone(), pass, missed: Some(missed) });
        }
    }
}

impl Partition {
    /// The block that is cheapest to search, without its monomial content.
    pub fn smallest_block<K: Field>(&self, field: &K, f: &Over<K>, context: &Context) -> Over<K> {
        let size = |block: &Block| {
            let (first, last) = (f.row(block.terms[0]), f.row(block.terms[block.terms.len() - 1]));
            (block.terms.len(), &first[0] - &last[0])
        };
        let chosen = (0..self.blocks.len()).min_by_key(|&i| size(&self.blocks[i])).unwrap_or(0);
        context.record(|| Step::Partition {
            pieces: Trace::new(field, f, context).pieces(&self.blocks),
            chosen: Some(chosen),
        });
        f.select(&self.blocks[chosen].terms).without_monomial()
    }
}

/// A block that may still split, with the number of passes in a row that it has survived.
struct Open {
    block: Block,
    survived: usize,
}

/// Applies passes `0..passes` in turn to every block until a whole cycle leaves it alone.
pub fn refine(
    terms: Vec<usize>,
    passes: usize,
    mut cut: impl FnMut(usize, &[usize]) -> Result<Vec<Block>>,
    trace: &Trace,
) -> Result<Vec<Block>> {
    let whole = Block { terms, cut: None, missed: None };
    let (mut open, mut settled) = (vec![Open { block: whole, survived: 0 }], Vec::new());
    for pass in (0..passes).cycle() {
        let mut missed = None;
        for Open { mut block, survived } in std::mem::take(&mut open) {
            trace.context.check()?;
            let mut parts = if block.terms.len() > 1 { cut(pass, &block.terms)? } else { Vec::new() };
            if parts.len() > 1 {
                open.extend(parts.into_iter().map(|block| Open { block, survived: 0 }));
                continue;
            }

            missed = parts.pop().and_then(|same| same.missed);
            block.missed = widest(block.missed.into_iter().chain(missed.clone()));
            match survived + 1 {
                survived if survived < passes => open.push(Open { block, survived }),
                _ => settled.push(block),
            }
        }
        trace.pass(pass, &open, &settled, missed);
        if open.is_empty() {
            break;
        }
    }
    settled.extend(open.into_iter().map(|open| open.block));
    settled.sort_by_key(|block| block.terms.first().copied());
    Ok(settled)
}
