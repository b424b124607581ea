//! Cuts a polynomial at its sharp gaps, down to small blocks that keep every multidimensional factor.

use rustc_hash::FxHashSet;

use crate::arith::Field;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Normal, closes_a_polygon};
use crate::lacunary::Step;
use crate::lacunary::divisibility::projection::outer_slice;
use crate::lacunary::gaps::Trace;
use crate::lacunary::gaps::sharp::View;
use crate::poly::{Over, Polynomial};

/// If the widest variable has no gap the degrees are moderate; a few more tries may still pay.
const VARIABLES_TRIED: usize = 3;

/// What cutting a block comes to.
pub enum Shrunk<E> {
    /// Smaller blocks that between them keep every factor sought; none, if there can be no such factor.
    Into(Vec<Polynomial<E>>),
    /// The block is small already, or no gap in it can be proved.
    NoFurther,
}

/// Blocks of `f`, in canonical form, such that each multidimensional factor within the bound divides
/// one of them. The same holds for factors over the algebraic closure.
pub fn small_blocks<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Vec<Over<K>>> {
    context.begin("cutting at gaps")?;
    // The first cut is made on `f` as it is, since its canonical form may be dear.
    let mut pending: Vec<_> = match shrink(field, f, bound, context)? {
        Shrunk::Into(blocks) => blocks.into_iter().rev().collect(),
        Shrunk::NoFurther => return Ok(vec![f.clone().primitive(field, context)?]),
    };

    let (mut seen, mut small) = (FxHashSet::default(), Vec::new());
    while let Some(block) = pending.pop() {
        let block = block.primitive(field, context)?;
        if seen.contains(&block) {
            continue;
        }
        seen.insert(block.clone());

        match shrink(field, &block, bound, context)? {
            Shrunk::Into(blocks) => pending.extend(blocks.into_iter().rev()),
            Shrunk::NoFurther => small.push(block),
        }
    }
    Ok(small)
}

/// One round of cuts, in the plane of two variables or along the widest of more.
pub fn shrink<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Shrunk<K::Elem>> {
    let widths = f.widths();
    let mut variables: Vec<usize> = (0..f.arity()).filter(|&variable| !widths[variable].is_zero()).collect();
    if f.len() < 3 || variables.len() < 2 {
        return Ok(Shrunk::Into(Vec::new()));
    }
    if widths.iter().all(|width| *width <= (2 * bound.largest()).into()) {
        return Ok(Shrunk::NoFurther);
    }
    if let [x, y] = variables[..] {
        return shrink_in_plane(field, f, [x, y], bound, context);
    }

    variables.sort_by_key(|&variable| std::cmp::Reverse(&widths[variable]));
    for &wide in variables.iter().take(VARIABLES_TRIED) {
        if let Shrunk::Into(blocks) = shrink_along(field, f, wide, &variables, bound, context)? {
            return Ok(Shrunk::Into(blocks));
        }
    }
    Ok(Shrunk::NoFurther)
}

/// A factor is two-dimensional in `wide` and some other variable, or is free of `wide` and divides each of its slices.
fn shrink_along<K: Field>(
    field: &K,
    f: &Over<K>,
    wide: usize,
    variables: &[usize],
    bound: &DegreeBound,
    context: &Context,
) -> Result<Shrunk<K::Elem>> {
    let mut blocks = Vec::new();
    for &other in variables.iter().filter(|&&other| other != wide) {
        match shrink_in_plane(field, f, [wide.min(other), wide.max(other)], bound, context)? {
            Shrunk::Into(covering) => blocks.extend(covering),
            Shrunk::NoFurther => return Ok(Shrunk::NoFurther),
        }
    }

    let slice = outer_slice(f, wide);
    context.record(|| Step::Slice { variable: wide, slice: slice.exported(field) });
    blocks.push(slice);
    Ok(Shrunk::Into(blocks))
}

/// One block for each of so many short normals that the others cannot close a polygon. Every factor that is
/// two-dimensional in these variables then has one of those normals, and divides its block.
pub fn shrink_in_plane<K: Field>(
    field: &K,
    f: &Over<K>,
    variables: [usize; 2],
    bound: &DegreeBound,
    context: &Context,
) -> Result<Shrunk<K::Elem>> {
    let view = View::new(field, f, variables, bound);
    view.record(context);

    let (mut uncovered, mut blocks) = (view.normals(), Vec::new());
    for normal in view.normals() {
        if !closes_a_polygon(&uncovered) {
            break;
        }
        if let Some(block) = block_for_normal(field, f, &view, normal, context)? {
            blocks.push(block);
            uncovered.retain(|other| *other != normal);
        }
    }
    Ok(if closes_a_polygon(&uncovered) { Shrunk::NoFurther } else { Shrunk::Into(blocks) })
}

/// A small block that every factor with this normal divides; `None` if there is no gap.
fn block_for_normal<K: Field>(
    field: &K,
    f: &Over<K>,
    view: &View,
    normal: Normal,
    context: &Context,
) -> Result<Option<Over<K>>> {
    let first = view.first_blocks(normal, context)?;
    let Some(smallest) = (0..first.len()).min_by_key(|&i| first[i].terms.len()) else {
        let missed = || view.cut(&Vec::from_iter(0..f.len()), normal).swap_remove(0).missed;
        context.record(|| Step::Stuck { weight: view.weight(normal), pass: 0, missed: missed() });
        return Ok(None);
    };

    context.record(|| Step::Cuts {
        weight: view.weight(normal),
        pass: 0,
        pieces: Trace::new(field, f, context).pieces(&first),
        rest: f.len() - first.iter().map(|block| block.terms.len()).sum::<usize>(),
        kept: Some(smallest),
    });
    Ok(Some(f.select(&first[smallest].terms)))
}
