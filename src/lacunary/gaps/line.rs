//! Terms in order of a weight, and the scan for gaps that most rules share.

use super::blocks::{Block, Scan};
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
    pub fn scan(&self, theorem: Theorem, mut threshold_of: impl FnMut(&[Entry]) -> Int) -> Scan {
        let (mut scan, mut start) = (Scan::default(), 0);
        for position in 1..self.entries.len() {
            let [last, next] = [position - 1, position].map(|i| &self.entries[i].0);
            let from = if theorem.measures_from_start() { &self.entries[start].0 } else { last };
            let (gap, threshold) = (next - from, threshold_of(&self.entries[start..position]));

            let is_wide = gap > threshold;
            let cut = || Cut { weight: self.weight.clone(), start: from.clone(), gap, threshold, theorem };
            if is_wide {
                scan.cuts.push((position, cut()));
                start = position;
            } else {
                scan.miss([last, next], cut);
            }
        }
        scan
    }

    pub fn split(&self, scan: Scan) -> Vec<Block> {
        scan.split(&self.entries)
    }

    /// The blocks between the cuts of a [scan](Self::scan).
    pub fn blocks(&self, theorem: Theorem, threshold_of: impl FnMut(&[Entry]) -> Int) -> Vec<Block> {
        self.split(self.scan(theorem, threshold_of))
    }
}
