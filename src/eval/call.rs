//! The arguments of one command, evaluated when and as its handler asks for them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::algebra::expected;
use super::commands::{self, Command, Handler};
use super::evaluator::Evaluator;
use super::output::{Derivation, Output};
use super::report::Report;
use super::{Expanded, Space, Value};
use crate::arith::Int;
use crate::context::Context;
use crate::geometry::{DegreeBound, Direction};
use crate::lacunary::identity::Formal;
use crate::lacunary::whole::Compact;
use crate::poly::Polynomial;
use crate::syntax::name::Name;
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

/// A degree bound as it was given: one total degree, or a degree for each variable.
#[derive(Clone)]
pub enum Bound {
    Total(Int),
    Each(Vec<Int>),
}

impl Bound {
    pub fn degrees(&self, arity: usize) -> DegreeBound {
        match self {
            Self::Total(degree) => DegreeBound::total(DegreeBound::saturate(degree), arity),
            Self::Each(degrees) => {
                DegreeBound::each(&degrees.iter().map(DegreeBound::saturate).collect::<Vec<_>>())
            }
        }
    }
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

    pub fn expand(&self, argument: &Argument) -> Outcome<Expanded> {
        self.evaluator
            .algebra()
            .expanded(&argument.value)
            .map_err(|problem| self.blame(argument.node, problem))
    }

    /// The first argument, as the polynomial that the command is about.
    pub fn polynomial(&mut self) -> Outcome<Expanded> {
        let f = self.argument(0).and_then(|argument| self.expand(&argument))?;
        (self.space, self.subject) = (f.space.clone(), Some(f.clone()));
        Ok(f)
    }

    /// An argument with any sum of powers expanded, but no product of them and no quotient.
    fn written_or_compact(&self, argument: &Argument) -> Outcome<Value> {
        let value = self.evaluator.algebra().as_product(&argument.value);
        match value.map_err(|problem| self.blame(argument.node, problem))? {
            compact @ Value::Compact(_) => Ok(compact),
            _ => self.expand(argument).map(Value::Polynomial),
        }
    }

    /// The first argument, with the factors of a large product kept apart. A derivation is about the product itself, so
    /// there only one that cannot be written stays apart.
    fn factors_apart(&mut self) -> Outcome<Argument> {
        let Argument { value, node } =
            match self.positional.first().copied().filter(|_| !self.context.is_traced()) {
                Some(node) => Argument { value: self.evaluator.keeping_factors(node)?, node: Some(node) },
                None => self.argument(0).inspect(|_| drop(self.taken.pop()))?,
            };
        let value = self
            .evaluator
            .algebra()
            .as_product(&self.plain(value)?)
            .map_err(|problem| self.blame(node, problem))?;
        Ok(self.keep(node, None, value))
    }

    /// [`Self::polynomial`] for a command that also takes one too long to write.
    pub fn subject(&mut self) -> Outcome<Value> {
        let f = self.factors_apart().and_then(|argument| self.written_or_compact(&argument))?;
        self.space = f.space().cloned().unwrap_or_else(|| self.space.clone());
        if let Value::Polynomial(f) = &f {
            self.subject = Some(f.clone());
        }
        Ok(f)
    }

    /// [`Self::subject`] in the form that the whole factorization takes.
    pub fn compact(&mut self) -> Outcome<Compact> {
        let f = self.subject()?;
        self.evaluator.algebra().compacts([&f]).map(|(_, [f])| f)
    }

    /// The first two arguments in that form, in one space.
    pub fn compacts(&mut self, [f, g]: &[Argument; 2]) -> Outcome<[Compact; 2]> {
        let (space, both) = self
            .evaluator
            .algebra()
            .compacts([&self.written_or_compact(f)?, &self.written_or_compact(g)?])?;
        self.space = space;
        Ok(both)
    }

    pub fn nonzero_polynomial(&mut self) -> Outcome<Expanded> {
        let f = self.polynomial()?;
        if f.body.is_zero() { Err(self.refusal_of_zero()) } else { Ok(f) }
    }

    pub fn nonzero_compact(&mut self) -> Outcome<Compact> {
        let f = self.compact()?;
        if f.front.is_zero() { Err(self.refusal_of_zero()) } else { Ok(f) }
    }

    fn refusal_of_zero(&self) -> Problem {
        self.blame_subject(Problem::new(format!(
            "`{}` needs a polynomial other than zero",
            self.command.name
        )))
    }

    /// The arguments in one space, which also has these indeterminates.
    pub fn together(&mut self, arguments: &[Argument], more: &[Name]) -> Outcome<Vec<Polynomial>> {
        let all = arguments.iter().map(|argument| self.expand(argument)).collect::<Outcome<Vec<_>>>()?;
        let names = all.iter().flat_map(|f| f.space.names.iter()).chain(more).cloned();
        self.space = Space::new(&self.evaluator.field, names);
        let terms = all.iter().map(|f| f.body.len()).sum::<usize>();
        self.context.limits.allow_terms(
            terms as f64 / 2.0,
            self.space.names.len() as f64,
            "the arguments",
        )?;
        Ok(all.iter().map(|f| self.space.place(&f.space.names, &f.body).into_owned()).collect())
    }

