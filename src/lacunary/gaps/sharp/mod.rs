//! The sharp partition (see docs/algorithms.md): Grenet's Algorithm 2 for each pair of edges, as in the proof of
//! his Theorem 4.11, with the thresholds of [`View`].
//!
//! A two-dimensional factor has two edges that are not parallel. They are short edges of the polygon of `f` too, and the
//! factor divides every block that cutting by their two normals leaves. Which two is not known, so terms stay together
//! if any pair of normals keeps them together.

mod view;

pub use view::View;

use super::blocks::{Block, Report, SILENT, refine};
use super::line::axis;
use crate::arith::linear::{Join, classes};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Normal, cross};
use crate::lacunary::cut::{Cut, Theorem};
use crate::poly::{Over, Polynomial};

/// A partition that is valid for every multidimensional factor within the bound.
///
/// It cuts along one variable at a time, until nothing splits. A factor is free of that variable, and respects its
/// slices, or is two-dimensional in it and some other.
pub fn blocks<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
    report: Report,
) -> Result<Vec<Block>> {
    let views = views_with_short_edges(field, f, bound, context)?;
    let is_plane = f.arity() == 2;

    // In a plane with a corner, both variables lead to the same cuts, so one pass is enough.
    let has_corner = views.iter().any(|view| corners(view).next().is_some());
    let passes = if is_plane && has_corner { 1 } else { f.arity() };
    let cut = |variable: usize, terms: &[usize]| {
        // A trace shows the cuts of the whole polynomial, and not those that refine its blocks.
        let is_first_round = is_plane && terms.len() == f.len();
        cut_along(f, &views, variable, terms, context, if is_first_round { report } else { SILENT })
    };
    refine((0..f.len()).collect(), passes, context, cut, SILENT)
}

/// The pairs of positions below `count`.
fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..count).flat_map(|second| (0..second).map(move |first| [first, second]))
}

/// `f` in each pair of variables in which a factor could be two-dimensional.
fn views_with_short_edges<'a, K: Field>(
    field: &K,
    f: &'a Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Vec<View<'a>>> {
    let mut views = Vec::new();
    for variables in pairs(f.arity()) {
        context.check()?;
        let view = View::new(field, f, variables, bound);
        view.record(context);
        if view.edges.len() > 1 {
            views.push(view);
        }
    }
    Ok(views)
}

/// The pairs of short normals that are not parallel.
fn corners(view: &View) -> impl Iterator<Item = [Normal; 2]> {
    let normals = view.normals();
    pairs(normals.len()).map(move |pair| pair.map(|i| normals[i])).filter(|&[a, b]| cross(a, b) != 0)
}

/// The join of one partition for each way in which a factor can depend on the variable.
fn cut_along<E: Clone>(
    f: &Polynomial<E>,
    views: &[View],
    variable: usize,
    terms: &[usize],
    context: &Context,
    report: Report,
) -> Result<Vec<Block>> {
    let mut partitions = Vec::new();
    for view in views.iter().filter(|view| view.variables.contains(&variable)) {
        for corner in corners(view) {
            let cut = |pass: usize, terms: &[usize]| Ok(view.cut(terms, corner[pass]));
            partitions.push(refine(terms.to_vec(), corner.len(), context, cut, report)?);
        }
    }

    if f.arity() > 2 || partitions.is_empty() {
        partitions.push(slices(f, terms, variable));
    }
    Ok(join(terms, &partitions))
}

/// The partition for the factors that are free of a variable.
fn slices<E: Clone>(f: &Polynomial<E>, terms: &[usize], variable: usize) -> Vec<Block> {
    let weight = axis(f.arity(), variable);
    let cut = Cut { weight, gap: Int::ONE, threshold: Int::ZERO, theorem: Theorem::Free };
    classes(terms.len(), |i| &f.row(terms[i])[variable])
        .into_iter()
        .map(|slice| Block { terms: slice.iter().map(|&i| terms[i]).collect(), cut: Some(cut.clone()) })
        .collect()
}

/// The finest partition of `terms` that is coarser than all these. Each block keeps the cut of the largest block inside it.
fn join(terms: &[usize], partitions: &[Vec<Block>]) -> Vec<Block> {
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
        blocks.push(Block { terms: group.iter().map(|&i| terms[i]).collect(), cut });
    }
    blocks
}
