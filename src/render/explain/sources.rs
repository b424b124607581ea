//! Where each stage comes from: a place in one of the papers, or Lacuna itself.

use super::{Cutting, Narrator};
use crate::lacunary::Step;
use crate::lacunary::gaps::Theorem;

/// The part of the bounded search that a stage belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    /// Before any other, and throughout for an input in one variable.
    Start,
    /// The factors in one direction.
    Direction,
    Sharp,
    Strip,
    Uniform,
    Multilinear,
}

const INSIDE_LINE_8: &str = "Grenet, Theorem 3.11, line 8, which only cites this: Lenstra's algorithm";

/// For the stages whose source is always the same.
fn fixed(kind: &str) -> Option<&'static str> {
    Some(match kind {
        "monomial_content" => {
            "Grenet, section 2.5, which sets the monomial factors aside; this is the mval of section 2.1"
        }
        "directions" => "Grenet, Theorem 3.11, lines 1 and 5; Δ1 is from Definition 3.4",
        "projection" => {
            "Grenet, Theorem 3.11, lines 3 to 7. Lacuna's own: it factors one projection, and not each"
        }
        "polygon" => {
            "Lacuna's own rule `sharp`, in place of the hulls in Grenet's Theorem 4.11; it rests on Ostrowski's theorem, in his section 2.2"
        }
        "hulls" => {
            "Grenet, proof of Theorem 4.11: lines 2 and 3 for the lower hull, and its three cases for the other edges"
        }
        "join" => {
            "Lacuna's own: Grenet's Theorem 4.11 keeps the pairs apart, and his Lemma 4.14 has a coarser partition for all"
        }
        "slice" => "Chattopadhyay et al., proof of Theorem 4.5; here in place of Grenet's Algorithm 4",
        "takes_over" | "small_clusters" | "parameters" | "stripped" | "lightened" | "scaled" | "form"
        | "split" | "common" => "Lacuna's own",
        "image" => {
            "Lacuna's own: Hensel lifting of the small factors alone, where the papers factor completely"
        }
        "tied" | "lattice" => "Belabas et al., Algorithm 5.1, fed as in Proposition 5.2",
        "conjugates" | "binomials" => {
            "Grenet, section 1.2, on the algebraic closure; the splitting is Lacuna's own"
        }
        "evaluation" => "The lemma of Schwartz and Zippel",
        "clusters" => "Chattopadhyay et al., proofs of Theorems 3.5 and 3.7; the reach is Lacuna's own",
        "valuation" => "Chattopadhyay et al., Theorem 2.6",
        "moved" => "Lacuna's own; Theorem 2.6 of Chattopadhyay et al. bounds the multiplicity directly",
        "reduction" => {
            "In two variables, Berthomieu and Lecerf, Theorem 1.2; in more, Lacuna's own lattice reduction"
        }
        "repeated" | "layer" => "Musser's squarefree decomposition",
        "common_image" => "Brown's modular gcd",
        "specialized" => {
            "A standard reduction; in two variables over a finite field, Belabas et al., Algorithm 4.3, step 1"
        }
        "recombined" => "Belabas et al., Algorithm 4.3, steps 2 to 4, with the bounds of Lemma 4.2",
        "enlarged" => {
            "Belabas et al., after Corollary 4.1; they prefer a prime of higher degree to this extension"
        }
        "interpolated" => "Zippel's sparse interpolation",
        "content" | "over_rationals" | "dense" | "substitution" | "deflated" => "A standard reduction",
        "guessed" | "cosets" | "singles" | "cyclotomic" | "roots_of_unity_in_a_power" | "undecided" => {
            "Lacuna's own"
        }
        "finite" => "The algorithm of Cantor and Zassenhaus",
        "primes" => "Belabas et al., Algorithm 5.1, step 1; they do not compare several primes",
        "lifted" => "Belabas et al., Algorithm 5.1, step 4",
        "grouped" => "Belabas et al., Lemma 3.4, or Zassenhaus's search",
        "stays_irreducible" | "capelli" => "Capelli's theorem",
        "simplex" | "hidden_powers" => "Kneser's theorem",
        "polytope" => "Ostrowski's theorem, as Gao and Lauder use it",
        "dumas" => "Dumas's criterion",
        "ljunggren" => "Ljunggren's method",
        "lines" => "Grenet, Theorem 3.1",
        _ => return None,
    })
}

