//! Rows of exponents as keys that add and compare: packed in words when they fit, else kept whole.

use crate::arith::Int;

pub fn difference(a: &[Int], b: &[Int]) -> Vec<Int> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

/// Keys are ordered like the rows that they stand for, and measured from a corner `low`.
pub trait Layout {
    type Key: Ord + Clone;

    fn pack(&self, row: &[Int], low: &[Int]) -> Self::Key;
    fn add(&self, a: &Self::Key, b: &Self::Key) -> Self::Key;
    fn unpack<'a>(&'a self, key: &'a Self::Key, low: &'a [Int]) -> impl Iterator<Item = Int> + 'a;
    /// `a - b`, if every entry of it is between zero and that of `most`.
    fn sub_within(&self, a: &Self::Key, b: &Self::Key, most: &Self::Key) -> Option<Self::Key>;
}

/// One variable's bit field.
struct Slot {
    shift: u32,
    mask: u64,
    /// Low bits of the exponent that are left out; zero unless this is a prefix.
    dropped: u64,
}

/// Bit fields of a double word, the first variable highest.
pub struct Packed(Vec<Slot>);

impl Packed {
    /// Fills `room` bits, shortening the field that does not fit and leaving out those after it.
    fn truncated(widths: impl Iterator<Item = u64>, mut room: u64) -> Self {
        let mut slots = Vec::new();
        for bits in widths {
            let kept = bits.min(room).min(62);
            room -= kept;
            slots.push(Slot { shift: room as u32, mask: (1 << kept) - 1, dropped: bits - kept });
            if kept < bits {
                break;
            }
        }
        Self(slots)
    }

    /// A layout for rows up to `widths`, if they fit.
    pub fn new(widths: &[Int]) -> Option<Self> {
        let packed = Self::truncated(widths.iter().map(Int::bits), 127);
        packed.0.iter().all(|slot| slot.dropped == 0).then_some(packed)
    }

    /// One-word keys that never contradict the order of the rows, but may tie.
    pub fn prefix(low: &[Int], high: &[Int]) -> Self {
        Self::truncated(high.iter().zip(low).map(|(high, low)| (high - low).bits()), 64)
    }

    fn fields(&self, key: u128) -> impl Iterator<Item = u64> {
        self.0.iter().map(move |slot| (key >> slot.shift) as u64 & slot.mask)
    }
}

impl Layout for Packed {
    type Key = u128;

    #[inline]
    fn pack(&self, row: &[Int], low: &[Int]) -> u128 {
        self.0.iter().zip(row.iter().zip(low)).fold(0, |key, (slot, (exponent, low))| {
            key | u128::from((exponent - low).bit_field(slot.dropped, 62)) << slot.shift
        })
    }

    #[inline]
    fn add(&self, a: &u128, b: &u128) -> u128 {
        a + b
    }

    #[inline]
    fn unpack<'a>(&'a self, key: &'a u128, low: &'a [Int]) -> impl Iterator<Item = Int> + 'a {
        self.fields(*key).zip(low).map(|(field, low)| low + field as i64)
    }

    #[inline]
    fn sub_within(&self, a: &u128, b: &u128, most: &u128) -> Option<u128> {
        let mut fields = self.fields(*a).zip(self.fields(*b)).zip(self.fields(*most));
        fields.all(|((a, b), most)| a.wrapping_sub(b) <= most).then(|| a - b)
    }
}

/// The fallback: a key is the row itself, less the corner.
pub struct Wide;

impl Layout for Wide {
    type Key = Vec<Int>;

    fn pack(&self, row: &[Int], low: &[Int]) -> Vec<Int> {
        row.iter()
            .zip(low)
            .map(|(exponent, low)| if low.is_zero() { exponent.clone() } else { exponent - low })
            .collect()
    }

    fn add(&self, a: &Vec<Int>, b: &Vec<Int>) -> Vec<Int> {
        a.iter().zip(b).map(|(a, b)| plus(a, b)).collect()
    }

    fn unpack<'a>(&'a self, key: &'a Vec<Int>, low: &'a [Int]) -> impl Iterator<Item = Int> + 'a {
        key.iter().zip(low).map(|(exponent, low)| plus(exponent, low))
    }

    fn sub_within(&self, a: &Vec<Int>, b: &Vec<Int>, most: &Vec<Int>) -> Option<Vec<Int>> {
        let difference = self.pack(a, b);
        difference
            .iter()
            .zip(most)
            .all(|(entry, most)| !entry.is_negative() && entry <= most)
            .then_some(difference)
    }
}

/// A sum that shares a big operand instead of copying it when the other is zero, as most are.
#[inline]
fn plus(a: &Int, b: &Int) -> Int {
    if b.is_zero() { a.clone() } else { a + b }
}

/// Kronecker's substitution: a row is a position in a dense array, the last variable fastest.
pub struct Grid {
    sides: Vec<usize>,
}

impl Grid {
    /// A grid for rows up to `widths`, if it has at most `most` cells.
    pub fn new(widths: &[Int], most: f64) -> Option<Self> {
        let cells: f64 = widths.iter().map(|width| width.to_f64() + 1.0).product();
        let sides = || widths.iter().map(|width| Some(width.to_usize()? + 1)).collect::<Option<_>>();
        if cells <= most { Some(Self { sides: sides()? }) } else { None }
    }

    pub fn cells(&self) -> usize {
        self.sides.iter().product()
    }

    pub fn position(&self, row: &[Int], low: &[Int]) -> usize {
        let offsets = row.iter().zip(low).map(|(exponent, low)| (exponent - low).bit_field(0, 62) as usize);
        self.sides.iter().zip(offsets).fold(0, |position, (side, offset)| position * side + offset)
    }

    /// Writes the row at `position` into `row`.
    pub fn locate(&self, mut position: usize, low: &[Int], row: &mut [Int]) {
        for ((side, low), exponent) in self.sides.iter().zip(low).zip(row).rev() {
            *exponent = low + (position % side) as i64;
            position /= side;
        }
    }
}
