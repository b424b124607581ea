//! Refusals that tell what was found before them.

use crate::error::Error;
use crate::eval::{Space, script};
use crate::lacunary::whole::Compact;
use crate::syntax::print::Brief;
use crate::syntax::problem::Problem;

/// A refusal names so many polynomials, and counts the others.
const NAMED: usize = 6;

pub fn listed(mut names: impl ExactSizeIterator<Item = String>) -> String {
    let named = names.by_ref().take(NAMED).collect::<Vec<_>>().join(", ");
    match names.len() {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}

pub fn brief(space: &Space, f: &Compact) -> String {
    script::compact(space, f, &Brief)
}

/// A refusal that also tells what was found.
pub fn refused(refusal: Error, found: String) -> Problem {
    let mut problem = Problem::from(refusal);
    problem.0.message = format!("{found}, and {}", problem.0.message);
    problem
}
