//! The multidimensional factors by Grenet's own algorithms: a partition, the gcd of its blocks, and the factors of that.
//!
//! `strip` is the proof of his Theorem 4.11, with Algorithms 1 and 2. `uniform` is Theorem 4.15, with Algorithms 3 and 4.

use super::lifting::factor_block;
use super::multidimensional::{self, merge_candidates};
use crate::arith::Field;
use crate::context::Context;
use crate::dense;
use crate::error::{Recover, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::gaps::{Partition, Rule, Trace, for_each_pair, partition};
use crate::lacunary::{Factorization, Step};
use crate::poly::{Over, Polynomial};

/// A block of a higher degree is left out of the gcd, and a gcd of a higher degree is not factored completely.
const GCD_DEGREE: i64 = 2000;
const FACTORED_DEGREE: i64 = 200;

/// How the multidimensional factors are sought.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Sharp,
    Strip,
    Uniform,
}

impl Algorithm {
    /// Fails, naming the hypothesis, where the paper's theorem does not hold. One variable has no multidimensional factor.
    pub fn check<K: Field>(self, field: &K, f: &Over<K>, bound: &DegreeBound) -> Result<()> {
        match self {
            Self::Strip if f.arity() > 1 => Rule::Strip(bound.clone(), Vec::new()).check(field, f),
            Self::Uniform if f.arity() > 1 => Rule::Uniform(bound.clone()).check(field, f),
            _ => Ok(()),
        }
    }
}

/// A polynomial that divides `f`, or with `is_partial` only one that has the factors that the blocks of a partition share.
#[derive(PartialEq)]
struct Common<E> {
    gcd: Polynomial<E>,
    is_partial: bool,
}

pub fn by_strips<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let trace = Trace::new(field, f, context);
    let gcds = for_each_pair(f, bound, &trace, |partition| gcd_of_blocks(field, f, &partition, context))?;
    factors_of_gcds(field, f, &gcds, bound, context)
}

pub fn uniformly<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let blocks = partition(field, f, &Rule::Uniform(bound.clone()), context)?;
    factors_of_gcds(field, f, &[gcd_of_blocks(field, f, &blocks, context)?], bound, context)
}

fn gcd_of_blocks<K: Field>(
    field: &K,
    f: &Over<K>,
    partition: &Partition,
    context: &Context,
) -> Result<Common<K::Elem>> {
    context.begin("taking the gcd of the blocks")?;
    let mut blocks: Vec<Over<K>> =
        partition.blocks.iter().map(|block| f.select(&block.terms).without_monomial()).collect();
    blocks.sort_by_cached_key(|block| (block.total_degree(), block.len()));

    let mut common = Common { gcd: blocks[0].clone().primitive(field, context)?, is_partial: false };
    for block in &blocks[1..] {
        if common.gcd.is_constant() {
            break;
        }
        let is_small = block.total_degree() <= GCD_DEGREE.into();
        let gcd = is_small.then(|| dense::gcd(field, &common.gcd, block, &context.quiet()).within_limits());
        match gcd.transpose()?.flatten() {
            Some(gcd) => common.gcd = gcd,
            None => common.is_partial = true,
        }
    }
    context.record(|| Step::Gcd {
        blocks: blocks.len(),
        gcd: common.gcd.exported(field),
        is_partial: common.is_partial,
    });
    Ok(common)
}

/// A factor has its multiplicity in `f` in the gcd that belongs to its edges, and no higher one in any other.
fn factors_of_gcds<K: Field>(
    field: &K,
    f: &Over<K>,
    gcds: &[Common<K::Elem>],
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let mut found = Factorization::default();
    for (position, common @ Common { gcd, is_partial }) in gcds.iter().enumerate() {
        if gcd.is_constant() || gcds[..position].contains(common) {
            continue;
        }
        if !is_partial && gcd.total_degree() <= FACTORED_DEGREE.into() {
            merge_candidates(&mut found.factors, factor_block(field, gcd, bound, context)?);
            continue;
        }
        context.record(|| Step::TakesOver { block: gcd.exported(field) });
        let more = multidimensional::search_in_multiple(field, f, gcd, bound, context)?;
        merge_candidates(&mut found.factors, more.factors);
        found.refusal = found.refusal.or(more.refusal);
    }
    Ok(found)
}
