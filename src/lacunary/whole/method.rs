//! A portfolio of ways to split a polynomial or to prove it irreducible.

use super::Progress;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{GroundField, Polynomial};

/// `None` if the method has nothing to say about the polynomial.
pub type Method = fn(&GroundField, &Polynomial, &Context) -> Result<Option<Progress>>;

pub fn first_success(
    methods: &[Method],
    field: &GroundField,
    f: &Polynomial,
    context: &Context,
) -> Result<Option<Progress>> {
    methods.iter().find_map(|method| method(field, f, context).transpose()).transpose()
}
