//! The stages of factoring over the algebraic closure.

use super::Narrator;
use crate::poly::Polynomial;
use crate::render::Card;
use crate::render::style::counted;

impl Narrator<'_> {
    pub(super) fn binomials(&mut self, norm: &Polynomial, count: usize) -> Card {
        let text = self.text(norm);
        let card = self
            .card("binomials", "A factor on one line")
            .fact("norm", text.clone())
            .fact("conjugates", count);
        card.prose(format!(
            "Each root of the projection of {text} lifts to a binomial, which gives {}.",
            counted(count, "conjugate")
        ))
    }

    pub(super) fn conjugates(&mut self, norm: &Polynomial, count: usize, point_degree: usize) -> Card {
        let text = self.text(norm);
        let words = match (count, point_degree) {
            (_, 0) => {
                "Conjugate factors share one polytope, and its terms are too few or its vertices coprime, so it stays irreducible."
                    .into()
            }
            (1, _) => format!(
                "It stays irreducible over an extension of degree {point_degree} that would hold any of its components."
            ),
            _ => format!(
                "Over an extension of degree {point_degree} that holds one of its components, it splits: there are {count} conjugates."
            ),
        };
        let card = self
            .card("conjugates", "A factor over the algebraic closure")
            .fact("norm", text.clone())
            .fact("conjugates", count);
        card.prose(format!("{text} is irreducible over the field. {words}"))
    }
}
