//! The stages that cut a polynomial into blocks.

use super::Narrator;
use super::sources::Section;
use crate::arith::Int;
use crate::eval::output::Plot;
use crate::lacunary::Piece;
use crate::lacunary::gaps::{Cut, Theorem};
use crate::poly::Polynomial;
use crate::render::Card;
use crate::render::answers::gaps::{key_to, weight_words, with_blocks, with_missed};
use crate::render::style::counted;

const CUTS: &str = "The terms are put in order of weight. If a factor does not divide the first few, their sum can vanish \
    on the factor only to a limited order: the threshold. Terms beyond a wider gap cannot make up for that, so a factor \
    that the theorem covers divides the terms on each side of the gap separately.";
const ONE_EDGE: &str = "It covers the factors within the bound that have an edge with this weight. Others may be cut apart here, \
    and are found with their own edges.";
const HEIGHTS: &str = "Unless a root is zero or a root of unity, its powers grow quickly in size or in denominator. Terms \
    beyond a wide enough gap then cannot cancel those before it, so the root is a root of each block.";
const NUMBERS: &str =
    "A block keeps its number for as long as it has the same terms, and a new block gets the next number.";
const FINAL_NUMBERS: &str = "A block keeps its number for as long as it has the same terms. The blocks of the final partition \
    have the first numbers, and the others are numbered as they come.";
const ROWS: &str = "A row shows the cut just below its block in weight, or for the lowest block the cut above it. A \
    threshold counts the terms of the block below its cut. A block that is not new shows the cut that made it.";
const SILENT_PASSES: &str = "Once there are several blocks, a weight that cuts none of them gets no stage.";
const JOIN: &str = "Terms stay together if any pair keeps them together. Each block is then a sum of blocks of every pair, so a \
    factor divides it whichever pair of edges it has.";

/// A round of cuts that has been shown, with the number of its stage.
pub struct Round {
    weight: Vec<Int>,
    numbers: Vec<usize>,
    stage: usize,
}

