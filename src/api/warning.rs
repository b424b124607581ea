//! Doubts about a text that was read all the same, or about an answer that it uses.

use std::fmt;

use crate::syntax::problem::{Cause, Problem};

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A text may not mean what its author meant, as when `x^2 // (x - 1)` is read as `x^2` and a comment.
    Input,
    /// A statement uses an answer that is not proved.
    Unproved,
    /// A statement uses a list that may lack something.
    Incomplete,
}

/// A doubt that did not stop a call.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    kind: WarningKind,
    message: String,
    hint: Option<String>,
}

impl Warning {
    pub(super) fn new(problem: Problem) -> Self {
        let kind = match problem.0.cause {
            Cause::Unproved => WarningKind::Unproved,
            Cause::Incomplete => WarningKind::Incomplete,
            _ => WarningKind::Input,
        };
        Self { kind, message: problem.0.message, hint: problem.0.hint }
    }

    /// What it is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// What to write instead.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&self.message)
    }
}
