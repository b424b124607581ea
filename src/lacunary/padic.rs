//! The p-adic values of algebraic numbers, to any number of digits.

use crate::arith::factoring::remove;
use crate::arith::{BigMod, Field, Int, Integers, Number, Rational, Rationals, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::lacunary::{Class, roots_of, search};
use crate::poly::{Dense, GroundField, Polynomial};

/// A number in Q_p: `value` itself, or `value + O(p^precision)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Padic {
    pub value: Rational,
    pub precision: Option<i64>,
}

/// The values of `numbers` under each embedding of a field of characteristic zero into Q_p, each to `digits` significant digits.
/// Rational numbers stay exact.
pub fn embeddings(
    field: &GroundField,
    numbers: &[Number],
    prime: &Int,
    digits: u64,
    context: &Context,
) -> Result<Vec<Vec<Padic>>> {
    // The generator times `scale` is an algebraic integer, so its images lie in Z_p.
    let modulus = field.defining_polynomial().unwrap_or_else(|| vec![Rational::ZERO, Rational::ONE]);
    let (cleared, scale) = Rational::clear_denominators(&modulus);
    let degree = modulus.len() - 1;
    let mut integral: Vec<Int> =
        (0..degree).map(|i| &cleared[i] * scale.pow((degree - 1 - i) as u64)).collect();
    integral.push(Int::ONE);

    let values =
        |root: &Root| numbers.iter().map(|number| root.value(number, &scale, digits, context)).collect();
    roots(&integral, prime, context)?.iter().map(values).collect()
}

/// The root `center + p^depth·s` in Z_p, where `s` is the simple root of `local` that is `start` modulo p.
struct Root<'a> {
    prime: &'a Int,
    center: Int,
    depth: u64,
    local: Vec<Int>,
    start: Int,
}

/// The roots in Z_p of a squarefree polynomial, by their digits. A repeated root modulo p is looked at more closely, until
/// the roots near it have come apart or there are none (Panayi).
fn roots<'a>(f: &[Int], prime: &'a Int, context: &Context) -> Result<Vec<Root<'a>>> {
    let (residues, mut found) = (BigMod::new(prime.clone()), Vec::new());
    let mut pending = vec![(f.to_vec(), Int::ZERO, 0)];
    while let Some((local, center, depth)) = pending.pop() {
        let shared = local.iter().filter(|c| !c.is_zero()).map(|c| remove(c, prime).0).min().unwrap_or(0);
        let local: Vec<Int> = local.iter().map(|c| c / prime.pow(shared)).collect();

        let image = Polynomial::from_dense(&residues, 1, 0, &residues.reduce_all(&local)).exported(&residues);
        let ground = GroundField::new(prime, None);
        let (digits, _) = roots_of(&ground, search(&ground, &image, &Class::Linear, &context.quiet())?)?;
        for (digit, multiplicity) in digits {
            let start = digit.as_integer().cloned().unwrap_or_default();
            if multiplicity.is_one() {
                found.push(Root { prime, center: center.clone(), depth, local: local.clone(), start });
            } else {
                let moved = Integers.poly_shift(&local, &start, context)?;
                let closer = moved.iter().zip(0..).map(|(c, power)| c * prime.pow(power)).collect();
                pending.push((closer, &center + start * prime.pow(depth), depth + 1));
            }
        }
    }
    found.sort_by_cached_key(|root| {
        (&root.center + &root.start * prime.pow(root.depth)).digits(prime).collect::<Vec<_>>()
    });
    Ok(found)
}

impl Root<'_> {
    /// The root modulo `p^precision`, by Newton's method.
    fn lifted(&self, precision: u64, context: &Context) -> Result<(BigMod, Int)> {
        context.limits.allow_bits(precision as f64 * self.prime.log2(), "the working precision")?;
        let (mut s, mut known) = (self.start.clone(), 1);
        while known < precision {
            context.check()?;
            known = precision.min(2 * known);
            let ring = BigMod::new(self.prime.pow(known));
            let local = ring.reduce_all(&self.local);
            let slope = ring.poly_evaluate(&ring.poly_derivative(&local), &s);
            s = ring.sub(&s, &ring.mul(&ring.poly_evaluate(&local, &s), &ring.inverse(&slope)?));
        }
        let ring = BigMod::new(self.prime.pow(precision));
        let root = ring.integer(&(&self.center + s * self.prime.pow(self.depth)));
        Ok((ring, root))
    }

    /// The value of a number where the generator is this root over `scale`. A number that is not rational is not zero, so
    /// enough precision shows its first digit.
    fn value(&self, number: &Number, scale: &Int, digits: u64, context: &Context) -> Result<Padic> {
        if let Some(rational) = number.as_rational() {
            return Ok(Padic { value: rational.clone(), precision: None });
        }
        let over_scale =
            |(c, power): (&Rational, u64)| Rationals.mul(c, &Rational::new(Int::ONE, scale.pow(power)));
        let scaled: Vec<Rational> = number.coordinates().iter().zip(0..).map(over_scale).collect();
        let (numerators, denominator) = Rational::clear_denominators(&scaled);
        let (below, denominator) = remove(&denominator, self.prime);

        let mut precision = digits;
        let (above, unit) = loop {
            let (ring, root) = self.lifted(precision, context)?;
            let numerator = ring.poly_evaluate(&ring.reduce_all(&numerators), &root);
            match (!numerator.is_zero()).then(|| remove(&numerator, self.prime)) {
                Some((above, unit)) if above + digits <= precision => break (above, unit),
                _ => precision *= 2,
            }
        };

        let ring = BigMod::new(self.prime.pow(digits));
        let unit = ring.mul(&ring.integer(&unit), &ring.inverse(&ring.integer(&denominator))?);
        Ok(Padic {
            value: Rational::new(unit * self.prime.pow(above), self.prime.pow(below)),
            precision: Some((above + digits) as i64 - below as i64),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn square_roots_exist_where_the_number_is_a_square_and_square_to_it() {
        let context = Context::default();
        let root = Number::from_coordinates(vec![Rational::ZERO, Rational::ONE]);
        for (prime, n, d) in
            [2, 3, 7].into_iter().flat_map(|p| (2..120).flat_map(move |n| [(p, n, 1), (p, -n, 4 * 9 * 7)]))
        {
            let (prime, square) = (Int::from(prime), Rational::new(n.into(), d.into()));
            if n > 0 && Int::from(n).root(2).pow(2) == n.into() {
                continue;
            }
            let field =
                GroundField::new(&Int::ZERO, Some(&[Rationals.neg(&square), Rational::ZERO, Rational::ONE]));
            let found = embeddings(&field, std::slice::from_ref(&root), &prime, 6, &context).unwrap();

            let (order, unit) = remove(&Int::from(n * d), &prime);
            let cube = prime.pow(3);
            let is_square =
                order % 2 == 0 && (0..343).any(|s: i64| ((Int::from(s * s) - &unit) % &cube).is_zero());
            assert_eq!(found.len(), 2 * usize::from(is_square), "{square} at {prime}");
            for Padic { value, .. } in found.iter().flatten() {
                let error = Rationals.sub(
                    &Rationals.mul(&Rationals.mul(value, value), &Rationals.inverse(&square).unwrap()),
                    &Rational::ONE,
                );
                assert!(error == Rational::ZERO || remove(error.numerator(), &prime).0 >= 6);
            }
        }
    }
}
