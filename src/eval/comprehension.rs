//! `[entry for v in list … if condition]`.

use std::ops::Range;

use super::Value;
use super::evaluator::Evaluator;
use crate::limits::{Limit, Limits};
use crate::syntax::name::{Name, canonical};
use crate::syntax::problem::{Outcome, Problem};
use crate::syntax::tree::{Kind, NodeId, Operator};

type Clause = (Operator, NodeId);

struct Collection {
    entry: NodeId,
    entries: Vec<Value>,
    weight: f64,
}

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn comprehension(&mut self, items: &Range<u32>) -> Outcome<Value> {
        let items = self.statement.tree.items(items);
        let mut collection = Collection { entry: items[0].1, entries: Vec::new(), weight: 0.0 };
        self.collect(&items[1..], &mut collection)?;
        self.algebra().list(collection.entries)
    }

    fn collect(&mut self, clauses: &[Clause], collection: &mut Collection) -> Outcome<()> {
        let Some((&(_, clause), inner)) = clauses.split_first() else {
            let entry = self.entry_of_list(collection.entry)?;
            collection.weight += entry.weight();
            collection.entries.push(entry);
            return Ok(self.context.limits.allow(Limit::Terms, collection.weight, "the list")?);
        };
        let Kind::Each(variable, source) = self.node(clause).kind else {
            return if self.condition(clause)? { self.collect(inner, collection) } else { Ok(()) };
        };

        let (list, place) = (self.evaluate(source)?, self.node(source).span);
        let entries = list.entries().map_err(|problem| problem.at(place))?;
        // Further clauses may keep few of the entries, but no setting reaches a list that takes days to run through.
        if inner.is_empty() || entries.len() as u64 > Limits::CEILING {
            let allowed = self.context.limits.allow(Limit::Terms, entries.len() as f64, "the list");
            allowed.map_err(|error| Problem::from(error).at(place))?;
        }
        self.for_each(&canonical(self.text(variable)).into(), entries, |this, _| {
            this.collect(inner, collection)
        })
    }

    /// Does the work with a local name bound to each value in turn. The work is told how many values came before.
    pub fn for_each(
        &mut self,
        name: &Name,
        values: impl ExactSizeIterator<Item = Value>,
        mut work: impl FnMut(&mut Self, usize) -> Outcome<()>,
    ) -> Outcome<()> {
        let (slot, total) = (self.locals.len(), values.len());
        self.locals.push((name.clone(), Value::Truth(false)));
        self.ledger.loops += 1;
        let outcome = values.enumerate().try_for_each(|(done, value)| {
            self.ledger.turn(done, Some(total), self.context)?;
            self.locals[slot].1 = value;
            work(self, done)
        });
        self.ledger.leave_loop(self.context);
        self.locals.truncate(slot);
        outcome
    }
}
