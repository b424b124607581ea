//! A field as the user wrote it, and the natural maps between such fields.

use std::fmt;
use std::sync::{Arc, LazyLock};

use crate::arith::prime::prime_power;
use crate::arith::{Field, Int, Number, Rational, Ring};
use crate::context::Context;
use crate::dense;
use crate::limits::Limit;
use crate::poly::{Dense, GroundField, Polynomial};
use crate::syntax::name::Name;
use crate::syntax::print::{Notation, Plain, Printer};
use crate::syntax::problem::{Outcome, Problem, quote};

#[derive(PartialEq)]
pub struct Generator {
    pub name: Name,
    pub value: Number,
    /// Over the prime field, in canonical form.
    modulus: Polynomial,
}

#[derive(PartialEq)]
pub struct NamedField {
    pub ground: GroundField,
    pub generator: Option<Generator>,
}

impl NamedField {
    pub fn rationals() -> &'static Arc<Self> {
        static RATIONALS: LazyLock<Arc<NamedField>> =
            LazyLock::new(|| Arc::new(NamedField { ground: GroundField::RATIONALS, generator: None }));
        &RATIONALS
    }

    /// Gives a name to the generator, if there is one.
    pub fn new(ground: GroundField, name: Name) -> Self {
        let prime = GroundField::new(&ground.characteristic(), None);
        let generator = ground.generator().zip(ground.defining_polynomial()).map(|(value, modulus)| {
            let modulus: Vec<Number> = modulus.into_iter().map(Number::Rational).collect();
            Generator {
                name,
                value,
                modulus: Polynomial::from_dense(&prime, 1, 0, &modulus).normalized(&prime),
            }
        });
        Self { ground, generator }
    }

    pub fn finite(order: &Int, context: &Context) -> Outcome<Self> {
        context.limits.allow(Limit::Degree, order.bits() as f64 / 2.0, "the size of the field")?;
        let power = if *order > Int::ONE { prime_power(order, context)? } else { None };
        let (prime, degree) = power.ok_or_else(|| {
            Problem::new("the order of a finite field is a prime or a power of one, and this is neither")
        })?;
        Ok(Self::new(GroundField::finite(&prime, degree, context)?, "a".into()))
    }

    /// This prime field with a root of `modulus` adjoined.
    pub fn adjoin(&self, name: Name, modulus: &Polynomial, context: &Context) -> Outcome<Self> {
        let prime = &self.ground;
        if modulus.is_constant() || modulus.ranges().0[0].is_negative() {
            return Err(Problem::new(format!(
                "the modulus must be a polynomial of positive degree in `{name}`"
            )));
        }
        context.limits.allow(Limit::Degree, modulus.total_degree().to_f64(), "the degree of the field")?;
        let monic = prime.poly_monic(&modulus.to_dense(prime, 0))?;
        if monic.len() == 2 {
            let generator =
                Generator { name, value: prime.neg(&monic[0]), modulus: modulus.clone().normalized(prime) };
            return Ok(Self { ground: prime.clone(), generator: Some(generator) });
        }
        let least = match prime.is_zero(&monic[0]) {
            true => Some(Polynomial::variable(prime, 1, 0)),
            false => dense::factor(prime, modulus, context)?
                .into_iter()
                .map(|(g, _)| g)
                .min_by_key(Polynomial::total_degree),
        };
        if let Some(factor) = least.filter(|factor| factor.total_degree() < modulus.total_degree()) {
            let factor = Printer { notation: &Plain, names: &[name], generator: "" }.polynomial(&factor);
            return Err(Problem::new(format!(
                "the modulus is reducible over {self}, so it defines no field"
            ))
            .hint(format!("it has the factor {}", quote(&factor))));
        }
        let monic: Vec<Rational> = monic.iter().filter_map(|value| value.as_rational().cloned()).collect();
        Ok(Self::new(GroundField::new(&prime.characteristic(), Some(&monic)), name))
    }

    pub fn generator_name(&self) -> &str {
        self.generator.as_ref().map_or("", |generator| &generator.name)
    }

    pub fn rational(&self, value: Rational) -> Outcome<Number> {
        self.ground.import(&Number::Rational(value)).ok_or_else(|| {
            Problem::new(format!("a denominator vanishes in {self}, which is a division by zero"))
        })
    }

    /// The image of a polynomial over `source`. The natural map fixes the prime field, or reduces it
    /// modulo the characteristic, and takes a generator to a generator with the same equation.
    pub fn carry(&self, source: &Self, f: &Polynomial) -> Outcome<Polynomial> {
        let lift = |values: &[Rational]| {
            values.iter().map(|value| self.rational(value.clone())).collect::<Outcome<Vec<_>>>()
        };
        let mut root = self.ground.zero();
        let mut is_natural =
            !source.ground.is_finite() || source.ground.characteristic() == self.ground.characteristic();
        if is_natural && f.coefficients().iter().any(|value| value.as_rational().is_none()) {
            let equation = lift(&source.ground.defining_polynomial().unwrap_or_default())?;
            root = self.generator.as_ref().map_or(root, |generator| generator.value.clone());
            is_natural =
                self.generator.is_some() && self.ground.is_zero(&self.ground.poly_evaluate(&equation, &root));
        }
        if !is_natural {
            return Err(Problem::new(format!(
                "this value is over {source}, and has no natural image in {self}"
            ))
            .hint(format!("`field {source}` goes back")));
        }
        let images = f
            .coefficients()
            .iter()
            .map(|value| Ok(self.ground.poly_evaluate(&lift(value.coordinates())?, &root)));
        Ok(f.with_coefficients(&self.ground, images.collect::<Outcome<Vec<_>>>()?))
    }

    /// What follows `field` in the statement that chooses this field.
    /// The polynomial of the generator, if there is one.
    pub fn modulus(&self, notation: &dyn Notation) -> Option<String> {
        let Generator { name, modulus, .. } = self.generator.as_ref()?;
        Some(Printer { notation, names: std::slice::from_ref(name), generator: "" }.polynomial(modulus))
    }

    pub fn text(&self, notation: &dyn Notation) -> String {
        let mut text = String::from(if self.ground.is_finite() { "GF(" } else { "Q" });
        if self.ground.is_finite() {
            notation.integer(&mut text, &self.ground.characteristic());
            text.push(')');
        }
        if let Some(modulus) = self.modulus(notation) {
            text += &format!("[{}]/({modulus})", self.generator_name());
        }
        text
    }
}

impl fmt::Display for NamedField {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text(&Plain))
    }
}
