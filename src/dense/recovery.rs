//! From a p-adic residue back to an algebraic number with small integer coordinates (Lenstra 1982).
//!
//! The coordinates that map to zero form a lattice. Once that has no short vector, rounding in a
//! reduced basis finds the one small number with a given residue.

use super::lattice::Lattice;
use super::place::{Completion, Place};
use super::relations::{Relations, columns_of, combine};
use crate::arith::linear::Span;
use crate::arith::prime::random_word_field;
use crate::arith::{Int, Integers, Number, PrimeField, Rational, Ring};
use crate::context::Context;
use crate::error::{Error, Result};

/// Extra precision, shared among the coordinates, so that a residue seldom comes from a small number by accident.
const SPARE_BITS: u64 = 15;
/// Rounding in a reduced basis loses about a bit for so many dimensions (measured up to 100).
const DIMENSIONS_PER_LOST_BIT: f64 = 10.0;
/// The leading bits of each basis vector that the bound on the dual basis works with.
const BOUNDED_BITS: u64 = 40;

pub struct Recovery {
    pub place: Place,
    pub completion: Completion,
    relations: Relations,
    columns: Vec<Vec<Int>>,
    /// The combination of the basis that gives the modulus. So a residue times these, over the modulus, is its
    /// position in that basis.
    pub weights: Vec<Int>,
    /// Integer coordinates below `2^b` put a position within `2^(b - resolution)` of a lattice point, along each axis.
    pub resolution: f64,
}

impl Recovery {
    /// Without any precision yet.
    pub fn at(place: &Place, context: &Context) -> Result<Self> {
        let degree = place.degree() as f64;
        Ok(Self {
            place: place.clone(),
            completion: place.completion(1, context)?,
            relations: Relations::new(place.residues.modulus(), place.degree()),
            columns: Vec::new(),
            weights: Vec::new(),
            resolution: -degree.log2() / 2.0 - degree / DIMENSIONS_PER_LOST_BIT,
        })
    }

    /// Precise enough that [`Self::number`] finds every number with coordinates below `2^bits`.
    pub fn new(place: &Place, bits: u64, context: &Context) -> Result<Self> {
        let mut recovery = Self::at(place, context)?;
        recovery.resolve((bits + recovery.spare_bits()) as f64, context)?;
        Ok(recovery)
    }

    /// Residues are taken modulo the prime to this power.
    pub fn exponent(&self) -> u64 {
        self.relations.exponent
    }

    /// The bits of the modulus.
    pub fn bits(&self) -> f64 {
        self.relations.bits()
    }

    fn spare_bits(&self) -> u64 {
        1 + SPARE_BITS.div_ceil(self.place.degree() as u64)
    }

    /// Raises the precision to at least this resolution. It is bad luck if the basis stays too skew.
    pub fn resolve(&mut self, resolution: f64, context: &Context) -> Result<()> {
        let degree = self.place.degree() as f64;
        // Past this size the reduction takes minutes, or no longer fits floats.
        context.limits.allow_terms(
            degree * degree,
            degree * (resolution + degree) / 16.0,
            "the lattice of a prime ideal",
        )?;
        let most_bits = degree * (2.0 * resolution + degree * degree / 4.0 + 64.0);
        while self.resolution < resolution {
            if self.bits() > most_bits {
                return Err(Error::NotInvertible);
            }
            let missing = (resolution - self.resolution).min(resolution + degree);
            self.refine(self.bits() + degree * (missing + 0.5), context)?;
        }
        Ok(())
    }

    /// Raises the precision to a modulus of at least so many bits.
    pub fn refine(&mut self, bits: f64, context: &Context) -> Result<()> {
        let (exponent, degree) = (self.relations.exponent_for(bits), self.place.degree());
        context.limits.allow_terms(degree as f64, bits / 16.0, "the p-adic precision")?;
        self.completion = self.place.completion(exponent, context)?;
        self.relations.refine(&self.completion.powers, exponent, context)?;

        let (basis, modulus) = (&self.relations.basis, self.completion.ring.modulus());
        self.columns = columns_of(basis);
        (self.weights, self.resolution) = match degree {
            1 => (vec![Int::ONE], modulus.log2() - 0.01),
            _ => (weights_of(modulus, basis, context)?, resolution_of(basis, context)?),
        };
        Ok(())
    }

