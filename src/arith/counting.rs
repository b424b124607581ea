//! Factorials, binomial coefficients and pairs.

use super::Int;
use crate::context::Context;
use crate::error::Result;

/// The product of the `count` integers from `first` on, by halves.
fn rising(first: &Int, count: u64, context: &Context) -> Result<Int> {
    if count <= 8 {
        return Ok((0..count).fold(Int::ONE, |product, step| product * (first + Int::from(step))));
    }
    context.check()?;
    let half = count / 2;
    Ok(rising(first, half, context)? * rising(&(first + Int::from(half)), count - half, context)?)
}

/// For a natural `n`.
pub fn factorial(n: &Int, context: &Context) -> Result<Int> {
    let least_bits = n.to_f64() * (n.clone().max(Int::ONE).log2() - std::f64::consts::LOG2_E);
    context.limits.allow_bits(least_bits, "the factorial")?;
    rising(&Int::ONE, n.bit_field(0, 62), context)
}

/// For any `n`, and a natural `k`.
pub fn binomial(n: &Int, k: &Int, context: &Context) -> Result<Int> {
    if n.is_negative() {
        let magnitude = binomial(&(k - n - 1), k, context)?;
        return Ok(if k.is_odd() { -magnitude } else { magnitude });
    }
    let k = k.clone().min(n - k);
    if !k.is_positive() {
        return Ok(Int::from(i32::from(k.is_zero())));
    }
    context.limits.allow_bits(k.to_f64() * n.log2(), "the numerator of the binomial coefficient")?;
    Ok(rising(&(n - &k + 1), k.bit_field(0, 62), context)? / factorial(&k, context)?)
}

/// The pairs of positions below `count`.
pub fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..count).flat_map(|second| (0..second).map(move |first| [first, second]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binomial_coefficients_follow_pascals_rule() {
        let context = Context::default();
        let choose = |n: i64, k: i64| binomial(&n.into(), &k.into(), &context).unwrap();
        for n in -30..70 {
            assert_eq!(choose(n, 0), Int::ONE);
            (0..75).for_each(|k| assert_eq!(choose(n + 1, k + 1), choose(n, k) + choose(n, k + 1)));
        }
        assert_eq!(choose(0, 3), Int::ZERO);
    }
}
