//! A polynomial function of some polynomials, from its values at points and modulo primes.
//!
//! The function commutes with every evaluation, and the bounds are proved, so no point or prime is unlucky.

use super::recombine::{Chinese, Lagrange};
use crate::arith::euclid::lcm;
use crate::arith::prime::primes_from;
use crate::arith::{Field, Int, Number, Ring, WordMod};
use crate::context::Context;
use crate::dense::images::{ImageRing, with_ring};
use crate::error::Result;
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

/// At this size a thousand products add up in one word, so that the vector kernels take whole rows.
const PRIME_BITS: u32 = 27;
/// Inputs with more cells than this for each term are sparse, and so most likely is the result.
const CELLS_PER_TERM: f64 = 8.0;
/// From this many bits of result times inputs, the primes are worth several threads.
const PARALLEL_WORK: f64 = 1e6;
/// With more parameters the result fills too little of its box.
const MOST_PARAMETERS: usize = 2;

pub trait Function: Sync {
    /// Its value where the inputs are constants.
    fn at<F: Field>(&self, field: &F, inputs: &[F::Elem], context: &Context) -> Result<F::Elem>;

    /// A bound on its degree in a parameter, from those of the inputs; `None` stands for a zero input.
    fn degree(&self, inputs: &[Option<usize>]) -> usize;

    /// A bound on the bits of its coefficients, from the binary logarithms of the inputs' 1-norms.
    fn bits(&self, inputs: &[f64]) -> f64;
}

/// The binary logarithm of the Euclidean norm of numbers that are given by theirs.
pub fn norm(logarithms: impl Iterator<Item = f64> + Clone) -> f64 {
    let top = logarithms.clone().fold(0.0, f64::max);
    top + logarithms.map(|log| (2.0 * (log - top)).exp2()).sum::<f64>().max(1.0).log2() / 2.0
}

/// The least common denominator of polynomials over Q, which makes them fit for [`by_images`].
pub fn clear_denominators(
    field: &GroundField,
    inputs: &mut [Polynomial],
    context: &Context,
) -> Result<Number> {
    let mut common = Int::ONE;
    for value in inputs.iter().flat_map(Polynomial::coefficients).filter_map(Number::as_rational) {
        common = lcm(&common, value.denominator());
        context.limits.allow_terms(
            inputs.len() as f64,
            common.words() as f64,
            "the input without its denominators",
        )?;
    }
    let common = Number::from(common);
    if common != Number::ONE {
        inputs.iter_mut().for_each(|f| *f = f.scaled(field, &common));
    }
    Ok(common)
}

/// The value of the function; `None` where the inputs do not suit the method. Over Q they have no denominators.
pub fn by_images(
    field: &GroundField,
    function: &impl Function,
    inputs: &[Polynomial],
    context: &Context,
) -> Result<Option<Polynomial>> {
    let Some(grid) = Grid::of(function, inputs) else { return Ok(None) };
    let values = if field.is_rationals() {
        over_the_integers(function, inputs, &grid, context)?
    } else if !field.is_finite() {
        return Ok(None);
    } else {
        match ImageRing::of(field, &mut context.rng()) {
            ImageRing::Word(ring) if grid.axes.iter().all(|axis| axis.points as u64 <= ring.modulus()) => {
                context.limits.allow(Limit::Dense, grid.cells() as f64, "the bound on the result")?;
                grid.image(function, ring, inputs, context)?.iter().map(|value| ring.export(value)).collect()
            }
            other if grid.axes.is_empty() => {
                let constant = |f: &Polynomial| f.coefficients().first().cloned().unwrap_or(field.zero());
                let constants: Vec<Number> = inputs.iter().map(constant).collect();
                vec![with_ring!(other, |ring| ring.export(&function.at(
                    &ring,
                    &ring.carry_all(field, &constants)?,
                    context
                )?))]
            }
            _ => return Ok(None),
        }
    };
    Ok(Some(grid.polynomial(field, inputs[0].arity(), values)))
}

fn over_the_integers(
    function: &impl Function,
    inputs: &[Polynomial],
    grid: &Grid,
    context: &Context,
) -> Result<Vec<Number>> {
    let one_norm = |f: &Polynomial| {
        let sum: Int = f.coefficients().iter().filter_map(Number::as_integer).map(Int::abs).sum();
        if sum.is_zero() { f64::NEG_INFINITY } else { sum.log2() }
    };
    let bits = function.bits(&inputs.iter().map(one_norm).collect::<Vec<_>>()) + 2.0;
    context.limits.allow_bits(bits, "the bound on the result")?;
    context.limits.allow_terms(grid.cells() as f64, bits / 32.0, "the bound on the result")?;
    context.limits.allow(Limit::Dense, grid.cells() as f64, "the bound on the result")?;

    let primes: Vec<WordMod> = primes_from(1 << PRIME_BITS)
        .take(bits as usize / PRIME_BITS as usize + 1)
        .map(WordMod::new)
        .collect();
    let is_long = bits * (inputs.len() * grid.cells()) as f64 > PARALLEL_WORK;
    let images =
        context.each(&primes, is_long, |&prime, context| grid.image(function, prime, inputs, context))?;

    let chinese = Chinese::new(primes, context)?;
    let recover = |cell: usize| {
        context.tick(cell).map(|()| chinese.recover(images.iter().map(|image| image[cell])).into())
    };
    (0..grid.cells()).map(recover).collect()
}