    /// The number with this residue and small integer coordinates. `None` proves that none is as small as
    /// [`Self::new`] promised.
    pub fn number(&self, residue: &Int) -> Option<Number> {
        let (modulus, spare) = (self.completion.ring.modulus(), self.spare_bits());
        let is_near = |weight: &Int| &(weight * residue).balanced(modulus).abs() << spare <= *modulus;
        let coordinates = || self.rounded(residue).into_iter().map(Rational::from).collect();
        self.weights.iter().all(is_near).then(|| Number::from_coordinates(coordinates()))
    }

    /// A likely number with this residue and a small denominator. It needs less precision than [`Self::number`], but
    /// takes a reduction.
    pub fn fraction(&self, residue: &Int, context: &Context) -> Result<Option<Number>> {
        let short = self.relations.short_multiple(&self.rounded(residue), context)?;
        Ok(short.filter(|vector| self.relations.is_convincing(vector)).and_then(|mut vector| {
            let denominator = vector.pop()?;
            let coordinates = vector.into_iter().map(|value| Rational::new(value, denominator.clone()));
            Some(Number::from_coordinates(coordinates.collect()))
        }))
    }

    /// The coordinates with this residue whose position is nearest to the origin.
    fn rounded(&self, residue: &Int) -> Vec<Int> {
        let modulus = self.completion.ring.modulus();
        let nearest: Vec<Int> =
            self.weights.iter().map(|weight| -(weight * residue).div_round(modulus)).collect();
        let mut coordinates = combine(&nearest, &self.columns);
        coordinates[0] += residue;
        coordinates
    }
}

/// A proved resolution, from the least singular value of the basis with its vectors scaled to one size.
fn resolution_of(basis: &[Vec<Int>], context: &Context) -> Result<f64> {
    let (degree, size) = (basis.len() as f64, |row: &Vec<Int>| row.iter().map(Int::bits).max().unwrap_or(0));
    let leading = |row: &Vec<Int>| {
        let size = size(row);
        row.iter().map(|entry| (&(entry << BOUNDED_BITS) >> size).to_f64()).collect()
    };
    let lattice = Lattice { rows: basis.iter().map(leading).collect() };
    // Each entry has lost less than 1, which moves a singular value by less than the degree.
    let least = (lattice.least_singular_value(context)? - degree).max(0.0);
    let shortest = basis.iter().map(size).min().unwrap_or(0);
    Ok(least.log2() + shortest as f64 - BOUNDED_BITS as f64 - degree.log2() / 2.0 - 0.01)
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
    let columns = columns_of(basis);
    rest[0] = integer.clone();
    while !rest.iter().all(Int::is_zero) {
        context.check()?;
        let digits = span.express(&field, image(&rest)).ok_or(Error::NotInvertible)?;
        let digits: Vec<Int> = digits.into_iter().map(|digit| Int::from(digit).balanced(&radix)).collect();
        Integers.add_scaled(&mut weights, &digits, &place);
        rest =
            rest.iter().zip(combine(&digits, &columns)).map(|(own, taken)| (own - taken) / &radix).collect();
        place = place * &radix;
    }
    Ok(weights)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Field;
    use crate::poly::GroundField;

    #[test]
    fn the_largest_numbers_come_back() {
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
            let completion = &recovery.completion;
            for _ in 0..4 {
                let largest = (&Int::ONE << bits) - 1;
                let coordinates =
                    (0..field.degree()).map(|_| if rng.bool() { -&largest } else { largest.clone() });
                let number = Number::from_coordinates(coordinates.map(Into::into).collect());
                let [image, square] = [&number, &field.mul(&number, &number)].map(|x| completion.image(x));
                assert_eq!(recovery.number(image.as_ref().unwrap()), Some(number));
                assert!(
                    square.is_none_or(|square| image.is_some_and(|x| completion.ring.mul(&x, &x) == square))
                );
            }
        }
    }
}
