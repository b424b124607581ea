//! Seeded inputs and naive references for the tests.

use super::{Coefficients, GroundField, Over, Polynomial};
use crate::arith::{Field, FiniteField, Int, Number, Rational, Ring};
use crate::random::Rng;

/// One field of each kind: Q, two number fields, small, word and big primes, and an extension.
pub fn fields() -> Vec<GroundField> {
    let extension = |prime: i64, modulus: &[(i64, i64)]| {
        let modulus: Vec<_> = modulus.iter().map(|&(n, d)| Rational::new(n.into(), d.into())).collect();
        GroundField::new(&prime.into(), Some(&modulus))
    };
    vec![
        GroundField::RATIONALS,
        extension(0, &[(1, 1), (0, 1), (1, 1)]),
        extension(0, &[(-5, 3), (0, 1), (0, 1), (1, 1)]),
        GroundField::new(&2.into(), None),
        GroundField::new(&7.into(), None),
        GroundField::new(&((1_i64 << 61) - 1).into(), None),
        GroundField::new(&((&Int::ONE << 89) - 1), None),
        extension(3, &[(1, 1), (0, 1), (1, 1)]),
    ]
}

pub fn dense<F: FiniteField>(field: &F, degree: usize, rng: &mut Rng) -> Coefficients<F> {
    let lead = field.random_nonzero(rng);
    (0..degree).map(|_| field.random(rng)).chain([lead]).collect()
}

/// A nonzero element with small coordinates.
pub fn element<K: Field>(field: &K, rng: &mut Rng) -> K::Elem {
    loop {
        let coordinates = (0..field.degree()).map(|_| Rational::from(rng.i64(-9..10))).collect();
        if let Some(value) =
            field.import(&Number::from_coordinates(coordinates)).filter(|x| !field.is_zero(x))
        {
            return value;
        }
    }
}

/// A nonzero sum of `terms` terms with exponents up to `degree`.
pub fn sparse<K: Field>(field: &K, arity: usize, terms: usize, degree: &Int, rng: &mut Rng) -> Over<K> {
    loop {
        let exponents: Vec<Int> = (0..arity * terms).map(|_| Int::random_below(&(degree + 1), rng)).collect();
        let coefficients: Vec<_> = (0..terms).map(|_| element(field, rng)).collect();
        let f = Polynomial::from_terms(field, arity, &exponents, &coefficients);
        if !f.is_zero() {
            return f;
        }
    }
}

pub fn naive_product<R: Ring>(ring: &R, f: &Over<R>, g: &Over<R>) -> Over<R> {
    g.terms().fold(Polynomial::zero(f.arity()), |sum, (row, value)| {
        sum.add(ring, &f.scaled(ring, value).shifted(row))
    })
}
