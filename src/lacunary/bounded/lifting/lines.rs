//! Lifts the image of a small factor along each other variable, without ever writing `f` densely.

use super::attempt::Attempt;
use super::reach::{Reach, Seed};
use crate::arith::{Field, FiniteField, Int};
use crate::context::Context;
use crate::dense::bivariate::{Columns, Series, height, lift_divisor, series_product, shifted, transpose};
use crate::dense::images::{divisor_bits, from_images, is_image, monic_image, with_ring};
use crate::dense::interpolation::{Sample, interpolate};
use crate::error::{Error, Result};
use crate::lacunary::divisibility::multiplicity::multiplicity_up_to;
use crate::poly::{Coefficients, Dense, Euclid, Modulus, Over, SparseRemainders, binomials};
use crate::random::Rng;

/// The factor that has the monic image `seed`, which divides the attempt's image `times` times, and has that
/// multiplicity. `None` proves nothing.
pub fn lift<K: Field>(
    attempt: &Attempt<K>,
    seed: &[K::Elem],
    times: usize,
    rng: &mut Rng,
) -> Result<Option<Over<K>>> {
    let Attempt { field, f, point, bound, context } = *attempt;
    let image = |ring: &_, rng: &mut Rng| {
        with_ring!(ring, |ring| {
            let lines = Lines::new(Clone::clone(ring), attempt)?;
            let (inputs, seed) = ([f.carried(field, ring)?], ring.carry_all(field, seed)?);
            let along = |sample: Sample<_>, _: &mut Rng| match lines.branches(
                sample.inputs[0],
                sample.variable,
                &sample.divisor,
                times,
            )? {
                Some(series) => lines.polynomial(&series, sample.variable),
                None => Ok(None),
            };
            monic_image(ring, interpolate(ring, &inputs, &lines.point, &seed, rng, context, along)?)
        })
    };
    let certified = |g: Over<K>| {
        let is_right = is_image(field, seed, &g, point, context)?
            && multiplicity_up_to(field, &g, f, &times.into(), context)? == times.into();
        Ok(is_right.then_some(g))
    };
    let most_bits = divisor_bits(field, f, bound.total_degree() * f.arity() as u64, 0);
    from_images(field, most_bits, rng, context, image, certified)
}

/// The lines through an attempt's point, in a modular image. On each, `t` is a variable less its value at the point.
pub struct Lines<'a, F: FiniteField> {
    pub ring: F,
    pub point: Vec<F::Elem>,
    reach: Reach<'a>,
    pub context: &'a Context,
}

impl<'a, F: FiniteField + Field> Lines<'a, F> {
    pub fn new<K: Field>(ring: F, attempt: &Attempt<'a, K>) -> Result<Self> {
        let point = ring.carry_all(attempt.field, attempt.point)?;
        Ok(Self { ring, point, reach: attempt.reach(), context: attempt.context })
    }

    /// The monic series that starts with `seed`, and whose roots are those of `f` above it, each of which `f` has `times`
    /// times. `None` if `seed` does not divide the image; it is bad luck, an error, if those roots differ.
    pub fn branches(
        &self,
        f: (&Over<F>, &[F::Elem]),
        variable: usize,
        seed: &[F::Elem],
        times: usize,
    ) -> Result<Option<Series<F>>> {
        let (ring, size) = (&self.ring, Seed { degree: seed.len() - 1, times });
        let precision = self.reach.precision(variable, size);
        // A root to `times` times the precision fixes each root of `f` to the precision.
        let length = precision * times;
        let near = self.expansion(f, variable, &vec![seed; self.reach.power(size, precision)?], length)?;
        if !ring.poly_rem(&near[0], seed)?.is_empty() {
            return Ok(None);
        }

        let [power, _] =
            lift_divisor(ring, &near, &ring.poly_product(&vec![seed; times]), length, self.context)?;
        let mut root = self.root(power, seed, times)?;
        root.truncate(precision);
        Ok(Some(root))
    }

    /// The series that starts with `seed`, and of which `power` is this power; an error if there is none.
    fn root(&self, mut power: Series<F>, seed: &[F::Elem], mut times: usize) -> Result<Series<F>> {
        let (ring, context) = (&self.ring, self.context);
        let prime = ring.characteristic().to_usize().unwrap_or(usize::MAX);
        while times.is_multiple_of(prime) {
            (power, times) = (self.frobenius_root(&power, prime)?, times / prime);
        }
        if times == 1 {
            return Ok(power);
        }

        // The root is a simple factor of Hasse's derivative of order `times - 1`, in any characteristic.
        let weights: Vec<_> =
            binomials(&-Int::from(times)).take(power[0].len()).map(|c| ring.integer(&c.abs())).collect();
        let derivative = |row: &Coefficients<F>| {
            ring.trimmed(row.iter().skip(times - 1).zip(&weights).map(|(a, b)| ring.mul(a, b)).collect())
        };
        let derived: Series<F> = power.iter().map(derivative).collect();
        let [root, _] = lift_divisor(ring, &derived, seed, power.len(), context)?;

        let mut check = root.clone();
        for bit in (0..times.ilog2()).rev() {
            context.check()?;
            check = series_product(ring, &check, &check);
            if times >> bit & 1 == 1 {
                check = series_product(ring, &check, &root);
            }
        }
        if check == power { Ok(root) } else { Err(Error::NotInvertible) }
    }

