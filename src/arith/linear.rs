//! Linear algebra over a field.

use super::Ring;
use crate::error::Result;

/// The vectors that satisfy all the equations seen so far, as a basis.
pub struct Kernel<E> {
    pub basis: Vec<Vec<E>>,
}

impl<E: Clone> Kernel<E> {
    pub fn whole_space<R: Ring<Elem = E>>(field: &R, dimension: usize) -> Self {
        let unit = |i| (0..dimension).map(|j| if i == j { field.one() } else { field.zero() }).collect();
        Self { basis: (0..dimension).map(unit).collect() }
    }

    pub fn constrain<R: Ring<Elem = E>>(&mut self, field: &R, equation: &[E]) -> Result<()> {
        let mut values: Vec<E> = self.basis.iter().map(|vector| field.dot(vector, equation)).collect();
        if let Some(pivot) = values.iter().position(|value| !field.is_zero(value)) {
            let (vector, scale) =
                (self.basis.remove(pivot), field.neg(&field.inverse(&values.remove(pivot))?));
            for (other, value) in self.basis.iter_mut().zip(&values) {
                field.add_scaled(other, &vector, &field.mul(value, &scale));
            }
        }
        Ok(())
    }
}

/// The span of the vectors added so far, which can write a vector in terms of them.
pub struct Span<E> {
    /// A pivot position, a vector that is 1 there, and its combination of the added vectors.
    rows: Vec<(usize, Vec<E>, Vec<E>)>,
}

impl<E: Clone> Span<E> {
    pub fn new() -> Self {
        Self { rows: Vec::new() }
    }

    /// What is left of `vector` outside the span, and the combination that was taken off.
    fn eliminate<R: Ring<Elem = E>>(&self, field: &R, mut vector: Vec<E>) -> (Vec<E>, Vec<E>) {
        let mut combination = vec![field.zero(); self.rows.len()];
        for (pivot, row, origin) in &self.rows {
            let scale = vector[*pivot].clone();
            field.add_scaled(&mut vector, row, &field.neg(&scale));
            field.add_scaled(&mut combination, origin, &scale);
        }
        (vector, combination)
    }

    pub fn express<R: Ring<Elem = E>>(&self, field: &R, vector: Vec<E>) -> Option<Vec<E>> {
        let (rest, combination) = self.eliminate(field, vector);
        rest.iter().all(|value| field.is_zero(value)).then_some(combination)
    }

    /// Adds an independent vector; a dependent one is returned as a combination instead.
    pub fn add<R: Ring<Elem = E>>(&mut self, field: &R, vector: Vec<E>) -> Result<Option<Vec<E>>> {
        let (rest, combination) = self.eliminate(field, vector);
        let Some(pivot) = rest.iter().position(|value| !field.is_zero(value)) else {
            return Ok(Some(combination));
        };
        let scale = field.inverse(&rest[pivot])?;
        let mut origin: Vec<E> =
            combination.iter().map(|value| field.neg(&field.mul(value, &scale))).collect();
        let row = rest.iter().map(|value| field.mul(value, &scale)).collect();
        origin.push(scale);
        self.rows.push((pivot, row, origin));
        Ok(None)
    }
}

/// The positions `0..count`, grouped by equal keys, in order of first appearance.
pub fn classes<K: Eq + std::hash::Hash>(count: usize, mut key: impl FnMut(usize) -> K) -> Vec<Vec<usize>> {
    let (mut seen, mut groups) = (rustc_hash::FxHashMap::default(), Vec::<Vec<usize>>::new());
    for position in 0..count {
        let group = *seen.entry(key(position)).or_insert(groups.len());
        if group == groups.len() {
            groups.push(Vec::new());
        }
        groups[group].push(position);
    }
    groups
}

/// The finest partition of `0..count` that is coarser than every partition joined into it.
pub struct Join {
    parents: Vec<usize>,
}

impl Join {
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    fn root(&mut self, mut position: usize) -> usize {
        while self.parents[position] != position {
            self.parents[position] = self.parents[self.parents[position]];
            position = self.parents[position];
        }
        position
    }

    pub fn unite(&mut self, group: &[usize]) {
        for pair in group.windows(2) {
            let (a, b) = (self.root(pair[0]), self.root(pair[1]));
            self.parents[b] = a;
        }
    }

    pub fn groups(&mut self) -> Vec<Vec<usize>> {
        classes(self.parents.len(), |position| self.root(position))
    }
}
