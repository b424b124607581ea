//! What a statement gives its caller to show or to do.

use std::sync::Arc;

use super::commands::Command;
pub use super::plot::{Marked, Plot};
use super::{Expanded, NamedField, Settings, Space, Value};
use crate::context::Record;
use crate::syntax::name::Name;

pub struct Table {
    pub columns: Option<Vec<String>>,
    /// They are equally long, and as long as the columns.
    pub rows: Vec<Vec<Value>>,
    pub file: Option<Arc<str>>,
}

pub enum Output {
    Bound(Name, Value),
    /// A value, with the command that gave it.
    Value(&'static str, Value),
    Field(Arc<NamedField>),
    /// The settings, and the names of those that were given.
    Settings(Settings, Vec<&'static str>),
    Variables(Vec<(Name, Value)>),
    Cleared(Vec<Name>),
    Latex(Value),
    /// A picture, and the file for it.
    Plot(Arc<Plot>, Option<Arc<str>>),
    Help(Option<&'static Command>),
    Load(Arc<str>),
    Save(Arc<str>),
    Print(Vec<Value>),
    Table(Table),
    /// A loop, or an `if` without a last answer, by its keyword.
    #[cfg_attr(not(feature = "shell"), expect(dead_code, reason = "only --serve names the keyword"))]
    Ran(&'static str),
    Quit,
}

/// The steps that a command recorded while it ran.
pub struct Derivation {
    pub command: &'static Command,
    /// The call as it was written.
    pub question: String,
    pub space: Space,
    pub subject: Option<Expanded>,
    pub steps: Vec<Record>,
}

pub struct Response {
    pub output: Output,
    pub derivation: Option<Derivation>,
}

impl From<Output> for Response {
    fn from(output: Output) -> Self {
        Self { output, derivation: None }
    }
}