impl Narrator<'_> {
    /// Notes the section that a step begins.
    pub(super) fn follow(&mut self, step: &Step) {
        let theorem = match step {
            Step::Cuts { pieces, .. } => {
                pieces.iter().find_map(|piece| piece.cut.as_ref()).map(|cut| cut.theorem)
            }
            Step::Stuck { missed, .. } => missed.as_ref().map(|cut| cut.theorem),
            _ => None,
        };
        self.count_turns(step);
        self.section = match (step, theorem) {
            (Step::Projected { .. }, _) => {
                (self.cutting.numbers[1], self.cutting.rounds, self.cutting.last) = Default::default();
                self.cutting.is_partitioned = false;
                Section::Direction
            }
            (Step::Polygon { .. } | Step::TakesOver { .. }, _) => Section::Sharp,
            // A small input has no stage for its polygon.
            (Step::Block { block, .. }, _) if block.arity() > 1 && self.is_univariate() => Section::Sharp,
            (Step::Hulls { .. }, _) | (_, Some(Theorem::Strip)) => Section::Strip,
            (Step::Pair { .. }, _) if self.section != Section::Sharp => Section::Strip,
            (_, Some(Theorem::Uniform)) => Section::Uniform,
            (_, Some(Theorem::Linear | Theorem::Multilinear)) => Section::Multilinear,
            _ => self.section,
        };
    }

    /// A turn of the loop over the weights has ended when a pass comes again.
    fn count_turns(&mut self, step: &Step) {
        let Cutting { turns, pass: latest, .. } = &mut self.cutting;
        match step {
            Step::Cuts { pass, .. } | Step::Stuck { pass, .. } => {
                *turns += usize::from(latest.replace(*pass).is_some_and(|before| before >= *pass));
            }
            _ => (*turns, *latest) = (0, None),
        }
    }

    pub(super) fn is_univariate(&self) -> bool {
        matches!(self.section, Section::Start | Section::Direction)
    }

    pub(super) fn source_of(&self, kind: &str) -> Option<String> {
        let lenstra = |part: &str| match self.section {
            Section::Direction => format!("{INSIDE_LINE_8}, {part}"),
            _ => format!("Lenstra's algorithm, {part}"),
        };
        let is_univariate = self.is_univariate();
        Some(match (kind, self.section) {
            ("roots_of_unity", _) => lenstra("its cyclotomic factors"),
            ("partition", Section::Start) if self.is_partitioning => "The rule's last turn".into(),
            ("partition", _) if is_univariate => lenstra("its blocks"),
            ("block", Section::Direction) if !self.cutting.is_partitioned => "Grenet, Theorem 3.11, line 8. Lacuna's own: at a low degree it factors directly, without Lenstra's gaps".into(),
            ("block", Section::Start) if !self.cutting.is_partitioned => "Lacuna's own: a low degree needs no gaps".into(),
            ("block", _) if is_univariate => lenstra("which wants the small factors of a block. Lacuna's own: it takes them from one block, and not from the gcd of all"),
            ("candidates", Section::Direction) if self.is_in_projection => lenstra("which keeps the factors that divide the projection"),
            ("candidates", Section::Direction) => {
                "Grenet, Theorem 3.11, lines 9 and 11. Lacuna's own: it tests the liftings on f, and does not intersect lists".into()
            }
            ("candidates", _) => "Lacuna's own: exact division, where the papers take the gcd of all the blocks".into(),
            ("pair", Section::Strip) if !self.cutting.has_hulls => "Grenet, Algorithm 2, lines 1 to 4".into(),
            ("pair", Section::Strip) => "Grenet, proof of Theorem 4.11, lines 4 and 5; Algorithm 2, lines 1 to 4".into(),
            ("pair", _) => "The loop of Grenet's Theorem 4.11, with Lacuna's own weights and thresholds".into(),
            ("gcd", Section::Strip) => "Grenet, Algorithm 2, line 16; proof of Theorem 4.11, lines 6 and 7".into(),
            ("gcd", _) => "Grenet, Theorem 4.15, on the blocks of Algorithm 4, line 14; the gcd is as in the proof of Theorem 4.11, line 6".into(),
            ("block", Section::Strip) => "Grenet, Theorem 4.11: a polynomial of the set S that line 9 returns is factored completely".into(),
            ("block", Section::Uniform) => "Grenet, section 1.2: the low-degree polynomial is factored completely".into(),
            ("block", _) => "Lacuna's own: it factors one block, where the papers factor the gcd of all".into(),
            ("partition", Section::Strip) if self.cutting.has_hulls => "Lacuna's own join of the partitions of Grenet's Lemma 4.10".into(),
            ("partition", Section::Strip) if self.cutting.pair.is_some() => "Grenet, Lemma 4.10".into(),
            ("partition", Section::Strip) => "Grenet, Lemma 4.9".into(),
            ("partition", Section::Uniform) => "Grenet, Algorithm 4, line 14, and Theorem 4.15".into(),
            ("partition", Section::Multilinear) => "Chattopadhyay et al., proof of Theorem 4.2 for linear factors, and of Theorem 4.5 for multilinear ones".into(),
            ("partition", _) => "Lacuna's own rule `sharp`".into(),
            _ => return fixed(kind).map(Into::into),
        })
    }

    /// For a round at this position in its cycle of weights.
    pub(super) fn source_of_cuts(&self, theorem: Option<Theorem>, pass: usize) -> String {
        match theorem {
            Some(Theorem::Strip) if self.cutting.pair.is_none() && pass == 0 => {
                "Grenet, Algorithm 1 (PARTITION), by Theorem 4.7".into()
            }
            Some(Theorem::Strip) => {
                format!(
                    "Grenet, Algorithm 2, line {} in turn {} of its loop, which calls Algorithm 1 (PARTITION); its test is at line 4",
                    8 + 2 * pass,
                    self.cutting.turns + 1
                )
            }
            Some(Theorem::Uniform) => {
                format!("Grenet, Algorithm 4, lines 6 to 11 for i = {}, which call Algorithm 3", pass + 1)
            }
            Some(Theorem::Linear) => "Chattopadhyay et al., Theorem 3.1".into(),
            Some(Theorem::Multilinear) => "Chattopadhyay et al., Theorem 3.4 and Proposition 4.4".into(),
            Some(Theorem::Height) if self.section == Section::Direction => {
                format!("{INSIDE_LINE_8}, its gap theorem")
            }
            Some(Theorem::Height) => "Lenstra's gap theorem".into(),
            Some(Theorem::Integer) => "The gap theorem of Cucker, Koiran and Smale".into(),
            _ => "Lacuna's own rule `sharp`: Grenet's Algorithm 1, with lower thresholds than his γ".into(),
        }
    }
}
