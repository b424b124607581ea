use crate::arith::{Field, Int, Number, Rational, Ring};
use crate::context::Context;
use crate::dense::factor_dense;
use crate::poly::{Dense, GroundField, cyclotomic};
use crate::random::Rng;

/// Q with a root of the polynomial that has these terms, the leading one first.
fn field(terms: &[(usize, i64)]) -> GroundField {
    let mut modulus = vec![Rational::ZERO; terms[0].0 + 1];
    terms.iter().for_each(|&(i, value)| modulus[i] = Rational::new(value.into(), terms[0].1.into()));
    GroundField::new(&Int::ZERO, Some(&modulus))
}

/// The degrees of the factors of a squarefree polynomial, which must multiply back to it.
fn degrees(field: &GroundField, f: &[Number]) -> Vec<usize> {
    let factors: Vec<_> =
        factor_dense(field, f, &Context::default()).unwrap().into_iter().map(|(g, _)| g).collect();
    assert_eq!(field.poly_scale(&field.poly_product(&factors), &f[f.len() - 1]), f);
    let mut degrees: Vec<usize> = factors.iter().map(|g| g.len() - 1).collect();
    degrees.sort_unstable();
    degrees
}

fn own_polynomial(field: &GroundField) -> Vec<Number> {
    field.defining_polynomial().unwrap().into_iter().map(Number::Rational).collect()
}

#[test]
fn planted_factors_come_back() {
    let mut rng = Rng::with_seed(1);
    let fields =
        [&[(2, 5), (1, -6), (0, 5)][..], &[(3, 3), (0, -5)], &[(9, 1), (1, -1), (0, -1)], &[(1, 1), (0, -3)]];
    for field in fields.map(field) {
        for bits in [4, 30] {
            let mut coordinate = || Rational::new(rng.i64(1..1 << bits).into(), rng.i64(1..3).into());
            let mut number = || Number::from_coordinates((0..field.degree()).map(|_| coordinate()).collect());
            let parts = [1, 1, 3, 4].map(|degree| (0..=degree).map(|_| number()).collect::<Vec<_>>());
            assert_eq!(degrees(&field, &field.poly_product(&parts)), [1, 1, 3, 4]);
        }
    }
}

#[test]
fn a_field_splits_its_own_polynomial_as_its_group_says() {
    let radical = field(&[(12, 1), (0, -2)]);
    assert_eq!(degrees(&radical, &own_polynomial(&radical)), [1, 1, 2, 2, 2, 4]);
    let generic = field(&[(17, 1), (1, -1), (0, -1)]);
    assert_eq!(degrees(&generic, &own_polynomial(&generic)), [1, 16]);
    let three_roots = field(&[(8, 1), (6, -40), (4, 352), (2, -960), (0, 576)]);
    assert_eq!(degrees(&three_roots, &own_polynomial(&three_roots)), [1; 8]);
}

#[test]
fn a_crowd_of_modular_factors_is_grouped_by_the_lattice() {
    // The sums of the square roots of five primes, of which the field holds one.
    let mut f = GroundField::RATIONALS.poly_x();
    for prime in [2, 3, 5, 7, 11] {
        let root = field(&[(2, 1), (0, -prime)]);
        let shifted = |by: &Number| root.poly_shift(&f, by, &Context::default()).unwrap();
        let generator = root.generator().unwrap();
        f = root.poly_mul(&shifted(&generator), &shifted(&root.neg(&generator)));
    }
    assert_eq!(degrees(&field(&[(2, 1), (0, -6)]), &f), [16, 16]);
    assert_eq!(degrees(&field(&[(2, 1), (0, -13)]), &f), [32]);
}

#[test]
fn a_cyclotomic_polynomial_splits_as_far_as_the_fields_meet() {
    let cases = [
        (field(&[(2, 1), (0, 7)]), 7, 2),
        (field(&[(2, 1), (0, -18)]), 8, 2),
        (field(&[(3, 1), (0, -2)]), 1, 1),
        (field(&[(2, 1), (1, 1), (0, 1)]), 3, 2),
        (field(&[(2, 1), (0, 1)]), 4, 2),
    ];
    for order in 3..60 {
        for (field, conductor, count) in &cases {
            let f = cyclotomic(field, order, &Context::default()).unwrap().to_dense(field, 0);
            assert_eq!(degrees(field, &f).len(), if order % conductor == 0 { *count } else { 1 });
        }
    }
    let unity = field(&[(16, 1), (0, 1)]);
    assert_eq!(
        degrees(&unity, &cyclotomic(&unity, 96, &Context::default()).unwrap().to_dense(&unity, 0)),
        [2; 16]
    );
}
