//! The stages of the lacunary search.

use serde_json::json;

use super::{Narrator, Stage};
use crate::arith::{Int, Number};
use crate::geometry::Direction;
use crate::geometry::plane::{Normal, Point, edge_vectors};
use crate::lacunary::{Piece, Step};
use crate::poly::Polynomial;
use crate::render::Card;
use crate::render::answers::gaps::{key_to, weight_words, with_blocks};
use crate::render::answers::geometry::with_components;
use crate::render::style::counted;

const DIRECTIONS: &str = "A factor whose terms lie on one line is called unidimensional. No term can be alone on its \
    line in that factor's direction, so the direction joins both the first and the last term to others.";
const PROJECTIONS: &str = "The terms on one line form a component. Writing z for one step along the line turns it into a \
    polynomial in z, its projection. A factor in this direction is a common factor of all the projections.";
const UNITY: &str = "Gaps say nothing about roots of unity, whose powers never grow. But at a root of order m only the \
    exponents modulo m matter, so each order that the degree allows is tested with the exponents folded.";
const POLYGON: &str = "The Newton polygon is the convex hull of the exponents, and that of a product has all the edges of \
    its factors' polygons. A small factor can only have short edges, whose step fits its degree. The inner normal of \
    such an edge gives each term a weight, in which a variable stands for its exponent.";
const CLOSING: &str = "The short edges can form a polygon, so a factor with terms off one line is possible. Their weights are \
    tried in turn, each on all of these terms, until the edges that have given no cut can form none.";
const CUTS: &str = "The terms are put in order of weight. If a factor does not divide the first few, their sum can vanish \
    on the factor only to a limited order: the threshold. Terms beyond a wider gap cannot make up for that, so a factor \
    of the whole divides the terms on each side of the gap separately.";
const HEIGHTS: &str = "Unless a root is zero or a root of unity, its powers grow quickly in size or in denominator. Terms \
    beyond a wide enough gap then cannot cancel those before it, so the root is a root of each block.";
const IMAGE: &str = "This block has no gap, but its degree is moderate. Only the small factors of one modular image are \
    found, and each way to combine them is either lifted to a true factor or refuted.";
const CANDIDATES: &str = "A factor of one part need not divide the rest, so each candidate is tested on the whole \
    polynomial, in exact arithmetic.";

