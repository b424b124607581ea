//! The choice of a prime at which the small p-adic factors of an image can be told apart.
//!
//! The smaller the prime, the further the exponents fold and the cheaper a Frobenius power is. But tiny
//! primes are often unlucky, so each is first tried on the pieces of lowest degree, which cost little.

use super::attempt::{Attempt, Outcome, Setback};
use super::image::{Piece, padic_image, pieces};
use super::newton::lift_repeated;
use super::plan::{HIGH_MULTIPLICITY, LUCKY_PRIME, Plan};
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
/// coprime. `f` is the attempt's polynomial with integer coordinates.
pub fn lucky_place<K: Field>(
    attempt: &Attempt<K>,
    f: &Over<K>,
    plan: &mut Plan,
    rng: &mut Rng,
) -> Result<Outcome<(Place, Vec<Piece<WordMod>>)>> {
    for _ in 0..PRIMES_TRIED {
        let place = Place::first_from(attempt.field, plan.next_prime, attempt.context)?;
        plan.move_past(place.residues.modulus(), rng);

        match pieces_at(attempt, f, &place, plan, rng)? {
            Outcome::Reached(pieces) => {
                return least_crowded(attempt, f, (place, pieces), plan, rng).map(Outcome::Reached);
            }
            Outcome::Failed(Setback::Unlucky) => {}
            Outcome::Failed(setback) => return Ok(Outcome::Failed(setback)),
        }
    }
    Ok(Outcome::Failed(Setback::Unlucky))
}

/// The first place from this one on whose pieces have few subsets, or else the best of those that are worth trying.
///
/// Roots that differ by roots of unity make a crowd whose size depends much on the prime, and which no lattice thins.
fn least_crowded<K: Field>(
    attempt: &Attempt<K>,
    f: &Over<K>,
    mut best: (Place, Vec<Piece<WordMod>>),
    plan: &mut Plan,
    rng: &mut Rng,
) -> Result<(Place, Vec<Piece<WordMod>>)> {
    let (mut fewest, mut prime) = (choices(&best.1, attempt.degree()), best.0.residues.modulus());
    let most = attempt.most_choices() as f64;

    let spare = if plan.crowds_met > 0 { 0 } else { attempt.spare_primes() };
    for _ in 0..spare {
        if fewest <= most {
            break;
        }
        plan.has_compared_primes = true;
        let place = Place::first_from(attempt.field, prime + 1, attempt.context)?;
        prime = place.residues.modulus();
        if let Outcome::Reached(pieces) = pieces_at(attempt, f, &place, plan, rng)?
            && choices(&pieces, attempt.degree()) < fewest
        {
            (fewest, best) = (choices(&pieces, attempt.degree()), (place, pieces));
        }
    }
    plan.has_few_choices = fewest <= most && best.1.iter().all(|(_, times)| *times == 1);
    Ok(best)
}

/// How many subsets of the pieces have at most this degree.
fn choices(pieces: &[Piece<WordMod>], degree: usize) -> f64 {
    let mut of_degree = vec![0.0; degree + 1];
    of_degree[0] = 1.0;
    for own in pieces.iter().map(|(piece, _)| piece.len() - 1) {
        (own..=degree).rev().for_each(|total| of_degree[total] += of_degree[total - own]);
    }
    of_degree.iter().sum()
}

fn pieces_at<K: Field>(
    attempt: &Attempt<K>,
    f: &Over<K>,
    place: &Place,
    plan: &Plan,
    rng: &mut Rng,
) -> Result<Outcome<Vec<Piece<WordMod>>>> {
    let (degree, context) = (attempt.degree(), attempt.context);
    let (residues, prime) = (place.residues, place.residues.modulus());
    let digits = u64::from(((1_u64 << WordMod::MAX_BITS) - 1).ilog(prime));

    let Some(image) = padic_image(attempt, f, &place.completion(digits, context)?)? else {
        return Ok(Outcome::Failed(Setback::Unlucky));
    };
    let reduced = image.map_terms(&residues, |_, value| residues.integer(value));
    if reduced.is_zero() || !small_roots_are_units(&image, prime, degree) {
        return Ok(Outcome::Failed(Setback::Unlucky));
    }
    let local = Local { residues, image, reduced, digits, degree, context };

    let trial_degree = TRIAL_LENGTH.min(TRIAL_SHARE * f.row(0)[0].to_f64()).log(prime as f64) as usize;
    if (1..degree).contains(&trial_degree) {
        let trial = local.factors(trial_degree, plan, rng)?;
        if matches!(trial, Outcome::Failed(_)) {
            return Ok(trial);
        }
    }
    local.factors(degree, plan, rng)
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
    /// The residues of the small p-adic factors above the pieces of at most this degree. It is unlucky if some
    /// different factors cannot be told apart.
    fn factors(
        &self,
        piece_degree: usize,
        plan: &Plan,
        rng: &mut Rng,
    ) -> Result<Outcome<Vec<Piece<WordMod>>>> {
        let (prime, most) = (self.residues.modulus(), plan.most_repeats());
        let mut factors = Vec::new();
        for (piece, times) in pieces(&self.residues, &self.reduced, piece_degree, most, rng, self.context)? {
            if times == most {
                // Modulo a tiny prime even a squarefree polynomial often has high multiplicities.
                let is_tiny = prime <= HIGH_MULTIPLICITY as u64;
                return Ok(Outcome::Failed(if is_tiny { Setback::Unlucky } else { Setback::Repeated }));
            }

            if times == 1 || self.is_ramified(&piece)? {
                let fits = (piece.len() - 1) * times <= self.degree;
                factors.extend(fits.then(|| (self.residues.poly_product(&vec![&piece; times]), 1)));
            } else if (times as u64) < prime && self.may_be_repeated(&piece, times)? {
                factors.push((piece, times));
            } else {
                return Ok(Outcome::Failed(Setback::Unlucky));
            }
        }
        Ok(Outcome::Reached(factors))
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
