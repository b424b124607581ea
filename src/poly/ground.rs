//! The field that the user chose, known only at run time.

use super::{Dense, Extension};
use crate::arith::{BigMod, Field, Int, Number, PrimeField, Rational, Rationals, Ring};

/// Q or GF(p), with residues stored as integers.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Base(Option<BigMod>);

impl Base {
    #[inline]
    fn apply(
        &self,
        [a, b]: [&Rational; 2],
        over_q: impl Fn(&Rationals, &Rational, &Rational) -> Rational,
        modulo_p: impl Fn(&BigMod, &Int, &Int) -> Int,
    ) -> Rational {
        match &self.0 {
            None => over_q(&Rationals, a, b),
            Some(field) => modulo_p(field, a.numerator(), b.numerator()).into(),
        }
    }
}

impl Ring for Base {
    type Elem = Rational;

    #[inline]
    fn integer(&self, value: &Int) -> Rational {
        self.0.as_ref().map_or_else(|| value.clone(), |field| field.integer(value)).into()
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.numerator().is_zero()
    }

    #[inline]
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        self.apply([a, b], Rationals::add, BigMod::add)
    }

    #[inline]
    fn neg(&self, a: &Rational) -> Rational {
        self.0.as_ref().map_or_else(|| Rationals.neg(a), |field| field.neg(a.numerator()).into())
    }

    #[inline]
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        self.apply([a, b], Rationals::mul, BigMod::mul)
    }

    fn invert(&self, a: &Rational) -> Option<Rational> {
        self.0.as_ref().map_or_else(|| Rationals.invert(a), |field| Some(field.invert(a.numerator())?.into()))
    }

    #[inline]
    fn bits(&self, a: &Rational) -> u64 {
        Rationals.bits(a)
    }

    #[inline]
    fn denominator(&self, a: &Rational) -> Int {
        a.denominator().clone()
    }

    fn convolve(&self, a: &[Rational], b: &[Rational]) -> Vec<Rational> {
        let Some(field) = &self.0 else { return Rationals.convolve(a, b) };
        let residues =
            |values: &[Rational]| values.iter().map(|value| value.numerator().clone()).collect::<Vec<_>>();
        field.convolve(&residues(a), &residues(b)).into_iter().map(Rational::from).collect()
    }

    fn fast_division_from(&self) -> usize {
        self.0.as_ref().map_or(usize::MAX, BigMod::fast_division_from)
    }
}

impl PrimeField for Base {
    fn prime(&self) -> Int {
        self.0.as_ref().map_or(Int::ZERO, BigMod::prime)
    }

    #[inline]
    fn reduce_rational(&self, value: &Rational) -> Option<Rational> {
        self.0
            .as_ref()
            .map_or_else(|| Some(value.clone()), |field| Some(field.reduce_rational(value)?.into()))
    }

    fn to_rational(&self, a: &Rational) -> Rational {
        a.clone()
    }
}

/// Any supported field behind one type. The dense engine moves to word arithmetic on its own.
#[derive(Clone)]
pub struct GroundField {
    base: Base,
    extension: Option<Extension<Base>>,
}

impl GroundField {
    pub const RATIONALS: Self = Self { base: Base(None), extension: None };

    /// The characteristic is zero or a prime; the defining polynomial is monic and irreducible.
    pub fn new(characteristic: &Int, defining_polynomial: Option<&[Rational]>) -> Self {
        let base = Base((!characteristic.is_zero()).then(|| BigMod::new(characteristic.clone())));
        Self { extension: defining_polynomial.map(|modulus| Extension::new(&base, modulus)), base }
    }

    pub fn generator(&self) -> Option<Number> {
        Some(Number::from_coordinates(self.extension.as_ref()?.generator()))
    }

    #[inline(never)]
    fn on_coordinates(&self, operation: impl FnOnce(&Base) -> Vec<Rational>) -> Number {
        let value = operation(&self.base);
        Number::from_coordinates(match &self.extension {
            Some(extension) => extension.modulus().reduce(value),
            None => value,
        })
    }
}

