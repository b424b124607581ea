//! The resultant: from modular images if the coefficients are dense in few parameters, and else by subresultants.

use super::modular::{Function, by_images, clear_denominators, norm};
use crate::arith::{Field, Ring};
use crate::context::Context;
use crate::dense::multivariate::squarefree::cofactor;
use crate::error::Result;
use crate::poly::{Dense, Euclid, GroundField, Polynomial};

/// A polynomial in the variable that is eliminated: the lowest coefficient first, and no trailing zero.
type Coefficients = Vec<Polynomial>;

/// With fewer nonzero coefficients than one in this many, the subresultants in a parameter stay short.
const SPARSE_RATIO: usize = 16;

/// For two polynomials of positive degree.
pub fn resultant(field: &GroundField, mut pair: [Coefficients; 2], context: &Context) -> Result<Polynomial> {
    let (degrees, mut scale) = (pair.each_ref().map(|f| f.len() - 1), field.one());
    for (f, other_degree) in pair.iter_mut().zip([degrees[1], degrees[0]]).filter(|_| field.is_rationals()) {
        let denominator = clear_denominators(field, f, context)?;
        context
            .limits
            .allow_bits((field.bits(&denominator) - 1) as f64 * other_degree as f64, "the denominator")?;
        scale = field.mul(&scale, &field.pow(&denominator, &other_degree.into(), context)?);
    }
    let inputs = pair.concat();
    let is_sparse = inputs.iter().any(|value| !value.is_constant())
        && inputs.iter().filter(|value| !value.is_zero()).count() * SPARSE_RATIO < inputs.len();
    let found = if is_sparse { None } else { by_images(field, &Resultant { degrees }, &inputs, context)? };
    let scaled = match found {
        Some(found) => found,
        None => Subresultants { field, context }.last(pair)?,
    };
    Ok(scaled.scaled(field, &field.inverse(&scale)?))
}

/// Its inputs are the coefficients of the first polynomial, and then of the second.
struct Resultant {
    degrees: [usize; 2],
}

impl Function for Resultant {
    /// The Sylvester determinant for the given degrees, though a leading coefficient may have vanished.
    fn at<F: Field>(&self, field: &F, inputs: &[F::Elem], context: &Context) -> Result<F::Elem> {
        let ([m, n], (a, b)) = (self.degrees, inputs.split_at(self.degrees[0] + 1));
        let (a, b) = (field.trimmed(a.to_vec()), field.trimmed(b.to_vec()));
        let (lead, missing) = match (m + 1 - a.len(), n + 1 - b.len()) {
            _ if a.is_empty() || b.is_empty() => return Ok(field.zero()),
            (0, missing) => (a[m].clone(), missing),
            (missing, 0) => (if n % 2 == 1 { field.neg(&b[n]) } else { b[n].clone() }, missing),
            _ => return Ok(field.zero()),
        };
        Ok(field.mul(&field.pow(&lead, &missing.into(), context)?, &field.poly_resultant(&a, &b, context)?))
    }

    /// The lesser of the bound from Sylvester's matrix and Bézout's.
    fn degree(&self, inputs: &[Option<usize>]) -> usize {
        let ([m, n], (a, b)) = (self.degrees, inputs.split_at(self.degrees[0] + 1));
        let weighted = |f: &[Option<usize>], weight: usize| {
            f.iter().enumerate().filter_map(|(i, degree)| Some((*degree)? + weight * i)).max().unwrap_or(0)
        };
        let bound = |weight| n * weighted(a, weight) + m * weighted(b, weight) - weight * m * n;
        bound(0).min(bound(1))
    }

    /// Hadamard's bound for Sylvester's matrix.
    fn bits(&self, inputs: &[f64]) -> f64 {
        let ([m, n], (a, b)) = (self.degrees, inputs.split_at(self.degrees[0] + 1));
        n as f64 * norm(a.iter().copied()) + m as f64 * norm(b.iter().copied())
    }
}

/// Ducos's form of the subresultant algorithm (2000), in which no product is much larger than a subresultant.
struct Subresultants<'a> {
    field: &'a GroundField,
    context: &'a Context,
}

fn lead(f: &[Polynomial]) -> &Polynomial {
    &f[f.len() - 1]
}