    /// The first argument with its powers unexpanded, in a space that also has these indeterminates.
    pub fn unexpanded(&mut self, more: &[Name]) -> Outcome<Formal> {
        let was_lazy = std::mem::replace(&mut self.evaluator.lazy, true);
        let argument = self.argument(0);
        self.evaluator.lazy = was_lazy;
        let (argument, algebra) = (argument?, self.evaluator.algebra());
        let operand =
            algebra.operand(&argument.value).map_err(|problem| self.blame(argument.node, problem))?;
        let names = operand.space().into_iter().flat_map(|space| space.names.iter()).chain(more).cloned();
        self.space = Space::new(algebra.field, names);
        algebra.formal(&operand, &self.space)
    }

    pub fn integer(&self, argument: &Argument) -> Outcome<Int> {
        self.evaluator
            .algebra()
            .integer(&argument.value)
            .map_err(|problem| self.blame(argument.node, problem))
    }

    pub fn at_least(&self, least: i64, argument: &Argument, what: &str) -> Outcome<Int> {
        let value = self.integer(argument)?;
        let too_small =
            || self.blame(argument.node, Problem::new(format!("{what} must be at least {least}")));
        if value < least.into() { Err(too_small()) } else { Ok(value) }
    }

    pub fn list(&self, argument: &Argument) -> Outcome<Vec<Argument>> {
        if argument.value.count().is_none() {
            return Err(self.blame(argument.node, self.misuse(expected("a list", &argument.value).0.message)));
        }
        let entries = self.evaluator.algebra().all_entries(&argument.value);
        let entries = entries.map_err(|problem| self.blame(argument.node, problem))?;
        Ok(entries.into_iter().map(|value| Argument { value, node: argument.node }).collect())
    }

    /// The arguments, or the entries of the one argument if that is a list.
    pub fn arguments_or_list(&mut self) -> Outcome<Vec<Argument>> {
        let all = (0..self.count()).map(|position| self.argument(position)).collect::<Outcome<Vec<_>>>()?;
        match &all[..] {
            [only] if only.value.count().is_some() => self.list(only),
            _ => Ok(all),
        }
    }

    pub fn text(&self, argument: &Argument) -> Outcome<Arc<str>> {
        match &argument.value {
            Value::Text(text) if !text.is_empty() => Ok(text.clone()),
            _ => Err(self.blame(argument.node, self.misuse("expected a file name in double quotes"))),
        }
    }

    pub fn variable(&self, argument: &Argument) -> Outcome<Name> {
        argument.value.as_indeterminate().cloned().ok_or_else(|| {
            let problem = expected("an indeterminate", &argument.value);
            self.blame(
                argument.node,
                problem.hint("`'x` is the indeterminate x even when the name has a value"),
            )
        })
    }

    pub fn variables(&self, argument: &Argument) -> Outcome<Vec<Name>> {
        let names =
            self.list(argument)?.iter().map(|item| self.variable(item)).collect::<Outcome<Vec<_>>>()?;
        if Space::new(&self.evaluator.field, names.iter().cloned()).names.len() < names.len() {
            return Err(self.blame(argument.node, Problem::new("these indeterminates are not all different")));
        }
        Ok(names)
    }

    /// A list with one entry for each of these variables.
    fn one_each(&self, argument: &Argument, names: &[Name], what: &str) -> Outcome<Vec<Argument>> {
        let entries = self.list(argument)?;
        if entries.len() != names.len() {
            let message = format!("{what} needs one entry for each variable: [{}]", names.join(", "));
            return Err(self.blame(argument.node, Problem::new(message)));
        }
        Ok(entries)
    }

    pub fn bound(&self, argument: &Argument) -> Outcome<Bound> {
        let degree = |argument: &Argument| self.at_least(0, argument, "a degree bound");
        if !matches!(argument.value, Value::List(_) | Value::Range(_)) {
            return degree(argument).map(Bound::Total);
        }
        self.one_each(argument, &self.space.names, "the bound")?
            .iter()
            .map(degree)
            .collect::<Outcome<_>>()
            .map(Bound::Each)
    }

    pub fn direction(&mut self, argument: &Argument, names: &[Name]) -> Outcome<Direction> {
        let entries = self.one_each(argument, names, "the direction")?;
        let vector = entries.iter().map(|entry| self.integer(entry)).collect::<Outcome<Vec<_>>>()?;
        let direction = Direction::of(&vector)
            .ok_or_else(|| self.blame(argument.node, Problem::new("the zero vector is not a direction")))?;
        if *direction != vector {
            let warning =
                Problem::new(format!("this direction is taken in its normal form {:?}", &direction[..]));
            self.evaluator.warn(self.blame(argument.node, warning));
        }
        Ok(direction)
    }
}

pub fn suggest(problem: Problem, word: &str, candidates: &[&str]) -> Problem {
    match nearest(word, candidates.iter().copied()) {
        Some(close) => problem.hint(format!("did you mean `{close}`?")),
        None => problem,
    }
}
