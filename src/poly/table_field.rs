//! Small extension fields by tables of logarithms (Zech), so that an element is one word.

use std::sync::{Arc, Mutex, PoisonError};

use super::{Dense, Extension};
use crate::arith::prime::distinct_prime_factors;
use crate::arith::{Field, FiniteField, Int, Number, Rational, Ring, WordMod, schoolbook};
use crate::context::Context;
use crate::random::Rng;

/// From this length for each unit of the degree, a product over the prime field is quicker (`kernels` bench).
const PACKED_PER_DEGREE: usize = 12;
/// One computation moves between a few fields, and asks for each many times.
const FIELDS_KEPT: usize = 8;

struct Tables {
    plain: Extension<WordMod>,
    /// The element whose coordinates are the digits of each number, and the other way round.
    elements: Vec<u32>,
    numbers: Vec<u32>,
    /// Entry `k` is `1 + g^k`.
    successors: Vec<u32>,
    /// The generator to the degree of the field.
    overflow: u32,
}

/// An element is zero, or `k + 1` for the power `g^k` of a primitive element.
#[derive(Clone)]
pub struct TableField(Arc<Tables>);

fn number(prime: u64, coordinates: &[u64]) -> usize {
    coordinates.iter().rev().fold(0, |number, digit| number * prime + digit) as usize
}

fn digits(prime: u64, number: u64) -> impl Iterator<Item = u64> {
    let rests = std::iter::successors(Some(number as u32), move |rest| Some(rest / prime as u32));
    rests.map(move |rest| u64::from(rest % prime as u32))
}

impl TableField {
    /// Larger tables leave the cache, and take longer to build than most computations last.
    pub const LARGEST_ORDER: u64 = 1 << 16;

    /// The same field, if it is small enough. Its modulus must be irreducible.
    pub fn of(plain: &Extension<WordMod>) -> Option<Self> {
        static RECENT: Mutex<Vec<TableField>> = Mutex::new(Vec::new());
        let order = plain
            .base()
            .modulus()
            .checked_pow(plain.dimension() as u32)
            .filter(|&order| order <= Self::LARGEST_ORDER)?;
        let mut recent = RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same = |other: &Extension<WordMod>| {
            other.base() == plain.base() && other.modulus().polynomial() == plain.modulus().polynomial()
        };
        let field = match recent.iter().position(|known| is_same(&known.0.plain)) {
            Some(position) => recent.remove(position),
            None => Self::build(plain, order)?,
        };
        recent.insert(0, field.clone());
        recent.truncate(FIELDS_KEPT);
        Some(field)
    }

    fn build(plain: &Extension<WordMod>, order: u64) -> Option<Self> {
        let (base, prime, degree) = (plain.base(), plain.base().modulus(), plain.dimension());
        let is_primitive = |candidate: &Vec<u64>| {
            let power =
                |divisor: u64| plain.pow(candidate, &((order - 1) / divisor).into(), &Context::default());
            distinct_prime_factors(order - 1)
                .into_iter()
                .all(|divisor| power(divisor).is_ok_and(|power| power != [1]))
        };
        let primitive =
            (1..order).map(|n| base.trimmed(digits(prime, n).take(degree).collect())).find(is_primitive)?;
        let powers = std::iter::successors(Some(plain.one()), |power| Some(plain.mul(power, &primitive)));
        let numbers: Vec<u32> = [0]
            .into_iter()
            .chain(powers.map(|power| number(prime, &power) as u32))
            .take(order as usize)
            .collect();
        let mut elements = vec![0; numbers.len()];
        numbers.iter().zip(0..).for_each(|(&number, element)| elements[number as usize] = element);
        let successor = |&number: &u32| {
            elements[(number + 1 - if (number + 1).is_multiple_of(prime as u32) { prime as u32 } else { 0 })
                as usize]
        };
        let successors = numbers[1..].iter().map(successor).collect();
        let overflow = elements[number(prime, &base.poly_sub(&[], &plain.modulus().polynomial()[..degree]))];
        Some(Self(Arc::new(Tables { plain: plain.clone(), elements, numbers, successors, overflow })))
    }

    #[inline]
    fn units(&self) -> u32 {
        self.0.successors.len() as u32
    }

    fn element(&self, coordinates: &[u64]) -> u32 {
        self.0.elements[number(self.prime_field().modulus(), coordinates)]
    }

