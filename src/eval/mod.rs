//! Statements to results: values, variables and commands. Nothing here reads, writes or prints.

mod algebra;
mod call;
pub mod commands;
mod compact;
mod comprehension;
mod direct;
mod evaluator;
mod field;
mod function;
mod keys;
mod ledger;
mod list;
mod logic;
mod lookalikes;
pub mod output;
mod plot;
pub mod product;
mod remainder;
pub mod report;
mod respond;
mod run;
pub mod script;
mod session;
mod substitution;
pub mod sum;
mod typed;
mod value;

pub use algebra::Algebra;
pub use call::Given;
pub use field::NamedField;
pub use function::Function;
pub use keys::Part;
pub use list::{List, Range};
pub use session::{Session, Settings};
pub use value::{Expanded, Space, Value};
