//! The gap rules, each with its hypotheses.

use super::refine::{refine, split};
use super::{Block, Cut, Partition, Theorem, pieces, sharp};
use crate::arith::{Field, Int, Number, Rational};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::Step;
use crate::lacunary::univariate::height::widest_crossable_gap;
use crate::poly::{Over, Polynomial};

#[derive(Clone, Debug)]
pub enum Rule {
    Sharp(DegreeBound),
    /// Grenet's Algorithm 4.
    Uniform(DegreeBound),
    /// Grenet's Algorithms 1 and 2, for factors with roots of these valuations.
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
            Self::Multilinear if field.is_finite() && prime <= f.reduced_degree() * 2 => {
                "a characteristic above twice the degree"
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

/// Terms in order of a weight, ready to be cut.
struct Line {
    weight: Vec<Int>,
    entries: Vec<(Int, usize)>,
}

fn pairs(count: usize) -> Int {
    Int::from(count) * Int::from(count - 1) / 2
}

impl Line {
    fn new<E: Clone>(f: &Polynomial<E>, terms: &[usize], weight: Vec<Int>) -> Self {
        let weigh = |term: usize| {
            f.row(term).iter().zip(&weight).filter(|(_, w)| !w.is_zero()).map(|(e, w)| e * w).sum()
        };
        let mut entries: Vec<_> = terms.iter().rev().map(|&term| (weigh(term), term)).collect();
        entries.sort_by(|a: &(Int, usize), b| a.0.cmp(&b.0));
        Self { weight, entries }
    }

    /// `threshold` gets the entries of the block so far.
    fn cuts(&self, theorem: Theorem, mut threshold: impl FnMut(&[(Int, usize)]) -> Int) -> Vec<(usize, Cut)> {
        let (mut cuts, mut start) = (Vec::new(), 0);
        for position in 1..self.entries.len() {
            let from = if theorem.measures_from_start() { start } else { position - 1 };
            let (gap, threshold) = (
                &self.entries[position].0 - &self.entries[from].0,
                threshold(&self.entries[start..position]),
            );
            if gap > threshold {
                cuts.push((position, Cut { weight: self.weight.clone(), gap, threshold, theorem }));
                start = position;
            }
        }
        cuts
    }

    /// Proposition 4.4: a multilinear factor has an edge on the left, which the upward cuts respect, or
    /// is a triangle with an edge on the right, which the downward cuts do.
    fn multilinear_cuts(&self) -> Vec<(usize, Cut)> {
        let mirrored = Self {
            weight: Vec::new(),
            entries: self.entries.iter().rev().map(|(w, term)| (-w, *term)).collect(),
        };
        let downward = mirrored.cuts(Theorem::Linear, |block| pairs(block.len()));
        let mut upward = self.cuts(Theorem::Multilinear, |block| pairs(block.len()) * 2);
        upward.retain(|(position, _)| {
            downward.binary_search_by_key(&(self.entries.len() - position), |cut| cut.0).is_ok()
        });
        upward
    }

    /// The cuts of Cucker, Koiran and Smale, given the integer coefficient of each term.
    fn integer_cuts(&self, coefficients: &[Int]) -> Vec<(usize, Cut)> {
        let mut longest = 0;
        self.cuts(Theorem::Integer, |block| {
            let latest = coefficients[block[block.len() - 1].1].bits();
            longest = if block.len() == 1 { latest } else { latest.max(longest) };
            longest.into()
        })
    }
}

/// Grenet's `γ(ℓ) = 4·dx·dy·(ℓ - 1)²`, given the product of the degrees.
fn gamma(degrees: &Int, terms: usize) -> Int {
    degrees * Int::from(terms - 1).pow(2) * 4
}

/// The partition of a nonzero `f` by a rule, repeated over its weights until nothing splits.
pub fn partition<K: Field>(field: &K, f: &Over<K>, rule: &Rule, context: &Context) -> Result<Partition> {
    rule.check(field, f)?;
    if matches!(rule, Rule::Integer | Rule::Height(_)) {
        f.allow_clearing(field, context)?;
    }
    context.begin("cutting at gaps")?;
    let mut report = |blocks: &mut dyn Iterator<Item = &Block>, cut: &Cut| {
        context.record(|| {
            let mut blocks: Vec<Block> = blocks.cloned().collect();
            blocks.sort_by_key(|block| block.terms[0]);
            Step::Cuts { weight: cut.weight.clone(), pieces: pieces(field, f, &blocks), rest: 0, kept: None }
        });
    };
    let integers = match rule {
        Rule::Sharp(bound) => {
            return Ok(Partition { blocks: sharp::blocks(field, f, bound, context, &mut report)? });
        }
        Rule::Integer => {
            Rational::primitive(f.exported(field).coefficients().iter().filter_map(Number::as_rational))
        }
        _ => Vec::new(),
    };
    let cut = |pass: usize, terms: &[usize]| {
        let weight = match rule {
            Rule::Strip(_, slopes) => {
                vec![slopes[pass].denominator().clone(), slopes[pass].numerator().clone()]
            }
            _ => (0..f.arity()).map(|variable| Int::from(i32::from(variable == pass))).collect(),
        };
        let line = Line::new(f, terms, weight);
        let degrees = |bound: &DegreeBound, variable: usize| {
            let other = (0..f.arity()).filter(|&i| i != variable).map(|i| bound.in_variable(i)).max();
            Int::from(bound.in_variable(variable)) * Int::from(other.unwrap_or(0))
        };
        let cuts = match rule {
            Rule::Uniform(bound) => {
                let threshold = gamma(&degrees(bound, pass), terms.len()) * degrees(bound, pass);
                line.cuts(Theorem::Uniform, |_| threshold.clone())
            }
            Rule::Strip(bound, _) => {
                line.cuts(Theorem::Strip, |block| gamma(&degrees(bound, 0), block.len()) * &line.weight[0])
            }
            Rule::Height(degree) => {
                let threshold =
                    widest_crossable_gap(field, terms.iter().map(|&term| &f.coefficients()[term]), *degree);
                line.cuts(Theorem::Height, |_| threshold.clone())
            }
            Rule::Multilinear => line.multilinear_cuts(),
            Rule::Integer => line.integer_cuts(&integers),
            Rule::Linear | Rule::Sharp(_) => line.cuts(Theorem::Linear, |block| pairs(block.len())),
        };
        Ok(split(&line.entries.iter().map(|entry| entry.1).collect::<Vec<_>>(), cuts))
    };
    let passes = if let Rule::Strip(_, slopes) = rule { slopes.len() } else { f.arity() };
    Ok(Partition { blocks: refine((0..f.len()).collect(), passes, context, cut, report)? })
}
