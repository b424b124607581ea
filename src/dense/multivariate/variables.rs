//! The change of variables that makes polynomials small before dense work, and the way back.

use crate::arith::Field;
use crate::context::Context;
use crate::dense::Step;
use crate::error::Result;
use crate::geometry::{LatticeMap, compacting_map};
use crate::limits::Limit;
use crate::poly::{Over, Polynomial};

/// The variables that occur in some polynomials, out of so many.
struct Used {
    variables: Vec<usize>,
    arity: usize,
}

impl Used {
    /// The polynomials in those variables alone.
    fn keep<K: Field, const N: usize>(field: &K, inputs: [Over<K>; N]) -> (Self, [Over<K>; N]) {
        let occurs =
            |&variable: &usize| inputs.iter().any(|f| f.column(variable).any(|exponent| !exponent.is_zero()));
        let arity = inputs[0].arity();
        let variables: Vec<usize> = (0..arity).filter(occurs).collect();

        let kept = if variables.len() == arity {
            inputs
        } else {
            inputs.map(|f| f.keep_variables(field, &variables))
        };
        (Self { variables, arity }, kept)
    }

    fn restore<K: Field>(&self, field: &K, g: &Over<K>) -> Over<K> {
        g.place_variables(field, &self.variables, self.arity)
    }
}

/// Drops the variables that are not used, shrinks the exponents by a unimodular map, and drops those that this frees.
pub struct Compaction {
    before: Used,
    inverse: Option<LatticeMap>,
    after: Used,
}

impl Compaction {
    /// The change for these polynomials, and what it makes of them.
    pub fn of<K: Field, const N: usize>(
        field: &K,
        inputs: [Over<K>; N],
        context: &Context,
    ) -> Result<(Self, [Over<K>; N])> {
        let (before, mut inputs) = Used::keep(field, inputs);

        let map = compacting_map(&inputs.each_ref(), context)?;
        if let Some(map) = &map {
            let widths = inputs[0].widths();
            inputs = inputs.map(|f| map.apply(field, &f));
            context.record(|| Step::Reduced { map: map.clone(), before: widths, after: inputs[0].widths() });
        }

        let (after, inputs) = Used::keep(field, inputs);
        Ok((Self { before, inverse: map.map(|map| map.inverted()), after }, inputs))
    }

    /// A divisor in the old variables, in canonical form.
    pub fn restore<K: Field>(&self, field: &K, g: &Over<K>) -> Over<K> {
        let mut g = self.after.restore(field, g);
        if let Some(inverse) = &self.inverse {
            g = inverse.apply(field, &g);
        }
        self.before.restore(field, &g).normalized(field)
    }
}

/// Refuses a polynomial whose images in the first variable and any other would be too large.
pub fn allow_dense<E: Clone>(f: &Polynomial<E>, context: &Context) -> Result<()> {
    let sides: Vec<f64> = f.widths().iter().map(|width| width.to_f64() + 1.0).collect();
    let size = sides[0] * sides[1..].iter().copied().fold(1.0, f64::max);
    context.limits.allow(Limit::Dense, size, "the dense form of the polynomial")
}