impl PartialEq for GroundField {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base && self.defining_polynomial() == other.defining_polynomial()
    }
}

impl Ring for GroundField {
    type Elem = Number;

    #[inline]
    fn integer(&self, value: &Int) -> Number {
        Number::Rational(self.base.integer(value))
    }

    #[inline]
    fn as_integer<'a>(&self, a: &'a Number) -> Option<&'a Int> {
        a.as_integer()
    }

    #[inline]
    fn is_zero(&self, a: &Number) -> bool {
        a.coordinates().is_empty()
    }

    #[inline]
    fn add(&self, a: &Number, b: &Number) -> Number {
        match (a, b) {
            (Number::Rational(a), Number::Rational(b)) => Number::Rational(self.base.add(a, b)),
            _ => self.on_coordinates(|base| base.poly_add(a.coordinates(), b.coordinates())),
        }
    }

    #[inline]
    fn neg(&self, a: &Number) -> Number {
        match a {
            Number::Rational(a) => Number::Rational(self.base.neg(a)),
            Number::Algebraic(a) => self.on_coordinates(|base| base.poly_sub(&[], a)),
        }
    }

    #[inline]
    fn mul(&self, a: &Number, b: &Number) -> Number {
        match (a, b) {
            (Number::Rational(a), Number::Rational(b)) => Number::Rational(self.base.mul(a, b)),
            _ => self.on_coordinates(|base| base.poly_mul(a.coordinates(), b.coordinates())),
        }
    }

    fn invert(&self, a: &Number) -> Option<Number> {
        match a {
            Number::Rational(a) => self.base.invert(a).map(Number::Rational),
            Number::Algebraic(a) => {
                self.extension.as_ref()?.invert(&a.to_vec()).map(Number::from_coordinates)
            }
        }
    }

    #[inline]
    fn bits(&self, a: &Number) -> u64 {
        match a {
            Number::Rational(a) => self.base.bits(a),
            Number::Algebraic(a) => a.iter().map(|value| self.base.bits(value).max(64)).sum(),
        }
    }

    #[inline]
    fn denominator(&self, a: &Number) -> Int {
        Rational::common_denominator(a.coordinates())
    }

    fn convolve(&self, a: &[Number], b: &[Number]) -> Vec<Number> {
        let rationals =
            |values: &[Number]| values.iter().map(|x| x.as_rational().cloned()).collect::<Option<Vec<_>>>();
        let rows = |values: &[Number]| values.iter().map(|x| x.coordinates().to_vec()).collect::<Vec<_>>();
        match rationals(a).zip(rationals(b)) {
            Some((a, b)) => self.base.convolve(&a, &b).into_iter().map(Number::Rational).collect(),
            None => {
                let product = self.base.rows_mul(&rows(a), &rows(b));
                product.into_iter().map(|row| self.on_coordinates(|_| row)).collect()
            }
        }
    }

    fn fast_division_from(&self) -> usize {
        self.base.fast_division_from()
    }

    fn is_binary(&self) -> bool {
        self.extension.is_none() && self.base.0.as_ref().is_some_and(BigMod::is_binary)
    }
}

impl Field for GroundField {
    fn characteristic(&self) -> Int {
        self.base.prime()
    }

    fn defining_polynomial(&self) -> Option<Vec<Rational>> {
        self.extension.as_ref()?.defining_polynomial()
    }

    #[inline]
    fn import(&self, number: &Number) -> Option<Number> {
        match number {
            Number::Rational(value) => self.base.reduce_rational(value).map(Number::Rational),
            Number::Algebraic(_) => self.extension.as_ref()?.import(number).map(Number::from_coordinates),
        }
    }

    #[inline]
    fn export(&self, a: &Number) -> Number {
        a.clone()
    }
}
