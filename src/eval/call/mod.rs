//! The arguments of one command, evaluated when and as its handler asks for them.

mod kinds;
mod polynomials;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub use kinds::Bound;

use super::commands::{self, Command, Handler};
use super::evaluator::Evaluator;
use super::output::{Derivation, Output};
use super::report::Report;
use super::{Expanded, Space, Value};
use crate::context::Context;
use crate::syntax::nearest;
use crate::syntax::problem::{Outcome, Problem, quote};
use crate::syntax::tree::{Kind, NodeId};

/// An argument that has been evaluated, which remembers its place for errors.
pub struct Argument {
    pub value: Value,
    /// `None` for a value that a program gave.
    pub node: Option<NodeId>,
}

/// The arguments of a call that a program makes, which are values already.
#[derive(Default)]
pub struct Given {
    pub arguments: Vec<Value>,
    pub options: Vec<(&'static str, Value)>,
}

pub struct Call<'e, 'a> {
    pub evaluator: &'e mut Evaluator<'a>,
    pub command: &'static Command,
    /// For the command's own work, which alone is traced.
    pub context: &'e Context,
    pub positional: Vec<NodeId>,
    /// Keys and values.
    pub named: Vec<(NodeId, NodeId)>,
    /// Takes the place of the two lists above where the call was not written.
    given: Given,
    /// What was evaluated, with its option name, so that a report can be written as a call again.
    taken: Vec<(Option<NodeId>, Option<&'static str>, Value)>,
    /// The space that the command works in.
    pub space: Space,
    pub subject: Option<Expanded>,
}

impl<'e, 'a> Call<'e, 'a> {
    pub fn new(evaluator: &'e mut Evaluator<'a>, items: &Range<u32>, context: &'e Context) -> Outcome<Self> {
        let items = evaluator.statement.tree.items(items);
        let word = evaluator.text(evaluator.node(items[0].1).span);
        let command = commands::find(if word == "?" { "help" } else { word })
            .ok_or_else(|| Problem::new(format!("unknown command {}", quote(word))))?;
        let (mut positional, mut named) = (Vec::new(), Vec::new());
        for &(_, id) in &items[1..] {
            match evaluator.node(id).kind {
                Kind::Named(key, value) => named.push((key, value)),
                _ => positional.push(id),
            }
        }
        let call =
            Self { positional, named, ..Self::with_values(evaluator, command, Given::default(), context) };
        call.check_shape()?;
        Ok(call)
    }

    /// A call without a text. The arguments must be as many as the command's entry says.
    pub fn with_values(
        evaluator: &'e mut Evaluator<'a>,
        command: &'static Command,
        given: Given,
        context: &'e Context,
    ) -> Self {
        let space = Space::new(&evaluator.field, []);
        let (positional, named, taken) = (Vec::new(), Vec::new(), Vec::new());
        Self { evaluator, command, context, positional, named, given, taken, space, subject: None }
    }

    /// The number of arguments without a name.
    pub fn count(&self) -> usize {
        self.positional.len() + self.given.arguments.len()
    }

    fn key(&self, key: NodeId) -> &'a str {
        self.evaluator.text(self.evaluator.node(key).span)
    }

    fn check_shape(&self) -> Outcome<()> {
        let (name, options) = (self.command.name, self.command.options);
        if !self.command.arguments.contains(&self.positional.len()) {
            let amount = if self.positional.len() < *self.command.arguments.start() { "few" } else { "many" };
            return Err(self.misuse(format!("too {amount} arguments for `{name}`")));
        }
        for (position, &(key, _)) in self.named.iter().enumerate().filter(|_| options != commands::ANY_NAME) {
            let word = self.key(key);
            if self.named[..position].iter().any(|(other, _)| self.key(*other).eq_ignore_ascii_case(word)) {
                return Err(
                    self.blame(key, Problem::new(format!("the option {} is given twice", quote(word))))
                );
            }
            if !options.iter().any(|option| option.eq_ignore_ascii_case(word)) {
                let problem = self.misuse(format!("`{name}` has no option {}", quote(word)));
                return Err(self.blame(key, suggest(problem, word, options)));
            }
        }
        Ok(())
    }

    /// An error with the command's usage for a hint.
    pub fn misuse(&self, message: impl Into<String>) -> Problem {
        Problem::new(message).hint(format!("usage: {}", self.command.usage.join(" or ")))
    }

    pub fn blame(&self, node: impl Into<Option<NodeId>>, problem: impl Into<Problem>) -> Problem {
        match node.into() {
            Some(node) => problem.into().at(self.evaluator.node(node).span),
            None => problem.into(),
        }
    }

