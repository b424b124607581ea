//! Zippel's sparse interpolation of a divisor, one variable at a time, from bivariate images.
//!
//! Factoring, gcd and the search for small factors differ only in how they get one such image. A
//! coefficient that vanishes by accident makes the result wrong, so every caller checks it.

use rustc_hash::FxHashSet;

use super::bivariate::Columns;
use crate::arith::{FiniteField, Int};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Coefficients, Dense, Over, Polynomial};
use crate::random::Rng;

/// One bivariate problem: the variables before `variable` are at a sample point, those after it at the
/// base point.
pub struct Sample<'a, F: FiniteField> {
    pub variable: usize,
    /// The inputs in the variables up to `variable`, each with the values of its terms.
    pub inputs: Vec<(&'a Over<F>, &'a [F::Elem])>,
    /// The monic image of the divisor where `variable` too is at the base point.
    pub divisor: Coefficients<F>,
}

/// The divisor whose monic image in the first variable at `point` is `seed`, up to a constant. `solve`
/// returns its image in the first variable and the sample's, up to a constant.
pub fn interpolate<F: FiniteField>(
    field: &F,
    inputs: &[Over<F>],
    point: &[F::Elem],
    seed: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
    mut solve: impl FnMut(Sample<F>, &mut Rng) -> Result<Option<Columns<F>>>,
) -> Result<Option<Over<F>>> {
    let mut specialized: Vec<Vec<Over<F>>> = Vec::new();
    for variable in (2..point.len()).rev() {
        let fix = |f: &Over<F>| {
            let mut values = f.coefficients().to_vec();
            f.scale_by_powers(field, &mut values, variable, &point[variable], context)?;
            Ok(f.with_coefficients(field, values).keep_variables(field, &(0..variable).collect::<Vec<_>>()))
        };
        specialized
            .push(specialized.last().map_or(inputs, |last| last).iter().map(fix).collect::<Result<_>>()?);
    }
    let mut known = Polynomial::from_dense(field, 1, 0, seed);
    for (variable, inputs) in (1..point.len()).zip(specialized.iter().rev().map(|f| &f[..]).chain([inputs])) {
        if inputs.iter().any(Polynomial::is_zero) {
            return Ok(None);
        }
        let ratio: Vec<_> = point.iter().map(|_| field.random_nonzero(rng)).collect();
        let mut sequences: Vec<_> = [&known]
            .into_iter()
            .chain(inputs)
            .map(|f| Sequence::new(field, f, &ratio, variable, context))
            .collect::<Result<_>>()?;
        let slices = known.slices(0);
        let mut images = Vec::new();
        for _ in 0..slices.iter().map(Vec::len).max().unwrap_or(0) {
            context.advance("interpolating a factor", variable - 1, point.len() - 1)?;
            sequences.iter_mut().for_each(|sequence| sequence.advance(field));
            let image = known.gather(field, 0, &sequences[0].values);
            if image.len() < seed.len() {
                return Ok(None);
            }
            let inputs =
                inputs.iter().zip(&sequences[1..]).map(|(f, sequence)| (f, &sequence.values[..])).collect();
            let found = solve(Sample { variable, inputs, divisor: field.poly_monic(&image)? }, rng)?;
            let Some(found) = found.filter(|found| found.len() == seed.len()) else { return Ok(None) };
            let lead = field.poly_evaluate(&found[seed.len() - 1], &point[variable]);
            let scale = field.mul(&image[seed.len() - 1], &field.inverse(&lead)?);
            images.push(found.iter().map(|column| field.poly_scale(column, &scale)).collect::<Columns<F>>());
        }
        let Some(next) = extend(field, &known, &slices, &sequences[0].ratios, &images, context)? else {
            return Ok(None);
        };
        known = next;
    }
    Ok(Some(known))
}

/// The values of a polynomial's terms along a geometric sequence of points.
struct Sequence<F: FiniteField> {
    values: Vec<F::Elem>,
    ratios: Vec<F::Elem>,
}

impl<F: FiniteField> Sequence<F> {
    fn new(field: &F, f: &Over<F>, ratio: &[F::Elem], variable: usize, context: &Context) -> Result<Self> {
        let ratios = f.term_values(field, vec![field.one(); f.len()], ratio, &[0, variable], context)?;
        Ok(Self { values: f.coefficients().to_vec(), ratios })
    }

    fn advance(&mut self, field: &F) {
        self.values.iter_mut().zip(&self.ratios).for_each(|(value, ratio)| *value = field.mul(value, ratio));
    }
}

/// Gives each known term its polynomial in the new variable, by one transposed Vandermonde system for
/// each power of the first variable.
fn extend<F: FiniteField>(
    field: &F,
    known: &Over<F>,
    slices: &[Vec<usize>],
    nodes: &[F::Elem],
    images: &[Columns<F>],
    context: &Context,
) -> Result<Option<Over<F>>> {
    let mut extended = Polynomial::zero(known.arity() + 1);
    for slice in slices {
        if slice.iter().map(|&term| &nodes[term]).collect::<FxHashSet<_>>().len() < slice.len() {
            return Ok(None);
        }
        let samples: Vec<_> =
            images[..slice.len()].iter().map(|image| image[known.index(slice[0], 0)].clone()).collect();
        let by_power = super::bivariate::transpose(field, &samples);
        let linear = |term: usize| [field.neg(&nodes[term]), field.one()];
        let master = field.poly_product(&slice.iter().map(|&term| linear(term)).collect::<Vec<_>>());
        for &term in slice {
            context.check()?;
            let others = field.poly_div(&master, &linear(term))?;
            let weight =
                field.inverse(&field.mul(&field.poly_evaluate(&others, &nodes[term]), &nodes[term]))?;
            for (power, values) in by_power.iter().enumerate().rev() {
                let row = known.row(term).iter().cloned().chain([Int::from(power)]);
                extended.push(field, row, field.mul(&field.dot(&others, values), &weight));
            }
        }
        context.limits.allow_terms(extended.len() as f64, extended.arity() as f64, "a factor")?;
    }
    Ok(Some(extended).filter(|extended| !extended.is_zero()))
}
