//! A recorded computation as stages that a reader can follow.

mod dense;
mod identity;
mod search;
mod whole;

use super::answers::{CELL_TERMS, describe};
use super::{Card, Style};
use crate::eval::output::Derivation;
use crate::eval::{Space, Value};
use crate::lacunary::gaps::Theorem;
use crate::poly::Polynomial;
use crate::syntax::problem::quote;

pub struct Stage {
    pub card: Card,
    /// The polynomials that this stage leaves to work on, if it changes them.
    pub blocks: Option<Vec<Value>>,
}

/// Turns steps into stages, and explains each idea only where it first comes up.
struct Narrator<'a> {
    /// The variables that the steps are in, and those of the substitutions around them.
    space: Space,
    outer: Vec<Space>,
    /// Whether a stage may be about anything but the input, and so must name its polynomial.
    has_parts: bool,
    style: &'a Style,
    number: usize,
    said: Vec<&'static str>,
    theorems: Vec<Theorem>,
    /// The blocks of the last table of cuts, which the final partition need not repeat.
    last_cut: Vec<Polynomial>,
}

impl Narrator<'_> {
    fn card(&mut self, kind: &str, title: impl AsRef<str>) -> Card {
        self.number += 1;
        Card::default().fact("step", kind).title(format!("{}. {}", self.number, title.as_ref()))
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
        if f.arity() == self.space.names.len() { self.space.clone() } else { self.space.projected() }
    }

    fn text(&self, f: &Polynomial) -> String {
        self.style.polynomial(&self.space_of(f), f, CELL_TERMS)
    }

    fn name(&self, variable: usize) -> String {
        self.space.names[variable].to_string()
    }

    fn blocks<'p>(&self, polynomials: impl IntoIterator<Item = &'p Polynomial>) -> Option<Vec<Value>> {
        Some(polynomials.into_iter().map(|f| self.space_of(f).value(f.clone())).collect())
    }
}

pub fn stages(derivation: &Derivation, style: &Style) -> Vec<Stage> {
    let Derivation { command, question, space, subject, steps } = derivation;
    let mut narrator = Narrator {
        space: space.clone(),
        outer: Vec::new(),
        has_parts: false,
        style,
        number: 0,
        said: Vec::new(),
        theorems: Vec::new(),
        last_cut: Vec::new(),
    };
    let mut card = narrator.card("question", "The question");
    card = card.prose(format!("{}, over {}: {}.", quote(question), style.field(space), command.summary));
    if let Some(f) = subject.as_ref().filter(|f| f.body.arity() > 0) {
        card = card
            .prose(format!("The input has {}:", describe(space, &f.body, style)))
            .formula(narrator.text(&f.body));
    }
    let card = if steps.is_empty() {
        card.prose(command.details).prose("It takes no intermediate steps.")
    } else {
        card
    };
    let finished = |Stage { card, blocks }| Stage { card: card.with_words().finished(style), blocks };
    let mut stages = vec![finished(Stage { card, blocks: narrator.blocks(subject.iter().map(|f| &f.body)) })];
    for step in steps {
        let stage = if let Some(step) = step.downcast_ref() {
            Some(narrator.lacunary(step))
        } else if let Some(step) = step.downcast_ref() {
            Some(Stage { card: narrator.dense(step), blocks: None })
        } else {
            step.downcast_ref().and_then(|step| narrator.whole(step))
        };
        stages.extend(stage.map(finished));
    }
    stages
}
