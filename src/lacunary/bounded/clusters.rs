//! Candidates from the small clusters of terms, for a search that cannot be exhaustive.
//!
//! No theorem says that a factor divides a cluster, but in a product of sparse polynomials it most often does.

use rustc_hash::FxHashSet;

use crate::arith::Field;
use crate::context::Context;
use crate::dense;
use crate::error::{Recover, Result};
use crate::geometry::{DegreeBound, clusters};
use crate::lacunary::divisibility::certify::certify_in_reach;
use crate::lacunary::{Factor, Step};
use crate::poly::Over;

/// A small cluster has at most this degree, or twice the bound, and at most so many terms.
const SMALL_DEGREE: u64 = 64;
const SMALL_TERMS: usize = 1000;
/// So many of the smallest are factored for each distance between clusters.
const TRIED: usize = 3;

/// The irreducible factors of `f` that are `wanted` and divide one of its small clusters.
pub fn factors<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    wanted: impl Fn(&Over<K>) -> bool,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    context.begin("trying the small clusters")?;
    let (small, quiet) =
        (small_clusters(field, f, SMALL_DEGREE.max(2 * bound.largest()), context)?, context.quiet());

    let mut candidates: Vec<Factor<K::Elem>> = Vec::new();
    for cluster in &small {
        for (g, times) in dense::factor(field, cluster, &quiet).within_limits()?.unwrap_or_default() {
            if wanted(&g) && candidates.iter().all(|known| known.polynomial != g) {
                candidates.push((g, times).into());
            }
        }
    }

    context.record(|| Step::SmallClusters {
        clusters: small.iter().map(|cluster| cluster.exported(field)).collect(),
    });
    certify_in_reach(field, f, candidates, context)
}

fn small_clusters<K: Field>(field: &K, f: &Over<K>, degree: u64, context: &Context) -> Result<Vec<Over<K>>> {
    let (rows, mut seen, mut small) = (f.rows().collect::<Vec<_>>(), FxHashSet::default(), Vec::new());
    for reach in (0..=degree.ilog2()).map(|bits| 1_u64 << bits) {
        context.check()?;
        let mut found = clusters(&rows, &reach.into());
        found.retain(|terms| (2..=SMALL_TERMS).contains(&terms.len()));

        let mut found: Vec<_> = found.iter().map(|terms| f.select(terms)).collect();
        found.retain(|cluster| cluster.reduced_degree() <= degree.into());
        // Those that only a large bound admits come last, so that they displace none.
        found
            .sort_by_cached_key(|cluster| (cluster.reduced_degree().max(SMALL_DEGREE.into()), cluster.len()));
        for cluster in found.into_iter().take(TRIED) {
            let cluster = cluster.primitive(field, context)?;
            if seen.insert(cluster.clone()) {
                small.push(cluster);
            }
        }
    }
    Ok(small)
}
