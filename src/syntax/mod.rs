//! Text to statements, and polynomials back to text.

pub mod foreign;
#[cfg(feature = "shell")]
mod gather;
mod lexer;
mod mistakes;
pub mod name;
mod number;
mod parse;
pub mod print;
pub mod problem;
pub mod run;
mod source;
pub mod token;
pub mod tree;

#[cfg(feature = "shell")]
pub use gather::gather;
pub use mistakes::{nearest, not_a_function};
pub use number::read_number;
pub use parse::{Meaning, Parser, Vocabulary};
pub use source::Source;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_qualifications)]
    grammar,
    "/lacuna.rs"
);
