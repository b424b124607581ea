//! The searches with smaller bounds, which back up one that is not exhaustive.
//!
//! A smaller bound has lower thresholds and cheaper blocks, so it can reach factors that the larger one cannot.

use rustc_hash::FxHashMap;

use super::multidimensional;
use crate::arith::Field;
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::{Factor, Factorization};
use crate::poly::Over;

/// There are as many smaller bounds on each variable as a dense factor has terms, so only the lowest are tried. These are
/// all for degree 43 in two variables, for 16 in three, and for multilinear factors in ten.
const BOUNDS_ON_EACH: usize = 1024;

/// The cuts depend on the bound in each variable. Most of them give the same blocks, which are not searched twice.
pub fn multidimensional<K: Field>(
    field: &K,
    f: &Over<K>,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let (mut factors, mut exhausted) = (Vec::new(), Exhausted::<K>(FxHashMap::default()));
    for smaller in from_the_largest(bound) {
        if exhausted.covers(f, &smaller) {
            continue;
        }

        let Some(blocks) = multidimensional::small_blocks(field, f, &smaller, context).within_limits()?
        else {
            continue;
        };
        for block in &blocks {
            if !exhausted.covers(block, &smaller) {
                let found = multidimensional::among(field, f, std::slice::from_ref(block), &smaller, context);
                let found = Factorization::of_part(found)?;
                if found.is_exhaustive() {
                    exhausted.add(block, &smaller);
                }
                factors.extend(found.factors);
            }
        }
        if blocks.iter().all(|block| exhausted.covers(block, &smaller)) {
            exhausted.add(f, &smaller);
        }
    }
    Ok(factors)
}

/// The smaller bounds that a multidimensional factor can fit, each after those that cover it.
fn from_the_largest(bound: &DegreeBound) -> Vec<DegreeBound> {
    let mut smaller = bound.with_lower_degrees(BOUNDS_ON_EACH);
    smaller.extend(bound.with_lower_totals());
    smaller.push(bound.multilinear());

    let variables = |bound: &DegreeBound| (0..bound.arity()).filter(|&i| bound.in_variable(i) > 0).count();
    smaller.retain(|smaller| smaller != bound && variables(smaller) > 1);
    smaller.sort_unstable_by(|a, b| b.cmp(a));
    smaller.dedup();
    smaller
}

/// For each polynomial, the bounds within which it has been searched to the end.
struct Exhausted<K: Field>(FxHashMap<Over<K>, Vec<DegreeBound>>);

impl<K: Field> Exhausted<K> {
    fn covers(&self, block: &Over<K>, bound: &DegreeBound) -> bool {
        self.0.get(block).is_some_and(|bounds| bounds.iter().any(|larger| larger.covers(bound)))
    }

    fn add(&mut self, block: &Over<K>, bound: &DegreeBound) {
        self.0.entry(block.clone()).or_default().push(bound.clone());
    }
}
