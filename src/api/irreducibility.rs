//! The test of irreducibility, and its reasons.

use super::{Engine, Error, Expression, Operand};
use crate::eval::Value;
use crate::eval::report::Body;
use crate::lacunary::whole::{Reason, Verdict};

/// Why a polynomial is irreducible.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// It has degree 1.
    Linear,
    /// It is cyclotomic.
    Cyclotomic,
    /// A dense factorization found no factor.
    Dense,
    /// Its Newton polytope does not allow a factor.
    Polytope,
    /// Dumas's criterion.
    Dumas,
    /// Capelli's theorem.
    Capelli,
    /// Ljunggren's criterion.
    Ljunggren,
}

impl Proof {
    pub(super) fn new(reason: Reason) -> Self {
        match reason {
            Reason::Linear => Self::Linear,
            Reason::Cyclotomic => Self::Cyclotomic,
            Reason::Dense => Self::Dense,
            Reason::Polytope => Self::Polytope,
            Reason::Dumas => Self::Dumas,
            Reason::Capelli => Self::Capelli,
            Reason::Ljunggren => Self::Ljunggren,
        }
    }
}

/// A criterion of irreducibility that can be asked for alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Criterion {
    /// By the Newton polytope, for terms that do not lie on one line.
    Polytope,
    /// Dumas's criterion.
    Dumas,
    /// Ljunggren's criterion.
    Ljunggren,
}

/// What is proved about the irreducibility of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Irreducibility {
    /// It is irreducible, for this reason.
    Irreducible(Proof),
    /// It is a product, with this factor if one was found.
    Reducible(Option<Expression>),
    /// It is a constant, and so not irreducible.
    Constant,
    /// Nothing decides it. The text says why, for people.
    Unknown(String),
}

impl Irreducibility {
    /// Whether the polynomial is irreducible; `None` if that is not known.
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Irreducible(_) => Some(true),
            Self::Reducible(_) | Self::Constant => Some(false),
            Self::Unknown(_) => None,
        }
    }
}

impl Engine {
    /// Whether `f` is irreducible, and why. A variable counts as a factor whatever the sign of its exponent.
    ///
    /// # Errors
    ///
    /// Only those of [any call](Engine). A question that nothing decides is [`Irreducibility::Unknown`].
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// assert_eq!(engine.irreducibility(&engine.parse("x^(10^100) - x - 1")?)?.holds(), Some(true));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn irreducibility(&self, f: &impl Operand) -> Result<Irreducibility, Error> {
        self.verdict(f, vec![])
    }

    /// [`Self::irreducibility`] by one criterion alone, at any size.
    ///
    /// # Errors
    ///
    /// Only those of [any call](Engine). Where the criterion does not decide, the answer is [`Irreducibility::Unknown`].
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// use lacuna::{Criterion, Irreducibility, Proof};
    ///
    /// let verdict = engine.irreducibility_by(&engine.parse("x^1000 + 2*x + 2")?, Criterion::Dumas)?;
    /// assert_eq!(verdict, Irreducibility::Irreducible(Proof::Dumas));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn irreducibility_by(&self, f: &impl Operand, criterion: Criterion) -> Result<Irreducibility, Error> {
        let name = match criterion {
            Criterion::Polytope => "polytope",
            Criterion::Dumas => "dumas",
            Criterion::Ljunggren => "ljunggren",
        };
        self.verdict(f, vec![("by", Value::Text(name.into()))])
    }

    fn verdict(
        &self,
        f: &impl Operand,
        options: Vec<(&'static str, Value)>,
    ) -> Result<Irreducibility, Error> {
        let report = self.report("isirreducible", vec![f.to_value()], options)?;
        let Body::Irreducibility(verdict) = &report.body else {
            unreachable!("`isirreducible` answers with a verdict")
        };
        Ok(match verdict {
            Verdict::Irreducible(reason) => Irreducibility::Irreducible(Proof::new(*reason)),
            Verdict::Constant => Irreducibility::Constant,
            Verdict::Reducible(factor) => Irreducibility::Reducible(
                factor.clone().map(|factor| Expression(report.space.compact(factor))),
            ),
            Verdict::Open(doubt) => Irreducibility::Unknown(doubt.refusal.to_string()),
            Verdict::Undecided(_, why) => Irreducibility::Unknown((*why).into()),
        })
    }
}
