//! The answers that are more than one value.

use std::sync::{Arc, OnceLock};

use serde_json::Value as Json;

pub use super::call::Bound;
use super::{Expanded, NamedField, Part, Space, Value};
use crate::arith::{Int, Number};
use crate::error::Error;
use crate::geometry::Direction;
use crate::geometry::polytope::Polytope;
use crate::geometry::reduction::Reduction;
use crate::lacunary::absolute::AbsoluteFactor;
use crate::lacunary::conjugates::Conjugate;
use crate::lacunary::gaps::{Partition, Rule};
use crate::lacunary::padic::Padic;
use crate::lacunary::projection::Component;
use crate::lacunary::real::RealRoot;
use crate::lacunary::whole::{Verdict, Whole};
use crate::lacunary::{Class, Factor, Factorization, Omission};
use crate::poly::Polynomial;
use crate::syntax::name::Name;
use crate::syntax::problem::{Cause, Problem};

pub struct Report {
    pub command: &'static str,
    /// The evaluated arguments and options that give this report again.
    pub arguments: Vec<(Option<&'static str>, Value)>,
    pub space: Space,
    pub body: Body,
    pub(super) to_json: ToJson,
    pub(super) json: OnceLock<Json>,
}

/// Gives an answer's JSON form, which a layer above this one makes.
pub type ToJson = fn(&Report) -> Json;

/// Which factors a list was asked to hold.
pub enum Sought {
    All(Bound),
    Unidimensional(Bound),
    Multidimensional(Bound),
    Linear,
    Multilinear,
}

impl Sought {
    pub fn class(&self, arity: usize) -> Class {
        match self {
            Self::All(bound) => Class::All(bound.degrees(arity)),
            Self::Unidimensional(bound) => Class::Unidimensional(bound.degrees(arity)),
            Self::Multidimensional(bound) => Class::Multidimensional(bound.degrees(arity)),
            Self::Linear => Class::Linear,
            Self::Multilinear => Class::Multilinear,
        }
    }
}

/// The digits to which conjugates were asked for: over the complex numbers, and at a prime.
pub struct Precision {
    pub complex: Option<u64>,
    pub padic: Option<(Int, u64)>,
}

pub struct Absolute {
    pub factor: AbsoluteFactor,
    pub field: Arc<NamedField>,
    /// The coefficients, and last the old generator if there is one, under each embedding.
    pub embeddings: Vec<Conjugate>,
    /// The same under each embedding in the p-adic numbers.
    pub padic: Vec<Vec<Padic>>,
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
        /// They belong to the field, and count neither for the bound nor for the kind of a factor.
        parameters: Vec<Name>,
    },
    Squarefree {
        unit: Number,
        parts: Vec<Factor>,
    },
    Roots {
        roots: Vec<(Number, Int)>,
        omissions: Vec<Omission>,
    },
    RealRoots {
        digits: u64,
        roots: Vec<RealRoot>,
    },
    Absolute {
        bound: Option<Bound>,
        precision: Precision,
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

impl Body {
    /// Whether a list of factors or roots may lack some.
    pub fn may_omit(&self) -> bool {
        match self {
            Self::Factors { found: Factorization { omissions, .. }, .. }
            | Self::Roots { omissions, .. }
            | Self::Absolute { omissions, .. } => !omissions.is_empty(),
            Self::RealRoots { roots, .. } => roots.iter().any(|root| root.is_cluster),
            _ => false,
        }
    }
}

pub fn unproved() -> Problem {
    Problem::new("this is not proved: it rests on evaluation at a random point")
        .hint("`iszero(…)`, on a line of its own, states the chance of an error")
        .caused_by(Cause::Unproved)
}

impl Report {
    pub fn json(&self) -> &Json {
        self.json.get_or_init(|| (self.to_json)(self))
    }

    /// How often each entry counts, if it lists factors or roots.
    pub fn multiplicities(&self) -> Option<Vec<Int>> {
        Some(match &self.body {
            Body::Whole(whole) => whole.pieces().map(|piece| piece.multiplicity.clone()).collect(),
            Body::Factors { found, .. } => {
                found.factors.iter().map(|factor| factor.multiplicity.clone()).collect()
            }
            Body::Squarefree { parts, .. } => parts.iter().map(|part| part.multiplicity.clone()).collect(),
            Body::RealRoots { roots, .. } => roots.iter().map(|root| root.multiplicity.clone()).collect(),
            Body::Roots { roots, .. } => roots.iter().map(|(_, count)| count.clone()).collect(),
            Body::Absolute { factors, .. } => {
                factors.iter().map(|one| one.factor.multiplicity.clone()).collect()
            }
            _ => return None,
        })
    }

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
        let whole = match &report.body {
            Body::Whole(whole) => whole,
            Body::Truth { proved: false, .. } | Body::Probable(_) => return Some(unproved()),
            body => {
                let hint = "the answer itself, on a line of its own, says why";
                let warning =
                    || Problem::new("this list may be incomplete").hint(hint).caused_by(Cause::Incomplete);
                return body.may_omit().then(warning);
            }
        };
        let open = whole.pieces().position(|piece| !piece.is_proved())?;
        let problem = Problem::new(format!(
            "this factorization may be incomplete: its entry {} is not proved irreducible",
            open + 1
        ));
        Some(
            problem
                .hint("the answer itself, on a line of its own, says what is known of each piece")
                .caused_by(Cause::Unproved),
        )
    }

    /// The number of entries that an index can pick.
    pub fn count(&self) -> Option<usize> {
        let report = match self {
            Self::List(items) => return Some(items.len()),
            Self::Range(range) => return Some(range.length().to_usize().unwrap_or(usize::MAX)),
            Self::Part(part) => return part.json().as_array().map(Vec::len),
            Self::Report(report) => report,
            _ => return None,
        };
        Some(match &report.body {
            Body::Whole(whole) => whole.factors.len() + whole.rest.len(),
            Body::Factors { found, .. } => found.factors.len(),
            Body::Squarefree { parts, .. } => parts.len(),
            Body::Roots { roots, .. } => roots.len(),
            Body::RealRoots { roots, .. } => roots.len(),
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
        let report = match self {
            Self::List(items) => return items.get(i).cloned(),
            Self::Range(range) => {
                return Some(&range.first + Int::from(i))
                    .filter(|entry| *entry <= range.last)
                    .map(Self::integer);
            }
            Self::Part(part) => return part.json().get(i).map(|_| Self::Part(Arc::new(part.position(i)))),
            Self::Report(report) => report,
            _ => return None,
        };
        let space = &report.space;
        Some(match &report.body {
            Body::RealRoots { roots, .. } if roots.get(i)?.is_exact() => Self::Number(roots[i].low.clone()),
            Body::RealRoots { .. } => Self::Part(Arc::new(Part::whole(report).key("roots").position(i))),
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
