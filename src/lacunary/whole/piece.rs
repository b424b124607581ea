//! The pieces of a factorization, each with what is proved of it.

use super::Compact;
use crate::arith::Int;
use crate::error::Error;
use crate::lacunary::{Factor, Omission};
use crate::poly::Polynomial;

/// The theorem by which a piece is irreducible.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    Linear,
    Cyclotomic,
    Dense,
    Polytope,
    Dumas,
    Capelli,
    Ljunggren,
}

/// What is known of a piece that is not proved irreducible.
#[derive(Clone, Debug)]
pub struct Doubt {
    /// Why the dense engine does not decide it.
    pub refusal: Error,
    /// It has no factor up to [`SMALL_DEGREE`](super::SMALL_DEGREE), unless one of these kinds.
    pub omissions: Vec<Omission>,
    /// It is proved to have factors, which were not found.
    pub is_reducible: bool,
}

#[derive(Clone, Debug)]
pub enum Status {
    Irreducible(Reason),
    Open(Doubt),
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub form: Compact,
    pub multiplicity: Int,
    pub status: Status,
}

impl Piece {
    pub fn irreducible(form: impl Into<Compact>, reason: Reason) -> Self {
        Self { form: form.into(), multiplicity: Int::ONE, status: Status::Irreducible(reason) }
    }

    pub fn open(form: Compact, doubt: Doubt) -> Self {
        Self { form, multiplicity: Int::ONE, status: Status::Open(doubt) }
    }

    pub fn repeated(self, times: &Int) -> Self {
        Self { multiplicity: self.multiplicity * times, ..self }
    }

    pub fn doubt(&self) -> Option<&Doubt> {
        match &self.status {
            Status::Irreducible(_) => None,
            Status::Open(doubt) => Some(doubt),
        }
    }

    pub fn is_proved(&self) -> bool {
        self.doubt().is_none()
    }
}

/// A polynomial, up to a constant, as finished pieces times smaller polynomials that are still to be factored.
#[derive(Default)]
pub struct Progress {
    pub pieces: Vec<Piece>,
    pub pending: Vec<Factor>,
}

impl Progress {
    pub fn finished(pieces: Vec<Piece>) -> Self {
        Self { pieces, pending: Vec::new() }
    }

    pub fn irreducible(f: &Polynomial, reason: Reason) -> Self {
        Self::finished(vec![Piece::irreducible(f.clone(), reason)])
    }

    pub fn split(pending: Vec<Factor>) -> Self {
        Self { pieces: Vec::new(), pending }
    }

    /// Multiplies by a power of another polynomial.
    pub fn absorb(&mut self, other: Self, times: &Int) {
        self.pieces.extend(other.pieces.into_iter().map(|piece| piece.repeated(times)));
        let repeated = |part: Factor| Factor { multiplicity: part.multiplicity * times, ..part };
        self.pending.extend(other.pending.into_iter().map(repeated));
    }

    /// The one piece that the polynomial is; `None` if it has been split.
    pub fn only_piece(&self) -> Option<&Piece> {
        match (&self.pieces[..], &self.pending[..]) {
            ([only], []) if only.multiplicity.is_one() => Some(only),
            _ => None,
        }
    }

    /// Every part as a polynomial, if each is written.
    pub fn parts(self) -> Option<Vec<Factor>> {
        let part = |piece: Piece| Some((piece.form.as_written()?.clone(), piece.multiplicity).into());
        self.pieces.into_iter().map(part).chain(self.pending.into_iter().map(Some)).collect()
    }
}
