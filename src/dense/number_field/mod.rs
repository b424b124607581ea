//! One variable over a number field, at a prime of degree one (Belabas, van Hoeij, Klüners and Steel 2009).
//!
//! There the field lies in the p-adic numbers, so lifting and grouping are as over Z. What is new is the way back, by
//! the lattice of the prime ideal.

mod cyclotomic;
mod divisors;
pub mod guess;
mod sizes;
#[cfg(test)]
mod tests;
mod unity;

pub use cyclotomic::Cyclotomy;
pub use sizes::Sizes;

use self::divisors::Integral;
use self::guess::{GUESSING_DEGREE, guess_divisors, next_bits};
use super::integer::columns::{Bounds, Column, LEAST_SPARE_BITS};
use super::integer::grouping::{Grouping, first_coefficients};
use super::integer::hensel::Lifting;
use super::integer::primes::{Survey, Trial, separable_image};
use super::place::Place;
use super::{Recovery, Step};
use crate::arith::{Field, Int, Number, Ring};
use crate::context::Context;
use crate::error::{Error, Recover, Result};
use crate::poly::{Dense, GroundField};

/// Smaller primes seldom keep the roots apart. Larger ones would not fit one step of the lattice.
const FIRST_PRIME: u64 = 64;
const LARGEST_START: u64 = 1 << 22;
/// The places surveyed at least and at most. More are worth it where the field is large beside the polynomial.
const FEWEST_PLACES: usize = 2;
const MOST_PLACES: usize = 32;
/// The survey ends after so many places that tell nothing new, and one more for so many degrees of the field.
const IDLE_PLACES: usize = 2;
const DEGREES_PER_IDLE_PLACE: usize = 4;
/// Guessing stops at this share of the precision that proves.
const GUESSED_SHARE: f64 = 0.5;

type Factors = Vec<Vec<Number>>;

/// The irreducible factors of a squarefree polynomial with a nonzero constant term, over a field of degree two or more.
/// Their degrees are known to be multiples of `step`.
pub fn factor(field: &GroundField, f: &[Number], step: usize, context: &Context) -> Result<Factors> {
    if f.len() <= 2 * step {
        return Ok(vec![f.to_vec()]);
    }
    let (integral, mut next_prime) = (Integral::of(field, f)?, FIRST_PRIME);
    loop {
        let (survey, places) = survey(&integral, step, &mut next_prime, context)?;
        let best = survey.conclude(context);
        let chosen =
            best.and_then(|best| Some((best, places.iter().find(|place| place.residues == best.field)?)));
        let Some((trial, place)) = chosen else { return Ok(vec![f.to_vec()]) };

        let outcome = Split::new(&integral, place, trial, context)?.run(&survey.possible, context);
        match outcome.if_lucky()? {
            Some(Found::Irreducible(factors)) => return Ok(factors),
            Some(Found::Divisors(divisors)) => {
                let factors = divisors.iter().map(|g| factor(field, g, step, context));
                return Ok(factors.collect::<Result<Vec<_>>>()?.concat());
            }
            None => {}
        }
    }
}

/// The degrees of the factors at some places that keep the roots apart.
fn survey(
    f: &Integral,
    step: usize,
    next_prime: &mut u64,
    context: &Context,
) -> Result<(Survey, Vec<Place>)> {
    let wanted = MOST_PLACES.min(FEWEST_PLACES + f.field.degree().pow(2) / f.degree());
    let (mut survey, mut places) = (Survey::new(f.degree(), step), Vec::new());
    let most_idle = IDLE_PLACES + f.field.degree() / DEGREES_PER_IDLE_PLACE;
    while places.len() < wanted && survey.idle < most_idle && !survey.proves_irreducible() {
        let place = Place::first_from(f.field, *next_prime, context)?;
        *next_prime = place.residues.modulus() + 1;
        match separable_image(&place.residues, &f.image(&place.completion(1, context)?)?, context)? {
            Some(image) => {
                survey.add(Trial::new(place.residues, &image, context)?);
                places.push(place);
            }
            None if *next_prime < LARGEST_START => *next_prime += *next_prime / 2,
            None => {}
        }
    }
    Ok((survey, places))
}

enum Found {
    Irreducible(Factors),
    /// Two or more, which may split further.
    Divisors(Factors),
}

/// The p-adic factors at one place, and the way back from them.
struct Split<'a> {
    f: &'a Integral<'a>,
    count: usize,
    lifting: Lifting,
    recovery: Recovery,
}

impl<'a> Split<'a> {
    fn new(f: &'a Integral<'a>, place: &Place, trial: &Trial, context: &Context) -> Result<Self> {
        let modular = trial.factors(context)?;
        let lifting = Lifting::new(trial.field, &modular, context)?;
        Ok(Self { f, count: modular.len(), lifting, recovery: Recovery::at(place, context)? })
    }

