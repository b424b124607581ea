//! The steps that a computation took.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use super::engine::Recorder;
use super::{Answer, Engine, Error, Expression};
use crate::eval::output::Derivation;
use crate::render::Style;
use crate::render::explain::{Stage, stages};

/// One stage of a derivation. It prints as the shell's `explain` shows it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    kind: String,
    text: String,
    json: String,
    blocks: Option<Vec<Expression>>,
}

impl Step {
    pub(super) fn all(derivation: &Derivation) -> Vec<Self> {
        let style = Style::plain();
        stages(derivation, &style).into_iter().map(|stage| Self::new(stage, &style)).collect()
    }

    fn new(Stage { card, blocks, .. }: Stage, style: &Style) -> Self {
        let (text, json) = (card.text(style), card.json());
        Self {
            kind: json["step"].as_str().unwrap_or_default().into(),
            text,
            json: json.to_string(),
            blocks: blocks.map(|blocks| blocks.iter().filter_map(Expression::of).collect()),
        }
    }

    /// What the step does, as the key `step` of its JSON form names it. Each call begins with a `question`.
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// Its facts and tables, as one JSON object.
    pub fn json(&self) -> &str {
        &self.json
    }

    /// The polynomials that it leaves to work on, if it changes them.
    pub fn blocks(&self) -> Option<&[Expression]> {
        self.blocks.as_deref()
    }
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.text.trim_end())
    }
}

impl Engine {
    /// The result of `work`, with the steps of the calls that it makes on the engine that it is lent.
    ///
    /// Parsing and arithmetic have no steps.
    ///
    /// # Errors
    ///
    /// Fails if `work` does.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.parse("(x + y - 1)*(x^50 + y^60 + 2)")?;
    /// let (found, steps) = engine.explain(|engine| engine.linear(&f))?;
    /// assert_eq!((found.factors().len(), steps[0].kind()), (1, "question"));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn explain<T>(&self, work: impl FnOnce(&Self) -> Result<T, Error>) -> Result<(T, Vec<Step>), Error> {
        let (result, answers) = self.recording(true, work)?;
        Ok((result, answers.iter().flat_map(Answer::steps).collect()))
    }

    /// The result of `work`, with what the shell would show for the last call that it makes on the engine that it is lent. Parsing and
    /// arithmetic show nothing. If `is_explained`, the answer comes with its derivation.
    ///
    /// # Errors
    ///
    /// Fails if `work` does.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.parse("x^2 - 1")?;
    /// let (found, answer) = engine.with_answer(false, |engine| engine.roots(&f))?;
    /// assert_eq!(found.items().len(), 2);
    /// assert!(answer.unwrap().html().contains("These are all the roots"));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn with_answer<T>(
        &self,
        is_explained: bool,
        work: impl FnOnce(&Self) -> Result<T, Error>,
    ) -> Result<(T, Option<Answer>), Error> {
        let (result, mut answers) = self.recording(is_explained, work)?;
        Ok((result, answers.pop()))
    }

    /// Lends the work an engine that keeps the answers of its calls.
    fn recording<T>(
        &self,
        is_explained: bool,
        work: impl FnOnce(&Self) -> Result<T, Error>,
    ) -> Result<(T, Vec<Answer>), Error> {
        let mut lent = Self::with_session(self.session.clone());
        lent.recorder = Some(Recorder { is_explained, answers: Mutex::default() });

        let result = work(&lent);
        self.keep_warnings(lent.take_warnings());

        let answers = lent
            .recorder
            .map(|recorder| recorder.answers.into_inner().unwrap_or_else(PoisonError::into_inner));
        Ok((result?, answers.unwrap_or_default()))
    }
}
