//! Each proof of irreducibility, with the numbers that a reader needs to check it.

use serde_json::json;

use crate::arith::Int;
use crate::arith::euclid::content;
use crate::geometry::difference;
use crate::geometry::plane::Point;
use crate::lacunary::whole::step::{DumasProof, LjunggrenProof, NoPower, PolygonProof};
use crate::poly::Polynomial;
use crate::render::Card;
use crate::render::answers::CELL_TERMS;
use crate::render::answers::gaps::weight_words;
use crate::render::explain::Narrator;
use crate::render::style::counted;

const OSTROWSKI: &str = "The Newton polygon of a product is the sum of its factors' polygons (Ostrowski). So a factor takes \
    some of the steps along each edge, and they must add up to zero, since its own polygon closes.";
const EDGES: &str = "The terms on an edge form a polynomial in its step, and those of a factor form a divisor of that. So a \
    factor's number of steps is the degree of such a divisor.";
const DUMAS: &str = "Draw each exponent with the power of a prime in its coefficient, and take the lower hull. That of a \
    product is made of the edges of its factors' hulls (Dumas), so the degree of a divisor is the width of some of its steps.";
const CAPELLI: &str = "Let g be irreducible, with a root α. Then g(x^s) is irreducible unless α is a p-th power in its field for \
    a prime p of s, or 4 divides s and -α/4 is a fourth power (Capelli).";
const KNESER: &str = "An irreducible form splits in the old variables only if it does after one root of a monomial, of a prime \
    order p or of order 4, is adjoined (Kneser). Its factors are then conjugate, so modulo p its vertices lie on one line.";
const LJUNGGREN: &str = "Write f~ for the reverse of f. If f = g·h and neither is its own reverse, then w = g·h~ has w·w~ = f·f~, \
    and is not ±f or ±f~ (Ljunggren). So w is sought, from both ends inward: its coefficients at x^j and x^(n-j) meet one \
    equation, that of x^j in f·f~, and all their squares add up to those of f.";

