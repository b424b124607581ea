//! Exact division of dense polynomials over Z.

use super::Dense;
use crate::arith::prime::random_word_field;
use crate::arith::{Int, Integers, Ring};
use crate::context::Context;
use crate::error::Result;

/// From this many terms of the divisor, transforms can beat division term by term (`routines` bench).
pub(super) const DENSE_DIVISOR_TERMS: usize = 48;

impl Integers {
    /// `a/b`, found modulo one prime and then checked; `None` if that does not give it.
    pub fn small_quotient(a: &[Int], b: &[Int], context: &Context) -> Option<Vec<Int>> {
        let field = random_word_field(&mut context.rng());
        let [a_image, b_image] =
            [a, b].map(|f| f.iter().map(|value| field.integer(value)).collect::<Vec<_>>());
        let modulus = Int::from(field.modulus());
        let image = field.poly_div(&a_image, &b_image).ok()?;
        let quotient: Vec<Int> = image.into_iter().map(|value| Int::from(value).balanced(&modulus)).collect();
        (Self.poly_mul(&quotient, b) == a).then_some(quotient)
    }

    /// The quotient of dense polynomials over Z, if it is exact.
    pub fn exact_quotient(a: &[Int], b: &[Int], context: &Context) -> Result<Option<Vec<Int>>> {
        let (degree, largest) = (b.len() - 1, a.iter().map(Int::bits).max().unwrap_or(0));
        if a.len() < b.len() || !b[0].is_zero() && a[0].checked_div_exact(&b[0]).is_none() {
            return Ok(None);
        }
        let small = largest < 100 && degree.min(a.len() - degree) >= DENSE_DIVISOR_TERMS;
        if let Some(quotient) = small.then(|| Self::small_quotient(a, b, context)).flatten() {
            return Ok(Some(quotient));
        }
        let reversed: Vec<Int> = b.iter().rev().cloned().collect();
        let mut quotient = vec![Int::ZERO; a.len() - degree];
        for i in (0..quotient.len()).rev() {
            context.check()?;
            let lead = &a[i + degree] - Self.dot(&quotient[i + 1..], &reversed[1..]);
            // Mignotte's bound ends a hopeless division before its numbers swell.
            match lead
                .checked_div_exact(&b[degree])
                .filter(|value| value.bits() <= largest + 2 * a.len() as u64)
            {
                Some(value) => quotient[i] = value,
                None => return Ok(None),
            }
        }
        Ok((Self.poly_mul_low(&quotient, b, degree) == Self.trimmed(a[..degree].to_vec()))
            .then_some(quotient))
    }
}
