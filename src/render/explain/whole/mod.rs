//! The stages of the whole factorization: substitutions, splits and gcds. The proofs are in `proofs`.

mod proofs;

use serde_json::json;

use super::{Narrator, Stage};
use crate::arith::Int;
use crate::eval::Space;
use crate::geometry::Chart;
use crate::lacunary::Factor;
use crate::lacunary::whole::Compact;
use crate::lacunary::whole::step::{Splitting, Step, Way};
use crate::poly::Polynomial;
use crate::render::Card;
use crate::render::answers::CELL_TERMS;
use crate::render::answers::whole::criterion_words;
use crate::render::style::counted;

const CONTENT: &str = "The factors that lack a variable are those of the gcd of the coefficients in it.";
const PEELING: &str = "In a product of sparse polynomials, each term is usually the product of one term of each. The first \
    term that the terms known so far do not explain is new in one of the factors, and its products with the others show in which.";
const ROOT: &str = "The first term of a root is the root of the first term, and the first term that its power lacks gives the next.";
const FORM: &str =
    "Every factorization of the form is one of the polynomial, once the monomials are put back.";
const CAPELLI: &str = "A root of the polynomial in the power of the variable is itself a power in its own field, so it splits there.";
const LINES: &str = "A factor whose terms lie on one line divides the terms on each line of its direction.";
const SMALL: &str = "The search by gaps finds the factors of low degree.";
const REVERSAL: &str =
    "The polynomial w has some of its factors, and the reverses of the others, so their gcd splits it.";

