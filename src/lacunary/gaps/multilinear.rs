//! The gap for multilinear factors (Chattopadhyay et al., Theorem 3.4 and Proposition 4.4).

use super::blocks::Block;
use super::line::Line;
use super::linear;
use crate::arith::Int;
use crate::lacunary::cut::Theorem;
use crate::poly::Polynomial;

/// A multilinear factor has an edge on the left, which the upward cuts respect, or is a triangle with an edge
/// on the right, which the downward cuts do. So only a cut that both make is kept.
pub fn cut<E: Clone>(f: &Polynomial<E>, terms: &[usize], variable: usize) -> Vec<Block> {
    let line = Line::along(f, terms, variable);
    let downward = line.mirrored().scan(Theorem::Linear, linear::threshold);
    let mut upward = line.scan(Theorem::Multilinear, |block| linear::threshold(block) * 2);

    if !upward.cuts.is_empty() {
        upward.missed = downward.missed.filter(|_| downward.cuts.is_empty());
    }
    upward.cuts.retain(|(position, _)| {
        downward.cuts.binary_search_by_key(&(terms.len() - position), |(mirrored, _)| *mirrored).is_ok()
    });
    line.split(upward)
}

/// The highest degree of the linear series that the terms of `f` cut out on a multilinear curve: the mixed area with a unit
/// square. The Wronskian needs a characteristic above it.
pub fn series_degree<E: Clone>(f: &Polynomial<E>) -> Int {
    let mut widths = f.widths();
    widths.sort_unstable();
    widths.iter().rev().take(2).sum()
}
