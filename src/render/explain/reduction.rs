//! The stages of the convex-dense reduction.

use serde_json::json;

use super::Narrator;
use crate::arith::{Int, Number, Rational};
use crate::eval::output::Plot;
use crate::geometry::reduction::{Method, Move, Octagon};
use crate::poly::Polynomial;
use crate::render::Card;
use crate::render::style::counted;

const OCTAGON: &str = "The support lies in a rectangle dx by dy, and in the octagon that is left when the corners b, d, f and h are \
    cut off along the diagonals. If two opposite corners are large, the support is a slanted band, and a shear narrows it.";

impl Narrator<'_> {
    fn draw_support(&mut self, card: Card, f: &Polynomial) -> Card {
        self.plot = self
            .style
            .draws()
            .then(|| Plot::of_blocks(&self.space, [(f, 1, None)].into_iter()))
            .flatten()
            .map(|plot| Plot::of(&plot.f).into());
        self.with_picture(card)
    }

    fn with_octagon(&mut self, card: Card, octagon: &Octagon) -> Card {
        let columns = [("dx", "dx"), ("dy", "dy"), ("b", "b"), ("d", "d"), ("f", "f"), ("h", "h")];
        let values = [&octagon.sides[..], &octagon.corners].concat();
        card.prose(self.once(OCTAGON))
            .table(self.style, "octagon", &columns, &[values], |_, values| json!(self.style.vector(values)))
    }

    /// The sums `b + f` and `d + h`, and the value that calls for a shear when one exceeds it.
    fn test_of(&self, method: Method, octagon: &Octagon) -> [String; 3] {
        let (Method::Stepwise { quarters } | Method::Dichotomic { quarters }) = method;
        let [b, d, f, h] = &octagon.corners;
        let limit = Rational::new(&octagon.size * &octagon.sides[1] * (4 + quarters), 4.into());
        let (limit, size) =
            (self.style.number(&self.space, &Number::Rational(limit)), self.style.integer(&octagon.size));
        let name =
            if octagon.size.is_one() { "(1 + η)·dy".into() } else { format!("{size}·(1 + η)·dy") };
        [
            format!("b + f = {}", self.style.integer(&(b + f))),
            format!("d + h = {}", self.style.integer(&(d + h))),
            format!("{name} = {limit}"),
        ]
    }

    pub(super) fn moved_support(
        &mut self,
        method: Method,
        is_segment: bool,
        before: &Octagon,
        step: &Move,
        after: &Polynomial,
    ) -> Card {
        let (algorithm, shear_step) = if let Method::Stepwise { .. } = method { (1, 3) } else { (2, 4) };
        let place = |step: u8| {
            match is_segment {
            true => "Berthomieu and Lecerf, Proposition 2.2, whose matrix of Bézout is built here by Euclid's steps".into(),
            false => format!("Berthomieu and Lecerf, Algorithm {algorithm}, step {step}"),
        }
        };
        let card = match step {
            Move::Swap => {
                let [dx, dy] = before.sides.each_ref().map(|side| self.style.integer(side));
                let card = self.card_from("swap", "The swap μ", place(1));
                card.prose(format!(
                    "The width dx = {dx} is below the height dy = {dy}, so the variables are exchanged."
                ))
            }
            Move::Shear(multiple) => {
                let power = self.style.integer(&-multiple);
                let title = format!(
                    "The shear {}",
                    self.style.formula(if (-multiple).is_one() {
                        "λ".into()
                    } else {
                        format!("λ^{power}")
                    })
                );
                let (sign, size) =
                    (if multiple.is_negative() { '-' } else { '+' }, self.style.integer(&multiple.abs()));
                let effect = format!(
                    "the support is sheared by {}: (i, j) goes to (i {sign} {size}·j, j)",
                    self.style.integer(multiple)
                );
                let card = self.card_from("shear", title, place(shear_step));
                if is_segment {
                    card.prose(format!("The support lies on a line. In one step of Euclid's algorithm on its sides, {effect}."))
                } else {
                    let [falling, rising, limit] = self.test_of(method, before);
                    let sum = if multiple.is_negative() { falling } else { rising };
                    let slant = if before.size == Int::ONE {
                        String::new()
                    } else {
                        format!("Here the corners are cut along the lines i ± {size}·j. ")
                    };
                    self.with_octagon(card, before)
                        .prose(format!("{slant}Since {sum} exceeds {limit}, {effect}."))
                }
            }
        };
        let card = card.prose(format!("Without its monomial content, that leaves {}.", self.text(after)));
        self.draw_support(card, after)
    }

    pub(super) fn reduced_support(
        &mut self,
        method: Method,
        octagon: &Octagon,
        unseen: usize,
        reduced: &Polynomial,
    ) -> Card {
        let card = self.card_from(
            "reduced",
            "The support is reduced",
            "Berthomieu and Lecerf, Definition 2.1".into(),
        );
        if unseen > 0 {
            let card = card.prose(format!("The answer lists {} after these.", counted(unseen, "move")));
            let card = self.draw_support(card, reduced);
            return self.with_octagon(card, octagon);
        }
        let [falling, rising, limit] = self.test_of(method, octagon);
        self.with_octagon(card, octagon)
            .prose(format!("Now {falling} and {rising}, beside {limit}, and no move is left to make."))
    }
}
