//! How many terms there is room for between the exponents of a polynomial, or of its powers.

use super::Polynomial;
use crate::arith::euclid::content;
use crate::arith::linear::Span;
use crate::arith::{Int, Ring, WordMod};
use crate::limits::Limits;

/// Variables are compared modulo this prime. A chance relation would only make an estimate too low.
const PRIME: u64 = (1 << 61) - 1;

/// The steps along each side of the coarsest grid that holds the exponents. A variable that narrower ones
/// determine, as in a homogeneous polynomial, has no side.
pub struct Room(Vec<f64>);

impl Room {
    pub fn of<E: Clone>(f: &Polynomial<E>) -> Self {
        let offsets =
            |variable: usize| f.column(variable).map(move |exponent| exponent - &f.row(0)[variable]);
        let side = |(variable, width): (usize, Int)| {
            let stride = content(&offsets(variable).collect::<Vec<_>>());
            ((width / stride.max(Int::ONE)).to_f64(), variable)
        };
        let mut sides: Vec<_> = f.widths().into_iter().enumerate().map(side).collect();
        sides.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (field, mut span, mut room) = (WordMod::new(PRIME), Span::new(), Self(Vec::new()));
        for (steps, variable) in sides.into_iter().filter(|(steps, _)| *steps > 0.0) {
            // Room past every limit bounds nothing, so the costly test is left out from there on.
            let column = || offsets(variable).map(|offset| field.integer(&offset)).collect();
            if room.cells(1.0) > Limits::CEILING as f64 || span.add(&field, column()) == Ok(None) {
                room.0.push(steps);
            }
        }
        room
    }

    /// The most terms of this power.
    pub fn cells(&self, power: f64) -> f64 {
        self.0.iter().map(|steps| steps * power + 1.0).product()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Integers;

    #[test]
    fn strides_and_relations_between_variables_leave_less_room() {
        let cells = |rows: &[i64], power| {
            let exponents: Vec<Int> = rows.iter().map(|&exponent| exponent.into()).collect();
            let f = Polynomial::from_terms(&Integers, 2, &exponents, &vec![Int::ONE; rows.len() / 2]);
            Room::of(&f).cells(power)
        };
        assert_eq!([cells(&[], 1.0), cells(&[5, 7], 9.0)], [1.0, 1.0]);
        assert_eq!(cells(&[1, 0, 21, 1, 51, 3], 1.0), 6.0 * 4.0);
        assert_eq!(cells(&[9, 0, 8, 1, 0, 9], 1.0), 10.0);
        assert_eq!(cells(&[6, 0, 3, 1, 0, 2], 50.0), 101.0);
    }
}
