//! Integer vectors with a floating-point copy, which decides most comparisons of their scalar products.

use crate::arith::{Int, Integers, Ring};

#[derive(Clone, Default)]
pub struct Vector {
    pub exact: Vec<Int>,
    rough: Vec<f64>,
}

impl From<Vec<Int>> for Vector {
    fn from(exact: Vec<Int>) -> Self {
        Self { rough: exact.iter().map(Int::to_f64).collect(), exact }
    }
}

impl Vector {
    pub fn dot(&self, other: &Self) -> Int {
        Integers.dot(&self.exact, &other.exact)
    }

    /// A lower and an upper bound on [`Self::dot`], infinite where floats overflow.
    #[inline]
    pub fn dot_bounds(&self, other: &Self) -> [f64; 2] {
        let products = self.rough.iter().zip(&other.rough).map(|(a, b)| a * b);
        let (sum, size) =
            products.fold((0.0, 0.0), |(sum, size), product| (sum + product, size + product.abs()));
        // Each entry, product and addition is rounded once, and so is each bound.
        let error = size * (self.rough.len() + 4) as f64 * f64::EPSILON;
        if error.is_finite() { [sum - error, sum + error] } else { [f64::NEG_INFINITY, f64::INFINITY] }
    }

    /// The one of these on which this form is greatest; of several, the last in lexicographic order.
    pub fn greatest<'a>(&self, points: &'a [Self]) -> Option<&'a Self> {
        let (mut reached, mut rivals) = (f64::NEG_INFINITY, Vec::new());
        for point in points {
            let [low, high] = self.dot_bounds(point);
            if high >= reached {
                reached = reached.max(low);
                rivals.push((point, high));
            }
        }
        let rivals = rivals.into_iter().filter(|(_, high)| *high >= reached).map(|(point, _)| point);
        rivals.max_by_key(|&point| (self.dot(point), &point.exact))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_never_decide_wrongly_between_near_ties() {
        let mut rng = fastrand::Rng::with_seed(1);
        for bits in [2, 52, 54, 70, 511, 1023, 1100] {
            let large = &Int::ONE << bits;
            let mut near =
                |signs: [i64; 3]| Vector::from(signs.map(|sign| &large * sign + rng.i64(-2..3)).to_vec());
            for _ in 0..50 {
                let (form, points) = (near([1, -2, 1]), [0; 9].map(|_| near([1, 1, 1])));
                for point in &points {
                    let ([low, high], exact) = (form.dot_bounds(point), form.dot(point).to_f64());
                    assert!(low <= exact && exact <= high);
                }
                let greatest = points.iter().map(|point| (form.dot(point), &point.exact)).max().unwrap();
                assert_eq!(&form.greatest(&points).unwrap().exact, greatest.1);
            }
        }
    }
}
