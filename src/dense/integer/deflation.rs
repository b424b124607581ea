//! The structure worth using before any lifting: polynomials in a power of x, and cyclotomic factors.

use super::factor_by_lifting;
use super::primes::PARALLEL_DEGREE;
use super::primes::separable_image;
use crate::arith::prime::{distinct_prime_factors, is_word_prime, orders_with_totient_up_to, prime_factors};
use crate::arith::{Int, Integers, Rational, Ring, WordMod};
use crate::context::Context;
use crate::dense::Step;
use crate::dense::finite::distinct_degree;
use crate::error::Result;
use crate::limits::Limit;
use crate::poly::{Dense, Euclid, Modulus, cyclotomic};

/// The irreducible factors of a primitive squarefree polynomial with a nonzero constant term.
pub fn factor(f: &[Int], context: &Context) -> Result<Vec<Vec<Int>>> {
    let by = (1..f.len()).filter(|&i| !f[i].is_zero()).fold(0, num_integer::gcd);
    if by > 1 {
        context.record(|| Step::Deflated { by });
    }
    let (orders, rest) = strip_cyclotomic(f.iter().step_by(by).cloned().collect(), context)?;
    if !orders.is_empty() {
        context.record(|| Step::Cyclotomic { orders: orders.clone(), is_in_power: by > 1 });
    }
    let inflated = prime_factors(by as u64).into_iter().fold(orders, |orders, prime| {
        // `Φ_m(x^p)` is `Φ_mp`, times `Φ_m` unless `p` divides `m`.
        let kept = orders.iter().copied().filter(|order| !order.is_multiple_of(prime));
        orders.iter().map(|order| order * prime).chain(kept).collect()
    });
    let mut factors =
        inflated.into_iter().map(|order| dense_cyclotomic(order, context)).collect::<Result<Vec<_>>>()?;
    let others = if rest.len() > 1 { factor_by_lifting(rest, context)? } else { Vec::new() };
    let in_parallel = by > 1 && f.len() > PARALLEL_DEGREE / 2;
    factors.extend(
        context.each(&others, in_parallel, |g, context| inflate(g.clone(), by as u64, context))?.concat(),
    );
    Ok(factors)
}

fn dense_cyclotomic(order: u64, context: &Context) -> Result<Vec<Int>> {
    Ok(cyclotomic(&Integers, order, context)?.to_dense(&Integers, 0))
}

/// The factors of `g(x^by)` for an irreducible `g`. By Capelli's theorem it is irreducible if `g(x^p)`
/// is for each prime `p` that divides `by`, and `g(x^4)` if 4 does.
fn inflate(g: Vec<Int>, by: u64, context: &Context) -> Result<Vec<Vec<Int>>> {
    for prime in distinct_prime_factors(by) {
        if root_may_be_a_power(&g, prime, context)? {
            let factors = factor_by_lifting(Integers.poly_inflate(&g, prime as usize), context)?;
            return Ok(factors
                .into_iter()
                .map(|h| inflate(h, by / prime, context))
                .collect::<Result<Vec<_>>>()?
                .concat());
        }
    }
    if let Some(doubled) = by.is_multiple_of(4).then(|| Integers.poly_inflate(&g, 2))
        && root_may_be_a_power(&doubled, 2, context)?
    {
        return inflate(doubled, by / 2, context);
    }
    if by > 1 {
        context.record(|| Step::StaysIrreducible { degree: g.len() - 1, by });
    }
    Ok(vec![Integers.poly_inflate(&g, by as usize)])
}

/// The primes that are 1 modulo `order`, from about `start` on.
fn fields_with_roots_of_unity(order: u64, start: u64) -> impl Iterator<Item = WordMod> {
    (start / order + 1..).map(move |k| k * order + 1).filter(|&n| is_word_prime(n)).map(WordMod::new)
}

/// `g(x^prime)` is reducible only if a root of `g` is a `prime`-th power in the
/// field it generates. Then its norm is one in Q, and it is one in every unramified residue field.
fn root_may_be_a_power(g: &[Int], prime: u64, context: &Context) -> Result<bool> {
    const PRIMES_TRIED: usize = 3;
    let (constant, lead) = (&g[0], &g[g.len() - 1]);
    let norm = Rational::new(constant.abs(), lead.abs());
    if [norm.numerator(), norm.denominator()].iter().any(|n| n.root(prime as u32).pow(prime) != **n) {
        return Ok(false);
    }
    let mut tried = 0;
    for field in fields_with_roots_of_unity(prime, 2) {
        let Some(image) = separable_image(&field, g, context)? else { continue };
        for (degree, part) in distinct_degree(&field, &image, context)? {
            let exponent = (Int::from(field.modulus()).pow(degree as u64) - 1) / Int::from(prime);
            if Modulus::new(&field, &part).pow(&field.poly_x(), &exponent, context)? != [1] {
                return Ok(false);
            }
        }
        tried += 1;
        if tried == PRIMES_TRIED {
            break;
        }
    }
    Ok(true)
}

/// The orders of the cyclotomic factors, and the quotient by them. Missing one would only cost time.
fn strip_cyclotomic(mut f: Vec<Int>, context: &Context) -> Result<(Vec<u64>, Vec<Int>)> {
    context.limits.allow(Limit::Degree, (f.len() - 1) as f64, "the degree to factor")?;
    // Cyclotomic factors are their own reversals, so they divide the gcd with the reversal.
    let screen = WordMod::new(1_048_573);
    let image: Vec<u64> = f.iter().map(|value| screen.integer(value)).collect();
    let reversed = screen.trimmed(image.iter().rev().copied().collect());
    let mut room = screen.poly_gcd(&screen.trimmed(image), &reversed, context)?.len() as u64 - 1;
    let mut orders = Vec::new();
    for (order, totient) in orders_with_totient_up_to(room) {
        context.check()?;
        if totient <= room
            && vanishes_at_a_root_of_unity(&f, order)
            && let Some(quotient) = Integers::exact_quotient(&f, &dense_cyclotomic(order, context)?, context)?
        {
            (f, room) = (quotient, room - totient);
            orders.push(order);
        }
    }
    Ok((orders, f))
}

fn vanishes_at_a_root_of_unity(f: &[Int], order: u64) -> bool {
    fields_with_roots_of_unity(order, 1 << 16).take(1).any(|field| {
        let primes = distinct_prime_factors(order);
        let mut roots = (2..).map(|base| field.power(base, (field.modulus() - 1) / order));
        let primitive = roots.find(|&root| primes.iter().all(|prime| field.power(root, order / prime) != 1));
        let image: Vec<u64> = f.iter().map(|value| field.integer(value)).collect();
        primitive.is_some_and(|root| field.poly_evaluate(&image, &root) == 0)
    })
}
