//! A product as the user wrote it, for the commands that can work on its factors one at a time.

use std::collections::BTreeMap;

use super::algebra::Algebra;
use super::call::Call;
use super::evaluator::Evaluator;
use super::{Value, commands};
use crate::arith::Int;
use crate::lacunary::whole::Compact;
use crate::syntax::problem::Outcome;
use crate::syntax::tree::{Kind, NodeId, Operator};

/// A product that may have more words than this is not multiplied out.
const SMALL_WORDS: f64 = 4096.0;

/// A value and its exponent.
type Power = (Value, Int);

impl Evaluator<'_> {
    /// The value of a node, in which a large product of polynomials stays a product.
    pub(super) fn keeping_factors(&mut self, id: NodeId) -> Outcome<Value> {
        let factors = match &self.node(id).kind {
            Kind::Product(items) => self.statement.tree.items(items),
            Kind::Power(..) | Kind::Call(_) => &[(Operator::Times, id)],
            _ => &[],
        };
        if factors.is_empty()
            || factors.iter().any(|(operator, _)| matches!(operator, Operator::Over | Operator::Modulo))
        {
            return self.evaluate(id);
        }

        let (mut powers, mut spans) = (Vec::new(), Vec::new());
        for &(_, factor) in factors {
            self.context.check()?;
            let span = self.node(factor).span;
            powers.extend(self.powers_in(factor).map_err(|problem| problem.at(span))?);
            spans.resize(powers.len(), span);
        }
        let algebra = self.algebra();
        let is_kept = |(base, exponent): &Power| {
            exponent.is_positive() && matches!(base, Value::Polynomial(f) if f.body.len() > 1)
        };
        let is_large = is_large(powers.iter().filter(|power| is_kept(power)))
            && (powers.len() > 1 || !powers[0].1.is_one());

        let (mut kept, mut product) = (Vec::new(), None);
        for (power, span) in powers.into_iter().zip(spans) {
            if is_large && is_kept(&power) {
                kept.push(power);
                continue;
            }
            let value = if power.1.is_one() { Ok(power.0) } else { algebra.pow(&power.0, &power.1) };
            let value = value.map_err(|problem| problem.at(span))?;
            product = Some(product.map_or(Ok(value.clone()), |so_far| algebra.mul(&so_far, &value))?);
        }
        let product = product.unwrap_or(Value::integer(1));
        if kept.is_empty() { Ok(product) } else { algebra.kept_product(&product, &kept) }
    }

    /// A power, the operands of `prod`, or else the value itself.
    fn powers_in(&mut self, factor: NodeId) -> Outcome<Vec<Power>> {
        let (statement, context) = (self.statement, self.context);
        match &self.node(factor).kind {
            &Kind::Power(base, exponent) => Ok(vec![(self.evaluate(base)?, self.integer(exponent)?)]),
            Kind::Call(items)
                if self
                    .text(self.node(statement.tree.items(items)[0].1).span)
                    .eq_ignore_ascii_case("prod") =>
            {
                let operands = commands::operands_of_prod(&mut Call::new(self, items, context)?)?;
                Ok(operands.into_iter().map(|operand| (operand, Int::ONE)).collect())
            }
            _ => Ok(vec![(self.evaluate(factor)?, Int::ONE)]),
        }
    }
}

/// By the ways to choose a term from each factor, and by the box that holds them all.
fn is_large<'v>(powers: impl Iterator<Item = &'v Power>) -> bool {
    let (mut choices, mut bits, mut sides) = (1.0, 0.0, BTreeMap::new());
    for (base, exponent) in powers {
        let (Value::Polynomial(f), times) = (base, exponent.to_f64()) else { continue };
        choices *= (1..f.body.len().min(64))
            .map(|i| (times + i as f64) / i as f64)
            .product::<f64>()
            .max(f.body.len() as f64);
        bits += times * (f.body.len() as f64).log2();
        for (name, width) in f.space.names.iter().zip(f.body.widths()) {
            *sides.entry(name).or_insert(1.0) += times * width.to_f64();
        }
    }
    choices.min(sides.values().product()) * (1.0 + bits / 64.0) > SMALL_WORDS
}

impl Algebra<'_> {
    /// A polynomial times powers of others, with nothing multiplied out.
    fn kept_product(&self, front: &Value, powers: &[Power]) -> Outcome<Value> {
        let front = self.as_product(&self.operand(front)?)?;
        let bases = powers.iter().map(|(base, _)| self.expanded(base)).collect::<Outcome<Vec<_>>>()?;
        let (own_space, [front]) = self.compacts([&front])?;
        let space = self.common_space(bases.iter().map(|base| &base.space).chain([&own_space]));

        let mut product = space.place_compact(&own_space.names, &front);
        for (base, (_, exponent)) in bases.iter().zip(powers).filter(|_| !front.front.is_zero()) {
            let base = Compact::from(space.place(&base.space.names, &base.body).into_owned());
            product = product.times_power(self.ground(), &base, exponent, self.context)?;
        }
        Ok(space.compact(product))
    }

    /// An unexpanded product of powers in the form that keeps its factors. Any other value stays as it is.
    pub(super) fn as_product(&self, value: &Value) -> Outcome<Value> {
        let Value::Unexpanded(_) = value else { return Ok(value.clone()) };
        let Value::Unexpanded(sum) = self.operand(value)? else { return Ok(value.clone()) };
        let [only] = &sum.body.products[..] else { return Ok(value.clone()) };
        let mut product = Compact::from(only.coefficient.clone());
        for (base, exponent) in &only.powers {
            product = product.times_power(self.ground(), &base.clone().into(), exponent, self.context)?;
        }
        Ok(sum.space.compact(product))
    }
}
