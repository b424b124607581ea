//! Lifts the image of a small factor along each other variable, without ever writing `f` densely.

use super::attempt::Attempt;
use crate::arith::{Field, FiniteField, Int};
use crate::context::Context;
use crate::dense::bivariate::{Columns, Series, height, lift_divisor, series_product, shifted, transpose};
use crate::dense::images::{ImageRing, divisor_bits, from_images, is_image, monic_image, with_ring};
use crate::dense::interpolation::{Sample, interpolate};
use crate::error::{Error, Recover, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::poly::{Dense, Euclid, Modulus, Over, Polynomial, binomials, sparse_remainder};
use crate::random::Rng;

pub enum Verdict<E> {
    /// A factor with this image and exactly this multiplicity.
    Factor(Polynomial<E>),
    /// It is proved that no factor within the bound has this image.
    Refuted,
    Unlucky,
}

/// Decides whether a factor has the monic image `seed`, which divides the attempt's image `times` times.
pub fn lift<K: Field>(
    attempt: &Attempt<K>,
    seed: &[K::Elem],
    times: usize,
    rng: &mut Rng,
) -> Result<Verdict<K::Elem>> {
    let Attempt { field, f, point, bound, context } = *attempt;
    let image = |ring: &_, rng: &mut Rng| {
        with_ring!(ring, |ring| {
            let lines = Lines { ring, point: ring.carry_all(field, point)?, times, bound, context };
            let (inputs, seed) = ([f.carried(field, ring)?], ring.carry_all(field, seed)?);
            let along = |sample: Sample<_>, _: &mut Rng| {
                lines.along(sample.inputs[0], sample.variable, &sample.divisor)
            };
            monic_image(ring, interpolate(ring, &inputs, &lines.point, &seed, rng, context, along)?)
        })
    };
    let certified = |g: Over<K>| {
        let is_right = is_image(field, seed, &g, point, context)?
            && irreducible_multiplicity(field, &g, f, context)? == times.into();
        Ok(is_right.then_some(g))
    };
    let most_bits = divisor_bits(field, f, bound.total_degree() * f.arity() as u64, 0);
    if let Some(g) = from_images(field, most_bits, rng, context, image, certified)? {
        return Ok(Verdict::Factor(g));
    }
    let refuted = with_ring!(&ImageRing::of(field, rng), |ring| {
        let refutes = || {
            let lines = Lines { ring, point: ring.carry_all(field, point)?, times, bound, context };
            let image = f.carried(field, ring)?;
            Ok(image.len() == f.len() && lines.refute(&image, &ring.carry_all(field, seed)?)?)
        };
        refutes().if_lucky()?
    });
    Ok(if refuted == Some(true) { Verdict::Refuted } else { Verdict::Unlucky })
}

struct Lines<'a, F: FiniteField> {
    ring: &'a F,
    point: Vec<F::Elem>,
    times: usize,
    bound: &'a DegreeBound,
    context: &'a Context,
}

impl<F: FiniteField + Field> Lines<'_, F> {
    /// Whether some line through the point itself shows that no factor within the bound has this image.
    fn refute(&self, f: &Over<F>, seed: &[F::Elem]) -> Result<bool> {
        let values = |kept: &[usize]| {
            f.term_values(self.ring, f.coefficients().to_vec(), &self.point, kept, self.context)
        };
        // A factor's leading coefficient divides that of `f`, and must not vanish.
        let top =
            values(&[0])?.into_iter().zip(f.column(0)).take_while(|(_, exponent)| **exponent == f.row(0)[0]);
        self.ring.inverse(&top.fold(self.ring.zero(), |sum, (value, _)| self.ring.add(&sum, &value)))?;
        for variable in 1..f.arity() {
            if self.along((f, &values(&[0, variable])?), variable, seed)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The factor in the first variable and `variable` whose image is `seed`. `None` proves that there is
    /// none within the bound; bad luck is an error.
    fn along(
        &self,
        f: (&Over<F>, &[F::Elem]),
        variable: usize,
        seed: &[F::Elem],
    ) -> Result<Option<Columns<F>>> {
        let (ring, times, degree) = (self.ring, self.times, self.bound.in_variable(variable) as usize);
        let length = 2 * degree + 2;
        let near = self.expansion(f, variable, seed, length * times)?;
        if !ring.poly_rem(&near[0], seed)?.is_empty() {
            return Ok(None);
        }
        let [power, _] =
            lift_divisor(ring, &near, &ring.poly_product(&vec![seed; times]), length * times, self.context)?;
        let mut monic = power.clone();
        if times > 1 {
            // A root of `power` to `times` times the precision fixes each root of `f` to the precision.
            let derived: Series<F> = power
                .iter()
                .map(|row| (1..times).fold(row.clone(), |row, _| ring.poly_derivative(&row)))
                .collect();
            [monic, _] = lift_divisor(ring, &derived, seed, length * times, self.context)?;
            if (1..times).fold(monic.clone(), |product, _| series_product(ring, &product, &monic)) != power {
                return Err(Error::NotInvertible);
            }
        }
        let factor = clear_denominator(ring, &transpose(ring, &monic[..length]), degree, self.context)?;
        factor
            .map(|factor| shifted(ring, &factor, &ring.neg(&self.point[variable]), self.context))
            .transpose()
    }

    /// `f` as a series in `t = variable - centre`, modulo a power of the seed that is too high to affect
    /// the lifting.
    fn expansion(
        &self,
        (f, values): (&Over<F>, &[F::Elem]),
        variable: usize,
        seed: &[F::Elem],
        length: usize,
    ) -> Result<Series<F>> {
        let (ring, centre) = (self.ring, &self.point[variable]);
        let enough = (&f.row(0)[0] / Int::from(seed.len() - 1) + 1).min(((length + 1) * self.times).into());
        let modulus = Modulus::new(ring, &ring.poly_product(&vec![seed; enough.bit_field(0, 62) as usize]));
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
        let mut series = Vec::new();
        for k in 0..length {
            series.push(sparse_remainder(&modulus, &exponents, &values, self.context)?);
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
}

/// The polynomials of at most this degree that are the series times their least common denominator,
/// if there are any (Padé approximation, from `2·degree + 2` coefficients).
fn clear_denominator<F: FiniteField>(
    ring: &F,
    series: &Columns<F>,
    degree: usize,
    context: &Context,
) -> Result<Option<Columns<F>>> {
    let length = 2 * degree + 2;
    let (modulus, mut denominator) = (ring.poly_inflate(&ring.poly_x(), length), vec![ring.one()]);
    for column in series {
        let [_, more] = ring.poly_fraction(
            &ring.poly_mul_low(column, &denominator, length),
            &modulus,
            degree + 1,
            context,
        )?;
        denominator = ring.poly_mul(&denominator, &more);
        if denominator.len() > degree + 1 || ring.is_zero(&denominator[0]) {
            return Ok(None);
        }
    }
    let cleared: Columns<F> =
        series.iter().map(|column| ring.poly_mul_low(column, &denominator, length)).collect();
    Ok((height::<F>(&cleared) <= degree + 1).then_some(cleared))
}
