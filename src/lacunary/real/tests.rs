use std::rc::Rc;

use super::dyadic::Dyadic;
use super::exponential::decay;
use super::{Q, RealRoot, enclose, locate, real_roots};
use crate::arith::{Int, Number, Rational, Rationals, Ring};
use crate::context::Context;
use crate::poly::sample::sparse;
use crate::poly::{Dense, Euclid, Polynomial};
use crate::random::Rng;

/// The distinct roots above one point and up to another, by Sturm's theorem.
fn sturm(f: &[Rational], [low, high]: [&Rational; 2]) -> usize {
    let mut chain = vec![f.to_vec(), Rationals.poly_derivative(f)];
    while let [.., a, b] = &chain[..]
        && !b.is_empty()
    {
        chain.push(Rationals.poly_scale(&Rationals.poly_rem(a, b).unwrap(), &(-1).into()));
    }
    let changes = |at: &Rational| {
        let values =
            chain.iter().map(|g| Rationals.poly_evaluate(g, at)).filter(|value| *value != Rational::ZERO);
        values
            .map(|value| value > Rational::ZERO)
            .collect::<Vec<_>>()
            .windows(2)
            .filter(|pair| pair[0] != pair[1])
            .count()
    };
    changes(low) - changes(high)
}

/// Each enclosure holds one root, as often as it says, and there are no others.
fn check(f: &Polynomial, roots: &[RealRoot]) {
    let gcd_with_derivative = |g: &Vec<Rational>| {
        Rationals.poly_gcd(g, &Rationals.poly_derivative(g), &Context::default()).ok().filter(|_| g.len() > 1)
    };
    let dense: Vec<Rational> =
        f.to_dense(Q, 0).iter().map(|value| value.as_rational().unwrap().clone()).collect();
    let tower: Vec<_> = std::iter::successors(Some(dense), gcd_with_derivative).collect();
    let radicals: Vec<_> =
        tower.windows(2).map(|pair| Rationals.poly_div(&pair[0], &pair[1]).unwrap()).collect();

    let far = [Rational::from(-1_i64 << 60), Rational::from(1_i64 << 60)];
    assert_eq!(roots.len(), radicals.first().map_or(0, |g| sturm(g, far.each_ref())), "{f:?}");
    assert!(roots.windows(2).all(|pair| pair[0].high < pair[1].low));
    for root in roots {
        let count = |g: &Vec<Rational>| {
            sturm(g, [&root.low, &root.high])
                + usize::from(Rationals.poly_evaluate(g, &root.low) == Rational::ZERO)
        };
        assert_eq!((count(&radicals[0]), root.is_cluster), (1, false), "{f:?}");
        assert_eq!(Int::from(radicals.iter().map(count).sum::<usize>()), root.multiplicity, "{f:?}");
    }
}

fn small(coefficients: &[i64]) -> Polynomial {
    Polynomial::from_dense(
        Q,
        1,
        0,
        &coefficients.iter().map(|&value| Number::from(Int::from(value))).collect::<Vec<_>>(),
    )
}

#[test]
fn roots_and_multiplicities_match_sturms_count() {
    let (context, mut rng) = (Context::default(), Rng::with_seed(1));
    for _ in 0..60 {
        let mut f = sparse(Q, 1, 3, &6.into(), &mut rng);
        for _ in 0..rng.usize(..4) {
            let factor = small(&[rng.i64(-8..8), rng.i64(-8..8), 1 << rng.u8(..3)][rng.usize(..2)..]);
            f = f.mul(Q, &factor.pow(Q, &rng.i64(1..3).into(), &context).unwrap(), &context).unwrap();
        }
        check(&f, &real_roots(&f, 5, &context).unwrap());
    }
}

#[test]
fn rolles_theorem_separates_close_roots() {
    let (context, mut rng) = (Context::default(), Rng::with_seed(2));
    for round in 0..40 {
        // Mignotte's polynomials have two roots, or two complex ones, very near 1/a.
        let (a, mut coefficients) = (rng.i64(3..200), vec![0; rng.usize(5..18)]);
        coefficients.splice(..3, [-2, 4 * a, -2 * a * a]);
        coefficients.push(if round % 4 == 0 { -1 } else { 1 });
        let f = if round % 2 == 0 {
            small(&coefficients)
        } else {
            small(&(0..12).map(|_| 4 * rng.i64(-9..9)).chain([1]).collect::<Vec<_>>()).add(Q, &small(&[2]))
        };
        let located = locate::by_terms(Rc::new((f.clone(), Int::ONE).into()), 4096, &context).unwrap();
        check(&f, &enclose::enclose(Vec::new(), located, 60, 4096, &context).unwrap());
    }
}

#[test]
fn the_exponential_is_enclosed_closely() {
    let fraction = |value: &Dyadic| Rational::new(value.fraction()[0].clone(), value.fraction()[1].clone());
    for (mantissa, exponent, precision) in
        [(1, 0, 20), (37, 0, 64), (12345, -9, 200), (3, -70, 64), (3, -70, 300)]
    {
        let y = Dyadic { mantissa: mantissa.into(), exponent };
        // A partial sum of the series, whose tail is far below the precision.
        let series = (1..260).rev().fold(Rational::ONE, |tail, k| {
            Rationals.sub(
                &Rational::ONE,
                &Rationals.mul(&tail, &Rationals.mul(&fraction(&y), &Rational::new(Int::ONE, k.into()))),
            )
        });
        let [low, high] = decay(&y, precision, &Context::default()).unwrap().ends();
        assert!(fraction(&low) < series && series < fraction(&high));
        assert!((&high - &low).magnitude() <= low.magnitude() - precision as i64);
    }
}
