//! Recombination by trying subsets, for few modular factors.

use super::columns::Column;
use crate::arith::Int;

/// Disjoint groups of the modular factors, each a smallest subset of those left whose sum is small
/// in every column. A true factor is always such a subset.
pub fn minimal_subsets(count: usize, columns: &[Column], modulus: &Int) -> Vec<Vec<usize>> {
    // Values as 60-bit fractions of the modulus, whose sums wrap around like residues.
    let fractions = |column: &Column| {
        let tolerance = (column.bound_bits - modulus.log2() + 64.0).exp2() as u64 + 32 * count as u64;
        let scaled = column.values.iter().map(|value| ((value << 60) / modulus).bit_field(0, 60) << 4);
        (scaled.collect::<Vec<u64>>(), tolerance)
    };
    let tests: Vec<_> = columns.iter().map(fractions).collect();
    let members = |subset: u32| (0..count).filter(move |i| subset >> i & 1 == 1);
    let mut subsets: Vec<u32> = (1..1 << count).collect();
    subsets.sort_by_key(|subset| subset.count_ones());
    let (mut groups, mut left) = (Vec::new(), (1_u32 << count) - 1);
    for subset in subsets {
        let is_small = |(values, tolerance): &(Vec<u64>, u64)| {
            (members(subset).fold(0_u64, |sum, i| sum.wrapping_add(values[i])) as i64).unsigned_abs()
                <= *tolerance
        };
        if subset == left || subset & left == subset && tests.iter().all(is_small) {
            groups.push(members(subset).collect());
            left ^= subset;
        }
    }
    groups
}
