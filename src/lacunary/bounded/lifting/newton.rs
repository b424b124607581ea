//! Newton's method for one factor of a sparse polynomial over the p-adic integers.

use crate::arith::{BigMod, Int, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Dense, Euclid, Modulus, Polynomial, sparse_remainder};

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
pub fn lift_piece(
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