impl Narrator<'_> {
    /// `None` for a step that needs no stage of its own.
    pub(super) fn whole(&mut self, step: &Step) -> Option<Stage> {
        let blocks = match step {
            Step::Split { parts, .. } => self.blocks(parts.iter().map(|part| &part.polynomial)),
            _ => None,
        };
        let card = match step {
            Step::Enter { chart, form } => self.enter(chart, form),
            Step::Leave => {
                self.space = self.outer.pop()?;
                return None;
            }
            Step::Dense { .. } if !self.has_parts => return None,
            Step::Dense { f } => {
                let words =
                    format!("The methods whose cost grows with the degree are tried on {}.", self.text(f));
                self.card("dense", "The dense engine").prose(words)
            }
            Step::Split { f, parts, how } => self.split(f, parts, *how),
            Step::Form { chart, form, factors } => self.form(chart, form, factors),
            Step::Lines { direction, divisor } => {
                let (direction, divisor) = (self.style.vector_text(direction), self.text(divisor));
                let words = format!(
                    "The gcd of the terms on all the lines of the direction {direction} is {divisor}."
                );
                self.card("lines", "The factors along the parallel edges")
                    .fact("divisor", divisor)
                    .prose(LINES)
                    .prose(words)
            }
            Step::Common { f, g, common, way } => self.common(f, g, common, way),
            Step::Undecided { f, criterion, why } => {
                let card = self.card("undecided", format!("No verdict from {}", criterion_words(*criterion)));
                card.fact("reason", *why).prose(format!("For {}: {why}.", self.text(f)))
            }
            Step::Polygon(proof) => self.polygon_proof(proof),
            Step::Dumas(proof) => self.dumas(proof),
            Step::Capelli { g, power, highest_prime, tests } => self.capelli(g, power, *highest_prime, tests),
            Step::Simplex { f } => self.simplex(f),
            Step::NoHiddenPower { f, tried } => self.no_hidden_power(f, tried),
            Step::Cyclotomic { order, power, count, unfactored } => {
                self.cyclotomic(order, power, *count, unfactored)
            }
            Step::Ljunggren(proof) => self.ljunggren(proof),
        };
        self.has_parts = true;
        Some(self.stage(card, blocks))
    }

    /// New names for the variables of a chart, and what each stands for.
    fn named(&self, chart: &Chart) -> (Space, String) {
        let is_free = |letter: &&str| {
            let mut taken = self.outer.iter().chain([&self.space]).flat_map(|space| space.names.iter());
            *letter != self.space.field.generator_name()
                && taken.all(|name| name.split('_').next() != Some(letter))
        };
        let letter = ["z", "u", "v", "t", "s", "r", "q", "p"].into_iter().find(is_free).unwrap_or("ζ");
        let name =
            |i: usize| if chart.rank() == 1 { letter.into() } else { format!("{letter}_{}", i + 1).into() };
        let space = Space::new(&self.space.field, (0..chart.rank()).map(name));
        let meaning = |(name, monomial): (_, &Vec<Int>)| {
            format!("{name} = {}", self.style.monomial(&self.space, monomial))
        };
        let meanings: Vec<String> = space.names.iter().zip(&chart.monomials).map(meaning).collect();
        (space, self.style.listed(&meanings, String::clone))
    }

    fn enter(&mut self, chart: &Chart, form: &Polynomial) -> Card {
        let (space, meanings) = self.named(chart);
        self.outer.push(std::mem::replace(&mut self.space, space));
        let form = self.text(form);
        let card = self.card("substitution", "A polynomial in monomials").fact("form", form.clone());
        card.prose(format!("With {meanings}, the polynomial becomes this form, which is factored first:"))
            .formula(form)
    }

    fn with_parts(&self, card: Card, space: &Space, parts: &[Factor]) -> Card {
        card.table(
            self.style,
            "parts",
            &[("part", "part"), ("multiplicity", "multiplicity")],
            parts,
            |_, part| {
                json!([
                    self.style.polynomial(space, &part.polynomial, CELL_TERMS),
                    self.style.integer(&part.multiplicity)
                ])
            },
        )
    }

    fn form(&mut self, chart: &Chart, form: &Polynomial, factors: &[Factor]) -> Card {
        let (space, meanings) = self.named(chart);
        let form = self.style.polynomial(&space, form, CELL_TERMS);
        let card = self.card("form", "A small form").fact("form", form.clone());
        let card =
            card.prose(format!("With {meanings}, and up to a monomial, the polynomial is")).formula(form);
        self.with_parts(card.prose("which has these factors:"), &space, factors)
    }

    fn split(&mut self, f: &Polynomial, parts: &[Factor], how: Splitting) -> Card {
        let (title, idea) = match how {
            Splitting::Content => ("The content", CONTENT),
            Splitting::Peeling => ("Peeling a factor off", PEELING),
            Splitting::Root => ("A power", ROOT),
            Splitting::Form => ("Back from the form", FORM),
            Splitting::Capelli => ("A hidden power", CAPELLI),
            Splitting::Lines => ("Factors along a line", LINES),
            Splitting::Small => ("Small factors", SMALL),
            Splitting::Reversal => ("The gcd with w", REVERSAL),
        };
        let card = self.card("split", title).prose(self.once(idea));
        self.with_parts(
            card.prose(format!("Up to a constant, {} is the product of:", self.text(f))),
            &self.space,
            parts,
        )
    }

    fn common(&mut self, f: &Polynomial, g: &Polynomial, common: &Compact, way: &Way) -> Card {
        let style = self.style;
        let searched = "so the search by gaps finds every common factor";
        let how = match way {
            Way::Euclid => "The remainders of Euclid's algorithm stay short.".into(),
            Way::MixedArea(bound) => format!(
                "Both are small polynomials in two powers of the variable, with coprime exponents. Apart from a common \
                factor of those, they share at most {} zeros (Bernstein), {searched}.",
                style.integer(bound)
            ),
            Way::Image { prime, degree } => format!("Modulo {prime} their gcd has degree {degree}, {searched}."),
            Way::RootsOfUnity => "A common root must be a root of unity: a combination of the two is a product of binomials, or \
                their outer coefficients outweigh the others. By Mann's theorem only a few orders are possible, and each is tried."
                .into(),
            Way::Slopes(prime) => format!("Their {}-adic Newton polygons have no slope in common.", style.integer(prime)),
        };
        let common = style.compact(&self.space_of(f), common, CELL_TERMS);
        let words = format!("The gcd of {} and {} is {common}.", self.text(f), self.text(g));
        self.card("common", "A gcd at any degree").fact("gcd", common).prose(how).prose(words)
    }

    fn cyclotomic(&mut self, order: &Int, power: &Int, count: usize, unfactored: &Int) -> Card {
        let [order, power, rest] = [order, power, unfactored].map(|value| self.style.integer(value));
        let card = self
            .card("roots_of_unity_in_a_power", "Cyclotomic factors")
            .fact("order", order.clone())
            .fact("count", count);
        let card = card.prose(format!(
            "The {power}-th power of a root of unity has order m = {order} when its own order is m·a·t, where a is the part of \
            {power} made of primes of m, and t divides the other part. That gives {}, each irreducible (Gauss).",
            counted(count, "cyclotomic polynomial")
        ));
        card.prose(if unfactored.is_one() {
            String::new()
        } else {
            format!("The divisors of {rest} were not listed: it was not factored, or has too many. Their product stays one piece.")
        })
    }
}
