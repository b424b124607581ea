//! Sparse Laurent polynomials in any number of variables, with exponents of any size.

use std::cmp::Ordering;

use super::layout::{Layout, Packed};
use super::{Coefficients, Dense, Over};
use crate::arith::linear::classes;
use crate::arith::{Field, Int, Number, Rational, Ring};
use crate::error::Result;
use crate::limits::Limits;
use crate::threads;

/// From this many terms a sort is worth a second thread (`routines` bench).
const PARALLEL_SORT_TERMS: usize = 1 << 18;

/// Nonzero terms with distinct exponents, in decreasing lexicographic order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<E = Number> {
    arity: usize,
    /// One row of `arity` exponents for each term.
    exponents: Vec<Int>,
    coefficients: Vec<E>,
}

/// The least and the greatest entry of each column; zeros when there is no row.
fn column_ranges(exponents: &[Int], arity: usize) -> (Vec<Int>, Vec<Int>) {
    let zero = Int::ZERO;
    let mut low: Vec<&Int> = (0..arity).map(|i| exponents.get(i).unwrap_or(&zero)).collect();
    let mut high = low.clone();
    for row in exponents.chunks_exact(arity.max(1)) {
        for ((value, low), high) in row.iter().zip(&mut low).zip(&mut high) {
            if value < *low {
                *low = value;
            } else if value > *high {
                *high = value;
            }
        }
    }
    (low.into_iter().cloned().collect(), high.into_iter().cloned().collect())
}

/// The order in which to take rows so that they decrease.
fn decreasing_order(exponents: &[Int], arity: usize, count: usize) -> Vec<usize> {
    let row = |i: usize| &exponents[i * arity..][..arity];
    if (1..count).all(|i| row(i - 1) >= row(i)) {
        return (0..count).collect();
    }
    // The leading bits of the packed rows decide nearly every comparison without touching the rows.
    let (low, high) = column_ranges(exponents, arity);
    let prefix = Packed::prefix(&low, &high);
    let mut keys: Vec<(u64, usize)> = (0..count).map(|i| (prefix.pack(row(i), &low) as u64, i)).collect();
    let compare = |a: &(u64, usize), b: &(u64, usize)| b.0.cmp(&a.0).then_with(|| row(b.1).cmp(row(a.1)));
    if count < PARALLEL_SORT_TERMS {
        keys.sort_unstable_by(compare);
    } else {
        threads::sort_by(&mut keys, compare);
    }
    keys.into_iter().map(|(_, i)| i).collect()
}

impl<E: Clone> Polynomial<E> {
    pub fn zero(arity: usize) -> Self {
        Self { arity, exponents: Vec::new(), coefficients: Vec::new() }
    }

    pub fn term<R: Ring<Elem = E>>(ring: &R, exponents: &[Int], coefficient: E) -> Self {
        let mut term = Self::zero(exponents.len());
        term.push(ring, exponents.iter().cloned(), coefficient);
        term
    }

    pub fn constant<R: Ring<Elem = E>>(ring: &R, arity: usize, value: E) -> Self {
        Self::term(ring, &vec![Int::ZERO; arity], value)
    }

    pub fn one<R: Ring<Elem = E>>(ring: &R, arity: usize) -> Self {
        Self::constant(ring, arity, ring.one())
    }

    pub fn variable<R: Ring<Elem = E>>(ring: &R, arity: usize, variable: usize) -> Self {
        Self::from_dense(ring, arity, variable, &[ring.zero(), ring.one()])
    }

    /// The sum of terms in any order, given as rows of exponents and their coefficients.
    pub fn from_terms<R: Ring<Elem = E>>(
        ring: &R,
        arity: usize,
        exponents: &[Int],
        coefficients: &[E],
    ) -> Self {
        let row = |i: usize| &exponents[i * arity..][..arity];
        let mut sum = Self::with_capacity(arity, coefficients.len());
        for like in decreasing_order(exponents, arity, coefficients.len()).chunk_by(|&i, &j| row(i) == row(j))
        {
            let mut coefficient = coefficients[like[0]].clone();
            like[1..].iter().for_each(|&i| ring.add_assign(&mut coefficient, &coefficients[i]));
            sum.push(ring, row(like[0]).iter().cloned(), coefficient);
        }
        sum
    }

