//! Cyclotomic polynomials over a number field, whose factors need no search.
//!
//! The Galois group over the field acts on the roots of order `m` through a subgroup of the units modulo `m`. A prime
//! of degree one acts as its norm, and such primes generate the group. Its orbits are the factors.

use rustc_hash::FxHashSet;

use super::divisors::Integral;
use super::unity::Unity;
use crate::arith::prime::orders_with_totient_up_to;
use crate::arith::{Field, FiniteField, Int, Integers, Number, Ring, WordMod};
use crate::context::Context;
use crate::dense::place::Place;
use crate::dense::{Lifting, Recovery, Step};
use crate::error::{Recover, Result};
use crate::poly::{Dense, Euclid, GroundField, Modulus, cyclotomic};
use crate::random::Rng;

/// So many norms nearly always generate the group. Each failure adds a few.
const FIRST_NORMS: usize = 12;
const MORE_NORMS: usize = 2;
/// The prime to lift at starts here: seldom in an order, and short enough for one step of any lattice.
const LIFTING_PRIME: u64 = 1 << 9;
/// The bits of the coordinates that are recovered at first. Each failure multiplies the resolution by this factor.
const FIRST_BITS: u64 = 2;
const GROWTH: f64 = 1.6;

/// What the cyclotomic polynomials over one field share: the norms of some primes, and the lattice of one.
pub struct Cyclotomy<'a> {
    pub field: &'a GroundField,
    /// If the generator is itself a root of unity, nothing else is needed.
    unity: Option<Unity>,
    norms: Vec<u64>,
    next_prime: u64,
    recovery: Option<Recovery>,
}

/// A subgroup of the units modulo `order`.
struct Subgroup {
    order: u64,
    elements: Vec<u64>,
    members: FxHashSet<u64>,
}

impl Subgroup {
    fn trivial(order: u64) -> Self {
        Self { order, elements: vec![1 % order], members: [1 % order].into_iter().collect() }
    }

    /// Adds a prime, unless it divides the order, but stops once there are more elements than `most`.
    fn adjoin(&mut self, prime: u64, most: usize) {
        let (size, mut power) = (self.elements.len(), prime % self.order);
        while !self.order.is_multiple_of(prime)
            && !self.members.contains(&power)
            && self.elements.len() <= most
        {
            for i in 0..size {
                let element = self.elements[i] * power % self.order;
                self.elements.push(element);
                self.members.insert(element);
            }
            power = power * prime % self.order;
        }
    }

    /// A random polynomial that takes one value on each orbit of roots of unity.
    fn invariant(&self, residues: &WordMod, rng: &mut Rng) -> Vec<u64> {
        let mut coefficients = vec![0; self.order as usize];
        for exponent in 0..self.order {
            if coefficients[exponent as usize] == 0 {
                let value = residues.random_nonzero(rng);
                self.elements
                    .iter()
                    .for_each(|unit| coefficients[(exponent * unit % self.order) as usize] = value);
            }
        }
        coefficients
    }

    /// The factors of the cyclotomic polynomial `f` whose roots are the orbits, modulo a prime that is in the group.
    fn orbits(
        &self,
        residues: &WordMod,
        f: Vec<u64>,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Vec<Vec<u64>>> {
        let (mut orbits, mut pending) = (Vec::new(), vec![f]);
        while let Some(f) = pending.pop() {
            if f.len() <= self.elements.len() + 1 {
                orbits.extend((f.len() > 1).then_some(f));
                continue;
            }
            let modulus = Modulus::new(residues, &f);
            let values = modulus.reduce(self.invariant(residues, rng));
            let signs = modulus.pow(&values, &(residues.modulus() / 2).into(), context)?;
            let part = residues.poly_gcd(&f, &residues.poly_sub(&signs, &[1]), context)?;
            pending.extend([residues.poly_div(&f, &part)?, part]);
        }
        Ok(orbits)
    }
}

impl<'a> Cyclotomy<'a> {
    pub fn new(field: &'a GroundField, context: &Context) -> Result<Self> {
        let modulus =
            field.defining_polynomial().map(|m| m.into_iter().map(Number::Rational).collect::<Vec<_>>());
        let own_order = modulus.map(|m| Self::order_of(&m, context)).transpose()?.flatten();
        let unity = own_order.and_then(|order| Unity::new(field, order));
        Ok(Self { field, unity, norms: Vec::new(), next_prime: LIFTING_PRIME, recovery: None })
    }

