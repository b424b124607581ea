//! The stages of complete factorization.

use serde_json::json;

use super::Narrator;
use crate::arith::{Int, Number};
use crate::dense::Step;
use crate::geometry::LatticeMap;
use crate::render::Card;
use crate::render::style::counted;

const PRIMES: &str = "Each true factor is a product of some of the factors modulo a prime, so the prime with the fewest is best.";
const LATTICE: &str = "For a true factor g the coefficient i of Φ(g) = f·g'/g is an integer of at most Bᵢ, which Lacuna takes from the size of \
    the roots, below the value of Lemma 5.1. These coefficients add up over its modular \
    factors. So the right subsets are short vectors of a lattice. Each coefficient fed to it removes vectors that no \
    true factor can use, until one is left for each.";

impl Narrator<'_> {
    pub(super) fn point(&self, point: &[Number]) -> String {
        match point.iter().all(|value| value.as_rational().is_some()) {
            true => self.style.listed(point, |value| self.style.number(&self.space, value)),
            false => "random values".into(),
        }
    }

    /// Degrees in order, with repeats counted.
    fn degrees(&self, degrees: &[usize]) -> String {
        let mut sorted = degrees.to_vec();
        sorted.sort_unstable();
        let runs: Vec<_> = sorted.chunk_by(usize::eq).collect();
        self.style.listed(&runs, |run| {
            if run.len() == 1 { run[0].to_string() } else { format!("{} ({} times)", run[0], run.len()) }
        })
    }

    fn factors(&self, degrees: &[usize]) -> String {
        format!("{}, of degree {}", counted(degrees.len(), "factor"), self.degrees(degrees))
    }

    pub(super) fn dense(&mut self, step: &Step) -> Card {
        let style = self.style;
        let number = |value: &Int| style.integer(value);
        match step {
            Step::Reduced { map, before, after } => self.reduced(map, before, after),
            Step::Content { terms } => self.card("content", "Factors free of the main variable").fact("terms", *terms).prose(format!(
                "The coefficients of the main variable have a common factor of {}. It is factored separately.",
                counted(*terms, "term")
            )),
            Step::Repeated { degree } => self.card("repeated", "Repeated factors").fact("degree", number(degree)).prose(format!(
                "A repeated factor divides the derivative too. Their gcd has degree {}, and dividing by it leaves no factor twice.",
                number(degree)
            )),
            Step::CommonImage { prime, degree } => {
                let card = self.card("common_image", "The gcd of two images").fact("prime", number(prime)).fact("degree", *degree);
                card.prose(format!("In one variable and modulo {}, the gcd has degree {degree}.", number(prime)))
                    .prose(self.once("The true gcd has no higher degree there. It is rebuilt from such images and checked by division."))
            }
            Step::Layer { multiplicity, degree } => {
                let card = self.card("layer", format!("Multiplicity {}", number(multiplicity))).fact("multiplicity", number(multiplicity));
                card.fact("degree", number(degree)).prose(format!("A part of degree {} divides the input exactly so often.", number(degree)))
            }
            Step::Enlarged { order } => self.card("enlarged", "A larger field").fact("order", number(order)).prose(format!(
                "The field has too few good points, so the work moves to GF({}). Conjugate factors are multiplied together afterwards.",
                number(order)
            )),
            Step::Specialized { point, degrees } => {
                let words = format!("With the other variables at {}, the image has {}.", self.point(point), self.factors(degrees));
                let sequel = if degrees.len() == 1 { "An irreducible image proves the polynomial irreducible." } else { "Each true factor is a product of some of them." };
                self.card("specialized", "An image in one variable").fact("degrees", &degrees[..]).prose(format!("{words} {sequel}"))
            }
            Step::Recombined { bounds, rounds, factors } => {
                let card = self.card("recombined", "Lifting and linear recombination").fact("factors", *factors).prose(
                    "The image's factors are lifted to power series in a second variable. For a true factor g, the coefficient \
                     i of Φ(g) = f·g'/g has degree at most Bᵢ, the height of the Newton polygon at i + 1. Each higher power gives a \
                     linear equation on the subsets.",
                );
                let card = card.fact("bounds", &bounds[..]).prose(format!("From B₀ on, the Bᵢ are {}.", style.listed(bounds, usize::to_string)));
                let columns = [("precision", "precision ℓ"), ("dimension", "dimension of the solutions")];
                card.table(style, "rounds", &columns, rounds, |_, round| json!(round)).prose(format!("They leave {}.", counted(*factors, "factor")))
            }
            Step::Interpolated { terms, degree } => {
                let card = self.card("interpolated", "A factor from its images").fact("terms", *terms).fact("degree", number(degree));
                card.prose(format!("Lifting gives a polynomial of {} and degree {}, which divides exactly.", counted(*terms, "term"), number(degree)))
            }
            Step::Guessed { degrees } => self.card("guessed", "A guess that divides").fact("degrees", &degrees[..]).prose(format!(
                "Short vectors in the lattice of a prime ideal suggest {}. Exact division confirms it.", self.factors(degrees)
            )),
            Step::Cosets { order, count } => self.card("cosets", "Roots of unity over the field").fact("order", *order).fact("factors", *count).prose(format!(
                "The cyclotomic polynomial of order {order} has one factor for each coset of the norms of the field's primes: {count} in all."
            )),
            Step::Finite { order, degrees } => {
                let words = format!("Splitting by degree, and then at random within each degree, gives {}.", self.factors(degrees));
                self.card("finite", format!("Factors over GF({})", number(order))).fact("order", number(order)).fact("degrees", &degrees[..]).prose(words)
            }
            Step::Scaled { by } => {
                let by = style.number(&self.space, &Number::Rational(by.clone()));
                let words = format!("Multiplying the variable by {by} shortens the coefficients. It is undone in each factor.");
                self.card("scaled", "A scaling").fact("by", by).prose(words)
            }
            Step::OverRationals { degrees } => {
                let words = format!("The coefficients are rational, and over Q there are {}.", self.factors(degrees));
                self.card("over_rationals", "Factors over Q first").fact("degrees", &degrees[..]).prose(words)
            }
            Step::Deflated { by } => self.card("deflated", "A polynomial in a power").fact("by", *by).prose(format!(
                "Every exponent is a multiple of {by}. With z for that power, the polynomial in z is factored first, and then the power is put back."
            )),
            Step::StaysIrreducible { degree, by } => {
                self.card("stays_irreducible", "A factor stays irreducible").fact("degree", *degree).fact("by", *by).prose(format!(
                    "A root of the factor of degree {degree} is no power in its field with an exponent that divides {by}, so by Capelli's theorem \
                     the factor stays irreducible when that power is put back."
                ))
            }
            Step::Cyclotomic { orders, is_in_power } => self.card("cyclotomic", "Cyclotomic factors").fact("orders", &orders[..]).prose(format!(
                "The cyclotomic polynomials of order {} divide {}, and are taken out.",
                style.listed(orders, u64::to_string),
                if *is_in_power { "the polynomial in z" } else { "it" }
            )),
            Step::Primes { degree, trials, chosen } => self.primes(*degree, trials, *chosen),
            Step::Lifted { prime, exponent, bits } => {
                let card = self.card("lifted", "Hensel lifting").fact("prime", *prime).fact("exponent", *exponent).fact("bits", *bits);
                card.prose(format!("The modular factors are lifted to the precision {prime}^{exponent}, which is {bits} bits."))
            }
            Step::Singles { degrees } => self.card("singles", "Factors that need no grouping").fact("degrees", &degrees[..]).prose(format!(
                "A short lifting turns modular factors into {}. Exact division confirms it.", self.factors(degrees)
            )),
            Step::Lattice { start, columns: fed } => {
                let card = self.card("lattice", "The knapsack lattice").fact("dimension", *start).prose(self.once(LATTICE));
                let columns = [("coefficient", "coefficient i"), ("bound_bits", "bits of Bᵢ"), ("bits", "bits fed"), ("dimension", "dimension left")];
                card.prose(format!("The dimension starts at {start}.")).table(style, "rounds", &columns, fed, |_, round| json!(round))
            }
            Step::Grouped { by_lattice, degrees } => {
                let method = if *by_lattice { "The lattice" } else { "There are few modular factors, and trying their subsets" };
                let words = format!("{method} groups them into {}. Exact division confirms it.", self.factors(degrees));
                self.card("grouped", "The true factors").fact("by_lattice", *by_lattice).fact("degrees", &degrees[..]).prose(words)
            }
        }
    }

    fn reduced(&mut self, map: &LatticeMap, before: &[Int], after: &[Int]) -> Card {
        let style = self.style;
        let rows: Vec<_> = map.matrix().iter().map(|row| style.vector(row)).collect();
        let card = self.card("reduction", "A change of variables").fact("matrix", rows);
        card.fact("before", style.vector(before)).fact("after", style.vector(after)).prose(format!(
            "An invertible map of the exponents keeps factors apart. The matrix with rows {} takes the degrees from {} to {}.",
            style.listed(map.matrix(), |row| style.vector_text(row)),
            style.vector_text(before),
            style.vector_text(after)
        ))
    }

    fn primes(&mut self, degree: usize, trials: &[(u64, Vec<usize>)], chosen: Option<u64>) -> Card {
        let card = self
            .card("primes", format!("A polynomial of degree {degree}, modulo primes"))
            .fact("chosen", chosen)
            .prose(self.once(PRIMES));
        let columns = [("prime", "prime"), ("factors", "factors"), ("degrees", ""), ("", "their degrees")];
        let card = card.table(self.style, "primes", &columns, trials, |_, (prime, degrees)| {
            json!([prime, degrees.len(), degrees, self.degrees(degrees)])
        });
        card.prose(match chosen {
            Some(prime) => format!("The prime is {prime}."),
            None => "No proper degree is a sum of degrees for every prime, so it is irreducible.".into(),
        })
    }
}
