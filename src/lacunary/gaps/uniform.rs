//! One gap for all multidimensional factors of bounded degree (Grenet 2016, Lemma 4.14 and Algorithms 3 and 4).

use super::blocks::Block;
use super::line::Line;
use super::strip::gamma;
use crate::arith::Int;
use crate::geometry::DegreeBound;
use crate::lacunary::cut::Theorem;
use crate::poly::Polynomial;

pub fn cut<E: Clone>(f: &Polynomial<E>, terms: &[usize], bound: &DegreeBound, variable: usize) -> Vec<Block> {
    let others = (0..f.arity()).filter(|&other| other != variable);
    let other_degree = others.map(|other| bound.in_variable(other)).max().unwrap_or(0);
    let degrees = Int::from(bound.in_variable(variable)) * Int::from(other_degree);

    let threshold = gamma(&degrees, terms.len()) * degrees;
    Line::along(f, terms, variable).blocks(Theorem::Uniform, |_| threshold.clone())
}