    /// The order of a cyclotomic polynomial; `None` for any other polynomial.
    pub fn order_of(f: &[Number], context: &Context) -> Result<Option<u64>> {
        if f[0] != Number::ONE || !f.iter().eq(f.iter().rev()) {
            return Ok(None);
        }
        let (field, degree) = (&GroundField::RATIONALS, f.len() as u64 - 1);
        for (order, totient) in orders_with_totient_up_to(degree) {
            if totient == degree && cyclotomic(field, order, context)?.to_dense(field, 0) == f {
                return Ok(Some(order));
            }
        }
        Ok(None)
    }

    /// True proves that the factors of `Φ_order` have a higher degree than this. False proves nothing, but is then rare.
    pub fn exceeds(&mut self, order: u64, degree: usize, context: &Context) -> Result<bool> {
        Ok(match &self.unity {
            Some(unity) => unity.degree_of_factors(order) > degree as u64,
            None => self.subgroup(order, FIRST_NORMS, degree, context)?.elements.len() > degree,
        })
    }

    /// The monic irreducible factors of `Φ_order`.
    pub fn factors(&mut self, order: u64, context: &Context) -> Result<Vec<Vec<Number>>> {
        let factors = match &self.unity {
            Some(unity) => unity.factors(self.field, order, context)?,
            None => self.by_orbits(order, context)?,
        };
        if factors.len() > 1 {
            context.record(|| Step::Cosets { order, count: factors.len() });
        }
        Ok(factors)
    }

    fn by_orbits(&mut self, order: u64, context: &Context) -> Result<Vec<Vec<Number>>> {
        let f = Integral::of(self.field, &cyclotomic(self.field, order, context)?.to_dense(self.field, 0))?;
        let (mut norms, mut rng) = (FIRST_NORMS, context.rng());
        loop {
            // The group may still be too small. But an orbit that lies over the field is one of the whole group.
            let mut group = self.subgroup(order, norms, f.degree() - 1, context)?;
            if group.elements.len() == f.degree() {
                return Ok(vec![f.coefficients]);
            }

            let recovery = self.recovery(order, context)?;
            group.adjoin(recovery.place.residues.modulus(), usize::MAX);
            if f.field.degree().is_multiple_of(f.degree() / group.elements.len()) {
                let images = padic_orbits(&group, recovery, &mut rng, context)?;
                if let Some(factors) = f.divisors(recovery, images, &mut rng, context)? {
                    return Ok(factors);
                }
                if recovery.resolve(GROWTH * recovery.resolution, context).if_lucky()?.is_none() {
                    self.recovery = None;
                }
            }
            norms += MORE_NORMS;
        }
    }

    /// The group of so many norms, or a part of it with more elements than `most`.
    fn subgroup(&mut self, order: u64, norms: usize, most: usize, context: &Context) -> Result<Subgroup> {
        let mut group = Subgroup::trivial(order);
        for i in 0..norms.max(self.norms.len()) {
            if group.elements.len() > most {
                break;
            }
            if i == self.norms.len() {
                let least = self.norms.last().map_or(2, |last| last + 1);
                self.norms.push(Place::first_from(self.field, least, context)?.residues.modulus());
            }
            group.adjoin(self.norms[i], most);
        }
        Ok(group)
    }

    /// The lattice of a prime that does not divide the order.
    fn recovery(&mut self, order: u64, context: &Context) -> Result<&mut Recovery> {
        loop {
            match self.recovery.take() {
                Some(recovery) if !order.is_multiple_of(recovery.place.residues.modulus()) => {
                    return Ok(self.recovery.insert(recovery));
                }
                _ => {
                    let place = Place::first_from(self.field, self.next_prime, context)?;
                    self.next_prime = place.residues.modulus() + 1;
                    self.recovery = Recovery::new(&place, FIRST_BITS, context).if_lucky()?;
                }
            }
        }
    }
}

fn padic_orbits(
    group: &Subgroup,
    recovery: &Recovery,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<Int>>> {
    let (residues, f) =
        (recovery.place.residues, cyclotomic(&Integers, group.order, context)?.to_dense(&Integers, 0));
    let orbits =
        group.orbits(&residues, f.iter().map(|value| residues.integer(value)).collect(), rng, context)?;
    let (_, lifted) =
        Lifting::new(residues, &orbits, context)?.lift(&f, recovery.exponent(), &context.quiet())?;
    Ok(lifted)
}
