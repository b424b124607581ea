//! The sharp partition (see docs/algorithms.md): Grenet's Algorithm 2 for each pair of edges, as in the proof of
//! his Theorem 4.11, with the thresholds of [`View`].
//!
//! A two-dimensional factor has two edges that are not parallel. They are short edges of the polygon of `f` too, and the
//! factor divides every block that cutting by their two normals leaves. Which two is not known, so terms stay together
//! if any pair of normals keeps them together.

mod view;

pub use view::View;

use super::blocks::{Block, Trace, refine};
use super::join::{join, slices};
use crate::arith::Field;
use crate::arith::counting::pairs;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Normal, cross};
use crate::lacunary::Step;
use crate::poly::{Over, Polynomial};

/// A partition that is valid for every multidimensional factor within the bound.
///
/// It cuts along one variable at a time, until nothing splits. A factor is free of that variable, and respects its
/// slices, or is two-dimensional in it and some other.
pub fn blocks<K: Field>(field: &K, f: &Over<K>, bound: &DegreeBound, trace: &Trace) -> Result<Vec<Block>> {
    let views = views_with_short_edges(field, f, bound, &trace.context)?;
    let (is_plane, quiet) = (f.arity() == 2, trace.quiet());

    // In a plane with a corner, both variables lead to the same cuts, so one pass is enough.
    let has_corner = views.iter().any(|view| corners(view).next().is_some());
    let passes = if is_plane && has_corner { 1 } else { f.arity() };
    let cut = |variable: usize, terms: &[usize]| {
        // A trace shows the cuts of the whole polynomial, and not those that refine its blocks.
        let is_first_round = is_plane && terms.len() == f.len();
        cut_along(f, &views, variable, terms, if is_first_round { trace } else { &quiet })
    };
    refine((0..f.len()).collect(), passes, cut, &quiet)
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
    trace: &Trace,
) -> Result<Vec<Block>> {
    let own_views = views.iter().filter(|view| view.variables.contains(&variable));
    let all: Vec<_> = own_views.flat_map(|view| corners(view).map(move |corner| (view, corner))).collect();

    let mut partitions = Vec::new();
    for (position, (view, corner)) in all.iter().enumerate() {
        let weights = corner.map(|normal| view.weight(normal));
        trace.context.record(|| Step::Pair { weights, position, count: all.len() });
        partitions.push(refine(
            terms.to_vec(),
            corner.len(),
            |pass, terms| Ok(view.cut(terms, corner[pass])),
            trace,
        )?);
    }
    if f.arity() > 2 || partitions.is_empty() {
        partitions.push(slices(f, terms, variable));
    }

    let blocks = join(terms, &partitions);
    if all.len() > 1 {
        trace.context.record(|| Step::Join { pieces: trace.pieces(&blocks) });
    }
    Ok(blocks)
}
