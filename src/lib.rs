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
//! | to | call |
//! |---|---|
//! | make a polynomial | [`Engine::parse`], [`Engine::polynomial`], [`Engine::variable`], [`Engine::random`] |
//! | calculate | [`Engine::add`], [`Engine::mul`], [`Engine::pow`], [`Engine::substitute`], [`Engine::derivative`] |
//! | divide and eliminate | [`Engine::rem`], [`Engine::resultant`], [`Engine::discriminant`], [`Engine::determinant`] |
//! | find small factors | [`Engine::factor_up_to`], [`Engine::linear`], [`Engine::multilinear`], [`Engine::unidimensional`], [`Engine::multidimensional`], [`Engine::roots`], [`Engine::real_roots`], [`Engine::absolute`] |
//! | find all factors | [`Engine::factor`], [`Engine::irreducibility`], [`Engine::squarefree`], [`Engine::gcd`] |
//! | study the support | [`Engine::newton`], [`Engine::directions`], [`Engine::project`], [`Engine::partition`], [`Engine::plot`] |
//! | work with what is too long to write | [`Expression`], [`Engine::is_zero`], [`Engine::valuation`] |
//! | follow a computation | [`Engine::explain`], [`Interrupter::progress`] |
//! | run the shell's statements, for text, JSON, HTML or LaTeX | [`Session`] |
//!
//! The default feature `shell` adds the program. Without it the crate has no terminal dependencies.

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
mod render;
#[cfg(feature = "shell")]
mod shell;
mod syntax;
mod threads;

pub use api::{
    AbsoluteFactor, Answer, Block, Bound, Certainty, Component, Conjugate, Criterion, Cut, DirectionSet,
    Edge, Engine, Error, ErrorKind, Expression, Factor, FactorKind, Factorization, Found, Interrupter,
    Irreducibility, LongFactor, Omission, Operand, Padic, Polynomial, Polytope, Position, Progress, Proof,
    RealRoot, Reduction, Root, Rule, Session, Step, Term, Theorem, Warning, WarningKind,
};
pub use limits::Limit;
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
#[cfg(feature = "shell")]
pub use shell::run_program;
