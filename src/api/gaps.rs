//! Partitions of a polynomial's terms that no small factor crosses.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::construction::{integer, rational};
use super::expression::Sealed;
use super::{Bound, Engine, Error, Polynomial, big, big_vector};
use crate::eval::Value;
use crate::eval::output::Output;
use crate::eval::report::Body;
use crate::geometry::DegreeBound;
use crate::lacunary::gaps;
use crate::render::picture;
use crate::syntax::problem::Outcome;

/// A gap theorem, with the class of factors that it is to keep whole.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// [`Self::Height`] for one variable, and [`Self::Sharp`] for more.
    Default(Bound),
    /// For two or more variables.
    Sharp(Bound),
    /// Grenet's Algorithm 4, for two or more variables in characteristic zero.
    Uniform(Bound),
    /// Grenet's Algorithms 1 and 2, for two variables in characteristic zero: with one or two slopes, or with none for all that
    /// a factor can have.
    Strip(Bound, Vec<BigRational>),
    /// For linear factors in two or more variables.
    Linear,
    /// For multilinear factors in two or more variables.
    Multilinear,
    /// Lenstra's gap for factors of at most this degree, for one variable in characteristic zero.
    Height(u32),
    /// The gap of Cucker, Koiran and Smale for integer roots, for one variable over Q.
    Integer,
}

impl Rule {
    fn name(&self) -> Option<&'static str> {
        match self {
            Self::Default(_) => None,
            Self::Sharp(_) => Some("sharp"),
            Self::Uniform(_) => Some("uniform"),
            Self::Strip(..) => Some("strip"),
            Self::Linear => Some("linear"),
            Self::Multilinear => Some("multilinear"),
            Self::Height(_) => Some("height"),
            Self::Integer => Some("integer"),
        }
    }

    pub(super) fn bound(&self) -> Option<Value> {
        match self {
            Self::Default(bound) | Self::Sharp(bound) | Self::Uniform(bound) | Self::Strip(bound, _) => {
                Some(bound.to_value())
            }
            Self::Height(degree) => Some(integer(*degree)),
            Self::Linear | Self::Multilinear | Self::Integer => None,
        }
    }

    /// The options of the command `gaps` that choose this rule.
    pub(super) fn options(&self) -> Outcome<Vec<(&'static str, Value)>> {
        let mut options = Vec::from_iter(self.name().map(|name| ("rule", Value::Text(name.into()))));
        if let Self::Strip(_, slopes) = self
            && !slopes.is_empty()
        {
            let slopes = slopes.iter().map(|slope| rational(slope.clone()).map(Value::Number));
            options.push(("slopes", Value::List(slopes.collect::<Outcome<_>>()?)));
        }
        Ok(options)
    }
}

/// The theorem that justifies a [`Cut`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theorem {
    /// The Wronskian bound on the curve of a factor.
    Wronskian,
    /// Bernstein's count of intersections.
    Bernstein,
    /// Grenet's Theorem 4.7.
    Strip,
    /// Grenet's Lemma 4.14.
    Uniform,
    /// Theorem 3.1 of Chattopadhyay et al.
    Linear,
    /// Their Theorem 3.4 and Proposition 4.4.
    Multilinear,
    /// Lenstra's height gap.
    Height,
    /// The gap of Cucker, Koiran and Smale.
    Integer,
    /// No factor in the class involves the variable, so any difference in its exponent separates.
    Free,
}

impl Theorem {
    fn new(theorem: gaps::Theorem) -> Self {
        match theorem {
            gaps::Theorem::Wronskian => Self::Wronskian,
            gaps::Theorem::Bernstein => Self::Bernstein,
            gaps::Theorem::Strip => Self::Strip,
            gaps::Theorem::Uniform => Self::Uniform,
            gaps::Theorem::Linear => Self::Linear,
            gaps::Theorem::Multilinear => Self::Multilinear,
            gaps::Theorem::Height => Self::Height,
            gaps::Theorem::Integer => Self::Integer,
            gaps::Theorem::Free => Self::Free,
        }
    }
}

/// A place where a gap in the weighted exponents exceeds its threshold.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cut {
    /// The weight of each variable of the input.
    pub weight: Vec<BigInt>,
    /// The difference in weight across the cut.
    pub gap: BigInt,
    /// The widest gap that a factor of the class could cross.
    pub threshold: BigInt,
    /// Where the threshold comes from.
    pub theorem: Theorem,
}

