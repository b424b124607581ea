//! Primes: testing, finding, and factoring small numbers.

use super::{BigMod, Int, Ring, WordMod};
use crate::context::Context;
use crate::error::Result;
use crate::random::Rng;

/// Strong tests to these bases decide primality below 3·10^23 (Sorenson and Webster).
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
pub(super) const DECIDED_BITS: u64 = 77;

/// Whether `base^odd`, given as `power`, passes the strong test for `n - 1 = odd · 2^twos`.
fn passes_strong_test<R: Ring>(ring: &R, power: R::Elem, twos: u64) -> bool {
    let minus_one = ring.neg(&ring.one());
    power == ring.one()
        || std::iter::successors(Some(power), |x| Some(ring.mul(x, x)))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// For `n < 2^62`.
pub fn is_word_prime(n: u64) -> bool {
    if n < 41 * 41 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return n > 1 && BASES.iter().all(|&base| n == base || !n.is_multiple_of(base));
    }
    let (ring, twos) = (WordMod::new(n), u64::from((n - 1).trailing_zeros()));
    BASES.iter().all(|&base| passes_strong_test(&ring, ring.power(base, (n - 1) >> twos), twos))
}

/// Exact for words; above them the Baillie-PSW test, which no known composite passes.
pub fn is_prime(n: &Int, context: &Context) -> Result<bool> {
    if n.is_negative() || n.bits() <= WordMod::MAX_BITS {
        return Ok(n.to_u64().is_some_and(is_word_prime));
    }
    if primes_from(2).take(150).any(|prime| n.residue(prime) == 0) {
        return Ok(false);
    }
    let ring = BigMod::new(n.clone());
    let (odd, twos) = split_twos(&(n - 1));
    Ok(passes_strong_test(&ring, ring.pow(&2.into(), &odd, context)?, twos)
        && passes_lucas_test(&ring, context)?)
}