    /// The `p`-th root in characteristic `p`; an error if there is none.
    fn frobenius_root(&self, power: &Series<F>, prime: usize) -> Result<Series<F>> {
        let (ring, inverse) = (&self.ring, self.ring.order() / Int::from(prime));
        let is_power = |(k, row): (usize, &Coefficients<F>)| {
            row.iter().enumerate().all(|(i, value)| ring.is_zero(value) || i % prime == 0 && k % prime == 0)
        };
        if !power.iter().enumerate().all(is_power) {
            return Err(Error::NotInvertible);
        }
        let root = |row: &Coefficients<F>| {
            row.iter().step_by(prime).map(|value| ring.pow(value, &inverse, self.context)).collect()
        };
        power.iter().step_by(prime).map(root).collect()
    }

    /// The polynomial in the first variable and `variable` that a monic series stands for. `None` proves that there is
    /// none within the bound that its length decides.
    pub fn polynomial(&self, series: &Series<F>, variable: usize) -> Result<Option<Columns<F>>> {
        let ring = &self.ring;
        let factor = self.clear_denominator(&transpose(ring, series), series.len())?;
        factor
            .map(|factor| shifted(ring, &factor, &ring.neg(&self.point[variable]), self.context))
            .transpose()
    }

    /// `f` as a series in `t = variable - centre`, modulo a product.
    fn expansion(
        &self,
        (f, values): (&Over<F>, &[F::Elem]),
        variable: usize,
        product: &[&[F::Elem]],
        length: usize,
    ) -> Result<Series<F>> {
        let (ring, centre) = (&self.ring, &self.point[variable]);
        let modulus = Modulus::new(ring, &ring.poly_product(product));
        let (exponents, step) = (f.column(0).collect::<Vec<_>>(), ring.inverse(centre)?);
        let mut values = values.to_vec();
        f.scale_by_powers(ring, &mut values, variable, centre, self.context)?;
        // Each term gets the factor C(e, k) / centre^k. Where k! is not invertible, through integers.
        let mut exact: Vec<_> = match ring.characteristic() <= length.into() {
            true => f
                .column(variable)
                .zip(values.clone())
                .map(|(exponent, value)| (binomials(exponent).skip(1), value))
                .collect(),
            false => Vec::new(),
        };
        let (remainders, mut series) =
            (SparseRemainders::new(&modulus, &exponents, length, self.context)?, Vec::new());
        for k in 0..length {
            series.push(remainders.of(&values, self.context)?);
            if exact.is_empty() {
                let scale = ring.mul(&step, &ring.inverse(&ring.integer(&(k + 1).into()))?);
                for (value, exponent) in values.iter_mut().zip(f.column(variable)) {
                    *value = ring.mul(&ring.mul(value, &scale), &ring.integer(&(exponent - k as i64)));
                }
            }
            for (value, (binomials, base)) in values.iter_mut().zip(&mut exact) {
                *base = ring.mul(base, &step);
                *value = ring.mul(base, &ring.integer(&binomials.next().unwrap_or_default()));
            }
        }
        Ok(series)
    }

    /// These series in `t` times their least common denominator, if those are polynomials of half the precision `length`
    /// (Padé approximation).
    pub fn clear_denominator(&self, series: &[Coefficients<F>], length: usize) -> Result<Option<Columns<F>>> {
        let ring = &self.ring;
        let (modulus, mut denominator) = (ring.poly_inflate(&ring.poly_x(), length), vec![ring.one()]);
        for column in series {
            let cleared = ring.poly_mul_low(column, &denominator, length);
            let [_, more] = ring.poly_fraction(&cleared, &modulus, length / 2, self.context)?;
            denominator = ring.poly_mul(&denominator, &more);
            if denominator.len() > length / 2 || ring.is_zero(&denominator[0]) {
                return Ok(None);
            }
        }
        let cleared: Columns<F> =
            series.iter().map(|column| ring.poly_mul_low(column, &denominator, length)).collect();
        Ok((height::<F>(&cleared) <= length / 2).then_some(cleared))
    }
}
