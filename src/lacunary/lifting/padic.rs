//! Over Q: the pieces modulo a small prime, lifted by Newton's method on the sparse polynomial.

use fastrand::Rng;
use rayon::prelude::*;

use super::Luck;
use super::image::{Image, pieces};
use crate::arith::euclid::reconstruct;
use crate::arith::prime::primes_from;
use crate::arith::{BigMod, Field, Int, Number, Ring, WordMod};
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::lacunary::PARALLEL_TERMS;
use crate::limits::Limit;
use crate::poly::{Dense, Euclid, Modulus, Over, Polynomial, sparse_remainder};

/// Extra precision, so that a wrong choice of pieces rarely looks like small fractions.
const SPARE_BITS: u64 = 20;

/// Tiny primes come first where they fold the exponents down a long way. They are often unlucky, so the
/// later ones grow, as far as the image stays within its limit.
fn choose_prime(f: &Polynomial, degree: usize, luck: &Luck, rng: &mut Rng, context: &Context) -> u64 {
    let (length, room) = (f.row(0)[0].to_f64(), context.limits.get(Limit::Dense) as f64);
    let usable = |prime: &u64| {
        let keeps = |end: usize| {
            f.terms().any(|(row, c)| {
                row[0] == f.row(end)[0] && c.as_integer().is_some_and(|c| c.residue(*prime) != 0)
            })
        };
        keeps(0) && keeps(f.len() - 1)
    };
    let folding_to = |size: f64| {
        primes_from(2).take_while(move |&prime| prime < 1000 && (prime as f64).powf(degree as f64) <= size)
    };
    // Folding below the number of terms gains nothing, and the largest such primes are the luckiest.
    let tiny: Vec<u64> = folding_to(length / 4.0).take_while(|&prime| prime < 60).filter(usable).collect();
    let (free, dearer) =
        tiny.split_at(tiny.partition_point(|&prime| (prime as f64).powf(degree as f64) <= f.len() as f64));
    let quick: Vec<u64> = free.iter().rev().take(2).chain(dearer.iter().take(4)).copied().collect();
    if let Some(&prime) = quick.get(luck.attempt as usize) {
        return prime;
    }
    let start =
        (24 << (luck.attempt as usize - quick.len())).max(luck.crowd.saturating_sub(degree as u64).pow(2));
    let growing = primes_from(start + rng.u64(..start)).find(usable).unwrap_or(start);
    let forced = length.min((growing as f64).powf(degree as f64)) > room;
    rng.choice(folding_to(room).filter(|_| forced).filter(usable).collect::<Vec<_>>()).unwrap_or(growing)
}

/// The bits of a bound on the coefficients of `g(x, point)` for a primitive factor `g` within the bound:
/// `‖g‖₁ ≤ 2^(sum of the degrees) · M(g)`, and Mahler's measure `M(g)` is at most `‖f‖₂`.
fn height_bits(f: &Polynomial, point: &[Int], bound: &DegreeBound) -> u64 {
    let degrees: u64 = (0..f.arity()).map(|variable| bound.in_variable(variable)).sum();
    let other_degree = bound.restricted(&(1..f.arity()).collect::<Vec<_>>()).total_degree();
    let largest = f.coefficients().iter().filter_map(Number::as_integer).map(Int::bits).max().unwrap_or(0);
    largest
        + u64::from(f.len().ilog2() / 2 + 1)
        + degrees
        + other_degree * point.iter().map(Int::bits).max().unwrap_or(0)
}

