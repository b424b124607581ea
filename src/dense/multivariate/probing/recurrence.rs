//! Ben-Or and Tiwari's interpolation: a sum of powers `Σ c·ω^(e·j)` from its values at j = 0, 1, 2, ….

use crate::arith::prime::is_word_prime;
use crate::arith::{Ring, WordMod};
use crate::context::Context;
use crate::dense::finite;
use crate::error::Result;
use crate::poly::{Dense, Euclid};
use crate::random::Rng;

/// A prime field with an element ω whose order is a power of two, so that logarithms can be read off bit by bit.
pub struct SmoothField {
    pub ring: WordMod,
    /// `ω^(2^i)`, up to the last that is not 1.
    squares: Vec<u64>,
}

impl SmoothField {
    /// With more bits in the order of ω, there would be too few primes to choose from.
    pub const MOST_BITS: u32 = 50;

    pub fn random(bits: u32, rng: &mut Rng) -> Self {
        loop {
            let prime = (rng.u64(1 << 61..1 << 62) >> bits << bits) + 1;
            if !is_word_prime(prime) {
                continue;
            }
            let ring = WordMod::new(prime);
            let generator = ring.power(rng.u64(2..prime), prime >> bits);
            let squares: Vec<u64> =
                std::iter::successors(Some(generator), |power| Some(ring.mul(power, power)))
                    .take(bits as usize)
                    .collect();
            if squares.last() == Some(&(prime - 1)) {
                return Self { ring, squares };
            }
        }
    }

    /// `ω^(exponent·2^level)`.
    pub fn power(&self, exponent: u64, level: usize) -> u64 {
        let chosen = self.squares[level..].iter().enumerate().filter(|(bit, _)| exponent >> bit & 1 == 1);
        chosen.fold(1, |power, (_, square)| self.ring.mul(&power, square))
    }

    /// The exponents of the roots that are powers of ω. Each of Graeffe's transforms squares the roots, until they are all 1;
    /// on the way back, each root has two square roots to try.
    fn logarithms_of_roots(&self, f: &[u64], context: &Context) -> Result<Vec<u64>> {
        let (ring, mut halves, mut f) = (&self.ring, Vec::new(), f.to_vec());
        for _ in &self.squares {
            context.check()?;
            let [even, odd] =
                [0, 1].map(|start| ring.trimmed(f.iter().skip(start).step_by(2).copied().collect()));
            f = ring.poly_sub(&ring.poly_mul(&even, &even), &[vec![0], ring.poly_mul(&odd, &odd)].concat());
            halves.push([even, odd]);
        }

        // Each exponent so far, with the root of the next transform that it stands for.
        let (mut roots, mut powers) = (vec![(0, 1)], Vec::new());
        for (level, [even, odd]) in halves.iter().enumerate().rev() {
            context.check()?;
            let new_bit = 1 << (self.squares.len() - 1 - level);
            for (exponent, square) in std::mem::take(&mut roots) {
                fill_with_powers(ring, &mut powers, square, even.len().max(odd.len()));
                let root = self.power(exponent, level);
                let (from_even, from_odd) =
                    (ring.dot(even, &powers), ring.mul(&ring.dot(odd, &powers), &root));
                roots.extend((ring.add(&from_even, &from_odd) == 0).then_some((exponent, root)));
                roots.extend((from_even == from_odd).then_some((exponent | new_bit, ring.neg(&root))));
            }
        }
        Ok(roots.into_iter().map(|(exponent, _)| exponent).collect())
    }
}

/// By doubling, so that no product waits for the one before it.
fn fill_with_powers(ring: &WordMod, powers: &mut Vec<u64>, mut base: u64, count: usize) {
    powers.clear();
    powers.resize(count.max(1), 0);
    powers[0] = 1;
    let mut known = 1;
    while known < count {
        let (low, high) = powers.split_at_mut(known);
        high.iter_mut().zip(low).for_each(|(power, lower)| *power = ring.mul(lower, &base));
        (known, base) = (2 * known, ring.mul(&base, &base));
    }
}

/// The shortest linear recurrence of a sequence that is still growing, by Berlekamp and Massey.
#[derive(Clone)]
pub struct Recurrence {
    pub values: Vec<u64>,
    /// How many of them have been looked at.
    seen: usize,
    /// The coefficients, the oldest value's first and a 1 last, and those before the length last grew.
    current: Vec<u64>,
    before: Vec<u64>,
    /// The inverse of the error that made it grow, and when that was.
    scale: u64,
    grown_at: usize,
}

