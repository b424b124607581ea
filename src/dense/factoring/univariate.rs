//! One variable: the routine for each kind of field.

use super::algebraic::{factor_algebraic, factor_rational};
use crate::arith::Field;
use crate::context::Context;
use crate::dense::{Step, finite};
use crate::error::Result;
use crate::poly::{Coefficients, GroundField};

/// The irreducible factors of a squarefree polynomial.
pub fn factor_univariate<K: Field>(
    field: &K,
    f: &[K::Elem],
    context: &Context,
) -> Result<Vec<Coefficients<K>>> {
    if field.is_rationals() {
        let factors = factor_rational(&GroundField::RATIONALS.carry_all(field, f)?, context)?;
        return factors.iter().map(|g| field.carry_all(&GroundField::RATIONALS, g)).collect();
    }
    if !field.is_finite() {
        return factor_algebraic(field, f, context);
    }

    let factors = finite::factor_in_fastest_ring(field, f, context)?;
    context.record(|| Step::Finite {
        order: field.characteristic().pow(field.degree() as u64),
        degrees: factors.iter().map(|g| g.len() - 1).collect(),
    });
    Ok(factors)
}
