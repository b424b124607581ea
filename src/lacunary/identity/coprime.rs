//! Several integers or polynomials as products of powers of pairwise coprime ones. That takes gcds, and no factoring.

use crate::arith::Int;
use crate::context::Context;
use crate::error::Result;

/// A member of the basis, and its exponent in each of the given values.
pub type Member<T> = (T, Vec<Int>);

/// `split` gives a common divisor of two values that is no unit, and then their cofactors. Where it fails to find one, the
/// products are still right.
pub fn coprime_basis<T>(
    values: Vec<T>,
    is_unit: impl Fn(&T) -> bool,
    split: impl Fn(&T, &T) -> Result<Option<[T; 3]>>,
    context: &Context,
) -> Result<Vec<Member<T>>> {
    let count = values.len();
    let alone =
        |(position, value)| (value, (0..count).map(|i| Int::from(i32::from(i == position))).collect());
    let mut pending: Vec<Member<T>> = values.into_iter().enumerate().map(alone).rev().collect();

    let mut basis: Vec<Member<T>> = Vec::new();
    'pending: while let Some((value, exponents)) = pending.pop() {
        if is_unit(&value) {
            continue;
        }
        for position in 0..basis.len() {
            context.check()?;
            if let Some([common, own_part, other_part]) = split(&value, &basis[position].0)? {
                let (_, other_exponents) = basis.remove(position);
                let both = exponents.iter().zip(&other_exponents).map(|(a, b)| a + b).collect();
                pending.extend([(own_part, exponents), (other_part, other_exponents), (common, both)]);
                continue 'pending;
            }
        }
        basis.push((value, exponents));
    }
    Ok(basis)
}
