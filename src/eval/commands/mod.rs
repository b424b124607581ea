//! The table of commands, from which dispatch, help, completion and the reference page all come.

mod absolute;
mod actions;
mod division;
mod factors;
mod gaps;
mod identities;
mod lists;
mod plot;
mod refusals;
mod scripts;
mod structure;
mod values;
mod whole;

use std::ops::RangeInclusive;

#[cfg(feature = "shell")]
pub use gaps::RULES;
pub use lists::operands_of_prod;

use super::Value;
use super::call::Call;
use super::output::Output;
use super::report::Body;
use crate::syntax::problem::Outcome;

#[derive(Clone, Copy)]
pub enum Handler {
    Value(fn(&mut Call) -> Outcome<Value>),
    Report(fn(&mut Call) -> Outcome<Body>),
    /// A statement of its own, without a value.
    Action(fn(&mut Call) -> Outcome<Output>),
    /// Part of the grammar; it is in the table for its help.
    Keyword,
}

pub struct Command {
    pub name: &'static str,
    pub usage: &'static [&'static str],
    pub summary: &'static str,
    pub details: &'static str,
    /// Statements that run in an empty session.
    pub example: &'static str,
    /// How many arguments it takes without a name.
    pub arguments: RangeInclusive<usize>,
    pub options: &'static [&'static str],
    pub handler: Handler,
}

/// The options of a command that takes any name before `=`.
pub const ANY_NAME: &[&str] = &[""];

/// The commands that no variable or function hides. Released scripts may use the name of any newer one, so this
/// list never grows.
#[rustfmt::skip]
const FIRM: &[&str] = &[
    "absolute", "clear", "cyclotomic", "degree", "diff", "directions", "divides", "expand", "explain", "factor", "field",
    "full", "gaps", "gcd", "help", "iszero", "latex", "length", "lift", "linear", "load", "multidimensional",
    "multilinear", "multiplicity", "newton", "plot", "prod", "project", "quit", "random", "reduce", "roots", "save", "set",
    "squarefree", "step", "subs", "sum", "terms", "time", "unidimensional", "valuation", "vars", "wronskian",
];

pub static GROUPS: [(&str, &[Command]); 9] = [
    ("Factoring", factors::COMMANDS),
    ("Irreducibility and divisors", whole::COMMANDS),
    ("Gap structure", structure::COMMANDS),
    ("Polynomials", values::COMMANDS),
    ("Division and elimination", division::COMMANDS),
    ("Lists and numbers", lists::COMMANDS),
    ("Identities", identities::COMMANDS),
    ("Scripts", scripts::COMMANDS),
    ("The shell", actions::COMMANDS),
];

/// Whether the name is that of a command which a variable or a function of the same name hides.
pub fn yields(name: &str) -> bool {
    find(name).is_some_and(|command| !FIRM.contains(&command.name))
}

pub fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|(_, commands)| *commands)
}

pub fn find(name: &str) -> Option<&'static Command> {
    let name = if name.eq_ignore_ascii_case("exit") { "quit" } else { name };
    (name.len() > 1).then(|| all().find(|command| command.name.eq_ignore_ascii_case(name)))?
}
