//! Partitions of a polynomial's terms that no factor of some class crosses. Each rule has a file of its name.

mod blocks;
pub mod height;
mod integer;
mod join;
mod line;
mod linear;
mod multilinear;
mod rule;
pub mod sharp;
mod strip;
mod uniform;

pub use blocks::{Partition, Trace};
pub use rule::{Rule, partition};
pub use strip::for_each_pair;

pub use super::cut::{Cut, Theorem};
