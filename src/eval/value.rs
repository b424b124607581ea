//! What an expression evaluates to.

use std::borrow::Cow;
use std::sync::Arc;

use super::report::Report;
use super::{Function, List, NamedField, Part, Range};
use crate::arith::{Field, Int, Number, Rational};
use crate::lacunary::identity::Formal;
use crate::lacunary::whole::Compact;
use crate::poly::Polynomial;
use crate::syntax::name::{Name, natural_order};
use crate::syntax::print::{Notation, Printer};

/// A field and indeterminates in their natural order.
#[derive(Clone)]
pub struct Space {
    pub field: Arc<NamedField>,
    pub names: Arc<[Name]>,
}

/// A polynomial, expanded or not, with the space that it lies in.
#[derive(Clone)]
pub struct In<T> {
    pub space: Space,
    pub body: T,
}

pub type Expanded = Arc<In<Polynomial>>;

/// The polynomials in a value use every one of their indeterminates.
#[derive(Clone)]
pub enum Value {
    /// Belongs to no field yet, so that it can serve as an exponent in any.
    Number(Rational),
    Polynomial(Expanded),
    Unexpanded(Arc<In<Formal>>),
    /// An exact quotient or a cyclotomic polynomial that is too long to write.
    Compact(Arc<In<Compact>>),
    Text(Arc<str>),
    Truth(bool),
    List(List),
    Range(Arc<Range>),
    Report(Arc<Report>),
    /// What a key of an answer holds, where that has keys itself or is a list of such.
    Part(Arc<Part>),
    /// Only a variable of the session holds one; it is never an operand.
    Function(Arc<Function>),
}

impl Space {
    pub fn new(field: &Arc<NamedField>, names: impl IntoIterator<Item = Name>) -> Self {
        let mut names: Vec<Name> = names.into_iter().collect();
        names.sort_unstable_by(|a, b| natural_order(a, b));
        names.dedup();
        Self { field: field.clone(), names: names.into() }
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.names.binary_search_by(|known| natural_order(known, name)).ok()
    }

    /// The positions and the names of the indeterminates other than these.
    pub fn without(&self, left_out: &[Name]) -> (Vec<usize>, Vec<Name>) {
        self.names.iter().cloned().enumerate().filter(|(_, name)| !left_out.contains(name)).unzip()
    }

    /// The same polynomial in this space, which has all of these names.
    pub fn place<'a>(&self, names: &[Name], f: &'a Polynomial) -> Cow<'a, Polynomial> {
        if names == &self.names[..] {
            return Cow::Borrowed(f);
        }
        let places: Vec<usize> = names.iter().filter_map(|name| self.position(name)).collect();
        Cow::Owned(f.place_variables(&self.field.ground, &places, self.names.len()))
    }

    /// [`Self::place`] for a compact form.
    pub fn place_compact(&self, names: &[Name], f: &Compact) -> Compact {
        let source = |name| names.iter().position(|own| own == name);
        let sources: Vec<Option<usize>> = self.names.iter().map(source).collect();
        let placed =
            |row: &[Int]| sources.iter().map(|source| source.map_or(Int::ZERO, |i| row[i].clone())).collect();
        f.map_exponents(&self.field.ground, self.names.len(), placed)
    }

    pub fn compact(&self, f: Compact) -> Value {
        if f.powers.is_empty() {
            return self.value(f.front);
        }
        let used = self.names.iter().enumerate().filter(|(variable, _)| f.uses(*variable));
        let space = Self::new(&self.field, used.map(|(_, name)| name.clone()));
        Value::Compact(Arc::new(In { body: space.place_compact(&self.names, &f), space }))
    }

    /// The variables that the polynomials use, and their space; `None` if they use all.
    fn narrowed(&self, polynomials: &[&Polynomial]) -> Option<(Vec<usize>, Self)> {
        let occurs = |&variable: &usize| polynomials.iter().any(|f| f.column(variable).any(|e| !e.is_zero()));
        let used: Vec<usize> = (0..self.names.len()).filter(occurs).collect();
        let space = || Self {
            field: self.field.clone(),
            names: used.iter().map(|&i| self.names[i].clone()).collect(),
        };
        (used.len() < self.names.len()).then(space).map(|space| (used, space))
    }

    pub fn expanded(&self, f: Polynomial) -> Expanded {
        Arc::new(match self.narrowed(&[&f]) {
            Some((used, space)) => In { space, body: f.keep_variables(&self.field.ground, &used) },
            None => In { space: self.clone(), body: f },
        })
    }

    pub fn value(&self, f: Polynomial) -> Value {
        match f.coefficients() {
            _ if !f.is_constant() || self.field.ground.is_finite() => Value::Polynomial(self.expanded(f)),
            [] => Value::Number(Rational::ZERO),
            [Number::Rational(number)] => Value::Number(number.clone()),
            _ => Value::Polynomial(self.expanded(f)),
        }
    }

    pub fn constant(&self, value: Number) -> Value {
        self.value(Polynomial::constant(&self.field.ground, self.names.len(), value))
    }

    pub fn unexpanded(&self, mut sum: Formal) -> Value {
        if sum.products.len() == 1 && sum.products[0].powers.is_empty() {
            return self.value(sum.products.swap_remove(0).coefficient);
        }
        let (space, body) = match self.narrowed(&sum.polynomials().collect::<Vec<_>>()) {
            Some((used, space)) => {
                (space, sum.map(|f| Ok(f.keep_variables(&self.field.ground, &used))).unwrap_or(sum))
            }
            None => (self.clone(), sum),
        };
        Value::Unexpanded(Arc::new(In { space, body }))
    }

    pub fn printer<'a>(&'a self, notation: &'a dyn Notation) -> Printer<'a> {
        Printer { notation, names: &self.names, generator: self.field.generator_name() }
    }
}

