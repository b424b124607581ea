//! Numbers: integers, rationals, residues, and fast convolution over each.

mod big_mod;
pub mod carryless;
pub mod convolve;
pub mod counting;
pub mod euclid;
pub mod factoring;
mod int;
pub mod kernel;
pub mod linear;
mod ntt;
mod number;
mod powers;
pub mod prime;
mod rational;
mod ring;
mod spectrum;
mod wide_mod;
mod word_mod;

pub use big_mod::BigMod;
pub use int::Int;
pub use number::Number;
pub use powers::Powers;
pub use rational::{Rational, Rationals};
pub use ring::{Field, FiniteField, Integers, PrimeField, Ring, schoolbook};
pub use spectrum::{Spectrum, Transform};
pub use wide_mod::WideMod;
pub use word_mod::WordMod;
