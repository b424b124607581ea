//! Algorithms whose cost grows with the number of terms and the digits of the exponents.

pub mod absolute;
mod certify;
pub mod conjugates;
mod factors;
pub mod gaps;
pub mod identity;
mod lifting;
mod multidimensional;
pub mod projection;
mod search;
mod step;
mod unidimensional;
mod univariate;
pub mod whole;

pub use factors::{Factor, Factorization, Kind, Omission};
pub use search::{Class, roots, search};
pub use step::{Piece, Step};
/// From this many terms, independent searches are worth a thread each (`routines` bench).
const PARALLEL_TERMS: usize = 1000;

#[cfg(test)]
mod tests;