    /// Places a problem at the first argument.
    pub fn blame_subject(&self, problem: Problem) -> Problem {
        self.blame(self.positional.first().copied(), problem)
    }

    /// The steps that the command has recorded, as the derivation of the answer to this question.
    pub fn derivation(self, question: String) -> Derivation {
        let Self { command, space, subject, context, .. } = self;
        Derivation { command, question, space, subject, steps: context.take_trace() }
    }

    /// Runs any command.
    pub fn output(&mut self) -> Outcome<Output> {
        match self.command.handler {
            Handler::Action(run) => run(self),
            _ => Ok(Output::Value(self.command.name, self.value()?)),
        }
    }

    /// Runs a command that has a value.
    pub fn value(&mut self) -> Outcome<Value> {
        let body = match self.command.handler {
            Handler::Value(run) => return run(self),
            Handler::Report(run) => run(self)?,
            Handler::Action(_) | Handler::Keyword => return Err(self.misuse("this command has no value")),
        };
        Ok(self.report(body))
    }

    pub fn report(&mut self, body: super::report::Body) -> Value {
        self.taken.sort_by_key(|(node, ..)| node.map(|node| self.evaluator.node(node).span.start));
        let arguments = self.taken.drain(..).map(|(_, key, value)| (key, value)).collect();
        Value::Report(Arc::new(Report {
            command: self.command.name,
            arguments,
            space: self.space.clone(),
            body,
            to_json: self.evaluator.session.to_json,
            json: OnceLock::new(),
        }))
    }

    fn take(&mut self, node: NodeId, key: Option<&'static str>) -> Outcome<Argument> {
        let value = self.evaluator.evaluate(node)?;
        Ok(self.keep(Some(node), key, self.plain(value)?))
    }

    /// A report that stands for a value is kept as that value, so that calls never chain up.
    fn plain(&self, value: Value) -> Outcome<Value> {
        match &value {
            Value::Report(report) if let Some(inner) = report.value() => {
                self.evaluator.algebra().recall(&inner)
            }
            _ => Ok(value),
        }
    }

    fn keep(&mut self, node: Option<NodeId>, key: Option<&'static str>, value: Value) -> Argument {
        self.taken.push((node, key, value.clone()));
        Argument { value, node }
    }

    /// An argument that the command's entry in the table makes compulsory.
    pub fn argument(&mut self, position: usize) -> Outcome<Argument> {
        match self.given.arguments.get(position) {
            Some(value) => Ok(self.keep(None, None, value.clone())),
            None => self.take(self.positional[position], None),
        }
    }

    pub fn optional(&mut self, position: usize) -> Outcome<Option<Argument>> {
        (position < self.count()).then(|| self.argument(position)).transpose()
    }

    fn option_node(&self, name: &str) -> Option<NodeId> {
        self.named.iter().find(|(key, _)| self.key(*key).eq_ignore_ascii_case(name)).map(|(_, value)| *value)
    }

    fn given_option(&self, name: &str) -> Option<&Value> {
        self.given.options.iter().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    pub fn has_option(&self, name: &str) -> bool {
        self.option_node(name).is_some() || self.given_option(name).is_some()
    }

    pub fn option(&mut self, name: &'static str) -> Outcome<Option<Argument>> {
        match self.given_option(name) {
            Some(value) => Ok(Some(self.keep(None, Some(name), value.clone()))),
            None => self.option_node(name).map(|node| self.take(node, Some(name))).transpose(),
        }
    }

    /// An option that is one of these words, with or without quotes.
    pub fn choice(&mut self, name: &'static str, words: &[&'static str]) -> Outcome<Option<&'static str>> {
        let node = self.option_node(name);
        let given = match (node, self.given_option(name)) {
            (Some(node), _) => self.key(node).trim_matches('"'),
            (None, Some(Value::Text(word))) => word,
            _ => return Ok(None),
        };
        let word = words.iter().find(|word| word.eq_ignore_ascii_case(given)).ok_or_else(|| {
            let problem = Problem::new(format!("unknown {name} {}", quote(given)));
            self.blame(
                node,
                suggest(problem.hint(format!("the choices are {}", words.join(", "))), given, words),
            )
        })?;
        self.taken.push((node, Some(name), Value::Text((*word).into())));
        Ok(Some(word))
    }
}

pub fn suggest(problem: Problem, word: &str, candidates: &[&str]) -> Problem {
    match nearest(word, candidates.iter().copied()) {
        Some(close) => problem.hint(format!("did you mean `{close}`?")),
        None => problem,
    }
}
