//! The entry point of the library.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Error, Factorization, Polynomial, Warning};
use crate::arith::{Int, Rational};
use crate::context::{Context, Control};
use crate::eval::output::Output;
use crate::eval::sum::Sum;
use crate::eval::{Algebra, Expanded, Session, Settings, Value};
use crate::geometry::DegreeBound;
use crate::lacunary::gaps::{Rule, partition};
use crate::lacunary::whole::{self, Piece};
use crate::lacunary::{self, Class};
use crate::limits::Limit;
use crate::syntax::problem::{Outcome, Problem, quote};
use crate::syntax::{Parser, Source, name};

/// The latest warnings that an engine keeps until they are taken.
const MOST_WARNINGS: usize = 1000;

/// A field of coefficients, with the limits under which work over it runs.
///
/// A polynomial from another engine is carried into this one's field where a natural map exists.
pub struct Engine {
    session: Session,
    warnings: Mutex<VecDeque<Warning>>,
}

/// Stops the calls of one [`Engine`] from another thread.
#[derive(Clone, Debug)]
pub struct Interrupter(Arc<Control>);

impl Interrupter {
    /// Makes running and later calls fail with [`ErrorKind::Interrupted`](crate::ErrorKind::Interrupted).
    pub fn interrupt(&self) {
        self.0.cancel();
    }

    /// Lets calls run again.
    pub fn resume(&self) {
        self.0.reset();
    }
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

impl Engine {
    /// An engine over Q, with the default limits.
    pub fn new() -> Self {
        Self { session: Session::new(Settings::default()), warnings: Mutex::default() }
    }

    /// An engine over `Q`, `Q[a]/(m)`, `GF(p)`, `GF(p^s)` or `GF(p)[a]/(m)`.
    ///
    /// Fails if the order is not a prime power or the modulus is reducible.
    ///
    /// ```
    /// let engine = lacuna::Engine::over("Q[i]/(i^2 + 1)")?;
    /// let found = engine.factor(&engine.parse("x^2 + y^2")?)?;
    /// assert_eq!(found.factors()[0].polynomial.to_string(), "x - i*y");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn over(field: &str) -> Result<Self, Error> {
        let mut engine = Self::new();
        match engine.run(format!("field {field}")).map_err(Error::new)? {
            Output::Field(named) if !field.trim().is_empty() => engine.session.field = named,
            _ => return Err(Error::new(Problem::new("expected a field"))),
        }
        Ok(engine)
    }

    /// Changes a limit. Work past a limit is refused before it starts.
    pub fn set_limit(&mut self, limit: Limit, value: u64) {
        self.session.settings.limits.set(limit, value);
    }

    /// Bounds the time of each call.
    pub fn set_timeout(&mut self, timeout: Option<Duration>) {
        self.session.settings.timeout = timeout;
    }

    /// Seeds the random choices, which may change the time of a call but never its answer.
    pub fn set_seed(&mut self, seed: u64) {
        self.session.settings.seed = seed;
    }

