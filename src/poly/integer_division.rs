//! Exact division of dense polynomials over Z.

use super::Dense;
use crate::arith::prime::random_word_field;
use crate::arith::{Int, Integers, Ring, WordMod};
use crate::context::Context;
use crate::error::Result;

/// From this many terms of the divisor, transforms can beat division term by term (`routines` bench).
pub(super) const DENSE_DIVISOR_TERMS: usize = 48;

impl Integers {
    /// `a/b`, from its residues modulo so many primes that it stops changing, and then checked. `None` if that does not
    /// give it.
    pub fn modular_quotient(a: &[Int], b: &[Int], context: &Context) -> Option<Vec<Int>> {
        /// A quotient this much shorter than the modulus is hardly so by chance.
        const MARGIN_BITS: u64 = 8;
        let most_bits = a.iter().map(Int::bits).max()? + 2 * WordMod::MAX_BITS;
        let (mut quotient, mut modulus, mut rng) =
            (vec![Int::ZERO; (a.len() + 1).checked_sub(b.len())?], Int::ONE, context.rng());
        while modulus.bits() < most_bits && context.check().is_ok() {
            let field = random_word_field(&mut rng);
            let [a_image, b_image] =
                [a, b].map(|f| f.iter().map(|value| field.integer(value)).collect::<Vec<_>>());
            let (image, rest) = field.poly_div_rem(&a_image, &b_image).ok()?;
            let inverse = field.invert(&field.integer(&modulus)).filter(|_| rest.is_empty())?;

            // Garner's step, with digits of least magnitude.
            let prime = Int::from(field.modulus());
            for (i, value) in quotient.iter_mut().enumerate() {
                let digit =
                    field.mul(&field.sub(image.get(i).unwrap_or(&0), &field.integer(value)), &inverse);
                *value += &(&modulus * Int::from(digit).balanced(&prime));
            }
            modulus = modulus * prime;
            if quotient.iter().all(|value| value.bits() + MARGIN_BITS < modulus.bits())
                && Self.poly_mul(&quotient, b) == a
            {
                return Some(quotient);
            }
        }
        None
    }

    /// The quotient of dense polynomials over Z, if it is exact.
    pub fn exact_quotient(a: &[Int], b: &[Int], context: &Context) -> Result<Option<Vec<Int>>> {
        let (degree, largest) = (b.len() - 1, a.iter().map(Int::bits).max().unwrap_or(0));
        if a.len() < b.len() || !b[0].is_zero() && a[0].checked_div_exact(&b[0]).is_none() {
            return Ok(None);
        }
        let is_long = degree.min(a.len() - degree) as u64 >= DENSE_DIVISOR_TERMS as u64 * (1 + largest / 500);
        if let Some(quotient) = is_long.then(|| Self::modular_quotient(a, b, context)).flatten() {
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
