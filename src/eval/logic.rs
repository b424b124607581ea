//! Comparisons, conditions, and `if` as an expression.

use std::cmp::Ordering;

use super::Value;
use super::algebra::{Algebra, expected};
use super::evaluator::Evaluator;
use super::report::Body;
use super::sum::Sum;
use crate::arith::Rational;
use crate::lacunary::identity::{self, Vanishing};
use crate::syntax::problem::{Outcome, Problem, Span};
use crate::syntax::token::Comparison;
use crate::syntax::tree::{Action, Block, NodeId};

/// The answer of a test, and whether it is proved.
#[derive(Clone, Copy)]
struct Finding {
    holds: bool,
    is_proved: bool,
}

impl From<bool> for Finding {
    fn from(holds: bool) -> Self {
        Self { holds, is_proved: true }
    }
}

impl Value {
    /// `true`, `false` or `unknown`, if it is a truth value. No name is reserved, so the indeterminates `true` and `false`
    /// serve as the constants.
    pub fn truth_word(&self) -> Option<&'static str> {
        let word = |holds: bool| if holds { "true" } else { "false" };
        match self {
            Self::Truth(holds) => Some(word(*holds)),
            Self::Report(report) => match &report.body {
                Body::Truth { holds, .. } => Some(word(*holds)),
                Body::Irreducibility(verdict) => Some(verdict.word()),
                _ => None,
            },
            _ => self.as_indeterminate().and_then(|name| name.parse().ok()).map(word),
        }
    }

    pub fn holds(&self) -> Outcome<bool> {
        match self.truth_word() {
            Some(word) => word.parse().map_err(|_| {
                Problem::new("this is unknown, so it is neither true nor false")
                    .hint("`isirreducible(f) == \"unknown\"` tests for that")
            }),
            None => Err(expected("true or false", self).hint("a comparison gives one, as in `n != 0`")),
        }
    }

    fn is_list(&self) -> bool {
        matches!(self, Self::List(_) | Self::Range(_))
    }
}

