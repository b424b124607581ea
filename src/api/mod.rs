//! The public interface. It wraps the internal types, so that those can change.

mod engine;
mod error;
mod polynomial;
mod warning;

pub use engine::{Engine, Interrupter};
pub use error::{Error, ErrorKind};
pub use polynomial::{Factor, Factorization, LongFactor, Polynomial, Term};
pub use warning::Warning;
