//! The Wronskian determinant.

use crate::arith::Field;
use crate::context::Context;
use crate::dense::elimination::by_bareiss;
use crate::error::Result;
use crate::poly::{Over, Polynomial};

/// The determinant of the successive derivatives of a nonempty family.
pub fn wronskian<K: Field>(
    field: &K,
    family: &[Over<K>],
    variable: usize,
    context: &Context,
) -> Result<Over<K>> {
    let size = family.len();
    context.limits.allow_terms(
        size as f64 * family.iter().map(Polynomial::len).sum::<usize>() as f64,
        64.0,
        "the Wronskian matrix",
    )?;
    let derive = |row: &Vec<Over<K>>| Some(row.iter().map(|f| f.derivative(field, variable)).collect());
    by_bareiss(field, std::iter::successors(Some(family.to_vec()), derive).take(size).collect(), context)
}
