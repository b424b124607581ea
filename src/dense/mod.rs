//! Complete factorization and gcd, at a cost that grows with the degree.

mod algebraic;
pub mod bivariate;
mod embedding;
pub mod finite;
mod gcd;
pub mod images;
mod integer;
pub mod interpolation;
mod lattice;
mod multivariate;
pub mod place;
mod recovery;
mod split;
mod squarefree;
mod step;
mod witness;

pub use embedding::Embedding;
pub use gcd::{exact_quotient, gcd};
pub use integer::ties::tied_groups;
pub use multivariate::{factor, factor_dense};
pub use recovery::Recovery;
pub use squarefree::{pth_root, pth_root_beyond_monomial, squarefree};
pub use step::Step;
pub use witness::refutes;
