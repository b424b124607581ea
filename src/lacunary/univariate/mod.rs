//! The factors of low degree of a polynomial in one variable (Lenstra 1999).

pub mod cyclotomic;
pub mod finite;
pub mod height;

use super::certify::{Multiplicities, certify};
use super::gaps::{Rule, partition};
use super::{Factor, lifting};
use crate::arith::Field;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::poly::Over;

/// The irreducible factors of degree at most `degree` of a polynomial with a nonzero constant term, with
/// their multiplicities; `None` over a finite field when the search is out of reach.
pub fn small_factors<K: Field>(
    field: &K,
    f: &Over<K>,
    degree: usize,
    context: &Context,
) -> Result<Option<Vec<Factor<K::Elem>>>> {
    let bound = DegreeBound::total(degree as u64, 1).clamped(&f.widths());
    if f.len() < 2 {
        return Ok(Some(Vec::new()));
    }
    if f.total_degree() <= (2 * degree).into() {
        return lifting::factor_block(field, f, &bound, context).map(Some);
    }
    if field.is_finite() {
        return finite::small_factors(field, f, degree, context);
    }
    let mut factors = cyclotomic::factors(field, f, degree, context)?;
    // A root that is no root of unity is a root of every block.
    let block = partition(field, f, &Rule::Height(degree as u64), context)?.smallest_block(field, f, context);
    let mut others = lifting::block_factors(field, &block, &bound, context)?;
    others.retain(|other| factors.iter().all(|known| known.polynomial != other.polynomial));
    if block.len() < f.len() {
        others = certify(field, f, others, Multiplicities::Likely, context)?;
    }
    factors.extend(others);
    Ok(Some(factors))
}