impl Cut {
    fn new(cut: &gaps::Cut) -> Self {
        Self {
            weight: big_vector(&cut.weight),
            gap: big(&cut.gap),
            threshold: big(&cut.threshold),
            theorem: Theorem::new(cut.theorem),
        }
    }
}

/// Some terms of a polynomial, set apart from the others by a gap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Block {
    /// The sum of these terms.
    pub polynomial: Polynomial,
    /// The last cut that set it apart; `None` if it is the whole polynomial.
    pub cut: Option<Cut>,
}

impl Engine {
    /// Blocks that add up to `f`, as `gaps(f, degree)` gives them in the shell. Zero has none.
    ///
    /// An irreducible factor of at most this degree divides every block, unless its terms lie on one
    /// line or, in one variable, its roots are zero or roots of unity.
    ///
    /// # Errors
    ///
    /// Fails for one variable over a finite field, where no gap theorem holds.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let blocks = engine.gaps(&engine.parse("(x + y + 1)*(x^100*y^100 + 2)")?, 1)?;
    /// assert_eq!(blocks[1].to_string(), "2*x + 2*y + 2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn gaps(&self, f: &Polynomial, degree: u32) -> Result<Vec<Polynomial>, Error> {
        // Not through the command, whose degrees end at 2^31.
        self.compute(|algebra| {
            let f = algebra.expanded(&f.to_value())?;
            if f.body.is_zero() {
                return Ok(Vec::new());
            }
            let rule = gaps::Rule::default_for(DegreeBound::total(degree.into(), f.body.arity()));
            let partition = gaps::partition(&f.space.field.ground, &f.body, &rule, algebra.context)?;
            Ok(partition
                .blocks
                .iter()
                .map(|block| Polynomial::new(&f.space, f.body.select(&block.terms)))
                .collect())
        })
    }

    /// [`Self::gaps`] by any rule, with the gap and the threshold that set each block apart.
    ///
    /// # Errors
    ///
    /// Fails, naming the hypothesis, where the rule's theorem does not hold, and for a degree above 2^31.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let blocks = engine.partition(&engine.parse("(x + y + 1)*(x^100*y^100 + 2)")?, &lacuna::Rule::Linear)?;
    /// assert!(blocks[0].cut.as_ref().is_some_and(|cut| cut.gap > cut.threshold));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn partition(&self, f: &Polynomial, rule: &Rule) -> Result<Vec<Block>, Error> {
        // A polynomial from another engine may be zero only in this field.
        let f = self.compute(|algebra| Polynomial::from_value(algebra, &f.to_value()))?;
        if f.is_zero() {
            return Ok(Vec::new());
        }

        let arguments = std::iter::once(f.to_value()).chain(rule.bound()).collect();
        let report = self.report("gaps", arguments, rule.options().map_err(Error::new)?)?;
        let Body::Gaps(found) = &report.body else { unreachable!("one rule gives one partition") };
        let blocks = found.partition.blocks.iter().map(|block| Block {
            polynomial: Polynomial::new(&report.space, found.f.body.select(&block.terms)),
            cut: block.cut.as_ref().map(Cut::new),
        });
        Ok(blocks.collect())
    }

    /// A self-contained SVG picture of the support in one or two of the variables, with the blocks of a rule in colour.
    ///
    /// # Errors
    ///
    /// Fails for a constant, unless `axes` names one or two of its variables, and where [`Self::partition`] would.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.parse("(x + y + 1)*(x^100*y^100 + 2)")?;
    /// assert!(engine.plot(&f, &["x", "y"], Some(&lacuna::Rule::Linear))?.contains("<svg"));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn plot(&self, f: &Polynomial, axes: &[&str], rule: Option<&Rule>) -> Result<String, Error> {
        let axes = axes.iter().map(|name| self.indeterminate(name)).collect::<Result<_, _>>()?;
        let mut options = rule.map_or(Ok(Vec::new()), Rule::options).map_err(Error::new)?;
        options.push(("variables", Value::List(axes)));

        let arguments = std::iter::once(f.to_value()).chain(rule.and_then(Rule::bound)).collect();
        self.output("plot", arguments, options, |_, output| match output {
            Output::Plot(plot, _) => Ok(picture::svg(&plot, picture::Size::Large)),
            _ => unreachable!("`plot` answers with a picture"),
        })
    }
}
