//! Arguments that are polynomials, in the form that each command needs.

use super::{Argument, Call};
use crate::eval::{Expanded, Space, Value};
use crate::lacunary::identity::Formal;
use crate::lacunary::whole::Compact;
use crate::poly::Polynomial;
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem};

impl Call<'_, '_> {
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
        let value = self.evaluator.algebra().as_product(&self.plain(value)?);
        Ok(self.keep(node, None, value.map_err(|problem| self.blame(node, problem))?))
    }

    /// [`Self::polynomial`] for a command that also takes one too long to write.
    pub fn subject(&mut self) -> Outcome<Value> {
        let argument = self.factors_apart()?;
        let f = match argument.value {
            compact @ Value::Compact(_) => compact,
            _ => Value::Polynomial(self.expand(&argument)?),
        };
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

    /// [`Self::together`] with the powers that are too large to expand, or that the caller wants kept, left as they are.
    pub fn sums_of_powers(&mut self, arguments: &[Argument], more: &[Name]) -> Outcome<Vec<Formal>> {
        let algebra = self.evaluator.algebra();
        let operand = |argument: &Argument| {
            algebra.operand(&argument.value).map_err(|problem| self.blame(argument.node, problem))
        };
        let operands = arguments.iter().map(operand).collect::<Outcome<Vec<_>>>()?;
        let names = operands
            .iter()
            .filter_map(Value::space)
            .flat_map(|space| space.names.iter())
            .chain(more)
            .cloned();
        let space = Space::new(algebra.field, names);
        let sums = operands.iter().map(|operand| algebra.formal(operand, &space)).collect();
        self.space = space;
        sums
    }

    /// The first argument with its powers unexpanded, in a space that also has these indeterminates.
    pub fn unexpanded(&mut self, more: &[Name]) -> Outcome<Formal> {
        let was_lazy = std::mem::replace(&mut self.evaluator.lazy, true);
        let argument = self.argument(0);
        self.evaluator.lazy = was_lazy;
        Ok(self.sums_of_powers(&[argument?], more)?.remove(0))
    }
}
