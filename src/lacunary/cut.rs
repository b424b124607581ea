//! A cut at a gap, and the theorem that allows it.

use crate::arith::Int;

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

/// A gap in some weight beside its threshold. It allows a cut if it is the larger.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cut {
    /// The weight of each variable.
    pub weight: Vec<Int>,
    /// The weight of the term from which the gap is measured.
    pub start: Int,
    pub gap: Int,
    pub threshold: Int,
    pub theorem: Theorem,
}
