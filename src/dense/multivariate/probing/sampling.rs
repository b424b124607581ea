//! The gcd or one of its cofactors, whichever has the fewest terms, from gcds in one variable along a geometric sequence of
//! points (Hu and Monagan, 2016).

use std::collections::BTreeMap;

use super::flat::Flat;
use super::recurrence::{Recurrence, SmoothField};
use crate::arith::{Int, Ring, WordMod};
use crate::context::Context;
use crate::dense::images::MARGIN_BITS;
use crate::error::{Recover, Result};
use crate::poly::{Dense, Euclid};
use crate::random::Rng;

/// Each is known up to a factor without the main variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Gcd,
    /// Of the first input, or of the second.
    Cofactor(usize),
}

const TARGETS: [Target; 3] = [Target::Cofactor(0), Target::Cofactor(1), Target::Gcd];

pub struct Problem<'a> {
    /// The two polynomials, and a multiple of the leading coefficient of their gcd.
    pub inputs: [&'a Flat<'a>; 3],
    pub main: usize,
    /// Of the gcd in the main variable.
    pub degree: usize,
    pub most_images: usize,
}

/// By their exponents.
pub type Terms<C> = BTreeMap<Vec<usize>, C>;

/// The exponent below `limit` with `from · step^exponent = to`.
fn steps_between(ring: &WordMod, [from, to]: [u64; 2], step: u64, limit: u64) -> Option<usize> {
    let multiples = std::iter::successors(Some(from), |multiple| Some(ring.mul(multiple, &step)));
    multiples.take(limit as usize).position(|multiple| multiple == to)
}

