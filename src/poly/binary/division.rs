//! Division of packed polynomials: term by term, by a reciprocal, or by the few terms of a sparse modulus.

use super::Binary;

/// A quotient is found term by term if it has this few coefficients, or if that touches this few words.
const SHORT_QUOTIENT: usize = 8;
const LIGHT_WORK: usize = 512;
/// The least number of coefficients of a quotient that one product by the reciprocal finds.
const LEAST_REACH: usize = 127;
/// Below its leading term a sparse modulus has a gap this long, or of a quarter of its degree.
const SPARSE_GAP: usize = 256;

impl Binary {
    /// The leading coefficients, with zeros below them if there are fewer.
    fn leading(&self, count: usize) -> Self {
        let Some(missing) = count.checked_sub(self.len()) else {
            return self.shifted_down(self.len() - count);
        };
        let mut raised = Self::default();
        raised.add_shifted(self, missing);
        raised
    }

    /// The quotient of `x^(degree + reach)` by this polynomial. In characteristic two, Newton's step is `g ↦ f·g²`.
    fn reciprocal(&self, reach: usize) -> Self {
        if reach == 0 {
            return Self::from_bits(1);
        }
        self.leading(self.len().min(reach + 1)).mul(&self.reciprocal(reach / 2).square()).leading(reach + 1)
    }

    /// Barrett's reduction, which is exact for polynomials. Reports each run of the quotient with its place.
    fn reduce_by(&mut self, divisor: &Self, reciprocal: &Self, mut report: impl FnMut(&Self, usize)) {
        while let Some(excess) = self.len().checked_sub(divisor.len()) {
            let count = reciprocal.len().min(excess + 1);
            let digits = self.leading(count).mul(&reciprocal.leading(count)).leading(count);
            self.add_shifted(&digits.mul(divisor), excess + 1 - count);
            report(&digits, excess + 1 - count);
        }
    }

    /// Replaces `self` by its remainder, and reports each run of the quotient with its place.
    fn reduce(&mut self, divisor: &Self, mut report: impl FnMut(&Self, usize)) {
        let count = (self.len() + 1).saturating_sub(divisor.len());
        if count > SHORT_QUOTIENT && count * divisor.0.len() > LIGHT_WORK {
            let reciprocal = divisor.reciprocal(count.min(divisor.len().max(LEAST_REACH)));
            return self.reduce_by(divisor, &reciprocal, report);
        }
        let one = Self::from_bits(1);
        while let Some(shift) = self.len().checked_sub(divisor.len()) {
            self.add_shifted(divisor, shift);
            report(&one, shift);
        }
    }

    /// For a nonzero divisor.
    pub fn div_rem(mut self, divisor: &Self) -> (Self, Self) {
        let mut quotient = Self::default();
        self.reduce(divisor, |digits, shift| quotient.add_shifted(digits, shift));
        (quotient, self)
    }

    pub fn div(&self, divisor: &Self) -> Self {
        self.clone().div_rem(divisor).0
    }
}

/// Arithmetic modulo one fixed nonzero polynomial.
pub struct BinaryModulus {
    pub polynomial: Binary,
    reduction: Reduction,
}

enum Reduction {
    Reciprocal(Binary),
    /// The exponents, highest first, and the distance between the first two.
    Terms {
        exponents: Vec<usize>,
        gap: usize,
    },
}

impl Reduction {
    /// A term costs one pass over the words, and a product about as many as the root of their number.
    fn by_terms(polynomial: &Binary) -> Option<Self> {
        let terms: u32 = polynomial.0.iter().map(|word| word.count_ones()).sum();
        let exponents =
            (terms as usize <= 4 + 2 * polynomial.0.len().isqrt()).then(|| polynomial.exponents())?;
        let gap = exponents[0] - exponents.get(1)?;
        (gap >= SPARSE_GAP.min(exponents[0] / 4)).then_some(Self::Terms { exponents, gap })
    }
}

impl BinaryModulus {
    pub fn new(polynomial: Binary) -> Self {
        let reduction = Reduction::by_terms(&polynomial).unwrap_or_else(|| {
            Reduction::Reciprocal(polynomial.reciprocal(polynomial.len().max(LEAST_REACH)))
        });
        Self { polynomial, reduction }
    }

    /// Whether a reduction takes no product, so that squares are nearly free.
    pub fn is_sparse(&self) -> bool {
        matches!(self.reduction, Reduction::Terms { .. })
    }

    pub fn reduce(&self, mut a: Binary) -> Binary {
        match &self.reduction {
            Reduction::Reciprocal(reciprocal) => a.reduce_by(&self.polynomial, reciprocal, |_, _| {}),
            Reduction::Terms { exponents, gap } => {
                while a.len() > exponents[0] {
                    let start = exponents[0].max(a.len() - gap);
                    let digits = a.shifted_down(start);
                    a = a.truncated(start);
                    exponents[1..]
                        .iter()
                        .for_each(|exponent| a.add_shifted(&digits, start - exponents[0] + exponent));
                }
            }
        }
        a
    }

    pub fn mul(&self, a: &Binary, b: &Binary) -> Binary {
        self.reduce(a.mul(b))
    }

    pub fn square(&self, a: &Binary) -> Binary {
        self.reduce(a.square())
    }
}
