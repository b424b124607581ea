//! Integer vectors on their way to Python.

use lacuna::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyTuple};

/// Becomes a tuple.
pub struct Vector(pub Vec<BigInt>);

pub fn vectors(rows: Vec<Vec<BigInt>>) -> Vec<Vector> {
    rows.into_iter().map(Vector).collect()
}

impl<'py> IntoPyObject<'py> for Vector {
    type Target = PyTuple;
    type Output = Bound<'py, PyTuple>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        // Under the stable ABI a `BigInt` goes through `int.from_bytes`, which takes many times as long as a word.
        let integer = |entry: &BigInt| match i64::try_from(entry) {
            Ok(word) => Ok(PyInt::new(py, word)),
            Err(_) => entry.into_pyobject(py),
        };
        PyTuple::new(py, self.0.iter().map(integer).collect::<PyResult<Vec<_>>>()?)
    }
}
