//! Proofs that an unexpanded sum is zero.
//!
//! Products are grouped so that the exponents within a group are close; each group, less its common
//! powers, is expanded. If every group cancels, the sum is zero, whatever the grouping. The gap theorems
//! (Theorems 3.5 and 3.7) say that a sum that is zero does cancel in groups of small reach.

use rustc_hash::FxHashMap;

use super::constants::{Constant, quotient};
use super::{Formal, Product};
use crate::arith::{Field, Int, Ring};
use crate::context::Context;
use crate::dense;
use crate::error::{Recover, Result};
use crate::lacunary::Step;
use crate::poly::{Over, Polynomial};

/// Bases up to this degree are split into irreducibles; larger ones are kept whole.
const FACTORED_DEGREE: i64 = 500;

/// A product over the shared list of bases.
struct Summand<E> {
    coefficient: Polynomial<E>,
    constant: Constant<E>,
    exponents: Vec<Int>,
}

type Summands<K> = Vec<Summand<<K as Ring>::Elem>>;

fn over_common_bases<K: Field>(
    field: &K,
    sum: &Formal<K::Elem>,
    context: &Context,
) -> Result<(Vec<Over<K>>, Summands<K>)> {
    let (mut bases, mut summands, mut factored) = (Vec::new(), Vec::new(), FxHashMap::default());
    for Product { coefficient, powers } in &sum.products {
        let mut summand =
            Summand { coefficient: coefficient.clone(), constant: Vec::new(), exponents: Vec::new() };
        for (base, exponent) in powers {
            if !factored.contains_key(base) {
                let small = base.reduced_degree() <= FACTORED_DEGREE.into();
                let factors =
                    if small { dense::factor(field, base, &context.quiet()).within_limits()? } else { None };
                let whole = || base.clone().primitive(field, context).map(|whole| vec![(whole, Int::ONE)]);
                factored.insert(base, factors.map_or_else(whole, Ok)?);
            }
            let mut unit = base.coefficients()[0].clone();
            for (factor, times) in &factored[base] {
                unit =
                    field.mul(&unit, &field.pow(&field.inverse(&factor.coefficients()[0])?, times, context)?);
                let position = bases.iter().position(|known| known == factor).unwrap_or(bases.len());
                bases.extend((position == bases.len()).then(|| factor.clone()));
                summand.exponents.resize(bases.len(), Int::ZERO);
                summand.exponents[position] += &(times * exponent);
            }
            summand.constant.push((unit, exponent.clone()));
            summand.coefficient = summand
                .coefficient
                .shifted(&base.ranges().0.iter().map(|low| low * exponent).collect::<Vec<_>>());
        }
        summands.push(summand);
    }
    summands.iter_mut().for_each(|summand| summand.exponents.resize(bases.len(), Int::ZERO));
    Ok((bases, summands))
}

/// True proves that the sum is zero.
pub fn cancels<K: Field>(field: &K, sum: &Formal<K::Elem>, context: &Context) -> Result<bool> {
    context.begin("cancelling close powers")?;
    let (bases, summands) = over_common_bases(field, sum, context)?;
    let mut left: Vec<&Summand<K::Elem>> = summands.iter().collect();
    for reach in (0..7).map(|level| 4_u64 << (3 * level)) {
        let (mut clusters, count) = (Vec::new(), left.len());
        for cluster in cluster(std::mem::take(&mut left), bases.len(), &reach.into()) {
            let Some(cancels) = cluster_cancels(field, &cluster, &bases, context).within_limits()? else {
                return Ok(false);
            };
            clusters.push((cluster.len(), cancels));
            left.extend(cluster.into_iter().filter(|_| !cancels));
        }
        let is_last = left.is_empty() || clusters.len() == 1;
        if is_last || left.len() < count {
            context.record(|| Step::Clusters {
                bases: bases.iter().map(|base| base.exported(field)).collect(),
                reach,
                clusters,
            });
        }
        if is_last {
            break;
        }
    }
    Ok(left.is_empty())
}

/// Splits wherever the exponents of some base leave a gap above `reach`.
fn cluster<'a, E>(summands: Vec<&'a Summand<E>>, bases: usize, reach: &Int) -> Vec<Vec<&'a Summand<E>>> {
    let (mut pending, mut clusters) = (vec![summands], Vec::new());
    'pending: while let Some(mut group) = pending.pop() {
        for base in 0..bases {
            group.sort_by_key(|summand| &summand.exponents[base]);
            let parts: Vec<_> = group
                .chunk_by(|a, b| &b.exponents[base] - &a.exponents[base] <= *reach)
                .map(<[_]>::to_vec)
                .collect();
            if parts.len() > 1 {
                pending.extend(parts);
                continue 'pending;
            }
        }
        clusters.push(group);
    }
    clusters
}

fn cluster_cancels<K: Field>(
    field: &K,
    cluster: &[&Summand<K::Elem>],
    bases: &[Over<K>],
    context: &Context,
) -> Result<bool> {
    let least =
        |base: usize| cluster.iter().map(|summand| &summand.exponents[base]).min().unwrap_or(&Int::ZERO);
    // One total for each class of constants whose quotients can be written out.
    let mut totals: Vec<(&Constant<K::Elem>, Over<K>)> = Vec::new();
    'summands: for summand in cluster {
        let powers = bases
            .iter()
            .zip(&summand.exponents)
            .enumerate()
            .map(|(i, (base, e))| (base.clone(), e - least(i)));
        let expanded = Product { coefficient: summand.coefficient.clone(), powers: powers.collect() }
            .expand(field, context)?;
        for (constant, total) in &mut totals {
            if let Some(ratio) = quotient(field, &summand.constant, constant, context)? {
                *total = total.add(field, &expanded.scaled(field, &ratio));
                continue 'summands;
            }
        }
        totals.push((&summand.constant, expanded));
    }
    Ok(totals.iter().all(|(_, total)| total.is_zero()))
}
