//! Univariate factorization over finite fields.

mod binary;
mod distinct;
mod equal;
mod frobenius;

use self::binary::factor_binary;
use super::images::{ImageRing, with_ring};
use crate::arith::{Field, FiniteField, Int, PrimeField};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Coefficients, Dense, Euclid, Modulus};
use crate::random::Rng;
pub use distinct::distinct_degree;
pub use equal::equal_degree;

/// The monic irreducible factors of a squarefree polynomial over any finite field.
pub fn factor_in_fastest_ring<K: Field>(
    field: &K,
    f: &[K::Elem],
    context: &Context,
) -> Result<Vec<Coefficients<K>>> {
    with_ring!(ImageRing::of(field, &mut context.rng()), |ring| {
        let factors = factor(&ring, &ring.poly_monic(&ring.carry_all(field, f)?)?, context)?;
        factors.iter().map(|g| field.carry_all(&ring, g)).collect()
    })
}

/// Over GF(2), factoring on packed bits is quicker than any other question about the factors.
fn is_binary<F: FiniteField>(field: &F) -> bool {
    field.order() == 2.into()
}

/// The monic irreducible factors of a monic squarefree polynomial.
pub fn factor<F: FiniteField>(field: &F, f: &[F::Elem], context: &Context) -> Result<Vec<Coefficients<F>>> {
    if !is_binary(field) {
        return cantor_zassenhaus(field, f, context);
    }
    let bits: Vec<u64> = f.iter().map(|value| u64::from(!field.is_zero(value))).collect();
    let element = |bit: u64| if bit == 0 { field.zero() } else { field.one() };
    Ok(factor_binary(&bits, context)?.into_iter().map(|g| g.into_iter().map(element).collect()).collect())
}

fn cantor_zassenhaus<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let (mut factors, mut rng) = (Vec::new(), context.rng());
    for (degree, product) in distinct_degree(field, f, context)? {
        factors.extend(equal_degree(field, product, degree, &mut rng, context)?);
    }
    Ok(factors)
}

/// The distinct monic irreducible factors of degree at most `most` of a nonzero polynomial.
///
/// Costs `most` Frobenius powers and one gcd at the size of `f`, however `f` factors further.
pub fn small_factors<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    most: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    if f.len() < 2 {
        return Ok(Vec::new());
    }
    let (order, x, most) = (field.order(), field.poly_x(), most.min(f.len() - 1));
    let modulus = Modulus::new(field, &field.poly_monic(f)?);
    let (mut power, mut product) = (x.clone(), vec![field.one()]);
    for degree in 1..=most {
        context.advance("finding the small factors of a modular image", degree - 1, most + 1)?;
        power = modulus.pow(&power, &order, context)?;
        // Every degree up to the bound divides one in its upper half.
        if 2 * degree > most {
            product = modulus.mul(&product, &field.poly_sub(&power, &x));
        }
    }
    let mut rest = field.poly_gcd(f, &product, context)?;
    let (mut factors, mut power) = (Vec::new(), x.clone());
    for degree in 1..=most {
        if rest.len() <= degree {
            break;
        }
        power = Modulus::new(field, &rest).pow(&power, &order, context)?;
        let mut common = field.poly_gcd(&rest, &field.poly_sub(&power, &x), context)?;
        factors.extend(equal_degree(field, common.clone(), degree, rng, context)?);
        while common.len() > 1 {
            rest = field.poly_div(&rest, &common)?;
            common = field.poly_gcd(&rest, &common, context)?;
        }
    }
    Ok(factors)
}

/// Most reducible polynomials have a small factor, so those are sought first.
fn is_irreducible<F: FiniteField + PrimeField>(
    field: &F,
    f: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    /// The first sieve goes to this degree, and the second takes a product for so many degrees of `f`.
    const FIRST_SIEVE: usize = 4;
    const DEGREES_PER_PRODUCT: usize = 8;
    let (degree, prime) = (f.len() - 1, field.prime());
    let mut is_sieved_out = |most| small_factors(field, f, most, rng, context).map(|found| !found.is_empty());
    if degree > 4 * FIRST_SIEVE && is_sieved_out(FIRST_SIEVE)? || !field.poly_is_squarefree(f, context)? {
        return Ok(false);
    }
    if is_binary(field) {
        return Ok(factor(field, f, context)?.len() == 1);
    }
    let second = degree / (DEGREES_PER_PRODUCT * prime.bits() as usize);
    Ok(!(second > FIRST_SIEVE && is_sieved_out(second)?)
        && distinct_degree(field, f, context)?[0].0 == degree)
}

/// The first monic irreducible polynomial of this degree in a fixed order that tries small
/// coefficients first. The choice is part of the meaning of `field GF(p^s)`, so it must not change.
pub fn first_irreducible<F: FiniteField<Prime = F> + PrimeField>(
    field: &F,
    degree: usize,
    context: &Context,
) -> Result<Coefficients<F>> {
    let (prime, mut rng) = (field.prime(), context.rng());
    for radix in (1..).map(|bits| (&Int::ONE << bits).min(prime.clone())) {
        let (mut index, count) = (Int::ONE, radix.pow(degree as u64));
        while index < count {
            let mut f: Vec<_> = index.digits(&radix).map(|digit| field.integer(&digit)).collect();
            f.resize(degree, field.zero());
            f.push(field.one());
            if is_irreducible(field, &f, &mut rng, context)? {
                return Ok(f);
            }
            index += &Int::ONE;
        }
    }
    unreachable!("every finite field has irreducible polynomials of every degree")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordMod;
    use crate::poly::sample::dense;

    #[test]
    fn the_three_searches_agree_and_multiply_back() {
        let (context, mut rng) = (Context::default(), Rng::with_seed(1));
        for (prime, degree) in [(2, 300), (3, 90), (101, 150), ((1 << 61) - 1, 40)] {
            let field = WordMod::new(prime);
            let mut f = vec![0, 0, 1];
            while !field.poly_is_squarefree(&f, &context).unwrap() {
                let parts: Vec<_> =
                    [2, 2, 7, 7, degree].iter().map(|&d| dense(&field, d, &mut rng)).collect();
                f = field.poly_monic(&field.poly_product(&parts)).unwrap();
            }
            let sorted = |mut factors: Vec<Vec<u64>>| {
                factors.sort();
                factors
            };
            let mut all = sorted(cantor_zassenhaus(&field, &f, &context).unwrap());
            assert_eq!(field.poly_product(&all), f);
            if prime == 2 {
                assert_eq!(sorted(factor(&field, &f, &context).unwrap()), all);
            }
            all.retain(|g| g.len() <= 8);
            assert_eq!(
                sorted(small_factors(&field, &field.poly_mul(&f, &f), 7, &mut rng, &context).unwrap()),
                all
            );
        }
    }

    #[test]
    fn default_moduli_are_fixed() {
        let first =
            |prime, degree| first_irreducible(&WordMod::new(prime), degree, &Context::default()).unwrap();
        assert_eq!(first(2, 4), [1, 1, 0, 0, 1]);
        assert_eq!(first(2, 8), [1, 1, 0, 1, 1, 0, 0, 0, 1]);
        assert_eq!(first(3, 2), [1, 0, 1]);
        let exponents = |f: Vec<u64>| (0..f.len()).filter(|&i| f[i] != 0).collect::<Vec<_>>();
        assert_eq!(exponents(first(2, 163)), [0, 3, 6, 7, 163]);
    }
}
