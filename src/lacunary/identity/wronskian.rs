//! The Wronskian determinant.

use crate::arith::Field;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::{Over, Polynomial};

/// The determinant of the successive derivatives of a nonempty family, by Bareiss's elimination, whose
/// entries are all minors and so stay sparse.
pub fn wronskian<K: Field>(
    field: &K,
    family: &[Over<K>],
    variable: usize,
    context: &Context,
) -> Result<Over<K>> {
    let (size, arity) = (family.len(), family[0].arity());
    context.limits.allow_terms(
        size as f64 * family.iter().map(Polynomial::len).sum::<usize>() as f64,
        64.0,
        "the Wronskian matrix",
    )?;
    let derive = |row: &Vec<Over<K>>| Some(row.iter().map(|f| f.derivative(field, variable)).collect());
    let mut rows: Vec<_> = std::iter::successors(Some(family.to_vec()), derive).take(size).collect();
    let (mut previous, mut negated) = (Polynomial::one(field, arity), false);
    for column in 0..size {
        let Some(position) = rows.iter().position(|row| !row[column].is_zero()) else {
            return Ok(Polynomial::zero(arity));
        };
        let pivot = rows.remove(position);
        negated ^= position % 2 == 1;
        for row in &mut rows {
            for j in column + 1..size {
                context.advance("eliminating", column, size)?;
                let cross = row[j]
                    .mul(field, &pivot[column], context)?
                    .sub(field, &pivot[j].mul(field, &row[column], context)?);
                row[j] = cross.divide(field, &previous, context)?.ok_or(Error::NotInvertible)?;
            }
        }
        previous = pivot[column].clone();
    }
    Ok(if negated { previous.negated(field) } else { previous })
}
