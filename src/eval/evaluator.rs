//! The walk over one statement's tree. It changes nothing in the session.

use std::collections::hash_map::Entry;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::algebra::Algebra;
use super::call::Call;
use super::commands::Handler;
use super::ledger::Ledger;
use super::sum::Sum;
use super::{NamedField, Session, Space, Value};
use crate::arith::Int;
use crate::context::Context;
use crate::syntax::name::{Name, canonical};
use crate::syntax::problem::{Outcome, Problem, Span, quote};
use crate::syntax::run::Terms;
use crate::syntax::tree::{FieldSpec, Kind, Node, NodeId, Operator, Statement};
use crate::syntax::{not_a_function, read_number};

pub struct Evaluator<'a> {
    pub session: &'a Session,
    pub statement: &'a Statement,
    pub context: &'a Context,
    pub field: Arc<NamedField>,
    pub lazy: bool,
    /// The parameters of the function and the variables of the loops being evaluated, innermost last.
    pub locals: Vec<(Name, Value)>,
    /// In a function or a file, the call in the user's own statement that led there.
    pub site: Option<Span>,
    pub ledger: &'a mut Ledger,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        session: &'a Session,
        statement: &'a Statement,
        context: &'a Context,
        ledger: &'a mut Ledger,
    ) -> Self {
        let field = session.field.clone();
        Self { session, statement, context, field, lazy: false, locals: Vec::new(), site: None, ledger }
    }

    pub fn algebra(&self) -> Algebra<'_> {
        Algebra { field: &self.field, context: self.context, lazy: self.lazy }
    }

    pub fn node(&self, id: NodeId) -> &'a Node {
        self.statement.tree.node(id)
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.statement.source.text()[span.range()]
    }

    pub fn warn(&mut self, warning: Problem) {
        self.ledger.warn(match self.site {
            Some(call) => warning.called_from(&self.statement.source, call),
            None => warning,
        });
    }

    /// The value of a node that is put to use, and not merely shown.
    pub fn evaluate(&mut self, id: NodeId) -> Outcome<Value> {
        let value = self.value_of(id)?;
        self.warn_of_doubt(&value, id);
        Ok(value)
    }

    #[inline(never)]
    pub fn warn_of_doubt(&mut self, value: &Value, id: NodeId) {
        if let Some(warning) = value.doubt() {
            self.warn(warning.at(self.node(id).span));
        }
    }

    pub fn value_of(&mut self, id: NodeId) -> Outcome<Value> {
        let node = self.node(id);
        self.ledger.depth += 1;
        let value = match &node.kind {
            Kind::Number
            | Kind::Name
            | Kind::Multiplier
            | Kind::Quoted
            | Kind::Text
            | Kind::Run
            | Kind::Named(..)
            | Kind::Each(..) => self.leaf(node),
            Kind::Negate(operand) => self.evaluate(*operand).and_then(|value| self.algebra().negate(&value)),
            Kind::Power(base, exponent) => self.power(*base, *exponent),
            Kind::Index(list, index) => self.index(*list, *index, node.span),
            Kind::Sum(items) => self.sum(items),
            Kind::Product(items) => self.product(items),
            Kind::List(items) => self.list(items, node.span),
            Kind::Call(items) => self.call(items),
            Kind::Apply(items) => self.apply(items, node.span),
            Kind::Key(answer, key) => self.key(*answer, *key),
            Kind::Range(first, last) => self.range(*first, *last),
            Kind::Comprehension(items) => self.comprehension(items),
            Kind::Compare(how, a, b) => self.compare(*how, [*a, *b], node.span),
            Kind::And(a, b) => self.connect([*a, *b], false),
            Kind::Or(a, b) => self.connect([*a, *b], true),
            Kind::Not(operand) => self.condition(*operand).map(|holds| Value::Truth(!holds)),
            Kind::If { condition, then, otherwise } => self.choose(*condition, [then, otherwise]),
        };
        self.ledger.depth -= 1;
        value.map_err(|problem| problem.at(node.span))
    }

    #[inline(never)]
    fn leaf(&mut self, node: &Node) -> Outcome<Value> {
        let text = self.text(node.span);
        match node.kind {
            Kind::Number => Ok(Value::Number(read_number(text, &self.context.limits)?)),
            Kind::Name => self.name(&canonical(text), false, node.span),
            Kind::Multiplier => Some(self.name(&canonical(text), false, node.span)?)
                .filter(Value::is_number)
                .ok_or_else(|| not_a_function(text)),
            Kind::Quoted => self.name(&canonical(&text[1..]), true, node.span),
            Kind::Text => Ok(Value::Text(text.trim_matches(['"', '“', '”']).into())),
            _ => Err(Problem::new("an option is out of place here")),
        }
    }

    /// The value of a name, unless it is an indeterminate.
    pub(super) fn lookup(&self, name: &str, quoted: bool) -> Outcome<Option<Value>> {
        if let Some((_, value)) = self.locals.iter().rev().find(|(local, _)| !quoted && **local == *name) {
            return Ok(Some(value.clone()));
        }
        if let Some(generator) = self.field.generator.as_ref().filter(|generator| *generator.name == *name) {
            return Ok(Some(Space::new(&self.field, []).constant(generator.value.clone())));
        }
        match self.session.variables.get(name).filter(|_| !quoted) {
            None if name == "ans" && !quoted => {
                Err(Problem::new("`ans` is the last result, and there is none yet"))
            }
            Some(Value::Function(function)) => {
                Err(Problem::new(format!("{} is a function, so it needs its arguments", quote(name)))
                    .hint(format!("write `{name}({})`", function.parameters.join(", "))))
            }
            value => value.map(|value| self.algebra().recall(value)).transpose(),
        }
    }

    fn note_indeterminate(&mut self, name: &str, quoted: bool, span: Span) {
        if !quoted && !self.ledger.indeterminates.contains_key(name) {
            self.ledger.indeterminates.insert(name.into(), self.site.unwrap_or(span));
        }
    }

    fn name(&mut self, name: &str, quoted: bool, span: Span) -> Outcome<Value> {
        Ok(self.lookup(name, quoted).map_err(|problem| problem.at(span))?.unwrap_or_else(|| {
            self.note_indeterminate(name, quoted, span);
            Value::indeterminate(&self.field, name.into())
        }))
    }

    /// The name that a node spells, whatever its value: `x`, `'x`, or `x[i]` for an unbound `x`.
    pub fn spelling(&mut self, id: NodeId) -> Outcome<Option<Name>> {
        let node = self.node(id);
        match node.kind {
            Kind::Name | Kind::Quoted => {
                let name = canonical(self.text(node.span).trim_start_matches('\''));
                // A loop binds the same names again and again, and need not allocate them each time.
                Ok(Some(
                    self.session
                        .variables
                        .get_key_value(&*name)
                        .map_or_else(|| name.into(), |(known, _)| known.clone()),
                ))
            }
            Kind::Index(base, index) => self.subscripted(base, index),
            _ => Ok(None),
        }
    }

    fn subscripted(&mut self, base: NodeId, index: NodeId) -> Outcome<Option<Name>> {
        let base = match self.node(base) {
            Node { kind: Kind::Name, span, .. } => canonical(self.text(*span)),
            _ => return Ok(None),
        };
        if self.lookup(&base, false)?.is_some() {
            return Ok(None);
        }
        let subscript = self.evaluate(index).map(|index| self.algebra().integer(&index))?;
        let subscript = subscript.ok().and_then(|subscript| subscript.to_u64()).ok_or_else(|| {
            Problem::new(format!("{} has no value, so its subscript must be a natural number", quote(&base)))
        })?;
        Ok(Some(format!("{base}_{subscript}").into()))
    }

    pub fn integer(&mut self, id: NodeId) -> Outcome<Int> {
        let value = self.evaluate(id)?;
        self.algebra().integer(&value).map_err(|problem| problem.at(self.node(id).span))
    }

    #[inline(never)]
    fn power(&mut self, base: NodeId, exponent: NodeId) -> Outcome<Value> {
        let (base, exponent) = (self.evaluate(base)?, self.integer(exponent)?);
        self.context.check()?;
        self.algebra().pow(&base, &exponent)
    }

    #[inline(never)]
    fn index(&mut self, list: NodeId, index: NodeId, span: Span) -> Outcome<Value> {
        if let Some(name) = self.subscripted(list, index)? {
            return self.name(&name, false, span);
        }
        let (list, position) = (self.evaluate(list)?, self.integer(index)?);
        let place = self.node(index).span;
        let entry = list
            .indexed(&position)
            .map_err(|problem| if list.count().is_some() { problem.at(place) } else { problem })?;
        // An absolute factor lies in a larger field, and stays there.
        let is_foreign = entry.space().zip(list.space()).is_some_and(|(own, outer)| own.field != outer.field);
        if is_foreign { Ok(entry) } else { self.algebra().recall(&entry) }
    }

    #[inline(never)]
    fn sum(&mut self, items: &Range<u32>) -> Outcome<Value> {
        let field = self.field.clone();
        let mut sum = Sum::new(Algebra { field: &field, context: self.context, lazy: self.lazy });
        for &(operator, id) in self.statement.tree.items(items) {
            self.context.check()?;
            match self.node(id) {
                Node { kind: Kind::Run, span, .. } => self.add_run(&mut sum, *span)?,
                node => {
                    sum.add(&self.evaluate(id)?, operator == Operator::Minus).map_err(|p| p.at(node.span))?
                }
            }
        }
        sum.finish()
    }

    #[inline(never)]
    fn add_run(&mut self, sum: &mut Sum, run: Span) -> Outcome<()> {
        let mut terms = Terms::new(self.statement.source.text(), run, &self.context.limits);
        // The column of each name that is an indeterminate, and `None` for each that has a value.
        let (mut known, mut powers, mut columns) = (FxHashMap::default(), Vec::new(), Vec::new());
        for count in 0.. {
            self.context.tick(count)?;
            let Some((coefficient, span)) = terms.next(&mut powers)? else { break };
            columns.clear();
            for power in &powers {
                let column = match known.entry((power.name, power.quoted)) {
                    Entry::Occupied(entry) => *entry.get(),
                    Entry::Vacant(entry) => {
                        let is_free =
                            self.lookup(power.name, power.quoted).map_err(|p| p.at(power.span))?.is_none();
                        if is_free {
                            self.note_indeterminate(power.name, power.quoted, power.span);
                        }
                        *entry.insert(is_free.then(|| sum.column(power.name)).transpose()?)
                    }
                };
                columns.extend(column);
            }
            let added = if powers.is_empty() {
                sum.add_number(&coefficient)
            } else if columns.len() == powers.len() {
                let exponents = columns.iter().copied().zip(powers.drain(..).map(|power| power.exponent));
                self.field.rational(coefficient).and_then(|value| sum.add_term(value, exponents))
            } else {
                let term = powers.iter().try_fold(Value::Number(coefficient), |term, power| {
                    let base = self.name(power.name, power.quoted, power.span)?;
                    self.algebra().mul(&term, &self.algebra().pow(&base, &power.exponent)?)
                });
                term.and_then(|term| sum.add(&term, false))
            };
            added.map_err(|problem| problem.at(span))?;
        }
        Ok(())
    }

    #[inline(never)]
    fn product(&mut self, items: &Range<u32>) -> Outcome<Value> {
        let items = self.statement.tree.items(items);
        let mut product = self.evaluate(items[0].1)?;
        for (position, &(operator, id)) in items.iter().enumerate().skip(1) {
            self.context.check()?;
            let factor = self.evaluate(id)?;
            product = match operator {
                Operator::Over => self.algebra().div(&product, &factor),
                Operator::Modulo => self.modulo(&product, &factor, id, items.get(position + 1)),
                _ => self.algebra().mul(&product, &factor),
            }?;
        }
        Ok(product)
    }

    /// Warns of a divisor that is surely not meant so. `next` is the factor after it, if there is one.
    #[inline(never)]
    fn modulo(
        &mut self,
        a: &Value,
        b: &Value,
        divisor: NodeId,
        next: Option<&(Operator, NodeId)>,
    ) -> Outcome<Value> {
        let place = self.node(divisor).span;
        if let Some(&(Operator::Times, next)) = next
            && self
                .text(Span { start: place.end, end: self.node(next).span.start })
                .trim_matches(['(', ')', ' '])
                .is_empty()
        {
            let warning =
                Problem::new("only this is the divisor, and the remainder is multiplied by what follows");
            self.warn(warning.hint("put brackets around the whole divisor").at(place));
        }
        self.warn_of_constant_divisor(a, b, divisor);
        self.algebra().rem(a, b, None)
    }

    pub fn warn_of_constant_divisor(&mut self, a: &Value, b: &Value, divisor: NodeId) {
        if matches!(b, Value::Number(number) if !number.numerator().is_zero())
            && !a.is_number()
            && a.space().is_some()
        {
            let warning =
                Problem::new(format!("a constant divides {}, so this remainder is 0", a.description()));
            self.warn(
                warning.hint("`field GF(p)` reduces coefficients modulo p").at(self.node(divisor).span),
            );
        }
    }

    #[inline(never)]
    fn list(&mut self, items: &Range<u32>, span: Span) -> Outcome<Value> {
        // Magma and Sage write a range as `[1..n]`. A list that holds one is `[(1..n)]`.
        if let [(_, only)] = *self.statement.tree.items(items)
            && let Node { kind: Kind::Range(..), span: inner, .. } = self.node(only)
            && !self.text(Span { start: span.start, end: inner.start }).contains('(')
        {
            return self.evaluate(only);
        }
        let entries = self.statement.tree.items(items).iter().map(|&(_, id)| self.entry_of_list(id));
        let entries = entries.collect::<Outcome<_>>()?;
        self.algebra().list(entries)
    }

    pub(super) fn entry_of_list(&mut self, id: NodeId) -> Outcome<Value> {
        let value = self.evaluate(id)?;
        self.algebra().as_entry(&value).map_err(|problem| problem.at(self.node(id).span))
    }

    #[inline(never)]
    fn range(&mut self, first: NodeId, last: NodeId) -> Outcome<Value> {
        Ok(Value::Range(Arc::new(super::Range { first: self.integer(first)?, last: self.integer(last)? })))
    }

    #[inline(never)]
    fn call(&mut self, items: &Range<u32>) -> Outcome<Value> {
        let context = self.context;
        let mut call = Call::new(self, items, context)?;
        match call.command.handler {
            Handler::Action(_) | Handler::Keyword => Err(Problem::new(format!(
                "`{}` is a statement of its own, and has no value",
                call.command.name
            ))),
            _ => call.value(),
        }
    }

    pub fn field(&mut self, spec: &FieldSpec) -> Outcome<NamedField> {
        self.field = NamedField::rationals().clone();
        let base = match (self.text(spec.base).to_ascii_uppercase().as_str(), spec.order) {
            ("Q" | "QQ" | "ℚ", None) => NamedField::new(self.field.ground.clone(), "".into()),
            ("GF", Some(order)) => NamedField::finite(&self.integer(order)?, self.context)
                .map_err(|p| p.at(self.node(order).span))?,
            _ => {
                let hint =
                    "the fields are `Q`, `Q[a]/(a^2 + 1)`, `GF(101)`, `GF(2^4)` and `GF(2)[a]/(a^4 + a + 1)`";
                return Err(Problem::new("unknown field").hint(hint).at(spec.base));
            }
        };
        let Some((name, modulus)) = spec.extension else { return Ok(base) };
        if base.generator.is_some() {
            return Err(Problem::new("a modulus needs a prime field under it, such as `GF(2)`").at(spec.base));
        }
        let name: Name = canonical(self.text(name)).into();
        self.field = Arc::new(base);
        self.locals.push((name.clone(), Value::indeterminate(&self.field, name.clone())));
        let value = self.evaluate(modulus);
        self.locals.pop();
        let value = value?;
        let adjoined = self.algebra().expanded(&value).and_then(|f| {
            if f.space.names.iter().any(|other| *other != name) {
                return Err(Problem::new(format!("the modulus must be a polynomial in `{name}` alone")));
            }
            self.field.adjoin(name, &f.body, self.context)
        });
        adjoined.map_err(|problem| problem.at(self.node(modulus).span))
    }
}
