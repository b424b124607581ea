//! Sums of products of powers that are too large to expand (Chattopadhyay et al. 2021, sections 2 and 3).

mod cancel;
mod constants;
mod coprime;
mod evaluate;
mod formal;
mod multiplicity;
mod valuation;
mod wronskian;

pub use formal::{Formal, Product};
pub use multiplicity::{divides, multiplicity};
pub use valuation::valuation;
pub use wronskian::wronskian;

use crate::context::Context;
use crate::error::Result;
use crate::poly::GroundField;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vanishing {
    No,
    Yes,
    /// Only random evaluations say so. A nonzero sum passes them with probability below `2^-ERROR_BITS`.
    Probably,
}

pub const ERROR_BITS: u64 = 100;

/// Whether the sum is zero. One nonzero value proves that it is not; exact cancellation proves that it is.
pub fn vanishes(field: &GroundField, sum: &Formal, context: &Context) -> Result<Vanishing> {
    if sum.products.iter().all(|product| product.powers.is_empty()) {
        return Ok(if sum.expand(field, context)?.is_zero() { Vanishing::Yes } else { Vanishing::No });
    }
    Ok(if !evaluate::vanishes_at_random(field, sum, false, context)? {
        Vanishing::No
    } else if cancel::cancels(field, sum, context)? {
        Vanishing::Yes
    } else if evaluate::vanishes_at_random(field, sum, true, context)? {
        Vanishing::Probably
    } else {
        Vanishing::No
    })
}
