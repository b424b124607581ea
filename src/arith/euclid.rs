//! Euclid's algorithm on big integers, and what is built on it.
//!
//! `num-bigint` only has a binary gcd, which is far slower than Lehmer's at every size.

use num_integer::Integer;

use super::{Int, Rational};

/// Above this many bits the gcd recurses on leading halves; below, Lehmer's steps win (`kernels` bench).
const HALVING_BITS: u64 = 24_000;

/// A unimodular matrix, by rows, acting on a column of two integers.
type Matrix = [Int; 4];
const IDENTITY: Matrix = [Int::ONE, Int::ZERO, Int::ZERO, Int::ONE];

fn apply([p, q, r, s]: &Matrix, (a, b): &(Int, Int)) -> (Int, Int) {
    (p * a + q * b, r * a + s * b)
}

fn compose(outer: &Matrix, [p, q, r, s]: Matrix) -> Matrix {
    let ((p, r), (q, s)) = (apply(outer, &(p, r)), apply(outer, &(q, s)));
    [p, q, r, s]
}

fn division_step((a, b): &(Int, Int)) -> Matrix {
    [Int::ZERO, Int::ONE, Int::ONE, -(a / b)]
}

/// The steps of Euclid's algorithm on `a >= b > 0` that the leading words decide; at least one.
fn lehmer_steps(pair: &(Int, Int)) -> Matrix {
    let dropped = pair.0.bits().saturating_sub(62);
    let (mut a, mut b) = (pair.0.bit_field(dropped, 62) as i64, pair.1.bit_field(dropped, 62) as i64);
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while b + r > 0 && b + s > 0 && (a + p) / (b + r) == (a + q) / (b + s) {
        let quotient = (a + p) / (b + r);
        (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
        (a, b) = (b, a - quotient * b);
    }
    if q == 0 { division_step(pair) } else { [p, q, r, s].map(Int::from) }
}

/// A unimodular matrix that roughly halves the length of `a >= b >= 0`, which it is applied to.
/// Any unimodular matrix keeps the gcd, so a wrong last quotient costs nothing but time.
fn halve(pair: &mut (Int, Int)) -> Matrix {
    let (length, mut total) = (pair.0.bits(), IDENTITY);
    let target = length / 2 + 1;
    while pair.1.bits() > target {
        let kept = (2 * (pair.0.bits() - target)).min(length / 2);
        let dropped = pair.0.bits() - kept;
        let recurse = kept > HALVING_BITS / 2 && pair.1.bits() > dropped + kept / 2 + 64;
        let mut step =
            if recurse { halve(&mut (&pair.0 >> dropped, &pair.1 >> dropped)) } else { lehmer_steps(pair) };
        *pair = apply(&step, pair);
        for (value, row) in [&mut pair.0, &mut pair.1].into_iter().zip(step.chunks_mut(2)) {
            if value.is_negative() {
                (*value, row[0], row[1]) = (-&*value, -&row[0], -&row[1]);
            }
        }
        if pair.0 < pair.1 {
            std::mem::swap(&mut pair.0, &mut pair.1);
            step.rotate_left(2);
        }
        total = compose(&step, total);
    }
    total
}

pub fn gcd(a: &Int, b: &Int) -> Int {
    let (a, b) = (a.abs(), b.abs());
    let mut pair = if a < b { (b, a) } else { (a, b) };
    loop {
        if let Some(small) = pair.1.to_u64() {
            return if small == 0 { pair.0 } else { small.gcd(&pair.0.residue(small)).into() };
        }
        if pair.1.bits() > HALVING_BITS && pair.1.bits() > pair.0.bits() / 2 + 1 {
            halve(&mut pair);
        } else {
            pair = apply(&lehmer_steps(&pair), &pair);
        }
    }
}

pub fn lcm(a: &Int, b: &Int) -> Int {
    if b.is_one() || a == b { a.clone() } else { a * (b / gcd(a, b)) }
}

/// The gcd of all the values; zero when there are none.
pub fn content<'a>(values: impl IntoIterator<Item = &'a Int>) -> Int {
    let mut common = Int::ZERO;
    for value in values {
        common = gcd(&common, value);
        if common.is_one() {
            break;
        }
    }
    common
}

/// The first remainder `r <= bound` of Euclid's algorithm, with the `t` such that `r = t·value`.
fn first_remainder_within(value: &Int, modulus: &Int, bound: &Int) -> (Int, Int) {
    let (mut remainders, mut cofactors) = ((modulus.clone(), value % modulus), (Int::ZERO, Int::ONE));
    while remainders.1 > *bound {
        let far = remainders.1.bits() > bound.bits() + 64;
        let step = if far { lehmer_steps(&remainders) } else { division_step(&remainders) };
        (remainders, cofactors) = (apply(&step, &remainders), apply(&step, &cofactors));
    }
    (remainders.1, cofactors.1)
}

pub fn inverse_modulo(value: &Int, modulus: &Int) -> Option<Int> {
    let (remainder, cofactor) = first_remainder_within(value, modulus, &Int::ONE);
    remainder.is_one().then(|| cofactor % modulus)
}

/// The fractions with these residues whose numerators over a common denominator, and that
/// denominator, are at most `bound`. They are unique, and found, when `2·bound² < modulus`.
pub fn reconstruct(residues: &[Int], modulus: &Int, bound: &Int) -> Option<Vec<Rational>> {
    let mut common = Int::ONE;
    let fraction = |residue: &Int| {
        let mut numerator = (residue * &common).balanced(modulus);
        if numerator.abs() > *bound {
            let (remainder, cofactor) = first_remainder_within(&numerator, modulus, bound);
            (numerator, common) = (remainder, &common * cofactor);
        }
        (common.abs() <= *bound).then(|| Rational::new(numerator, common.clone()))
    };
    residues.iter().map(fraction).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gcd_and_inverse_agree_with_the_binary_algorithm() {
        let mut rng = crate::random::Rng::with_seed(1);
        for bits in [3, 62, 64, 200, 3000, 60_000] {
            for _ in 0..4 {
                let [a, b, common] = [bits, bits * rng.u64(1..4) / 2, bits / 3 + 1]
                    .map(|bits| Int::random_below(&(&Int::ONE << bits), &mut rng) + 2);
                let (x, y) = (&a * &common, -(&b * &common));
                assert_eq!(gcd(&x, &y), x.big().gcd(&y.big()).into());
                match inverse_modulo(&a, &b) {
                    Some(inverse) => assert!((inverse * &a % &b).is_one()),
                    None => assert!(!gcd(&a, &b).is_one()),
                }
            }
        }
    }

    #[test]
    fn reconstructs_fractions() {
        let modulus = Int::from(101).pow(60);
        let fractions =
            [(-7, 40), (3, 1), (11, 55)].map(|(n, power)| Rational::new(n.into(), Int::from(3).pow(power)));
        let residues =
            fractions.clone().map(|f| f.numerator() * inverse_modulo(f.denominator(), &modulus).unwrap());
        assert_eq!(reconstruct(&residues, &modulus, &Int::from(10).pow(50)).unwrap(), fractions);
    }
}
