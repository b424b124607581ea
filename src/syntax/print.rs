//! Polynomials as text. The plain notation reads back unchanged; others vary its pieces.

use std::fmt::Write;

use super::name::Name;
use crate::arith::{Int, Number, Rational};
use crate::poly::Polynomial;

pub trait Notation {
    fn name(&self, out: &mut String, name: &str, _is_generator: bool) {
        out.push_str(name);
    }

    /// An integer that stands next to an operator.
    fn integer(&self, out: &mut String, value: &Int) {
        let _ = write!(out, "{value}");
    }

    fn exponent(&self, out: &mut String, value: &Int) {
        out.push('^');
        self.integer(out, value);
    }

    fn fraction(&self, out: &mut String, numerator: &Int, denominator: &Int) {
        self.integer(out, numerator);
        out.push('/');
        self.integer(out, denominator);
    }

    fn cyclotomic(&self, out: &mut String, order: &Int, argument: &str) {
        let _ = write!(out, "cyclotomic({order}, {argument})");
    }

    fn times(&self) -> &'static str {
        "*"
    }

    /// The product sign where operands cannot just stand side by side.
    fn explicit_times(&self) -> &'static str {
        self.times()
    }

    /// How many terms to keep at each end of a sum of this many, and what replaces the others.
    fn elision(&self, _terms: usize) -> Option<(usize, String)> {
        None
    }
}

pub struct Plain;

impl Notation for Plain {}

/// For a message: the plain notation with only the ends of a long sum.
pub struct Brief;

impl Notation for Brief {
    fn elision(&self, terms: usize) -> Option<(usize, String)> {
        (terms > 8).then(|| (2, format!("…⟨{} terms⟩", terms - 4)))
    }
}

/// Writes polynomials in these variables over a field with this generator.
pub struct Printer<'a> {
    pub notation: &'a dyn Notation,
    pub names: &'a [Name],
    pub generator: &'a str,
}

fn sign(out: &mut String, is_first: bool, is_negative: bool) {
    out.push_str(match (is_first, is_negative) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    });
}

impl Printer<'_> {
    pub fn polynomial(&self, f: &Polynomial) -> String {
        let (mut out, elision) =
            (String::from(if f.is_zero() { "0" } else { "" }), self.notation.elision(f.len()));
        let kept = elision.as_ref().map_or(f.len(), |(kept, _)| *kept);
        f.terms().take(kept).for_each(|(row, value)| self.term(&mut out, value, row));
        if let Some((_, mark)) = elision {
            let _ = write!(out, " + {mark}");
            (f.len() - kept..f.len())
                .for_each(|term| self.term(&mut out, &f.coefficients()[term], f.row(term)));
        }
        out
    }

    pub fn number(&self, value: &Number) -> String {
        let mut out = String::from(if value.coordinates().is_empty() { "0" } else { "" });
        self.term(&mut out, value, &[]);
        out
    }

    /// Appends a term, with its sign, to the sum in `out`.
    fn term(&self, out: &mut String, value: &Number, row: &[Int]) {
        let parts =
            || value.coordinates().iter().enumerate().rev().filter(|(_, part)| **part != Rational::ZERO);
        let powers = || self.names.iter().zip(row).map(|(name, exponent)| (&**name, false, exponent));
        if parts().nth(1).is_some() && powers().any(|(.., exponent)| !exponent.is_zero()) {
            sign(out, out.is_empty(), false);
            let _ = write!(out, "({})", self.number(value));
            return self.powers(out, true, powers());
        }
        for (degree, part) in parts() {
            let (degree, magnitude) = (Int::from(degree), part.numerator().abs());
            let generator = (self.generator, true, &degree);
            let all =
                || [generator].into_iter().chain(powers().map(|(name, _, exponent)| (name, false, exponent)));
            sign(out, out.is_empty(), part.numerator().is_negative());
            let shown =
                !magnitude.is_one() || part.as_integer().is_none() || all().all(|(.., e)| e.is_zero());
            match part.as_integer() {
                _ if !shown => {}
                Some(_) => self.notation.integer(out, &magnitude),
                None => self.notation.fraction(out, &magnitude, part.denominator()),
            }
            self.powers(out, shown, all());
        }
    }

    fn powers<'n>(
        &self,
        out: &mut String,
        mut follows: bool,
        powers: impl Iterator<Item = (&'n str, bool, &'n Int)>,
    ) {
        for (name, is_generator, exponent) in powers.filter(|(.., exponent)| !exponent.is_zero()) {
            if std::mem::replace(&mut follows, true) {
                out.push_str(self.notation.times());
            }
            self.notation.name(out, name, is_generator);
            if !exponent.is_one() {
                self.notation.exponent(out, exponent);
            }
        }
    }
}
