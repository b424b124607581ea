//! Modular images: the concrete ring that stands in for a field, and the way back from it.

use crate::arith::euclid::reconstruct;
use crate::arith::prime::random_word_field;
use crate::arith::{BigMod, Field, Int, Number, PrimeField, Rational, Ring, WordMod};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::poly::{Dense, Euclid, Extension, Over, Polynomial, TableField};
use crate::random::Rng;

/// A finite field in its fastest form, or a field of characteristic zero modulo a random prime.
/// A number field's image is a product of fields, where a zero divisor is merely bad luck.
pub enum ImageRing {
    Word(WordMod),
    Big(BigMod),
    Table(TableField),
    WordExtension(Extension<WordMod>),
    BigExtension(Extension<BigMod>),
}

/// Evaluates the body with `$ring` bound to the concrete ring.
macro_rules! with_ring {
    ($image:expr, |$ring:ident| $body:expr) => {
        match $image {
            $crate::dense::images::ImageRing::Word($ring) => $body,
            $crate::dense::images::ImageRing::Big($ring) => $body,
            $crate::dense::images::ImageRing::Table($ring) => $body,
            $crate::dense::images::ImageRing::WordExtension($ring) => $body,
            $crate::dense::images::ImageRing::BigExtension($ring) => $body,
        }
    };
}
pub(crate) use with_ring;

impl ImageRing {
    pub fn of<K: Field>(field: &K, rng: &mut Rng) -> Self {
        loop {
            let prime =
                if field.is_finite() { field.characteristic() } else { random_word_field(rng).prime() };
            if let Some(ring) =
                Self::modulo(field, prime).filter(|ring| field.is_finite() || ring.is_reduced())
            {
                return ring;
            }
        }
    }

    /// `None` when the prime divides a denominator of the defining polynomial.
    pub fn modulo<K: Field>(field: &K, prime: Int) -> Option<Self> {
        fn extend<P: PrimeField>(base: P, modulus: &[Rational]) -> Option<Extension<P>> {
            let modulus: Vec<_> =
                modulus.iter().map(|value| base.reduce_rational(value)).collect::<Option<_>>()?;
            Some(Extension::new(&base, &modulus))
        }
        Some(match (WordMod::fitting(&prime), field.defining_polynomial()) {
            (Some(word), None) => Self::Word(word),
            (None, None) => Self::Big(BigMod::new(prime)),
            (Some(word), Some(modulus)) => {
                let plain = extend(word, &modulus)?;
                field
                    .is_finite()
                    .then(|| TableField::of(&plain))
                    .flatten()
                    .map_or(Self::WordExtension(plain), Self::Table)
            }
            (None, Some(modulus)) => Self::BigExtension(extend(BigMod::new(prime), &modulus)?),
        })
    }

    /// Whether the image of a number field is a product of fields, as it is at all but a few primes.
    fn is_reduced(&self) -> bool {
        let Self::WordExtension(ring) = self else { return true };
        ring.base().poly_is_squarefree(ring.modulus().polynomial(), &Context::default()) == Ok(true)
    }

    pub fn prime(&self) -> Int {
        with_ring!(self, |ring| ring.characteristic())
    }
}

/// A guess is believed when it is this many bits shorter than the modulus.
pub const MARGIN_BITS: u64 = 10;

/// Residues of a polynomial's coordinates modulo a growing product of primes.
struct Remainders {
    support: Polynomial,
    residues: Vec<Int>,
    modulus: Int,
}

impl Remainders {
    /// Garner's step. False when the image has another support, so that one of the two is unlucky.
    fn absorb(&mut self, image: &Polynomial, degree: usize, prime: WordMod) -> bool {
        let Some(inverse) = prime.invert(&prime.integer(&self.modulus)) else { return true };
        if !image.rows().eq(self.support.rows()) {
            return false;
        }
        for (residues, number) in self.residues.chunks_mut(degree).zip(image.coefficients()) {
            for (i, residue) in residues.iter_mut().enumerate() {
                let value = number.coordinates().get(i).map_or(0, |value| prime.integer(value.numerator()));
                let digit = prime.mul(&prime.sub(&value, &prime.integer(residue)), &inverse);
                *residue += &(&self.modulus * Int::from(digit));
            }
        }
        self.modulus = &self.modulus * prime.prime();
        true
    }

