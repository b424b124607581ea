//! The choice of a prime: few modular factors, or degrees that already prove irreducibility.

use crate::arith::prime::primes_from;
use crate::arith::{Int, Ring, WordMod};
use crate::context::Context;
use crate::dense::Step;
use crate::dense::finite::{distinct_degree, equal_degree};
use crate::error::Result;
use crate::poly::{Dense, Euclid};

/// Primes are tried in pairs, whatever the number of threads, so that the trace never depends on it.
const PRIMES_PER_ROUND: usize = 2;
/// More rounds rarely repay their cost, nor does any once the factors are few (`routines` bench).
const ROUNDS: usize = 2;
const FEW_FACTORS: usize = 16;
/// From this degree the work on one prime, or one modular factor, is worth a thread (`routines` bench).
pub const PARALLEL_DEGREE: usize = 200;

/// The monic image of `f`, if it keeps its degree, its constant term and distinct roots.
pub fn separable_image(field: &WordMod, f: &[Int], context: &Context) -> Result<Option<Vec<u64>>> {
    if field.integer(&f[0]) == 0 || field.integer(&f[f.len() - 1]) == 0 {
        return Ok(None);
    }
    let image = field.poly_monic(&f.iter().map(|value| field.integer(value)).collect::<Vec<_>>())?;
    Ok(field.poly_is_squarefree(&image, context)?.then_some(image))
}

struct Trial {
    field: WordMod,
    parts: Vec<(usize, Vec<u64>)>,
    degrees: Vec<usize>,
}

impl Trial {
    fn new(field: WordMod, image: &[u64], context: &Context) -> Result<Self> {
        let parts = distinct_degree(&field, image, context)?;
        let degrees =
            parts.iter().flat_map(|(degree, part)| vec![*degree; (part.len() - 1) / degree]).collect();
        Ok(Self { field, parts, degrees })
    }

    /// For each degree, whether some of the modular factors add up to it.
    fn subset_sums(&self, total: usize) -> Vec<bool> {
        let mut reached: Vec<bool> = (0..=total).map(|sum| sum == 0).collect();
        for &degree in &self.degrees {
            (degree..=total).rev().for_each(|sum| reached[sum] |= reached[sum - degree]);
        }
        reached
    }
}

/// A prime and the monic factors modulo it; `None` when the degrees prove `f` irreducible.
pub fn best_factorization(f: &[Int], context: &Context) -> Result<Option<(WordMod, Vec<Vec<u64>>)>> {
    let degree = f.len() - 1;
    if degree == 1 {
        return Ok(None);
    }
    let mut images = primes_from(3).map(WordMod::new).filter_map(|field| {
        separable_image(&field, f, context).map(|image| image.map(|image| (field, image))).transpose()
    });
    let (mut trials, mut possible) = (Vec::<Trial>::new(), vec![true; degree]);
    let irreducible = |possible: &[bool]| !possible[1..].contains(&true);
    for _ in 0..ROUNDS {
        let round = images.by_ref().take(PRIMES_PER_ROUND).collect::<Result<Vec<_>>>()?;
        let attempt =
            |(field, image): &(WordMod, Vec<u64>), context: &Context| Trial::new(*field, image, context);
        for trial in context.each(&round, degree >= PARALLEL_DEGREE, attempt)? {
            possible
                .iter_mut()
                .zip(trial.subset_sums(degree))
                .for_each(|(possible, reached)| *possible &= reached);
            trials.push(trial);
        }
        if irreducible(&possible) || trials.iter().any(|trial| trial.degrees.len() <= FEW_FACTORS) {
            break;
        }
    }
    let best = trials.iter().min_by_key(|trial| trial.degrees.len()).filter(|_| !irreducible(&possible));
    context.record(|| Step::Primes {
        degree,
        trials: trials.iter().map(|trial| (trial.field.modulus(), trial.degrees.clone())).collect(),
        chosen: best.map(|trial| trial.field.modulus()),
    });
    let Some(best) = best else { return Ok(None) };
    let (mut factors, mut rng) = (Vec::new(), context.rng());
    for (degree, part) in &best.parts {
        factors.extend(equal_degree(&best.field, part.clone(), *degree, &mut rng, context)?);
    }
    Ok(Some((best.field, factors)))
}
