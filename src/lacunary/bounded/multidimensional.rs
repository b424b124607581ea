//! Factors whose Newton polytope has two or more dimensions (Grenet 2016, section 4).

use super::cutting::small_blocks;
use super::lifting::{self, Searched};
use super::smaller;
use crate::arith::Field;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::lacunary::divisibility::certify::{Multiplicities, certified, record};
use crate::lacunary::{Factor, Factorization, Kind, Omission, PARALLEL_TERMS};
use crate::poly::{Over, Polynomial};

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
    let blocks = small_blocks(field, start, bound, context)?;
    let found = candidates(field, f, &blocks, bound, |_| Ok(bound.clone()), context)?;

    let is_uncut = matches!(&blocks[..], [only] if only.len() == f.len());
    if is_uncut && found.omissions.is_empty() {
        record(field, &found.factors, context);
        return Ok(found);
    }
    // In characteristic zero a factor's multiplicity is the least in the blocks of its own cuts. Those
    // are among the blocks searched, so the greatest multiplicity seen is a bound.
    let is_bound = !field.is_finite() && found.is_exhaustive();
    certified(
        field,
        f,
        found,
        if is_bound { Multiplicities::AtMost } else { Multiplicities::Likely },
        context,
    )
}

/// The multidimensional factors of `f` that fit `bound` and divide `multiple`, which is any polynomial.
pub fn search_in_multiple<K: Field>(
    field: &K,
    f: &Over<K>,
    multiple: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let blocks = small_blocks(field, multiple, bound, context)?;
    let found = candidates(field, f, &blocks, bound, |_| Ok(bound.clone()), context)?;
    certified(field, f, found, Multiplicities::Likely, context)
}

/// The multidimensional factors of the blocks that `bound` has left of `f`, with their greatest multiplicities. Each block is
/// searched within the bound for it.
///
/// A block that is past the limits gives the factors found in it until then, with the refusal. Over a finite field that is
/// an omission, and the blocks of the smaller bounds are searched as well.
pub fn candidates<K: Field>(
    field: &K,
    f: &Over<K>,
    blocks: &[Over<K>],
    bound: &DegreeBound,
    bound_for: impl Fn(&Over<K>) -> Result<DegreeBound> + Sync,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let search = |block: &Over<K>, context: &Context| match bound_for(block) {
        Ok(bound) => lifting::search_block(field, block, &bound, context),
        Err(error) => Searched::stopped(Vec::new(), error),
    };
    let in_parallel = blocks.iter().map(Polynomial::len).sum::<usize>() >= PARALLEL_TERMS;
    let searched = context.each(blocks, in_parallel, search)?;

    let (mut found, mut outcomes) = (Factorization::default(), Vec::new());
    for (block, Searched { factors, refusal }) in blocks.iter().zip(searched) {
        merge_candidates(&mut found.factors, factors);
        outcomes.push((block, refusal.is_none()));
        found.note_refusal(field, refusal, || Omission::Multidimensional { degree: block.total_degree() });
    }
    if !found.omissions.is_empty() {
        let more = smaller::candidates(field, f, bound, &outcomes, &search, &context.quiet())?;
        merge_candidates(&mut found.factors, more);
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
