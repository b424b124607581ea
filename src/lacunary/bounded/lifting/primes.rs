//! The choice of a prime at which the small p-adic factors of an image can be told apart.
//!
//! The smaller the prime, the further the exponents fold and the cheaper a Frobenius power is. But tiny
//! primes are often unlucky, so each is first tried on the pieces of lowest degree, which cost little.

use super::image::{Piece, pieces};
use super::padic::{lift_repeated, padic_image};
use super::{Attempt, HIGH_MULTIPLICITY, Luck};
use crate::arith::{Field, Int, PrimeField, Ring, WordMod};
use crate::context::Context;
use crate::dense::place::Place;
use crate::error::Result;
use crate::geometry::Direction;
use crate::geometry::plane::{Point, convex_hull, edge_vectors};
use crate::poly::{Dense, Modulus, Over, Polynomial, sparse_remainder};
use crate::random::Rng;

/// Primes tried at one point.
const PRIMES_TRIED: usize = 8;
/// From here on a prime is seldom unlucky. The primes stop growing where their squares still fit a word.
const LUCKY_PRIME: u64 = 24;
const LARGEST_START: u64 = 1 << 22;
/// Below this product of the degree and the bound, any prime is quick (`routines` bench).
const CHEAP_WORK: f64 = 2000.0;
/// The first trial of a prime folds the exponents to at most this length, and this share of the degree.
const TRIAL_LENGTH: f64 = 4096.0;
const TRIAL_SHARE: f64 = 1.0 / 16.0;

/// Where the primes start. Folding below the number of terms gains nothing.
pub fn first_prime<E: Clone>(f: &Polynomial<E>, degree: u64) -> u64 {
    let (length, terms) = (f.row(0)[0].to_f64(), f.len() as f64);
    match length * degree as f64 <= CHEAP_WORK.max(terms) {
        true => LUCKY_PRIME,
        false => LUCKY_PRIME.min((0.7 * terms.min(length).powf(1.0 / degree as f64)) as u64),
    }
}

/// A place, and the residues of the irreducible p-adic factors of the image that fit the bound, which are
/// coprime. `f` is the attempt's polynomial with integer coordinates. `None` if every prime was unlucky.
pub fn lucky_place<K: Field>(
    attempt: &Attempt<K>,
    f: &Over<K>,
    luck: &mut Luck,
    rng: &mut Rng,
) -> Result<Option<(Place, Vec<Piece<WordMod>>)>> {
    let (degree, context) = (attempt.degree(), attempt.context);
    for _ in 0..PRIMES_TRIED {
        let place = Place::first_from(attempt.field, luck.next_prime, context)?;
        let (residues, prime) = (place.residues, place.residues.modulus());
        luck.next_prime =
            prime.min(LARGEST_START) + 1 + if prime < LUCKY_PRIME { 0 } else { rng.u64(..prime) };
        let digits = u64::from(((1_u64 << WordMod::MAX_BITS) - 1).ilog(prime));
        let Some(image) = padic_image(attempt, f, &place.completion(digits, context)?)? else { continue };
        let reduced = image.map_terms(&residues, |_, value| residues.integer(value));
        if reduced.is_zero() || !small_roots_are_units(&image, prime, degree) {
            continue;
        }
        let local = Local { residues, image, reduced, digits, degree, context };
        let trial =
            (TRIAL_LENGTH.min(TRIAL_SHARE * f.row(0)[0].to_f64()).log(prime as f64) as usize).min(degree);
        if (trial == 0 || trial == degree || local.factors(trial, luck, rng)?.is_some())
            && let Some(factors) = local.factors(degree, luck, rng)?
        {
            return Ok(Some((place, factors)));
        }
        if luck.avoids_repeats && luck.repeats_met > 0 {
            break;
        }
    }
    Ok(None)
}

