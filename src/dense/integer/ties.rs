//! The knapsack lattice on only some p-adic factors: which of them can occur in a true factor, and with which others.

use super::columns::Bounds;
use super::knapsack::Knapsack;
use crate::arith::{BigMod, Int, Ring};
use crate::context::Context;
use crate::error::Result;

/// Disjoint groups of these coprime monic p-adic factors of `f`, whose constant terms are units. A factor of `f`
/// over Q that is a product of some of them is a product of whole groups.
///
/// That holds at any precision and for any number of coefficients `per_end`; more of either ties more together.
pub fn tied_groups(
    f: &[Int],
    ring: &BigMod,
    factors: &[Vec<Int>],
    per_end: usize,
    context: &Context,
) -> Result<Vec<Vec<usize>>> {
    let mut columns = Bounds::of(f, per_end).columns(f, ring, factors, context)?;
    // The rest of `f` counts as one more factor, and all together give `f'`.
    let rest = factors.len();
    for column in &mut columns {
        let whole = &f[column.position + 1] * Int::from(column.position + 1);
        column.values.push(ring.integer(&(whole - column.values.iter().sum::<Int>())));
    }
    let mut knapsack = Knapsack::new(rest + 1);
    knapsack.solve(&columns, ring.modulus(), context)?;
    Ok(knapsack.ties().into_iter().filter(|group| !group.contains(&rest)).collect())
}
