//! Terms in order of a weight, and the scan for gaps that most rules share.

use super::blocks::{Block, PlacedCut, split};
use crate::arith::Int;
use crate::lacunary::cut::{Cut, Theorem};
use crate::poly::Polynomial;

/// The weight of a term, and its position in the polynomial.
pub type Entry = (Int, usize);

pub struct Line {
    /// The weight of each variable.
    weight: Vec<Int>,
    entries: Vec<Entry>,
}

/// The weight that is the exponent of one variable.
pub fn axis(arity: usize, variable: usize) -> Vec<Int> {
    (0..arity).map(|other| Int::from(i32::from(other == variable))).collect()
}

impl Line {
    pub fn new<E: Clone>(f: &Polynomial<E>, terms: &[usize], weight: Vec<Int>) -> Self {
        let weigh = |term: usize| {
            f.row(term).iter().zip(&weight).filter(|(_, w)| !w.is_zero()).map(|(e, w)| e * w).sum()
        };
        let mut entries: Vec<Entry> = terms.iter().rev().map(|&term| (weigh(term), term)).collect();
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        Self { weight, entries }
    }

    /// The terms in order of their exponent in one variable.
    pub fn along<E: Clone>(f: &Polynomial<E>, terms: &[usize], variable: usize) -> Self {
        Self::new(f, terms, axis(f.arity(), variable))
    }

    /// The same terms from the other end.
    pub fn mirrored(&self) -> Self {
        Self {
            weight: self.weight.iter().map(|weight| -weight).collect(),
            entries: self.entries.iter().rev().map(|(weight, term)| (-weight, *term)).collect(),
        }
    }

    /// Cuts wherever the gap exceeds the threshold of the block so far.
    pub fn cuts(&self, theorem: Theorem, mut threshold_of: impl FnMut(&[Entry]) -> Int) -> Vec<PlacedCut> {
        let (mut cuts, mut start) = (Vec::new(), 0);
        for position in 1..self.entries.len() {
            let from = if theorem.measures_from_start() { start } else { position - 1 };
            let gap = &self.entries[position].0 - &self.entries[from].0;
            let threshold = threshold_of(&self.entries[start..position]);

            if gap > threshold {
                cuts.push((position, Cut { weight: self.weight.clone(), gap, threshold, theorem }));
                start = position;
            }
        }
        cuts
    }

    pub fn split(&self, cuts: Vec<PlacedCut>) -> Vec<Block> {
        split(&self.entries, cuts)
    }

    /// The blocks between the [cuts](Self::cuts).
    pub fn blocks(&self, theorem: Theorem, threshold_of: impl FnMut(&[Entry]) -> Int) -> Vec<Block> {
        self.split(self.cuts(theorem, threshold_of))
    }
}
