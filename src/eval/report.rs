//! The answers that are more than one value.

use std::sync::Arc;

pub use super::call::Bound;
use super::{Expanded, NamedField, Space, Value};
use crate::arith::{Int, Number};
use crate::error::Error;
use crate::geometry::Direction;
use crate::geometry::polytope::Polytope;
use crate::geometry::reduction::Reduction;
use crate::lacunary::absolute::AbsoluteFactor;
use crate::lacunary::conjugates::Conjugate;
use crate::lacunary::gaps::{Partition, Rule};
use crate::lacunary::projection::Component;
use crate::lacunary::whole::{Verdict, Whole};
use crate::lacunary::{Factor, Factorization, Omission};
use crate::poly::Polynomial;
use crate::syntax::problem::Problem;

pub struct Report {
    pub command: &'static str,
    /// The evaluated arguments and options that give this report again.
    pub arguments: Vec<(Option<&'static str>, Value)>,
    pub space: Space,
    pub body: Body,
}

/// Which factors a list was asked to hold.
pub enum Sought {
    All(Bound),
    Unidimensional(Bound),
    Multidimensional(Bound),
    Linear,
    Multilinear,
}

pub struct Absolute {
    pub factor: AbsoluteFactor,
    pub field: Arc<NamedField>,
    /// The coefficients, and last the old generator if there is one, under each embedding.
    pub embeddings: Vec<Conjugate>,
}

pub struct Gaps {
    pub f: Expanded,
    pub bound: Option<Bound>,
    pub rule: Rule,
    pub partition: Partition,
}

pub enum Body {
    Whole(Whole),
    Irreducibility(Verdict),
    Factors {
        sought: Sought,
        found: Factorization,
    },
    Squarefree {
        unit: Number,
        parts: Vec<Factor>,
    },
    Roots {
        roots: Vec<(Number, Int)>,
        omissions: Vec<Omission>,
    },
    Absolute {
        bound: Bound,
        digits: u64,
        factors: Vec<Absolute>,
        omissions: Vec<Omission>,
    },
    Newton {
        f: Expanded,
        polytope: Polytope,
    },
    Gaps(Gaps),
    /// The rules that apply, and the reason for each that does not.
    Rules {
        applied: Vec<Gaps>,
        refused: Vec<Error>,
    },
    Directions {
        set: u8,
        directions: Vec<Direction>,
    },
    Projection {
        f: Expanded,
        direction: Direction,
        components: Vec<Component<Number>>,
    },
    Reduction {
        f: Expanded,
        reduction: Reduction,
        translation: Vec<Int>,
        reduced: Polynomial,
    },
    Truth {
        holds: bool,
        proved: bool,
    },
    /// A valuation that rests on a random evaluation.
    Probable(Int),
}

impl Space {
    /// The space of the projections of a polynomial in this one.
    pub fn projected(&self) -> Self {
        Self::new(&self.field, [if self.field.generator_name() == "z" { "t" } else { "z" }.into()])
    }
}

impl Report {
    /// What the report stands for in arithmetic, if anything.
    pub fn value(&self) -> Option<Value> {
        match &self.body {
            Body::Reduction { reduced, .. } => Some(self.space.value(reduced.clone())),
            Body::Probable(value) => Some(Value::integer(value.clone())),
            _ => None,
        }
    }
}

impl Value {
    /// The warning that is due where this is used, if it is an answer that is only partly proved.
    pub fn doubt(&self) -> Option<Problem> {
        let Self::Report(report) = self else { return None };
        let Body::Whole(whole) = &report.body else { return None };
        let open = whole.pieces().position(|piece| !piece.is_proved())?;
        let problem = Problem::new(format!(
            "this factorization may be incomplete: its entry {} is not proved irreducible",
            open + 1
        ));
        Some(problem.hint("the answer itself, on a line of its own, says what is known of each piece"))
    }

    /// The number of entries that an index can pick.
    pub fn count(&self) -> Option<usize> {
        let report = match self {
            Self::List(items) => return Some(items.len()),
            Self::Report(report) => report,
            _ => return None,
        };
        Some(match &report.body {
            Body::Whole(whole) => whole.factors.len() + whole.rest.len(),
            Body::Factors { found, .. } => found.factors.len(),
            Body::Squarefree { parts, .. } => parts.len(),
            Body::Roots { roots, .. } => roots.len(),
            Body::Absolute { factors, .. } => factors.len(),
            Body::Newton { polytope, .. } => polytope.vertices.len(),
            Body::Gaps(gaps) => gaps.partition.blocks.len(),
            Body::Directions { directions, .. } => directions.len(),
            Body::Projection { components, .. } => components.len(),
            Body::Rules { .. }
            | Body::Reduction { .. }
            | Body::Truth { .. }
            | Body::Irreducibility(_)
            | Body::Probable(_) => {
                return None;
            }
        })
    }

    /// The entry at a position, counted from zero.
    pub fn entry(&self, i: usize) -> Option<Self> {
        let (space, body) = match self {
            Self::List(items) => return items.get(i).cloned(),
            Self::Report(report) => (&report.space, &report.body),
            _ => return None,
        };
        Some(match body {
            Body::Whole(whole) => space.compact(whole.pieces().nth(i)?.form.clone()),
            Body::Factors { found: Factorization { factors, .. }, .. }
            | Body::Squarefree { parts: factors, .. } => space.value(factors.get(i)?.polynomial.clone()),
            Body::Roots { roots, .. } => space.constant(roots.get(i)?.0.clone()),
            Body::Absolute { factors, .. } => {
                let Absolute { factor, field, .. } = factors.get(i)?;
                Space { field: field.clone(), ..space.clone() }.value(factor.polynomial.clone())
            }
            Body::Newton { polytope, .. } => Self::integers(polytope.vertices.get(i)?),
            Body::Gaps(gaps) => space.value(gaps.f.body.select(&gaps.partition.blocks.get(i)?.terms)),
            Body::Directions { directions, .. } => Self::integers(directions.get(i)?),
            Body::Projection { components, .. } => {
                space.projected().value(components.get(i)?.projection.clone())
            }
            Body::Rules { .. }
            | Body::Reduction { .. }
            | Body::Truth { .. }
            | Body::Irreducibility(_)
            | Body::Probable(_) => {
                return None;
            }
        })
    }
}
