use super::determinant::by_minors;
use super::{by_bareiss, determinant, resultant};
use crate::context::Context;
use crate::poly::sample::{fields, sparse};
use crate::poly::{GroundField, Polynomial};
use crate::random::Rng;

/// Parameters and degrees for which each method is chosen.
const SHAPES: [(usize, usize); 5] = [(1, 0), (1, 2), (2, 1), (3, 1), (1, 1000)];

fn entry(field: &GroundField, (arity, degree): (usize, usize), rng: &mut Rng) -> Polynomial {
    if rng.u8(..4) == 0 {
        Polynomial::zero(arity)
    } else {
        sparse(field, arity, 1 + degree.min(1), &degree.into(), rng)
    }
}

/// Laplace's expansion.
fn naive(field: &GroundField, rows: &[Vec<Polynomial>]) -> Polynomial {
    if rows.len() == 1 {
        return rows[0][0].clone();
    }
    rows[0].iter().enumerate().rev().fold(Polynomial::zero(rows[0][0].arity()), |later, (j, entry)| {
        let minor: Vec<_> = rows[1..].iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
        let term = if entry.is_zero() {
            entry.clone()
        } else {
            entry.mul(field, &naive(field, &minor), &Context::default()).unwrap()
        };
        term.sub(field, &later)
    })
}

#[test]
fn determinants_match_laplaces_expansion() {
    let (context, mut rng) = (Context::default(), Rng::with_seed(1));
    for field in fields() {
        for (shape, size) in SHAPES.into_iter().flat_map(|shape| [1, 2, 4].map(|size| (shape, size))) {
            let rows: Vec<Vec<_>> =
                (0..size).map(|_| (0..size).map(|_| entry(&field, shape, &mut rng)).collect()).collect();
            for method in [determinant, by_minors, by_bareiss] {
                assert_eq!(method(&field, rows.clone(), &context).unwrap(), naive(&field, &rows));
            }
        }
    }
}

#[test]
fn resultants_are_sylvesters_determinants() {
    let (context, mut rng) = (Context::default(), Rng::with_seed(2));
    for field in fields() {
        for (shape, degrees) in SHAPES
            .into_iter()
            .flat_map(|shape| [[1, 1], [1, 3], [3, 3], [5, 2], [3, 4]].map(|degrees| (shape, degrees)))
        {
            let pair = degrees.map(|degree| {
                let lead = sparse(&field, shape.0, 1 + shape.1.min(1), &shape.1.into(), &mut rng);
                (0..degree).map(|_| entry(&field, shape, &mut rng)).chain([lead]).collect::<Vec<_>>()
            });
            let row = |f: &[Polynomial], shift: usize| {
                let cell = |j: usize| (f.len() - 1 + shift).checked_sub(j).and_then(|i| f.get(i)).cloned();
                (0..degrees[0] + degrees[1]).map(|j| cell(j).unwrap_or(Polynomial::zero(shape.0))).collect()
            };
            let rows = (0..degrees[1])
                .map(|i| row(&pair[0], i))
                .chain((0..degrees[0]).map(|i| row(&pair[1], i)))
                .collect();
            assert_eq!(resultant(&field, pair, &context), by_minors(&field, rows, &context));
        }
    }
}