impl Recurrence {
    pub fn new() -> Self {
        Self { values: Vec::new(), seen: 0, current: vec![1], before: vec![1], scale: 1, grown_at: 0 }
    }

    /// Whether the recurrence has foretold two values beyond those that determine it.
    pub fn is_settled(&mut self, ring: &WordMod) -> Result<bool> {
        while self.seen < 2 * self.current.len() {
            let length = self.current.len() - 1;
            let Some(window) = self.values.get(self.seen - length..=self.seen) else { return Ok(false) };
            let error = ring.dot(&self.current, window);
            self.seen += 1;
            if error == 0 {
                continue;
            }
            let new_length = length.max(self.seen - length);
            let mut next = [vec![0; new_length - length], self.current.clone()].concat();
            let start = new_length + 1 - (self.seen - self.grown_at) - self.before.len();
            ring.add_scaled(&mut next[start..], &self.before, &ring.neg(&ring.mul(&error, &self.scale)));
            let old = std::mem::replace(&mut self.current, next);
            if new_length > length {
                (self.before, self.scale, self.grown_at) = (old, ring.inverse(&error)?, self.seen);
            }
        }
        Ok(true)
    }

    /// The exponents and coefficients of the sum; `None` if the sequence is none such.
    pub fn terms(&self, field: &SmoothField, context: &Context) -> Result<Option<Vec<(u64, u64)>>> {
        let (ring, count) = (&field.ring, self.current.len() - 1);
        let exponents =
            if count == 0 { Vec::new() } else { field.logarithms_of_roots(&self.current, context)? };
        if exponents.len() != count {
            return Ok(None);
        }
        let nodes: Vec<u64> = exponents.iter().map(|&exponent| field.power(exponent, 0)).collect();
        Ok(Some(exponents.into_iter().zip(self.weights(ring, &nodes, &self.values)?).collect()))
    }

    /// The numbers whose powers are summed; `None` if the sequence is no such sum.
    pub fn nodes(&self, ring: &WordMod, context: &Context) -> Result<Option<Vec<u64>>> {
        let count = self.current.len() - 1;
        if count == 0 {
            return Ok(Some(Vec::new()));
        }
        if !ring.poly_is_squarefree(&self.current, context)? {
            return Ok(None);
        }
        let factors = finite::factor(ring, &self.current, &context.quiet())?;
        Ok((factors.len() == count).then(|| factors.iter().map(|factor| ring.neg(&factor[0])).collect()))
    }

    /// The coefficient of each node in a sequence with this recurrence: a transposed Vandermonde system, solved by the
    /// partial fractions of the generating function.
    pub fn weights(&self, ring: &WordMod, nodes: &[u64], values: &[u64]) -> Result<Vec<u64>> {
        let numerator: Vec<u64> = (1..=nodes.len()).map(|i| ring.dot(&self.current[i..], values)).collect();
        let (derivative, mut powers) = (ring.poly_derivative(&self.current), Vec::new());
        let weight = |&node: &u64| {
            fill_with_powers(ring, &mut powers, node, nodes.len());
            Ok(ring.mul(&ring.dot(&numerator, &powers), &ring.inverse(&ring.dot(&derivative, &powers))?))
        };
        nodes.iter().map(weight).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_of_powers_is_recovered() {
        let mut rng = Rng::with_seed(1);
        for (bits, count) in [(1, 2), (9, 0), (20, 1), (50, 40)] {
            let field = SmoothField::random(bits, &mut rng);
            let exponents: std::collections::BTreeSet<u64> =
                (0..count).map(|_| rng.u64(..1 << bits)).collect();
            let terms: Vec<(u64, u64)> =
                exponents.into_iter().map(|exponent| (exponent, rng.u64(1..1 << 60))).collect();
            let (ring, mut recurrence) = (field.ring, Recurrence::new());
            while !recurrence.is_settled(&ring).unwrap() {
                let j = recurrence.values.len() as u64;
                let value = |(exponent, scale): &(u64, u64)| {
                    ring.mul(scale, &ring.power(field.power(*exponent, 0), j))
                };
                recurrence.values.push(terms.iter().map(value).fold(0, |sum, term| ring.add(&sum, &term)));
            }
            let mut found = recurrence.terms(&field, &Context::default()).unwrap().unwrap();
            found.sort_unstable();
            assert_eq!((found, recurrence.values.len()), (terms.clone(), 2 * terms.len() + 2));
        }
    }
}