impl Problem<'_> {
    /// Most likely right, but not checked. `None` if the exponents do not fit one logarithm, the images run out, or the luck
    /// is bad.
    pub fn solve(&self, rng: &mut Rng, context: &Context) -> Result<Option<(Target, Terms<Int>)>> {
        let most_bits =
            self.inputs.iter().flat_map(|f| &f.coefficients).map(|value| value.bits()).max().unwrap_or(0) * 2
                + 256;
        let (mut targets, mut known, mut modulus) = (TARGETS.to_vec(), Terms::<Int>::new(), Int::ONE);
        while modulus.bits() < most_bits {
            let Some((ring, target, image)) = self.modular(&targets, rng, context).if_lucky()?.flatten()
            else {
                break;
            };
            let Some(inverse) = ring.invert(&ring.integer(&modulus)) else { continue };
            for row in image.keys() {
                known.entry(row.clone()).or_default();
            }

            // Garner's step, with digits of least magnitude.
            let prime = Int::from(ring.modulus());
            for (row, value) in &mut known {
                let digit = ring.mul(&ring.sub(image.get(row).unwrap_or(&0), &ring.integer(value)), &inverse);
                *value += &(&modulus * Int::from(digit).balanced(&prime));
            }
            (modulus, targets) = (modulus * prime, vec![target]);
            if known.values().all(|value| value.bits() + MARGIN_BITS < modulus.bits()) {
                return Ok(Some((target, known)));
            }
        }
        Ok(None)
    }

    /// The same modulo a given prime, where logarithms are hard. One sequence gives the values of the monomials. When a
    /// variable starts `step` times higher, the weight of each grows by that power of `step` which is its exponent.
    pub fn solve_modulo(
        &self,
        ring: &WordMod,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<(Target, Terms<Int>)>> {
        let radices = self.radices();
        let mut point =
            || radices.iter().map(|&radix| if radix == 1 { 1 } else { rng.u64(1..ring.modulus()) }).collect();
        let (start, ratio): (Vec<u64>, Vec<u64>) = (point(), point());
        let Some((target, sequences)) = self.sequences(ring, [&start, &ratio], &TARGETS, context)? else {
            return Ok(None);
        };
        let Some(nodes) = sequences
            .iter()
            .map(|sequence| sequence.nodes(ring, context))
            .collect::<Result<Option<Vec<_>>>>()?
        else {
            return Ok(None);
        };
        let weigh = |values: &dyn Fn(usize) -> Vec<u64>| {
            let of_power = |power: usize| sequences[power].weights(ring, &nodes[power], &values(power));
            (0..sequences.len()).map(of_power).collect::<Result<Vec<_>>>().map(|weights| weights.concat())
        };
        let weights = weigh(&|power| sequences[power].values.clone())?;

        let mut rows = Vec::new();
        for (power, nodes) in nodes.iter().enumerate() {
            let mut row = vec![0; radices.len()];
            row[self.main] = power;
            rows.extend(std::iter::repeat_n(row, nodes.len()));
        }

        let (step, count) = (rng.u64(2..ring.modulus()), nodes.iter().map(Vec::len).max().unwrap_or(0));
        let mut scales = vec![1; rows.len()];
        for (variable, &radix) in radices.iter().enumerate().filter(|&(_, &radix)| radix > 1) {
            let mut higher = start.clone();
            higher[variable] = ring.mul(&start[variable], &step);
            let Some(images) = self.images(ring, [&higher, &ratio], target, count, context)? else {
                return Ok(None);
            };
            let grown = weigh(&|power| images.iter().map(|image| image[power]).collect())?;

            for (term, row) in rows.iter_mut().enumerate() {
                let Some(exponent) = steps_between(ring, [weights[term], grown[term]], step, radix) else {
                    return Ok(None);
                };
                row[variable] = exponent;
                scales[term] = ring.mul(&scales[term], &ring.power(start[variable], exponent as u64));
            }
        }

        let coefficient = |term: usize| Ok(ring.mul(&weights[term], &ring.inverse(&scales[term])?).into());
        let terms = rows.into_iter().enumerate().map(|(term, row)| Ok((row, coefficient(term)?)));
        Ok(Some((target, terms.collect::<Result<_>>()?)))
    }

    /// The images of one target at the first `count` of these points; `None` if one is unlucky.
    fn images(
        &self,
        ring: &WordMod,
        points: [&[u64]; 2],
        target: Target,
        count: usize,
        context: &Context,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        let mut walk = Walk::new(self, ring, points);
        (0..count)
            .map(|_| walk.next(context)?.map(|sample| sample.image_of(ring, target)).transpose())
            .collect()
    }

    /// Kronecker's substitution: one more than the degree in each variable, which no target exceeds.
    fn radices(&self) -> Vec<u64> {
        let radix =
            |variable: usize| self.inputs.iter().map(|f| f.degrees[variable] as u64 + 1).max().unwrap_or(1);
        (0..self.inputs[0].degrees.len())
            .map(|variable| if variable == self.main { 1 } else { radix(variable) })
            .collect()
    }

    /// The first of the targets that its images determine, modulo a new prime.
    fn modular(
        &self,
        targets: &[Target],
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<(WordMod, Target, Terms<u64>)>> {
        let radices = self.radices();
        let range = radices.iter().try_fold(1_u64, |range, &radix| range.checked_mul(radix));
        let Some(bits @ ..=SmoothField::MOST_BITS) = range.map(|range| range.ilog2() + 1) else {
            return Ok(None);
        };
        let field = SmoothField::random(bits, rng);
        let ring = field.ring;

        // The points are `start·ratio^j`. A random start makes each of them random.
        let (mut start, mut ratio, mut weight) = (Vec::new(), Vec::new(), 1);
        for &radix in &radices {
            start.push(if radix == 1 { 1 } else { rng.u64(1..ring.modulus()) });
            ratio.push(if radix == 1 { 1 } else { field.power(weight, 0) });
            weight *= radix;
        }
        let Some((target, sequences)) = self.sequences(&ring, [&start, &ratio], targets, context)? else {
            return Ok(None);
        };

        let (mut terms, inverses) =
            (Terms::new(), start.iter().map(|value| ring.inverse(value)).collect::<Result<Vec<_>>>()?);
        for (power, sequence) in sequences.iter().enumerate() {
            let Some(found) = sequence.terms(&field, context)? else { return Ok(None) };
            for (mut exponent, mut value) in found {
                let mut row = Vec::new();
                for (&radix, &inverse) in radices.iter().zip(&inverses) {
                    row.push((exponent % radix) as usize);
                    (value, exponent) =
                        (ring.mul(&value, &ring.power(inverse, exponent % radix)), exponent / radix);
                }
                row[self.main] = power;
                terms.insert(row, value);
            }
        }
        Ok(Some((ring, target, terms)))
    }

    /// The values of each coefficient of a target, at as many points as determine it.
    fn sequences(
        &self,
        ring: &WordMod,
        points: [&[u64]; 2],
        targets: &[Target],
        context: &Context,
    ) -> Result<Option<(Target, Vec<Recurrence>)>> {
        let mut walk = Walk::new(self, ring, points);
        // For each target, its sequences and how many of them are settled.
        let mut races: Vec<(Vec<Recurrence>, usize)> = vec![Default::default(); targets.len()];

        for count in 0..self.most_images {
            context.limits.allow_terms(
                (count * self.inputs[0].degrees[self.main]) as f64,
                1.0,
                "the images of the gcd",
            )?;
            let Some(sample) = walk.next(context)? else { return Ok(None) };
            for (&target, (sequences, settled)) in targets.iter().zip(&mut races) {
                let image = sample.image_of(ring, target)?;
                sequences.resize(image.len(), Recurrence::new());
                sequences
                    .iter_mut()
                    .zip(image)
                    .skip(*settled)
                    .for_each(|(sequence, value)| sequence.values.push(value));
                while *settled < sequences.len() && sequences[*settled].is_settled(ring)? {
                    *settled += 1;
                }
                if *settled == sequences.len() {
                    return Ok(Some((target, std::mem::take(sequences))));
                }
            }
        }
        Ok(None)
    }
}

/// The values of the terms of the inputs, along the points `start·ratio^j`.
struct Walk<'a> {
    problem: &'a Problem<'a>,
    ring: &'a WordMod,
    values: [Vec<u64>; 3],
    ratios: [Vec<u64>; 3],
}