    pub fn from_dense<R: Ring<Elem = E>>(ring: &R, arity: usize, variable: usize, dense: &[E]) -> Self {
        let mut sparse = Self::zero(arity);
        for (degree, coefficient) in dense.iter().enumerate().rev() {
            let row = (0..arity).map(|i| if i == variable { degree.into() } else { Int::ZERO });
            sparse.push(ring, row, coefficient.clone());
        }
        sparse
    }

    /// The rows of exponents, end to end, and the coefficients.
    pub fn into_parts(self) -> (Vec<Int>, Vec<E>) {
        (self.exponents, self.coefficients)
    }

    pub(super) fn with_capacity(arity: usize, terms: usize) -> Self {
        Self { arity, exponents: Vec::with_capacity(arity * terms), coefficients: Vec::with_capacity(terms) }
    }

    /// Appends a term, unless it is zero. It must come after all the others.
    #[inline]
    pub fn push<R: Ring<Elem = E>>(
        &mut self,
        ring: &R,
        exponents: impl IntoIterator<Item = Int>,
        coefficient: E,
    ) {
        if !ring.is_zero(&coefficient) {
            self.exponents.extend(exponents);
            self.coefficients.push(coefficient);
            debug_assert!(self.len() < 2 || self.row(self.len() - 2) > self.row(self.len() - 1));
        }
    }

