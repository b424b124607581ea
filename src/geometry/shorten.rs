//! A change of variables that makes supports compact, in any number of variables.

use super::plane::{Plane, convex_hull};
use super::reduction::{Method, Reduction};
use super::{LatticeMap, dense_size, difference};
use crate::arith::linear::Span;
use crate::arith::prime::random_word_field;
use crate::arith::{Int, Integers, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Polynomial;

/// A map under which the polynomials' joint bounding box at least halves, if one is found.
pub fn compacting_map<E: Clone>(
    polynomials: &[&Polynomial<E>],
    context: &Context,
) -> Result<Option<LatticeMap>> {
    /// In more variables than this, reducing a lattice takes longer than degrees this low can repay.
    const MANY_VARIABLES: usize = 24;
    const LOW_DEGREE: i32 = 64;
    let arity = polynomials[0].arity();
    if arity > MANY_VARIABLES
        && polynomials.iter().flat_map(|f| f.widths()).all(|width| width <= LOW_DEGREE.into())
    {
        return Ok(None);
    }
    let mut points: Vec<Vec<Int>> = Vec::new();
    for f in polynomials {
        match arity {
            0 | 1 => return Ok(None),
            2 => {
                points.extend(Plane::new(f, [0, 1]).hull().iter().map(|vertex| difference(vertex, f.row(0))))
            }
            _ => points.extend(f.rows().map(|row| difference(row, f.row(0)))),
        }
    }
    let map = if arity == 2 {
        let hull = convex_hull(points.iter().map(|point| [&point[0], &point[1]]).collect());
        Reduction::of(&hull, Method::DEFAULT, context)?.map
    } else {
        least_variance_map(&points, arity, context)?
    };
    let identity = LatticeMap::identity(arity);
    if map == identity {
        return Ok(None);
    }
    let size = |map: &LatticeMap| {
        let side = |form: &Vec<Int>| {
            let values: Vec<Int> = points.iter().map(|point| Integers.dot(form, point)).collect();
            values.iter().max().unwrap_or(&Int::ZERO) - values.iter().min().unwrap_or(&Int::ZERO)
        };
        dense_size(&map.matrix().iter().map(side).collect::<Vec<_>>())
    };
    Ok((size(&map) * 2 <= size(&identity)).then_some(map))
}

/// Integer linear forms of least variance on the points: an LLL-reduced basis for their covariance.
/// Forms that are constant on the points come last.
fn least_variance_map(points: &[Vec<Int>], arity: usize, context: &Context) -> Result<LatticeMap> {
    let columns: Vec<Vec<Int>> =
        (0..arity).map(|i| points.iter().map(|point| point[i].clone()).collect()).collect();
    let sums: Vec<Int> = columns.iter().map(|column| column.iter().sum()).collect();
    let mut covariance = vec![Vec::new(); arity];
    for (i, row) in covariance.iter_mut().enumerate() {
        context.check()?;
        let entry =
            |j: usize| Integers.dot(&columns[i], &columns[j]) * Int::from(points.len()) - &sums[i] * &sums[j];
        *row = (0..arity).map(entry).collect();
    }
    let mut map = LatticeMap::identity(arity);
    let rank = if has_full_rank(&covariance, context)? {
        arity
    } else {
        isolate_kernel(&covariance, &mut map, context)?
    };
    reduce_basis(&covariance, &mut map, rank, context)?;
    Ok(map)
}

/// Full rank modulo a prime proves it.
fn has_full_rank(matrix: &[Vec<Int>], context: &Context) -> Result<bool> {
    let (field, mut span) = (random_word_field(&mut context.rng()), Span::new());
    for row in matrix {
        if span.add(&field, row.iter().map(|entry| field.integer(entry)).collect())?.is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Euclid's algorithm on the forms, row by row of the matrix. Returns the rank.
fn isolate_kernel(matrix: &[Vec<Int>], map: &mut LatticeMap, context: &Context) -> Result<usize> {
    let mut rank = 0;
    for row in matrix {
        let mut values = map.image(row);
        while let Some(pivot) =
            (rank..values.len()).filter(|&i| !values[i].is_zero()).min_by_key(|&i| values[i].abs())
        {
            context.check()?;
            map.swap(rank, pivot);
            values.swap(rank, pivot);
            for i in rank + 1..values.len() {
                let (quotient, rest) = values[i].div_rem(&values[rank]);
                map.shear(i, rank, &-quotient);
                values[i] = rest;
            }
            if values[rank + 1..].iter().all(Int::is_zero) {
                rank += 1;
            }
        }
    }
    Ok(rank)
}

/// LLL in integers (de Weger) on the first `rank` forms of the map.
pub(super) fn reduce_basis(
    gram: &[Vec<Int>],
    map: &mut LatticeMap,
    rank: usize,
    context: &Context,
) -> Result<()> {
    // `minors[i]` is the Gram determinant of the first `i` forms; `mu[i][j] / minors[j + 1]` is μ.
    let (mut minors, mut mu) = (vec![Int::ONE], Vec::<Vec<Int>>::new());
    for k in 0..rank {
        context.check()?;
        let paired: Vec<Int> = gram.iter().map(|row| Integers.dot(row, &map.matrix()[k])).collect();
        let mut row: Vec<Int> = Vec::new();
        for j in 0..=k {
            let other = mu.get(j).unwrap_or(&row);
            let eliminate =
                |value: Int, i: usize| (value * &minors[i + 1] - &row[i] * &other[i]) / &minors[i];
            row.push((0..j).fold(Integers.dot(&paired, &map.matrix()[j]), eliminate));
        }
        minors.extend(row.pop());
        mu.push(row);
    }
    let mut k = 1;
    while k < rank {
        context.check()?;
        for j in (0..k).rev() {
            let multiple = -mu[k][j].div_round(&minors[j + 1]);
            if !multiple.is_zero() {
                map.shear(k, j, &multiple);
                let added = [&mu[j][..], &minors[j + 1..=j + 1]].concat();
                Integers.add_scaled(&mut mu[k], &added, &multiple);
            }
        }
        let lambda = mu[k][k - 1].clone();
        let swapped = (&minors[k - 1] * &minors[k + 1] + lambda.pow(2)) / &minors[k];
        if &swapped * 10 >= &minors[k] * 9 {
            k += 1;
            continue;
        }
        map.swap(k - 1, k);
        mu.swap(k - 1, k);
        let moved = mu[k - 1].pop();
        mu[k].extend(moved);
        for row in &mut mu[k + 1..] {
            let old = row[k].clone();
            row[k] = (&minors[k + 1] * &row[k - 1] - &lambda * &old) / &minors[k];
            row[k - 1] = (&swapped * old + &lambda * &row[k]) / &minors[k + 1];
        }
        minors[k] = swapped;
        k = (k - 1).max(1);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Rationals;
    use crate::poly::sample::sparse;

    #[test]
    fn a_skewed_box_is_recovered_with_its_dimension() {
        let mut rng = crate::random::Rng::with_seed(1);
        for (dimension, arity) in [(3, 3), (2, 4), (1, 3), (4, 5)] {
            let places: Vec<usize> = (0..dimension).collect();
            let compact = sparse(&Rationals, dimension, 40, &4.into(), &mut rng)
                .place_variables(&Rationals, &places, arity);
            let mut skew = LatticeMap::identity(arity);
            (0..15).for_each(|i| skew.shear((i + 1) % arity, i % arity, &rng.i64(9..999).into()));
            let skewed = skew.apply(&Rationals, &compact);
            let restored =
                compacting_map(&[&skewed], &Context::default()).unwrap().unwrap().apply(&Rationals, &skewed);
            assert_eq!(restored.active_variables().len(), dimension);
            assert!(dense_size(&restored.widths()) <= dense_size(&compact.widths()) * 2);
        }
    }
}
