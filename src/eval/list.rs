//! Lists, and ranges of integers, which are never built whole.

use std::ops::Deref;
use std::sync::Arc;

use super::algebra::{Algebra, expected};
use super::{NamedField, Space, Value};
use crate::arith::Int;
use crate::limits::Limit;
use crate::syntax::problem::{Outcome, Problem};

/// Lists hold data such as directions and rows; this is far beyond any use.
const DEEPEST: usize = 64;
/// The memory that a polynomial and an answer take beyond their terms, counted in terms.
const POLYNOMIAL_WEIGHT: f64 = 2.0;
const REPORT_WEIGHT: f64 = 8.0;

/// It knows its size and its field, so that using one entry costs nothing for the others.
#[derive(Clone)]
pub struct List(Arc<Contents>);

struct Contents {
    items: Vec<Value>,
    depth: usize,
    /// The values in it at any depth.
    size: usize,
    weight: f64,
    /// The space of the first entry that has one, and whether another entry lies over another field.
    space: Option<Space>,
    is_mixed: bool,
}

impl From<Vec<Value>> for List {
    fn from(items: Vec<Value>) -> Self {
        let mut contents =
            Contents { items: Vec::new(), depth: 1, size: 1, weight: 1.0, space: None, is_mixed: false };
        for item in &items {
            let inner = if let Value::List(list) = item { Some(&*list.0) } else { None };
            contents.depth = contents.depth.max(inner.map_or(0, |inner| inner.depth) + 1);
            contents.size += inner.map_or(1, |inner| inner.size);
            contents.weight += item.weight();
            if let Some(space) = item.space().filter(|_| !item.is_number()) {
                let first = contents.space.get_or_insert_with(|| space.clone());
                contents.is_mixed |= first.field != space.field || inner.is_some_and(|inner| inner.is_mixed);
            }
        }
        Self(Arc::new(Contents { items, ..contents }))
    }
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.items
    }
}

impl List {
    pub fn space(&self) -> Option<&Space> {
        self.0.space.as_ref()
    }

    fn is_over(&self, field: &Arc<NamedField>) -> bool {
        !self.0.is_mixed && self.space().is_none_or(|space| space.field == *field)
    }
}

/// The integers from `first` to `last`.
pub struct Range {
    pub first: Int,
    pub last: Int,
}

impl Range {
    pub fn length(&self) -> Int {
        (&self.last - &self.first + 1).max(Int::ZERO)
    }
}

impl Value {
    /// The memory that it takes, counted as for the limit `terms`.
    pub fn weight(&self) -> f64 {
        match self {
            Self::Number(number) => {
                (number.numerator().words() + number.denominator().words()).div_ceil(8) as f64
            }
            Self::Polynomial(f) => {
                POLYNOMIAL_WEIGHT + f.body.len() as f64 * f.body.term_weight(&f.space.field.ground)
            }
            Self::Unexpanded(sum) => sum.body.polynomials().map(|f| POLYNOMIAL_WEIGHT + f.len() as f64).sum(),
            Self::Compact(f) => REPORT_WEIGHT + f.body.front.len() as f64,
            Self::List(list) => list.0.weight,
            Self::Report(report) => {
                REPORT_WEIGHT + report.arguments.iter().map(|(_, value)| 2.0 * value.weight()).sum::<f64>()
            }
            Self::Text(_) | Self::Truth(_) | Self::Range(_) | Self::Part(_) | Self::Function(_) => 1.0,
        }
    }

    /// [`Self::count`] at any size.
    pub fn length(&self) -> Option<Int> {
        match self {
            Self::Range(range) => Some(range.length()),
            _ => self.count().map(Int::from),
        }
    }

    /// The entries of a list or an answer, made as they are needed.
    pub fn entries(&self) -> Outcome<impl ExactSizeIterator<Item = Self>> {
        let count = self.count().ok_or_else(|| expected("a list", self))?;
        Ok((0..count).map(|i| self.entry(i).expect("there are as many entries as are counted")))
    }

    /// The entry at a position that is counted from one.
    pub fn indexed(&self, position: &Int) -> Outcome<Self> {
        let length = self.length().ok_or_else(|| expected("a list to index", self))?;
        let entry = match self {
            _ if *position < Int::ONE || *position > length => None,
            Self::Range(range) => Some(Self::integer(&range.first + position - 1)),
            _ => position.to_usize().and_then(|position| self.entry(position - 1)),
        };
        entry.ok_or_else(|| {
            let range = if length.is_zero() {
                "it is empty".into()
            } else {
                format!("its indices run from 1 to {length}")
            };
            Problem::new(format!("there is no such entry: {range}"))
        })
    }
}

impl Algebra<'_> {
    /// A stored list as it is seen from the current field.
    pub(super) fn recall_list(&self, list: &List) -> Outcome<List> {
        if list.is_over(self.field) {
            return Ok(list.clone());
        }
        list.iter().map(|item| self.as_entry(item)).collect()
    }

    /// A value as a list holds it: over this field, and as the value that it stands for if it is an answer.
    pub fn as_entry(&self, value: &Value) -> Outcome<Value> {
        match (value, value.space()) {
            (Value::Report(report), _) if let Some(inner) = report.value() => self.recall(&inner),
            (Value::Report(_) | Value::Part(_), Some(space)) if space.field != *self.field => {
                Err(Problem::new(format!(
                    "a list over {} cannot hold an answer over {}",
                    self.field, space.field
                ))
                .hint("keep numbers in the list, such as the `length` of the answer"))
            }
            _ => self.recall(value),
        }
    }

    /// A list of these entries, if the limits allow it.
    pub fn list(&self, entries: Vec<Value>) -> Outcome<Value> {
        let list = List::from(entries);
        self.context.limits.allow(Limit::Terms, list.0.size as f64, "the list")?;
        if list.0.depth > DEEPEST {
            return Err(Problem::new(format!("lists are nested past the fixed limit of {DEEPEST}")));
        }
        Ok(Value::List(list))
    }

    /// All the entries of a list or an answer, if the limits allow that many.
    pub fn all_entries(&self, value: &Value) -> Outcome<Vec<Value>> {
        let entries = value.entries()?;
        self.context.limits.allow(Limit::Terms, entries.len() as f64, "the list")?;
        Ok(entries.collect())
    }
}
