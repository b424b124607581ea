//! Hensel lifting of a modular factorization on a tree, doubling the p-adic precision at each step.

use crate::arith::{BigMod, Int, Integers, WordMod};
use crate::context::Context;
use crate::dense::Step;
use crate::error::Result;
use crate::poly::{Dense, Euclid, Modulus};
use crate::threads;

/// From this many bits in a node, its branches are lifted side by side (`routines` bench).
const PARALLEL_BITS: u64 = 1 << 14;

/// A monic divisor of the polynomial, at the current precision.
struct Node {
    product: Vec<Int>,
    split: Option<Box<Split>>,
}

struct Split {
    /// The branch of lower degree first.
    branches: [Node; 2],
    /// The inverse of the second branch modulo the first.
    inverse: Vec<Int>,
}

/// The moduli of one step. The inverses lag behind the factors, and catch up only as far as needed.
struct Rings {
    /// The precision of the factors before the step.
    known: Int,
    /// The precision that the step adds, at most `known`.
    gained: BigMod,
    /// The precision of the inverses before the step, and what they lack of `gained`.
    inverse_known: Int,
    inverse_lacking: Option<BigMod>,
}

/// `(a - b) / divisor` in `ring`, for an exact division.
fn scaled_difference(ring: &BigMod, a: &[Int], b: &[Int], divisor: &Int) -> Vec<Int> {
    ring.trimmed(Integers.poly_sub(a, b).into_iter().map(|value| value / divisor % ring.modulus()).collect())
}

fn corrected(a: &[Int], correction: &[Int], scale: &Int) -> Vec<Int> {
    Integers.poly_add(a, &Integers.poly_scale(correction, scale))
}

impl Node {
    fn new(field: &WordMod, factors: &[Vec<u64>], context: &Context) -> Result<(Self, Vec<u64>)> {
        let integers = |image: &[u64]| image.iter().map(|&value| Int::from(value)).collect();
        if let [only] = factors {
            return Ok((Self { product: integers(only), split: None }, only.clone()));
        }
        let degree = |factors: &[Vec<u64>]| factors.iter().map(|factor| factor.len() - 1).sum::<usize>();
        let cut =
            (1..factors.len()).min_by_key(|&cut| degree(&factors[..cut]).abs_diff(degree(&factors[cut..])));
        let (left, right) = factors.split_at(cut.unwrap_or(1));
        let (small, large) = if degree(left) <= degree(right) { (left, right) } else { (right, left) };
        let ((small, g), (large, h)) = (Self::new(field, small, context)?, Self::new(field, large, context)?);
        let split = Split {
            branches: [small, large],
            inverse: integers(&field.poly_inverse_modulo(&h, &g, context)?),
        };
        let product = field.poly_mul(&g, &h);
        Ok((Self { product: integers(&product), split: Some(Box::new(split)) }, product))
    }

    /// Lifts the branches so that they multiply to `product`, which is known to the new precision.
    fn lift(&mut self, product: Vec<Int>, rings: &Rings, context: &Context) -> Result<()> {
        context.check()?;
        self.product = product;
        let Some(split) = &mut self.split else { return Ok(()) };
        let (ring, [small, large]) = (&rings.gained, &mut split.branches);
        let (g, h) = (Modulus::new(ring, &ring.reduce_all(&small.product)), ring.reduce_all(&large.product));
        if let Some(lacking) = &rings.inverse_lacking {
            let product = g.mul(&split.inverse, &g.reduce(h.clone()));
            let error = scaled_difference(lacking, &[Int::ONE], &product, &rings.inverse_known);
            let coarse = Modulus::new(lacking, &lacking.reduce_all(g.polynomial()));
            let correction = coarse.mul(&error, &lacking.reduce_all(&split.inverse));
            split.inverse = corrected(&split.inverse, &correction, &rings.inverse_known);
        }
        context.check()?;
        let error = scaled_difference(
            ring,
            &self.product,
            &Integers.poly_mul(&small.product, &large.product),
            &rings.known,
        );
        let g_step = g.mul(&g.reduce(error.clone()), &ring.reduce_all(&split.inverse));
        context.check()?;
        let h_step = g.quotient(ring.poly_sub(&error, &ring.poly_mul(&g_step, &h)));
        let (g, h) = (
            corrected(&small.product, &g_step, &rings.known),
            corrected(&large.product, &h_step, &rings.known),
        );
        if g.len() as u64 * rings.known.bits() < PARALLEL_BITS {
            return small.lift(g, rings, context).and_then(|()| large.lift(h, rings, context));
        }
        let (first, second) =
            threads::join(|| small.lift(g, rings, context), || large.lift(h, rings, context));
        first.and(second)
    }

    fn collect_leaves(&self, leaves: &mut Vec<Vec<Int>>) {
        match &self.split {
            Some(split) => split.branches.iter().for_each(|branch| branch.collect_leaves(leaves)),
            None => leaves.push(self.product.clone()),
        }
    }
}

/// A factorization modulo a power of a prime, which can be lifted further.
pub struct Lifting {
    prime: u64,
    root: Node,
    exponent: u64,
    inverse_exponent: u64,
}

impl Lifting {
    pub fn new(field: WordMod, factors: &[Vec<u64>], context: &Context) -> Result<Self> {
        let (root, _) = Node::new(&field, factors, context)?;
        Ok(Self { prime: field.modulus(), root, exponent: 1, inverse_exponent: 1 })
    }

    /// The monic factors of `f` modulo `prime^target`, always in the same order. The targets do not decrease.
    pub fn lift(&mut self, f: &[Int], target: u64, context: &Context) -> Result<(BigMod, Vec<Vec<Int>>)> {
        let bits = target as f64 * (self.prime as f64).log2();
        context.limits.allow_terms(f.len() as f64, bits / 16.0, "the p-adic precision")?;
        let power = |exponent: u64| Int::from(self.prime).pow(exponent);
        while self.exponent < target {
            context.advance("lifting the modular factors", self.exponent as usize, target as usize)?;
            let reach = self.exponent + self.exponent.min(2 * self.inverse_exponent);
            let next = std::iter::successors(Some(target), |e| Some(e.div_ceil(2))).find(|&e| e <= reach);
            let next = next.filter(|&next| next > self.exponent).unwrap_or(reach);
            let gained = next - self.exponent;
            let rings = Rings {
                known: power(self.exponent),
                gained: BigMod::new(power(gained)),
                inverse_known: power(self.inverse_exponent),
                inverse_lacking: (gained > self.inverse_exponent)
                    .then(|| BigMod::new(power(gained - self.inverse_exponent))),
            };
            let ring = BigMod::new(power(next));
            self.root.lift(ring.poly_monic(&ring.reduce_all(f))?, &rings, context)?;
            (self.exponent, self.inverse_exponent) = (next, self.inverse_exponent.max(gained));
        }
        let (modulus, mut factors) = (power(self.exponent), Vec::new());
        context.record(|| Step::Lifted { prime: self.prime, exponent: self.exponent, bits: modulus.bits() });
        self.root.collect_leaves(&mut factors);
        Ok((BigMod::new(modulus), factors))
    }
}