    fn packed_from(&self) -> usize {
        PACKED_PER_DEGREE * self.dimension()
    }
}

impl Ring for TableField {
    type Elem = u32;

    #[inline]
    fn integer(&self, value: &Int) -> u32 {
        self.0.elements[self.prime_field().integer(value) as usize]
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        if low == 0 { high } else { self.mul(&low, &self.0.successors[(high - low) as usize]) }
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.0.elements[self.prime_field().modulus() as usize - 1])
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        let exponent = (a + b).wrapping_sub(2);
        if *a == 0 || *b == 0 { 0 } else { exponent.min(exponent.wrapping_sub(self.units())) + 1 }
    }

    fn invert(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| (self.units() + 1 - a) % self.units() + 1)
    }

    fn bits(&self, _: &u32) -> u64 {
        64
    }

    /// Four running sums, so that one table lookup need not wait for the last.
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let mut sums = [0; 4];
        for (a, b) in a.chunks(4).zip(b.chunks(4)) {
            sums.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (a, b))| self.add_product(sum, a, b));
        }
        self.add(&self.add(&sums[0], &sums[1]), &self.add(&sums[2], &sums[3]))
    }

    fn convolve(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        if a.len().min(b.len()) < self.packed_from() {
            return schoolbook(self, a, b);
        }
        let (degree, stride) = (self.dimension(), 2 * self.dimension() - 1);
        let [a, b] = [a, b].map(|values| {
            let mut flat = Vec::with_capacity(values.len() * stride);
            for (position, value) in values.iter().enumerate() {
                flat.resize(position * stride, 0);
                self.flatten(value, &mut flat);
            }
            flat
        });
        let reduce = |row: &[u64]| {
            self.add(
                &self.element(&row[..degree]),
                &self.mul(&self.element(&row[degree..]), &self.0.overflow),
            )
        };
        self.prime_field().convolve(&a, &b).chunks(stride).map(reduce).collect()
    }

    fn fast_division_from(&self) -> usize {
        3 * self.packed_from()
    }
}

impl Field for TableField {
    fn characteristic(&self) -> Int {
        self.0.plain.characteristic()
    }

    fn defining_polynomial(&self) -> Option<Vec<Rational>> {
        self.0.plain.defining_polynomial()
    }

    fn import(&self, number: &Number) -> Option<u32> {
        Some(self.element(&self.0.plain.import(number)?))
    }

    fn export(&self, a: &u32) -> Number {
        let mut coordinates = Vec::new();
        self.flatten(a, &mut coordinates);
        self.0.plain.export(&coordinates)
    }
}

impl FiniteField for TableField {
    type Prime = WordMod;

    #[inline]
    fn prime_field(&self) -> &WordMod {
        self.0.plain.base()
    }

    fn dimension(&self) -> usize {
        self.0.plain.dimension()
    }

    #[inline]
    fn flatten(&self, a: &u32, coordinates: &mut Vec<u64>) {
        coordinates.extend(
            digits(self.prime_field().modulus(), self.0.numbers[*a as usize].into()).take(self.dimension()),
        );
    }

    fn random(&self, rng: &mut Rng) -> u32 {
        rng.u32(..=self.units())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::sample;

    #[test]
    fn tables_agree_with_polynomial_arithmetic() {
        let mut rng = Rng::with_seed(1);
        for (prime, modulus) in
            [(2, &[1, 1, 1][..]), (2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]), (3, &[1, 0, 1]), (7, &[2, 0, 0, 1])]
        {
            let plain = Extension::new(&WordMod::new(prime), modulus);
            let tables = TableField::of(&plain).unwrap();
            for length in [1, 5, 130] {
                let [a, b] = [length, 2 * length].map(|degree| sample::dense(&plain, degree, &mut rng));
                let carry = |values: &[Vec<u64>]| tables.carry_all(&plain, values).unwrap();
                let (quotient, rest) = plain.poly_div_rem(&b, &a).unwrap();
                assert_eq!(
                    plain.carry_all(&tables, &tables.convolve(&carry(&a), &carry(&b))).unwrap(),
                    schoolbook(&plain, &a, &b)
                );
                assert_eq!(
                    tables.poly_div_rem(&carry(&b), &carry(&a)).unwrap(),
                    (carry(&quotient), carry(&rest))
                );
            }
        }
    }
}
