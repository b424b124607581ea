//! The gap for linear factors (Chattopadhyay, Grenet, Koiran, Portier and Strozecki, Theorem 3.1).

use super::blocks::Block;
use super::line::{Entry, Line};
use crate::arith::Int;
use crate::lacunary::cut::Theorem;
use crate::poly::Polynomial;

/// `ℓ(ℓ - 1)/2` for a block of `ℓ` terms: how far its valuation on a line can lie above its least exponent.
pub fn threshold(block: &[Entry]) -> Int {
    Int::from(block.len()) * Int::from(block.len() - 1) / 2
}

pub fn cut<E: Clone>(f: &Polynomial<E>, terms: &[usize], variable: usize) -> Vec<Block> {
    Line::along(f, terms, variable).blocks(Theorem::Linear, threshold)
}
