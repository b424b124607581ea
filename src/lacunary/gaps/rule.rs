//! The gap rules, each with its hypotheses.

use super::blocks::{Block, Partition, Trace, refine};
use super::{height, integer, linear, multilinear, sharp, strip, uniform};
use crate::arith::{Field, Int, Rational};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::geometry::DegreeBound;
use crate::poly::Over;

#[derive(Clone, Debug)]
pub enum Rule {
    Sharp(DegreeBound),
    /// Grenet's Algorithms 3 and 4.
    Uniform(DegreeBound),
    /// Grenet's Algorithms 1 and 2, for factors with roots of these valuations. With none, for every multidimensional factor.
    Strip(DegreeBound, Vec<Rational>),
    Linear,
    Multilinear,
    /// For factors of at most this degree.
    Height(u64),
    Integer,
}

impl Rule {
    pub fn default_for(bound: DegreeBound) -> Self {
        if bound.arity() < 2 { Self::Height(bound.total_degree()) } else { Self::Sharp(bound) }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Sharp(_) => "sharp",
            Self::Uniform(_) => "uniform",
            Self::Strip(..) => "strip",
            Self::Linear => "linear",
            Self::Multilinear => "multilinear",
            Self::Height(_) => "height",
            Self::Integer => "integer",
        }
    }

    /// Fails, naming the hypothesis, where the rule's theorem does not hold.
    pub fn check<K: Field>(&self, field: &K, f: &Over<K>) -> Result<()> {
        let prime = field.characteristic();
        let needs = match self {
            Self::Height(_) | Self::Integer if f.arity() > 1 => "one variable",
            Self::Strip(..) if f.arity() != 2 => "two variables",
            Self::Sharp(_) | Self::Uniform(_) | Self::Linear | Self::Multilinear if f.arity() < 2 => {
                "two or more variables"
            }
            Self::Integer if !field.is_rationals() => "the field Q",
            Self::Height(_) | Self::Uniform(_) | Self::Strip(..) if field.is_finite() => {
                "characteristic zero"
            }
            Self::Multilinear if field.is_finite() && prime <= multilinear::series_degree(f) => {
                "a characteristic above the sum of the two highest degrees in one variable"
            }
            Self::Linear if field.is_finite() && prime <= f.reduced_degree() => {
                "a characteristic above the degree"
            }
            Self::Strip(bound, slopes)
                if slopes
                    .iter()
                    .any(|v| v.numerator().abs() > v.denominator() * Int::from(bound.in_variable(0))) =>
            {
                "slopes no larger than the degree bound"
            }
            _ => return Ok(()),
        };
        Err(Error::invalid(format!("the rule `{}` needs {needs}", self.name())))
    }
}

/// The partition of a nonzero `f` by a rule, repeated over its weights until nothing splits.
pub fn partition<K: Field>(field: &K, f: &Over<K>, rule: &Rule, context: &Context) -> Result<Partition> {
    rule.check(field, f)?;
    if matches!(rule, Rule::Integer | Rule::Height(_)) {
        f.allow_clearing(field, context)?;
    }
    context.begin("cutting at gaps")?;

    let trace = &Trace::new(field, f, context);
    let in_turn = |passes: usize, cut: &dyn Fn(usize, &[usize]) -> Vec<Block>| {
        refine((0..f.len()).collect(), passes, |pass, terms| Ok(cut(pass, terms)), trace)
    };
    let blocks = match rule {
        Rule::Sharp(bound) => sharp::blocks(field, f, bound, trace),
        Rule::Uniform(bound) => {
            in_turn(f.arity(), &|variable, terms| uniform::cut(f, terms, bound, variable))
        }
        Rule::Strip(bound, slopes) if slopes.is_empty() => strip::for_all_pairs(f, bound, trace),
        Rule::Strip(bound, slopes) => strip::for_valuations(f, bound, slopes, trace),
        Rule::Linear => in_turn(f.arity(), &|variable, terms| linear::cut(f, terms, variable)),
        Rule::Multilinear => in_turn(f.arity(), &|variable, terms| multilinear::cut(f, terms, variable)),
        Rule::Height(degree) => in_turn(f.arity(), &|_, terms| height::cut(field, f, terms, *degree)),
        Rule::Integer => {
            let coefficients = integer::coefficients(field, f);
            in_turn(f.arity(), &|_, terms| integer::cut(f, terms, &coefficients))
        }
    };
    Ok(Partition { blocks: blocks? })
}
