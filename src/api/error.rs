//! The one error type of the library.

use std::fmt;

use crate::error;
use crate::limits::Limit;
use crate::syntax::Source;
use crate::syntax::problem::{Cause, Problem};

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input has no meaning, or the question has no answer.
    Input,
    /// The work is past this limit, which [`Engine::set_limit`](crate::Engine::set_limit) can raise.
    Limit(Limit),
    /// The timeout ran out.
    TimedOut,
    /// An [`Interrupter`](crate::Interrupter) stopped the call.
    Interrupted,
}

/// A place in a text. It prints as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// How many characters of this line are at fault.
    pub length: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}", self.line, self.column)
    }
}

/// A failed call. Its text names the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    position: Option<Position>,
}

impl Error {
    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What to try instead, in the terms of the shell's language.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let error = engine.parse("1,5").unwrap_err();
    /// assert!(error.hint().is_some_and(|hint| hint.contains("1.5")));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    /// Where the fault lies, if the call was given a text.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let error = engine.parse("x + (y").unwrap_err();
    /// assert_eq!(error.position().map(|position| position.column), Some(5));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    pub(super) fn input(message: impl Into<String>) -> Self {
        Self::new(Problem::new(message))
    }

    /// A problem whose span points into this source.
    pub(super) fn within(source: &Source, problem: Problem) -> Self {
        let position = problem.0.span.map(|span| {
            let place = source.place(span.start as usize);
            let marked = place.after.char_indices().take_while(|(offset, _)| *offset < span.range().len());
            Position { line: place.line, column: place.before.chars().count() + 1, length: marked.count() }
        });
        Self { position, ..Self::new(problem) }
    }

    /// The same error for the caller's own text, before which this word was put.
    pub(super) fn without_prefix(mut self, prefix: &str) -> Self {
        if let Some(position) = self.position.filter(|position| position.line == 1) {
            let column = position.column.checked_sub(prefix.len()).filter(|&column| column > 0);
            self.position = column.map(|column| Position { column, ..position });
        }
        self
    }

    pub(super) fn new(problem: impl Into<Problem>) -> Self {
        let details = problem.into().0;
        let kind = match details.cause {
            Cause::Computation(error::Error::Limit { limit, .. }) => ErrorKind::Limit(limit),
            Cause::Computation(error::Error::TimedOut) => ErrorKind::TimedOut,
            Cause::Computation(error::Error::Interrupted) => ErrorKind::Interrupted,
            _ => ErrorKind::Input,
        };
        Self { kind, message: details.message, hint: details.hint, position: None }
    }
}
