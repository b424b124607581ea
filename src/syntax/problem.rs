//! An error or warning about a place in the input.

use std::ops::Range;
use std::sync::Arc;

use super::Source;
use crate::error::Error;

/// A range of bytes in a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Mistake,
    /// The input stops in the middle of a statement.
    Unfinished,
    Computation(Error),
    /// A warning that an answer is not proved.
    Unproved,
    /// A warning that a list may lack something.
    Incomplete,
}

#[derive(Clone, Debug)]
pub struct Details {
    pub cause: Cause,
    pub message: String,
    pub hint: Option<String>,
    pub span: Option<Span>,
    /// Where it arose in a function or a file that the statement calls for at `span`.
    pub origin: Option<(Arc<Source>, Span)>,
}

/// Boxed, so that a result takes little of the stack in a deep expression.
#[derive(Clone, Debug)]
pub struct Problem(pub Box<Details>);

pub type Outcome<T> = Result<T, Problem>;

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            cause: Cause::Mistake,
            message: message.into(),
            hint: None,
            span: None,
            origin: None,
        }))
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Sets the place, unless a narrower one is known already.
    pub fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// Carries it out of the source that its span points into, to the place that called for that source.
    pub fn called_from(mut self, source: &Arc<Source>, call: Span) -> Self {
        let own = self.0.span.replace(call).map(|span| (source.clone(), span));
        self.0.origin = self.0.origin.take().or(own);
        self
    }

    pub fn caused_by(mut self, cause: Cause) -> Self {
        self.0.cause = cause;
        self
    }

    pub fn unfinished(self) -> Self {
        self.caused_by(Cause::Unfinished)
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let mut problem = Self::new(error.to_string());
        problem.0.hint = match &error {
            Error::Limit { limit, needed, .. } if *needed > limit.ceiling() => {
                Some(format!("`set {} = …` raises the limit, but no setting reaches this size", limit.name()))
            }
            Error::Limit { limit, allowed, needed, .. } => {
                let enough = (2 * allowed).max(needed.next_multiple_of(10_u64.pow(needed.max(&1).ilog10())));
                Some(format!("to raise it: set {} = {}", limit.name(), enough.clamp(1, limit.ceiling())))
            }
            Error::TimedOut => Some("to lift it: set timeout = 0".into()),
            _ => None,
        };
        problem.caused_by(Cause::Computation(error))
    }
}

/// A piece of the user's text in backquotes, cut short if it is long.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
