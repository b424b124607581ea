//! Writing a polynomial as `F(m_1, ..., m_r)` for monomials `m_i`, with `F` smaller than it is.

use super::difference;
use crate::arith::euclid::{gcd, inverse_modulo};
use crate::arith::{Int, Integers, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Over, Polynomial};

/// The monomials that new variables stand for, by their exponents. They need not be independent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chart {
    pub monomials: Vec<Vec<Int>>,
}

/// The exponents of the terms of `f`, measured from its last term.
pub fn offsets<E: Clone>(f: &Polynomial<E>) -> impl DoubleEndedIterator<Item = Vec<Int>> {
    f.rows().map(|row| difference(row, f.row(f.len() - 1)))
}

fn pivot(vector: &[Int]) -> usize {
    vector.iter().position(|entry| !entry.is_zero()).unwrap_or(vector.len())
}

fn combination(a: &Int, u: &[Int], b: &Int, v: &[Int]) -> Vec<Int> {
    u.iter().zip(v).map(|(u, v)| a * u + b * v).collect()
}

impl Chart {
    /// The basis in Hermite's form of the lattice that these vectors generate.
    pub fn spanning(vectors: impl Iterator<Item = Vec<Int>>, context: &Context) -> Result<Self> {
        let mut chart = Self { monomials: Vec::new() };
        for vector in vectors {
            context.check()?;
            chart.include(vector);
            if chart.is_identity() {
                break;
            }
        }
        Ok(chart)
    }

    pub fn rank(&self) -> usize {
        self.monomials.len()
    }

    /// For a chart in Hermite's form: whether it leaves the variables as they are.
    pub fn is_identity(&self) -> bool {
        self.monomials.first().is_some_and(|first| first.len() == self.rank())
            && self.monomials.iter().enumerate().all(|(i, row)| row[i].is_one())
    }

    fn include(&mut self, mut vector: Vec<Int>) {
        let mut has_grown = false;
        while let column = pivot(&vector)
            && column < vector.len()
        {
            let position = self.monomials.partition_point(|row| pivot(row) < column);
            let Some(row) = self.monomials.get_mut(position).filter(|row| pivot(row) == column) else {
                let sign = Int::from(if vector[column].is_negative() { -1 } else { 1 });
                self.monomials.insert(position, vector.iter().map(|entry| entry * &sign).collect());
                has_grown = true;
                break;
            };
            // With `s·a + t·b = 1`, the two new rows are a unimodular image of the old.
            let common = gcd(&row[column], &vector[column]);
            let (a, b) = (&row[column] / &common, &vector[column] / &common);
            let cleared = combination(&a, &vector, &-&b, row);
            if let Some(t) = inverse_modulo(&b, &a).filter(|_| !a.is_one()) {
                *row = combination(&((Int::ONE - &t * &b) / &a), row, &t, &vector);
                has_grown = true;
            }
            vector = cleared;
        }
        if has_grown {
            self.shorten_above_pivots();
        }
    }

    fn shorten_above_pivots(&mut self) {
        for i in 1..self.rank() {
            let (above, [row, ..]) = self.monomials.split_at_mut(i) else { return };
            let column = pivot(row);
            for other in above.iter_mut().filter(|other| !other[column].is_zero()) {
                let multiple = -other[column].div_round(&row[column]);
                Integers.add_scaled(other, row, &multiple);
            }
        }
    }

    /// The coordinates of a vector of the lattice, for a chart in Hermite's form.
    pub fn coordinates(&self, mut vector: Vec<Int>) -> Vec<Int> {
        let mut coordinates = Vec::new();
        for row in &self.monomials {
            let multiple = &vector[pivot(row)] / &row[pivot(row)];
            Integers.add_scaled(&mut vector, row, &-&multiple);
            coordinates.push(multiple);
        }
        coordinates
    }

    /// The exponents of the monomial with these exponents in the new variables.
    pub fn point(&self, coordinates: &[Int]) -> Vec<Int> {
        let mut point = vec![Int::ZERO; self.monomials[0].len()];
        for (monomial, multiple) in self.monomials.iter().zip(coordinates) {
            Integers.add_scaled(&mut point, monomial, multiple);
        }
        point
    }

    /// The polynomial with the coefficients of `f` at these points, in order, without monomial content.
    pub fn form<R: Ring>(&self, ring: &R, f: &Over<R>, points: impl Iterator<Item = Vec<Int>>) -> Over<R> {
        let exponents: Vec<Int> = points.flatten().collect();
        Polynomial::from_terms(ring, self.rank(), &exponents, f.coefficients()).without_monomial()
    }

    /// `form` with the monomials put in for its variables, without monomial content.
    pub fn image<R: Ring>(&self, ring: &R, form: &Over<R>) -> Over<R> {
        form.map_exponents(ring, self.monomials[0].len(), |row| self.point(row)).without_monomial()
    }

    /// The same polynomial after the `prime`-th root has been taken of every product of the monomials that has one;
    /// `None` if none has.
    pub fn with_roots<R: Ring>(&self, ring: &R, form: &Over<R>, prime: &Int) -> Option<(Self, Over<R>)> {
        let mut roots = 0;
        let (mut monomials, mut rows) =
            (self.monomials.clone(), form.rows().map(<[Int]>::to_vec).collect::<Vec<_>>());
        // Gaussian elimination modulo the prime, by shears that the exponents of `form` undo.
        for i in 0..self.rank() {
            let unit = monomials[i]
                .iter()
                .enumerate()
                .find_map(|(column, entry)| Some((column, inverse_modulo(entry, prime)?)));
            let Some((column, inverse)) = unit else {
                monomials[i].iter_mut().for_each(|entry| *entry = &*entry / prime);
                rows.iter_mut().for_each(|row| row[i] = &row[i] * prime);
                roots += 1;
                continue;
            };
            let source = monomials[i].clone();
            for (j, monomial) in monomials.iter_mut().enumerate().skip(i + 1) {
                let multiple = (&monomial[column] * &inverse).balanced(prime);
                Integers.add_scaled(monomial, &source, &-&multiple);
                rows.iter_mut().for_each(|row| row[i] = &row[i] + &row[j] * &multiple);
            }
        }
        let finer = Self { monomials };
        let form = finer.form(ring, form, rows.into_iter());
        (roots > 0).then_some((finer, form))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::{GroundField, sample};

    #[test]
    fn a_form_maps_back_to_its_polynomial() {
        let (field, mut rng) = (&GroundField::RATIONALS, crate::random::Rng::with_seed(1));
        for round in 0..200 {
            let small = sample::sparse(field, 1 + round % 3, 5, &Int::from(6), &mut rng);
            let mut monomial = |_| (0..3).map(|_| Int::from(rng.i32(-6..=6) * 2)).collect();
            let f = Chart { monomials: (0..small.arity()).map(&mut monomial).collect() }.image(field, &small);
            if f.len() < 2 {
                continue;
            }
            let chart = Chart::spanning(offsets(&f), &Context::default()).unwrap();
            let form = chart.form(field, &f, offsets(&f).map(|offset| chart.coordinates(offset)));
            assert_eq!(chart.image(field, &form), f);
            assert!(Chart::spanning(offsets(&form), &Context::default()).unwrap().is_identity());

            let (finer, inflated) = chart.with_roots(field, &form, &2.into()).unwrap();
            assert_eq!(finer.image(field, &inflated), f);
            assert!(inflated.rows().flatten().all(|exponent| !exponent.is_odd()));
        }
    }
}
