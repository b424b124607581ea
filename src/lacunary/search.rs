//! The factors of bounded degree: monomials, unidimensional factors and multidimensional ones.

use super::factors::monomial_factors;
use super::gaps::{Rule, partition};
use super::{Factor, Factorization, Omission, PARALLEL_TERMS, Step, multidimensional, unidimensional};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::pth_root_beyond_monomial;
use crate::error::{Error, Result};
use crate::geometry::DegreeBound;
use crate::limits::Limit;
use crate::poly::{Over, Polynomial};

/// The irreducible factors asked for.
#[derive(Clone, Debug)]
pub enum Class {
    All(DegreeBound),
    Unidimensional(DegreeBound),
    Multidimensional(DegreeBound),
    Linear,
    Multilinear,
}

impl Class {
    /// The block to search, where the class has a gap theorem of its own that applies.
    fn own_block<K: Field>(&self, field: &K, f: &Over<K>, context: &Context) -> Result<Option<Over<K>>> {
        let rule = match self {
            Self::Linear => Rule::Linear,
            Self::Multilinear => Rule::Multilinear,
            _ => return Ok(None),
        };
        let cut = || Ok(partition(field, f, &rule, context)?.smallest_block(field, f, context));
        rule.check(field, f).is_ok().then(cut).transpose()
    }

    fn bound(&self, arity: usize) -> DegreeBound {
        match self {
            Self::All(bound) | Self::Unidimensional(bound) | Self::Multidimensional(bound) => bound.clone(),
            Self::Linear => DegreeBound::total(1, arity),
            Self::Multilinear => DegreeBound::each(&vec![1; arity]),
        }
    }
}

/// The Newton polytopes of the factors that one of the two searches finds.
#[derive(PartialEq)]
enum Shape {
    Segment,
    Wider,
}

pub fn refuse_zero<E: Clone>(f: &Polynomial<E>) -> Result<()> {
    if f.is_zero() {
        Err(Error::invalid("every polynomial divides zero, so zero has no list of factors"))
    } else {
        Ok(())
    }
}

/// The irreducible factors of `f` in a class, with their multiplicities.
pub fn search<K: Field>(
    field: &K,
    f: &Over<K>,
    class: &Class,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    refuse_zero(f)?;
    let (asked, mut found) = (class.bound(f.arity()), Factorization::default());
    if !matches!(class, Class::Unidimensional(_) | Class::Multidimensional(_)) {
        context.record(|| Step::MonomialContent { exponents: f.ranges().0 });
        found.factors = monomial_factors(field, f);
        found
            .factors
            .retain(|factor| asked.admits(&factor.polynomial.add(field, &Over::<K>::one(field, f.arity()))));
    }
    let root = pth_root_beyond_monomial(field, f, context)?;
    let (f, power) = root.as_ref().map_or((f, &Int::ONE), |(root, power)| (root, power));
    let (bound, monomials) = (asked.clamped(&f.widths()), found.factors.len());
    context.limits.allow(Limit::Degree, bound.largest() as f64, "the degree bound")?;

    let mut shapes = match class {
        Class::Unidimensional(_) => vec![Shape::Segment],
        Class::Multidimensional(_) => vec![Shape::Wider],
        _ => vec![Shape::Segment, Shape::Wider],
    };
    shapes.retain(|shape| *shape == Shape::Segment || f.arity() > 1 && f.len() > 2);
    let of_shape = |shape: &Shape, context: &Context| match shape {
        Shape::Segment => unidimensional::search(field, f, &bound, context),
        Shape::Wider => {
            let block = class.own_block(field, f, context)?;
            multidimensional::search(field, f, block.as_ref().unwrap_or(f), &bound, context)
        }
    };
    for part in context.each(&shapes, f.len() >= PARALLEL_TERMS, of_shape)? {
        found.factors.extend(part.factors);
        found.omissions.extend(part.omissions);
    }
    found.factors[monomials..]
        .iter_mut()
        .for_each(|factor| factor.multiplicity = &factor.multiplicity * power);
    Ok(found.sorted(field))
}

/// Roots with their multiplicities.
type Roots<E> = Vec<(E, Int)>;

/// The roots of a polynomial in one variable, and what could not be searched.
pub fn roots<K: Field>(field: &K, f: &Over<K>, context: &Context) -> Result<(Roots<K::Elem>, Vec<Omission>)> {
    let Factorization { factors, omissions } = search(field, f, &Class::Linear, context)?;
    let root = |Factor { polynomial, multiplicity }: Factor<K::Elem>| {
        let dense = polynomial.to_dense(field, 0);
        Ok((field.neg(&field.mul(&dense[0], &field.inverse(&dense[1])?)), multiplicity))
    };
    let roots = factors.into_iter().filter(|factor| factor.multiplicity.is_positive()).map(root);
    Ok((roots.collect::<Result<_>>()?, omissions))
}