/// The inputs in the main variable at one point, and the monic gcd of the first two.
struct Sample {
    images: [Vec<u64>; 3],
    common: Vec<u64>,
}

impl<'a> Walk<'a> {
    fn new(problem: &'a Problem<'a>, ring: &'a WordMod, [start, ratio]: [&[u64]; 2]) -> Self {
        let values = problem.inputs.map(|f| f.times_monomials(ring, f.residues(ring), start));
        let ratios = problem.inputs.map(|f| f.times_monomials(ring, vec![1; f.coefficients.len()], ratio));
        Self { problem, ring, values, ratios }
    }

    /// `None` at an unlucky point.
    fn next(&mut self, context: &Context) -> Result<Option<Sample>> {
        context.begin("interpolating a gcd")?;
        let (ring, &Problem { inputs, main, degree, .. }) = (self.ring, self.problem);
        let images: [Vec<u64>; 3] = std::array::from_fn(|i| inputs[i].gather(ring, main, &self.values[i]));
        for (values, ratios) in self.values.iter_mut().zip(&self.ratios) {
            values.iter_mut().zip(ratios).for_each(|(value, ratio)| *value = ring.mul(value, ratio));
        }
        let common = ring.poly_gcd(&images[0], &images[1], context)?;
        let keeps_degrees = images.iter().zip(inputs).all(|(image, f)| image.len() > f.degrees[main]);
        Ok((keeps_degrees && common.len() == degree + 1).then_some(Sample { images, common }))
    }
}

impl Sample {
    fn image_of(&self, ring: &WordMod, target: Target) -> Result<Vec<u64>> {
        match target {
            Target::Gcd => Ok(ring.poly_scale(&self.common, &self.images[2][0])),
            Target::Cofactor(i) => ring.poly_div(&self.images[i], &self.common),
        }
    }
}
