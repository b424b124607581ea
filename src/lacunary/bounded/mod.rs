//! The search for factors of bounded degree.

mod clusters;
pub mod cutting;
pub mod grenet;
pub mod lifting;
pub mod multidimensional;
mod multilinear;
pub mod search;
mod smaller;
mod unidimensional;
mod univariate;
