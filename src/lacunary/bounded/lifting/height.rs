//! How large the image of a small factor can be, in characteristic zero (see docs/algorithms.md).

use super::attempt::Attempt;
use crate::arith::{Field, Int, Integers, Number, Rational, Rationals, Ring};
use crate::dense::place::integer_modulus;
use crate::error::{Error, Result};
use crate::lacunary::Factor;
use crate::lacunary::bounded::search::factors_of_lead;
use crate::poly::{Dense, Over};

/// A multiple of a polynomial whose coefficients are algebraic integers with integer coordinates.
pub struct Integral<K: Field> {
    pub polynomial: Over<K>,
    /// The bits of a bound on the Mahler measure of each conjugate.
    measure_bits: f64,
}

impl<K: Field> Integral<K> {
    pub fn of(field: &K, f: &Over<K>) -> Result<Self> {
        let modulus = integer_modulus(field);
        let (degree, lead) = (modulus.len() - 1, &modulus[modulus.len() - 1]);
        let numbers: Vec<Number> = f.coefficients().iter().map(|value| field.export(value)).collect();
        let coordinates = numbers.iter().flat_map(Number::coordinates);
        // The generator times the leading coefficient of its polynomial is an algebraic integer.
        let power = numbers.iter().map(|number| number.coordinates().len() as u64 - 1).max().unwrap_or(0);
        let scale = Rationals
            .mul(&lead.pow(power).into(), &Rationals.inverse(&Rational::content(coordinates.clone()))?);
        let largest =
            coordinates.map(|value| Rationals.mul(value, &scale).numerator().bits()).max().unwrap_or(0);
        // Fujiwara's bound on the conjugates of the generator.
        let root_bits = (0..degree)
            .map(|i| 1.0 + (modulus[i].log2() - lead.log2()) / (degree - i) as f64)
            .fold(0.0, f64::max);
        let coefficient_bits = largest as f64 + power as f64 * root_bits + (power as f64 + 1.0).log2();
        Ok(Self {
            polynomial: f.scaled(field, &field.import(&Number::Rational(scale)).ok_or(Error::NotInvertible)?),
            measure_bits: coefficient_bits + (f.len() as f64).log2() / 2.0,
        })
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
        let (modulus, others) = (integer_modulus(field), (1..point.len()).collect::<Vec<_>>());
        let bound_in_others = bound.restricted(&others);
        let point_bits = point[1..].iter().map(|value| field.bits(value)).max().unwrap_or(0) as f64;

        // An algebraic integer times m'(a) has integer coordinates, which its conjugates bound.
        let slope = Integers.poly_derivative(&modulus).into_iter().map(Rational::from).collect();
        let slope = field.import(&Number::from_coordinates(slope)).ok_or(Error::NotInvertible)?;
        let mut scale = field.mul(&slope, &f.polynomial.coefficients()[0]);
        let mut bits = (modulus.iter().map(Int::abs).sum::<Int>() * Int::from(field.degree())).log2()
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