impl Narrator<'_> {
    /// The numbers that these blocks have throughout. Those of a projection are counted apart.
    pub(super) fn numbers_of(&mut self, pieces: &[Piece]) -> Vec<usize> {
        let known =
            &mut self.cutting.numbers[usize::from(pieces[0].polynomial.arity() != self.space.names.len())];
        let number = |piece: &Piece| {
            let next = known.len() + 1;
            *known.entry(piece.polynomial.clone()).or_insert(next)
        };
        pieces.iter().map(number).collect()
    }

    /// Makes the pieces the picture of this stage. With a weight, the new ones lie in its strips.
    fn draw(&mut self, pieces: &[Piece], numbers: &[usize], weight: Option<&[Int]>) {
        let blocks = pieces.iter().zip(numbers);
        let blocks = blocks.map(|(piece, &number)| {
            (&piece.polynomial, number, piece.cut.as_ref().filter(|_| pieces.len() > 1))
        });
        let plot = self
            .style
            .draws()
            .then(|| Plot::of_blocks(&self.space_of(&pieces[0].polynomial), blocks))
            .flatten();
        let strips =
            weight.map(|weight| (weight.to_vec(), (0..pieces.len()).filter(|&i| pieces[i].is_new).collect()));
        self.plot = plot.map(|plot| Plot { strips, ..plot }.into());
    }

    fn with_pieces(&mut self, card: Card, pieces: &[Piece], numbers: &[usize]) -> Card {
        let (card, space) = (self.with_picture(card), self.space_of(&pieces[0].polynomial));
        let card = with_blocks(
            card,
            &space,
            pieces,
            |piece| piece.polynomial.clone(),
            |piece| piece.cut.as_ref(),
            Some(numbers),
            self.style,
        );
        let key = key_to(pieces.iter().filter_map(|piece| piece.cut.as_ref()), &mut self.theorems);
        let is_in_order = numbers.iter().copied().eq(1..=numbers.len());
        let card = card.prose(if pieces.len() > 2 { self.once(ROWS) } else { "" });
        let numbering = if self.cutting.has_final_partition { FINAL_NUMBERS } else { NUMBERS };
        card.prose(key).prose(if is_in_order { "" } else { self.once(numbering) })
    }

    /// The title of a round, with the pair that it belongs to.
    fn in_pair(&self, title: String) -> String {
        self.cutting.pair.map_or(title.clone(), |pair| format!("{title} (pair {pair})"))
    }

    /// The paper's name for a weight of the rule `strip`.
    fn strip_words(&self, weight: &[Int]) -> String {
        match self.valuation_of(weight) {
            None if weight[1].is_negative() => {
                "The terms are in order of -β, where β is the exponent of Y.".into()
            }
            None => "The terms are in order of β, the exponent of Y.".into(),
            Some(v) => {
                let (sign, denominator) = (if weight[0].is_negative() { "-" } else { "" }, weight[0].abs());
                let scale = if denominator.is_one() {
                    String::new()
                } else {
                    format!(", times {}", self.style.integer(&denominator))
                };
                format!("The weight is {sign}α + v·β for v = {v}{scale}.")
            }
        }
    }

    pub(super) fn cuts(
        &mut self,
        weight: &[Int],
        pass: usize,
        pieces: &[Piece],
        rest: usize,
        kept: Option<usize>,
    ) -> Card {
        let (words, numbers) = (
            weight_words(&self.space_of(&pieces[0].polynomial), weight, self.style),
            self.numbers_of(pieces),
        );
        let theorem =
            pieces.iter().filter(|piece| piece.is_new).find_map(|piece| Some(piece.cut.as_ref()?.theorem));
        let title = self.in_pair(format!("Cuts by the weight {words}: {}", counted(pieces.len(), "block")));
        let card = self.card_from("cuts", title, self.source_of_cuts(theorem, pass));
        let card = card
            .fact("weight", self.style.vector(weight))
            .fact("unread_terms", rest)
            .fact("chosen", kept.map(|i| i + 1));
        self.draw(pieces, &numbers, Some(weight));
        let before = std::mem::replace(&mut self.cutting.last, numbers.clone());

        let same =
            self.cutting.rounds.iter().find(|round| round.weight == weight && round.numbers == numbers);
        if let Some(round) = same.filter(|_| kept.is_none()) {
            let listed = self.style.listed(&numbers, usize::to_string);
            return card.fact("same_as", round.stage).prose(format!(
                "This weight cuts as it did in stage {}, into the blocks {listed}.",
                round.stage
            ));
        }
        self.cutting.rounds.push(Round {
            weight: weight.to_vec(),
            numbers: numbers.clone(),
            stage: self.number,
        });

        let mut card = card.prose(self.once(if weight.len() > 1 { CUTS } else { HEIGHTS }));
        if matches!(theorem, Some(Theorem::Strip | Theorem::Wronskian | Theorem::Bernstein)) {
            card = card.prose(self.once(ONE_EDGE));
        }
        if theorem == Some(Theorem::Strip) {
            card = card.prose(self.strip_words(weight));
        }
        let mut card = self.with_pieces(card, pieces, &numbers);
        let split: Vec<_> = before.into_iter().filter(|number| !numbers.contains(number)).collect();
        if !split.is_empty() && kept.is_none() {
            let (noun, verb) = if split.len() == 1 { ("Block", "has") } else { ("Blocks", "have") };
            card =
                card.prose(format!("{noun} {} {verb} split.", self.style.listed(&split, usize::to_string)));
        }
        if rest > 0 {
            card = card.prose(format!(
                "A cut depends only on the terms before it, so the other {rest} need no look."
            ));
        }
        let kept = kept.map(|i| {
            format!(
                "A factor with this edge divides every block, so only the smallest, block {}, is kept.",
                numbers[i]
            )
        });
        card.prose(kept.unwrap_or_default())
    }

    pub(super) fn stuck(&mut self, weight: &[Int], pass: usize, missed: Option<&Cut>) -> Card {
        let space = self.space_with(weight.len());
        let title =
            self.in_pair(format!("No cut by the weight {}", weight_words(&space, weight, self.style)));
        let card = self.card_from("no_gap", title, self.source_of_cuts(missed.map(|cut| cut.theorem), pass));
        let card = card
            .fact("weight", self.style.vector(weight))
            .prose("No gap in this weight passes its threshold.");
        with_missed(card, &space, missed, &mut self.theorems, self.style)
    }

    pub(super) fn join(&mut self, pieces: &[Piece]) -> Card {
        let numbers = self.numbers_of(pieces);
        let card = self.card("join", format!("The join of the pairs: {}", counted(pieces.len(), "block")));
        (self.cutting.pair, self.cutting.last, self.cutting.is_joined) = (None, numbers.clone(), true);
        self.draw(pieces, &numbers, None);
        self.with_pieces(card.prose(JOIN), pieces, &numbers)
    }

    pub(super) fn partition(&mut self, pieces: &[Piece], chosen: Option<usize>) -> Card {
        let numbers = self.numbers_of(pieces);
        let card = self.card("partition", format!("The partition: {}", counted(pieces.len(), "block")));
        let card = card.fact("chosen", chosen.map(|i| i + 1));
        let words = match chosen.map(|i| (numbers[i], pieces[i].polynomial.len())) {
            _ if pieces.len() == 1 => "The polynomial stays whole.".into(),
            None => "Every factor of this kind divides each block.".into(),
            Some((number, 1)) => {
                format!("Block {number} is a single term, so no factor of this kind can divide it.")
            }
            Some((number, _)) => format!(
                "Every factor of this kind divides each block, so only the smallest, block {number}, is searched."
            ),
        };
        self.draw(pieces, &numbers, None);

        let is_known = std::mem::take(&mut self.cutting.last) == numbers;
        let is_joined = std::mem::take(&mut self.cutting.is_joined);
        (self.cutting.pair, self.cutting.is_partitioned) = (None, true);
        match (is_known, is_joined) {
            (true, _) if self.style.shortens || chosen.is_none() => {
                card.prose(format!("Nothing splits any further. {words}"))
            }
            (false, true) => {
                let card = card.prose("The same is done to each block of the join, until nothing splits.");
                self.with_pieces(card, pieces, &numbers).prose(words)
            }
            _ => self.with_pieces(card, pieces, &numbers).prose(words),
        }
    }

    pub(super) fn gcd(&mut self, blocks: usize, gcd: &Polynomial, is_partial: bool) -> Card {
        let (text, title) =
            (self.text(gcd), self.in_pair(format!("The gcd of {}", counted(blocks, "block"))));
        let card = self.card("gcd", title).fact("gcd", text.clone());
        self.cutting.gcds.extend(self.cutting.pair.take().map(|pair| (pair, gcd.clone())));
        let ending = match self.section {
            Section::Strip => "A whole turn of the loop at line 5 of Algorithm 2 splits nothing more.",
            _ => "A whole turn of the loop at line 3 of Algorithm 4 splits nothing more.",
        };
        let outcome = match (gcd.is_constant(), is_partial) {
            (true, _) if self.section == Section::Strip => "The blocks share no factor but monomials: h = 1. So no factor within the bound has both these edges.".into(),
            (true, _) => "The blocks share no factor but monomials: h = 1.".into(),
            (false, false) => {
                format!("The gcd of the blocks is h = {text}, with its monomial factors set aside.")
            }
            (false, true) => {
                format!("Some blocks are too large for a gcd. That of the others is h = {text}.")
            }
        };
        card.prose(format!("{ending} {outcome}")).prose(self.once(SILENT_PASSES))
    }

    /// Words that name the pairs with this gcd; none if the rule has no pairs.
    pub(super) fn pairs_with_gcd(&self, gcd: &Polynomial) -> String {
        let pairs: Vec<_> =
            self.cutting.gcds.iter().filter(|(_, own)| own == gcd).map(|(pair, _)| *pair).collect();
        match pairs[..] {
            [] => String::new(),
            [only] => format!(" of pair {only}"),
            _ => format!(" of pairs {}", self.style.listed(&pairs, usize::to_string)),
        }
    }

    pub(super) fn takes_over(&mut self, block: &Polynomial) -> Card {
        let (text, pairs) = (self.text(block), self.pairs_with_gcd(block));
        self.card("takes_over", "Lacuna's own rule takes over").fact("block", text.clone()).prose(format!(
            "The paper would now factor the gcd{pairs} completely, at a cost that grows with its degree. Instead the rule `sharp` \
             searches {text} for its small factors alone, and those are tested on the input."
        ))
    }
}