/// The strong tests to all of [`BASES`], for `n` above them.
pub(super) fn passes_strong_tests(n: &Int, context: &Context) -> Result<bool> {
    let (ring, (odd, twos)) = (BigMod::new(n.clone()), split_twos(&(n - 1)));
    for base in BASES {
        if !passes_strong_test(&ring, ring.pow(&base.into(), &odd, context)?, twos) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn split_twos(n: &Int) -> (Int, u64) {
    let twos = n.big().trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

/// The extra strong Lucas test, with Q = 1 and the least P whose discriminant is not a square.
fn passes_lucas_test(ring: &BigMod, context: &Context) -> Result<bool> {
    let n = ring.modulus();
    if n.root(2).pow(2) == *n {
        return Ok(false);
    }
    let p = Int::from((3..).find(|p| jacobi(p * p - 4, n) == -1).unwrap_or(3));
    let (two, (odd, twos)) = (Int::from(2), split_twos(&(n + 1)));
    let double = |v: &Int| ring.sub(&ring.mul(v, v), &two);
    let (mut v, mut next) = (two.clone(), p.clone());
    for bit in (0..odd.bits()).rev() {
        context.check()?;
        let mixed = ring.sub(&ring.mul(&v, &next), &p);
        (v, next) = if odd.bit_field(bit, 1) == 1 { (mixed, double(&next)) } else { (double(&v), mixed) };
    }
    let u_vanishes = ring.mul(&p, &v) == ring.mul(&two, &next);
    Ok(u_vanishes && (v == two || v == ring.neg(&two))
        || std::iter::successors(Some(v), |v| Some(double(v))).take(twos as usize - 1).any(|v| v.is_zero()))
}

/// The Jacobi symbol of a word over an odd `n`.
fn jacobi(a: u64, n: &Int) -> i32 {
    if a == 0 {
        return i32::from(n.is_one());
    }
    let odd = a >> a.trailing_zeros();
    let from_twos = a.trailing_zeros() % 2 == 1 && matches!(n.residue(8), 3 | 5);
    let from_reciprocity = odd % 4 == 3 && n.residue(4) == 3;
    let sign = if from_twos == from_reciprocity { 1 } else { -1 };
    sign * jacobi(n.residue(odd), &odd.into())
}

pub fn primes_from(start: u64) -> impl Iterator<Item = u64> {
    (start..).filter(|&n| is_word_prime(n))
}

/// A field of a random 62-bit prime order.
pub fn random_word_field(rng: &mut Rng) -> WordMod {
    loop {
        let candidate = rng.u64(1 << 61..1 << 62) | 1;
        if is_word_prime(candidate) {
            return WordMod::new(candidate);
        }
    }
}

/// Uniform among the primes of this many bits.
pub fn random_prime(bits: u64, rng: &mut Rng, context: &Context) -> Result<Int> {
    let least = &Int::ONE << (bits - 1);
    loop {
        let candidate = &least + Int::random_below(&least, rng);
        if is_prime(&candidate, context)? {
            return Ok(candidate);
        }
    }
}

/// The prime factors of a small number, in order and with repetition.
pub fn prime_factors(mut n: u64) -> Vec<u64> {
    let (mut factors, mut divisor) = (Vec::new(), 2);
    while divisor * divisor <= n {
        if n.is_multiple_of(divisor) {
            factors.push(divisor);
            n /= divisor;
        } else {
            divisor += 1;
        }
    }
    factors.extend((n > 1).then_some(n));
    factors
}

pub fn distinct_prime_factors(n: u64) -> Vec<u64> {
    let mut primes = prime_factors(n);
    primes.dedup();
    primes
}

/// `(p, s)` when `n = p^s` for a prime `p`.
pub fn prime_power(n: &Int, context: &Context) -> Result<Option<(Int, usize)>> {
    if let Some(small) = primes_from(2).take(150).find(|&prime| n.residue(prime) == 0) {
        let exponent = (n.log2() / (small as f64).log2()).round() as u64;
        return Ok((Int::from(small).pow(exponent) == *n).then(|| (small.into(), exponent as usize)));
    }
    // Roots are far cheaper than a test of primality, so only the last one is tested.
    let (mut base, mut exponent) = (n.clone(), 1);
    for order in primes_from(2).take_while(|&order| order <= n.bits() / 9) {
        while order <= base.bits() / 9 {
            context.check()?;
            let root = base.root(order as u32);
            if root.pow(order) != base {
                break;
            }
            (base, exponent) = (root, exponent * order as usize);
        }
    }
    Ok(is_prime(&base, context)?.then_some((base, exponent)))
}

/// Every `m` whose totient is at most `bound`, with that totient, in order of `m`.
pub fn orders_with_totient_up_to(bound: u64) -> Vec<(u64, u64)> {
    let mut found = if bound == 0 { vec![] } else { vec![(1, 1)] };
    let mut growing = found.clone();
    for prime in primes_from(2).take_while(|prime| prime - 1 <= bound) {
        growing.retain(|(_, totient)| totient * (prime - 1) <= bound);
        for i in 0..growing.len() {
            let (mut order, mut totient) = (growing[i].0 * prime, growing[i].1 * (prime - 1));
            while totient <= bound {
                found.push((order, totient));
                growing.push((order, totient));
                (order, totient) = (order * prime, totient * prime);
            }
        }
    }
    found.sort_unstable();
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_matches_trial_division_and_known_numbers() {
        assert!((0..5000).all(|n| is_word_prime(n) == (prime_factors(n) == [n])));
        assert!(!is_word_prime(3_825_123_056_546_413_051), "a strong pseudoprime to nine bases");
        let context = Context::default();
        for (exponent, prime) in
            [(67, false), (89, true), (101, false), (127, true), (257, false), (521, true)]
        {
            assert_eq!(is_prime(&((&Int::ONE << exponent) - 1), &context), Ok(prime));
        }
        let after_googol = Int::from(10).pow(100);
        let offsets: Vec<i64> =
            (0..1000).filter(|&i| is_prime(&(&after_googol + i), &context).unwrap()).collect();
        assert_eq!(offsets, [267, 949]);
    }

    #[test]
    fn small_totients_are_all_listed() {
        let totient = |m: u64| (1..=m).filter(|k| num_integer::gcd(*k, m) == 1).count() as u64;
        let naive: Vec<_> = (1..400).map(|m| (m, totient(m))).filter(|pair| pair.1 <= 24).collect();
        assert_eq!(orders_with_totient_up_to(24), naive);
    }

    #[test]
    fn prime_powers_are_told_from_other_powers() {
        let (prime, context) = (Int::from(1009), Context::default());
        for exponent in [1, 2, 7, 12, 60] {
            assert_eq!(
                prime_power(&prime.pow(exponent), &context),
                Ok(Some((prime.clone(), exponent as usize)))
            );
            assert_eq!(prime_power(&Int::from(1009 * 1013).pow(exponent), &context), Ok(None));
        }
    }
}
