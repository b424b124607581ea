//! One partition that holds for a factor whichever pair of edges it has.

use super::blocks::Block;
use super::line::axis;
use crate::arith::Int;
use crate::arith::linear::{Join, classes};
use crate::lacunary::cut::{Cut, Theorem};
use crate::poly::Polynomial;

/// The partition for the factors that are free of a variable.
pub fn slices<E: Clone>(f: &Polynomial<E>, terms: &[usize], variable: usize) -> Vec<Block> {
    let weight = axis(f.arity(), variable);
    let cut = Cut { weight, start: Int::ZERO, gap: Int::ONE, threshold: Int::ZERO, theorem: Theorem::Free };
    classes(terms.len(), |i| &f.row(terms[i])[variable])
        .into_iter()
        .map(|slice| Block {
            terms: slice.iter().map(|&i| terms[i]).collect(),
            cut: Some(cut.clone()),
            missed: None,
        })
        .collect()
}

/// The finest partition of `terms` that is coarser than all these. Each block keeps the cut of the largest block inside it.
pub fn join(terms: &[usize], partitions: &[Vec<Block>]) -> Vec<Block> {
    let position = |term: &usize| terms.partition_point(|other| other < term);
    let mut join = Join::new(terms.len());
    let mut largest_from: Vec<Option<&Block>> = vec![None; terms.len()];
    for block in partitions.iter().flatten() {
        join.unite(&block.terms.iter().map(position).collect::<Vec<_>>());

        let largest = &mut largest_from[position(&block.terms[0])];
        if largest.is_none_or(|other| other.terms.len() < block.terms.len()) {
            *largest = Some(block);
        }
    }

    let mut blocks = Vec::new();
    for group in join.groups() {
        let largest = group.iter().filter_map(|&i| largest_from[i]).max_by_key(|block| block.terms.len());
        let cut = largest.and_then(|block| block.cut.clone());
        let missed =
            largest.filter(|block| block.terms.len() == group.len()).and_then(|block| block.missed.clone());
        blocks.push(Block { terms: group.iter().map(|&i| terms[i]).collect(), cut, missed });
    }
    blocks
}