impl Algebra<'_> {
    /// The least and the greatest number that a value may be.
    pub fn bounds(&self, value: &Value) -> Outcome<[Rational; 2]> {
        match value {
            Value::Number(number) => Ok([number.clone(), number.clone()]),
            Value::Unexpanded(sum) if value.is_number() => {
                self.bounds(&sum.space.value(sum.body.expand(&sum.space.field.ground, self.context)?))
            }
            Value::Report(report) if let Some(inner) = report.value() => self.bounds(&inner),
            Value::Part(part) if let Some(bounds) = part.enclosure() => Ok(bounds),
            _ => Err(Problem::new(format!("only numbers are ordered, and this is {}", value.description()))),
        }
    }

    pub fn order(&self, a: &Value, b: &Value) -> Outcome<Ordering> {
        if let (Value::Number(a), Value::Number(b)) = (a, b) {
            return Ok(a.cmp(b));
        }
        let ([a_low, a_high], [b_low, b_high]) = (self.bounds(a)?, self.bounds(b)?);
        match (a_low.cmp(&b_high), a_high.cmp(&b_low)) {
            (least, most) if least == most => Ok(least),
            _ => Err(Problem::new("the enclosure of the root is too wide to decide this")
                .hint("ask for more `digits`")),
        }
    }

    fn equal(&self, a: &Value, b: &Value) -> Outcome<Finding> {
        Ok(match (a, b) {
            (Value::Number(a), Value::Number(b)) => (a == b).into(),
            (Value::Text(a), Value::Text(b)) => (a == b).into(),
            (Value::Text(text), other) | (other, Value::Text(text)) => {
                (other.truth_word() == Some(text)).into()
            }
            _ if a.truth_word().is_some() && b.truth_word().is_some() => (a.holds()? == b.holds()?).into(),
            _ if a.is_list() && b.is_list() => self.equal_lists(a, b)?,
            (Value::Part(part), _) | (_, Value::Part(part)) if part.enclosure().is_some() => {
                self.order(a, b)?.is_eq().into()
            }
            _ => self.equal_polynomials(a, b)?,
        })
    }

    fn equal_lists(&self, a: &Value, b: &Value) -> Outcome<Finding> {
        let mut all = Finding::from(a.length() == b.length());
        // Two ranges of one length are equal if they start alike.
        let most = if matches!((a, b), (Value::Range(_), Value::Range(_))) { 1 } else { usize::MAX };
        for (a, b) in a.entries()?.zip(b.entries()?).take(if all.holds { most } else { 0 }) {
            let one = self.equal(&a, &b)?;
            if !one.holds {
                return Ok(one);
            }
            all.is_proved &= one.is_proved;
        }
        Ok(all)
    }

    fn equal_polynomials(&self, a: &Value, b: &Value) -> Outcome<Finding> {
        let this = self.of([a, b].into_iter());
        let operand = |value| {
            this.operand(value).map_err(|problem| {
                match value.space().is_some() && value.count().is_none() && value.truth_word().is_none() {
                    true => problem,
                    false => Problem::new(format!(
                        "{} cannot be compared with {}",
                        a.description(),
                        b.description()
                    )),
                }
            })
        };
        let (a, b) = (operand(a)?, operand(b)?);
        if let (Value::Polynomial(a), Value::Polynomial(b)) = (&a, &b) {
            return Ok((a.space.names == b.space.names && a.body == b.body).into());
        }

        let ([a, under_a], [b, under_b]) = (this.fraction(&a)?, this.fraction(&b)?);
        let mut difference = Sum::new(this);
        difference.add(&this.mul(&a, &under_b)?, false)?;
        difference.add(&this.mul(&b, &under_a)?, true)?;
        let difference = this.operand(&difference.finish()?)?;
        let space = this.common_space(difference.space().into_iter());
        let verdict = identity::vanishes(this.ground(), &this.formal(&difference, &space)?, this.context)?;
        Ok(Finding { holds: verdict != Vanishing::No, is_proved: verdict != Vanishing::Probably })
    }
}

impl Evaluator<'_> {
    pub fn condition(&mut self, id: NodeId) -> Outcome<bool> {
        self.evaluate(id)?.holds().map_err(|problem| problem.at(self.node(id).span))
    }

    #[inline(never)]
    pub(super) fn compare(&mut self, how: Comparison, [a, b]: [NodeId; 2], span: Span) -> Outcome<Value> {
        let (a, b) = (self.evaluate(a)?, self.evaluate(b)?);
        if !matches!(how, Comparison::Equal | Comparison::Unequal) {
            return Ok(Value::Truth(how.accepts(self.algebra().order(&a, &b)?)));
        }
        let finding = self.algebra().equal(&a, &b)?;
        if !finding.is_proved {
            self.warn(super::report::unproved().at(span));
        }
        Ok(Value::Truth(finding.holds == (how == Comparison::Equal)))
    }

    /// `a or b` if a true `a` decides it, and `a and b` if a false one does.
    #[inline(never)]
    pub(super) fn connect(&mut self, [a, b]: [NodeId; 2], deciding: bool) -> Outcome<Value> {
        Ok(Value::Truth(if self.condition(a)? == deciding { deciding } else { self.condition(b)? }))
    }

    #[inline(never)]
    pub(super) fn choose(&mut self, condition: NodeId, [then, otherwise]: [&Block; 2]) -> Outcome<Value> {
        let branch = if self.condition(condition)? { then } else { otherwise };
        match self.statement.tree.lines(branch) {
            [] => Err(Problem::new("this `if` has no value here")
                .hint("give it an `else`, and an expression in each branch")),
            [line]
                if line.prefixes.is_empty()
                    && let Action::Show(root) = line.action =>
            {
                self.value_of(root)
            }
            [line, ..] => {
                Err(Problem::new("an `if` that gives a value has one expression in each branch")
                    .at(line.span))
            }
        }
    }
}