/// Whether each root of at most this degree over the p-adic numbers is a unit, and so has a residue.
///
/// The valuation of such a root is a slope of the Newton polygon, with a denominator of at most the degree.
/// `f` has a coefficient that is a unit, and neither end has been lost.
fn small_roots_are_units(f: &Polynomial<Int>, prime: u64, degree: usize) -> bool {
    let valuation = |value: &Int| {
        let divide = |rest: &Int| rest.checked_div_exact(&prime.into());
        Int::from(std::iter::successors(divide(value), divide).count())
    };
    let has_no_short_edge = |terms: &mut dyn Iterator<Item = (&[Int], &Int)>| {
        let mut points = Vec::new();
        for (row, value) in terms {
            points.push([row[0].clone(), valuation(value)]);
            if value.residue(prime) != 0 {
                break;
            }
        }
        let hull = convex_hull(points.iter().map(Point::each_ref).collect());
        let lower_edges = edge_vectors(&hull).filter(|edge| edge[0].is_positive());
        lower_edges.filter_map(|edge| Direction::of(&edge)).all(|step| step[0] > degree.into())
    };
    has_no_short_edge(&mut f.terms()) && has_no_short_edge(&mut f.terms().rev())
}

/// An image modulo a prime, and to the precision of a word.
struct Local<'a> {
    residues: WordMod,
    reduced: Polynomial<u64>,
    image: Polynomial<Int>,
    digits: u64,
    degree: usize,
    context: &'a Context,
}

impl Local<'_> {
    /// The residues of the small p-adic factors above the pieces of at most this degree; `None` if some
    /// different factors cannot be told apart.
    fn factors(
        &self,
        piece_degree: usize,
        luck: &mut Luck,
        rng: &mut Rng,
    ) -> Result<Option<Vec<Piece<WordMod>>>> {
        let (prime, most, mut factors) = (self.residues.modulus(), luck.most_repeats(), Vec::new());
        for (piece, times) in pieces(&self.residues, &self.reduced, piece_degree, most, rng, self.context)? {
            if times == most {
                luck.repeats_met += u32::from(prime > HIGH_MULTIPLICITY as u64);
                return Ok(None);
            }
            if times == 1 || self.is_ramified(&piece)? {
                let fits = (piece.len() - 1) * times <= self.degree;
                factors.extend(fits.then(|| (self.residues.poly_product(&vec![&piece; times]), 1)));
            } else if (times as u64) < prime && self.may_be_repeated(&piece, times)? {
                factors.push((piece, times));
            } else {
                return Ok(None);
            }
        }
        Ok(Some(factors))
    }

    /// Schönemann's criterion: if the remainder by a repeated piece is not zero modulo the prime's square,
    /// all of its copies make one irreducible p-adic factor.
    fn is_ramified(&self, piece: &[u64]) -> Result<bool> {
        let ring = WordMod::new(self.residues.modulus().pow(2));
        let values: Vec<u64> = self.image.coefficients().iter().map(|value| ring.integer(value)).collect();
        let exponents: Vec<&Int> = self.image.column(0).collect();
        Ok(!sparse_remainder(&Modulus::new(&ring, piece), &exponents, &values, self.context)?.is_empty())
    }

    /// False when the digits at hand already show that the roots above a piece differ.
    fn may_be_repeated(&self, piece: &[u64], times: usize) -> Result<bool> {
        let exponent = self.digits / times as u64;
        let lift =
            || lift_repeated(&self.image, piece, times, &self.residues.prime(), exponent, self.context);
        Ok(exponent == 0 || lift()?.is_some())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Integers;

    #[test]
    fn only_a_slope_with_a_small_denominator_rules_a_prime_out() {
        let usable = |terms: &[(i64, i64)], degree| {
            let (exponents, values): (Vec<Int>, Vec<Int>) =
                terms.iter().map(|&(e, c)| (e.into(), c.into())).unzip();
            small_roots_are_units(&Polynomial::from_terms(&Integers, 1, &exponents, &values), 2, degree)
        };
        for (terms, least_degree) in [
            (&[(20, 1), (6, 1), (0, 2)][..], 6),
            (&[(20, 1), (6, 1), (0, 4)], 3),
            (&[(20, 2), (15, 1), (0, 1)], 5),
            (&[(30, 1), (9, 1), (2, 2), (0, 8)], 1),
        ] {
            assert!(usable(terms, least_degree - 1) && !usable(terms, least_degree), "{terms:?}");
        }
    }
}
