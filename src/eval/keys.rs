//! `answer.key`: the keys of an answer's JSON form, read back as values.

use std::sync::Arc;

use serde_json::Value as Json;

use super::algebra::expected;
use super::call::suggest;
use super::evaluator::Evaluator;
use super::function::only_expression;
use super::ledger::Ledger;
use super::report::{Body, Report};
use super::{NamedField, Value};
use crate::arith::{Field, Rational};
use crate::syntax::problem::{Outcome, Problem, Span, quote};
use crate::syntax::tree::NodeId;
use crate::syntax::{Source, read_number};

/// The keys whose strings are polynomials. Under any other, a string is a number if it reads as one, and else a text.
const POLYNOMIAL_KEYS: [&str; 11] = [
    "component",
    "factor",
    "generator",
    "norm",
    "polynomial",
    "projection",
    "reduced",
    "root",
    "shift",
    "unit",
    "variables",
];

#[derive(Clone)]
enum Selector {
    Key(Arc<str>),
    Position(usize),
}

/// A place in the JSON form of an answer.
#[derive(Clone)]
pub struct Part {
    pub report: Arc<Report>,
    path: Vec<Selector>,
}

impl Part {
    pub fn whole(report: &Arc<Report>) -> Self {
        Self { report: report.clone(), path: Vec::new() }
    }

    fn then(&self, selector: Selector) -> Self {
        Self { report: self.report.clone(), path: self.path.iter().cloned().chain([selector]).collect() }
    }

    pub fn key(&self, key: &str) -> Self {
        self.then(Selector::Key(key.into()))
    }

    pub fn position(&self, position: usize) -> Self {
        self.then(Selector::Position(position))
    }

    pub fn json(&self) -> &Json {
        self.path.iter().fold(self.report.json(), |json, selector| match selector {
            Selector::Key(key) => &json[&**key],
            Selector::Position(position) => &json[position],
        })
    }

    /// What follows the answer in an expression for this part.
    pub fn suffix(&self) -> String {
        let written = |selector: &Selector| match selector {
            Selector::Key(key) => format!(".{key}"),
            Selector::Position(position) => format!("[{}]", position + 1),
        };
        self.path.iter().map(written).collect()
    }

    fn first_position(&self) -> Option<usize> {
        self.path
            .iter()
            .find_map(|selector| if let Selector::Position(i) = selector { Some(*i) } else { None })
    }

    /// The ends of its enclosure, if it is a real root.
    pub fn enclosure(&self) -> Option<[Rational; 2]> {
        let Body::RealRoots { roots, .. } = &self.report.body else { return None };
        self.first_position().map(|i| [roots[i].low.clone(), roots[i].high.clone()])
    }

    /// Whether it lies in the approximate conjugates of an absolute factor.
    fn is_a_conjugate(&self) -> bool {
        self.path.iter().any(
            |selector| matches!(selector, Selector::Key(key) if ["numerical", "padic"].contains(&&**key)),
        )
    }

    /// The field of the polynomial under a key; `None` where there is no exact polynomial.
    fn field_of(&self, key: &str) -> Option<&Arc<NamedField>> {
        let own = &self.report.space.field;
        match &self.report.body {
            Body::Reduction { .. } if key == "value" => Some(own),
            _ if !POLYNOMIAL_KEYS.contains(&key) || self.is_a_conjugate() || self.enclosure().is_some() => {
                None
            }
            Body::Absolute { factors, .. } if key != "norm" => {
                Some(self.first_position().map_or(own, |i| &factors[i].field))
            }
            _ => Some(own),
        }
    }
}

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn key(&mut self, answer: NodeId, key: Span) -> Outcome<Value> {
        let (value, word) = (self.value_of(answer)?, &self.text(key)[1..]);
        let owner = match &value {
            Value::Report(report) => Part::whole(report),
            Value::Part(part) if part.json().is_object() => (**part).clone(),
            Value::Part(_) => {
                return Err(expected("an answer, which has keys", &Value::List([].into_iter().collect())));
            }
            _ => {
                let hint =
                    "`r.factors[1].multiplicity` is a key of a factor, and a file name goes in double quotes";
                return Err(expected("an answer, which has keys", &value).hint(hint));
            }
        };
        // The other keys are how a script learns what is proved.
        if ["factors", "roots", "value"].contains(&word) {
            self.warn_of_doubt(&value, answer);
        }
        self.value_of_key(&owner, word).map_err(|problem| problem.at(key))
    }

    pub fn value_of_key(&self, owner: &Part, key: &str) -> Outcome<Value> {
        let Some(json) = owner.json().get(key) else {
            let keys: Vec<&str> =
                owner.json().as_object().into_iter().flat_map(|all| all.keys().map(String::as_str)).collect();
            let problem = Problem::new(format!("there is no key {}", quote(key)))
                .hint(format!("the keys are {}", keys.join(", ")));
            return Err(suggest(problem, key, &keys));
        };
        if json.is_object() || json[0].is_object() {
            return Ok(Value::Part(Arc::new(owner.key(key))));
        }
        // The digits of a root are not the root.
        if let (Some([low, high]), "root", Some(digits)) = (owner.enclosure(), key, json.as_str())
            && low != high
        {
            return Ok(Value::Text(digits.into()));
        }
        self.plain(json, owner.field_of(key))
    }

    /// A JSON value that holds no object. Null becomes the empty text.
    fn plain(&self, json: &Json, field: Option<&Arc<NamedField>>) -> Outcome<Value> {
        Ok(match (json, field) {
            (Json::Array(items), _) => {
                Value::List(items.iter().map(|item| self.plain(item, field)).collect::<Outcome<_>>()?)
            }
            (Json::String(text), Some(field)) => {
                let value = self.read_back(text, field)?;
                let algebra = super::Algebra { field, ..self.algebra() };
                if field.ground.is_finite() { algebra.operand(&value)? } else { value }
            }
            (Json::String(text), None) if let Ok(holds) = text.parse() => Value::Truth(holds),
            (Json::String(text), None) if is_number(text) => self.number(text)?,
            (Json::String(text), None) => Value::Text(text.as_str().into()),
            (Json::Number(number), _) => self.number(&number.to_string())?,
            (Json::Bool(holds), _) => Value::Truth(*holds),
            (Json::Null | Json::Object(_), _) => Value::Text("".into()),
        })
    }

    fn number(&self, text: &str) -> Outcome<Value> {
        let read = |digits| read_number(digits, &self.context.limits).map(Value::Number);
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        self.algebra().div(&read(above)?, &read(below)?)
    }

    /// The value of a printed polynomial, in which every name but the generator is an indeterminate.
    fn read_back(&self, text: &str, field: &Arc<NamedField>) -> Outcome<Value> {
        let (session, mut ledger) = (self.session.blank(field), Ledger::default());
        let outer = Evaluator::new(&session, self.statement, self.context, &mut ledger);
        let source = Source::new("the answer", text.into())?;
        let value = only_expression(&source, &outer, &mut Vec::new()).and_then(|(statement, root)| {
            Evaluator::new(&session, &statement, self.context, &mut ledger).value_of(root)
        });
        value.map_err(|mut problem| {
            problem.0.span = None;
            problem
        })
    }
}

/// An integer, a fraction or a decimal.
fn is_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits
        .splitn(2, ['/', '.'])
        .all(|part| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit()))
}
