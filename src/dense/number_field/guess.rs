//! Divisors guessed from their p-adic images, long before the precision that a height bound asks for.
//!
//! The lattice of a prime ideal is dear in a field of high degree, and true coordinates are most often far below
//! their bound. A guess proves nothing until it divides.

use crate::arith::{Int, Number, Rational, Ring};
use crate::context::Context;
use crate::dense::Recovery;
use crate::error::Result;
use crate::poly::{Dense, GroundField};

/// Below this degree of the field, the precision that proves is as cheap as a guess.
pub const GUESSING_DEGREE: usize = 8;
/// The bits of the first modulus: a base, and some for each coordinate. Each later one is longer by this factor.
const FIRST_BITS: f64 = 32.0;
const FIRST_BITS_PER_COORDINATE: f64 = 2.0;
const GROWTH: f64 = 1.4;
/// Up to this many pieces their products are tried too.
const MULTIPLIED_PIECES: usize = 6;
/// At one precision, no more reductions are spent after so many have failed.
const FAILED_REDUCTIONS: usize = 6;

/// The bits of the modulus for the next round of guesses.
pub fn next_bits(recovery: &Recovery) -> f64 {
    (GROWTH * recovery.bits()).max(FIRST_BITS + FIRST_BITS_PER_COORDINATE * recovery.place.degree() as f64)
}

/// Likely monic divisors over the field, each the product of different pieces, and of a possible degree.
pub fn guess_divisors(
    recovery: &Recovery,
    pieces: &[Vec<Int>],
    possible: &[bool],
    context: &Context,
) -> Result<Vec<Vec<Number>>> {
    let (mut is_used, mut guesses, mut failures) = (vec![false; pieces.len()], Vec::new(), 0);
    for choice in choices(pieces) {
        context.check()?;
        let degree: usize = choice.iter().map(|&i| pieces[i].len() - 1).sum();
        if possible.get(degree) != Some(&true) || choice.iter().any(|&i| is_used[i]) {
            continue;
        }

        let product =
            recovery.completion.ring.poly_product(&choice.iter().map(|&i| &pieces[i]).collect::<Vec<_>>());
        match guess(recovery, &product, failures < FAILED_REDUCTIONS, context)? {
            Some(divisor) => {
                choice.iter().for_each(|&i| is_used[i] = true);
                guesses.push(divisor);
            }
            None => failures += 1,
        }
    }
    Ok(guesses)
}

/// The subsets of the pieces that are tried, the likeliest first.
fn choices(pieces: &[Vec<Int>]) -> Vec<Vec<usize>> {
    let count = pieces.len();
    let mut choices: Vec<Vec<usize>> = match count <= MULTIPLIED_PIECES {
        true => (1..1_u32 << count).map(|set| (0..count).filter(|i| set >> i & 1 == 1).collect()).collect(),
        false => (0..count).map(|i| vec![i]).collect(),
    };
    choices.sort_by_key(|choice| (choice.len(), pieces[choice[0]].len()));
    choices
}

/// A polynomial with small coordinates and this image. Only a reduction can find a new denominator.
pub(super) fn guess(
    recovery: &Recovery,
    image: &[Int],
    may_reduce: bool,
    context: &Context,
) -> Result<Option<Vec<Number>>> {
    let (mut denominator, mut coefficients) = (Int::ONE, vec![Number::ONE]);
    for value in image.iter().rev().skip(1) {
        let residue = recovery.completion.ring.integer(&(value * &denominator));
        let multiple = match recovery.number(&residue) {
            None if may_reduce => recovery.fraction(&residue, context)?,
            rounded => rounded,
        };
        let Some(multiple) = multiple else { return Ok(None) };

        let divided =
            |value: &Rational| Rational::new(value.numerator().clone(), value.denominator() * &denominator);
        coefficients.push(Number::from_coordinates(multiple.coordinates().iter().map(divided).collect()));
        denominator = denominator * GroundField::RATIONALS.denominator(&multiple);
    }
    coefficients.reverse();
    Ok(Some(coefficients))
}
