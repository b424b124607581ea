//! Complete factorization over any field: reduce to a separable polynomial, factor one image, and lift.

mod algebraic;
pub mod complete;
mod split;
mod univariate;
