//! Why a computation did not finish.

use crate::limits::Limit;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("interrupted")]
    Interrupted,
    #[error("the time limit ran out")]
    TimedOut,
    /// `needed` is the least setting that could be enough.
    #[error("{what} is past the limit `{}` of {allowed}", limit.name())]
    Limit { limit: Limit, allowed: u64, needed: u64, what: &'static str },
    /// Zero, or a zero divisor in a ring that stood in for a field. Searches take it as bad luck.
    #[error("division by zero")]
    NotInvertible,
    #[error("{0}")]
    Invalid(Box<str>),
}

impl Error {
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into().into())
    }
}

/// Turns the errors that a caller has an answer to into `None`.
pub trait Recover<T>: Sized {
    fn unless(self, expected: fn(&Error) -> bool) -> Result<Option<T>>;

    fn within_limits(self) -> Result<Option<T>> {
        self.unless(|error| matches!(error, Error::Limit { .. }))
    }

    fn if_lucky(self) -> Result<Option<T>> {
        self.unless(|error| matches!(error, Error::NotInvertible))
    }
}

impl<T> Recover<T> for Result<T> {
    fn unless(self, expected: fn(&Error) -> bool) -> Result<Option<T>> {
        match self {
            Err(error) if expected(&error) => Ok(None),
            other => other.map(Some),
        }
    }
}
