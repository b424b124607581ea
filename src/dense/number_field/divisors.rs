//! From p-adic divisors to divisors over the field, which exact arithmetic confirms.

use super::guess::guess;
use super::sizes::Sizes;
use crate::arith::{Int, Number, Ring};
use crate::context::Context;
use crate::dense::Recovery;
use crate::dense::images::{ImageRing, from_images, monic_image};
use crate::dense::place::Completion;
use crate::error::{Error, Result};
use crate::poly::{Dense, GroundField, Polynomial};
use crate::random::Rng;

/// A polynomial whose coefficients are algebraic integers with integer coordinates.
pub struct Integral<'a> {
    pub field: &'a GroundField,
    pub sizes: Sizes,
    pub coefficients: Vec<Number>,
}

impl<'a> Integral<'a> {
    /// A rational multiple of `f`.
    pub fn of(field: &'a GroundField, f: &[Number]) -> Result<Self> {
        let sizes = Sizes::of(field);
        Ok(Self { field, coefficients: field.poly_scale(f, &sizes.integral_scale(f)?), sizes })
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn image(&self, completion: &Completion) -> Result<Vec<Int>> {
        self.coefficients.iter().map(|value| completion.image(value).ok_or(Error::NotInvertible)).collect()
    }

    /// The factorization over the field that has these monic p-adic factors, if the precision shows one. The largest
    /// factor may come as a quotient.
    pub fn divisors(
        &self,
        recovery: &Recovery,
        mut images: Vec<Vec<Int>>,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Vec<Vec<Number>>>> {
        if images.len() == 1 {
            return Ok(Some(vec![self.coefficients.clone()]));
        }
        // By Gauss's lemma, a monic divisor times this has integer coordinates.
        let scale = self.field.mul(&self.sizes.slope(), &self.coefficients[self.degree()]);

        images.sort_by_key(Vec::len);
        let mut found = Vec::new();
        for image in &images {
            let divisor = match guess(recovery, image, false, context)? {
                None => self.through_multiple(recovery, image, &scale, rng, context)?,
                plain => plain,
            };
            match divisor {
                Some(divisor) => found.push(divisor),
                None if found.len() + 1 == images.len() => {}
                None => return Ok(None),
            }
        }
        Ok(self.completed(found))
    }

    /// These monic polynomials and their cofactor, unless that is constant; `None` if their product is no divisor.
    pub fn completed(&self, mut divisors: Vec<Vec<Number>>) -> Option<Vec<Vec<Number>>> {
        let (quotient, rest) =
            self.field.poly_div_rem(&self.coefficients, &self.field.poly_product(&divisors)).ok()?;
        divisors.extend((quotient.len() > 1).then_some(quotient));
        rest.is_empty().then_some(divisors)
    }

    /// The monic polynomial with this image whose multiple by `scale` has small integer coordinates.
    fn through_multiple(
        &self,
        recovery: &Recovery,
        image: &[Int],
        scale: &Number,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Vec<Number>>> {
        let (field, completion) = (self.field, &recovery.completion);
        let residue = completion.image(scale).ok_or(Error::NotInvertible)?;
        let recovered = |value: &Int| recovery.number(&completion.ring.mul(value, &residue));
        let Some(multiple) = image.iter().map(recovered).collect::<Option<Vec<_>>>() else { return Ok(None) };
        if multiple.last() != Some(scale) {
            return Ok(None);
        }

        // The inverse of the scale is far longer than the quotient by it, so that comes from modular images.
        let multiple = Polynomial::from_dense(field, 1, 0, &multiple);
        let monic = |ring: &ImageRing, _: &mut Rng| {
            let ImageRing::WordExtension(ring) = ring else { return Ok(None) };
            monic_image(ring, Some(multiple.carried(field, ring)?))
        };
        let checked = |g: Polynomial| Ok((g.scaled(field, scale) == multiple).then(|| g.to_dense(field, 0)));
        from_images(field, u64::MAX, rng, context, monic, checked)
    }
}
