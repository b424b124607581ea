//! The stages of identity testing.

use serde_json::json;

use super::Narrator;
use crate::arith::Int;
use crate::poly::Polynomial;
use crate::render::Card;
use crate::render::style::counted;

const CLUSTERS: &str = "Products whose exponents are far apart cannot cancel each other, so they are grouped by their \
    exponents. Each group, with its common powers taken out, is small enough to expand.";

impl Narrator<'_> {
    pub(super) fn evaluated(&mut self, bits: u64, vanished: bool) -> Card {
        let outcome = if vanished {
            "zero, which proves nothing by itself"
        } else {
            "not zero, which proves that the sum is not"
        };
        let card = self
            .card("evaluation", "A value at a random point")
            .fact("bits", bits)
            .fact("vanished", vanished);
        card.prose(format!(
            "In a finite field of at least {bits} bits, powers are cheap. The value there is {outcome}."
        ))
    }

    pub(super) fn clusters(&mut self, bases: &[Polynomial], reach: u64, clusters: &[(usize, bool)]) -> Card {
        let bases: Vec<String> = bases.iter().map(|base| self.text(base)).collect();
        let named =
            if bases.is_empty() { "only constants".into() } else { self.style.listed(&bases, String::clone) };
        let words = format!("The bases are {named}, and a group ends at any gap above {reach}.");
        let card = self.card("clusters", "Groups of close powers").fact("bases", bases).fact("reach", reach);
        let columns = [("", "group"), ("products", "products"), ("cancels", "cancels exactly")];
        card.prose(self.once(CLUSTERS)).prose(words).table(
            self.style,
            "groups",
            &columns,
            clusters,
            |i, (size, cancels)| json!([i + 1, size, cancels]),
        )
    }

    pub(super) fn moved(&mut self, factor: &Polynomial, variable: usize) -> Card {
        let (factor, name) = (self.text(factor), self.name(variable));
        let words = format!(
            "The irreducible F = {factor} divides the sum as often as the sum vanishes at a root r of F. With r + {name} for \
             {name}, that is its valuation in {name}."
        );
        self.card("moved", "The origin moves to a root").fact("factor", factor).prose(words)
    }

    pub(super) fn valuation(
        &mut self,
        value: &Int,
        least: &Int,
        summands: usize,
        base_degree: &Int,
        bound: Option<&Int>,
    ) -> Card {
        let style = self.style;
        let theorem = if *base_degree <= Int::ONE { "Theorems 2.1 and 2.6" } else { "Theorem 2.6" };
        let mut rows =
            vec![("least valuation of a summand".to_owned(), least), ("exact valuation".into(), value)];
        rows.extend(bound.map(|bound| (format!("bound of {theorem}"), bound)));
        let card =
            self.card("valuation", "The valuation and its bound").fact("valuation", style.integer(value));
        let card = card.fact("least", style.integer(least)).fact("bound", bound.map(|bound| style.integer(bound))).prose(format!(
            "The sum has {}, whose bases have degrees that add up to D = {}. Its power series is expanded up to the first \
             coefficient that is not zero.",
            counted(summands, "summand"),
            style.integer(base_degree)
        ));
        let card = card.table(style, "", &[("", "quantity"), ("", "value")], &rows, |_, (name, value)| {
            json!([name, style.integer(value)])
        });
        card.prose(match bound {
            Some(_) => {
                "For k summands of valuations a_1 ≤ … ≤ a_k, the Wronskian bounds the valuation of a nonzero sum by the \
                 largest a_j + D·(k-j)(k-j+1)/2 (Chattopadhyay, Grenet, Koiran, Portier and Strozecki)."
            }
            None => "Theorem 2.6 is for characteristic zero, so no bound is shown.",
        })
    }
}
