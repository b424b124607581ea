//! Factors whose Newton polytope has two or more dimensions (Grenet 2016, section 4).

use rustc_hash::FxHashSet;

use super::lifting::{self, Searched};
use crate::arith::Field;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Normal, closes_a_polygon};
use crate::lacunary::divisibility::certify::{Multiplicities, certify, record};
use crate::lacunary::divisibility::projection::outer_slice;
use crate::lacunary::gaps::Trace;
use crate::lacunary::gaps::sharp::View;
use crate::lacunary::{Factor, Factorization, Kind, Omission, PARALLEL_TERMS, Step};
use crate::poly::{Over, Polynomial};

/// If the widest variable has no gap the degrees are moderate; a few more tries may still pay.
const VARIABLES_TRIED: usize = 3;

/// The multidimensional factors of `f` that fit `bound`. They are known to divide `start`, a set of its terms.
///
/// It cuts `start` down to small blocks, factors those, and keeps the candidates that divide `f`.
pub fn search<K: Field>(
    field: &K,
    f: &Over<K>,
    start: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    among(field, f, &small_blocks(field, start, bound, context)?, bound, context)
}

/// The multidimensional factors of `f` that fit `bound` and divide one of these blocks. In characteristic zero they must be
/// all of its small blocks.
pub fn among<K: Field>(
    field: &K,
    f: &Over<K>,
    blocks: &[Over<K>],
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let mut found = candidates(field, blocks, |_| Ok(bound.clone()), context)?;

    let is_uncut = matches!(blocks, [only] if only.len() == f.len());
    if is_uncut {
        record(field, &found.factors, context);
    } else {
        // In characteristic zero a factor's multiplicity is the least in the blocks of its own cuts. Those
        // are among the blocks searched, so the greatest multiplicity seen is a bound.
        let is_bound = !field.is_finite() && found.is_exhaustive();
        let given = if is_bound { Multiplicities::AtMost } else { Multiplicities::Likely };
        found.factors = certify(field, f, found.factors, given, context)?;
    }
    Ok(found)
}

/// The multidimensional factors of `f` that fit `bound` and divide `multiple`, which is any polynomial.
pub fn search_in_multiple<K: Field>(
    field: &K,
    f: &Over<K>,
    multiple: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let mut found =
        candidates(field, &small_blocks(field, multiple, bound, context)?, |_| Ok(bound.clone()), context)?;
    found.factors = certify(field, f, found.factors, Multiplicities::Likely, context)?;
    Ok(found)
}

/// The multidimensional factors of the blocks, within the bound for each, with their greatest multiplicities.
/// A block that is past the limits gives the factors found in it until then: over a finite field with an omission, and
/// else with the refusal.
pub fn candidates<K: Field>(
    field: &K,
    blocks: &[Over<K>],
    bound_for: impl Fn(&Over<K>) -> Result<DegreeBound> + Sync,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let in_parallel = blocks.iter().map(Polynomial::len).sum::<usize>() >= PARALLEL_TERMS;
    let searched = context.each(blocks, in_parallel, |block, context| match bound_for(block) {
        Ok(bound) => lifting::search_block(field, block, &bound, context),
        Err(error) => Searched::stopped(Vec::new(), error),
    })?;

    let mut found = Factorization::default();
    for (block, Searched { factors, refusal }) in blocks.iter().zip(searched) {
        merge_candidates(&mut found.factors, factors);
        found.note_refusal(field, refusal, || Omission::Multidimensional { degree: block.total_degree() });
    }
    Ok(found)
}

pub fn merge_candidates<E: Clone + Eq>(known: &mut Vec<Factor<E>>, more: Vec<Factor<E>>) {
    for factor in more.into_iter().filter(|factor| Kind::of(&factor.polynomial) == Kind::Multidimensional) {
        match known.iter_mut().find(|same| same.polynomial == factor.polynomial) {
            Some(same) => same.multiplicity = same.multiplicity.clone().max(factor.multiplicity),
            None => known.push(factor),
        }
    }
}

/// What cutting a block comes to.
enum Shrunk<E> {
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
fn shrink<K: Field>(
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
fn shrink_in_plane<K: Field>(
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
