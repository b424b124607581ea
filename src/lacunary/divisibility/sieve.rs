//! The small factors of a long polynomial over a tiny prime field, where a large bound admits a crowd of them.

use crate::arith::FiniteField;
use crate::context::Context;
use crate::dense::finite;
use crate::error::Result;
use crate::poly::{Coefficients, Dense, Euclid, Over};
use crate::random::Rng;

/// Up to this bound the plain search is as quick.
const PLAIN_DEGREE: usize = 8;
/// A prime field below this order is tiny.
const TINY_ORDER: usize = 256;

/// The distinct monic irreducible factors of at most this degree of a nonzero `f` that may be written densely.
pub fn small_factors<F: FiniteField>(
    field: &F,
    f: &Over<F>,
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let dense = field.poly_monic(&f.to_dense(field, 0))?;
    let is_long = degree > PLAIN_DEGREE && dense.len() > 2 * degree && !field.is_binary();
    if !is_long || field.dimension() > 1 || field.order() >= TINY_ORDER.into() {
        return finite::small_factors(field, &dense, degree, rng, context);
    }
    split(field, finite::small_part(field, &dense, degree, context)?, degree, rng, context)
}

/// The distinct factors of a monic polynomial that has none above this degree. As a rule only the tiniest are repeated.
fn split<F: FiniteField>(
    field: &F,
    mut f: Coefficients<F>,
    degree: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let mut factors = finite::small_factors(field, &f, PLAIN_DEGREE, rng, context)?;
    let mut common = field.poly_product(&factors);
    while common.len() > 1 {
        f = field.poly_div(&f, &common)?;
        common = field.poly_gcd(&f, &common, context)?;
    }

    factors.extend(if f.len() > 1 && field.poly_is_squarefree(&f, context)? {
        finite::factor(field, &f, context)?
    } else {
        finite::small_factors(field, &f, degree, rng, context)?
    });
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordMod;
    use crate::poly::sample::sparse;

    #[test]
    fn the_shortcuts_find_what_the_plain_search_finds() {
        let (context, mut rng) = (Context::default(), Rng::with_seed(1));
        for (prime, terms, power) in [(2, 40, 1), (2, 3, 2), (3, 5, 1), (3, 2, 2), (7, 3, 1)].repeat(4) {
            let field = WordMod::new(prime);
            let root = sparse(&field, 1, terms, &150.into(), &mut rng);
            let f =
                (1..power).fold(root.clone(), |f, _| crate::poly::sample::naive_product(&field, &f, &root));
            let mut quick = small_factors(&field, &f, 20, &mut rng, &context).unwrap();
            let mut plain =
                finite::small_factors(&field, &f.to_dense(&field, 0), 20, &mut rng, &context).unwrap();
            quick.sort();
            plain.sort();
            assert_eq!(quick, plain);
        }
    }
}
