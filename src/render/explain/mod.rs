//! A recorded computation as stages that a reader can follow.

mod absolute;
mod cuts;
mod dense;
mod identity;
mod polygons;
mod reduction;
mod search;
mod sources;
mod whole;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::cuts::Round;
use self::sources::Section;
use super::answers::{CELL_TERMS, VALUE_TERMS, describe};
use super::card::Part;
use super::picture::{self, Size};
use super::{Card, Style};
use crate::eval::output::{Derivation, Plot};
use crate::eval::{Expanded, Space, Value};
use crate::lacunary::Step;
use crate::lacunary::gaps::Theorem;
use crate::poly::Polynomial;
use crate::syntax::problem::quote;

pub struct Stage {
    pub card: Card,
    /// The polynomials that this stage leaves to work on, if it changes them.
    pub blocks: Option<Vec<Value>>,
    /// The latest picture, in a style that draws.
    #[cfg_attr(not(feature = "shell"), expect(dead_code, reason = "only `step` draws it"))]
    pub plot: Option<Arc<Plot>>,
}

/// Turns steps into stages, and explains each idea only where it first comes up.
struct Narrator<'a> {
    style: &'a Style,
    subject: Option<&'a Expanded>,
    /// The variables that the steps are in, and those of the substitutions around them.
    space: Space,
    outer: Vec<Space>,
    /// Whether a stage may be about anything but the input, and so must name its polynomial.
    has_parts: bool,
    /// The number of the latest stage.
    number: usize,
    said: Vec<&'static str>,
    theorems: Vec<Theorem>,
    section: Section,
    is_in_projection: bool,
    /// Whether the answer is itself a partition.
    is_partitioning: bool,
    cutting: Cutting,
    plot: Option<Arc<Plot>>,
}

/// How far the cuts have come.
#[derive(Default)]
struct Cutting {
    /// The number of each block so far: of the input, and of the current projection.
    numbers: [FxHashMap<Polynomial, usize>; 2],
    has_final_partition: bool,
    rounds: Vec<Round>,
    /// The numbers in the last table of blocks, which the final partition need not repeat.
    last: Vec<usize>,
    /// Whether the pairs of weights come from the polygon, and not from the user.
    has_hulls: bool,
    pair: Option<usize>,
    /// The gcd that each pair has given.
    gcds: Vec<(usize, Polynomial)>,
    /// The turns of the loop over the weights that are over, and the latest pass in this one.
    turns: usize,
    pass: Option<usize>,
    is_joined: bool,
    /// Whether the input, or the current projection, has had a partition.
    is_partitioned: bool,
}

impl Narrator<'_> {
    fn card(&mut self, kind: &str, title: impl AsRef<str>) -> Card {
        let source = self.source_of(kind);
        debug_assert!(source.is_some(), "the stage `{kind}` names no source");
        self.card_from(kind, title, source.unwrap_or_default())
    }

    fn card_from(&mut self, kind: &str, title: impl AsRef<str>, source: String) -> Card {
        self.number += 1;
        Card::default()
            .fact("step", kind)
            .title(format!("{}. {}", self.number, title.as_ref()))
            .source(source)
    }

    fn stage(&self, card: Card, blocks: Option<Vec<Value>>) -> Stage {
        Stage { card: card.with_words().finished(self.style), blocks, plot: self.plot.clone() }
    }

    /// This text the first time, and nothing after that.
    fn once(&mut self, text: &'static str) -> &'static str {
        if self.said.contains(&text) {
            return "";
        }
        self.said.push(text);
        text
    }

    /// A step's polynomial is in the variables of the input, or in that of a projection.
    fn space_of(&self, f: &Polynomial) -> Space {
        self.space_with(f.arity())
    }

    fn space_with(&self, arity: usize) -> Space {
        if arity == self.space.names.len() { self.space.clone() } else { self.space.projected() }
    }

    fn text(&self, f: &Polynomial) -> String {
        self.style.polynomial(&self.space_of(f), f, CELL_TERMS)
    }

    fn name(&self, variable: usize) -> String {
        self.style.formula(self.space.names[variable].to_string())
    }

    fn blocks<'p>(&self, polynomials: impl IntoIterator<Item = &'p Polynomial>) -> Option<Vec<Value>> {
        Some(polynomials.into_iter().map(|f| self.space_of(f).value(f.clone())).collect())
    }

    fn subject_plot(&self) -> Option<Arc<Plot>> {
        self.subject.filter(|f| self.style.draws() && !f.body.is_zero()).map(|f| Plot::of(f).into())
    }

    /// The card with the latest picture, if that is worth showing unasked.
    fn with_picture(&self, card: Card) -> Card {
        match self.plot.clone().filter(|plot| picture::is_worth_drawing(&plot.f.body, self.style)) {
            Some(plot) => card.part(Part::Picture(plot, Size::Small)),
            None => card,
        }
    }

    fn with_subject(&mut self, card: Card) -> Card {
        self.plot = self.subject_plot();
        self.with_picture(card)
    }

    fn question(&mut self, Derivation { command, question, steps, .. }: &Derivation) -> Stage {
        let mut card = Card::default().fact("step", "question").title("1. The question");
        card = card.prose(format!(
            "{}, over {}: {}.",
            quote(question),
            self.style.field(&self.space),
            command.summary
        ));
        if let Some(f) = self.subject.filter(|f| f.body.arity() > 0) {
            card = card
                .prose(format!("The input has {}:", describe(&self.space, &f.body, self.style)))
                .formula(self.style.polynomial(&self.space, &f.body, VALUE_TERMS));
        }
        if steps.is_empty() {
            card = card.prose(command.details).prose("It takes no intermediate steps.");
        }
        self.plot = self.subject_plot();
        self.stage(card, self.blocks(self.subject.map(|f| &f.body)))
    }
}

pub fn stages(derivation: &Derivation, style: &Style) -> Vec<Stage> {
    // The blocks of a final partition are numbered first, so that they have the numbers of the answer.
    let last_partition = derivation.steps.iter().rev().find_map(|step| match step.downcast_ref() {
        Some(Step::Partition { pieces, chosen })
            if pieces[0].polynomial.arity() == derivation.space.names.len() =>
        {
            Some((pieces, chosen.is_none()))
        }
        _ => None,
    });
    let mut narrator = Narrator {
        style,
        subject: derivation.subject.as_ref(),
        space: derivation.space.clone(),
        outer: Vec::new(),
        has_parts: false,
        number: 1,
        said: Vec::new(),
        theorems: Vec::new(),
        section: Section::Start,
        is_in_projection: false,
        is_partitioning: last_partition.is_some_and(|(_, is_answer)| is_answer),
        cutting: Cutting { has_final_partition: last_partition.is_some(), ..Cutting::default() },
        plot: None,
    };
    if let Some((pieces, _)) = last_partition {
        narrator.numbers_of(pieces);
    }

    let mut stages = vec![narrator.question(derivation)];
    for step in &derivation.steps {
        if let Some(step) = step.downcast_ref() {
            stages.push(narrator.lacunary(step));
        } else if let Some(step) = step.downcast_ref() {
            let card = narrator.dense(step);
            stages.push(narrator.stage(card, None));
        } else {
            stages.extend(step.downcast_ref().and_then(|step| narrator.whole(step)));
        }
    }
    stages
}
