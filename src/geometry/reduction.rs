//! The convex-dense reduction of a polygon (Berthomieu and Lecerf 2012).

use super::LatticeMap;
use super::plane::Point;
use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;

/// Which of the paper's algorithms to run, with its reduction factor η in quarters (0 to 2).
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Algorithm 1: one unit shear at a time.
    Stepwise { quarters: i64 },
    /// Algorithm 2: shears by powers of two. η must be positive.
    Dichotomic { quarters: i64 },
}

impl Method {
    /// With η = 1/4 the dense size is at most 9 times the convex size (Theorem 1.2).
    pub const DEFAULT: Self = Self::Dichotomic { quarters: 1 };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Move {
    Swap,
    /// `(i, j)` goes to `(i + multiple·j, j)`.
    Shear(Int),
}

#[derive(Clone, Debug)]
pub struct Reduction {
    pub map: LatticeMap,
    /// Each move, with the sides of the bounding rectangle after it.
    pub moves: Vec<(Move, [Int; 2])>,
    vertices: Vec<Point>,
    widths: [Int; 2],
}

/// The bounding octagon of section 2.1, for the shears by `±size`: the rectangle `dx` by `dy`, and the corners that it lacks.
#[derive(Clone, Debug)]
pub struct Octagon {
    pub sides: [Int; 2],
    pub size: Int,
    /// The paper's `b`, `d`, `f` and `h`.
    pub corners: [Int; 4],
}

impl Octagon {
    pub fn of(points: &[Point], size: Int) -> Self {
        let lowest =
            [0, 1].map(|axis| points.iter().map(|point| point[axis].clone()).min().unwrap_or_default());
        let [dx, dy] = [0, 1].map(|axis| width(points.iter().map(|point| point[axis].clone())));
        let range = |multiple: Int| {
            let values = points.iter().map(|[i, j]| (i - &lowest[0]) + (j - &lowest[1]) * &multiple);
            [values.clone().min(), values.max()].map(Option::unwrap_or_default)
        };
        let ([least_down, most_down], [least_up, most_up]) = (range(-&size), range(size.clone()));
        let corners = [&dx - most_down, &dx + &size * &dy - most_up, &size * &dy + least_down, least_up];
        Self { sides: [dx, dy], size, corners }
    }
}

fn width(values: impl Iterator<Item = Int> + Clone) -> Int {
    values.clone().max().unwrap_or_default() - values.min().unwrap_or_default()
}

impl Move {
    pub fn apply(&self, [i, j]: Point) -> Point {
        match self {
            Self::Swap => [j, i],
            Self::Shear(multiple) => [i + &j * multiple, j],
        }
    }
}

impl Reduction {
    /// Reduces the polygon with these vertices.
    pub fn of(hull: &[Point], method: Method, context: &Context) -> Result<Self> {
        let widths = [0, 1].map(|axis| width(hull.iter().map(|vertex| vertex[axis].clone())));
        let mut reduction =
            Self { map: LatticeMap::identity(2), moves: Vec::new(), vertices: hull.to_vec(), widths };
        let words = 16.0 + reduction.widths[0].bits().max(reduction.widths[1].bits()) as f64 / 16.0;
        let mut finished = false;
        while !finished {
            context.check()?;
            context.limits.allow_terms(reduction.moves.len() as f64, words, "the list of steps")?;
            if reduction.widths[0] < reduction.widths[1] {
                reduction.make(Move::Swap);
            }
            finished = reduction.widths[1].is_zero()
                || match method {
                    _ if hull.len() == 2 => reduction.flatten_segment(),
                    Method::Stepwise { quarters } => !reduction.try_shear(&Int::ONE, quarters),
                    Method::Dichotomic { quarters } => reduction.shear_by_halves(quarters, context)?,
                };
        }
        Ok(reduction)
    }

    fn make(&mut self, step: Move) {
        match &step {
            Move::Swap => {
                self.map.swap(0, 1);
                self.widths.swap(0, 1);
            }
            Move::Shear(multiple) => {
                self.map.shear(0, 1, multiple);
                self.widths[0] = self.width_after(multiple);
            }
        }
        self.vertices = self.vertices.drain(..).map(|vertex| step.apply(vertex)).collect();
        self.moves.push((step, self.widths.clone()));
    }

