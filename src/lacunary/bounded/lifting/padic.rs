//! Characteristic zero: the pieces modulo a prime, lifted by Newton's method on the sparse polynomial.

use super::height::{Height, Integral};
use super::image::{FEW_PIECES, Image, Piece, sizes};
use super::primes::lucky_place;
use super::{Attempt, Luck, knapsack};
use crate::arith::{BigMod, Field, Int, PrimeField, Ring, WordMod};
use crate::context::Context;
use crate::dense::Recovery;
use crate::dense::place::Completion;
use crate::error::{Error, Recover, Result};
use crate::lacunary::PARALLEL_TERMS;
use crate::poly::{Dense, Euclid, Modulus, Over, Polynomial, sparse_remainder};
use crate::random::Rng;

/// So many primes are passed over for a crowd at most.
const MOST_PASSES: i32 = 3;

/// The image of `f`, which is the attempt's polynomial with integer coordinates; see [`Attempt::image`].
pub fn padic_image<K: Field>(
    attempt: &Attempt<K>,
    f: &Over<K>,
    completion: &Completion,
) -> Result<Option<Polynomial<Int>>> {
    let images = |values: &[K::Elem]| {
        let images = values.iter().map(|value| completion.image(&attempt.field.export(value)));
        images.collect::<Option<Vec<_>>>().ok_or(Error::NotInvertible)
    };
    attempt.image(&completion.ring, images(f.coefficients())?, &images(attempt.point)?)
}

/// The small p-adic factors of the image, precisely enough to decide which of their products lie over the
/// field. `None` if unlucky.
pub fn over_number_field<'a, K: Field>(
    attempt: &Attempt<'a, K>,
    luck: &mut Luck,
    rng: &mut Rng,
) -> Result<Option<Image<'a, K>>> {
    let Attempt { field, context, .. } = *attempt;
    let f = Integral::of(field, attempt.f)?;
    let Some((place, pieces)) = lucky_place(attempt, &f.polynomial, luck, rng)? else { return Ok(None) };
    if pieces.is_empty() {
        attempt.record(&place.residues, &pieces);
        return Ok(Some(Image::exact(field, Vec::new())));
    }
    // The knapsack takes no repeated pieces, so a crowd of them goes to the gcd with the derivative.
    if luck.avoids_repeats
        && attempt.prefers_knapsack(pieces.iter().filter(|(_, times)| *times > 1).count(), luck)
    {
        luck.repeats_met += 1;
        return Ok(None);
    }
    let most = pieces.iter().map(|(_, times)| *times as u64).max().unwrap_or(1);
    let (depth, mut height) = (if luck.refutes_repeats { most } else { 1 }, Height::of(attempt, &f)?);
    let is_crowd = most == 1 && attempt.prefers_knapsack(pieces.len(), luck);
    if is_crowd {
        height.bits += knapsack::extra_bits(pieces.len());
    }
    let cost = attempt.lifting_cost(&pieces, height.bits * depth);
    if luck.spent + cost > attempt.dense_cost()
        && let Some(image) = attempt.exact_image()?
    {
        return Ok(Some(image));
    }
    // A crowd may be peculiar to the prime.
    if luck.passes < MOST_PASSES
        && pieces.len() > FEW_PIECES
        && cost > attempt.prime_cost() * 4f64.powi(luck.passes + 1)
    {
        luck.passes += 1;
        return Ok(None);
    }
    luck.spent += cost;
    attempt.record(&place.residues, &pieces);
    let Some(recovery) = Recovery::new(&place, height.bits, context).if_lucky()? else { return Ok(None) };

    context.begin("lifting the small modular factors")?;
    let (prime, exponent) = (place.residues.prime(), recovery.exponent);
    let words = (exponent * depth) as f64 * prime.log2() / 64.0;
    context.limits.allow_terms(attempt.f.len() as f64, words, "the p-adic image of a block")?;
    let finest = place.completion(exponent * depth, context)?;
    let Some(image) = padic_image(attempt, &f.polynomial, &finest)? else { return Ok(None) };
    let lift = |(piece, times): &Piece<WordMod>, context: &Context| match depth {
        1 => lift_piece(&image, piece, *times, &prime, exponent, context).map(Some),
        _ => lift_repeated(&image, piece, *times, &prime, exponent, context),
    };
    let lifted = context.each(&pieces, image.len() as f64 * words.max(1.0) >= PARALLEL_TERMS as f64, lift)?;
    let Some(lifted) = lifted.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };

    let ring = BigMod::new(prime.pow(exponent));
    let (mut lifted, mut pieces) = (lifted, sizes(&pieces));
    if is_crowd {
        lifted = attempt.tied_pieces(&f.polynomial, &ring, &lifted, luck)?;
        pieces = lifted.iter().map(|piece| (piece.len() - 1, 1)).collect();
    }
    let scale = ring.integer(&finest.image(&height.scale).ok_or(Error::NotInvertible)?);
    let assemble = move |choice: &[usize]| {
        // The trace and the norm rule out nearly every choice before its product is formed.
        let trace: Int = choice.iter().map(|&i| &lifted[i][lifted[i].len() - 2]).sum();
        recovery.number(&ring.mul(&ring.integer(&trace), &scale))?;
        recovery
            .number(&choice.iter().fold(scale.clone(), |constant, &i| ring.mul(&constant, &lifted[i][0])))?;
        let product = ring.poly_product(&choice.iter().map(|&i| &lifted[i]).collect::<Vec<_>>());
        let recover = |value: &Int| field.import(&recovery.number(&ring.mul(value, &scale))?);
        field.poly_monic(&product.iter().map(recover).collect::<Option<Vec<_>>>()?).ok()
    };
    Ok(Some(Image { pieces, assemble: Box::new(assemble), repeats_are_true: depth == most }))
}

