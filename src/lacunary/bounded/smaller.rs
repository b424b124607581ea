//! The blocks that smaller bounds cut, which back up a search that is not exhaustive.
//!
//! A smaller bound has lower thresholds, so it can cut a block that the larger one cannot search to the end.

use rustc_hash::FxHashMap;

use super::cutting::{Shrunk, shrink, shrink_in_plane};
use super::lifting::Searched;
use crate::arith::counting::pairs;
use crate::arith::{Field, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::geometry::plane::Normal;
use crate::lacunary::Factor;
use crate::lacunary::divisibility::projection::outer_slice;
use crate::lacunary::gaps::sharp::View;
use crate::poly::Over;

/// Searches a block that has no gap.
type Search<'a, K> = &'a dyn Fn(&Over<K>, &Context) -> Result<Searched<<K as Ring>::Elem>>;

/// What `search` finds in the blocks that any bound up to `bound` cuts of `f`. `searched` has the blocks that it was given
/// already, each with whether that was exhaustive.
pub fn candidates<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    searched: &[(&Over<K>, bool)],
    search: Search<K>,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    context.begin("cutting for smaller bounds")?;
    let (visited, candidates) = Default::default();
    let mut descent = Descent { field, bound, searched, search, context, visited, candidates };
    descent.visit(f.clone())?;
    Ok(descent.candidates)
}

struct Descent<'a, K: Field> {
    field: &'a K,
    bound: &'a DegreeBound,
    searched: &'a [(&'a Over<K>, bool)],
    search: Search<'a, K>,
    context: &'a Context,
    /// The result of [`Self::visit`] for each block.
    visited: FxHashMap<Over<K>, bool>,
    candidates: Vec<Factor<K::Elem>>,
}

impl<K: Field> Descent<'_, K> {
    /// Gathers the factors of a block, and tells whether the bound itself finds them all.
    fn visit(&mut self, block: Over<K>) -> Result<bool> {
        let block = block.primitive(self.field, self.context)?;
        if let Some(&is_exhausted) = self.visited.get(&block) {
            return Ok(is_exhausted);
        }

        let is_exhausted = match shrink(self.field, &block, self.bound, self.context)? {
            Shrunk::Into(parts) => self.visit_all(parts)?,
            Shrunk::NoFurther => self.search(&block)?,
        };
        if !is_exhausted {
            self.visit_all(parts_for_smaller_bounds(self.field, &block, self.bound, self.context)?)?;
        }
        self.visited.insert(block, is_exhausted);
        Ok(is_exhausted)
    }

    fn visit_all(&mut self, blocks: Vec<Over<K>>) -> Result<bool> {
        blocks.into_iter().try_fold(true, |are_exhausted, block| Ok(self.visit(block)? && are_exhausted))
    }

    fn search(&mut self, block: &Over<K>) -> Result<bool> {
        if let Some(&(_, is_exhausted)) = self.searched.iter().find(|(known, _)| *known == block) {
            return Ok(is_exhausted);
        }
        let Searched { factors, refusal } = (self.search)(block, self.context)?;
        self.candidates.extend(factors);
        Ok(refusal.is_none())
    }
}

/// Every block that one round of cuts leaves of `f` for some bound up to this: a slice, or a block in some plane.
fn parts_for_smaller_bounds<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Vec<Over<K>>> {
    let active = f.active_variables();
    let mut parts: Vec<_> = active.iter().map(|&variable| outer_slice(f, variable)).collect();
    for plane in pairs(active.len()).map(|pair| pair.map(|i| active[i])) {
        let cuts = |smaller: &DegreeBound| all_cuts(&View::new(field, f, plane, smaller), context);
        for smaller in bound.one_of_each_kind(plane, cuts)? {
            if let Shrunk::Into(blocks) = shrink_in_plane(field, f, plane, &smaller, context)? {
                parts.extend(blocks);
            }
        }
    }
    Ok(parts)
}

/// All that cutting in a plane depends on. Thresholds and short edges only grow with the bound, so two bounds that agree in this
/// agree with those between them.
fn all_cuts(view: &View, context: &Context) -> Result<Vec<(Normal, Vec<usize>)>> {
    let sizes = |normal| {
        let blocks = view.first_blocks(normal, context)?;
        Ok((normal, blocks.iter().map(|block| block.terms.len()).collect()))
    };
    context.check()?;
    view.normals().into_iter().map(sizes).collect()
}