impl Narrator<'_> {
    pub(super) fn polygon_proof(
        &mut self,
        PolygonProof { f, axes, vertices, sides, slack }: &PolygonProof,
    ) -> Card {
        let (style, line) = (self.style, self.space.projected());
        let mut card = self.card("polytope", "No part of the polygon closes").prose(self.once(OSTROWSKI));
        if sides.iter().any(|(_, polynomial)| polynomial.is_some()) {
            card = card.prose(self.once(EDGES));
        }
        let [across, up] = axes.each_ref().map(|axis| weight_words(&self.space, axis, style));
        card = card.prose(format!(
            "The polygon of {}, with the exponents of {across} across and {up} upward:",
            self.text(f)
        ));
        if f.arity() > 2 {
            card = card.prose(
                "One of its vertices comes from a single term, so a factor that takes no step is a monomial.",
            );
        }

        let columns = [
            ("from", "from"),
            ("step", "step"),
            ("length", "steps"),
            ("polynomial", "edge polynomial"),
            ("allowed", "a factor takes"),
        ];
        let card = card.table(style, "edges", &columns, sides, |i, (side, polynomial)| {
            let length = style.integer(&side.length);
            let allowed = match &side.allowed {
                Some(allowed) => style.listed(allowed, |steps| style.integer(steps)),
                None if side.length.is_one() => "0, 1".into(),
                None => format!("0 to {length}"),
            };
            let polynomial =
                polynomial.as_ref().map(|polynomial| style.polynomial(&line, polynomial, CELL_TERMS));
            json!([style.vector(&vertices[i]), style.vector(&side.step), length, polynomial, allowed])
        });

        let choices =
            style.integer(&sides.iter().fold(Int::ONE, |product, (side, _)| product * side.choices()));
        card.fact("choices", choices.clone()).prose(match slack {
            None => format!("Of these {choices} choices, only taking no step and taking every step add up to zero. (The steps along \
                any two edges follow from those along the others, by two linear equations.) So it is irreducible."),
            Some(direction) => format!(
                "Every choice that adds up to zero takes none or all of the steps off the two parallel edges. So all its \
                irreducible factors but one have their terms on a line, of the direction {}.",
                style.vector_text(direction)
            ),
        })
    }

    pub(super) fn dumas(
        &mut self,
        DumasProof { f, variable, polygons, degrees, bound }: &DumasProof,
    ) -> Card {
        let (style, name) = (self.style, self.space.names[*variable].clone());
        let card = self.card("dumas", "The p-adic polygon").prose(self.once(DUMAS));
        let card = card.prose(format!("For {}, by the exponents of {name}:", self.text(f)));

        let edges: Vec<(&Int, &[Point])> = polygons
            .iter()
            .flat_map(|(prime, hull)| hull.windows(2).map(move |ends| (prime, ends)))
            .collect();
        let columns = [
            ("prime", "prime"),
            ("from", "from"),
            ("to", "to"),
            ("steps", "steps"),
            ("width", "width of a step"),
        ];
        let card = card.table(style, "edges", &columns, &edges, |_, (prime, ends)| {
            let edge = difference(&ends[1], &ends[0]);
            let steps = content(&edge);
            json!([
                style.integer(prime),
                style.vector(&ends[0]),
                style.vector(&ends[1]),
                style.integer(&steps),
                style.integer(&(&edge[0] / &steps))
            ])
        });

        let interval = |[from, to]: &[Int; 2]| match from == to {
            true => style.integer(from),
            false => format!("{} to {}", style.integer(from), style.integer(to)),
        };
        let conclusion = match (bound.is_zero(), f.arity()) {
            (true, 1) => "So it is irreducible.".into(),
            (true, _) => format!(
                "A factor without {name} would divide a power's coefficient that has one term. So it is irreducible."
            ),
            _ => format!(
                "So all its irreducible factors but one have a degree of at most {}, and the search by gaps finds those.",
                style.integer(bound)
            ),
        };
        card.fact("bound", style.integer(bound)).prose(format!(
            "A divisor has one of the degrees {}. {conclusion}",
            style.listed(degrees, interval)
        ))
    }

    pub(super) fn capelli(
        &mut self,
        g: &Polynomial,
        power: &Int,
        highest_prime: Option<u64>,
        tests: &[(Int, NoPower)],
    ) -> Card {
        let style = self.style;
        let card = self
            .card("capelli", "No hidden power")
            .prose(self.once(CAPELLI))
            .fact("power", style.integer(power));
        let which = match highest_prime {
            Some(highest) => {
                format!("By its norm or its height, α is no p-th power for any p above {}.", highest.max(1))
            }
            None => "Every prime of s is tried.".into(),
        };
        let card = card.prose(format!("Here g = {} and s = {}. {which}", self.text(g), style.integer(power)));
        let card = card.table(
            style,
            "tests",
            &[("order", "order"), ("reason", "ruled out since")],
            tests,
            |_, (order, cause)| {
                let subject = if *order == 4.into() { "-α/4" } else { "α" };
                let cause = match cause {
                    NoPower::Norm => format!("the norm of {subject} is no such power"),
                    NoPower::Residue { prime, root } => {
                        format!("at the simple root {root} modulo {prime}, {subject} is no such power")
                    }
                    NoPower::Order => format!("the multiplicative order of {subject} is too high"),
                    NoPower::Factored => format!("g(x^{order}) is irreducible"),
                };
                json!([style.integer(order), cause])
            },
        );
        card.prose("So g(x^s) is irreducible.")
    }

    pub(super) fn simplex(&mut self, f: &Polynomial) -> Card {
        self.card("simplex", "Independent terms").prose(self.once(KNESER)).prose(format!(
            "The exponents of {} are affinely independent, so it is a linear form in monomials. The vertices of that lie on \
            no line modulo any prime, so it is irreducible.",
            self.text(f)
        ))
    }

    pub(super) fn no_hidden_power(&mut self, f: &Polynomial, tried: &[Int]) -> Card {
        let outcome = match tried {
            [] => "No prime does that and divides all the widths of the polynomial too.".into(),
            _ => format!(
                "That leaves the orders {}, and the form stays irreducible with each.",
                self.style.vector(tried).join(", ")
            ),
        };
        let card = self.card("hidden_powers", "No hidden power").fact("orders", self.style.vector(tried));
        card.prose(self.once(KNESER)).prose(format!("{outcome} So {} is irreducible.", self.text(f)))
    }

    pub(super) fn ljunggren(
        &mut self,
        LjunggrenProof { f, squares, trail, choices, twin }: &LjunggrenProof,
    ) -> Card {
        let style = self.style;
        let card = self
            .card("ljunggren", "The search for w")
            .prose(self.once(LJUNGGREN))
            .fact("squares", *squares)
            .fact("count", *choices);
        let card = card.prose(format!(
            "For f = {} the squares add up to {squares}. Up to the sign and the reverse of w there {}; each row goes on from the \
            last one of lower depth:",
            self.text(f),
            if *choices == 1 { "is 1 choice".into() } else { format!("are {}", counted(*choices, "choice")) },
        ));
        let columns = [
            ("depth", "depth"),
            ("level", "j"),
            ("low", "at x^j"),
            ("high", "at x^(n-j)"),
            ("squares_left", "squares left"),
        ];
        let card = card.table(style, "choices", &columns, trail, |_, choice| {
            let level =
                format!("{}{}", if choice.is_unknown { "above " } else { "" }, style.integer(&choice.level));
            json!([choice.depth, level, choice.pair[0], choice.pair[1], choice.squares_left])
        });
        let card = card.prose(if trail.len() < *choices {
            format!("These are the first {}.", trail.len())
        } else {
            String::new()
        });
        card.fact("twin", twin.as_ref().map(|w| self.text(w))).prose(match twin {
            Some(w) => format!("It finds w = {}, so f is reducible.", self.text(w)),
            None => "Every other way runs out of squares or breaks an equation, so w can only be ±f or ±f~. Then f has one \
                irreducible factor that is not its own reverse, and the others make up its gcd with f~."
                .into(),
        })
    }
}
