//! The determinant: from modular images if the entries are dense in few parameters, and else without fractions.

use std::collections::BTreeMap;

use super::modular::{Function, by_images, clear_denominators, norm};
use crate::arith::{Field, Ring};
use crate::context::Context;
use crate::dense::multivariate::squarefree::cofactor;
use crate::error::Result;
use crate::poly::{GroundField, Over, Polynomial};

/// Up to this size, the 2^n minors cost less than the divisions of Bareiss's method (`benches/compare.py`).
const LARGEST_BY_MINORS: usize = 12;

/// For a square matrix with at least one row.
pub fn determinant(
    field: &GroundField,
    mut rows: Vec<Vec<Polynomial>>,
    context: &Context,
) -> Result<Polynomial> {
    let (size, mut scale) = (rows.len(), field.one());
    for row in rows.iter_mut().filter(|_| field.is_rationals()) {
        scale = field.mul(&scale, &clear_denominators(field, row, context)?);
    }
    let entries: Vec<Polynomial> = rows.into_iter().flatten().collect();
    let rows = || entries.chunks(size).map(<[_]>::to_vec).collect();

    let is_symbolic = entries.iter().any(|entry| !entry.is_constant());
    let scaled = match by_images(field, &Determinant { size }, &entries, context)? {
        Some(found) => found,
        None if is_symbolic && size <= LARGEST_BY_MINORS => by_minors(field, rows(), context)?,
        None => by_bareiss(field, rows(), context)?,
    };
    Ok(scaled.scaled(field, &field.inverse(&scale)?))
}

/// Its inputs are the entries, row after row.
struct Determinant {
    size: usize,
}

impl Function for Determinant {
    /// Crout's elimination, in which every entry of the two triangles is one dot product.
    fn at<F: Field>(&self, field: &F, entries: &[F::Elem], context: &Context) -> Result<F::Elem> {
        let mut rows: Vec<Vec<F::Elem>> = entries.chunks(self.size).map(<[_]>::to_vec).collect();
        let (mut product, mut upper) = (field.one(), Vec::new());
        for column in 0..self.size {
            context.check()?;
            upper.clear();
            for (i, row) in rows.iter_mut().enumerate() {
                row[column] = field.sub(&row[column], &field.dot(&row[..upper.len()], &upper));
                upper.extend((i < column).then(|| row[column].clone()));
            }
            let Some(pivot) = (column..self.size).find(|&i| !field.is_zero(&rows[i][column])) else {
                return Ok(field.zero());
            };
            rows.swap(column, pivot);
            product = field
                .mul(&if pivot == column { product } else { field.neg(&product) }, &rows[column][column]);
            let inverse = field.inverse(&rows[column][column])?;
            rows[column + 1..].iter_mut().for_each(|row| row[column] = field.mul(&row[column], &inverse));
        }
        Ok(product)
    }

    fn degree(&self, entries: &[Option<usize>]) -> usize {
        let by_rows = entries.chunks(self.size).filter_map(|row| row.iter().flatten().max());
        let by_columns =
            (0..self.size).filter_map(|j| entries[j..].iter().step_by(self.size).flatten().max());
        by_rows.sum::<usize>().min(by_columns.sum())
    }

    /// Hadamard's bound, which holds for polynomials by Goldstein and Graham.
    fn bits(&self, entries: &[f64]) -> f64 {
        let by_rows = entries.chunks(self.size).map(|row| norm(row.iter().copied()));
        let by_columns = (0..self.size).map(|j| norm(entries[j..].iter().step_by(self.size).copied()));
        by_rows.sum::<f64>().min(by_columns.sum())
    }
}

/// Extends the minors of the first rows, each named by its set of columns, by one row at a time.
pub(super) fn by_minors<K: Field>(field: &K, rows: Vec<Vec<Over<K>>>, context: &Context) -> Result<Over<K>> {
    let arity = rows[0][0].arity();
    let mut minors = BTreeMap::from([(0_u32, Polynomial::one(field, arity))]);
    for (done, row) in rows.iter().enumerate() {
        let (mut larger, mut terms) = (BTreeMap::new(), 0);
        for (columns, minor) in minors {
            context.advance("expanding by minors", done, rows.len())?;
            for (j, entry) in
                row.iter().enumerate().filter(|(j, entry)| columns >> j & 1 == 0 && !entry.is_zero())
            {
                let entry = if (columns >> j).count_ones() % 2 == 1 { &entry.negated(field) } else { entry };
                let sum = larger.entry(columns | 1 << j).or_insert_with(|| Polynomial::zero(arity));
                terms -= sum.len();
                *sum = sum.add(field, &minor.mul(field, entry, context)?);
                terms += sum.len();
                context.limits.allow_terms(terms as f64, arity as f64, "the minors of the matrix")?;
            }
        }
        larger.retain(|_, minor| !minor.is_zero());
        minors = larger;
    }
    Ok(minors.into_values().next().unwrap_or_else(|| Polynomial::zero(arity)))
}

/// Bareiss's elimination, whose entries are all minors and so stay sparse.
pub fn by_bareiss<K: Field>(field: &K, mut rows: Vec<Vec<Over<K>>>, context: &Context) -> Result<Over<K>> {
    let (size, arity) = (rows.len(), rows[0][0].arity());
    let (mut previous, mut negated) = (Polynomial::one(field, arity), false);
    for column in 0..size {
        let Some(position) = rows.iter().position(|row| !row[column].is_zero()) else {
            return Ok(Polynomial::zero(arity));
        };
        let (pivot, mut terms) = (rows.remove(position), 0.0);
        negated ^= position % 2 == 1;
        for row in &mut rows {
            for j in column + 1..size {
                context.advance("eliminating", column, size)?;
                let cross = row[j]
                    .mul(field, &pivot[column], context)?
                    .sub(field, &pivot[j].mul(field, &row[column], context)?);
                row[j] = cofactor(field, &cross, &previous, context)?;
                terms += row[j].len() as f64 * row[j].term_weight(field);
                context.limits.allow_terms(terms / 2.0, 0.0, "the minors of the matrix")?;
            }
        }
        previous = pivot[column].clone();
    }
    Ok(if negated { previous.negated(field) } else { previous })
}
