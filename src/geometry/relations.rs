//! Huge exponents as small combinations of a few of them (Schinzel's lifting).
//!
//! Any relation that is found is exact. One that is missed only leaves more variables.

use rustc_hash::FxHashMap;

use super::shorten::reduce_basis;
use super::{Chart, LatticeMap, difference};
use crate::arith::euclid::lcm;
use crate::arith::{Int, Integers, Rational, Ring, WordMod};
use crate::context::Context;
use crate::error::Result;

/// The bounds on the entries of a relation that are tried in turn. Too low a bound misses true relations, and too high
/// a one takes in those that any numbers of this size have.
const BOUNDS: [i64; 4] = [8, 64, 1 << 10, 1 << 16];
/// Exponents are weighted by this many bits, so that a combination that does not vanish is longer than any bound.
const WEIGHT_BITS: u64 = 24;
const FINGERPRINT_MODULUS: u64 = (1 << 61) - 1;
const FINGERPRINT_BASE: u64 = 0x1357_9bdf_0246_8ace;

/// A chart, and the coordinates in it of each vector.
pub struct Lift {
    pub chart: Chart,
    pub points: Vec<Vec<Int>>,
}

/// Vectors without a short relation, and a reduced basis of their combinations.
struct Generators<'a> {
    vectors: Vec<&'a [Int]>,
    reduced: LatticeMap,
    /// The least bound at which a relation that was turned down would be taken.
    next_bound: Option<Int>,
}

impl<'a> Generators<'a> {
    /// The vector as a short combination of the generators, among which it is put if it is none.
    fn express(&mut self, vector: &'a [Int], bound: i64, context: &Context) -> Result<Vec<Rational>> {
        let all = [&self.vectors[..], &[vector]].concat();
        let (count, mut reduced) = (self.vectors.len(), self.reduced.extended());
        let entry =
            |i: usize, j: usize| (&Integers.dot(all[i], all[j]) << (2 * WEIGHT_BITS)) + i64::from(i == j);
        let gram: Vec<Vec<Int>> = (0..=count).map(|i| (0..=count).map(|j| entry(i, j)).collect()).collect();
        reduce_basis(&gram, &mut reduced, count + 1, context)?;

        let vanishes = |row: &[Int]| {
            (0..vector.len())
                .all(|axis| all.iter().zip(row).map(|(v, times)| &v[axis] * times).sum::<Int>().is_zero())
        };
        let relations = reduced.matrix().iter().filter(|row| !row[count].is_zero() && vanishes(row));
        match relations.map(|row| (row.iter().map(Int::abs).max().unwrap_or_default(), row)).min() {
            Some((size, row)) if size <= bound.into() => {
                return Ok(row[..count]
                    .iter()
                    .map(|times| Rational::new(-times, row[count].clone()))
                    .collect());
            }
            Some((size, _)) => self.next_bound = self.next_bound.take().into_iter().chain([size]).min(),
            None => {}
        }
        (self.vectors, self.reduced) = (all, reduced);
        Ok((0..=count).map(|i| i64::from(i == count).into()).collect())
    }

    /// The lattice that these combinations generate; `None` if it is too fine for their coordinates to be small.
    fn lift(&self, mut combinations: Vec<Vec<Rational>>, context: &Context) -> Result<Option<Lift>> {
        let rank = self.vectors.len();
        combinations.iter_mut().for_each(|combination| combination.resize(rank, Rational::ZERO));
        let mut common = Int::ONE;
        for value in combinations.iter().flatten() {
            common = lcm(&common, value.denominator());
            if common.bits() > WEIGHT_BITS {
                return Ok(None);
            }
        }
        let (numerators, denominator) = Rational::clear_denominators(combinations.iter().flatten());
        let scaled = || numerators.chunks(rank).map(<[Int]>::to_vec);
        let lattice = Chart::spanning(scaled(), context)?;
        let generators = Chart { monomials: self.vectors.iter().map(|vector| vector.to_vec()).collect() };
        let monomial =
            |row: &Vec<Int>| generators.point(row).iter().map(|entry| entry / &denominator).collect();
        Ok(Some(Lift {
            chart: Chart { monomials: lattice.monomials.iter().map(monomial).collect() },
            points: scaled().map(|point| lattice.coordinates(point)).collect(),
        }))
    }
}

