//! Partitions of a polynomial's terms that no factor of some class crosses.

mod refine;
mod rules;
pub mod sharp;

pub use rules::{Rule, partition};

use super::{Piece, Step};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::poly::Over;

/// The theorem that justifies a cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theorem {
    /// The Wronskian bound on the curve of a factor.
    Wronskian,
    /// Bernstein's count of intersections.
    Bernstein,
    /// Grenet's Theorem 4.7.
    Strip,
    /// Grenet's Lemma 4.14.
    Uniform,
    /// Theorem 3.1 of Chattopadhyay et al.
    Linear,
    /// Their Theorem 3.4 and Proposition 4.4.
    Multilinear,
    /// Lenstra's height gap.
    Height,
    /// The gap of Cucker, Koiran and Smale.
    Integer,
    /// No factor in the class involves the variable, so any difference in its exponent separates.
    Free,
}

impl Theorem {
    /// Whether the gap is measured from the first term of the block before the cut, not from its last.
    pub fn measures_from_start(self) -> bool {
        matches!(self, Self::Wronskian | Self::Bernstein | Self::Strip | Self::Linear | Self::Multilinear)
    }
}

/// A place where a gap in some weight exceeds its threshold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cut {
    /// The weight of each variable.
    pub weight: Vec<Int>,
    pub gap: Int,
    pub threshold: Int,
    pub theorem: Theorem,
}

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
