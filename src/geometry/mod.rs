//! The geometry of supports: exponents only, never coefficients.

mod bound;
mod chart;
pub mod closing;
mod clusters;
mod direction;
pub mod directions;
mod map;
pub mod plane;
pub mod polytope;
pub mod reduction;
pub mod relations;
mod shorten;
mod simplex;
mod vector;

pub use bound::DegreeBound;
pub use chart::{Chart, offsets};
pub use clusters::clusters;
pub use direction::Direction;
pub use map::LatticeMap;
pub use shorten::compacting_map;

use crate::arith::Int;
pub use crate::poly::difference;

/// The lattice points of the box with these side lengths: the paper's dense size.
pub fn dense_size(widths: &[Int]) -> Int {
    widths.iter().fold(Int::ONE, |size, width| size * (width + 1))
}
