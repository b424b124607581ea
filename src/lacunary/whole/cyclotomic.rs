//! Cyclotomic polynomials over Q, of any order: recognizing them, putting in a power of x, and counting them.

use super::{Compact, Cyclotomic, Doubt, Piece, Reason, Step};
use crate::arith::euclid::gcd;
use crate::arith::factoring::{Factored, remove};
use crate::arith::{Field, Int, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::lacunary::divisibility::folding::order_of;
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

/// Above this degree, finding the order of a root costs as much as factoring did.
const RECOGNIZED_DEGREE: u64 = 500;
/// A piece in a list takes about as much memory as so many terms.
const TERMS_PER_PIECE: f64 = 64.0;
/// Every order whose cyclotomic polynomial has a degree of at most 3 divides this.
const SMALL_ORDERS: i32 = 12;

/// The reverse `x^degree · f(1/x)`, in canonical form.
pub fn reverse(field: &GroundField, f: &Polynomial) -> Polynomial {
    f.reversed().normalized(field)
}

/// Which cyclotomic polynomial an irreducible `g` in one variable is, if it is a short one.
pub fn recognize(field: &GroundField, g: &Polynomial, context: &Context) -> Result<Option<Cyclotomic>> {
    let is_likely = field.is_rationals()
        && g.total_degree() <= RECOGNIZED_DEGREE.into()
        && g.coefficients()[0] == field.one()
        && *g == reverse(field, g);
    let order = if is_likely { order_of(field, &g.to_dense(field, 0), context)? } else { None };
    Ok(order.map(Int::from).map(|order| {
        let primes = Factored::by_trial(&order).primes().cloned().collect();
        Cyclotomic { order, primes, monomial: vec![Int::ONE] }
    }))
}

/// Irreducible factors of `Φ_m(x^s)`, and the part of `s` that they leave out.
pub struct Inflation {
    pub factors: Vec<Cyclotomic>,
    pub unfactored: Int,
}

/// `Φ_m(x^s)` is the product of the `Φ_(m·a·t)`, where `a` is the part of `s` made of primes of `m`, and `t` divides `s/a`.
pub fn inflate(base: &Cyclotomic, context: &Context) -> Result<Inflation> {
    let power = &base.monomial[0];
    let coprime = base.primes.iter().fold(power.clone(), |rest, prime| remove(&rest, prime).1);
    let mut factored = Factored::of(&coprime, context)?;
    let count: f64 = factored.powers.iter().map(|(_, exponent)| *exponent as f64 + 1.0).product();
    if context.limits.allow_terms(count * TERMS_PER_PIECE, power.words() as f64 / 4.0, "").is_err() {
        let small = gcd(&coprime, &SMALL_ORDERS.into());
        factored = Factored { rest: &coprime / &small, ..Factored::by_trial(&small) };
    }

    let order = &base.order * (power / &coprime);
    let mut factors = vec![Cyclotomic { order, primes: base.primes.clone(), monomial: vec![Int::ONE] }];
    for (prime, exponent) in &factored.powers {
        for i in 0..factors.len() {
            context.tick(i)?;
            let mut multiple = factors[i].clone();
            multiple.primes.insert(multiple.primes.partition_point(|known| known < prime), prime.clone());
            for _ in 0..*exponent {
                multiple.order = &multiple.order * prime;
                factors.push(multiple.clone());
            }
        }
    }
    Ok(Inflation { factors, unfactored: factored.rest })
}

/// The pieces of `Φ_m(x^s)`. What cannot be listed stays as one open quotient.
pub fn pieces(field: &GroundField, base: &Cyclotomic, context: &Context) -> Result<Vec<Piece>> {
    let (power, Inflation { factors, unfactored }) = (&base.monomial[0], inflate(base, context)?);
    context.record(|| Step::Cyclotomic {
        order: base.order.clone(),
        power: power.clone(),
        count: factors.len(),
        unfactored: unfactored.clone(),
    });
    let piece = |factor| Piece::irreducible(Compact::cyclotomic(field, factor), Reason::Cyclotomic);
    let mut pieces: Vec<Piece> = factors.into_iter().map(piece).collect();
    if !unfactored.is_one() {
        let listed =
            Compact::cyclotomic(field, Cyclotomic { monomial: vec![power / &unfactored], ..base.clone() });
        let rest =
            Compact::cyclotomic(field, base.clone()).times_power(field, &listed, &-Int::ONE, context)?;
        let refusal =
            context.limits.exceeded(Limit::Dense, power.to_f64(), "the dense form of the polynomial");
        pieces.push(Piece::open(rest, Doubt { refusal, omissions: Vec::new(), is_reducible: false }));
    }
    Ok(pieces)
}

/// Whether `Φ_order` divides `f`: the factors `x^(order/p) - 1` cover all the other roots of `x^order - 1`.
pub fn divides(field: &GroundField, Cyclotomic { order, primes, .. }: &Cyclotomic, f: &Polynomial) -> bool {
    let turned = |f: &Polynomial, by: &Int| f.map_exponents(field, 1, |row| [(&row[0] + by) % order]);
    let folded = turned(f, &Int::ZERO);
    primes.iter().fold(folded, |f, prime| turned(&f, &(order / prime)).sub(field, &f)).is_zero()
}

/// `x·df/dx`. It has the support of `f`, and in characteristic zero each nonzero root once less.
pub fn lowered(field: &GroundField, f: &Polynomial) -> Polynomial {
    f.map_terms(field, |row, value| field.mul(value, &field.integer(&row[0])))
}

/// How often `Φ_order` divides a nonzero `f` in one variable.
pub fn multiplicity(
    field: &GroundField,
    cyclotomic: &Cyclotomic,
    f: &Polynomial,
    context: &Context,
) -> Result<Int> {
    context.limits.allow(
        Limit::Terms,
        (cyclotomic.primes.len() as f64).exp2() * f.len() as f64,
        "the remainder",
    )?;
    let (mut f, mut count) = (f.clone(), 0);
    while divides(field, cyclotomic, &f) {
        context.check()?;
        (f, count) = (lowered(field, &f), count + 1);
    }
    Ok(count.into())
}
