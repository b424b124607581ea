//! The stages of the lacunary search.

use serde_json::json;

use super::sources::Section;
use super::{Narrator, Stage};
use crate::arith::{Int, Number};
use crate::geometry::Direction;
use crate::lacunary::Step;
use crate::poly::Polynomial;
use crate::render::Card;
use crate::render::answers::geometry::with_components;
use crate::render::style::counted;

const DIRECTIONS: &str = "A factor whose terms lie on one line is called unidimensional. No term can be alone on its \
    line in that factor's direction, so the direction is in Δ1, the set of those in which every line through the support holds two terms or more.";
const STEPS: &str = "Line 5 has d from the bound on each variable. Lacuna lowers it where a bound on the total degree, or the \
    degree of the input, leaves less room.";
const PROJECTIONS: &str = "The terms on one line form a component. Writing z for one step along the line turns it into a \
    polynomial in z, its projection. A factor in this direction is a common factor of all the projections.";
const UNITY: &str = "Gaps say nothing about roots of unity, whose powers never grow. But at a root of order m only the \
    exponents modulo m matter, so each order that the degree allows is tested with the exponents folded.";
const IMAGE: &str = "This block has no gap, but its degree is moderate. Only the small factors of one modular image are \
    found, and each way to combine them is either lifted to a true factor or refuted.";
const FINAL: &str = "It divides f, so its multidimensional factors within the bound go into the answer.";
const OWN_PAIR: &str = "By Lemma 4.10, which the proof of Theorem 4.11 carries over to its other two cases, the gcd for a \
    factor's own pair of edges holds its full multiplicity.";
const CANDIDATES: &str = "A factor of one part need not divide the rest, so each candidate is tested on the whole \
    polynomial, in exact arithmetic.";

