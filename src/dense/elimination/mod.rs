//! Determinants and resultants, whose entries and coefficients are polynomials in some *parameters*.

mod determinant;
mod modular;
mod recombine;
mod resultant;

pub use determinant::{by_bareiss, determinant};
pub use resultant::resultant;

#[cfg(test)]
mod tests;
