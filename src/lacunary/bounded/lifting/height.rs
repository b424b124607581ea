//! How large the image of a small factor can be, in characteristic zero (see docs/algorithms.md).

use super::attempt::Attempt;
use crate::arith::{Field, Int, Number};
use crate::dense::number_field::Sizes;
use crate::error::{Error, Result};
use crate::lacunary::Factor;
use crate::lacunary::bounded::search::factors_of_lead;
use crate::poly::Over;

/// A multiple of a polynomial whose coefficients are algebraic integers with integer coordinates.
pub struct Integral<K: Field> {
    pub polynomial: Over<K>,
    /// The bits of a bound on the Mahler measure of each conjugate.
    measure_bits: f64,
}

impl<K: Field> Integral<K> {
    pub fn of(field: &K, f: &Over<K>) -> Result<Self> {
        let sizes = Sizes::of(field);
        let numbers: Vec<Number> = f.coefficients().iter().map(|value| field.export(value)).collect();
        let scale = field.import(&sizes.integral_scale(&numbers)?).ok_or(Error::NotInvertible)?;
        let polynomial = f.scaled(field, &scale);

        let bits = polynomial.coefficients().iter().map(|value| sizes.conjugate_bits(&field.export(value)));
        let measure_bits = bits.fold(0.0, f64::max) + (f.len() as f64).log2() / 2.0;
        Ok(Self { polynomial, measure_bits })
    }
}

/// The monic image of any factor within the bound, times `scale`, has integer coordinates below `2^bits`.
pub struct Height {
    pub scale: Number,
    pub bits: u64,
}

impl Height {
    /// `f` is the integral multiple of the attempt's polynomial.
    pub fn of<K: Field>(attempt: &Attempt<K>, f: &Integral<K>) -> Result<Self> {
        let Attempt { field, point, bound, context, .. } = *attempt;
        let (sizes, others) = (Sizes::of(field), (1..point.len()).collect::<Vec<_>>());
        let bound_in_others = bound.restricted(&others);
        let point_bits = point[1..].iter().map(|value| field.bits(value)).max().unwrap_or(0) as f64;

        let slope = field.import(&sizes.slope()).ok_or(Error::NotInvertible)?;
        let mut scale = field.mul(&slope, &f.polynomial.coefficients()[0]);
        let mut bits = sizes.slope_bits()
            + f.measure_bits
            + (0..point.len()).map(|variable| bound.in_variable(variable) as f64).sum::<f64>()
            + bound_in_others.total_degree() as f64 * point_bits;

        // A factor's leading coefficient in the first variable is made of the small factors of that of `f`.
        let top = f.polynomial.column(0).take_while(|exponent| **exponent == f.polynomial.row(0)[0]).count();
        let lead = f.polynomial.select(&(0..top).collect::<Vec<_>>()).keep_variables(field, &others);
        let most_degree = Int::from(bound_in_others.total_degree());
        for Factor { polynomial, multiplicity } in factors_of_lead(field, &lead, bound_in_others, context)? {
            let (degree, factor) = (polynomial.total_degree(), Integral::of(field, &polynomial)?);
            let times = multiplicity.min(&most_degree / &degree);
            let value = factor.polynomial.value_at(field, &point[1..], context)?;
            scale = field.mul(&scale, &field.pow(&value, &times, context)?);
            let degrees: Int = polynomial.widths().iter().sum();
            bits += times.to_f64() * (factor.measure_bits + degrees.to_f64() + degree.to_f64() * point_bits);
        }
        let scale = field.export(&scale);
        Ok(Self { bits: attempt.bits_by_roots(&f.polynomial, &scale, bits as u64 + 2), scale })
    }
}