impl Narrator<'_> {
    pub(super) fn lacunary(&mut self, step: &Step) -> Stage {
        let blocks = match step {
            Step::Projected { components, .. } => {
                self.blocks(components.iter().map(|(component, _)| component))
            }
            Step::Cuts { pieces, .. } | Step::Join { pieces } | Step::Partition { pieces, .. } => {
                self.blocks(pieces.iter().map(|piece| &piece.polynomial))
            }
            Step::Hulls { .. } | Step::Pair { .. } => self.blocks(self.subject.iter().map(|f| &f.body)),
            Step::Slice { slice: block, .. }
            | Step::Gcd { gcd: block, .. }
            | Step::Move { after: block, .. }
            | Step::Reduced { reduced: block, .. } => self.blocks([block]),
            _ => None,
        };
        self.follow(step);
        let card = match step {
            Step::MonomialContent { exponents } => self.content(exponents),
            Step::Directions { candidates } => self.directions(candidates),
            Step::Projected { direction, components, chosen } => {
                self.projected(direction, components, *chosen)
            }
            Step::RootsOfUnity { tried, largest, found } => self.roots_of_unity(*tried, *largest, found),
            Step::Polygon { terms, variables, vertices, normals, closes } => {
                self.polygon(*terms, *variables, vertices, normals, *closes)
            }
            Step::Hulls { vertices, normals, degrees, pairs } => {
                self.hulls(vertices, normals, *degrees, *pairs)
            }
            Step::Pair { weights, position, count } => self.pair(weights, *position, *count),
            Step::Cuts { weight, pass, pieces, rest, kept } => self.cuts(weight, *pass, pieces, *rest, *kept),
            Step::Stuck { weight, pass, missed } => self.stuck(weight, *pass, missed.as_ref()),
            Step::Join { pieces } => self.join(pieces),
            Step::Gcd { blocks, gcd, is_partial } => self.gcd(*blocks, gcd, *is_partial),
            Step::TakesOver { block } => self.takes_over(block),
            Step::Move { method, is_segment, before, step, after } => {
                self.moved_support(*method, *is_segment, before, step, after)
            }
            Step::Reduced { method, octagon, unseen, reduced } => {
                self.reduced_support(*method, octagon, *unseen, reduced)
            }
            Step::Slice { variable, slice } => {
                let (name, slice) = (self.name(*variable), self.text(slice));
                let words = format!(
                    "A factor without {name} divides the coefficient of each power of {name}, and so this block: {slice}"
                );
                self.card("slice", format!("Factors free of {name}"))
                    .fact("variable", name)
                    .fact("slice", slice)
                    .prose(words)
            }
            Step::Partition { pieces, chosen } => self.partition(pieces, *chosen),
            Step::Block { block, factors } => self.block(block, factors),
            Step::Image { terms, degree, order, point, factors, reach } => {
                self.image(*terms, degree, order, point, factors, *reach)
            }
            Step::Certified { candidates } => self.certified(candidates),
            Step::SmallClusters { clusters } => self.small_clusters(clusters),
            Step::Parameters { degrees } => self.parameters(degrees),
            Step::Stripped { factors, terms } => self.stripped(factors, *terms),
            Step::Lightened { degree, terms } => self.lightened(degree, *terms),
            Step::Tied { pieces, degrees } => self.tied(*pieces, degrees),
            Step::Conjugates { norm, count, point_degree } => self.conjugates(norm, *count, *point_degree),
            Step::Binomials { norm, count } => self.binomials(norm, *count),
            Step::Evaluated { bits, vanished } => self.evaluated(*bits, *vanished),
            Step::Clusters { bases, reach, clusters } => self.clusters(bases, *reach, clusters),
            Step::Moved { factor, variable } => self.moved(factor, *variable),
            Step::Valuation { value, least, summands, base_degree, bound } => {
                self.valuation(value, least, *summands, base_degree, bound.as_ref())
            }
        };
        self.stage(card, blocks)
    }

    fn content(&mut self, exponents: &[Int]) -> Card {
        let monomial = self.style.monomial(&self.space, exponents);
        let words = match exponents.iter().all(Int::is_zero) {
            true => "No variable divides every term, so there is no monomial factor.".into(),
            false => format!("Every term is a multiple of {monomial}, which gives the monomial factors."),
        };
        self.card("monomial_content", "Monomial content").fact("content", monomial).prose(words)
    }

    fn directions(&mut self, candidates: &[(Direction, u64)]) -> Card {
        let (card, style) =
            (self.card("directions", "The directions Δ1").prose(self.once(DIRECTIONS)), self.style);
        let columns =
            [("direction", "direction"), ("", "one step"), ("degree", "d: steps that fit the bound")];
        let card = card.table(style, "directions", &columns, candidates, |_, (direction, degree)| {
            json!([style.vector(direction), style.monomial(&self.space, direction), degree])
        });
        let card = card.prose(if candidates.is_empty() { "" } else { self.once(STEPS) });
        card.prose(match candidates.iter().filter(|(_, degree)| *degree > 0).count() {
            _ if candidates.is_empty() => "Δ1 is empty, so there is no such factor.",
            0 => "In none of them does one step fit the bound, so there is no such factor.",
            fitting if fitting < candidates.len() => "Only those in which a step fits are searched.",
            _ => "",
        })
    }

    fn projected(
        &mut self,
        direction: &Direction,
        components: &[(Polynomial, Polynomial)],
        chosen: usize,
    ) -> Card {
        let card = self
            .card("projection", format!("Components in the direction {}", self.style.vector_text(direction)));
        let card = card
            .fact("direction", self.style.vector(direction))
            .fact("chosen", chosen + 1)
            .prose(self.once(PROJECTIONS));
        let card =
            with_components(card, &self.space, components, |(a, b)| [a.clone(), b.clone()], self.style);
        card.prose(match components[chosen].1.len() {
            1 => format!("Line {} holds a single term, so there is no factor in this direction.", chosen + 1),
            _ => format!(
                "Here z = {}. Only the cheapest projection, that of line {}, is searched.",
                self.style.monomial(&self.space, direction),
                chosen + 1
            ),
        })
    }

    fn roots_of_unity(&mut self, tried: usize, largest: u64, found: &[u64]) -> Card {
        let outcome = match found {
            [] => "None gives a root.".into(),
            _ => format!("There are roots of order {}.", self.style.listed(found, u64::to_string)),
        };
        let card = self.card("roots_of_unity", "Roots of unity").fact("tried", tried).fact("orders", found);
        card.prose(self.once(UNITY))
            .prose(format!("The bound allows {}, up to {largest}. {outcome}", counted(tried, "order")))
    }

    fn block(&mut self, block: &Polynomial, factors: &[(Polynomial, Int, bool)]) -> Card {
        let text = self.text(block);
        let is_gcd = matches!(self.section, Section::Strip | Section::Uniform);
        let (title, words) = if is_gcd {
            (
                "The factors of a gcd",
                format!(
                    "The gcd h = {text}{} is small enough to factor completely.",
                    self.pairs_with_gcd(block)
                ),
            )
        } else if self.section == Section::Direction && !self.cutting.is_partitioned {
            (
                "The factors of the projection",
                format!("The projection {text} is small enough to factor completely."),
            )
        } else {
            (
                "The factors of a block",
                format!("Without its shift and its constant factor, the block is {text}."),
            )
        };
        let card = self.card("block", title).fact("block", text).prose(words);
        let columns =
            [("factor", "factor"), ("multiplicity", "multiplicity"), ("within_bound", "within the bound")];
        let card = card.table(self.style, "factors", &columns, factors, |_, (factor, times, fits)| {
            json!([self.text(factor), self.style.integer(times), fits])
        });
        if factors.iter().any(|(.., fits)| *fits) {
            card.prose(if is_gcd { self.once(FINAL) } else { "" }).prose(if self.section == Section::Strip {
                self.once(OWN_PAIR)
            } else {
                ""
            })
        } else {
            card.prose("It has no factor within the bound, so it gives no candidate.")
        }
    }

    fn image(
        &mut self,
        terms: usize,
        degree: &Int,
        order: &Int,
        point: &[Number],
        factors: &[(usize, usize)],
        reach: Option<usize>,
    ) -> Card {
        let (degree, order) = (self.style.integer(degree), self.style.integer(order));
        let setting = if point.is_empty() {
            String::new()
        } else {
            format!(", with its other variables at {},", self.point(point))
        };
        let words =
            format!("The block of {}{setting} has degree {degree} over GF({order}).", counted(terms, "term"));
        let card = self
            .card("image", "The small factors of a modular image")
            .fact("degree", degree)
            .fact("order", order);
        let columns = [("degree", "degree of a small factor"), ("multiplicity", "multiplicity")];
        let card = card.prose(self.once(IMAGE)).prose(words).table(
            self.style,
            "factors",
            &columns,
            factors,
            |_, pair| json!(pair),
        );
        match reach {
            Some(0) => {
                card.prose("Its factors are not sought: even those of degree 1 are past the limit `dense`.")
            }
            Some(reach) => card.prose(format!(
                "Its factors above degree {reach} are not sought: they are past the limit `dense`."
            )),
            None if factors.is_empty() => {
                card.prose("It has no small factor, so the block has none in this variable.")
            }
            None => card,
        }
    }

    fn certified(&mut self, candidates: &[(Polynomial, Int)]) -> Card {
        self.is_in_projection = candidates[0].0.arity() != self.space.names.len();
        let card = match !self.is_in_projection {
            true => {
                self.card("candidates", "The candidates, tested on the input").prose(self.once(CANDIDATES))
            }
            false => self.card("candidates", "The candidates, tested on the projection"),
        };
        let columns = [
            ("candidate", "candidate"),
            ("multiplicity", "multiplicity"),
            ("accepted", ""),
            ("reason", "verdict"),
        ];
        card.table(self.style, "candidates", &columns, candidates, |_, (candidate, times)| {
            let reason = if times.is_zero() {
                "rejected: it leaves a remainder"
            } else {
                "accepted: it divides exactly"
            };
            json!([self.text(candidate), self.style.integer(times), !times.is_zero(), reason])
        })
    }

    fn small_clusters(&mut self, clusters: &[Polynomial]) -> Card {
        let card = self.card("small_clusters", "The small clusters").prose(
            "The search cannot be exhaustive. But a factor often divides a cluster of close terms, though no theorem says \
             that it must, so the smallest clusters are factored for more candidates.",
        );
        let card = card.table(self.style, "clusters", &[("cluster", "cluster")], clusters, |_, cluster| {
            json!([self.text(cluster)])
        });
        card.prose(if clusters.is_empty() { "There is no small cluster." } else { "" })
    }

    fn parameters(&mut self, degrees: &[(usize, Int)]) -> Card {
        let card = self.card("parameters", "The degrees in the parameters").prose(
            "By Gauss's lemma a factor over the field of the parameters is a polynomial in them too. Its Newton polygon, in a \
             parameter and a variable, has edges of the input's, which bound its degree in that parameter.",
        );
        let columns = [("parameter", "parameter"), ("degree", "degree at most")];
        card.table(self.style, "parameters", &columns, degrees, |_, (parameter, degree)| {
            json!([self.name(*parameter), self.style.integer(degree)])
        })
    }

    fn stripped(&mut self, factors: &[Polynomial], terms: usize) -> Card {
        let card = self.card("stripped", "The cheap factors first").fact("terms", terms);
        let card = card.prose(
            "Unidimensional and small factors are found without writing the input densely, and are divided out.",
        );
        let card = card.table(self.style, "factors", &[("factor", "factor")], factors, |_, factor| {
            json!([self.text(factor)])
        });
        card.prose(format!(
            "{} What is left has {}.",
            if factors.is_empty() { "There are none." } else { "These are they." },
            counted(terms, "term")
        ))
    }

    fn tied(&mut self, pieces: usize, degrees: &[usize]) -> Card {
        self.card("tied", "A crowd of modular factors").fact("pieces", pieces).fact("degrees", degrees).prose(format!(
            "There are too many ways to combine {pieces} modular factors. Van Hoeij's lattice shows which of them a true \
             factor can only have together. Groups within the bound: {}.",
            degrees.len()
        ))
    }

    fn lightened(&mut self, degree: &Int, terms: usize) -> Card {
        let degree = self.style.integer(degree);
        let words = format!(
            "The block has a divisor of degree {degree} that is cyclotomic or, in more variables, lies on one line. \
             Such factors are found another way, so it is divided out. What is left has {}.",
            counted(terms, "term")
        );
        self.card("lightened", "A divisor of another kind")
            .fact("degree", degree)
            .fact("terms", terms)
            .prose(words)
    }
}
