//! The gcd of packed polynomials.

use super::Binary;
use crate::context::Context;
use crate::error::Result;

/// From this many coefficients the half-gcd beats plain steps (`routines` bench).
const HALVING_BITS: usize = 1024;

impl Binary {
    pub fn gcd(&self, other: &Self, context: &Context) -> Result<Self> {
        let mut pair = [self.clone(), other.clone()];
        while pair[1].len() >= HALVING_BITS {
            divide(&mut pair);
            descend(&mut pair, context, &mut |_| {})?;
        }
        let [mut a, mut b] = pair;
        if b.len() > 0 {
            a = a.div_rem(&b).1;
        }
        while a.len() > 0 && b.len() > 0 {
            match a.len().checked_sub(b.len()) {
                Some(shift) => a.add_shifted(&b, shift),
                None => std::mem::swap(&mut a, &mut b),
            }
        }
        Ok(a.add(&b))
    }

    /// For a reduced polynomial. The cost is quadratic.
    pub(super) fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        let (mut upper, mut lower) = ([modulus.clone(), Self::default()], [self.clone(), Self::from_bits(1)]);
        while lower[0].len() > 1 {
            while let Some(shift) = upper[0].len().checked_sub(lower[0].len()) {
                upper.iter_mut().zip(&lower).for_each(|(upper, lower)| upper.add_shifted(lower, shift));
            }
            std::mem::swap(&mut upper, &mut lower);
        }
        let [rest, cofactor] = lower;
        (rest.len() == 1).then_some(cofactor)
    }
}

type Pair = [Binary; 2];
/// An invertible matrix, by rows, acting on a column of two polynomials.
type Matrix = [Binary; 4];

fn apply([p, q, r, s]: &Matrix, [a, b]: [&Binary; 2]) -> Pair {
    [[(p, a), (q, b)], [(r, a), (s, b)]].map(|pairs| Binary::sum_of_products(pairs.into_iter()))
}

/// One step of Euclid's algorithm.
fn divide(pair: &mut Pair) -> Matrix {
    let (quotient, rest) = std::mem::take(&mut pair[0]).div_rem(&pair[1]);
    *pair = [std::mem::take(&mut pair[1]), rest];
    [Binary::default(), Binary::from_bits(1), Binary::from_bits(1), quotient]
}

/// The half-gcd: takes the steps of Euclid's algorithm that about halve the pair, and reports their matrices.
/// They depend on the leading coefficients alone, so most are found on truncated copies.
fn descend(pair: &mut Pair, context: &Context, report: &mut dyn FnMut(Matrix)) -> Result<()> {
    let target = pair[0].len() / 2 + 1;
    while pair[1].len() > target {
        context.check()?;
        let kept = (2 * (pair[0].len() - target)).min(target);
        let dropped = pair[0].len() - kept;
        let mut tops = pair.each_ref().map(|member| member.shifted_down(dropped));
        if tops[1].len() <= kept / 2 + 1 {
            report(divide(pair));
            continue;
        }
        let step = halve(&mut tops, context)?;
        *pair = apply(&step, std::mem::take(pair).map(|member| member.truncated(dropped)).each_ref());
        pair.iter_mut().zip(&tops).for_each(|(member, top)| member.add_shifted(top, dropped));
        report(step);
    }
    Ok(())
}

/// [`descend`], and the product of its matrices.
fn halve(pair: &mut Pair, context: &Context) -> Result<Matrix> {
    if pair[0].len() <= u128::BITS as usize {
        return Ok(halve_words(pair, pair[0].len() / 2 + 1));
    }
    let mut total = None::<Matrix>;
    descend(pair, context, &mut |step| {
        total = Some(match &total {
            None => step,
            Some([a, b, c, d]) => {
                let ([p, r], [q, s]) = (apply(&step, [a, c]), apply(&step, [b, d]));
                [p, q, r, s]
            }
        });
    })?;
    Ok(total.unwrap_or_else(|| [1, 0, 0, 1].map(Binary::from_bits)))
}

/// [`halve`] for a pair that fits double words.
fn halve_words(pair: &mut Pair, target: usize) -> Matrix {
    let bits = |member: &Binary| member.0.iter().rev().fold(0, |bits, &word| bits << 64 | u128::from(word));
    let (mut upper, mut lower) = ([bits(&pair[0]), 1, 0], [bits(&pair[1]), 0, 1]);
    while lower[0] >> target != 0 {
        while let Some(shift) = lower[0].leading_zeros().checked_sub(upper[0].leading_zeros()) {
            upper = [0, 1, 2].map(|i| upper[i] ^ lower[i] << shift);
        }
        std::mem::swap(&mut upper, &mut lower);
    }
    *pair = [upper[0], lower[0]].map(Binary::from_bits);
    [upper[1], upper[2], lower[1], lower[2]].map(Binary::from_bits)
}
