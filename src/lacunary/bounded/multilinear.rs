//! Linear and multilinear factors with three or more terms (Chattopadhyay, Grenet, Koiran, Portier and Strozecki).
//!
//! Those with two terms are unidimensional, and are found along their directions.

use super::multidimensional;
use crate::arith::Field;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::DegreeBound;
use crate::lacunary::Factorization;
use crate::lacunary::gaps::{Rule, partition};
use crate::poly::Over;

/// The multidimensional factors within `bound`, all of which `rule` must be valid for.
///
/// Such a factor divides every block of the rule's partition. So the smallest block is searched, and what it yields
/// is certified against `f`. Where the characteristic is too small for the rule, the general search starts from all of `f`.
pub fn search<K: Field>(
    field: &K,
    f: &Over<K>,
    rule: &Rule,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Factorization<K::Elem>> {
    if rule.check(field, f).is_err() {
        return multidimensional::search(field, f, f, bound, context);
    }

    let block = partition(field, f, rule, context)?.smallest_block(field, f, context);
    multidimensional::search(field, f, &block, bound, context)
}