impl Narrator<'_> {
    pub(super) fn lacunary(&mut self, step: &Step) -> Stage {
        let blocks = match step {
            Step::Projected { components, .. } => {
                self.blocks(components.iter().map(|(component, _)| component))
            }
            Step::Cuts { pieces, .. } | Step::Partition { pieces, .. } => {
                self.blocks(pieces.iter().map(|piece| &piece.polynomial))
            }
            Step::Slice { slice: block, .. } => self.blocks([block]),
            _ => None,
        };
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
            Step::Cuts { weight, pieces, rest, kept } => self.cuts(weight, pieces, *rest, *kept),
            Step::Stuck { weight } => {
                let words = weight_words(&self.space, weight, self.style);
                let card = self
                    .card("no_gap", format!("No gap in the weight {words}"))
                    .fact("weight", self.style.vector(weight));
                card.prose("No gap in this weight passes its threshold, so it cuts nothing.")
            }
            Step::Slice { variable, slice } => {
                let (name, slice) = (self.space.names[*variable].clone(), self.text(slice));
                let words = format!(
                    "A factor without {name} divides the coefficient of each power of {name}, and so this block: {slice}"
                );
                self.card("slice", format!("Factors free of {name}"))
                    .fact("variable", &*name)
                    .fact("slice", slice)
                    .prose(words)
            }
            Step::Partition { pieces, chosen } => self.partition(pieces, *chosen),
            Step::Block { block, factors } => self.block(block, factors),
            Step::Image { terms, degree, order, point, factors } => {
                self.image(*terms, degree, order, point, factors)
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
        Stage { card, blocks }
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
        let (card, style) = (self.card("directions", "Directions").prose(self.once(DIRECTIONS)), self.style);
        let columns = [("direction", "direction"), ("", "one step"), ("degree", "steps that fit the bound")];
        let card = card.table(style, "directions", &columns, candidates, |_, (direction, degree)| {
            json!([style.vector(direction), style.monomial(&self.space, direction), degree])
        });
        if candidates.is_empty() {
            card.prose("No direction that fits the bound does, so there is no such factor.")
        } else {
            card
        }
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

    fn polygon(
        &mut self,
        terms: usize,
        variables: [usize; 2],
        vertices: &[Point],
        normals: &[Normal],
        closes: bool,
    ) -> Card {
        let (style, [x, y]) = (self.style, variables.map(|variable| &self.space.names[variable]));
        let card =
            self.card("polygon", format!("The Newton polygon of {} in {x}, {y}", counted(terms, "term")));
        let edges: Vec<_> =
            edge_vectors(vertices).filter_map(|edge| Some((Direction::of(&edge)?, edge))).collect();
        let columns = [
            ("from", "from vertex"),
            ("step", "step"),
            ("length", "steps"),
            ("short", "short"),
            ("weight", "weight"),
        ];
        let card =
            card.prose(self.once(POLYGON)).table(style, "edges", &columns, &edges, |i, (direction, edge)| {
                let length = direction.steps(&[Int::ZERO, Int::ZERO], edge).abs();
                let (step, mut weight): (Vec<Int>, _) = (
                    edge.iter().map(|side| side / &length).collect(),
                    vec![Int::ZERO; self.space.names.len()],
                );
                (weight[variables[0]], weight[variables[1]]) = (-&step[1], step[0].clone());
                let is_short = normals
                    .iter()
                    .any(|normal| normal.map(Int::from) == variables.map(|i| weight[i].clone()));
                let weight = is_short.then(|| weight_words(&self.space, &weight, style));
                json!([
                    style.vector(&vertices[i]),
                    style.vector(&step),
                    style.integer(&length),
                    is_short,
                    weight
                ])
            });
        card.fact("closes", closes).prose(match closes {
            true => match self.once(CLOSING) {
                "" => "The short edges can form a polygon.",
                in_full => in_full,
            },
            false => {
                "The short edges form no polygon, so no small factor is two-dimensional in these variables."
            }
        })
    }

    fn with_pieces(&mut self, card: Card, pieces: &[Piece]) -> Card {
        let space = self.space_of(&pieces[0].polynomial);
        let card = with_blocks(
            card,
            &space,
            pieces,
            |piece| piece.polynomial.clone(),
            |piece| piece.cut.as_ref(),
            self.style,
        );
        card.prose(key_to(pieces.iter().filter_map(|piece| piece.cut.as_ref()), &mut self.theorems))
    }

    fn partition(&mut self, pieces: &[Piece], chosen: usize) -> Card {
        let card = self
            .card("partition", format!("The partition: {}", counted(pieces.len(), "block")))
            .fact("chosen", chosen + 1);
        let words = match &pieces[chosen].polynomial {
            _ if pieces.len() == 1 => "No gap passes its threshold, so the polynomial stays whole.".into(),
            term if term.len() == 1 => {
                format!("Block {} is a single term, so no factor of this kind can divide it.", chosen + 1)
            }
            _ => format!(
                "Every factor of this kind divides each block, so only the smallest, block {}, is searched.",
                chosen + 1
            ),
        };
        let is_known = self.style.shortens && pieces.iter().map(|piece| &piece.polynomial).eq(&self.last_cut);
        if is_known {
            card.prose(format!("Nothing splits any further. {words}"))
        } else {
            self.with_pieces(card, pieces).prose(words)
        }
    }

    fn cuts(&mut self, weight: &[Int], pieces: &[Piece], rest: usize, kept: Option<usize>) -> Card {
        let words = weight_words(&self.space_of(&pieces[0].polynomial), weight, self.style);
        let card =
            self.card("cuts", format!("Cuts by the weight {words}: {}", counted(pieces.len(), "block")));
        let card = card
            .fact("weight", self.style.vector(weight))
            .fact("unread_terms", rest)
            .fact("chosen", kept.map(|i| i + 1));
        self.last_cut = pieces.iter().map(|piece| piece.polynomial.clone()).collect();
        let idea = if weight.len() > 1 { CUTS } else { HEIGHTS };
        let card = card.prose(self.once(idea));
        let unread = (rest > 0)
            .then(|| format!("A cut depends only on the terms before it, so the other {rest} need no look."));
        let kept = kept.map(|i| {
            format!(
                "A factor with this edge divides every block, so only the smallest, block {}, is kept.",
                i + 1
            )
        });
        self.with_pieces(card, pieces).prose(unread.unwrap_or_default()).prose(kept.unwrap_or_default())
    }

    fn block(&mut self, block: &Polynomial, factors: &[(Polynomial, Int, bool)]) -> Card {
        let text = self.text(block);
        let card = self.card("block", "The factors of a block").fact("block", text.clone());
        let card = card.prose(format!("Without its shift and its constant factor, the block is {text}."));
        let columns =
            [("factor", "factor"), ("multiplicity", "multiplicity"), ("within_bound", "within the bound")];
        let card = card.table(self.style, "factors", &columns, factors, |_, (factor, times, fits)| {
            json!([self.text(factor), self.style.integer(times), fits])
        });
        if factors.iter().any(|(.., fits)| *fits) {
            card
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
        if factors.is_empty() {
            card.prose("It has no small factor, so the block has none in this variable.")
        } else {
            card
        }
    }

    fn certified(&mut self, candidates: &[(Polynomial, Int)]) -> Card {
        let card = match candidates[0].0.arity() == self.space.names.len() {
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

    fn binomials(&mut self, norm: &Polynomial, count: usize) -> Card {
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

    fn conjugates(&mut self, norm: &Polynomial, count: usize, point_degree: usize) -> Card {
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
