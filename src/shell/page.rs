//! What a statement prints. A huge answer takes long to write out, so that is watched like the computation.

use std::io::{self, IsTerminal};
use std::time::Duration;

use crate::eval::output::{Output, Response};
use crate::render::explain::{self, Stage};
use crate::render::{Card, Style, answers};
use crate::syntax::token::Prefix;
use crate::syntax::tree::Statement;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// A person who typed the statement, and reads the answer as text.
    Typist,
    Script,
    Json,
}

pub enum Page {
    Texts(Vec<String>),
    /// For `step`, where the reader decides how much is shown.
    Steps(Box<Cards>),
}

pub struct Cards {
    pub stages: Option<Vec<Stage>>,
    pub style: Style,
    answer: Option<Card>,
    elapsed: Option<Duration>,
}

fn elapsed_words(elapsed: Duration) -> String {
    match elapsed.as_secs_f64() {
        seconds if seconds < 1.0 => format!("time: {:.2} ms", 1e3 * seconds),
        seconds => format!("time: {seconds:.2} s"),
    }
}

impl Page {
    pub fn new(statement: &Statement, response: &Response, audience: Audience, elapsed: Duration) -> Self {
        let has = |prefix| statement.prefixes.contains(&prefix);
        let on_terminal = audience != Audience::Json && io::stdout().is_terminal();
        let width = on_terminal
            .then(|| terminal_size::terminal_size().map_or(80, |(width, _)| usize::from(width.0).max(20)));
        let style = Style::new(width, on_terminal && !has(Prefix::Full));
        let stages = response.derivation.as_ref().map(|derivation| explain::stages(derivation, &style));
        let is_silent =
            matches!(response.output, Output::Bound(..) | Output::Load(_)) && audience != Audience::Typist;
        let answer = (!is_silent).then(|| answers::card(&response.output, &style)).flatten();
        let cards = Cards { stages, style, answer, elapsed: has(Prefix::Time).then_some(elapsed) };
        match audience {
            Audience::Json => {
                let prefix = if has(Prefix::Step) { "step" } else { "explain" };
                Self::Texts(cards.json_line(response, prefix).into_iter().collect())
            }
            Audience::Typist if has(Prefix::Step) && cards.stages.is_some() => Self::Steps(Box::new(cards)),
            _ => Self::Texts(cards.texts_from(0)),
        }
    }
}

impl Cards {
    /// `prefix` is the word that asked for the stages, if there are any.
    fn json_line(self, response: &Response, prefix: &'static str) -> Option<String> {
        let mut card = match self.stages.zip(response.derivation.as_ref()) {
            Some((stages, derivation)) => {
                let steps: Vec<_> = stages.into_iter().map(|stage| stage.card.json()).collect();
                let card = self.answer.unwrap_or_else(|| Card::new(prefix));
                card.fact("command", prefix).fact("of", derivation.command.name).fact("steps", steps)
            }
            None => self.answer.or_else(|| self.elapsed.map(|_| Card::new("time")))?,
        };
        if let Some(elapsed) = self.elapsed {
            card = card.fact("seconds", elapsed.as_secs_f64());
        }
        Some(card.json_line())
    }

    /// The stages from this one on, then the answer and the time.
    pub fn texts_from(&self, first_stage: usize) -> Vec<String> {
        let mut texts = Vec::new();
        if let Some(stages) = &self.stages {
            texts.extend(stages[first_stage..].iter().map(|stage| stage.card.text(&self.style) + "\n"));
            texts.extend(self.answer.iter().map(|_| Card::default().title("The answer").text(&self.style)));
        }
        let time = self.elapsed.map(|elapsed| Card::default().line(elapsed_words(elapsed)));
        texts.extend(self.answer.iter().chain(&time).map(|card| card.text(&self.style)));
        texts
    }
}
