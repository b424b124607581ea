//! Factorization over GF(2) on bit-packed words, where squaring is nearly free.

use std::ops::Range;

use crate::arith::prime::is_word_prime;
use crate::context::Context;
use crate::error::Result;
use crate::poly::binary::{Binary, BinaryModulus};

/// Degrees searched for each gcd, which costs about as much as that many products (`routines` bench).
const DEGREES_PER_GCD: usize = 128;
/// A sparse modulus is cheaper than a dense divisor of it, down to this share of its degree.
const SPARSE_SHARE: f64 = 0.4;

fn x() -> Binary {
    Binary::from_bits(0b10)
}

/// The irreducible factors of a squarefree polynomial.
pub fn factor(mut rest: Binary, context: &Context) -> Result<Vec<Binary>> {
    let (mut modulus, mut power) = (BinaryModulus::new(rest.clone()), x());
    let (mut factors, mut searched) = (Vec::new(), 0);
    while rest.len() > 2 * (searched + 1) {
        context.advance("factoring over GF(2)", 2 * searched, rest.len())?;
        let share = if modulus.is_sparse() { SPARSE_SHARE } else { 1.0 };
        if (rest.len() as f64) < share * modulus.polynomial.len() as f64 {
            modulus = BinaryModulus::new(rest.clone());
            power = modulus.reduce(power);
        }

        let most = DEGREES_PER_GCD.min(rest.len() / 2 - searched);
        let sieve = Sieve::new(&modulus, &power, most, context)?;
        let found = rest.gcd(&sieve.product, context)?;
        rest = rest.div(&found);
        separate(found, &power, searched + 1..searched + 1 + sieve.degrees, &mut factors, context)?;
        (power, searched) = (sieve.power, searched + sieve.degrees);

        let is_promising = searched == DEGREES_PER_GCD && factors.is_empty() && modulus.is_sparse();
        if is_promising && is_irreducible(&modulus, context)? {
            break;
        }
    }
    factors.extend((rest.len() > 1).then_some(rest));
    Ok(factors)
}

/// The distinct irreducible factors of degree at most `most` of a nonzero polynomial.
pub fn small_factors(f: Binary, most: usize, context: &Context) -> Result<Vec<Binary>> {
    context.begin("finding the small factors of a modular image")?;
    let (modulus, mut power) = (BinaryModulus::new(f), x());
    // Every degree up to the bound divides one in its upper half.
    for _ in 0..most / 2 {
        context.check()?;
        power = modulus.square(&power);
    }
    let sieve = Sieve::new(&modulus, &power, most - most / 2, context)?;
    let (mut rest, mut factors) = (modulus.polynomial.gcd(&sieve.product, context)?, Vec::new());

    // The gcd with the derivative is the largest square that divides.
    while rest.len() > 1 {
        let square = rest.gcd(&rest.derivative(), context)?;
        factors.extend(factor(rest.div(&square), context)?);
        rest = square.square_root();
    }
    factors.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    factors.dedup();
    Ok(factors)
}

/// The product of `x^(2^d) - x` over a run of degrees `d`, which every irreducible of such a degree divides.
struct Sieve {
    product: Binary,
    degrees: usize,
    /// `x^(2^d)` for the last of them.
    power: Binary,
}

impl Sieve {
    /// Goes on from `power` for `most` degrees, or until the whole modulus divides the product.
    fn new(modulus: &BinaryModulus, power: &Binary, most: usize, context: &Context) -> Result<Self> {
        let mut sieve = Self { product: Binary::from_bits(1), degrees: 0, power: power.clone() };
        while sieve.degrees < most && sieve.product.len() > 0 {
            context.check()?;
            sieve.power = modulus.square(&sieve.power);
            sieve.product = modulus.mul(&sieve.product, &sieve.power.add(&x()));
            sieve.degrees += 1;
        }
        Ok(sieve)
    }
}

/// Rabin's test, which needs only squares.
fn is_irreducible(modulus: &BinaryModulus, context: &Context) -> Result<bool> {
    let (degree, mut power) = (modulus.polynomial.len() - 1, x());
    for done in 1..=degree {
        context.tick(done)?;
        power = modulus.square(&power);
        let is_maximal_divisor = degree.is_multiple_of(done) && is_word_prime((degree / done) as u64);
        if is_maximal_divisor && modulus.polynomial.gcd(&power.add(&x()), context)?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(power == x())
}

/// Factors a squarefree `f` whose factors have these degrees, by bisection. `power` is `x^(2^d)` for the degree before them.
fn separate(
    f: Binary,
    power: &Binary,
    degrees: Range<usize>,
    factors: &mut Vec<Binary>,
    context: &Context,
) -> Result<()> {
    if f.len() <= 2 * degrees.start {
        factors.extend((f.len() > 1).then_some(f));
        return Ok(());
    }
    if degrees.len() == 1 {
        return split_evenly(f, degrees.start, factors, context);
    }
    let modulus = BinaryModulus::new(f);
    let power = modulus.reduce(power.clone());
    let sieve = Sieve::new(&modulus, &power, degrees.len() / 2, context)?;
    let (lower, middle) = (modulus.polynomial.gcd(&sieve.product, context)?, degrees.start + sieve.degrees);
    let upper = modulus.polynomial.div(&lower);
    separate(lower, &power, degrees.start..middle, factors, context)?;
    separate(upper, &sieve.power, middle..degrees.end, factors, context)
}

/// Splits a product of irreducibles of one degree by the traces of random residues.
fn split_evenly(f: Binary, degree: usize, factors: &mut Vec<Binary>, context: &Context) -> Result<()> {
    let (mut pending, mut rng) = (vec![f], context.rng());
    while let Some(f) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let (start, modulus) = (Binary::random(f.len() - 1, &mut rng), BinaryModulus::new(f));
        let mut trace = start.clone();
        for _ in 1..degree {
            context.check()?;
            trace = modulus.square(&trace).add(&start);
        }
        let part = modulus.polynomial.gcd(&trace, context)?;
        pending.extend([modulus.polynomial.div(&part), part]);
    }
    context.check()
}