/// The image of a polynomial with coprime integer coefficients at an integer point; `None` if unlucky.
pub(super) fn over_rationals<'a, K: Field>(
    field: &'a K,
    f: &Over<K>,
    point: &[K::Elem],
    bound: &DegreeBound,
    luck: &mut Luck,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Image<'a, K>>> {
    let (integers, degree) = (f.exported(field), bound.in_variable(0) as usize);
    let word = WordMod::new(choose_prime(&integers, degree, luck, rng, context));
    let Some(pieces) = pieces(field, &word, f, point, degree, luck, rng, context)? else { return Ok(None) };
    let integer_point: Vec<Int> =
        point.iter().filter_map(|value| field.export(value).as_integer().cloned()).collect();
    let bits = height_bits(&integers, &integer_point, bound);
    let (prime, most) =
        (Int::from(word.modulus()), pieces.iter().map(|piece| piece.1).max().unwrap_or(0) as u64);
    let exponent = ((2 * bits + SPARE_BITS) as f64 / prime.log2()).ceil() as u64;

    context.begin("lifting the small modular factors")?;
    let finest = BigMod::new(prime.pow(exponent * most.max(1)));
    context.limits.allow_terms(
        f.len() as f64,
        finest.modulus().bits() as f64 / 64.0,
        "the p-adic image of a block",
    )?;
    let mut lifted = Vec::new();
    if !pieces.is_empty() {
        let values = f.term_values(
            &finest,
            finest.carry_all(field, f.coefficients())?,
            &finest.reduce_all(&integer_point),
            &[0],
            context,
        )?;
        let image = f.with_coefficients(&finest, values).keep_variables(&finest, &[0]);
        let lift =
            |(piece, times): &(Vec<u64>, usize)| lift_piece(&image, piece, *times, &prime, exponent, context);
        let results: Result<Option<Vec<_>>> = if image.len() < PARALLEL_TERMS {
            pieces.iter().map(lift).collect()
        } else {
            pieces.par_iter().map(lift).collect()
        };
        let Some(results) = results? else { return Ok(None) };
        lifted = results;
    }

    let (ring, height) = (BigMod::new(prime.pow(exponent)), &Int::ONE << bits);
    let assemble = move |choice: &[usize]| {
        let constant = choice.iter().fold(Int::ONE, |product, &i| ring.mul(&product, &lifted[i][0]));
        reconstruct(&[constant], ring.modulus(), &height)?;
        let product = ring.poly_product(&choice.iter().map(|&i| &lifted[i]).collect::<Vec<_>>());
        let fractions = reconstruct(&product, ring.modulus(), &height)?;
        fractions.into_iter().map(|fraction| field.import(&Number::Rational(fraction))).collect()
    };
    let pieces = pieces.iter().map(|(piece, times)| (piece.len() - 1, *times)).collect();
    Ok(Some(Image { pieces, assemble: Box::new(assemble) }))
}

/// A piece modulo `prime^exponent`; `None` if its roots are not truly repeated `times` times.
///
/// The piece is a simple factor of `(x·d/dx)^(times-1) f`. If its `times`-th power divides `f` to `times`
/// times the precision, every root of `f` above the piece agrees with a root of the lift to the precision.
fn lift_piece(
    f: &Polynomial<Int>,
    piece: &[u64],
    times: usize,
    prime: &Int,
    exponent: u64,
    context: &Context,
) -> Result<Option<Vec<Int>>> {
    let exponents: Vec<&Int> = f.column(0).collect();
    let derived: Vec<Int> = f.terms().map(|(row, value)| value * row[0].pow(times as u64 - 1)).collect();
    let remainder = |ring: &BigMod, values: &[Int], factor: &[Int], power: usize| {
        let modulus = Modulus::new(ring, &ring.poly_product(&vec![factor; power]));
        sparse_remainder(&modulus, &exponents, &ring.reduce_all(values), context)
    };
    let mut precisions: Vec<u64> =
        std::iter::successors(Some(exponent * times as u64), |&e| (e > 2).then(|| e.div_ceil(2))).collect();
    let (mut factor, mut inverse) =
        (piece.iter().map(|&value| Int::from(value)).collect::<Vec<_>>(), Vec::new());
    let mut ring = BigMod::new(prime.clone());
    while let Some(precision) = precisions.pop() {
        let coarse = std::mem::replace(&mut ring, BigMod::new(prime.pow(precision)));
        let modulus = Modulus::new(&ring, &factor);
        // Modulo the factor's square, `f = cofactor · factor + error`.
        let (cofactor, error) = modulus.div_rem(remainder(&ring, &derived, &factor, 2)?);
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
    let is_repeated = times == 1 || remainder(&ring, f.coefficients(), &factor, times)?.is_empty();
    Ok(is_repeated.then(|| BigMod::new(prime.pow(exponent)).reduce_all(&factor)))
}
