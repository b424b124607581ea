//! Univariate factorization over finite fields.

mod binary;
mod distinct;
mod equal;
mod frobenius;
mod packed;

use self::frobenius::Frobenius;
use self::packed::{PackedField, exported, imported};
use super::images::{ImageRing, with_ring};
use crate::arith::{Field, FiniteField, Int, PrimeField};
use crate::context::Context;
use crate::error::Result;
use crate::limits::Limit;
use crate::poly::binary::Binary;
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

/// Refuses a degree to factor that is past the limit. On packed bits, ten times the degree costs about the same.
pub fn allow_degree<K: Field>(field: &K, arity: usize, degree: f64, context: &Context) -> Result<()> {
    if arity == 1 && field.is_binary() {
        return context.limits.allow(Limit::Degree, degree / 10.0, "a tenth of the degree to factor");
    }
    context.limits.allow(Limit::Degree, degree, "the degree to factor")
}

/// The monic irreducible factors of a monic squarefree polynomial.
pub fn factor<F: FiniteField>(field: &F, f: &[F::Elem], context: &Context) -> Result<Vec<Coefficients<F>>> {
    search_packed(field, f, Wanted::All, &mut context.rng(), context)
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
    search_packed(field, f, Wanted::UpTo(most.min(f.len().saturating_sub(1))), rng, context)
}

/// Which factors a search is for.
#[derive(Clone, Copy)]
enum Wanted {
    All,
    UpTo(usize),
}

/// [`search`], with the coefficients packed where that is faster.
fn search_packed<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    if f.len() < 2 {
        return Ok(Vec::new());
    }
    if field.is_binary() {
        let factors = match wanted {
            Wanted::All => binary::factor(Binary::pack(field, f), context)?,
            Wanted::UpTo(most) => binary::small_factors(Binary::pack(field, f), most, context)?,
        };
        return Ok(factors.iter().map(|g| g.unpack(field)).collect());
    }
    let Some(packed) = PackedField::of(field) else { return search(field, f, wanted, rng, context) };
    packed.search(&exported(field, f), wanted, rng, context)?.iter().map(|g| imported(field, g)).collect()
}

fn search<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    if let Wanted::UpTo(most) = wanted {
        return sieve(field, f, most, rng, context);
    }
    let mut factors = Vec::new();
    for (degree, product) in distinct_degree(field, f, context)? {
        factors.extend(equal_degree(field, product, degree, rng, context)?);
    }
    Ok(factors)
}

/// A divisor of a polynomial that is not constant, whose irreducible factors are just those of degree at most `most`.
pub fn small_part<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    most: usize,
    context: &Context,
) -> Result<Coefficients<F>> {
    let (modulus, x) = (Modulus::new(field, &field.poly_monic(f)?), field.poly_x());
    let frobenius = Frobenius::new(&modulus, most.saturating_sub(1), context)?;

    let (mut power, mut product) = (x.clone(), vec![field.one()]);
    for degree in 1..=most {
        context.advance("finding the small factors of a modular image", degree - 1, most + 1)?;
        power = frobenius.apply(&power, context)?;
        // Every degree up to the bound divides one in its upper half.
        if 2 * degree > most {
            product = modulus.mul(&product, &field.poly_sub(&power, &x));
        }
    }
    field.poly_gcd(f, &product, context)
}

/// [`small_factors`] of a polynomial that is not constant.
fn sieve<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    most: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let (order, x) = (field.order(), field.poly_x());
    let mut rest = small_part(field, f, most, context)?;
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
    if degree > 1 && field.is_zero(&f[0])
        || degree > 4 * FIRST_SIEVE && is_sieved_out(FIRST_SIEVE)?
        || !field.poly_is_squarefree(f, context)?
    {
        return Ok(false);
    }
    let second = degree / (DEGREES_PER_PRODUCT * prime.bits() as usize);
    Ok(!(second > FIRST_SIEVE && is_sieved_out(second)?) && factor(field, f, context)?.len() == 1)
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
    use crate::arith::{BigMod, WordMod};
    use crate::poly::Extension;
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
            let mut all = sorted(search(&field, &f, Wanted::All, &mut rng, &context).unwrap());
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

    fn packing_changes_nothing<F: FiniteField>(field: &F, degree: usize)
    where
        F::Elem: Ord,
    {
        let (context, mut rng) = (Context::default(), Rng::with_seed(2));
        let parts: Vec<_> = [1, 1, 2, 2, degree].iter().map(|&d| dense(field, d, &mut rng)).collect();
        let f = field.poly_monic(&field.poly_product(&parts)).unwrap();
        assert!(PackedField::of(field).is_some());
        for wanted in [Wanted::All, Wanted::UpTo(3)] {
            let mut packed = search_packed(field, &f, wanted, &mut rng, &context).unwrap();
            let mut plain = search(field, &f, wanted, &mut rng, &context).unwrap();
            packed.sort();
            plain.sort();
            assert_eq!(packed, plain);
        }
    }

    #[test]
    fn packed_fields_find_the_same_factors() {
        let mersenne = |bits: u64| BigMod::new((&Int::ONE << bits) - 1);
        packing_changes_nothing(&mersenne(89), 20);
        packing_changes_nothing(&BigMod::new((&Int::ONE << 130) - 5), 10);
        packing_changes_nothing(&mersenne(521), 3);
        packing_changes_nothing(&Extension::new(&mersenne(107), &[Int::ONE, Int::ZERO, Int::ONE]), 3);
        let two = WordMod::new(2);
        for (degree, length) in [(17, 40), (64, 5), (65, 5)] {
            let modulus = first_irreducible(&two, degree, &Context::default()).unwrap();
            packing_changes_nothing(&Extension::new(&two, &modulus), length);
        }
    }

    #[test]
    fn sparse_binary_polynomials_factor_as_dense_ones_do() {
        let (field, context, mut rng) = (WordMod::new(2), Context::default(), Rng::with_seed(3));
        // An irreducible trinomial, many factors of one degree, small factors, and a product of two large ones.
        let large = Binary::from_exponents(&[521, 32, 0]).mul(&Binary::from_exponents(&[521, 48, 0]));
        let sparse = [&[607, 105, 0][..], &[256, 1, 0], &[255, 0], &[700, 3, 0]].map(Binary::from_exponents);
        for f in sparse.iter().chain([&large]).map(|f| f.unpack(&field)) {
            let mut plain = search(&field, &f, Wanted::All, &mut rng, &context).unwrap();
            let mut packed = factor(&field, &f, &context).unwrap();
            plain.sort();
            packed.sort();
            assert_eq!(packed, plain);
        }
    }

    #[test]
    fn the_degree_limit_follows_the_cost() {
        let allows =
            |prime, arity| allow_degree(&WordMod::new(prime), arity, 32767.0, &Context::default()).is_ok();
        assert_eq!([allows(2, 1), allows(2, 2), allows(3, 1)], [true, false, false]);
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
