//! Factors lacunary polynomials: few terms, enormous exponents.
//!
//! An [`Engine`] holds a field and limits. It reads polynomials in the language of the `lacuna` shell,
//! and finds their factors of low degree in time that grows with the digits of the exponents.
//!
//! ```
//! let engine = lacuna::Engine::new();
//! let f = engine.parse("(x + y - 1)^2 * (x^(10^100)*y - 3)")?;
//! let found = engine.factor_up_to(&f, 2)?;
//!
//! assert!(found.is_exhaustive());
//! assert_eq!(found.factors()[0].polynomial.to_string(), "x + y - 1");
//! assert_eq!(found.factors()[0].multiplicity, 2.into());
//! # Ok::<(), lacuna::Error>(())
//! ```
//!
//! The default feature `shell` adds the program. Without it the crate has no terminal dependencies.

// The evaluator also serves commands that only the shell shows.
#![cfg_attr(not(feature = "shell"), allow(dead_code, unused_imports))]

mod api;
mod arith;
mod context;
mod dense;
mod error;
mod eval;
mod geometry;
mod lacunary;
mod limits;
mod poly;
mod random;
mod refusal;
#[cfg(feature = "shell")]
mod render;
#[cfg(feature = "shell")]
mod shell;
mod syntax;
mod threads;

pub use api::{
    Engine, Error, ErrorKind, Factor, Factorization, Interrupter, LongFactor, Polynomial, Term, Warning,
};
pub use limits::Limit;
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
#[cfg(feature = "shell")]
pub use shell::run_program;
