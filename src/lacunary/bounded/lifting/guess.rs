//! A number field of high degree: the small factors of an image are guessed, and counting shows that there are no others.
//!
//! Every small factor is made of the pieces at any place. So if no degree is a sum of the pieces that are left at each
//! place, none is missing, and the dear lattice of a height bound is never needed.

use super::attempt::{Attempt, Outcome};
use super::image::{Image, Piece, padic_image};
use super::newton::lift_piece;
use super::plan::Plan;
use super::primes::lucky_place;
use crate::arith::{Field, Int, Number, PrimeField, WordMod};
use crate::dense::number_field::guess::{GUESSING_DEGREE, guess_divisors, next_bits};
use crate::dense::place::Place;
use crate::dense::{self, Recovery, subset_sums};
use crate::error::{Error, Recover, Result};
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::poly::{Dense, Over, Polynomial};
use crate::random::Rng;

/// Each round looks at one more place for so many degrees of the field.
const DEGREES_PER_PLACE: usize = 12;
/// Guessing stops at this share of the precision that proves, and a few bits more for each coordinate.
const GUESSED_SHARE: f64 = 0.5;
const GUESSED_BITS: f64 = 6.0;
/// The exact image of more variables is formed only if it has at most so many bits.
const MOST_IMAGE_BITS: f64 = 1e7;

/// The image with all its small irreducible factors for pieces; `None` if guesses and counts do not settle them.
///
/// `f` is the attempt's polynomial with integer coordinates, and `height_bits` bounds the coordinates of a factor.
pub fn guessed_image<'a, K: Field>(
    attempt: &Attempt<'a, K>,
    f: &Over<K>,
    (place, pieces): (&Place, &[Piece<WordMod>]),
    height_bits: u64,
    plan: &Plan,
    rng: &mut Rng,
) -> Result<Option<Image<'a, K>>> {
    let Attempt { field, point, .. } = *attempt;
    let bits_at_point = |(width, value): (&Int, &K::Elem)| width.to_f64() * field.bits(value) as f64;
    let term_bits: f64 = f.widths().iter().zip(point).skip(1).map(bits_at_point).sum();
    if field.degree() < GUESSING_DEGREE || term_bits * f.len() as f64 > MOST_IMAGE_BITS {
        return Ok(None);
    }
    let Some(image) = attempt.image(field, f.coefficients().to_vec(), point)? else { return Ok(None) };

    let mut census =
        Census { attempt, f, image, places: vec![(place.clone(), pieces.to_vec())], found: Vec::new() };
    let most_bits = field.degree() as f64 * (GUESSED_SHARE * height_bits as f64 + GUESSED_BITS);
    let mut own_plan = Plan::new(false, place.residues.modulus() + 1, plan.avoids_repeats);
    if census.settle(most_bits, &mut own_plan, rng).if_lucky()? != Some(true) {
        return Ok(None);
    }
    attempt.record(&place.residues, pieces);
    Ok(Some(Image::exact(field, census.found)))
}

struct Census<'a, K: Field> {
    attempt: &'a Attempt<'a, K>,
    f: &'a Over<K>,
    image: Over<K>,
    /// At each place, the pieces that no factor found accounts for.
    places: Vec<(Place, Vec<Piece<WordMod>>)>,
    found: Vec<Piece<K>>,
}

impl<K: Field> Census<'_, K> {
    /// Whether all the small factors were found, with a modulus of at most so many bits.
    fn settle(&mut self, most_bits: f64, plan: &mut Plan, rng: &mut Rng) -> Result<bool> {
        let context = self.attempt.context;
        self.survey(plan, rng)?;
        self.places.sort_by_key(|(_, pieces)| pieces.len());

        let mut recovery = Recovery::at(&self.places[0].0, context)?;
        while !self.is_settled() && next_bits(&recovery) < most_bits {
            recovery.refine(next_bits(&recovery), context)?;
            for divisor in self.guesses(&recovery)? {
                self.confirm(&divisor)?;
            }
            self.survey(plan, rng)?;
        }
        Ok(self.is_settled())
    }

    /// For each degree within the bound, whether a factor that is not yet found can have it.
    fn possible(&self) -> Vec<bool> {
        let mut possible = vec![true; self.attempt.degree() + 1];
        for (_, pieces) in &self.places {
            let degrees =
                pieces.iter().flat_map(|(piece, times)| std::iter::repeat_n(piece.len() - 1, *times));
            let reached = subset_sums(degrees, self.attempt.degree());
            possible.iter_mut().zip(reached).for_each(|(possible, reached)| *possible &= reached);
        }
        possible
    }

    fn is_settled(&self) -> bool {
        !self.possible()[1..].contains(&true)
    }

    /// Looks at a few more places, unless there is no need.
    fn survey(&mut self, plan: &mut Plan, rng: &mut Rng) -> Result<()> {
        for _ in 0..self.attempt.field.degree().div_ceil(DEGREES_PER_PLACE) {
            if !self.is_settled()
                && let Outcome::Reached((place, mut pieces)) = lucky_place(self.attempt, self.f, plan, rng)?
            {
                for factor in &self.found {
                    account_for(self.attempt, factor, &place, &mut pieces)?;
                }
                // The primes stay small, which keeps each step of the lattice short.
                plan.next_prime = place.residues.modulus() + 1;
                self.places.push((place, pieces));
            }
        }
        Ok(())
    }

    /// From the pieces that are left at the first place.
    fn guesses(&self, recovery: &Recovery) -> Result<Vec<Vec<Number>>> {
        let (context, (place, pieces)) = (self.attempt.context, &self.places[0]);
        let image = padic_image(self.attempt, self.f, &recovery.completion)?.ok_or(Error::NotInvertible)?;
        let lift = |(piece, times): &Piece<WordMod>| {
            lift_piece(&image, piece, *times, &place.residues.prime(), recovery.exponent(), context)
        };
        guess_divisors(
            recovery,
            &pieces.iter().map(lift).collect::<Result<Vec<_>>>()?,
            &self.possible(),
            context,
        )
    }

    /// Keeps the irreducible factors of a guess that divide the image.
    fn confirm(&mut self, guess: &[Number]) -> Result<()> {
        let (field, context) = (self.attempt.field, &self.attempt.context.quiet());
        let guess = guess.iter().map(|value| field.import(value)).collect::<Option<Vec<_>>>();
        let guess = Polynomial::from_dense(field, 1, 0, &guess.ok_or(Error::NotInvertible)?);
        if dense::refutes(field, &guess, &self.image, context)? {
            return Ok(());
        }

        for (g, _) in dense::factor(field, &guess, context)? {
            let times = irreducible_multiplicity(field, &g, &self.image, context)?.bit_field(0, 62) as usize;
            let factor = (field.poly_monic(&g.to_dense(field, 0))?, times);
            if times > 0 && !self.found.contains(&factor) {
                for (place, pieces) in &mut self.places {
                    account_for(self.attempt, &factor, place, pieces)?;
                }
                self.found.push(factor);
            }
        }
        Ok(())
    }
}

/// Removes the pieces of which every copy belongs to this factor.
fn account_for<K: Field>(
    attempt: &Attempt<K>,
    (factor, multiplicity): &Piece<K>,
    place: &Place,
    pieces: &mut Vec<Piece<WordMod>>,
) -> Result<()> {
    if let Some(image) = place.residues_of(attempt.field, factor, attempt.context)? {
        let divides =
            |piece: &[u64]| place.residues.poly_rem(&image, piece).is_ok_and(|rest| rest.is_empty());
        pieces.retain(|(piece, times)| times != multiplicity || !divides(piece));
    }
    Ok(())
}