/// [`lift_piece`], or `None` if the roots above the piece are not truly repeated `times` times.
///
/// If the lift's `times`-th power divides `f` to `times` times the precision, every root of `f` above the
/// piece agrees with a root of the lift to the precision.
pub fn lift_repeated(
    f: &Polynomial<Int>,
    piece: &[u64],
    times: usize,
    prime: &Int,
    exponent: u64,
    context: &Context,
) -> Result<Option<Vec<Int>>> {
    let finer = exponent * times as u64;
    let (factor, ring) = (lift_piece(f, piece, times, prime, finer, context)?, BigMod::new(prime.pow(finer)));
    let is_repeated =
        times == 1 || remainder(&ring, f, f.coefficients(), &factor, times, context)?.is_empty();
    Ok(is_repeated.then(|| BigMod::new(prime.pow(exponent)).reduce_all(&factor)))
}

/// `f`, with these values for its coefficients, modulo a power of `factor`.
fn remainder(
    ring: &BigMod,
    f: &Polynomial<Int>,
    values: &[Int],
    factor: &[Int],
    power: usize,
    context: &Context,
) -> Result<Vec<Int>> {
    let modulus = Modulus::new(ring, &ring.poly_product(&vec![factor; power]));
    sparse_remainder(&modulus, &f.column(0).collect::<Vec<_>>(), &ring.reduce_all(values), context)
}

/// A piece modulo `prime^exponent`, as the simple factor of `(x·d/dx)^(times-1) f` that it is.
fn lift_piece(
    f: &Polynomial<Int>,
    piece: &[u64],
    times: usize,
    prime: &Int,
    exponent: u64,
    context: &Context,
) -> Result<Vec<Int>> {
    let finest = BigMod::new(prime.pow(exponent));
    let derived: Vec<Int> =
        f.terms().map(|(row, value)| finest.integer(&(value * row[0].pow(times as u64 - 1)))).collect();
    let mut precisions: Vec<u64> =
        std::iter::successors(Some(exponent), |&e| (e > 2).then(|| e.div_ceil(2))).collect();
    let (mut factor, mut inverse) =
        (piece.iter().map(|&value| Int::from(value)).collect::<Vec<_>>(), Vec::new());
    let mut ring = BigMod::new(prime.clone());
    while let Some(precision) = precisions.pop() {
        let coarse = std::mem::replace(&mut ring, BigMod::new(prime.pow(precision)));
        let modulus = Modulus::new(&ring, &factor);
        // Modulo the factor's square, `f = cofactor · factor + error`.
        let (cofactor, error) = modulus.div_rem(remainder(&ring, f, &derived, &factor, 2, context)?);
        if inverse.is_empty() {
            inverse = coarse.poly_inverse_modulo(
                &coarse.trimmed(coarse.reduce_all(&cofactor)),
                &factor,
                context,
            )?;
        }
        inverse = modulus.mul(&inverse, &ring.poly_sub(&[2.into()], &modulus.mul(&inverse, &cofactor)));
        factor = ring.poly_add(&factor, &modulus.mul(&error, &inverse));
    }
    Ok(factor)
}
