//! Which modular factors make up each true factor: by subsets if they are few, and else by a lattice.

use super::columns::Column;
use super::knapsack::Knapsack;
use super::zassenhaus::minimal_subsets;
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;

/// Up to this many modular factors, trying subsets is quicker than a lattice (`routines` bench).
const ZASSENHAUS_FACTORS: usize = 12;
/// The coefficients at each end of `f·g'/g` that the first round uses at most (`routines` bench).
const FIRST_COEFFICIENTS: usize = 12;

pub struct Grouping {
    count: usize,
    knapsack: Option<Knapsack>,
}

impl Grouping {
    /// For so many modular factors.
    pub fn new(count: usize) -> Self {
        Self { count, knapsack: (count > ZASSENHAUS_FACTORS).then(|| Knapsack::new(count)) }
    }

    pub fn is_by_lattice(&self) -> bool {
        self.knapsack.is_some()
    }

    /// A partition in which no group properly contains that of a true factor, at any precision. So once every group
    /// gives a divisor, each divisor is irreducible. `None` if the columns do not say enough.
    pub fn groups(
        &mut self,
        columns: &[Column],
        modulus: &Int,
        context: &Context,
    ) -> Result<Option<Vec<Vec<usize>>>> {
        match &mut self.knapsack {
            Some(knapsack) => knapsack.solve(columns, modulus, context),
            None => Ok(Some(minimal_subsets(self.count, columns, modulus))),
        }
    }
}

/// The coefficients at each end for the first round: about one for every two modular factors in a lattice, or every
/// four among subsets, and a few to spare.
pub fn first_coefficients(count: usize) -> usize {
    if count > ZASSENHAUS_FACTORS { FIRST_COEFFICIENTS.min(count / 2 + 3) } else { count / 4 + 2 }
}
