//! Many variables: gcd, and the lifting and interpolation that it shares with factoring.

pub mod bivariate;
pub mod gcd;
pub mod interpolation;
mod probing;
pub mod quotient;
pub mod squarefree;
pub mod variables;
pub mod witness;
