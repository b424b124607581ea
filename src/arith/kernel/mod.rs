//! The innermost loops. Each has a portable form, and a vector form chosen at run time.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

/// A transform prime between 2^29 and 2^30, for Montgomery's reduction with R = 2^32.
#[derive(Clone, Copy)]
pub struct Montgomery {
    pub prime: u32,
    /// `-1/prime` modulo R.
    pub twist: u32,
}

impl Montgomery {
    /// `value / R`, below `value / R + prime`.
    #[inline(always)]
    pub fn reduce(self, value: u64) -> u32 {
        ((value + u64::from((value as u32).wrapping_mul(self.twist)) * u64::from(self.prime)) >> 32) as u32
    }

    #[inline(always)]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    /// From below `4·prime` to below `2·prime`.
    #[inline(always)]
    pub fn shrink(self, value: u32) -> u32 {
        value.min(value.wrapping_sub(2 * self.prime))
    }

    /// From below `2·prime` to below `prime`.
    #[inline(always)]
    pub fn normalize(self, value: u32) -> u32 {
        value.min(value.wrapping_sub(self.prime))
    }
}

/// Transforms stop at blocks of this length, which are multiplied directly.
pub const LEAF: usize = 8;

macro_rules! kernels {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        $(#[$doc])*
        #[inline]
        #[allow(unsafe_code)]
        pub fn $name($($argument: $type),*) $(-> $result)? {
            #[cfg(target_arch = "x86_64")]
            if avx2::available() {
                // SAFETY: the processor has the features that the kernel is compiled for.
                return unsafe { avx2::$name($($argument),*) };
            }
            portable::$name($($argument),*)
        }
    )*};
}

kernels! {
    /// Splits block `i` of `2·half` values modulo `x^half ∓ roots[i]`. Values stay below `4·prime`.
    fn forward_layer(field: Montgomery, values: &mut [u32], half: usize, roots: &[u32]);
    /// Undoes a forward layer up to a factor 2, given the inverse roots. Values stay below `2·prime`.
    fn inverse_layer(field: Montgomery, values: &mut [u32], half: usize, roots: &[u32]);
    /// Multiplies leaves `2i` and `2i + 1` modulo `x^LEAF ∓ roots[i]`, dividing by R.
    fn multiply_leaves(field: Montgomery, target: &mut [u32], other: &[u32], roots: &[u32]);
    /// Writes `source / R` for signed words of at most 62 bits.
    fn load_words(field: Montgomery, target: &mut [u32], source: &[u64]);
    /// Writes the sum of `weights[j] · row j / R`, for at most 64 rows of 27-bit digits, each as long as `target`.
    fn load_digits(field: Montgomery, target: &mut [u32], digits: &[u32], weights: &[u32]);
    /// `target += source`, from below `4·prime` to below `2·prime`.
    fn add_lazily(field: Montgomery, target: &mut [u32], source: &[u32]);
    /// `target = (target - source) · scale / R`, fully reduced; a short `source` counts as zeros.
    fn sub_and_scale(field: Montgomery, target: &mut [u32], source: &[u32], scale: u32);
    /// The dot product of values below 2^32, when it fits a word.
    fn dot_half_words(a: &[u64], b: &[u64]) -> u64;
    /// The convolution of values below 2^32, when its entries fit a word.
    fn convolve_half_words(long: &[u64], short: &[u64]) -> Vec<u64>;
    /// `target += scale · source` modulo a number below 2^30.
    fn add_scaled_residues(target: &mut [u64], source: &[u64], scale: u32, modulus: u32);
    /// The same for a source of any half words.
    fn add_scaled_digits(target: &mut [u64], source: &[u32], scale: u32, modulus: u32);
    fn dot_floats(a: &[f64], b: &[f64]) -> f64;
    fn add_scaled_floats(target: &mut [f64], source: &[f64], scale: f64);
    /// The product of polynomials over GF(2), 64 coefficients to a word, xored into `target`.
    fn add_carryless_product(target: &mut [u64], a: &[u64], b: &[u64]);
    /// Writes the square of each word, as a polynomial over GF(2).
    fn carryless_squares(target: &mut [[u64; 2]], source: &[u64]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vector_kernels_match_their_portable_twins() {
        let mut rng = crate::random::Rng::with_seed(1);
        let field = Montgomery { prime: 998_244_353, twist: 998_244_351 };
        let mut below = |bound: u32| -> Vec<u32> { (0..128).map(|_| rng.u32(..bound)).collect() };
        let (roots, a, b) = (below(field.prime), below(2 * field.prime), below(2 * field.prime));
        let words: Vec<u64> = (0..127).map(|_| rng.i64(-(1 << 62)..1 << 62) as u64).collect();
        let small: Vec<u64> = words.iter().map(|word| word % 65537).collect();
        let floats: Vec<f64> = small.iter().map(|&value| value as f64).collect();
        macro_rules! same_effect {
            ($start:expr, |$target:ident| $name:ident($($argument:expr),*)) => {{
                let (mut fast, mut plain) = ($start.clone(), $start.clone());
                { let $target = &mut fast[..]; $name($($argument),*); }
                { let $target = &mut plain[..]; portable::$name($($argument),*); }
                assert_eq!(fast, plain, stringify!($name));
            }};
        }
        for half in [8, 16, 64] {
            same_effect!(a, |target| forward_layer(field, target, half, &roots));
            same_effect!(a, |target| inverse_layer(field, target, half, &roots));
        }
        same_effect!(a, |target| multiply_leaves(field, target, &b, &roots));
        same_effect!(a, |target| load_words(field, target, &words));
        same_effect!(a, |target| sub_and_scale(field, target, &b, roots[0]));
        same_effect!(small, |target| add_scaled_residues(target, &small[3..], 777, 65537));
        same_effect!(floats, |target| add_scaled_floats(target, &floats[1..], -3.0));
        for (m, n) in [(41, 67), (0, 3), (2, 9), (4, 4), (7, 5), (70, 54)] {
            same_effect!(words, |target| add_carryless_product(
                &mut target[..m + n],
                &words[..m],
                &words[60..][..n]
            ));
        }
        same_effect!([[0; 2]; 127], |target| carryless_squares(target, &words));
        same_effect!(a, |target| add_lazily(field, target, &b));
        same_effect!(small, |target| add_scaled_digits(target, &b, 777, 65537));
        let digits: Vec<u32> = a.iter().chain(&b).map(|value| value >> 4).collect();
        same_effect!(a, |target| load_digits(field, &mut target[..70], &digits, &roots[..3]));
        assert_eq!(dot_half_words(&small, &small), portable::dot_half_words(&small, &small));
        assert_eq!(
            convolve_half_words(&small, &small[..9]),
            portable::convolve_half_words(&small, &small[..9])
        );
        assert_eq!(dot_floats(&floats, &floats), portable::dot_floats(&floats, &floats));
    }
}
