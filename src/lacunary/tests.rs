//! The gap theorems, tested on random input against dense arithmetic.

use super::Kind;
use super::divisibility::multiplicity::irreducible_multiplicity;
use super::gaps::{Rule, partition};
use crate::arith::linear::Kernel;
use crate::arith::prime::random_word_field;
use crate::arith::{Field, FiniteField, Int, Ring, WordMod};
use crate::context::Context;
use crate::dense;
use crate::geometry::DegreeBound;
use crate::geometry::plane::{Plane, Point, convex_hull};
use crate::poly::{Dense, GroundField, Polynomial, cyclotomic, sample};
use crate::random::Rng;

#[test]
fn a_partition_adds_up_and_no_factor_crosses_it() {
    let (mut rng, context, mut cuts) = (Rng::with_seed(1), Context::default(), 0);
    for (field, round) in sample::fields().iter().flat_map(|field| (0..60).map(move |round| (field, round))) {
        let arity = 1 + round % 3;
        let g = sample::sparse(field, arity, 4, &Int::from(1 + round % 2), &mut rng);
        let f = sample::naive_product(
            field,
            &g,
            &sample::sparse(field, arity, 6, &Int::from(4 << rng.u8(..14)), &mut rng),
        );
        for (g, _) in dense::factor(field, &g, &context).unwrap() {
            let bound = DegreeBound::total(g.total_degree().bit_field(0, 32), arity);
            let mut rules = Vec::new();
            if Kind::of(&g) == Kind::Multidimensional {
                rules.extend([Rule::Sharp(bound.clone()), Rule::Uniform(bound)]);
                rules.extend(g.total_degree().is_one().then_some(Rule::Linear));
                rules.extend(g.widths().iter().all(|width| *width <= Int::ONE).then_some(Rule::Multilinear));
            } else if arity == 1 && !field.is_finite() {
                let monic = field.poly_monic(&g.to_dense(field, 0)).unwrap();
                let is_torsion =
                    super::divisibility::folding::order_of(field, &monic, &context).unwrap().is_some();
                rules.extend((!is_torsion).then_some(Rule::Height(bound.total_degree())));
            }
            for rule in rules.iter().filter(|rule| rule.check(field, &f).is_ok()) {
                let blocks: Vec<_> = partition(field, &f, rule, &context)
                    .unwrap()
                    .blocks
                    .iter()
                    .map(|block| f.select(&block.terms))
                    .collect();
                assert_eq!(
                    blocks.iter().fold(Polynomial::zero(arity), |sum, block| sum.add(field, block)),
                    f
                );
                assert!(
                    blocks.iter().all(|block| block.divide(field, &g, &context).unwrap().is_some()),
                    "{rule:?} on {f:?}"
                );
                cuts += blocks.len() - 1;
            }
        }
    }
    assert!(cuts > 1000, "only {cuts} cuts were tested");
}

fn double_area(hull: &[Point]) -> i64 {
    let corners: Vec<[i64; 2]> =
        hull.iter().map(|point| point.each_ref().map(|c| c.to_i64().unwrap())).collect();
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum()
}

/// A curve with an edge on the y-axis, and its branch `y(x)` at a simple point of that edge.
fn curve_with_branch(
    field: &WordMod,
    length: usize,
    rng: &mut Rng,
    context: &Context,
) -> Option<(Polynomial<u64>, Vec<u64>)> {
    let (support, start) = (sample::sparse(field, 2, 5, &2.into(), rng), field.random_nonzero(rng));
    let g = support.map_terms(field, |_, _| field.random_nonzero(rng));
    let value_at = |g: &Polynomial<u64>, branch: &[u64]| {
        g.terms().fold(Vec::new(), |sum, (row, value)| {
            field.poly_add(&sum, &field.poly_scale(&monomial_at(field, row, branch, length), value))
        })
    };
    let g = g.sub(field, &Polynomial::constant(field, 2, *value_at(&g, &[start]).first()?));
    let is_irreducible =
        matches!(&dense::factor(field, &g, context).unwrap()[..], [(only, _)] if only.len() == g.len());
    let slope = field.invert(value_at(&g.derivative(field, 1), &[start]).first()?)?;
    let branch = (0..length).fold(vec![start], |branch, _| {
        field.poly_sub(&branch, &field.poly_scale(&value_at(&g, &branch), &slope))
    });
    (is_irreducible && Kind::of(&g) == Kind::Multidimensional).then_some((g, branch))
}

