//! Polynomials that are written out.

use std::fmt;
use std::hash::{Hash, Hasher};

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{big, big_vector};
use crate::arith::Number;
use crate::eval::{Expanded, Space, Value};
use crate::poly;
use crate::render::latex;
use crate::syntax::print::Plain;

/// A sparse Laurent polynomial over the field of the [`Engine`](crate::Engine) that made it.
///
/// It prints in a form that [`Engine::parse`](crate::Engine::parse) reads back, and is cheap to clone.
#[derive(Clone)]
pub struct Polynomial(pub(super) Expanded);

/// One term of a [`Polynomial`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Term {
    /// One for each of [`Polynomial::variables`].
    pub exponents: Vec<BigInt>,
    /// The coefficient in powers of the field's generator, lowest first. Over Q or a prime field it
    /// has one entry.
    pub coefficient: Vec<BigRational>,
}

impl Polynomial {
    pub(super) fn new(space: &Space, f: poly::Polynomial) -> Self {
        Self(space.expanded(f))
    }

    pub(super) fn constant(space: &Space, value: Number) -> Self {
        Self::new(space, poly::Polynomial::constant(&space.field.ground, space.names.len(), value))
    }

    /// The variables that occur, in their natural order: `x2` comes before `x10`.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert!(engine.parse("x10 + x2")?.variables().eq(["x2", "x10"]));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.space.names.iter().map(|name| &**name)
    }

    /// The terms, in decreasing lexicographic order of their exponents.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.parse("(x + y)^3")?.terms().len(), 4);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Term> {
        self.0.body.terms().map(|(row, value)| Term {
            exponents: big_vector(row),
            coefficient: value.coordinates().iter().map(BigRational::from).collect(),
        })
    }

    /// The total degree; `None` for zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.parse("x^2*y + 1")?.degree(), Some(3.into()));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn degree(&self) -> Option<BigInt> {
        (!self.0.body.is_zero()).then(|| big(&self.0.body.total_degree()))
    }

    /// Whether it has no terms.
    pub fn is_zero(&self) -> bool {
        self.0.body.is_zero()
    }

    /// The field of its coefficients, in a form that [`Engine::over`](crate::Engine::over) reads back.
    pub fn field(&self) -> String {
        self.0.space.field.to_string()
    }

    /// In LaTeX, for mathematics mode.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.parse("x^12 - y")?.latex(), "x^{12} - y");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn latex(&self) -> String {
        latex(&Value::Polynomial(self.0.clone()))
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        a.space.field == b.space.field && a.space.names == b.space.names && a.body == b.body
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.0.space.names, &self.0.body).hash(state);
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&self.0.space.printer(&Plain).polynomial(&self.0.body))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{self} over {}", self.0.space.field)
    }
}