/// The vectors, in increasing lexicographic order from zero, in at most `most_rank` new ones, by the relations
/// `a + b = c + d` alone. These are what a product has, and unlike [`lifts`] they stay rare by chance at any rank.
pub fn lift_by_sums(vectors: &[Vec<Int>], most_rank: usize, context: &Context) -> Result<Option<Lift>> {
    let ring = WordMod::new(FINGERPRINT_MODULUS);
    let fingerprint = |vector: &Vec<Int>| {
        vector.iter().fold(0, |sum, entry| ring.add(&ring.mul(&sum, &FINGERPRINT_BASE), &ring.integer(entry)))
    };
    let prints: Vec<u64> = vectors.iter().map(fingerprint).collect();

    // A vector is explained if it is an earlier one plus the step between two generators, of which zero is one.
    let (mut generators, mut earlier) = (vec![0], FxHashMap::from_iter([(prints[0], 0)]));
    let mut points = vec![vec![Int::ZERO; most_rank]];
    for (i, vector) in vectors.iter().enumerate().skip(1) {
        context.check()?;
        let explained = |[from, to]: [usize; 2]| {
            let &start = earlier.get(&ring.add(&prints[i], &ring.sub(&prints[from], &prints[to])))?;
            let is_exact = difference(vector, &vectors[start]) == difference(&vectors[to], &vectors[from]);
            is_exact.then(|| difference(&points[start], &difference(&points[from], &points[to])))
        };
        let mut steps = generators.iter().flat_map(|&from| generators.iter().map(move |&to| [from, to]));
        let point = match steps.find_map(explained) {
            Some(point) => point,
            None if generators.len() > most_rank => return Ok(None),
            None => {
                generators.push(i);
                (2..most_rank + 2).map(|count| i32::from(count == generators.len()).into()).collect()
            }
        };
        points.push(point);
        earlier.insert(prints[i], i);
    }
    points.iter_mut().for_each(|point| point.truncate(generators.len() - 1));
    Ok(Some(Lift {
        chart: Chart { monomials: generators[1..].iter().map(|&i| vectors[i].clone()).collect() },
        points,
    }))
}

/// The ways found to write the vectors, not all zero, in at most `most_rank` new ones, from the shortest relations up.
pub fn lifts(vectors: &[Vec<Int>], most_rank: usize, context: &Context) -> Result<Vec<Lift>> {
    // Short vectors tend to have small coordinates, and so make the best generators.
    let mut order: Vec<usize> = (0..vectors.len()).collect();
    order.sort_by_cached_key(|&i| vectors[i].iter().map(Int::abs).sum::<Int>());

    let (mut found, mut next_bound) = (Vec::new(), Some(Int::ZERO));
    for bound in BOUNDS {
        if next_bound.as_ref().is_none_or(|next| *next > bound.into()) {
            continue;
        }
        let mut generators =
            Generators { vectors: Vec::new(), reduced: LatticeMap::identity(0), next_bound: None };
        let mut combinations = vec![Vec::new(); vectors.len()];
        for &i in &order {
            if generators.vectors.len() <= most_rank {
                combinations[i] = generators.express(&vectors[i], bound, context)?;
            }
        }
        if generators.vectors.len() <= most_rank {
            found.extend(generators.lift(combinations, context)?);
        }
        next_bound = generators.next_bound;
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn planted_generators_are_counted_and_the_points_map_back() {
        let (mut rng, huge) = (crate::random::Rng::with_seed(1), Int::from(10).pow(40));
        for (rank, arity) in [(1, 1), (2, 1), (4, 1), (3, 2), (5, 2), (4, 3)] {
            let mut monomial = |_| (0..arity).map(|_| Int::random_below(&huge, &mut rng)).collect();
            let planted = Chart { monomials: (0..rank).map(&mut monomial).collect() };
            let mut point = |_| planted.point(&(0..rank).map(|_| rng.i32(-2..=3).into()).collect::<Vec<_>>());
            let vectors: Vec<_> = (0..20).map(&mut point).collect();
            let lifts = lifts(&vectors, 12, &Context::default()).unwrap();
            assert_eq!(lifts.last().unwrap().chart.rank(), rank);
            for Lift { chart, points } in lifts {
                assert_eq!(points.iter().map(|point| chart.point(point)).collect::<Vec<_>>(), vectors);
            }
        }
    }
}