    fn run(mut self, possible: &[bool], context: &Context) -> Result<Found> {
        let tightest = self.bounds(first_coefficients(self.count)).tightest();
        let resolution = tightest + self.f.sizes.slope_bits() + LEAST_SPARE_BITS + 1.0;
        match self.by_guessing(possible, resolution, context)? {
            Some(divisors) => Ok(Found::Divisors(divisors)),
            None => self.by_grouping(resolution, context).map(Found::Irreducible),
        }
    }

    fn by_guessing(
        &mut self,
        possible: &[bool],
        resolution: f64,
        context: &Context,
    ) -> Result<Option<Factors>> {
        let degree = self.f.field.degree();
        while degree >= GUESSING_DEGREE
            && next_bits(&self.recovery) < GUESSED_SHARE * resolution * degree as f64
        {
            self.recovery.refine(next_bits(&self.recovery), context)?;
            let (_, pieces) = self.lifted(&context.quiet())?;

            let guesses = guess_divisors(&self.recovery, &pieces, possible, context)?;
            if !guesses.is_empty()
                && let Some(divisors) = self.f.completed(guesses)
            {
                context.record(|| Step::Guessed { degrees: degrees(&divisors) });
                return Ok(Some(divisors));
            }
        }
        Ok(None)
    }

    fn by_grouping(&mut self, mut resolution: f64, context: &Context) -> Result<Factors> {
        let (mut grouping, mut per_end) = (Grouping::new(self.count), first_coefficients(self.count));
        let mut rng = context.rng();
        loop {
            self.recovery.resolve(resolution, context)?;
            let (image, pieces) = self.lifted(context)?;
            let ring = &self.recovery.completion.ring;

            let columns = self.along_axes(&self.bounds(per_end).columns(&image, ring, &pieces, context)?)?;
            if let Some(groups) = grouping.groups(&columns, ring.modulus(), context)? {
                let product = |group: &Vec<usize>| {
                    ring.poly_product(&group.iter().map(|&i| &pieces[i]).collect::<Vec<_>>())
                };
                let images = groups.iter().map(product).collect();
                if let Some(found) = self.f.divisors(&self.recovery, images, &mut rng, context)? {
                    context.record(|| Step::Grouped {
                        by_lattice: grouping.is_by_lattice(),
                        degrees: degrees(&found),
                    });
                    return Ok(found);
                }
            }
            // In the end every coefficient counts, at a precision that decides.
            (resolution, per_end) = (1.5 * self.recovery.resolution, self.f.degree().min(2 * per_end));
        }
    }

    /// The image of `f` and its monic factors, at the present precision.
    fn lifted(&mut self, context: &Context) -> Result<(Vec<Int>, Vec<Vec<Int>>)> {
        let image = self.f.image(&self.recovery.completion)?;
        let (_, pieces) = self.lifting.lift(&image, self.recovery.exponent(), context)?;
        Ok((image, pieces))
    }

    /// Bounds on the conjugates of the coefficients of `f·g'/g`, which are algebraic integers for a divisor `g`.
    fn bounds(&self, per_end: usize) -> Bounds {
        let above = |value: &Number| match self.f.field.is_zero(value) {
            true => Int::ZERO,
            false => &Int::ONE << self.f.sizes.conjugate_bits(value).ceil() as u64,
        };
        Bounds::of(&self.f.coefficients.iter().map(above).collect::<Vec<_>>(), per_end)
    }

    /// For each coefficient, its position along each axis of the ideal's lattice. Those are additive too, and small on a
    /// true factor.
    fn along_axes(&self, coefficients: &[Column]) -> Result<Vec<Column>> {
        let Recovery { completion, weights, resolution, .. } = &self.recovery;
        let (ring, slope) =
            (&completion.ring, completion.image(&self.f.sizes.slope()).ok_or(Error::NotInvertible)?);
        let axes: Vec<Int> = weights.iter().map(|weight| ring.integer(&(weight * &slope))).collect();

        let mut columns = Vec::new();
        for Column { position, values, bound_bits } in coefficients {
            let spare = resolution - bound_bits - self.f.sizes.slope_bits();
            if spare > LEAST_SPARE_BITS {
                columns.extend(axes.iter().map(|axis| Column {
                    position: *position,
                    values: values.iter().map(|value| ring.mul(value, axis)).collect(),
                    bound_bits: ring.modulus().log2() - spare,
                }));
            }
        }
        Ok(columns)
    }
}

fn degrees(factors: &Factors) -> Vec<usize> {
    factors.iter().map(|g| g.len() - 1).collect()
}
