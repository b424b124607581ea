//! Replaces indeterminates by values.

use super::algebra::Algebra;
use super::sum::Sum;
use super::{Space, Value};
use crate::arith::Int;
use crate::arith::linear::classes;
use crate::lacunary::identity::{Formal, Product};
use crate::poly::{Forecast, Polynomial};
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem, quote};

impl Algebra<'_> {
    /// The name, if it may be replaced together with these others.
    pub fn replaceable(&self, name: Option<Name>, others: &[(Name, Value)]) -> Outcome<Name> {
        let Some(name) = name.filter(|name| **name != *self.field.generator_name()) else {
            return Err(Problem::new("only an indeterminate can be replaced"));
        };
        if others.iter().any(|(other, _)| *other == name) {
            return Err(Problem::new(format!("{} is replaced twice", quote(&name))));
        }
        Ok(name)
    }

    /// Replaces indeterminates, all at the same time.
    pub fn substitute(&self, value: &Value, images: &[(Name, Value)]) -> Outcome<Value> {
        match self.operand(value)? {
            Value::Unexpanded(sum) => self.rebuild(&sum.body, |f| self.substitute_in(&sum.space, f, images)),
            compact @ Value::Compact(_) => self.compact_substitute(&compact, images),
            other => self.expanded(&other).and_then(|f| self.substitute_in(&f.space, &f.body, images)),
        }
    }

    /// Evaluates an unexpanded sum anew, with an image for each polynomial in it.
    pub(super) fn rebuild(
        &self,
        sum: &Formal,
        image: impl Fn(&Polynomial) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let mut total = Sum::new(*self);
        for Product { coefficient, powers } in &sum.products {
            let product = powers.iter().try_fold(image(coefficient)?, |product, (base, exponent)| {
                self.mul(&product, &self.pow(&image(base)?, exponent)?)
            });
            total.add(&product?, false)?;
        }
        total.finish()
    }

    /// For close exponents, where each power of the image is a small step from the last.
    fn by_horner(&self, space: &Space, f: &Polynomial, variable: usize, image: &Value) -> Outcome<Value> {
        let mut slices: Vec<_> = f.slices(variable).iter().map(|terms| f.select(terms)).collect();
        slices.sort_by_key(|slice| slice.row(0)[variable].clone());
        let (mut value, mut forecast, steps) = (Value::integer(0), Forecast::default(), slices.len());
        while let Some(slice) = slices.pop() {
            let (mut total, mut shift) = (Sum::new(*self), vec![Int::ZERO; f.arity()]);
            shift[variable] = -&slice.row(0)[variable];
            let step = slices.last().map_or(Int::ZERO, |next| -&next.row(0)[variable]) - &shift[variable];
            total.add(&value, false)?;
            total.add(&space.value(slice.shifted(&shift)), false)?;
            value = self.mul(&total.finish()?, &self.pow(image, &step)?)?;
            if let Value::Polynomial(g) = &value {
                let (progress, what) = ([steps - slices.len(), steps], "the projected size of the result");
                forecast.follow(self.ground(), &g.body, progress, &self.context.limits, what)?;
            }
        }
        Ok(value)
    }

    pub(super) fn substitute_in(
        &self,
        space: &Space,
        f: &Polynomial,
        images: &[(Name, Value)],
    ) -> Outcome<Value> {
        let present = images.iter().filter_map(|(name, image)| Some((space.position(name)?, image)));
        let images = present
            .map(|(variable, image)| Ok((variable, self.operand(image)?)))
            .collect::<Outcome<Vec<_>>>()?;
        // Where the highest power has to stay unexpanded, expanding the lower ones would be work in vain.
        let is_too_large = |(variable, image): &(usize, Value)| match (image, f.column(*variable).max()) {
            (Value::Polynomial(g), Some(top)) => {
                g.body.allow_power(self.ground(), top, self.context).is_err()
            }
            _ => false,
        };
        if !self.lazy && images.iter().any(is_too_large) {
            return self.simplified(&Self { lazy: true, ..*self }.by_powers(space, f, &images)?);
        }
        if let [(variable, image @ Value::Polynomial(g))] = &images[..]
            && g.body.len() > 1
            && !self.lazy
            && f.column(*variable)
                .all(|exponent| !exponent.is_negative() && *exponent <= (4 * f.len()).into())
        {
            return self.by_horner(space, f, *variable, image);
        }
        self.by_powers(space, f, &images)
    }

    fn by_powers(&self, space: &Space, f: &Polynomial, images: &[(usize, Value)]) -> Outcome<Value> {
        let (mut total, mut done) = (Sum::new(*self), 0);
        for terms in classes(f.len(), |term| images.iter().map(|(i, _)| &f.row(term)[*i]).collect::<Vec<_>>())
        {
            self.context.check()?;
            let (row, mut shift) = (f.row(terms[0]), vec![Int::ZERO; f.arity()]);
            images.iter().for_each(|(i, _)| shift[*i] = -&row[*i]);
            let product = images
                .iter()
                .try_fold(space.value(f.select(&terms).shifted(&shift)), |product, (i, image)| {
                    self.mul(&product, &self.pow(image, &row[*i])?)
                });
            total.add(&product?, false)?;
            done += terms.len();
            total.foresee(done, f.len())?;
        }
        total.finish()
    }
}
