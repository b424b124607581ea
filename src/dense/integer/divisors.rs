//! From p-adic factors back to divisors over Z, which exact division confirms.

use crate::arith::euclid::{content, reconstruct};
use crate::arith::{BigMod, Int, Integers, Rational};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Dense;

/// A candidate is worth a division if it leaves so many bits of the modulus unused: as integers, or as fractions.
const SPARE_BITS: u64 = 12;
const FRACTION_SPARE_BITS: u64 = 4;

/// The modular factors that are true ones, the quotient by them, and the others.
pub struct Singles<'a> {
    pub found: Vec<Vec<Int>>,
    pub rest: Vec<Int>,
    pub left: Vec<&'a Vec<Int>>,
}

pub fn singles<'a>(
    f: &[Int],
    ring: &BigMod,
    factors: &'a [Vec<Int>],
    context: &Context,
) -> Result<Singles<'a>> {
    let mut singles = Singles { found: Vec::new(), rest: f.to_vec(), left: Vec::new() };
    for factor in factors {
        let divisor = with_lead(factor, &singles.rest, ring);
        let is_short = divisor.iter().all(|value| value.bits() + SPARE_BITS < ring.modulus().bits());
        if is_short && let Some(quotient) = Integers::exact_quotient(&singles.rest, &divisor, context)? {
            singles.found.push(divisor);
            singles.rest = quotient;
        } else {
            singles.left.push(factor);
        }
    }
    Ok(singles)
}

/// The divisor of `f` with this monic image, if the modulus exceeds its multiple with the leading coefficient of `f`.
fn with_lead(image: &[Int], f: &[Int], ring: &BigMod) -> Vec<Int> {
    let multiple: Vec<Int> = image.iter().map(|c| (c * &f[f.len() - 1]).balanced(ring.modulus())).collect();
    let common = content(&multiple);
    multiple.iter().map(|value| value / &common).collect()
}

/// The divisor of `f` with this monic image, and the quotient, if the precision shows it.
fn divisor_with_image(
    image: &[Int],
    f: &[Int],
    ring: &BigMod,
    context: &Context,
) -> Result<Option<[Vec<Int>; 2]>> {
    let divided = |g: Vec<Int>| Ok(Integers::exact_quotient(f, &g, context)?.map(|quotient| [g, quotient]));
    let (lead_bits, bits) = (f[f.len() - 1].bits(), ring.modulus().bits());
    if lead_bits < bits
        && let Some(found) = divided(with_lead(image, f, ring))?
    {
        return Ok(Some(found));
    }
    // A divisor's own leading coefficient may be far shorter, and then fractions need less precision.
    let bound = &Int::ONE << (bits / 2).saturating_sub(FRACTION_SPARE_BITS);
    let fractions = (2 * lead_bits > bits).then(|| reconstruct(image, ring.modulus(), &bound)).flatten();
    fractions.map_or(Ok(None), |fractions| divided(Rational::primitive(&fractions)))
}

/// The divisor of `f` that each group of a partition gives, if they all give one. The largest is the last
/// quotient.
pub fn divisors(
    f: &[Int],
    ring: &BigMod,
    factors: &[Vec<Int>],
    mut groups: Vec<Vec<usize>>,
    context: &Context,
) -> Result<Option<Vec<Vec<Int>>>> {
    debug_assert_eq!(groups.iter().map(Vec::len).sum::<usize>(), factors.len());
    groups.sort_by_key(|group| group.iter().map(|&i| factors[i].len() - 1).sum::<usize>());
    let (mut found, mut rest) = (Vec::new(), f.to_vec());
    for group in &groups[..groups.len() - 1] {
        let product = ring.poly_product(&group.iter().map(|&i| &factors[i]).collect::<Vec<_>>());
        let Some([divisor, quotient]) = divisor_with_image(&product, &rest, ring, context)? else {
            return Ok(None);
        };
        found.push(divisor);
        rest = quotient;
    }
    found.push(rest);
    Ok(Some(found))
}
