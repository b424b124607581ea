//! The search for factors of bounded degree.

pub mod lifting;
pub mod multidimensional;
mod multilinear;
pub mod search;
mod unidimensional;
mod univariate;
