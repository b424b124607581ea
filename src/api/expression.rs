//! Polynomials that need not be written out, and the trait of the calls that take either form.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::Polynomial;
use crate::arith::Number;
use crate::eval::{Algebra, NamedField, Space, Value, script};
use crate::render::latex;
use crate::syntax::print::Plain;
use crate::syntax::problem::Outcome;

/// A polynomial that may be too long to write: a sum of products of huge powers, an exact quotient, or a cyclotomic
/// polynomial.
///
/// It prints in the shell's language, and is cheap to clone. `==` compares the forms, and
/// [`Engine::is_zero`](crate::Engine::is_zero) of a difference the values.
///
/// # Examples
///
/// ```
/// # let engine = lacuna::Engine::new();
/// let sum = lacuna::Expression::from(engine.parse("x + 1")?);
/// assert_eq!(engine.pow(&sum, 1_000_000_000)?.to_string(), "(x + 1)^1000000000");
/// # Ok::<(), lacuna::Error>(())
/// ```
#[derive(Clone)]
pub struct Expression(pub(super) Value);

impl Expression {
    /// The polynomial, if it is written out already. [`Engine::expand`](crate::Engine::expand) writes out the others.
    pub fn as_polynomial(&self) -> Option<Polynomial> {
        match &self.0 {
            Value::Polynomial(f) => Some(Polynomial(f.clone())),
            _ => None,
        }
    }

    /// In LaTeX, for mathematics mode.
    pub fn latex(&self) -> String {
        latex(&self.0)
    }

    /// `None` for a value that stands for no polynomial, such as a list.
    ///
    /// A bare number becomes a constant over Q, since the shell would take two integers as integers in a `gcd`.
    pub(super) fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Number(number) => {
                let space = Space::new(NamedField::rationals(), []);
                Some(Polynomial::constant(&space, Number::Rational(number.clone())).into())
            }
            Value::Report(report) => Self::of(&report.value()?),
            Value::Polynomial(_) | Value::Unexpanded(_) | Value::Compact(_) => Some(Self(value.clone())),
            _ => None,
        }
    }

    fn field(&self) -> &NamedField {
        self.0.space().map_or(NamedField::rationals(), |space| &space.field)
    }
}

impl From<Polynomial> for Expression {
    fn from(f: Polynomial) -> Self {
        Self(Value::Polynomial(f.0))
    }
}

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field()
            && script::expression(&self.0, &Plain) == script::expression(&other.0, &Plain)
    }
}

impl Eq for Expression {}

impl Hash for Expression {
    fn hash<H: Hasher>(&self, state: &mut H) {
        script::expression(&self.0, &Plain).hash(state);
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&script::expression(&self.0, &Plain))
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{self} over {}", self.field())
    }
}

/// A [`Polynomial`] or an [`Expression`]. No other type can implement it.
///
/// Arithmetic gives the type that it is given. It writes a `Polynomial` out, and leaves the powers of sums in an
/// `Expression` as they are.
pub trait Operand: Sealed {}

impl Operand for Polynomial {}
impl Operand for Expression {}

pub trait Sealed: Sized {
    /// Whether powers of sums stay unexpanded.
    const IS_LAZY: bool;

    fn to_value(&self) -> Value;
    fn from_value(algebra: Algebra, value: &Value) -> Outcome<Self>;
}

impl Sealed for Polynomial {
    const IS_LAZY: bool = false;

    fn to_value(&self) -> Value {
        Value::Polynomial(self.0.clone())
    }

    fn from_value(algebra: Algebra, value: &Value) -> Outcome<Self> {
        algebra.expanded(value).map(Self)
    }
}

impl Sealed for Expression {
    const IS_LAZY: bool = true;

    fn to_value(&self) -> Value {
        self.0.clone()
    }

    fn from_value(algebra: Algebra, value: &Value) -> Outcome<Self> {
        algebra.operand(value).map(Self)
    }
}
