//! Degree bounds.

use super::construction::integer;
use crate::eval::Value;

/// A bound on the degree of the factors sought. A number converts to a total degree, and a list to one for each variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bound {
    /// On the total degree.
    Total(u32),
    /// One for each of [`Polynomial::variables`](crate::Polynomial::variables), in their order.
    Each(Vec<u32>),
}

impl Bound {
    pub(super) fn to_value(&self) -> Value {
        match self {
            Self::Total(degree) => integer(*degree),
            Self::Each(degrees) => Value::List(degrees.iter().copied().map(integer).collect()),
        }
    }
}

impl From<u32> for Bound {
    fn from(degree: u32) -> Self {
        Self::Total(degree)
    }
}

impl From<Vec<u32>> for Bound {
    fn from(degrees: Vec<u32>) -> Self {
        Self::Each(degrees)
    }
}

impl<const N: usize> From<[u32; N]> for Bound {
    fn from(degrees: [u32; N]) -> Self {
        Self::Each(degrees.into())
    }
}