fn monomial_at(field: &WordMod, row: &[Int], branch: &[u64], length: usize) -> Vec<u64> {
    let start = [vec![0; row[0].to_usize().unwrap()], vec![1]].concat();
    (0..row[1].to_usize().unwrap()).fold(start, |power, _| field.poly_mul_low(&power, branch, length))
}

/// Any edge is the left one after a change of variables, so the weight here is the exponent of x.
#[test]
fn both_gap_bounds_hold_on_random_curves_and_are_met() {
    const LENGTH: usize = 64;
    let (mut rng, context, mut met) = (Rng::with_seed(2), Context::default(), [0, 0]);
    let field = random_word_field(&mut rng);
    for _ in 0..1500 {
        let Some((g, branch)) = curve_with_branch(&field, LENGTH, &mut rng, &context) else { continue };
        let q = sample::sparse(&field, 2, rng.usize(2..7), &Int::from(rng.i32(1..4)), &mut rng);
        // The highest order that any choice of coefficients on this support reaches, short of vanishing.
        let series: Vec<_> = q.rows().map(|row| monomial_at(&field, row, &branch, LENGTH)).collect();
        let (mut kernel, mut order) = (Kernel::whole_space(&field, q.len()), 0);
        for power in 0..LENGTH {
            let before = kernel.basis.len();
            kernel
                .constrain(
                    &field,
                    &series.iter().map(|s| s.get(power).copied().unwrap_or(0)).collect::<Vec<_>>(),
                )
                .unwrap();
            order = if kernel.basis.len() < before { power as i64 } else { order };
        }
        let weights: Vec<i64> = q.column(0).map(|weight| weight.to_i64().unwrap()).collect();
        let [own, other] = [&g, &q].map(|f| Plane::new(f, [0, 1]).hull());
        let sums: Vec<Point> =
            own.iter().flat_map(|a| other.iter().map(move |b| [&a[0] + &b[0], &a[1] + &b[1]])).collect();
        let mixed = (double_area(&convex_hull(sums.iter().map(Point::each_ref).collect()))
            - double_area(&own)
            - double_area(&other))
            / 2;
        let wronskian = weights
            .iter()
            .zip(1..)
            .map(|(weight, after)| weight + double_area(&own) * after * (after - 1) / 2)
            .max();
        for (bound, met) in [wronskian.unwrap(), weights[q.len() - 1] + mixed].into_iter().zip(&mut met) {
            assert!(order <= bound, "order {order} is above {bound} for {g:?} and {q:?}");
            *met += usize::from(order == bound && q.len() > 1);
        }
    }
    assert!(met.iter().all(|&count| count > 5), "the bounds were met {met:?} times");
}

#[test]
fn a_reducible_candidate_with_roots_of_unity_is_counted_by_division() {
    let (field, context) = (&GroundField::RATIONALS, Context::default());
    let product = |orders: &[u64]| {
        let times = |product, &order| {
            sample::naive_product(field, &product, &cyclotomic(field, order, &context).unwrap())
        };
        orders.iter().fold(Polynomial::one(field, 1), times)
    };
    // Each has the order of the polynomial beside it, and the second its degree too; the third is `Φ_3(x^2)`.
    for (candidate, order) in [([2, 3], 6), ([3, 4], 12), ([3, 6], 6)] {
        let count =
            |f: &[u64]| irreducible_multiplicity(field, &product(&candidate), &product(f), &context).unwrap();
        assert_eq!((count(&[order, order]), count(&[candidate[0], candidate[1], 5])), (Int::ZERO, Int::ONE));
    }
}