    fn width_after(&self, multiple: &Int) -> Int {
        width(self.vertices.iter().map(|[i, j]| i + j * multiple))
    }

    /// The degenerate case (Proposition 2.2): one step of Euclid's algorithm on the segment.
    fn flatten_segment(&mut self) -> bool {
        let rising =
            (self.vertices[0][0] < self.vertices[1][0]) == (self.vertices[0][1] < self.vertices[1][1]);
        let quotient = &self.widths[0] / &self.widths[1];
        self.make(Move::Shear(if rising { -quotient } else { quotient }));
        false
    }

    /// The paper's test `b + f > q·(1 + η)·dy` says that the shear by `q` gains more than `q·η·dy`.
    fn try_shear(&mut self, size: &Int, quarters: i64) -> bool {
        let gains = |multiple: &Int| {
            (&self.widths[0] - self.width_after(multiple)) * 4 > size * &self.widths[1] * quarters
        };
        let found = [-size, size.clone()].into_iter().find(gains);
        found.map(|multiple| self.make(Move::Shear(multiple))).is_some()
    }

    /// One descent of Algorithm 2, up to the next swap; true when there is none to come.
    fn shear_by_halves(&mut self, quarters: i64, context: &Context) -> Result<bool> {
        let ratio = &self.widths[0] * 4 / (&self.widths[1] * quarters);
        for exponent in (0..ratio.bits()).rev() {
            context.check()?;
            self.try_shear(&(&Int::ONE << exponent), quarters);
            if self.widths[0] < self.widths[1] {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::dense_size;
    use crate::geometry::plane::{convex_hull, convex_size};

    fn hull(points: &[[Int; 2]]) -> Vec<Point> {
        convex_hull(points.iter().map(<[Int; 2]>::each_ref).collect())
    }

    #[test]
    fn the_papers_examples_2_4_and_2_5() {
        let support = hull(&[[0, 0], [1, 1], [5, 2]].map(|point| point.map(Int::from)));
        let moves = |quarters| {
            Reduction::of(&support, Method::Stepwise { quarters }, &Context::default()).unwrap().moves
        };
        let shear = |width: i64| (Move::Shear((-1).into()), [width.into(), 2.into()]);
        assert_eq!(moves(0), [shear(3), shear(2)]);
        assert_eq!(moves(2), [shear(3)]);
    }

    #[test]
    fn the_octagon_of_figure_2() {
        let points = [[2, 0], [1, 1], [5, 2], [7, 2], [2, 3], [0, 4], [7, 4], [8, 4], [5, 5]];
        let octagon = Octagon::of(&points.map(|point| point.map(Int::from)), Int::ONE);
        assert_eq!((octagon.sides, octagon.corners), ([8, 5].map(Int::from), [3, 1, 1, 2].map(Int::from)));
    }

    #[test]
    fn the_dense_size_is_at_most_nine_times_the_convex_size() {
        let mut rng = crate::random::Rng::with_seed(1);
        for round in 0..300 {
            let mut skew = LatticeMap::identity(2);
            (0..6).for_each(|i| skew.shear(i % 2, 1 - i % 2, &rng.i64(-99_999..99_999).into()));
            let mut point =
                || skew.image(&[rng.i64(0..30).into(), rng.i64(0..1 + round % 9).into()]).try_into().unwrap();
            let polygon = hull(&(0..2 + round % 5).map(|_| point()).collect::<Vec<Point>>());
            let reduction = Reduction::of(&polygon, Method::DEFAULT, &Context::default()).unwrap();
            let side =
                |axis: usize| width(polygon.iter().map(|vertex| reduction.map.image(vertex)[axis].clone()));
            assert!(dense_size(&[side(0), side(1)]) <= convex_size(&polygon) * 9);
            assert_eq!(reduction.map.inverted().image(&reduction.map.image(&polygon[0])), polygon[0]);
        }
    }
}
