//! The moves of a convex-dense reduction, played again on the polynomial for a trace.

use super::Step;
use crate::arith::Int;
use crate::context::Context;
use crate::geometry::plane::{Plane, Point};
use crate::geometry::reduction::{Method, Move, Octagon, Reduction};
use crate::poly::{GroundField, Polynomial};

/// Algorithm 1 may take millions of moves, and only the first have a stage.
const MOVES_SHOWN: usize = 40;

pub fn record(field: &GroundField, f: &Polynomial, reduction: &Reduction, method: Method, context: &Context) {
    if !context.is_traced() {
        return;
    }
    let hull = |f: &Polynomial| -> Vec<Point> { Plane::new(f, [0, 1]).hull() };
    let (mut moved, is_segment) = (f.clone(), hull(f).len() < 3);
    for (step, _) in reduction.moves.iter().take(MOVES_SHOWN) {
        let size = if let Move::Shear(multiple) = step { multiple.abs() } else { Int::ONE };
        let before = Octagon::of(&hull(&moved), size);
        moved = moved
            .map_exponents(field, 2, |row| step.apply([row[0].clone(), row[1].clone()]))
            .without_monomial();
        context.record(|| Step::Move {
            method,
            is_segment,
            before,
            step: step.clone(),
            after: moved.clone(),
        });
    }
    context.record(|| {
        let reduced = reduction.map.apply(field, f);
        let unseen = reduction.moves.len().saturating_sub(MOVES_SHOWN);
        Step::Reduced { method, octagon: Octagon::of(&hull(&reduced), Int::ONE), unseen, reduced }
    });
}
