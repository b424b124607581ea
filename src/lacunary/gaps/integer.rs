//! The gap for integer roots (Cucker, Koiran and Smale 1999).

use super::blocks::Block;
use super::line::Line;
use crate::arith::{Field, Int, Number, Rational};
use crate::lacunary::cut::Theorem;
use crate::poly::{Over, Polynomial};

/// The coprime integers that the rational coefficients of `f` are proportional to.
pub fn coefficients<K: Field>(field: &K, f: &Over<K>) -> Vec<Int> {
    Rational::primitive(f.exported(field).coefficients().iter().filter_map(Number::as_rational))
}

/// The threshold is the length in bits of the longest of the [`coefficients`] in the block so far.
pub fn cut<E: Clone>(f: &Polynomial<E>, terms: &[usize], coefficients: &[Int]) -> Vec<Block> {
    let mut longest = 0;
    Line::along(f, terms, 0).blocks(Theorem::Integer, |block| {
        let (_, latest) = block[block.len() - 1];
        let bits = coefficients[latest].bits();
        longest = if block.len() == 1 { bits } else { bits.max(longest) };
        longest.into()
    })
}
