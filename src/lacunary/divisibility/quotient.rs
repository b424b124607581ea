//! Quotients that stay about as sparse as their dividend.

use crate::arith::Field;
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::lacunary::Factor;
use crate::poly::{Over, Polynomial};

/// The most terms that a polynomial made from `f` may have and still be about as cheap to work with.
pub fn sparse_terms<E: Clone>(f: &Polynomial<E>) -> usize {
    8 * f.len() + 4096
}

/// The weight of [`sparse_terms`].
pub fn sparse_budget<K: Field>(field: &K, f: &Over<K>) -> f64 {
    f.term_weight(field) * sparse_terms(f) as f64
}

/// The quotient, if it is exact and within [`sparse_terms`].
pub fn sparse_quotient<K: Field>(
    field: &K,
    f: &Over<K>,
    g: &Over<K>,
    context: &Context,
) -> Result<Option<Over<K>>> {
    Ok(f.divide_within(field, g, sparse_budget(field, f), context)?.exact())
}

/// Divides `f` by those of these factors, with their multiplicities, that leave it sparse, and returns them.
pub fn strip<K: Field>(
    field: &K,
    f: &mut Over<K>,
    factors: Vec<Factor<K::Elem>>,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    let (most_terms, mut stripped) = (sparse_terms(f), Vec::new());
    for factor in factors {
        if let Some(power) = factor.polynomial.pow(field, &factor.multiplicity, context).within_limits()?
            && let Some(quotient) = sparse_quotient(field, f, &power, context)?
            && quotient.len() <= most_terms
        {
            *f = quotient;
            stripped.push(factor);
        }
    }
    Ok(stripped)
}
