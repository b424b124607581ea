//! The common denominator. Unrelated denominators have a long one, and clearing it lengthens every term.

use super::Polynomial;
use crate::arith::euclid::lcm;
use crate::arith::{Field, Int, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::limits::Limits;

impl<E: Clone + Eq> Polynomial<E> {
    /// The least common denominator, or else the first partial one that has more bits than `most`.
    pub(super) fn denominator<R: Ring<Elem = E>>(&self, ring: &R, most: u64) -> Int {
        let mut common = Int::ONE;
        for value in self.coefficients() {
            common = lcm(&common, &ring.denominator(value));
            if common.bits() > most {
                break;
            }
        }
        common
    }

    /// The bits that clearing the denominators adds to each term; just past the limit if they are far past it.
    pub(super) fn denominator_bits<R: Ring<Elem = E>>(&self, ring: &R, limits: &Limits) -> f64 {
        (self.denominator(ring, limits.bits_for(self.len())).bits() - 1) as f64
    }

    /// Refuses a polynomial that would be past the limit on terms with its denominators cleared.
    pub fn allow_clearing<R: Ring<Elem = E>>(&self, ring: &R, context: &Context) -> Result<()> {
        let (terms, limits) = (self.len() as f64, &context.limits);
        if terms * self.coefficient_bits(ring) as f64 <= limits.bits_for(self.len()) as f64 {
            return Ok(());
        }
        let bits = self.denominator_bits(ring, limits);
        if bits == 0.0 {
            return Ok(());
        }
        limits.allow_terms(terms, bits / 64.0 + 1.0, "the polynomial with its denominators cleared")
    }

    /// The canonical associate without monomial content, for a polynomial that may be large.
    pub fn primitive<K: Field<Elem = E>>(self, field: &K, context: &Context) -> Result<Self> {
        self.allow_clearing(field, context)?;
        Ok(self.without_monomial().normalized(field))
    }
}
