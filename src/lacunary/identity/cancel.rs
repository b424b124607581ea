//! Proofs that an unexpanded sum is zero.
//!
//! Products are grouped so that the exponents within a group are close; each group, less its common
//! powers, is expanded. If every group cancels, the sum is zero, whatever the grouping. The gap theorems
//! (Theorems 3.5 and 3.7) say that a sum that is zero does cancel in groups of small reach.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::constants::{Constant, quotient};
use super::coprime::coprime_basis;
use super::{Formal, Product};
use crate::arith::{Int, Number, Ring};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::geometry;
use crate::lacunary::Step;
use crate::lacunary::divisibility::quotient::sparse_quotient;
use crate::lacunary::whole;
use crate::poly::{GroundField, Polynomial};

/// A product over the shared list of bases.
struct Summand {
    coefficient: Polynomial,
    constant: Constant<Number>,
    exponents: Vec<Int>,
}

/// The gcd of two bases and their cofactors, unless it is 1, or it or a cofactor is past the limits.
fn split(
    field: &GroundField,
    a: &Polynomial,
    b: &Polynomial,
    context: &Context,
) -> Result<Option<[Polynomial; 3]>> {
    // One base often divides the other, and that shows at any degree.
    let mut common = None;
    for (f, g) in [(a, b), (b, a)] {
        if common.is_none() && sparse_quotient(field, f, g, context)?.is_some() {
            common = Some(g.clone());
        }
    }
    if common.is_none() {
        common = whole::gcd_of_written(field, a, b, context)
            .and_then(|gcd| gcd.written(field, context))
            .within_limits()?;
    }
    let Some(common) = common.filter(|common| common.len() > 1) else { return Ok(None) };
    let cofactor = |f: &Polynomial| {
        let quotient = f.divide(field, &common, context).within_limits()?.flatten();
        Ok(quotient.map(|quotient| quotient.normalized(field)))
    };
    Ok(cofactor(a)?.zip(cofactor(b)?).map(|(a, b)| [common, a, b]))
}

/// Coprime bases, and the products as powers of those.
fn over_common_bases(
    field: &GroundField,
    sum: &Formal,
    context: &Context,
) -> Result<(Vec<Polynomial>, Vec<Summand>)> {
    let (mut positions, mut given) = (FxHashMap::default(), Vec::new());
    for (base, _) in sum.products.iter().flat_map(|product| &product.powers) {
        if let Entry::Vacant(entry) = positions.entry(base) {
            entry.insert(given.len());
            given.push(base.clone().primitive(field, context)?);
        }
    }
    let quiet = context.quiet();
    let basis = coprime_basis(given, |f| f.len() < 2, |a, b| split(field, a, b, &quiet), context)?;

    let mut summands = Vec::new();
    for Product { coefficient, powers } in &sum.products {
        let exponents = vec![Int::ZERO; basis.len()];
        let mut summand = Summand { coefficient: coefficient.clone(), constant: Vec::new(), exponents };
        for (base, exponent) in powers {
            let mut unit = base.coefficients()[0].clone();
            for ((member, times), total) in basis.iter().zip(&mut summand.exponents) {
                let times = &times[positions[base]];
                if !times.is_zero() {
                    unit = field
                        .mul(&unit, &field.pow(&field.inverse(&member.coefficients()[0])?, times, context)?);
                    *total += &(times * exponent);
                }
            }
            summand.constant.push((unit, exponent.clone()));
            summand.coefficient = summand
                .coefficient
                .shifted(&base.ranges().0.iter().map(|low| low * exponent).collect::<Vec<_>>());
        }
        summands.push(summand);
    }
    Ok((basis.into_iter().map(|(member, _)| member).collect(), summands))
}

/// True proves that the sum is zero.
pub fn cancels(field: &GroundField, sum: &Formal, context: &Context) -> Result<bool> {
    context.begin("cancelling close powers")?;
    let (bases, summands) = over_common_bases(field, sum, context)?;
    let mut left: Vec<&Summand> = summands.iter().collect();
    for reach in (0..7).map(|level| 4_u64 << (3 * level)) {
        let (open, mut clusters) = (std::mem::take(&mut left), Vec::new());
        let points: Vec<&[Int]> = open.iter().map(|summand| &summand.exponents[..]).collect();
        for members in geometry::clusters(&points, &reach.into()) {
            let cluster: Vec<_> = members.into_iter().map(|i| open[i]).collect();
            let Some(cancels) = cluster_cancels(field, &cluster, &bases, context).within_limits()? else {
                return Ok(false);
            };
            clusters.push((cluster.len(), cancels));
            left.extend(cluster.into_iter().filter(|_| !cancels));
        }
        let is_last = left.is_empty() || clusters.len() == 1;
        if is_last || left.len() < open.len() {
            context.record(|| Step::Clusters { bases: bases.clone(), reach, clusters });
        }
        if is_last {
            break;
        }
    }
    Ok(left.is_empty())
}

fn cluster_cancels(
    field: &GroundField,
    cluster: &[&Summand],
    bases: &[Polynomial],
    context: &Context,
) -> Result<bool> {
    let least =
        |base: usize| cluster.iter().map(|summand| &summand.exponents[base]).min().unwrap_or(&Int::ZERO);
    // One total for each class of constants whose quotients can be written out.
    let mut totals: Vec<(&Constant<Number>, Polynomial)> = Vec::new();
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
