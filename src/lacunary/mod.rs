//! Algorithms whose cost grows with the number of terms and the digits of the exponents.

pub mod absolute;
mod bounded;
pub mod conjugates;
mod cut;
mod divisibility;
mod factors;
pub mod gaps;
pub mod identity;
pub mod padic;
pub mod parametric;
pub mod real;
pub mod reduction;
pub mod resultant;
mod step;
pub mod whole;

pub use bounded::grenet::Algorithm;
pub use bounded::search::{Class, roots_of, search, search_to_the_limit};
pub use divisibility::{projection, remainder};
pub use factors::{Factor, Factorization, Kind, Omission};
pub use step::{Piece, Step};

/// From this many terms, independent searches are worth a thread each (`routines` bench).
const PARALLEL_TERMS: usize = 1000;

#[cfg(test)]
mod tests;
