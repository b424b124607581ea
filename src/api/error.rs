//! The one error type of the library.

use crate::error;
use crate::limits::Limit;
use crate::syntax::problem::{Cause, Problem};

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

/// A failed call. Its text names the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(super) fn new(problem: impl Into<Problem>) -> Self {
        let details = problem.into().0;
        let kind = match details.cause {
            Cause::Computation(error::Error::Limit { limit, .. }) => ErrorKind::Limit(limit),
            Cause::Computation(error::Error::TimedOut) => ErrorKind::TimedOut,
            Cause::Computation(error::Error::Interrupted) => ErrorKind::Interrupted,
            _ => ErrorKind::Input,
        };
        Self { kind, message: details.message }
    }
}
