//! Dense and sparse polynomials, and the fields that are built from them.

pub mod binary;
mod blocks;
mod budget;
mod composer;
mod cyclotomic;
mod denominator;
mod dense;
mod division;
mod estimate;
mod euclid;
mod evaluate;
mod extension;
mod forecast;
mod ground;
mod integer_division;
mod layout;
mod modulus;
mod peel;
mod power;
mod product;
mod room;
mod root;
mod sparse;
mod table_field;

pub use composer::Composer;
pub use cyclotomic::{cyclotomic, unity_binomial};
pub use dense::Dense;
pub use division::Quotient;
pub use euclid::Euclid;
pub use evaluate::{SparseRemainders, sparse_remainder};
pub use extension::Extension;
pub use forecast::{Forecast, Size};
pub use ground::GroundField;
pub use layout::difference;
pub use modulus::{Modulus, Multiplier};
pub use power::binomials;
pub use sparse::Polynomial;
pub use table_field::TableField;

/// A polynomial over the ring `R`.
pub type Over<R> = Polynomial<<R as crate::arith::Ring>::Elem>;
/// A dense polynomial over the ring `R`: lowest coefficient first, no trailing zero.
pub type Coefficients<R> = Vec<<R as crate::arith::Ring>::Elem>;

#[cfg(test)]
pub mod sample;
