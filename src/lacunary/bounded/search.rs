//! The factors of bounded degree: monomials, unidimensional factors and multidimensional ones (Grenet 2016, section 2.5).

use super::grenet::{self, Algorithm};
use super::{clusters, multidimensional, multilinear, unidimensional};
use crate::arith::{Field, Int};
use crate::context::Context;
use crate::dense::pth_root_beyond_monomial;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::lacunary::factors::{monomial_factors, refuse_zero};
use crate::lacunary::gaps::Rule;
use crate::lacunary::{Factor, Factorization, Kind, Omission, PARALLEL_TERMS, Step};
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

/// The Newton polytopes of the factors that one of the two searches finds.
#[derive(Clone, Copy)]
enum Shape {
    Segment,
    Wider,
}

impl Class {
    pub fn bound(&self, arity: usize) -> DegreeBound {
        match self {
            Self::All(bound) | Self::Unidimensional(bound) | Self::Multidimensional(bound) => bound.clone(),
            Self::Linear => DegreeBound::total(1, arity),
            Self::Multilinear => DegreeBound::each(&vec![1; arity]),
        }
    }

    /// Whether an irreducible polynomial of this kind is in the class, if it fits the bound.
    pub fn includes(&self, kind: &Kind) -> bool {
        match self {
            Self::Unidimensional(_) => matches!(kind, Kind::Unidimensional(_)),
            Self::Multidimensional(_) => *kind == Kind::Multidimensional,
            Self::All(_) | Self::Linear | Self::Multilinear => true,
        }
    }

    /// The shapes in the class that a factor of `f` can have.
    fn shapes<E: Clone>(&self, f: &Polynomial<E>) -> &'static [Shape] {
        let is_wide = f.arity() > 1 && f.len() > 2;
        match (self, is_wide) {
            (Self::Multidimensional(_), false) => &[],
            (Self::Multidimensional(_), true) => &[Shape::Wider],
            (Self::Unidimensional(_), _) | (_, false) => &[Shape::Segment],
            (_, true) => &[Shape::Segment, Shape::Wider],
        }
    }
}

/// The irreducible factors of `f` in a class, with their multiplicities.
pub fn search<K: Field>(
    field: &K,
    f: &Over<K>,
    class: &Class,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    search_to_the_limit(field, f, class, Algorithm::Sharp, context)?.unless_refused()
}

/// [`search`], but a refusal comes with the factors that are certified nonetheless.
pub fn search_to_the_limit<K: Field>(
    field: &K,
    f: &Over<K>,
    class: &Class,
    algorithm: Algorithm,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    refuse_zero(f)?;
    algorithm.check(field, f, &class.bound(f.arity()))?;
    let monomials = monomials_in_class(field, f, class, context);

    // In characteristic p, a p-th power has the factors of its root.
    let mut found = match pth_root_beyond_monomial(field, f, context)? {
        Some((root, power)) => beyond_monomials(field, &root, class, algorithm, context)?.raised_to(&power),
        None => beyond_monomials(field, f, class, algorithm, context)?,
    };

    found.factors.extend(monomials);
    Ok(found.sorted(field))
}

fn monomials_in_class<K: Field>(
    field: &K,
    f: &Over<K>,
    class: &Class,
    context: &Context,
) -> Vec<Factor<K::Elem>> {
    if !class.includes(&Kind::Monomial) {
        return Vec::new();
    }
    context.record(|| Step::MonomialContent { exponents: f.ranges().0 });

    let (bound, mut variables) = (class.bound(f.arity()), monomial_factors(field, f));
    variables.retain(|variable| bound.admits_factor(field, &variable.polynomial));
    variables
}

/// The unidimensional and the multidimensional factors, whose searches are independent.
fn beyond_monomials<K: Field>(
    field: &K,
    f: &Over<K>,
    class: &Class,
    algorithm: Algorithm,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    let bound = class.bound(f.arity()).clamped(&f.widths());
    context.limits.allow(Limit::Degree, bound.largest() as f64, "the degree bound")?;

    let parts = context.each(class.shapes(f), f.len() >= PARALLEL_TERMS, |&shape, context| {
        Factorization::of_part(match shape {
            Shape::Segment => unidimensional::search(field, f, &bound, context),
            Shape::Wider => wider(field, f, class, algorithm, &bound, context),
        })
    })?;

    let mut found = Factorization::joined(parts);
    if !found.is_exhaustive() {
        let wanted = |g: &Over<K>| bound.admits(g) && class.includes(&Kind::of(g)) && !found.lists(g);
        let more = clusters::factors(field, f, &bound, wanted, context)?;
        found.factors.extend(more);
    }
    Ok(found)
}

fn wider<K: Field>(
    field: &K,
    f: &Over<K>,
    class: &Class,
    algorithm: Algorithm,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    match (algorithm, class) {
        (Algorithm::Strip, _) => grenet::by_strips(field, f, bound, context),
        (Algorithm::Uniform, _) => grenet::uniformly(field, f, bound, context),
        (Algorithm::Sharp, Class::Linear) => multilinear::search(field, f, &Rule::Linear, bound, context),
        (Algorithm::Sharp, Class::Multilinear) => {
            multilinear::search(field, f, &Rule::Multilinear, bound, context)
        }
        (Algorithm::Sharp, _) => multidimensional::search(field, f, f, bound, context),
    }
}

/// The factors within a bound of a leading coefficient of a block, which lifting needs for its estimate of heights.
///
/// This is the one place where the search is entered from below. The recursion ends, since a variable is lost each time.
pub(super) fn factors_of_lead<K: Field>(
    field: &K,
    lead: &Over<K>,
    bound: DegreeBound,
    context: &Context,
) -> Result<Vec<Factor<K::Elem>>> {
    Ok(search(field, lead, &Class::All(bound), &context.quiet())?.factors)
}

/// Roots with their multiplicities.
type Roots<E> = Vec<(E, Int)>;

/// The roots that these linear factors in one variable stand for.
pub fn roots_of<K: Field>(
    field: &K,
    linear: Factorization<K::Elem>,
) -> Result<(Roots<K::Elem>, Vec<Omission>)> {
    let Factorization { factors, omissions, .. } = linear.unless_refused()?;
    let root = |Factor { polynomial, multiplicity }: Factor<K::Elem>| {
        let dense = polynomial.to_dense(field, 0);
        Ok((field.neg(&field.mul(&dense[0], &field.inverse(&dense[1])?)), multiplicity))
    };
    let roots = factors.into_iter().filter(|factor| factor.multiplicity.is_positive()).map(root);
    Ok((roots.collect::<Result<_>>()?, omissions))
}
