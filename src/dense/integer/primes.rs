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

/// For each degree up to `most`, whether some of these degrees add up to it.
pub fn subset_sums(degrees: impl IntoIterator<Item = usize>, most: usize) -> Vec<bool> {
    let mut reached: Vec<bool> = (0..=most).map(|sum| sum == 0).collect();
    for degree in degrees {
        (degree..=most).rev().for_each(|sum| reached[sum] |= reached[sum - degree]);
    }
    reached
}

/// The degrees of the factors modulo one prime.
pub struct Trial {
    pub field: WordMod,
    parts: Vec<(usize, Vec<u64>)>,
    degrees: Vec<usize>,
}

impl Trial {
    pub fn new(field: WordMod, image: &[u64], context: &Context) -> Result<Self> {
        let parts = distinct_degree(&field, image, context)?;
        let degrees =
            parts.iter().flat_map(|(degree, part)| vec![*degree; (part.len() - 1) / degree]).collect();
        Ok(Self { field, parts, degrees })
    }

    /// The monic irreducible factors.
    pub fn factors(&self, context: &Context) -> Result<Vec<Vec<u64>>> {
        let (mut factors, mut rng) = (Vec::new(), context.rng());
        for (degree, part) in &self.parts {
            factors.extend(equal_degree(&self.field, part.clone(), *degree, &mut rng, context)?);
        }
        Ok(factors)
    }
}

/// What the primes tried so far say about the factors of one polynomial.
pub struct Survey {
    degree: usize,
    trials: Vec<Trial>,
    /// For each degree up to half the whole, whether a divisor can have it.
    pub possible: Vec<bool>,
    /// How many of the last trials ruled no degree out.
    pub idle: usize,
}

impl Survey {
    /// The degree of every divisor is known to be a multiple of `step`.
    pub fn new(degree: usize, step: usize) -> Self {
        Self {
            degree,
            trials: Vec::new(),
            possible: (0..=degree / 2).map(|d| d % step == 0).collect(),
            idle: 0,
        }
    }

    pub fn add(&mut self, trial: Trial) {
        let reached = subset_sums(trial.degrees.iter().copied(), self.degree / 2);
        let is_news = self.possible.iter().zip(&reached).any(|(possible, reached)| *possible && !reached);
        self.idle = if is_news { 0 } else { self.idle + 1 };
        self.possible.iter_mut().zip(reached).for_each(|(possible, reached)| *possible &= reached);
        self.trials.push(trial);
    }

    pub fn proves_irreducible(&self) -> bool {
        !self.possible[1..].contains(&true)
    }

    /// The trial with the fewest factors, unless there is nothing to split.
    pub fn conclude(&self, context: &Context) -> Option<&Trial> {
        let best = self.trials.iter().min_by_key(|trial| trial.degrees.len());
        let best = best.filter(|_| !self.proves_irreducible());
        context.record(|| Step::Primes {
            degree: self.degree,
            trials: self.trials.iter().map(|trial| (trial.field.modulus(), trial.degrees.clone())).collect(),
            chosen: best.map(|trial| trial.field.modulus()),
        });
        best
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

    let mut survey = Survey::new(degree, 1);
    for _ in 0..ROUNDS {
        let round = images.by_ref().take(PRIMES_PER_ROUND).collect::<Result<Vec<_>>>()?;
        let attempt =
            |(field, image): &(WordMod, Vec<u64>), context: &Context| Trial::new(*field, image, context);
        context
            .each(&round, degree >= PARALLEL_DEGREE, attempt)?
            .into_iter()
            .for_each(|trial| survey.add(trial));
        if survey.proves_irreducible() || survey.trials.iter().any(|trial| trial.degrees.len() <= FEW_FACTORS)
        {
            break;
        }
    }
    survey.conclude(context).map(|best| Ok((best.field, best.factors(context)?))).transpose()
}
