//! Integer vectors with a floating-point copy, which decides most comparisons of their scalar products.

use crate::arith::{Int, Integers, Ring};

/// Far more than a scalar product loses to underflow, since no entry of a copy is above 1.
const UNDERFLOW: f64 = 1e-270;

/// The bits that each coordinate of a point has at most. Copies are scaled by them, and so never overflow.
pub struct Scale(Vec<u64>);

/// `value / 2^shift`, which must be at most 1.
fn rough(value: &Int, shift: u64) -> f64 {
    let dropped = value.bits().saturating_sub(62);
    let magnitude = value.bit_field(dropped, 62) as f64 * 0.5_f64.powi((shift - dropped).min(2000) as i32);
    if value.is_negative() { -magnitude } else { magnitude }
}

impl Scale {
    /// For points with coordinates of at most these magnitudes.
    pub fn of(largest: &[Int]) -> Self {
        Self(largest.iter().map(Int::bits).collect())
    }

    pub fn point(&self, exact: Vec<Int>) -> Vector {
        Vector { rough: exact.iter().zip(&self.0).map(|(entry, &bits)| rough(entry, bits)).collect(), exact }
    }

    /// A linear form. Its copy takes the values of the form, over a power of two, on the copies of points.
    pub fn form(&self, exact: Vec<Int>) -> Vector {
        let entries = || exact.iter().zip(&self.0);
        let top = entries().map(|(entry, bits)| entry.bits() + bits).max().unwrap_or(0);
        Vector { rough: entries().map(|(entry, bits)| rough(entry, top - bits)).collect(), exact }
    }
}

#[derive(Clone, Default)]
pub struct Vector {
    pub exact: Vec<Int>,
    rough: Vec<f64>,
}

impl Vector {
    pub fn dot(&self, other: &Self) -> Int {
        Integers.dot(&self.exact, &other.exact)
    }

    /// A lower and an upper bound on this form at a point, both over a power of two that depends on the form alone.
    #[inline]
    pub fn dot_bounds(&self, point: &Self) -> [f64; 2] {
        let products = self.rough.iter().zip(&point.rough).map(|(a, b)| a * b);
        let (sum, size) =
            products.fold((0.0, 0.0), |(sum, size), product| (sum + product, size + product.abs()));
        // Each entry, product and addition is rounded once, and so is each bound.
        let error = size * (self.rough.len() + 4) as f64 * f64::EPSILON + UNDERFLOW;
        [sum - error, sum + error]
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
        let mut rng = crate::random::Rng::with_seed(1);
        for bits in [2, 52, 54, 70, 511, 1023, 1100, 5000] {
            let large = &Int::ONE << bits;
            let scale = Scale::of(&[0; 3].map(|_| &large + 2));
            let mut near = |signs: [i64; 3]| signs.map(|sign| &large * sign + rng.i64(-2..3)).to_vec();
            for signs in [[1, -2, 1], [1, -1, 0], [0, 0, 1]].repeat(50) {
                let (form, points) = (scale.form(near(signs)), [0; 9].map(|_| scale.point(near([1, 1, 1]))));
                let top = form.exact.iter().map(Int::bits).max().unwrap() + scale.0[0];
                for point in &points {
                    // The quotient is taken to 1000 bits, well within the allowance for underflow.
                    let exact = (&(&form.dot(point) << 1000) >> top).to_f64() * 0.5_f64.powi(1000);
                    let [low, high] = form.dot_bounds(point);
                    assert!(low <= exact && exact <= high);
                }
                let greatest = points.iter().map(|point| (form.dot(point), &point.exact)).max().unwrap();
                assert_eq!(&form.greatest(&points).unwrap().exact, greatest.1);
            }
        }
    }
}
