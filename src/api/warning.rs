//! Doubts about a text that was read all the same.

use std::fmt;

use crate::syntax::problem::Problem;

/// A text may not mean what its author meant, as when `x^2 // (x - 1)` is read as `x^2` and a comment.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    message: String,
    hint: Option<String>,
}

impl Warning {
    pub(super) fn new(problem: Problem) -> Self {
        Self { message: problem.0.message, hint: problem.0.hint }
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
