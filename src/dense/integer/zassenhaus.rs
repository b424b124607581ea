//! Recombination by trying subsets, for few modular factors.

use super::columns::Column;
use crate::arith::Int;

/// A partition of the modular factors. Each group is a smallest subset of those left whose sum is small in
/// every column, as that of a true factor is; the last holds any that are left over.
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
        if subset & left == subset && tests.iter().all(is_small) {
            groups.push(members(subset).collect());
            left ^= subset;
        }
    }
    groups.extend((left != 0).then(|| members(left).collect()));
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_that_a_false_subset_leaves_over_are_a_group_too() {
        // The first two just pass together, and the third just fails; the last three are a true factor.
        let modulus = Int::from(1 << 30);
        let values = [
            300_000_000,
            (1 << 30) - 300_000_000 + 900,
            (1 << 30) - 1800,
            11_111_111,
            77_777_777,
            (1 << 30) - 88_888_888,
        ];
        let column = Column { position: 0, values: values.map(Int::from).into(), bound_bits: 10.0 };
        assert_eq!(minimal_subsets(6, &[column], &modulus), [vec![0, 1], vec![3, 4, 5], vec![2]]);
    }
}
