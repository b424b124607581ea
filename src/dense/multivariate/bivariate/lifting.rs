//! Hensel lifting in `t`, one coefficient at a time, with the products taken in blocks.

use super::Series;
use crate::arith::Ring;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::{Coefficients, Dense, Euclid, Modulus};

/// From this many coefficients in a block, one packed product beats those of its rows (`routines` bench).
const PACKED_BLOCK: usize = 50;

/// Adds the product of two series to `target`, as far as that reaches.
fn add_product<R: Ring>(
    ring: &R,
    target: &mut [Coefficients<R>],
    a: &[Coefficients<R>],
    b: &[Coefficients<R>],
) {
    let used = |rows: &[Coefficients<R>]| {
        rows.iter().take(target.len()).rposition(|row| !row.is_empty()).map_or(0, |i| i + 1)
    };
    let (a, b) = (&a[..used(a)], &b[..used(b)]);
    let size = |rows: &[Coefficients<R>]| rows.iter().map(Vec::len).sum::<usize>();
    let narrow = size(a).min(size(b)) < 2 * a.len().max(b.len());
    if a.len().min(b.len()) > 1
        && (size(a).min(size(b)) >= PACKED_BLOCK || narrow || size(a) + size(b) < 16 * a.len())
    {
        target.iter_mut().zip(ring.rows_mul(a, b)).for_each(|(sum, row)| ring.poly_add_at(sum, &row, 0));
        return;
    }
    for (i, left) in a.iter().enumerate() {
        target[i..]
            .iter_mut()
            .zip(b)
            .for_each(|(sum, right)| ring.poly_add_at(sum, &ring.poly_mul(left, right), 0));
    }
}

/// The product, to the precision of the longer series.
pub fn series_product<R: Ring>(ring: &R, a: &Series<R>, b: &Series<R>) -> Series<R> {
    let mut product = vec![Vec::new(); a.len().max(b.len())];
    add_product(ring, &mut product, a, b);
    product.into_iter().map(|row| ring.trimmed(row)).collect()
}

/// The monic series that starts with `divisor` and divides `f` modulo `t^precision`, and the quotient.
/// Fails unless `divisor` divides `f` at `t = 0` and is coprime to the quotient there.
///
/// Each block of terms is multiplied as soon as it is known (van der Hoeven's relaxed product).
pub fn lift_divisor<R: Ring>(
    field: &R,
    f: &[Coefficients<R>],
    divisor: &[R::Elem],
    precision: usize,
    context: &Context,
) -> Result<[Series<R>; 2]> {
    let modulus = Modulus::new(field, divisor);
    let (cofactor, rest) = modulus.div_rem(f[0].clone());
    if !rest.is_empty() {
        return Err(Error::NotInvertible);
    }
    let inverse = field.poly_inverse_modulo(&cofactor, divisor, context)?;
    let (mut g, mut h) = (vec![divisor.to_vec()], vec![cofactor]);
    // Entry `k` gathers the products `g[i]·h[k - i]` with neither index zero.
    let mut inner = vec![Vec::new(); precision];
    for k in 1..precision {
        context.advance("lifting in the second variable", k, precision)?;
        let error = field.poly_sub(f.get(k).map_or(&[], |row| row), &std::mem::take(&mut inner[k]));
        g.push(modulus.mul(&modulus.reduce(error.clone()), &inverse));
        h.push(modulus.quotient(field.poly_sub(&error, &field.poly_mul(&g[k], &h[0]))));
        let known = k + 1;
        for size in (0..=known.trailing_zeros()).map(|level| 1 << level).filter(|size| 2 * size <= known) {
            add_product(field, &mut inner[known..], &g[size..2 * size], &h[known - size..]);
            if known > 2 * size {
                add_product(field, &mut inner[known..], &h[size..2 * size], &g[known - size..]);
            }
        }
    }
    Ok([g, h])
}
