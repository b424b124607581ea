//! The sizes past which work is refused before it starts.

/// A size that is checked before the work it bounds is started.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Depth of brackets and operators in one statement, with those of the functions that it is in.
    Nesting,
    /// Terms of one polynomial. A term of more than eight words counts as several.
    Terms,
    /// Decimal digits of one number.
    Digits,
    /// The degree bound of a search, and the degree of a univariate polynomial factored completely.
    Degree,
    /// Coefficients of a polynomial written out densely, zeros included.
    Dense,
    /// Depth of scripts that load scripts.
    Load,
}

impl Limit {
    pub(crate) const ALL: [Self; 6] =
        [Self::Nesting, Self::Terms, Self::Digits, Self::Degree, Self::Dense, Self::Load];

    /// Name, default and meaning.
    fn entry(self) -> (&'static str, u64, &'static str) {
        match self {
            Self::Nesting => ("nesting", 50_000, "depth of brackets, operators and recursion"),
            Self::Terms => ("terms", 4_000_000, "terms of a polynomial; a long term counts as several"),
            Self::Digits => ("digits", 1_000_000, "decimal digits of a number"),
            Self::Degree => ("degree", 10_000, "degree bound, and degree factored completely"),
            Self::Dense => ("dense", 4_000_000, "coefficients of a polynomial written densely"),
            Self::Load => ("load", 64, "depth of scripts that load scripts"),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.entry().0
    }

    /// Each level of `load` takes stack, so that limit has a lower ceiling than the sizes.
    pub(crate) fn ceiling(self) -> u64 {
        if self == Self::Load { 500 } else { Limits::CEILING }
    }

    pub(crate) fn meaning(self) -> &'static str {
        self.entry().2
    }
}

/// The words of coefficient and exponents that count as one term.
const WORDS_PER_TERM: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([u64; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(Limit::ALL.map(|limit| limit.entry().1))
    }
}

impl Limits {
    /// The largest value of a limit; sizes under it can be multiplied without overflow.
    pub const CEILING: u64 = 1 << 31;

    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    pub fn set(&mut self, limit: Limit, value: u64) {
        self.0[limit as usize] = value.min(limit.ceiling());
    }

    /// How many terms one term of `words` machine words counts as.
    pub fn weight(words: f64) -> f64 {
        (words / WORDS_PER_TERM).max(1.0)
    }

    /// How many terms of `words` machine words each are allowed.
    pub fn terms_of(&self, words: f64) -> usize {
        (self.get(Limit::Terms) as f64 / Self::weight(words)) as usize
    }

    /// How many bits each of so many terms is allowed.
    pub fn bits_for(&self, terms: usize) -> u64 {
        (64.0 * WORDS_PER_TERM * (self.get(Limit::Terms) as f64 / terms.max(1) as f64).max(1.0)) as u64
    }
}
