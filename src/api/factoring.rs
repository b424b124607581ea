//! The calls that list factors and roots.

use super::expression::Sealed;
use super::{Bound, Engine, Error, Factorization, Found, Omission, Operand, Polynomial, Root, Rule, big};
use crate::eval::Value;
use crate::eval::report::Body;
use crate::lacunary::whole::Piece;

impl Engine {
    fn search(&self, command: &str, arguments: Vec<Value>) -> Result<Factorization, Error> {
        self.search_with(command, arguments, vec![])
    }

    fn search_with(
        &self,
        command: &str,
        arguments: Vec<Value>,
        options: Vec<(&'static str, Value)>,
    ) -> Result<Factorization, Error> {
        let report = self.report(command, arguments, options)?;
        let Body::Factors { found, .. } = &report.body else { unreachable!("a search answers with factors") };
        Ok(Factorization::bounded(&report.space, &found.factors, &found.omissions))
    }

    /// The whole factorization, and why a piece of it is not proved.
    fn whole(&self, f: &impl Operand) -> Result<(Factorization, Option<Error>), Error> {
        let report = self.report("factor", vec![f.to_value()], vec![])?;
        let Body::Whole(whole) = &report.body else { unreachable!("without a bound the answer is whole") };
        let refusal = whole.pieces().find_map(Piece::doubt).map(|doubt| Error::new(doubt.refusal.clone()));
        Ok((Factorization::whole(&report.space, whole), refusal))
    }

    /// The irreducible factors of total degree at most `degree`, with their multiplicities.
    ///
    /// The cost is polynomial in the number of terms, the digits of the exponents and `degree`.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.factor_up_to(&engine.parse("(x^2 + y)^3*(x^(10^20) + y + 1)")?, 2)?;
    /// assert_eq!(found.factors()[0].to_string(), "(x^2 + y)^3");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn factor_up_to(&self, f: &Polynomial, degree: u32) -> Result<Factorization, Error> {
        self.factor_within(f, degree)
    }

