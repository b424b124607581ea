//! The public interface. It wraps the internal types, so that those can change.
//!
//! A call that has a command in the shell runs that command's entry in the table, through [`Engine::command`].

mod absolute;
mod arithmetic;
mod bound;
mod construction;
mod divisors;
mod elimination;
mod engine;
mod error;
mod explanation;
mod expression;
mod factoring;
mod factors;
mod gaps;
mod geometry;
mod identities;
mod interrupter;
mod irreducibility;
mod polynomial;
mod real;
mod session;
mod warning;

pub use absolute::{AbsoluteFactor, Conjugate, Padic};
pub use bound::Bound;
pub use engine::Engine;
pub use error::{Error, ErrorKind, Position};
pub use explanation::Step;
pub use expression::{Expression, Operand};
pub use factors::{Factor, FactorKind, Factorization, Found, LongFactor, Omission, Root};
pub use gaps::{Block, Cut, Rule, Theorem};
pub use geometry::{Component, DirectionSet, Edge, Polytope, Reduction};
pub use identities::Certainty;
pub use interrupter::{Interrupter, Progress};
pub use irreducibility::{Criterion, Irreducibility, Proof};
pub use polynomial::{Polynomial, Term};
pub use real::RealRoot;
pub use session::{Answer, Session};
pub use warning::{Warning, WarningKind};

use num_bigint::BigInt;

use crate::arith::Int;

fn big(value: &Int) -> BigInt {
    value.big().into_owned()
}

fn big_vector(values: &[Int]) -> Vec<BigInt> {
    values.iter().map(big).collect()
}
