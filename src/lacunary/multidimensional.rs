//! Factors whose Newton polytope has two or more dimensions (Grenet 2016, section 4).

use rustc_hash::FxHashSet;

use super::certify::{Multiplicities, certify, record};
use super::gaps::pieces;
use super::gaps::sharp::View;
use super::{Factorization, Kind, Omission, PARALLEL_TERMS, Step, lifting};
use crate::arith::Field;
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::geometry::DegreeBound;
use crate::geometry::plane::closes_a_polygon;
use crate::poly::{Over, Polynomial};

/// The multidimensional factors of `f` that fit `bound`. They are known to divide `start`, a set of its terms.
pub fn search<K: Field>(
    field: &K,
    f: &Over<K>,
    start: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let blocks = small_blocks(field, start, bound, context)?;
    let mut found = candidates(field, &blocks, |_| Ok(bound.clone()), context)?;
    if matches!(&blocks[..], [whole] if whole.len() == f.len()) {
        record(field, &found.factors, context);
        return Ok(found);
    }
    // In characteristic zero a factor's multiplicity is the least in the blocks of its own cuts. Those
    // are among the blocks searched, so the greatest multiplicity seen is a bound.
    let given = if field.is_finite() { Multiplicities::Likely } else { Multiplicities::AtMost };
    found.factors = certify(field, f, found.factors, given, context)?;
    Ok(found)
}

/// The multidimensional factors of the blocks, within the bound for each, with their greatest multiplicities.
/// Over a finite field a block that is past the limits is an omission.
pub fn candidates<K: Field>(
    field: &K,
    blocks: &[Over<K>],
    bound_for: impl Fn(&Over<K>) -> Result<DegreeBound> + Sync,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let search_block = |block: &Over<K>, context: &Context| {
        let outcome =
            bound_for(block).and_then(|bound| lifting::block_factors(field, block, &bound, context));
        if field.is_finite() { outcome.within_limits() } else { outcome.map(Some) }
    };
    let in_parallel = blocks.iter().map(Polynomial::len).sum::<usize>() >= PARALLEL_TERMS;
    let mut found = Factorization::default();
    for (block, factors) in blocks.iter().zip(context.each(blocks, in_parallel, search_block)?) {
        let Some(factors) = factors else {
            found.omissions.push(Omission::Multidimensional { degree: block.total_degree() });
            continue;
        };
        for factor in
            factors.into_iter().filter(|factor| Kind::of(&factor.polynomial) == Kind::Multidimensional)
        {
            match found.factors.iter_mut().find(|known| known.polynomial == factor.polynomial) {
                Some(known) => known.multiplicity = known.multiplicity.clone().max(factor.multiplicity),
                None => found.factors.push(factor),
            }
        }
    }
    Ok(found)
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
    let canonical = |block: Over<K>| block.primitive(field, context);
    let Some(mut pending) = shrink(field, f, bound, context)? else { return Ok(vec![canonical(f.clone())?]) };
    let (mut seen, mut blocks) = (FxHashSet::default(), Vec::new());
    pending.reverse();
    while let Some(block) = pending.pop().map(canonical).transpose()? {
        if seen.insert(block.clone()) {
            match shrink(field, &block, bound, context)? {
                Some(smaller) => pending.extend(smaller.into_iter().rev()),
                None => blocks.push(block),
            }
        }
    }
    Ok(blocks)
}

/// Smaller blocks that between them keep every factor sought; `None` if `f` is small already or no gap
/// can be proved.
///
/// A factor is free of the widest variable, and divides each of its slices, or is two-dimensional in
/// that variable and some other.
fn shrink<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Option<Vec<Over<K>>>> {
    /// If the widest variable has no gap the degrees are moderate; a few more tries may still pay.
    const VARIABLES_TRIED: usize = 3;
    let widths = f.widths();
    let mut variables: Vec<usize> = (0..f.arity()).filter(|&variable| !widths[variable].is_zero()).collect();
    if f.len() < 3 || variables.len() < 2 {
        return Ok(Some(Vec::new()));
    }
    if widths.iter().all(|width| *width <= (2 * bound.largest()).into()) {
        return Ok(None);
    }
    if let [x, y] = variables[..] {
        return cover(field, f, &View::new(field, f, [x, y], bound), context);
    }
    variables.sort_by_key(|&variable| std::cmp::Reverse(&widths[variable]));
    'widest: for &wide in variables.iter().take(VARIABLES_TRIED) {
        let mut blocks = Vec::new();
        for &other in variables.iter().filter(|&&other| other != wide) {
            let view = View::new(field, f, [wide.min(other), wide.max(other)], bound);
            let Some(covering) = cover(field, f, &view, context)? else { continue 'widest };
            blocks.extend(covering);
        }
        let slice = outer_slice(f, wide);
        context.record(|| Step::Slice { variable: wide, slice: slice.exported(field) });
        blocks.push(slice);
        return Ok(Some(blocks));
    }
    Ok(None)
}

/// The shorter of the lowest and the highest slice in a variable.
pub fn outer_slice<E: Clone>(f: &Polynomial<E>, variable: usize) -> Polynomial<E> {
    let at =
        |exponent| (0..f.len()).filter(|&term| Some(&f.row(term)[variable]) == exponent).collect::<Vec<_>>();
    let (low, high) = (at(f.column(variable).min()), at(f.column(variable).max()));
    f.select(if low.len() <= high.len() { &low } else { &high })
}

/// One block for each of enough normals that every polygon has one of them; `None` if too few cut.
fn cover<K: Field>(field: &K, f: &Over<K>, view: &View, context: &Context) -> Result<Option<Vec<Over<K>>>> {
    view.record(context);
    let (mut left, mut blocks) = (view.normals(), Vec::new());
    for normal in view.normals() {
        if !closes_a_polygon(&left) {
            break;
        }
        let first = view.first_blocks(normal, context)?;
        let Some(smallest) = (0..first.len()).min_by_key(|&i| first[i].terms.len()) else {
            context.record(|| Step::Stuck { weight: view.weight(normal) });
            continue;
        };
        context.record(|| {
            let rest = f.len() - first.iter().map(|block| block.terms.len()).sum::<usize>();
            Step::Cuts {
                weight: view.weight(normal),
                pieces: pieces(field, f, &first),
                rest,
                kept: Some(smallest),
            }
        });
        blocks.push(f.select(&first[smallest].terms));
        left.retain(|other| *other != normal);
    }
    Ok((!closes_a_polygon(&left)).then_some(blocks))
}
