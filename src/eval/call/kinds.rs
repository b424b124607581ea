//! Arguments of the other kinds: integers, lists, names, bounds and directions.

use std::sync::Arc;

use super::{Argument, Call};
use crate::arith::Int;
use crate::eval::algebra::expected;
use crate::eval::{Space, Value};
use crate::geometry::{DegreeBound, Direction};
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem};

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

impl Call<'_, '_> {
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
        self.bound_in(argument, &self.space.names)
    }

    /// A bound on the degree in these variables.
    pub fn bound_in(&self, argument: &Argument, names: &[Name]) -> Outcome<Bound> {
        let degree = |argument: &Argument| self.at_least(0, argument, "a degree bound");
        if !matches!(argument.value, Value::List(_) | Value::Range(_)) {
            return degree(argument).map(Bound::Total);
        }
        self.one_each(argument, names, "the bound")?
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
