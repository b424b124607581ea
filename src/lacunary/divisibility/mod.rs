//! Whether, and how often, a small polynomial divides a lacunary one.

pub mod certify;
pub mod finite;
pub mod folding;
pub mod lines;
pub mod multiplicity;
pub mod projection;
pub mod quotient;
pub mod remainder;
mod sieve;
