//! From a p-adic residue back to an algebraic number with small integer coordinates (Lenstra 1982).
//!
//! The coordinates that map to zero form a lattice. Once that has no short vector, rounding in a
//! reduced basis finds the one small number with a given residue.

use super::lattice::Lattice;
use super::place::Place;
use crate::arith::linear::Span;
use crate::arith::prime::random_word_field;
use crate::arith::{Int, Integers, Number, PrimeField, Ring, WordMod};
use crate::context::Context;
use crate::error::{Error, Result};

/// The bits of precision added between two reductions, and those of the basis that a reduction sees.
/// Together they must fit a float.
const FEED_BITS: f64 = 24.0;
const SEEN_BITS: u64 = 24;
/// Extra precision, so that a residue seldom comes from a small number by accident.
const SPARE_BITS: u64 = 16;

pub struct Recovery {
    /// Residues are taken modulo the prime to this power.
    pub exponent: u64,
    modulus: Int,
    bits: u64,
    basis: Vec<Vec<Int>>,
    /// The combination of the basis that gives the number `modulus`.
    weights: Vec<Int>,
}

fn combine(weights: &[Int], rows: &[Vec<Int>]) -> Vec<Int> {
    let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect::<Vec<_>>();
    (0..rows[0].len()).map(|j| Integers.dot(weights, &column(j))).collect()
}

impl Recovery {
    /// Enough precision for coordinates below `2^bits`. It is bad luck if the basis stays too skew.
    pub fn new(place: &Place, bits: u64, context: &Context) -> Result<Self> {
        let (degree, prime) = (place.degree(), place.residues.prime());
        // The bits of the length of twice such a vector, with a margin for the rounding of logarithms.
        let reach = bits as f64 + (degree as f64).log2() / 2.0 + 1.5 + SPARE_BITS as f64;
        if degree == 1 {
            let exponent = (reach / prime.log2()).ceil() as u64;
            let modulus = prime.pow(exponent);
            return Ok(Self {
                exponent,
                basis: vec![vec![modulus.clone()]],
                modulus,
                bits,
                weights: vec![Int::ONE],
            });
        }
        let most_bits = degree as f64 * (2.0 * reach + (degree * degree) as f64 / 4.0 + FEED_BITS);
        context.limits.allow_terms(
            (degree * degree) as f64,
            most_bits / 16.0,
            "the lattice of a prime ideal",
        )?;
        let (most, step) = ((most_bits / prime.log2()) as u64, (FEED_BITS / prime.log2()).max(1.0) as u64);
        let digits = WordMod::new(place.residues.modulus().pow(step as u32));

        // Each row is a basis vector, and then its image divided by the modulus so far.
        let start = |(i, power)| (0..degree).map(|j| Int::from(i32::from(i == j))).chain([power]).collect();
        let mut rows: Vec<Vec<Int>> =
            place.completion(most, context)?.powers.into_iter().enumerate().map(start).collect();
        for exponent in (step..=most).step_by(step as usize) {
            context.advance("reducing the lattice of a prime ideal", 2 * exponent as usize, most as usize)?;
            rows = sublattice(&rows, &digits, context)?;
            // Hadamard's inequality bounds the dual basis, since the determinant is the modulus.
            let length = |row: &Vec<Int>| Integers.dot(&row[..degree], &row[..degree]).log2() / 2.0;
            let lengths: Vec<f64> = rows.iter().map(length).collect();
            let all_but_one = lengths.iter().sum::<f64>() - lengths.iter().copied().fold(f64::MAX, f64::min);
            if reach + all_but_one < exponent as f64 * prime.log2() {
                rows.iter_mut().for_each(|row| row.truncate(degree));
                let modulus = prime.pow(exponent);
                return Ok(Self {
                    exponent,
                    weights: weights_of(&modulus, &rows, context)?,
                    modulus,
                    bits,
                    basis: rows,
                });
            }
        }
        Err(Error::NotInvertible)
    }

    /// The number with this residue and integer coordinates below `2^bits`. `None` proves that there is none.
    pub fn number(&self, residue: &Int) -> Option<Number> {
        // A small number is that close to the lattice in each coordinate of the basis, so one is tried first.
        if &(&self.weights[0] * residue).balanced(&self.modulus).abs() << SPARE_BITS > self.modulus {
            return None;
        }
        let nearest: Vec<Int> =
            self.weights.iter().map(|weight| -(weight * residue).div_round(&self.modulus)).collect();
        let mut coordinates = combine(&nearest, &self.basis);
        coordinates[0] += residue;
        let is_small = coordinates.iter().all(|value| value.bits() <= self.bits);
        is_small.then(|| Number::from_coordinates(coordinates.into_iter().map(Into::into).collect()))
    }
}

