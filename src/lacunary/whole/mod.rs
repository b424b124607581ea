//! The whole factorization at any degree, and the questions that rest on it: split by any means, and prove by a portfolio.
//!
//! A split is an identity, so it needs no theory. Only "irreducible" needs a theorem, and a piece that has none is
//! labelled. The mathematics recurses, into forms, edges and parts, and always through [`driver::pieces`].

mod answer;
mod common;
mod compact;
mod cyclotomic;
mod divides;
mod driver;
mod gcd;
mod irreducible;
mod last_resort;
mod method;
mod one_variable;
mod piece;
mod products;
mod prove;
mod several_variables;
mod split;
pub mod step;
mod unity;
mod witness;

pub use answer::{Whole, factor, factor_up_to, unit};
pub use compact::{Base, Compact, Cyclotomic};
pub use divides::{divides, multiplicity};
pub use gcd::{Gcd, Squarefree, gcd, of_written as gcd_of_written, squarefree};
pub use irreducible::{Verdict, is_irreducible};
pub use piece::{Doubt, Piece, Reason, Status};
pub use step::Criterion;

use self::piece::Progress;
use self::step::Step;
use crate::context::Context;
use crate::limits::Limit;

/// Every factor up to this degree is found, whatever else is not.
pub const SMALL_DEGREE: u64 = 3;

/// A piece with more terms is not written out, unless the dense engine could have found it.
const LONGEST_WRITTEN: u64 = 100_000;

/// The context for a side question, on which the dense engine may spend some milliseconds.
fn hasty(context: &Context) -> Context {
    context.quiet().capped(Limit::Degree, 200).capped(Limit::Dense, 40_000)
}
