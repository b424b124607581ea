//! The rings that only the factorization in one variable moves to, since each is compiled with all that uses it.

use super::{Wanted, search};
use crate::arith::{Field, FiniteField, Number, PrimeField, WideMod, WordMod};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::binary::BinaryField;
use crate::poly::{Extension, TableField};
use crate::random::Rng;

/// A field whose elements are packed into a few words.
pub enum PackedField {
    TwoWords(WideMod<2>),
    FourWords(WideMod<4>),
    SixteenWords(WideMod<16>),
    WideExtension(Extension<WideMod<16>>),
    Binary(BinaryField),
}

impl PackedField {
    /// The same field, if it is faster in this form.
    pub fn of<F: FiniteField>(field: &F) -> Option<Self> {
        let prime = field.characteristic();
        if prime == 2.into() && field.order() > TableField::LARGEST_ORDER.into() {
            return BinaryField::new(&field.defining_polynomial()?).map(Self::Binary);
        }
        if prime.bits() <= WordMod::MAX_BITS {
            return None;
        }
        let Some(modulus) = field.defining_polynomial() else {
            return (WideMod::fitting(&prime).map(Self::TwoWords))
                .or_else(|| WideMod::fitting(&prime).map(Self::FourWords))
                .or_else(|| WideMod::fitting(&prime).map(Self::SixteenWords));
        };
        let base = WideMod::fitting(&prime)?;
        let modulus: Option<Vec<_>> = modulus.iter().map(|value| base.reduce_rational(value)).collect();
        Some(Self::WideExtension(Extension::new(&base, &modulus?)))
    }

    pub fn search(
        &self,
        f: &[Number],
        wanted: Wanted,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Vec<Vec<Number>>> {
        match self {
            Self::TwoWords(field) => search_in(field, f, wanted, rng, context),
            Self::FourWords(field) => search_in(field, f, wanted, rng, context),
            Self::SixteenWords(field) => search_in(field, f, wanted, rng, context),
            Self::WideExtension(field) => search_in(field, f, wanted, rng, context),
            Self::Binary(field) => search_in(field, f, wanted, rng, context),
        }
    }
}

fn search_in<F: FiniteField>(
    field: &F,
    f: &[Number],
    wanted: Wanted,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<Number>>> {
    let factors = search(field, &imported(field, f)?, wanted, rng, context)?;
    Ok(factors.iter().map(|g| exported(field, g)).collect())
}

pub fn imported<K: Field>(field: &K, f: &[Number]) -> Result<Vec<K::Elem>> {
    f.iter().map(|value| field.import(value).ok_or(Error::NotInvertible)).collect()
}

pub fn exported<K: Field>(field: &K, f: &[K::Elem]) -> Vec<Number> {
    f.iter().map(|value| field.export(value)).collect()
}