    #[inline]
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.exponents.iter().all(Int::is_zero)
    }

    /// The exponents of one term.
    #[inline]
    pub fn row(&self, term: usize) -> &[Int] {
        &self.exponents[term * self.arity..][..self.arity]
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[Int]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|term| self.row(term))
    }

    /// The exponents of one variable.
    pub fn column(&self, variable: usize) -> impl Iterator<Item = &Int> + Clone {
        self.rows().map(move |row| &row[variable])
    }

    #[inline]
    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[Int], &E)> + ExactSizeIterator {
        self.rows().zip(&self.coefficients)
    }

    /// The least and the greatest exponent of each variable.
    pub fn ranges(&self) -> (Vec<Int>, Vec<Int>) {
        column_ranges(&self.exponents, self.arity)
    }

    /// The degree in each variable once the monomial content is removed.
    pub fn widths(&self) -> Vec<Int> {
        let (low, high) = self.ranges();
        high.iter().zip(&low).map(|(high, low)| high - low).collect()
    }

    /// The exponents of the greatest monomial that divides both polynomials.
    pub fn common_monomial(&self, other: &Self) -> Vec<Int> {
        self.ranges().0.into_iter().zip(other.ranges().0).map(|(a, b)| a.min(b)).collect()
    }

    /// The variables whose exponent is not the same in every term.
    pub fn active_variables(&self) -> Vec<usize> {
        (0..self.arity).filter(|&i| self.column(i).any(|exponent| *exponent != self.exponents[i])).collect()
    }

    /// Zero for the zero polynomial.
    pub fn total_degree(&self) -> Int {
        self.rows().map(|row| row.iter().sum::<Int>()).max().unwrap_or_default()
    }

    /// The total degree once the monomial content is removed.
    pub fn reduced_degree(&self) -> Int {
        self.total_degree() - self.ranges().0.iter().sum::<Int>()
    }

    /// The terms at these increasing positions.
    pub fn select(&self, terms: &[usize]) -> Self {
        Self {
            arity: self.arity,
            exponents: terms.iter().flat_map(|&term| self.row(term)).cloned().collect(),
            coefficients: terms.iter().map(|&term| self.coefficients[term].clone()).collect(),
        }
    }

    /// The positions of the terms, grouped by their exponent of `variable`.
    pub fn slices(&self, variable: usize) -> Vec<Vec<usize>> {
        classes(self.len(), |term| &self.row(term)[variable])
    }

    /// The product with a monomial.
    pub fn shifted(mut self, shift: &[Int]) -> Self {
        if !shift.iter().all(Int::is_zero) {
            self.exponents
                .iter_mut()
                .zip(shift.iter().cycle())
                .for_each(|(exponent, shift)| *exponent += shift);
        }
        self
    }

    /// The quotient by the monomial content.
    pub fn without_monomial(self) -> Self {
        let shift: Vec<Int> = self.ranges().0.iter().map(|low| -low).collect();
        self.shifted(&shift)
    }

    /// Each variable replaced by its inverse, without monomial content.
    pub fn reversed(&self) -> Self {
        let high = self.ranges().1;
        let exponents =
            self.rows().rev().flat_map(|row| high.iter().zip(row).map(|(high, exponent)| high - exponent));
        Self {
            arity: self.arity,
            exponents: exponents.collect(),
            coefficients: self.coefficients.iter().rev().cloned().collect(),
        }
    }

    /// Replaces each row of exponents by another, of `arity` entries.
    pub fn map_exponents<R: Ring<Elem = E>, I: IntoIterator<Item = Int>>(
        &self,
        ring: &R,
        arity: usize,
        image: impl FnMut(&[Int]) -> I,
    ) -> Self {
        Self::from_terms(ring, arity, &self.rows().flat_map(image).collect::<Vec<_>>(), &self.coefficients)
    }

    /// The polynomial in these variables, in this order, with the others set to 1.
    pub fn keep_variables<R: Ring<Elem = E>>(&self, ring: &R, variables: &[usize]) -> Self {
        let rows = self.rows().flat_map(|row| variables.iter().map(|&i| row[i].clone()));
        Self::from_terms(ring, variables.len(), &rows.collect::<Vec<_>>(), &self.coefficients)
    }

    /// Puts variable `i` at `places[i]` among `arity` variables: the inverse of [`Self::keep_variables`].
    pub fn place_variables<R: Ring<Elem = E>>(&self, ring: &R, places: &[usize], arity: usize) -> Self {
        let mut exponents = vec![Int::ZERO; arity * self.len()];
        for (term, row) in self.rows().enumerate() {
            places
                .iter()
                .zip(row)
                .for_each(|(place, exponent)| exponents[term * arity + place].clone_from(exponent));
        }
        Self::from_terms(ring, arity, &exponents, &self.coefficients)
    }

    /// An exponent that the caller has checked against a limit, as an index.
    #[inline]
    pub fn index(&self, term: usize, variable: usize) -> usize {
        self.row(term)[variable].to_usize().expect("dense exponents are checked to be small and natural")
    }

    /// The dense form in `variable`, with the others set to 1.
    pub fn to_dense<R: Ring<Elem = E>>(&self, ring: &R, variable: usize) -> Coefficients<R> {
        self.gather(ring, variable, &self.coefficients)
    }

    /// [`Self::to_dense`] with other values in place of the coefficients.
    pub fn gather<R: Ring>(&self, ring: &R, variable: usize, values: &[R::Elem]) -> Coefficients<R> {
        let mut dense = Vec::new();
        for (term, value) in values.iter().enumerate() {
            ring.poly_add_at(&mut dense, std::slice::from_ref(value), self.index(term, variable));
        }
        ring.trimmed(dense)
    }

    /// Replaces each coefficient, given its exponents, by an element of `ring`.
    pub fn map_terms<R: Ring>(&self, ring: &R, mut image: impl FnMut(&[Int], &E) -> R::Elem) -> Over<R> {
        let mut mapped = Polynomial::with_capacity(self.arity, self.len());
        self.terms().for_each(|(row, value)| mapped.push(ring, row.iter().cloned(), image(row, value)));
        mapped
    }

    /// The same support with these coefficients, one for each term.
    pub fn with_coefficients<R: Ring>(&self, ring: &R, values: impl IntoIterator<Item = R::Elem>) -> Over<R> {
        let mut values = values.into_iter();
        self.map_terms(ring, |_, _| values.next().unwrap_or_else(|| ring.zero()))
    }

    /// The image in another field or residue ring.
    pub fn carried<K: Field<Elem = E>, L: Field>(&self, from: &K, to: &L) -> Result<Over<L>> {
        Ok(self.with_coefficients(to, to.carry_all(from, &self.coefficients)?))
    }

    /// The form that leaves the library, and that a trace keeps.
    pub fn exported<K: Field<Elem = E>>(&self, field: &K) -> Polynomial {
        let coefficients = self.coefficients.iter().map(|value| field.export(value)).collect();
        Polynomial { arity: self.arity, exponents: self.exponents.clone(), coefficients }
    }

    pub fn scaled<R: Ring<Elem = E>>(&self, ring: &R, scale: &E) -> Self {
        self.map_terms(ring, |_, value| ring.mul(value, scale))
    }

    pub fn negated<R: Ring<Elem = E>>(&self, ring: &R) -> Self {
        self.map_terms(ring, |_, value| ring.neg(value))
    }

    pub fn add<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        let mut sum = Self::with_capacity(self.arity, self.len() + other.len());
        let (mut i, mut j) = (0, 0);
        while i < self.len() || j < other.len() {
            let order = (i < self.len()).then(|| self.row(i)).cmp(&(j < other.len()).then(|| other.row(j)));
            let (row, coefficient) = match order {
                Ordering::Greater => (self.row(i), self.coefficients[i].clone()),
                Ordering::Less => (other.row(j), other.coefficients[j].clone()),
                Ordering::Equal => (self.row(i), ring.add(&self.coefficients[i], &other.coefficients[j])),
            };
            sum.push(ring, row.iter().cloned(), coefficient);
            (i, j) = (i + usize::from(order.is_ge()), j + usize::from(order.is_le()));
        }
        sum
    }

    pub fn sub<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        self.add(ring, &other.negated(ring))
    }

    pub fn derivative<R: Ring<Elem = E>>(&self, ring: &R, variable: usize) -> Self {
        let shift: Vec<Int> = (0..self.arity).map(|i| Int::from(-i64::from(i == variable))).collect();
        self.map_terms(ring, |row, value| ring.mul(value, &ring.integer(&row[variable]))).shifted(&shift)
    }

    /// The constant whose removal leaves the canonical associate: coprime integers with a positive
    /// leading coefficient over Q, and a monic polynomial over other fields.
    pub fn unit<K: Field<Elem = E>>(&self, field: &K) -> E {
        let Some(lead) = self.coefficients.first() else { return field.one() };
        if !field.is_rationals() {
            return lead.clone();
        }
        let numbers: Vec<Number> = self.coefficients.iter().map(|value| field.export(value)).collect();
        let content = Number::Rational(Rational::content(numbers.iter().flat_map(Number::coordinates)));
        let content = field.import(&content).unwrap_or_else(|| field.one());
        if numbers[0].coordinates()[0].numerator().is_negative() { field.neg(&content) } else { content }
    }

    /// The canonical associate.
    pub fn normalized<K: Field<Elem = E>>(self, field: &K) -> Self
    where
        E: Eq,
    {
        match field.invert(&self.unit(field)) {
            Some(scale) if scale != field.one() => self.scaled(field, &scale),
            _ => self,
        }
    }

    /// The length of the longest coefficient in bits.
    pub fn coefficient_bits<R: Ring<Elem = E>>(&self, ring: &R) -> u64 {
        self.coefficients.iter().map(|value| ring.bits(value)).max().unwrap_or(0)
    }

    /// How many terms the longest term counts as, in a limit or a budget.
    pub fn term_weight<R: Ring<Elem = E>>(&self, ring: &R) -> f64 {
        Limits::weight(self.coefficient_bits(ring) as f64 / 64.0 + self.row_words())
    }

    /// The machine words of one row of exponents, at most.
    pub fn row_words(&self) -> f64 {
        let mut longest = vec![1; self.arity];
        for (position, exponent) in
            self.exponents.iter().enumerate().filter(|(_, exponent)| exponent.to_i64().is_none())
        {
            longest[position % self.arity] = exponent.words().max(longest[position % self.arity]);
        }
        longest.iter().sum::<u64>() as f64
    }
}