    /// A handle with which another thread can stop this engine's calls.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.session.control.clone())
    }

    /// The warnings that the texts read so far have drawn, oldest first. Each is given once, and the last 1,000 are kept.
    ///
    /// ```
    /// let engine = lacuna::Engine::new();
    /// assert_eq!(engine.parse("x^2 // (x - 1)")?.to_string(), "x^2");
    /// assert!(engine.take_warnings()[0].to_string().contains("comment"));
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn take_warnings(&self) -> Vec<Warning> {
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner).drain(..).collect()
    }

    /// The output of a text that holds exactly one statement.
    fn run(&self, text: String) -> Outcome<Output> {
        let mut drawn = Vec::new();
        let output = self.run_one(text, &mut drawn);
        let mut warnings = self.warnings.lock().unwrap_or_else(PoisonError::into_inner);
        warnings.extend(drawn.into_iter().map(Warning::new));
        let excess = warnings.len().saturating_sub(MOST_WARNINGS);
        warnings.drain(..excess);
        output
    }

    fn run_one(&self, text: String, warnings: &mut Vec<Problem>) -> Outcome<Output> {
        let (source, limits) = (Source::new("", text)?, &self.session.settings.limits);
        let mut parser = Parser::new(&source);
        match (parser.next(&self.session, limits, warnings)?, parser.next(&self.session, limits, warnings)?) {
            (Some(only), None) => Ok(self.session.clone().execute(&only, warnings)?.output),
            _ => Err(Problem::new("expected exactly one expression")),
        }
    }

    fn compute<T>(&self, work: impl FnOnce(Algebra, &Context) -> Outcome<T>) -> Result<T, Error> {
        let context = self.session.context();
        work(Algebra { field: &self.session.field, context: &context, lazy: false }, &context)
            .map_err(Error::new)
    }

    fn on<T>(
        &self,
        f: &Polynomial,
        work: impl FnOnce(&Expanded, &Context) -> Outcome<T>,
    ) -> Result<T, Error> {
        self.compute(|algebra, context| work(&algebra.expanded(&Value::Polynomial(f.0.clone()))?, context))
    }

    /// Evaluates one expression of the shell's language, such as `(x + 1)*(y^(10^50) - 2)`.
    ///
    /// Doubtful input is read as the shell reads it, and [`Self::take_warnings`] gives what the shell would say.
    pub fn parse(&self, text: &str) -> Result<Polynomial, Error> {
        self.compute(|algebra, _| match self.run(text.into())? {
            Output::Value(_, value) => algebra.expanded(&value).map(Polynomial),
            _ => Err(Problem::new("expected an expression, not a statement")),
        })
    }

    /// The sum of these terms, each with one exponent for each variable.
    ///
    /// ```
    /// use lacuna::{BigInt, BigRational, Engine};
    ///
    /// let term = |exponent: BigInt, value: i32| (vec![exponent], BigRational::from_integer(value.into()));
    /// let f = Engine::new().polynomial(&["t"], [term(0.into(), -2), term(BigInt::from(10).pow(20), 1)])?;
    /// assert_eq!(f.to_string(), "t^100000000000000000000 - 2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn polynomial(
        &self,
        variables: &[&str],
        terms: impl IntoIterator<Item = (Vec<BigInt>, BigRational)>,
    ) -> Result<Polynomial, Error> {
        self.compute(|algebra, _| {
            let mut sum = Sum::new(algebra);
            let column = |&variable: &&str| match name::is_plain(variable)
                && variable != algebra.field.generator_name()
            {
                true => sum.column(variable),
                false => Err(Problem::new(format!("{} cannot be the name of a variable", quote(variable)))),
            };
            let columns = variables.iter().map(column).collect::<Outcome<Vec<_>>>()?;
            for (exponents, value) in terms {
                let (numerator, denominator) = value.into_raw();
                if exponents.len() != columns.len() || denominator == BigInt::ZERO {
                    return Err(Problem::new(
                        "a term needs one exponent for each variable, and a denominator other than zero",
                    ));
                }
                let value = algebra.field.rational(Rational::new(numerator.into(), denominator.into()))?;
                sum.add_term(value, columns.iter().copied().zip(exponents.into_iter().map(Int::from)))?;
            }
            algebra.expanded(&sum.finish()?).map(Polynomial)
        })
    }

    /// The irreducible factors of total degree at most `degree`, with their multiplicities.
    ///
    /// The cost is polynomial in the number of terms, the digits of the exponents and `degree`. Fails for
    /// the zero polynomial.
    pub fn factor_up_to(&self, f: &Polynomial, degree: u32) -> Result<Factorization, Error> {
        self.on(f, |f, context| {
            let class = Class::All(DegreeBound::total(degree.into(), f.body.arity()));
            Ok(Factorization::new(
                &f.space,
                lacunary::search(&f.space.field.ground, &f.body, &class, context)?,
            ))
        })
    }

    /// The complete factorization, at any degree: its unit times its factors times its [rest](Factorization::rest) is `f`.
    ///
    /// ```
    /// let engine = lacuna::Engine::new();
    /// let found = engine.factor(&engine.parse("x^(10^20 + 1) + x + 1")?)?;
    /// assert_eq!(found.factors()[0].polynomial.to_string(), "x^2 + x + 1");
    /// assert_eq!(found.rest()[0].to_string(), "(x^100000000000000000001 + x + 1)/(x^2 + x + 1)");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    ///
    /// Fails with [`ErrorKind::Limit`](crate::ErrorKind::Limit) where a piece is not proved irreducible and is too
    /// large for the dense engine. Fails for the zero polynomial.
    pub fn factor(&self, f: &Polynomial) -> Result<Factorization, Error> {
        self.on(f, |f, context| {
            let whole = whole::factor(&f.space.field.ground, &f.body.clone().into(), context)?;
            match whole.rest.iter().find_map(Piece::doubt) {
                Some(doubt) => Err(doubt.refusal.clone().into()),
                None => Ok(Factorization::complete(&f.space, whole)),
            }
        })
    }

    /// Blocks that add up to `f`, as `gaps(f, degree)` gives them in the shell.
    ///
    /// An irreducible factor of at most this degree divides every block, unless its terms lie on one
    /// line or, in one variable, its roots are zero or roots of unity. Fails for one variable over a
    /// finite field, where no gap theorem holds.
    pub fn gaps(&self, f: &Polynomial, degree: u32) -> Result<Vec<Polynomial>, Error> {
        self.on(f, |f, context| {
            let rule = Rule::default_for(DegreeBound::total(degree.into(), f.body.arity()));
            let blocks = (!f.body.is_zero())
                .then(|| partition(&f.space.field.ground, &f.body, &rule, context))
                .transpose()?;
            Ok(blocks
                .iter()
                .flat_map(|all| &all.blocks)
                .map(|block| Polynomial::new(&f.space, f.body.select(&block.terms)))
                .collect())
        })
    }

    /// The greatest common divisor, normalized like a [`Factor`](crate::Factor).
    pub fn gcd(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial, Error> {
        self.compute(|algebra, context| {
            let (space, [f, g]) =
                algebra.compacts([f, g].map(|f| Value::Polynomial(f.0.clone())).each_ref())?;
            let field = &space.field.ground;
            Ok(Polynomial::new(&space, whole::gcd(field, &f, &g, context)?.written(field, context)?))
        })
    }
}
