//! Characteristic zero: the pieces modulo a prime, lifted by Newton's method on the sparse polynomial.

use super::attempt::{Attempt, Outcome, Setback};
use super::guess::guessed_image;
use super::height::{Height, Integral};
use super::image::{FEW_PIECES, Image, Piece, padic_image, sizes};
use super::knapsack::lattice_bits;
use super::newton::{lift_piece, lift_repeated};
use super::plan::Plan;
use super::primes::lucky_place;
use crate::arith::{BigMod, Field, Int, PrimeField, Ring, WordMod};
use crate::dense::Recovery;
use crate::dense::place::Place;
use crate::error::{Error, Recover, Result};
use crate::lacunary::PARALLEL_TERMS;
use crate::poly::{Coefficients, Dense, Over};
use crate::random::Rng;

/// The small p-adic factors of the image, precisely enough to decide which of their products lie over the field.
pub fn over_number_field<'a, K: Field>(
    attempt: &Attempt<'a, K>,
    plan: &mut Plan,
    rng: &mut Rng,
) -> Result<Outcome<Image<'a, K>>> {
    let field = attempt.field;
    let f = Integral::of(field, attempt.f)?;

    let (place, pieces) = match lucky_place(attempt, &f.polynomial, plan, rng)? {
        Outcome::Reached(lucky) => lucky,
        Outcome::Failed(setback) => return Ok(Outcome::Failed(setback)),
    };
    if pieces.is_empty() {
        attempt.record(&place.residues, &pieces);
        return Ok(Outcome::Reached(Image::exact(field, Vec::new())));
    }
    // The knapsack takes no repeated pieces, so a crowd of them goes to the gcd with the derivative.
    let repeated = pieces.iter().filter(|(_, times)| *times > 1).count();
    if plan.avoids_repeats && attempt.prefers_knapsack(repeated, plan) {
        return Ok(Outcome::Failed(Setback::Repeated));
    }

    // How precisely to lift.
    let highest_multiplicity = pieces.iter().map(|(_, times)| *times as u64).max().unwrap_or(1);
    let depth = if plan.refutes_repeats { highest_multiplicity } else { 1 };
    let uses_knapsack = repeated == 0 && attempt.prefers_knapsack(pieces.len(), plan);
    let mut height = Height::of(attempt, &f)?;
    if let Some(image) = guessed_image(attempt, &f.polynomial, (&place, &pieces), height.bits, plan, rng)? {
        return Ok(Outcome::Reached(image));
    }
    if uses_knapsack {
        height.bits += lattice_bits(pieces.len());
    }

    // Whether the dense engine, or another prime, would be quicker.
    let cost = attempt.lifting_cost(&pieces, height.bits * depth);
    if plan.spent + cost > attempt.dense_cost()
        && let Some(image) = attempt.exact_image()?
    {
        return Ok(Outcome::Reached(image));
    }
    if pieces.len() > FEW_PIECES && plan.is_too_dear(cost, attempt.prime_cost()) {
        return Ok(Outcome::Failed(Setback::Dear));
    }
    plan.spent += cost;

    attempt.record(&place.residues, &pieces);
    let pieces = attempt.screened_by_traces(&f.polynomial, (&place, pieces), &height, plan)?;
    let Some(mut lifted) = Lifted::new(attempt, &f.polynomial, &place, &pieces, &height, depth)? else {
        return Ok(Outcome::Failed(Setback::Unlucky));
    };
    let mut sizes = sizes(&pieces);
    if uses_knapsack {
        lifted.pieces = attempt.tied_pieces(&f.polynomial, &lifted.ring, &lifted.pieces, plan)?;
        sizes = lifted.pieces.iter().map(|piece| (piece.len() - 1, 1)).collect();
    }

    Ok(Outcome::Reached(Image {
        pieces: sizes,
        assemble: Box::new(move |choice| lifted.product_over(field, choice)),
        repeats_are_true: depth == highest_multiplicity,
    }))
}

/// Pieces modulo a power of the prime, at which a factor's image times `scale` can be told from its residues.
struct Lifted {
    ring: BigMod,
    pieces: Vec<Vec<Int>>,
    scale: Int,
    recovery: Recovery,
}

impl Lifted {
    /// With a `depth` above one, repeated pieces are checked to that many times the precision. `None` if unlucky.
    fn new<K: Field>(
        attempt: &Attempt<K>,
        f: &Over<K>,
        place: &Place,
        pieces: &[Piece<WordMod>],
        height: &Height,
        depth: u64,
    ) -> Result<Option<Self>> {
        let context = attempt.context;
        let Some(recovery) = Recovery::new(place, height.bits, context).if_lucky()? else { return Ok(None) };
        let (prime, exponent) = (place.residues.prime(), recovery.exponent());

        context.begin("lifting the small modular factors")?;
        let words = (exponent * depth) as f64 * prime.log2() / 64.0;
        context.limits.allow_terms(f.len() as f64, words, "the p-adic image of a block")?;
        let finest = place.completion(exponent * depth, context)?;
        let Some(image) = padic_image(attempt, f, &finest)? else { return Ok(None) };

        let in_parallel = image.len() as f64 * words.max(1.0) >= PARALLEL_TERMS as f64;
        let lifted = context.each(pieces, in_parallel, |(piece, times), context| match depth {
            1 => lift_piece(&image, piece, *times, &prime, exponent, context).map(Some),
            _ => lift_repeated(&image, piece, *times, &prime, exponent, context),
        })?;
        let Some(pieces) = lifted.into_iter().collect() else { return Ok(None) };

        let ring = BigMod::new(prime.pow(exponent));
        let scale = ring.integer(&finest.image(&height.scale).ok_or(Error::NotInvertible)?);
        Ok(Some(Self { ring, pieces, scale, recovery }))
    }

    /// The product of a choice of pieces, if it lies over the field with the height of a factor.
    fn product_over<K: Field>(&self, field: &K, choice: &[usize]) -> Option<Coefficients<K>> {
        let ring = &self.ring;
        let chosen = || choice.iter().map(|&i| &self.pieces[i]);
        let recover = |value: &Int| self.recovery.number(&ring.mul(value, &self.scale));

        // The trace and the norm rule out nearly every choice before its product is formed.
        recover(&ring.integer(&chosen().map(|piece| &piece[piece.len() - 2]).sum()))?;
        recover(&chosen().fold(ring.one(), |norm, piece| ring.mul(&norm, &piece[0])))?;

        let product = ring.poly_product(&chosen().collect::<Vec<_>>());
        let coefficients: Option<Vec<_>> =
            product.iter().map(|value| field.import(&recover(value)?)).collect();
        field.poly_monic(&coefficients?).ok()
    }
}