    /// The polynomial with these residues, if they are small enough integers or fractions to be believed.
    fn guess<K: Field>(&self, field: &K) -> Option<Over<K>> {
        let bits = self.modulus.bits().saturating_sub(MARGIN_BITS);
        let as_integer = |residue: &Int| {
            Some(residue.balanced(&self.modulus)).filter(|integer| integer.bits() < bits).map(Rational::from)
        };
        let integers: Option<Vec<_>> = self.residues.iter().map(as_integer).collect();
        let fractions =
            integers.or_else(|| reconstruct(&self.residues, &self.modulus, &(&Int::ONE << (bits / 2))))?;
        let numbers = fractions
            .chunks(field.degree())
            .map(|chunk| field.import(&Number::from_coordinates(chunk.to_vec())));
        Some(self.support.with_coefficients(field, numbers.collect::<Option<Vec<_>>>()?))
    }
}

/// Finds a polynomial over `field` from its monic modular images, and returns what `accept` makes of
/// it. `None` means bad luck: an image failed, or the images agree on something unacceptable, or
/// they describe nothing of at most `most_bits` bits.
pub fn from_images<K: Field, T>(
    field: &K,
    most_bits: u64,
    rng: &mut Rng,
    context: &Context,
    mut image: impl FnMut(&ImageRing, &mut Rng) -> Result<Option<Polynomial>>,
    mut accept: impl FnMut(Over<K>) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let (mut known, mut rejected, mut next_guess) = (None::<Remainders>, None, 0);
    loop {
        context.check()?;
        let ring = ImageRing::of(field, rng);
        let Some(found) = image(&ring, rng).if_lucky()?.flatten() else { return Ok(None) };
        let Some(prime) = WordMod::fitting(&ring.prime()).filter(|_| !field.is_finite()) else {
            return accept(
                found.map_terms(field, |_, number| field.import(number).unwrap_or_else(|| field.zero())),
            );
        };
        let remainders = known.get_or_insert_with(|| Remainders {
            residues: vec![Int::ZERO; found.len() * field.degree()],
            support: found.clone(),
            modulus: Int::ONE,
        });
        if !remainders.absorb(&found, field.degree(), prime) {
            return Ok(None);
        }
        let bits = remainders.modulus.bits();
        if bits < next_guess {
            continue;
        }
        next_guess = bits + bits / 8;
        if let Some(guess) = remainders.guess(field).map(|guess| guess.normalized(field)) {
            if rejected.as_ref() == Some(&guess) {
                return Ok(None);
            }
            rejected = Some(guess.clone());
            if let Some(accepted) = accept(guess)? {
                return Ok(Some(accepted));
            }
        }
        if bits > most_bits {
            return Ok(None);
        }
    }
}

/// A cap for [`from_images`] on a divisor of `f`: generous at first, and doubled for each attempt.
pub fn divisor_bits<K: Field>(field: &K, f: &Over<K>, degree: u64, attempt: u32) -> u64 {
    ((2 * (f.coefficient_bits(field) + degree) + 256) * field.degree() as u64) << attempt.min(20)
}

/// The monic associate, ready to leave a concrete ring.
pub fn monic_image<F: Field>(ring: &F, f: Option<Over<F>>) -> Result<Option<Polynomial>> {
    f.map(|f| Ok(f.scaled(ring, &ring.inverse(&f.coefficients()[0])?).exported(ring))).transpose()
}

/// Whether `g` has no monomial content and its image at `point` is a multiple of `seed`.
pub fn is_image<K: Field>(
    field: &K,
    seed: &[K::Elem],
    g: &Over<K>,
    point: &[K::Elem],
    context: &Context,
) -> Result<bool> {
    let image = g.specialize(field, point, context)?;
    let cross = |a: &[K::Elem], b: &[K::Elem]| field.poly_scale(a, &b[b.len() - 1]);
    Ok(g.ranges().0.iter().all(Int::is_zero)
        && image.len() == seed.len()
        && cross(&image, seed) == cross(seed, &image))
}

/// A random point at which to specialize. In characteristic zero its coordinates are integers of at
/// most `bits` bits, away from the tiny ones at which structured input degenerates.
pub fn random_point<K: Field>(field: &K, arity: usize, bits: u32, rng: &mut Rng) -> Vec<K::Elem> {
    let (prime, top) = (field.characteristic(), 1_i64 << bits.clamp(2, 60));
    let mut coordinate = || match prime.is_zero() {
        true => field.integer(&(rng.i64((top / 8).max(2)..top) * if rng.bool() { 1 } else { -1 }).into()),
        false => {
            let residues = (0..field.degree()).map(|_| Int::random_below(&prime, rng).into()).collect();
            field.import(&Number::from_coordinates(residues)).unwrap_or_else(|| field.zero())
        }
    };
    (0..arity).map(|_| coordinate()).collect()
}
