//! Refuses work that is past a limit.

use crate::error::{Error, Result};
use crate::limits::{Limit, Limits};

impl Limits {
    pub fn exceeded(&self, limit: Limit, size: f64, what: &'static str) -> Error {
        Error::Limit { limit, allowed: self.get(limit), needed: size.ceil() as u64, what }
    }

    /// Sizes are estimates and may be astronomical, hence floating point.
    pub fn allow(&self, limit: Limit, size: f64, what: &'static str) -> Result<()> {
        if size <= self.get(limit) as f64 { Ok(()) } else { Err(self.exceeded(limit, size, what)) }
    }

    pub fn allow_bits(&self, bits: f64, what: &'static str) -> Result<()> {
        self.allow(Limit::Digits, bits * std::f64::consts::LOG10_2, what)
    }

    /// Allows `terms` terms of `words` machine words each.
    pub fn allow_terms(&self, terms: f64, words: f64, what: &'static str) -> Result<()> {
        self.allow(Limit::Terms, terms * Self::weight(words), what)
    }
}
