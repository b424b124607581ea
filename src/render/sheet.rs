//! Everything that one statement shows: its stages, its answer and its time.

use std::time::Duration;

use serde_json::Value as Json;

use super::explain::{self, Stage};
use super::{Card, Style, answers};
use crate::eval::output::{Output, Response};
use crate::syntax::token::Prefix;

pub struct Sheet {
    pub stages: Option<Vec<Stage>>,
    pub style: Style,
    answer: Option<Card>,
    elapsed: Option<Duration>,
    /// The word that asked for the stages and the command that they explain, if there are any.
    explained: Option<(&'static str, &'static str)>,
}

fn elapsed_words(elapsed: Duration) -> String {
    match elapsed.as_secs_f64() {
        seconds if seconds < 1.0 => format!("time: {:.2} ms", 1e3 * seconds),
        seconds => format!("time: {seconds:.2} s"),
    }
}

impl Sheet {
    /// A binding and a `load` are confirmed only where a person typed them.
    pub fn new(
        prefixes: &[Prefix],
        response: &Response,
        elapsed: Duration,
        style: Style,
        is_typed: bool,
    ) -> Self {
        let derivation = response.derivation.as_ref();
        let stages = derivation.map(|derivation| explain::stages(derivation, &style));
        let word = if prefixes.contains(&Prefix::Step) { "step" } else { "explain" };
        let explained = derivation.map(|derivation| (word, derivation.command.name));

        let is_silent = !is_typed && matches!(response.output, Output::Bound(..) | Output::Load(_));
        let answer = if is_silent { None } else { answers::card(&response.output, &style) };

        let elapsed = prefixes.contains(&Prefix::Time).then_some(elapsed);
        Self { stages, style, answer, elapsed, explained }
    }

    /// `None` if the statement shows nothing.
    pub fn json(self) -> Option<Json> {
        let mut card = match self.stages.zip(self.explained) {
            Some((stages, (word, command))) => {
                let steps: Vec<_> = stages.into_iter().map(|stage| stage.card.json()).collect();
                let card = self.answer.unwrap_or_else(|| Card::new(word));
                card.fact("command", word).fact("of", command).fact("steps", steps)
            }
            None => self.answer.or_else(|| self.elapsed.map(|_| Card::new("time")))?,
        };
        if let Some(elapsed) = self.elapsed {
            card = card.fact("seconds", elapsed.as_secs_f64());
        }
        Some(card.json())
    }

    /// The stages from this one on, then the answer and the time.
    pub fn texts_from(&self, first_stage: usize) -> Vec<String> {
        let count = self.stages.as_ref().map_or(0, Vec::len);
        let with_space =
            |(position, text): (usize, String)| if position < count { text + "\n" } else { text };
        let written = self.written(first_stage, |card| card.text(&self.style));
        (first_stage..).zip(written).map(with_space).collect()
    }

    /// Each of those cards as `write` gives it.
    pub fn written(&self, first_stage: usize, write: impl Fn(&Card) -> String) -> Vec<String> {
        let stages = self.stages.iter().flat_map(|stages| &stages[first_stage..]).map(|stage| &stage.card);
        let heading =
            (self.stages.is_some() && self.answer.is_some()).then(|| Card::default().title("The answer"));
        let time = self.elapsed.map(|elapsed| Card::default().line(elapsed_words(elapsed)));
        stages.chain(&heading).chain(&self.answer).chain(&time).map(write).collect()
    }
}
