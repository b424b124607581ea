//! Complete factorization, gcd and elimination, at a cost that grows with the degree.

mod adjoin;
pub mod elimination;
mod embedding;
mod factoring;
pub mod finite;
pub mod images;
mod integer;
mod lattice;
mod multivariate;
pub mod number_field;
pub mod place;
mod recovery;
mod relations;
mod step;

pub use adjoin::{adjoining, generated_field};
pub use embedding::Embedding;
pub use factoring::complete::{factor, factor_dense};
pub use integer::hensel::Lifting;
pub use integer::primes::subset_sums;
pub use integer::ties::tied_groups;
pub use multivariate::gcd::{content, gcd, gcd_by_probing};
pub use multivariate::quotient::{MANY_TIMES, exact_quotient, high_multiplicity};
pub use multivariate::squarefree::{pth_root, pth_root_beyond_monomial, squarefree};
pub use multivariate::witness::{dense_multiplicity, refutes};
pub use multivariate::{bivariate, interpolation};
pub use recovery::Recovery;
pub use relations::Relations;
pub use step::Step;