    /// [`Self::factor_up_to`] for any [`Bound`], such as a degree for each variable.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial, and for a list of degrees that has not one for each variable.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.factor_within(&engine.parse("(x^3 + y)*(x + y^3)")?, [3, 1])?;
    /// assert_eq!(found.into_iter().map(|g| g.to_string()).collect::<Vec<_>>(), ["x^3 + y"]);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn factor_within(&self, f: &impl Operand, bound: impl Into<Bound>) -> Result<Factorization, Error> {
        self.search("factor", vec![f.to_value(), bound.into().to_value()])
    }

    /// [`Self::factor_within`] the bound of a rule, by that rule's cuts. [`Rule::Strip`] without slopes and [`Rule::Uniform`] are
    /// Grenet's own algorithms, and give the same answer as [`Rule::Sharp`].
    ///
    /// # Errors
    ///
    /// Fails for any other rule, and where the rule's theorem does not hold.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.parse("(x + y + 1)*(x^(10^20) + y^3 + 7)")?;
    /// let found = engine.factor_by(&f, &lacuna::Rule::Uniform(2.into()))?;
    /// assert_eq!(found.factors()[0].to_string(), "x + y + 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn factor_by(&self, f: &impl Operand, rule: &Rule) -> Result<Factorization, Error> {
        let options = rule.options().map_err(Error::new)?;
        match rule.bound().filter(|_| options.len() < 2) {
            Some(bound) => self.search_with("factor", vec![f.to_value(), bound], options),
            None => Err(Error::input("the rule must be `sharp`, `uniform`, or `strip` without slopes")),
        }
    }

    /// [`Self::factor_within`] over the field of some parameters, such as Q(t). The bound counts only the other variables.
    ///
    /// # Errors
    ///
    /// Those of [`Self::factor_within`]. It also fails if no variable can have one of these names.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.parse("(x + t^50*y + 1)*(t + 1)*(x^(10^20) + y + t)")?;
    /// assert_eq!(engine.factor_over(&f, 1, &["t"])?.factors().len(), 1);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn factor_over(
        &self,
        f: &impl Operand,
        bound: impl Into<Bound>,
        parameters: &[&str],
    ) -> Result<Factorization, Error> {
        let parameters = parameters.iter().map(|name| self.indeterminate(name)).collect::<Result<_, _>>()?;
        self.search_with(
            "factor",
            vec![f.to_value(), bound.into().to_value()],
            vec![("parameters", Value::List(parameters))],
        )
    }

    /// The factors of degree 1, by the gap theorem for linear factors.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.linear(&engine.parse("(x - y + 1)*(x^(10^20) + y^3 + 7)")?)?;
    /// assert_eq!(found.factors()[0].to_string(), "x - y + 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn linear(&self, f: &impl Operand) -> Result<Factorization, Error> {
        self.search("linear", vec![f.to_value()])
    }

    /// The irreducible factors of degree at most 1 in each variable, by the gap theorem for multilinear factors.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.multilinear(&engine.parse("(x*y + 2*x + 3)*(x^(10^20) + y^3 + 7)")?)?;
    /// assert_eq!(found.factors()[0].to_string(), "x*y + 2*x + 3");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn multilinear(&self, f: &impl Operand) -> Result<Factorization, Error> {
        self.search("multilinear", vec![f.to_value()])
    }

    /// The irreducible factors within the bound whose terms lie on one line. Monomials are left out.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial, and for a list of degrees that has not one for each variable.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.unidimensional(&engine.parse("(x*y - 2)*(x + y + 1)*(x^(10^20) + 3)")?, 2)?;
    /// assert_eq!(found.factors()[0].to_string(), "x*y - 2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn unidimensional(&self, f: &impl Operand, bound: impl Into<Bound>) -> Result<Factorization, Error> {
        self.search("unidimensional", vec![f.to_value(), bound.into().to_value()])
    }

    /// The irreducible factors within the bound whose terms do not lie on one line.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial, and for a list of degrees that has not one for each variable.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.multidimensional(&engine.parse("(x*y - 2)*(x + y + 1)*(x^(10^20) + 3)")?, 2)?;
    /// assert_eq!(found.factors()[0].to_string(), "x + y + 1");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn multidimensional(
        &self,
        f: &impl Operand,
        bound: impl Into<Bound>,
    ) -> Result<Factorization, Error> {
        self.search("multidimensional", vec![f.to_value(), bound.into().to_value()])
    }

    /// The complete factorization, at any degree: its unit times its factors times its [rest](Factorization::rest) is `f`.
    ///
    /// # Errors
    ///
    /// Fails with [`ErrorKind::Limit`](crate::ErrorKind::Limit) where a piece is not proved irreducible and is too
    /// large for the dense engine. Fails for the zero polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let found = engine.factor(&engine.parse("x^(10^20 + 1) + x + 1")?)?;
    /// assert_eq!(found.factors()[0].polynomial.to_string(), "x^2 + x + 1");
    /// assert_eq!(found.rest()[0].to_string(), "(x^100000000000000000001 + x + 1)/(x^2 + x + 1)");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn factor(&self, f: &Polynomial) -> Result<Factorization, Error> {
        let (found, refusal) = self.whole(f)?;
        refusal.map_or(Ok(found), Err)
    }

    /// As much of the complete factorization as can be proved. Where [`Self::factor`] fails on a piece, this leaves it in
    /// the [rest](Factorization::rest), without a [proof](crate::LongFactor::proof).
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let f = engine.parse("47*x^(10^12) + 43*x^987654321987 - 31*x^123456789123 + 38*x^31415926535 + 9")?;
    /// assert_eq!(engine.factor_partly(&f)?.rest()[0].proof, None);
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn factor_partly(&self, f: &impl Operand) -> Result<Factorization, Error> {
        Ok(self.whole(f)?.0)
    }

    /// The squarefree decomposition: coprime parts without repeated factors, each with a multiplicity of its own.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial, and with [`ErrorKind::Limit`](crate::ErrorKind::Limit) where it cannot be proved.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let parts = engine.squarefree(&engine.parse("(x^2 - 1)^3")?)?;
    /// assert_eq!(parts.factors()[0].to_string(), "(x^2 - 1)^3");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn squarefree(&self, f: &Polynomial) -> Result<Factorization, Error> {
        let report = self.report("squarefree", vec![f.to_value()], vec![])?;
        let Body::Squarefree { unit, parts } = &report.body else {
            unreachable!("`squarefree` answers with parts")
        };
        Ok(Factorization::squarefree(&report.space, unit, parts))
    }

    /// The roots in this engine's field.
    ///
    /// # Errors
    ///
    /// Fails for the zero polynomial, and for more than one variable.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let roots = engine.roots(&engine.parse("(2*x - 3)*(x^(10^30) + 5)")?)?;
    /// assert_eq!(roots.items()[0].value.to_string(), "3/2");
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn roots(&self, f: &Polynomial) -> Result<Found<Root>, Error> {
        let report = self.report("roots", vec![f.to_value()], vec![])?;
        let Body::Roots { roots, omissions } = &report.body else {
            unreachable!("`roots` answers with roots")
        };
        let items = roots.iter().map(|(value, multiplicity)| Root {
            value: Polynomial::constant(&report.space, value.clone()),
            multiplicity: big(multiplicity),
        });
        Ok(Found { items: items.collect(), omissions: Omission::all(omissions) })
    }
}