/// A reduced basis of the vectors whose last entry vanishes in `digits`, with that entry divided by its modulus.
///
/// The reduction sees only leading bits, but its unimodular steps are applied to the exact rows.
fn sublattice(rows: &[Vec<Int>], digits: &WordMod, context: &Context) -> Result<Vec<Vec<Int>>> {
    let degree = rows.len();
    let values: Vec<u64> = rows.iter().map(|row| digits.integer(&row[degree])).collect();
    let unit = (0..degree).find_map(|i| Some((i, digits.invert(&values[i])?)));
    let (pivot, inverse) = unit.ok_or(Error::NotInvertible)?;
    let longest = rows.iter().flat_map(|row| &row[..degree]).map(Int::bits).max().unwrap_or(0);
    let scale = |entry: &Int| (&(entry << SEEN_BITS) >> longest).to_f64();
    let seen =
        |i: usize| (0..degree).map(move |j| f64::from(i == j)).chain(rows[i][..degree].iter().map(scale));
    let cleared = |i: usize| {
        let multiple = if i == pivot { digits.modulus() + 1 } else { digits.mul(&values[i], &inverse) };
        seen(i).zip(seen(pivot)).map(|(own, other)| own - multiple as f64 * other).collect()
    };
    let mut lattice = Lattice { rows: (0..degree).map(cleared).collect() };
    lattice.reduce(f64::INFINITY, context)?;
    let exact = |steps: &Vec<f64>| {
        let weights: Vec<Int> = steps[..degree].iter().map(|&weight| Int::from(weight as i64)).collect();
        let mut row = combine(&weights, rows);
        row[degree] = &row[degree] / digits.prime();
        row
    };
    Ok(lattice.rows.iter().map(exact).collect())
}

/// The combination of the basis that gives an integer of the lattice, digit by digit (Dixon 1982).
fn weights_of(integer: &Int, basis: &[Vec<Int>], context: &Context) -> Result<Vec<Int>> {
    let (field, mut span) = (random_word_field(&mut context.rng()), Span::new());
    let image = |row: &[Int]| row.iter().map(|entry| field.integer(entry)).collect::<Vec<_>>();
    for row in basis {
        span.add(&field, image(row))?;
    }
    let (radix, mut place) = (field.prime(), Int::ONE);
    let (mut weights, mut rest) = (vec![Int::ZERO; basis.len()], vec![Int::ZERO; basis.len()]);
    rest[0] = integer.clone();
    while !rest.iter().all(Int::is_zero) {
        context.check()?;
        let digits = span.express(&field, image(&rest)).ok_or(Error::NotInvertible)?;
        let digits: Vec<Int> = digits.into_iter().map(|digit| Int::from(digit).balanced(&radix)).collect();
        Integers.add_scaled(&mut weights, &digits, &place);
        rest = rest.iter().zip(combine(&digits, basis)).map(|(own, taken)| (own - taken) / &radix).collect();
        place = place * &radix;
    }
    Ok(weights)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Field, Rational};
    use crate::poly::GroundField;

    #[test]
    fn the_largest_numbers_come_back_and_larger_ones_do_not() {
        let (context, mut rng) = (Context::default(), crate::random::Rng::with_seed(1));
        let field = |modulus: &[i64]| {
            let monic: Vec<_> =
                modulus.iter().map(|&c| Rational::new(c.into(), modulus[modulus.len() - 1].into())).collect();
            GroundField::new(&Int::ZERO, Some(&monic))
        };
        // The third has a root that is 1 to high precision modulo 2, which makes its lattices skew.
        let fields = [
            GroundField::RATIONALS,
            field(&[-5, 0, 0, 3]),
            field(&[1 << 50, -1, 1]),
            field(&[-1, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
        ];
        for (field, (least, bits)) in
            fields.iter().flat_map(|field| [(2, 70), (40, 1), (1 << 22, 200)].map(|case| (field, case)))
        {
            let place = Place::first_from(field, least, &context).unwrap();
            let recovery = Recovery::new(&place, bits, &context).unwrap();
            let completion = place.completion(recovery.exponent, &context).unwrap();
            for excess in [0, 0, 0, 1] {
                let largest = (&Int::ONE << bits) - 1 + excess;
                let coordinates =
                    (0..field.degree()).map(|_| if rng.bool() { -&largest } else { largest.clone() });
                let number = Number::from_coordinates(coordinates.map(Into::into).collect());
                let [image, square] = [&number, &field.mul(&number, &number)].map(|x| completion.image(x));
                assert_eq!(recovery.number(image.as_ref().unwrap()), (excess == 0).then_some(number));
                assert!(
                    square.is_none_or(|square| image.is_some_and(|x| completion.ring.mul(&x, &x) == square))
                );
            }
        }
    }
}
