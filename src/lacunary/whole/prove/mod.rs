//! The criteria of irreducibility, one to a file. docs/algorithms.md has their proofs.
//!
//! Each is for a polynomial in canonical form without monomial content, and gives up within a bounded amount of work.

pub mod capelli;
pub mod dumas;
pub mod hidden;
pub mod ljunggren;
pub mod polytope;
pub mod shadow;