impl Subresultants<'_> {
    fn last(&self, [p, q]: [Coefficients; 2]) -> Result<Polynomial> {
        if p.len() < q.len() {
            let is_odd = (p.len() - 1) * (q.len() - 1) % 2 == 1;
            return self
                .last([q, p])
                .map(|swapped| if is_odd { swapped.negated(self.field) } else { swapped });
        }
        let mut s = lead(&q).pow(self.field, &(p.len() - q.len()).into(), self.context)?;
        let mut b = self.pseudo_remainder(p, &self.negated(&q))?;
        let mut a = q;
        while !b.is_empty() {
            self.context.begin("computing subresultants")?;
            let mut c = b.clone();
            // Lazard: the multiple of `b` that is the next regular subresultant.
            for _ in b.len() + 1..a.len() {
                c = self.divided(&self.times(&c, lead(&b))?, &s)?;
            }
            if b.len() == 1 {
                return Ok(c.swap_remove(0));
            }
            b = self.next(&a, &b, &c, &s)?;
            (s, a) = (lead(&c).clone(), c);
        }
        Ok(Polynomial::zero(s.arity()))
    }

    /// The subresultant after `b`, from the regular one `a` before it, which has the principal coefficient `s`.
    fn next(
        &self,
        a: &[Polynomial],
        b: &[Polynomial],
        c: &[Polynomial],
        s: &Polynomial,
    ) -> Result<Coefficients> {
        let (d, e) = (a.len() - 1, b.len() - 1);
        // `h` is lead(c)·x^j modulo c, for j from e on; `sum` adds these up with the coefficients of `a`.
        let (mut h, mut sum) = (self.negated(&c[..e]), self.times(&a[..e], lead(c))?);
        for (j, coefficient) in a.iter().enumerate().take(d).skip(e) {
            sum = self.plus(&sum, &self.times(&h, coefficient)?);
            if j + 1 < d {
                let top = self.shift(&mut h);
                h = self.plus(&h, &self.divided(&self.times(&b[..e], &top.negated(self.field))?, lead(b))?);
            }
        }
        let top = self.shift(&mut h);
        let first = self.times(&self.plus(&h, &self.divided(&sum, lead(a))?), lead(b))?;
        let next = self.divided(&self.plus(&first, &self.times(&b[..e], &top.negated(self.field))?), s)?;
        Ok(trimmed(if (d - e) % 2 == 0 { self.negated(&next) } else { next }))
    }

    /// The remainder of `lead(q)^(deg p - deg q + 1)·p`. Only the coefficients that a step changes are kept up to date.
    fn pseudo_remainder(&self, mut p: Coefficients, q: &[Polynomial]) -> Result<Coefficients> {
        let (degree, mut scale) = (q.len() - 1, Polynomial::one(self.field, q[0].arity()));
        let mut window = p.split_off(p.len() - degree);
        while let Some(below) = p.pop() {
            let top = self.shift(&mut window);
            window[0] = below.mul(self.field, &scale, self.context)?;
            window = self
                .plus(&self.times(&window, lead(q))?, &self.times(&q[..degree], &top.negated(self.field))?);
            scale = scale.mul(self.field, lead(q), self.context)?;
        }
        Ok(trimmed(window))
    }

    /// Multiplies by x, and returns the coefficient that no longer fits.
    fn shift(&self, f: &mut [Polynomial]) -> Polynomial {
        f.rotate_right(1);
        let zero = Polynomial::zero(f[0].arity());
        std::mem::replace(&mut f[0], zero)
    }

    fn negated(&self, f: &[Polynomial]) -> Coefficients {
        f.iter().map(|value| value.negated(self.field)).collect()
    }

    fn plus(&self, f: &[Polynomial], g: &[Polynomial]) -> Coefficients {
        f.iter().zip(g).map(|(a, b)| a.add(self.field, b)).collect()
    }

    fn times(&self, f: &[Polynomial], scale: &Polynomial) -> Result<Coefficients> {
        let mut terms = 0.0;
        let product = |value: &Polynomial| {
            self.context.check()?;
            let product = value.mul(self.field, scale, self.context)?;
            terms += product.len() as f64 * product.term_weight(self.field);
            self.context.limits.allow_terms(terms, 0.0, "a subresultant").map(|()| product)
        };
        f.iter().map(product).collect()
    }

    fn divided(&self, f: &[Polynomial], divisor: &Polynomial) -> Result<Coefficients> {
        f.iter().map(|value| cofactor(self.field, value, divisor, self.context)).collect()
    }
}

fn trimmed(mut f: Coefficients) -> Coefficients {
    while f.pop_if(|last| last.is_zero()).is_some() {}
    f
}
