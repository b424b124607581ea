//! Dumas's criterion: the p-adic Newton polygon of a product is made of the edges of its factors' polygons.

use crate::arith::euclid::content;
use crate::arith::factoring::{Factored, remove};
use crate::arith::{Field, Int, Rational, Ring, WordMod};
use crate::context::Context;
use crate::dense::place::integer_modulus;
use crate::error::Result;
use crate::geometry::difference;
use crate::geometry::plane::{Plane, Point};
use crate::lacunary::whole::step::{Criterion, DumasProof, Step, undecided};
use crate::poly::{Dense, Euclid, GroundField, Polynomial};

/// The highest degree up to which the bounded search is asked to finish a proof.
const MOST_SEARCHED: i32 = 64;
/// At most so many primes are tried, and so many intervals of degrees formed for one.
const MOST_PRIMES: usize = 16;
const MOST_INTERVALS: usize = 1 << 16;

const NOT_RATIONAL: &str = "it needs rational coefficients";
const MANY_DEGREES: &str = "no prime rules out the factors of high degree";

pub enum Finding {
    /// One irreducible factor at most has a degree above this. In several variables it is zero, and means irreducible.
    OneFactorAbove(u64),
    Unknown(&'static str),
}

/// Closed intervals, disjoint and in increasing order.
type Degrees = Vec<[Int; 2]>;

pub fn examine(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Finding> {
    let Some(values) = integers(field, f) else {
        return Ok(Finding::Unknown(undecided(f, Criterion::Dumas, NOT_RATIONAL, context)));
    };
    let most = Int::from(if f.arity() == 1 { MOST_SEARCHED } else { 0 });
    for variable in f.active_variables() {
        context.begin("drawing p-adic polygons")?;
        let exponents: Vec<&Int> = f.column(variable).collect();
        let degree = exponents.iter().copied().max().cloned().unwrap_or_default();
        let (mut degrees, mut polygons) = (vec![[Int::ZERO, degree.clone()]], Vec::new());
        for prime in useful_primes(&exponents, &values, &degree, context)? {
            if !is_unramified(field, &prime, context)? {
                continue;
            }
            let polygon = lower_hull(&exponents, &values, &prime);
            let Some(allowed) = divisor_degrees(&polygon) else { continue };
            let narrower = intersection(&degrees, &allowed);
            if narrower != degrees {
                degrees = narrower;
                polygons.push((prime, polygon));
            }
        }

        let half = &degree >> 1;
        let low = degrees.iter().filter(|[from, _]| *from <= half);
        let bound = low.map(|[_, to]| to.min(&half)).max().cloned().unwrap_or_default();
        // A factor free of the variable divides the coefficient of each of its powers.
        let is_primitive = || f.slices(variable).iter().any(|slice| slice.len() == 1);
        if !polygons.is_empty() && bound <= most && is_primitive() {
            let finding = Finding::OneFactorAbove(bound.bit_field(0, 32));
            context.record(|| Step::Dumas(DumasProof { f: f.clone(), variable, polygons, degrees, bound }));
            return Ok(finding);
        }
    }
    Ok(Finding::Unknown(undecided(f, Criterion::Dumas, MANY_DEGREES, context)))
}

/// The coefficients as coprime integers, if they are rational.
fn integers(field: &GroundField, f: &Polynomial) -> Option<Vec<Int>> {
    let values = f.coefficients().iter().map(|value| value.as_rational().filter(|_| !field.is_finite()));
    values.collect::<Option<Vec<_>>>().map(Rational::primitive)
}

/// A prime says nothing unless the terms that it does not divide span less than half of the degree. So it divides
/// all of the lowest quarter, or all of the highest.
fn useful_primes(exponents: &[&Int], values: &[Int], degree: &Int, context: &Context) -> Result<Vec<Int>> {
    let (quarter, mut primes) = (degree >> 2, Vec::new());
    for end in [&Int::ZERO, degree] {
        let near = exponents.iter().zip(values).filter(|(exponent, _)| (**exponent - end).abs() <= quarter);
        primes.extend(Factored::of(&content(near.map(|(_, value)| value)), context)?.primes().cloned());
    }
    primes.sort();
    primes.dedup();
    primes.truncate(MOST_PRIMES);
    Ok(primes)
}

/// True proves that the valuations over the prime take only integer values on the field.
fn is_unramified(field: &GroundField, prime: &Int, context: &Context) -> Result<bool> {
    let Some(ring) = WordMod::fitting(prime).filter(|_| field.degree() > 1) else {
        return Ok(field.degree() == 1);
    };
    let image = ring.trimmed(integer_modulus(field).iter().map(|value| ring.integer(value)).collect());
    Ok(image.len() == field.degree() + 1 && ring.poly_is_squarefree(&image, context)?)
}

/// The vertices of the lower hull of the exponents with the valuations of their coefficients, from the left.
fn lower_hull(exponents: &[&Int], values: &[Int], prime: &Int) -> Vec<Point> {
    let valuations: Vec<Int> = values.iter().map(|value| remove(value, prime).0.into()).collect();
    let mut hull = Plane::of_points(exponents.iter().zip(&valuations).map(|(&e, v)| [e, v]).collect()).hull();
    hull.truncate(1 + hull.windows(2).take_while(|edge| edge[0][0] < edge[1][0]).count());
    hull
}

/// The widths of all choices of lattice steps along the edges; `None` if they are too many to list.
fn divisor_degrees(polygon: &[Point]) -> Option<Degrees> {
    let mut degrees = vec![[Int::ZERO, Int::ZERO]];
    for edge in polygon.windows(2).map(|ends| difference(&ends[1], &ends[0])) {
        let (steps, width) = (content(&edge), &edge[0]);
        let mut sums = Vec::new();
        if steps == *width {
            sums.extend(degrees.into_iter().map(|[from, to]| [from, to + width]));
        } else {
            for taken in 0..=steps.to_usize().filter(|steps| steps * degrees.len() <= MOST_INTERVALS)? {
                let shift = width / &steps * Int::from(taken);
                sums.extend(degrees.iter().map(|[from, to]| [from + &shift, to + &shift]));
            }
        }
        degrees = union(sums);
    }
    Some(degrees)
}

fn union(mut intervals: Vec<[Int; 2]>) -> Degrees {
    intervals.sort();
    let mut merged = Degrees::new();
    for [from, to] in intervals {
        match merged.last_mut() {
            Some([_, end]) if from <= &*end + 1 => *end = to.max(end.clone()),
            _ => merged.push([from, to]),
        }
    }
    merged
}

fn intersection(mut first: &[[Int; 2]], mut second: &[[Int; 2]]) -> Degrees {
    let mut common = Degrees::new();
    while let ([a, later_a @ ..], [b, later_b @ ..]) = (first, second) {
        let (from, to) = ((&a[0]).max(&b[0]), (&a[1]).min(&b[1]));
        common.extend((from <= to).then(|| [from.clone(), to.clone()]));
        if a[1] < b[1] { first = later_a } else { second = later_b }
    }
    common
}

/// A prime at which no root of `f` has the valuation of a root of `g`. It proves them coprime.
pub fn separating_prime(field: &GroundField, f: &Polynomial, g: &Polynomial) -> Option<Int> {
    let (own, other) = (integers(field, f)?, integers(field, g)?);
    let slopes = |f: &Polynomial, values: &[Int], prime: &Int| -> Vec<Rational> {
        let hull = lower_hull(&f.column(0).collect::<Vec<_>>(), values, prime);
        hull.windows(2)
            .map(|ends| Rational::new(&ends[1][1] - &ends[0][1], &ends[1][0] - &ends[0][0]))
            .collect()
    };
    let separates = |prime: &&Int| {
        let known = slopes(f, &own, prime);
        slopes(g, &other, prime).iter().all(|slope| !known.contains(slope))
    };
    let ends = &own[0] * &own[own.len() - 1] * &other[0] * &other[other.len() - 1];
    Factored::by_trial(&ends.abs()).primes().take(MOST_PRIMES).find(separates).cloned()
}
