//! The stages that choose weights from the Newton polygon.

use serde_json::json;

use super::Narrator;
use super::sources::Section;
use crate::arith::{Int, Number, Rational};
use crate::geometry::Direction;
use crate::geometry::plane::{Normal, Point, edge_vectors};
use crate::render::Card;
use crate::render::answers::gaps::weight_words;
use crate::render::style::counted;

const POLYGON: &str = "The Newton polygon is the convex hull of the exponents, and that of a product has all the edge directions of \
    its factors' polygons. A small factor can only have short edges, whose step fits its degree. The inner normal of \
    such an edge gives each term a weight, in which a variable stands for its exponent.";
const CLOSING: &str = "The short edges can form a polygon, so a factor with terms off one line is possible. Their weights are \
    tried in turn, each on all of these terms, until the edges that have given no cut can form none.";
const PAIRS: &str = "A factor has two short edges that are not parallel, but which two is not known. So each pair of weights \
    cuts the polynomial anew, in turn until nothing splits, and the results are joined.";

/// A nonzero vector as a primitive step, and the number of steps.
fn in_steps(edge: &[Int]) -> Option<(Vec<Int>, Int)> {
    let length = Direction::of(edge)?.steps(&[Int::ZERO, Int::ZERO], edge).abs();
    Some((edge.iter().map(|side| side / &length).collect(), length))
}

