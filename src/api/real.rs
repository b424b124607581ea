//! Real roots.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::construction::integer;
use super::expression::Sealed;
use super::{Engine, Error, Polynomial, big};
use crate::eval::report::Body;

/// A proved enclosure of one real root.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RealRoot {
    /// The root is at least this.
    pub low: BigRational,
    /// The root is at most this.
    pub high: BigRational,
    /// How many times it is a root. For a cluster, the most roots that it may hold.
    pub multiplicity: BigInt,
    /// Whether it stands for roots that could not be told apart, of which there may be none.
    pub is_cluster: bool,
}

impl Engine {
    /// The real roots in increasing order, at any degree. The ends of each enclosure agree to so many digits.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial, for more than one variable, for coefficients that are not rational, and for no digits.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let roots = engine.real_roots(&engine.parse("x^(10^100) - x - 1")?, 10)?;
    /// assert!(roots.len() == 2 && roots[1].low > lacuna::BigInt::from(1).into());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn real_roots(&self, f: &Polynomial, digits: u32) -> Result<Vec<RealRoot>, Error> {
        let report = self.report("realroots", vec![f.to_value()], vec![("digits", integer(digits))])?;
        let Body::RealRoots { roots, .. } = &report.body else {
            unreachable!("`realroots` answers with real roots")
        };
        let roots = roots.iter().map(|root| RealRoot {
            low: (&root.low).into(),
            high: (&root.high).into(),
            multiplicity: big(&root.multiplicity),
            is_cluster: root.is_cluster,
        });
        Ok(roots.collect())
    }
}
