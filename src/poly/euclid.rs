//! Euclid's algorithm on dense polynomials over a field: gcd, resultant, modular inverse, Padé approximant.

use super::binary::Binary;
use super::{Coefficients, Dense};
use crate::arith::{Int, Ring, WideMod};
use crate::context::Context;
use crate::error::{Error, Result};

/// Without a matrix to keep, plain steps win up to this many times the usual length (`kernels` bench).
const PLAIN_GCD_RATIO: usize = 8;

/// A quotient up to this degree is taken off term by term, in place.
const SHORT_QUOTIENT: usize = 3;

/// From this length a gcd repays moving long residues into words.
const WIDE_GCD_FROM: usize = 8;

type Pair<R> = [Coefficients<R>; 2];
/// The columns of the matrix that takes a pair to a later pair of its remainder sequence.
type Matrix<R> = [Pair<R>; 2];

/// For each division of a remainder sequence, the degree of the quotient and the leading coefficient of the divisor.
type Divisions<R> = Vec<(usize, <R as Ring>::Elem)>;

fn apply<R: Ring>(field: &R, matrix: &Matrix<R>, pair: [&[R::Elem]; 2]) -> Pair<R> {
    [0, 1].map(|row| {
        field.poly_add(&field.poly_mul(&matrix[0][row], pair[0]), &field.poly_mul(&matrix[1][row], pair[1]))
    })
}

/// One division. The followers undergo the same linear step as the pair.
fn step<R: Ring>(
    field: &R,
    pair: &mut Pair<R>,
    followers: &mut [Pair<R>],
    divisions: &mut Divisions<R>,
) -> Result<()> {
    let [dividend, divisor] = pair;
    let (degree, lead) = (dividend.len().saturating_sub(divisor.len()), &divisor[divisor.len() - 1]);
    divisions.push((degree, lead.clone()));
    if degree > SHORT_QUOTIENT {
        let (quotient, rest) = field.poly_div_rem(dividend, divisor)?;
        *dividend = rest;
        for [first, second] in followers.iter_mut() {
            *first = field.poly_sub(first, &field.poly_mul(&quotient, second));
        }
    } else {
        let scale = field.neg(&field.inverse(lead)?);
        while let Some(shift) = dividend.len().checked_sub(divisor.len()) {
            let term = field.mul(&dividend[dividend.len() - 1], &scale);
            add_multiple(field, dividend, divisor, &term, shift);
            followers.iter_mut().for_each(|[first, second]| add_multiple(field, first, second, &term, shift));
        }
    }
    std::iter::once(pair).chain(followers).for_each(|pair| pair.swap(0, 1));
    Ok(())
}

/// Adds `scale · x^shift · a` in place.
fn add_multiple<R: Ring>(ring: &R, sum: &mut Coefficients<R>, a: &[R::Elem], scale: &R::Elem, shift: usize) {
    sum.resize(sum.len().max(a.len() + shift), ring.zero());
    ring.add_scaled(&mut sum[shift..], a, scale);
    *sum = ring.trimmed(std::mem::take(sum));
}

/// Runs the remainder sequence until the second member has at most `length` coefficients.
///
/// The quotients that lower the degree by `k` depend on the leading `2k` coefficients alone, so long
/// stretches are computed on truncated copies (the half-gcd).
fn descend<R: Ring>(
    field: &R,
    pair: &mut Pair<R>,
    followers: &mut [Pair<R>],
    length: usize,
    divisions: &mut Divisions<R>,
    context: &Context,
) -> Result<()> {
    let recurse_from =
        field.fast_division_from().saturating_mul(if followers.is_empty() { PLAIN_GCD_RATIO } else { 1 });
    while pair[1].len() > length {
        context.check()?;
        let size = pair[0].len();
        let reach = size.saturating_sub(length).min(size / 4 + 1);
        if size < recurse_from || pair[1].len() >= size || pair[1].len() + reach <= size || reach < 16 {
            step(field, pair, followers, divisions)?;
            continue;
        }
        let dropped = size + 1 - 2 * reach;
        let mut tops = [0, 1].map(|i| pair[i].get(dropped..).unwrap_or_default().to_vec());
        let mut matrix = [[vec![field.one()], vec![]], [vec![], vec![field.one()]]];
        descend(field, &mut tops, &mut matrix, reach - 1, divisions, context)?;
        let lows = apply(field, &matrix, [0, 1].map(|i| &pair[i][..dropped.min(pair[i].len())]));
        for ((member, mut low), top) in pair.iter_mut().zip(lows).zip(&tops) {
            field.poly_add_at(&mut low, top, dropped);
            *member = field.trimmed(low);
        }
        for follower in followers.iter_mut() {
            context.check()?;
            *follower = apply(field, &matrix, [&follower[0], &follower[1]]);
        }
    }
    Ok(())
}

/// The monic gcd modulo a long number; `None` if that is even or too long for words of their own.
fn wide_gcd(modulus: &Int, pair: [&[Int]; 2], context: &Context) -> Option<Result<Vec<Int>>> {
    fn gcd_in<const N: usize>(
        modulus: &Int,
        pair: [&[Int]; 2],
        context: &Context,
    ) -> Option<Result<Vec<Int>>> {
        let ring = WideMod::<N>::fitting(modulus)?;
        let [a, b] = pair.map(|f| f.iter().map(|value| ring.integer(value)).collect::<Vec<_>>());
        Some(
            ring.poly_gcd(&a, &b, context)
                .map(|gcd| gcd.iter().map(|value| ring.to_integer(value)).collect()),
        )
    }
    [gcd_in::<2>, gcd_in::<4>, gcd_in::<16>].iter().find_map(|gcd| gcd(modulus, pair, context))
}