impl Narrator<'_> {
    pub(super) fn polygon(
        &mut self,
        terms: usize,
        variables: [usize; 2],
        vertices: &[Point],
        normals: &[Normal],
        closes: bool,
    ) -> Card {
        let (style, [x, y]) = (self.style, variables.map(|variable| self.name(variable)));
        let card =
            self.card("polygon", format!("The Newton polygon of {} in {x}, {y}", counted(terms, "term")));
        let edges: Vec<_> = edge_vectors(vertices).filter_map(|edge| in_steps(&edge)).collect();
        let columns = [
            ("from", "from vertex"),
            ("step", "step"),
            ("length", "steps"),
            ("short", "short"),
            ("weight", "weight"),
        ];
        let card =
            card.prose(self.once(POLYGON)).table(style, "edges", &columns, &edges, |i, (step, length)| {
                let ([first, second], is_short) = inner_normal(step, normals);
                let mut weight = vec![Int::ZERO; self.space.names.len()];
                (weight[variables[0]], weight[variables[1]]) = (first, second);
                let weight = is_short.then(|| weight_words(&self.space, &weight, style));
                json!([
                    style.vector(&vertices[i]),
                    style.vector(step),
                    style.integer(length),
                    is_short,
                    weight
                ])
            });
        card.fact("closes", closes).prose(match closes {
            true if !self.is_partitioning && !self.once(CLOSING).is_empty() => CLOSING,
            true => "The short edges can form a polygon.",
            false => {
                "The short edges form no polygon, so no small factor is two-dimensional in these variables."
            }
        })
    }

    pub(super) fn hulls(
        &mut self,
        vertices: &[Point],
        normals: &[Normal],
        degrees: [u64; 2],
        pairs: usize,
    ) -> Card {
        let (style, [x, y], [across, up]) = (self.style, [0, 1].map(|variable| self.name(variable)), degrees);
        self.cutting.has_hulls = true;
        let card =
            self.card("hulls", "The lower hull, the upper hull and the vertical edges").fact("pairs", pairs);
        let card = card.prose(format!(
            "Here X is {x} and Y is {y}, with dX = {across} and dY = {up} (in `factor`, never above the input's own degrees). \
             The paper draws the exponent of X upward. So its lower hull is the left side of the picture, its upper hull the right side, and its vertical edges are level. An edge of \
             direction (p, q) is in Δ if |p| ≤ dX and |q| ≤ dY. On the lower hull it stands for roots Y = φ(X) of valuation \
             v = -p/q, and on the upper hull for those of f(1/X, Y), where v = p/q."
        ));
        let card = self.with_subject(card);

        let steps: Vec<_> =
            edge_vectors(vertices).filter_map(|edge| in_steps(&edge)).map(|(step, _)| step).collect();
        let columns = [
            ("from", "from vertex"),
            ("direction", "(p, q)"),
            ("hull", "lies on"),
            ("short", "in Δ"),
            ("valuation", "v"),
            ("weight", "weight"),
        ];
        let card = card.table(style, "edges", &columns, &steps, |i, step| {
            let (weight, is_short) = inner_normal(step, normals);
            let valuation = self.valuation_of(&weight).filter(|_| is_short);
            let words = is_short.then(|| weight_words(&self.space, &weight, style));
            let direction = Direction::of(step).map(|direction| style.vector(&direction));
            json!([style.vector(&vertices[i]), direction, hull_of(&weight), is_short, valuation, words])
        });
        card.prose(match pairs {
            0 => "No two edges in Δ make one of the three cases, so there is no multidimensional factor.".into(),
            _ => format!(
                "A multidimensional factor has two edges on its lower hull, or two on its upper hull, or a vertical edge (the paper \
                 says two, but 1 + X + Y has one). A vertical edge is paired with one of the lower hull, which every factor \
                 has. That leaves {} of edges in Δ to try.",
                counted(pairs, "pair")
            ),
        })
    }

    /// The paper's `v` for an inner normal; `None` for a vertical edge.
    pub(super) fn valuation_of(&self, weight: &[Int]) -> Option<String> {
        let valuation = (!weight[0].is_zero()).then(|| Rational::new(weight[1].clone(), weight[0].abs()))?;
        Some(self.style.number(&self.space, &Number::Rational(valuation)))
    }

    pub(super) fn pair(&mut self, weights: &[Vec<Int>; 2], position: usize, count: usize) -> Card {
        let [first, second] = weights.each_ref().map(|weight| weight_words(&self.space, weight, self.style));
        let title = format!("Pair {} of {count}: the weights {first} and {second}", position + 1);
        let card = self
            .card("pair", title)
            .fact("pair", position + 1)
            .fact("weights", weights.each_ref().map(|weight| self.style.vector(weight)));
        (self.cutting.pair, self.cutting.last) = (Some(position + 1), Vec::new());
        self.plot = self.subject_plot();

        let again = if position == 0 {
            "The cuts start from the whole polynomial."
        } else {
            "The cuts start again from the whole polynomial."
        };
        if self.section != Section::Strip {
            return card.prose(self.once(PAIRS)).prose(again);
        }
        let [v1, v2] = weights.each_ref().map(|weight| self.valuation_of(weight));
        let (v1, y) = (v1.unwrap_or_default(), self.name(1));
        let case = match v2 {
            Some(v2) if weights[0][0].is_positive() => {
                format!("Two edges of the lower hull, the first case: BIPARTITION(f, dX, dY, {v1}, {v2}).")
            }
            Some(v2) => format!(
                "Two edges of the upper hull, the second case: BIPARTITION with the valuations {v1} and {v2}, on f with 1/X for X."
            ),
            None => format!(
                "A vertical edge, the third case: BIPARTITION with the valuation {v1}, and at its line 10 PARTITION with X and Y exchanged and \
                 the valuation 0.{}",
                if weights[1][1].is_negative() {
                    format!(
                        " This edge is at the highest power of {y}, a case that the paper passes over: there Lacuna puts 1/Y for Y."
                    )
                } else {
                    String::new()
                }
            ),
        };
        card.prose(format!("{case} {again}"))
    }
}

/// That of the edge with this step, and whether it is among the short ones.
fn inner_normal(step: &[Int], short: &[Normal]) -> ([Int; 2], bool) {
    let normal = [-&step[1], step[0].clone()];
    let is_short = short.iter().any(|known| known.map(Int::from) == normal);
    (normal, is_short)
}

fn hull_of(normal: &[Int]) -> &'static str {
    match &normal[0] {
        zero if zero.is_zero() => "vertical",
        positive if positive.is_positive() => "lower hull",
        _ => "upper hull",
    }
}
