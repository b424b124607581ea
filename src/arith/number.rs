//! The form in which an element of any supported field is stored and passed between fields.

use super::{Int, Rational};

/// A polynomial in the field's generator. Residues are the integers `0..p`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Rational(Rational),
    /// Two or more coordinates, lowest power first, the last not zero.
    Algebraic(Box<[Rational]>),
}

impl Number {
    pub const ONE: Self = Self::Rational(Rational::ONE);

    pub fn from_coordinates(mut coordinates: Vec<Rational>) -> Self {
        while coordinates.last() == Some(&Rational::ZERO) {
            coordinates.pop();
        }
        match coordinates.len() {
            0 | 1 => Self::Rational(coordinates.pop().unwrap_or(Rational::ZERO)),
            _ => Self::Algebraic(coordinates.into()),
        }
    }

    /// The coordinates without trailing zeros.
    #[inline]
    pub fn coordinates(&self) -> &[Rational] {
        match self {
            Self::Rational(value) if value.numerator().is_zero() => &[],
            Self::Rational(value) => std::slice::from_ref(value),
            Self::Algebraic(coordinates) => coordinates,
        }
    }

    #[inline]
    pub fn as_rational(&self) -> Option<&Rational> {
        if let Self::Rational(value) = self { Some(value) } else { None }
    }

    #[inline]
    pub fn as_integer(&self) -> Option<&Int> {
        self.as_rational()?.as_integer()
    }
}

impl From<Int> for Number {
    #[inline]
    fn from(value: Int) -> Self {
        Self::Rational(value.into())
    }
}
