//! Factorization over GF(2) on bit-packed words, where squaring is nearly free.

use crate::context::Context;
use crate::error::Result;
use crate::poly::binary::{Binary, BinaryModulus};

/// Degrees searched for each gcd, which costs about as much as that many products (`routines` bench).
const DEGREES_PER_GCD: usize = 128;

/// The irreducible factors of a squarefree polynomial, given and returned one coefficient a word.
pub fn factor_binary(f: &[u64], context: &Context) -> Result<Vec<Vec<u64>>> {
    let x = Binary::from_coefficients(&[0, 1]);
    let (mut rest, mut power) = (BinaryModulus::new(Binary::from_coefficients(f)), x.clone());
    let (mut factors, mut searched) = (Vec::new(), 0);
    while rest.polynomial.len() > 2 * (searched + 1) {
        context.advance("factoring over GF(2)", 2 * searched, rest.polynomial.len())?;
        let (mut differences, mut product) = (Vec::new(), Binary::from_coefficients(&[1]));
        for _ in 0..DEGREES_PER_GCD.min(rest.polynomial.len() / 2 - searched) {
            power = rest.reduce(&power.square());
            differences.push(power.add(&x));
            product = rest.reduce(&product.mul(&power.add(&x)));
        }
        let mut found = rest.polynomial.gcd(&product, context)?;
        if found.len() > 1 {
            rest = BinaryModulus::new(rest.polynomial.div(&found));
            power = power.rem(&rest.polynomial);
        }
        for (degree, difference) in (searched + 1..).zip(&differences) {
            if found.len() <= 2 * degree {
                break;
            }
            let part = found.gcd(difference, context)?;
            found = found.div(&part);
            split_evenly(part, degree, &mut factors, context)?;
        }
        factors.push(found);
        searched += differences.len();
    }
    factors.push(rest.polynomial);
    Ok(factors.iter().filter(|factor| factor.len() > 1).map(Binary::coefficients).collect())
}

/// Splits a product of irreducibles of one degree by the traces of random residues.
fn split_evenly(f: Binary, degree: usize, factors: &mut Vec<Binary>, context: &Context) -> Result<()> {
    let (mut pending, mut rng) = (vec![f], context.rng());
    while let Some(f) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.push(f);
            continue;
        }
        let start = Binary::from_coefficients(&(1..f.len()).map(|_| rng.u64(..2)).collect::<Vec<_>>());
        let modulus = BinaryModulus::new(f);
        let trace = (1..degree).fold(start.clone(), |sum, _| modulus.reduce(&sum.square()).add(&start));
        let part = modulus.polynomial.gcd(&trace, context)?;
        pending.extend([modulus.polynomial.div(&part), part]);
    }
    Ok(())
}