pub trait Euclid: Ring {
    /// The monic gcd.
    fn poly_gcd(&self, a: &[Self::Elem], b: &[Self::Elem], context: &Context) -> Result<Coefficients<Self>> {
        if self.is_binary() {
            return Ok(Binary::pack(self, a).gcd(&Binary::pack(self, b), context)?.unpack(self));
        }
        if a.len().min(b.len()) >= WIDE_GCD_FROM
            && let Some(((modulus, a), (_, b))) = self.as_long_residues(a).zip(self.as_long_residues(b))
            && let Some(gcd) = wide_gcd(modulus, [a, b], context)
        {
            return Ok(gcd?.iter().map(|value| self.integer(value)).collect());
        }
        let mut pair = [a.to_vec(), b.to_vec()];
        descend(self, &mut pair, &mut [], 0, &mut Vec::new(), context)?;
        self.poly_monic(&pair[0])
    }

    /// For nonzero polynomials. `Res(a, b) = ±lead(b)^(deg a - deg r)·Res(b, r)` for the remainder `r`.
    fn poly_resultant(&self, a: &[Self::Elem], b: &[Self::Elem], context: &Context) -> Result<Self::Elem> {
        let is_swapped = a.len() < b.len();
        let mut is_negated = is_swapped && (a.len() - 1) * (b.len() - 1) % 2 == 1;
        let (mut pair, mut divisions) =
            (if is_swapped { [b, a] } else { [a, b] }.map(<[_]>::to_vec), Vec::new());
        let (mut degree, mut product) = (pair[0].len() - 1, self.one());
        descend(self, &mut pair, &mut [], 0, &mut divisions, context)?;
        if pair[0].len() > 1 {
            return Ok(self.zero());
        }
        for (i, (fall, lead)) in divisions.iter().enumerate() {
            let next_fall = divisions.get(i + 1).map_or(0, |next| next.0);
            product = self.mul(&product, &self.pow(lead, &(fall + next_fall).into(), context)?);
            is_negated ^= degree * (degree - fall) % 2 == 1;
            degree -= fall;
        }
        Ok(if is_negated { self.neg(&product) } else { product })
    }

    fn poly_is_squarefree(&self, a: &[Self::Elem], context: &Context) -> Result<bool> {
        Ok(self.poly_gcd(a, &self.poly_derivative(a), context)?.len() == 1)
    }

    /// The first `[r, t]` of Euclid's algorithm with `r = t·a` modulo `modulus` and `r` of at most
    /// `length` coefficients. Any short enough fraction equal to `a` is a multiple of `r/t`.
    fn poly_fraction(
        &self,
        a: &[Self::Elem],
        modulus: &[Self::Elem],
        length: usize,
        context: &Context,
    ) -> Result<Pair<Self>> {
        let mut pair = [modulus.to_vec(), self.poly_rem(a, modulus)?];
        let mut cofactors = [[vec![], vec![self.one()]]];
        descend(self, &mut pair, &mut cofactors, length, &mut Vec::new(), context)?;
        let ([_, numerator], [[_, denominator]]) = (pair, cofactors);
        Ok([numerator, denominator])
    }

    fn poly_inverse_modulo(
        &self,
        a: &[Self::Elem],
        modulus: &[Self::Elem],
        context: &Context,
    ) -> Result<Coefficients<Self>> {
        let [constant, cofactor] = self.poly_fraction(a, modulus, 1, context)?;
        Ok(self.poly_scale(&cofactor, &self.inverse(constant.first().ok_or(Error::NotInvertible)?)?))
    }
}

impl<R: Ring> Euclid for R {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{BigMod, WordMod};
    use crate::poly::sample::dense;

    #[test]
    fn long_residues_have_the_same_gcd_in_words() {
        let mut rng = crate::random::Rng::with_seed(1);
        for bits in [89, 521, 1279] {
            let field = BigMod::new((&Int::ONE << bits) - 1);
            let common = field.poly_monic(&dense(&field, 5, &mut rng)).unwrap();
            let [a, b] = [9, 12].map(|degree| field.poly_mul(&common, &dense(&field, degree, &mut rng)));
            assert_eq!(field.poly_gcd(&a, &b, &Context::default()), Ok(common));
        }
    }

    #[test]
    fn the_half_gcd_follows_the_plain_remainder_sequence() {
        let (context, mut rng) = (Context::default(), crate::random::Rng::with_seed(1));
        for (prime, degree) in [(2, 1500), (3, 1000), (101, 900), (101, 5)] {
            let field = WordMod::new(prime);
            let (a, b) = (dense(&field, degree, &mut rng), dense(&field, degree - 1, &mut rng));
            for length in [0, 1, degree / 3, degree / 2] {
                let mut fast = ([a.clone(), b.clone()], [[vec![], vec![1]]], Vec::new());
                let mut plain = fast.clone();
                descend(&field, &mut fast.0, &mut fast.1, length, &mut fast.2, &context).unwrap();
                while plain.0[1].len() > length {
                    step(&field, &mut plain.0, &mut plain.1, &mut plain.2).unwrap();
                }
                assert_eq!(fast, plain);
            }
        }
    }
}