impl Value {
    pub fn integer(value: impl Into<Int>) -> Self {
        Self::Number(value.into().into())
    }

    pub fn integers(values: &[Int]) -> Self {
        Self::List(values.iter().cloned().map(Self::integer).collect())
    }

    pub fn indeterminate(field: &Arc<NamedField>, name: Name) -> Self {
        Space { field: field.clone(), names: [name].into() }.value(Polynomial::variable(&field.ground, 1, 0))
    }

    pub fn space(&self) -> Option<&Space> {
        match self {
            Self::Polynomial(f) => Some(&f.space),
            Self::Unexpanded(sum) => Some(&sum.space),
            Self::Compact(f) => Some(&f.space),
            Self::Report(report) => Some(&report.space),
            Self::Part(part) => Some(&part.report.space),
            Self::List(items) => items.space(),
            Self::Number(_) | Self::Text(_) | Self::Truth(_) | Self::Range(_) | Self::Function(_) => None,
        }
    }

    /// A rational number, perhaps too large to write out.
    pub fn is_number(&self) -> bool {
        match self {
            Self::Unexpanded(sum) => {
                sum.space.names.is_empty() && sum.space.field == *NamedField::rationals()
            }
            other => matches!(other, Self::Number(_)),
        }
    }

    pub fn as_indeterminate(&self) -> Option<&Name> {
        let Self::Polynomial(f) = self else { return None };
        let is_one =
            f.body.arity() == 1 && f.body.coefficients() == [Number::ONE] && f.body.row(0)[0].is_one();
        is_one.then(|| &f.space.names[0])
    }

    pub fn description(&self) -> &'static str {
        match self {
            Self::Number(number) if number.as_integer().is_some() => "an integer",
            Self::Number(_) => "a fraction",
            Self::Polynomial(f) if f.space.names.is_empty() => "an element of the field",
            Self::Polynomial(_) => "a polynomial",
            Self::Unexpanded(_) => "an unexpanded power",
            Self::Compact(_) => "an unexpanded polynomial",
            Self::Text(_) => "a text",
            Self::Truth(_) => "a truth value",
            Self::List(_) | Self::Range(_) => "a list",
            Self::Part(_) => "a part of an answer",
            Self::Function(_) => "a function",
            Self::Report(_) => "the answer of a command",
        }
    }
}