struct Axis {
    variable: usize,
    /// One more than the degree of the inputs, and than the bound on that of the result.
    length: usize,
    points: usize,
}

/// The parameters that occur. In a dense array the first varies most slowly.
struct Grid {
    axes: Vec<Axis>,
}

impl Grid {
    fn of(function: &impl Function, inputs: &[Polynomial]) -> Option<Self> {
        let mut axes = Vec::new();
        for variable in 0..inputs[0].arity() {
            let mut degrees = Vec::new();
            for f in inputs {
                let exponents =
                    f.column(variable).map(|exponent| exponent.to_usize().filter(|&e| e < 1 << 20));
                degrees.push(exponents.collect::<Option<Vec<_>>>()?.into_iter().max());
            }
            if let Some(&degree @ 1..) = degrees.iter().flatten().max() {
                axes.push(Axis { variable, length: degree + 1, points: function.degree(&degrees) + 1 });
            }
        }
        let cells: f64 = axes.iter().map(|axis| axis.length as f64).product();
        let terms = inputs.iter().map(|f| f.len().max(1)).sum::<usize>() as f64;
        let is_dense = axes.len() <= MOST_PARAMETERS && cells * inputs.len() as f64 <= CELLS_PER_TERM * terms;
        (is_dense && axes.iter().all(|axis| axis.points < 1 << 24)).then_some(Self { axes })
    }

    fn cells(&self) -> usize {
        self.axes.iter().map(|axis| axis.points).product()
    }

    /// The coefficients of the result modulo a prime.
    fn image(
        &self,
        function: &impl Function,
        ring: WordMod,
        inputs: &[Polynomial],
        context: &Context,
    ) -> Result<Vec<u64>> {
        let mut array = vec![0; self.axes.iter().map(|axis| axis.length).product::<usize>() * inputs.len()];
        for (slot, f) in inputs.iter().enumerate() {
            for (term, value) in f.coefficients().iter().enumerate() {
                let cell =
                    self.axes.iter().fold(0, |cell, axis| cell * axis.length + f.index(term, axis.variable));
                array[cell * inputs.len() + slot] = value.as_integer().map_or(0, |value| ring.integer(value));
            }
        }
        let interpolators: Vec<Lagrange> =
            self.axes.iter().map(|axis| Lagrange::new(ring, axis.points)).collect::<Result<_>>()?;
        from_values(function, ring, &array, &self.axes, &interpolators, context)
    }

    fn polynomial(&self, field: &GroundField, arity: usize, values: Vec<Number>) -> Polynomial {
        let mut exponents = vec![Int::ZERO; arity * values.len()];
        for cell in 0..values.len() {
            self.axes.iter().rev().fold(cell, |rest, axis| {
                exponents[cell * arity + axis.variable] = (rest % axis.points).into();
                rest / axis.points
            });
        }
        Polynomial::from_terms(field, arity, &exponents, &values)
    }
}

/// Sets the first parameter to 0, 1, 2, …, finds the result in the others at each, and interpolates.
fn from_values(
    function: &impl Function,
    ring: WordMod,
    array: &[u64],
    axes: &[Axis],
    interpolators: &[Lagrange],
    context: &Context,
) -> Result<Vec<u64>> {
    let Some((axis, inner_axes)) = axes.split_first() else {
        return Ok(vec![function.at(&ring, array, context)?]);
    };
    let (block, mut results) = (array.len() / axis.length, Vec::new());
    for point in 0..axis.points as u64 {
        context.check()?;
        let (mut values, mut power) = (vec![0; block], 1);
        for coefficients in array.chunks(block) {
            ring.add_scaled(&mut values, coefficients, &power);
            power = ring.mul(&power, &point);
        }
        results.push(from_values(function, ring, &values, inner_axes, &interpolators[1..], context)?);
    }

    let width = results[0].len();
    let mut coefficients = vec![0; axis.points * width];
    for cell in 0..width {
        context.check()?;
        let polynomial = interpolators[0].interpolate(results.iter().map(|result| result[cell]));
        polynomial
            .into_iter()
            .enumerate()
            .for_each(|(power, value)| coefficients[power * width + cell] = value);
    }
    Ok(coefficients)
}
