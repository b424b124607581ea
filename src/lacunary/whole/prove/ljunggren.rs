//! Ljunggren's search, for a polynomial `f` over Z in one variable. Write `f~` for its reverse.
//!
//! If `f = g·h` and neither is its own reverse up to sign, then `w = g·h~` is a twin of `f`: it has `w·w~ = f·f~`, and is
//! none of `±f` and `±f~`. So without a twin, `f` has at most one irreducible factor that is not its own reverse.
//!
//! The coefficients of a twin are chosen from both ends inward. Those at level j, of `x^j` and `x^(n-j)`, meet one linear
//! equation: the coefficient of `f·f~` at lag `n - j`. At lag 0, the squares of all of them add up to those of `f`.

use std::collections::BTreeMap;

use crate::arith::{Int, Ring};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lacunary::whole::cyclotomic::reverse;
use crate::lacunary::whole::step::{Choice, Criterion, LjunggrenProof, Step, undecided};
use crate::poly::{GroundField, Polynomial};

/// The most terms of `f` and of a twin, and the greatest sum of squares.
const MOST_TERMS: usize = 500;
const MOST_SQUARES: i64 = 1 << 32;
/// Up to so many levels are tried one by one. A longer stretch is swept with the level as an unknown.
const SHORT_STRETCH: i64 = 8;
/// The choices that a trace keeps.
const TRAIL: usize = 24;

const TOO_LARGE: &str = "the coefficients are too large, or too many, for the search for w";
const OWN_REVERSE: &str = "the polynomial is its own reverse, up to sign";
const TOO_LONG: &str = "the search for w is too long";
const SECOND_UNKNOWN: &str = "two pairs of coefficients of w could cancel at unknown places";

pub enum Finding {
    NoTwin,
    /// This proves `f` reducible.
    Twin(Polynomial),
    Unknown(&'static str),
}

/// Searches for a twin of `f`, in at most about `work` updates of a lag.
pub fn examine(field: &GroundField, f: &Polynomial, work: u64, context: &Context) -> Result<Finding> {
    let unknown = |why| Ok(Finding::Unknown(undecided(f, Criterion::Ljunggren, why, context)));
    if *f == reverse(field, f) {
        return unknown(OWN_REVERSE);
    }
    let Some(mut search) = Search::new(field, f, work, context) else { return unknown(TOO_LARGE) };
    let squares = search.squares;
    context.begin("searching for a polynomial with the same autocorrelation")?;
    let twin = match search.run() {
        Ok(()) => None,
        Err(Stop::Twin(twin)) => Some(twin),
        Err(Stop::TooLong) => return unknown(TOO_LONG),
        Err(Stop::SecondUnknown) => return unknown(SECOND_UNKNOWN),
        Err(Stop::Failed(error)) => return Err(error),
    };
    let Search { trail, choices, .. } = search;
    context.record(|| {
        Step::Ljunggren(LjunggrenProof { f: f.clone(), squares, trail, choices, twin: twin.clone() })
    });
    Ok(twin.map_or(Finding::NoTwin, Finding::Twin))
}

/// The number `at + drift·δ`, where δ is how far the unknown level lies beyond the start of its stretch. The order is
/// that for a δ just above zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    at: Int,
    drift: i64,
}

impl Place {
    fn fixed(at: Int) -> Self {
        Self { at, drift: 0 }
    }

    fn minus(&self, other: &Self) -> Self {
        Self { at: &self.at - &other.at, drift: self.drift - other.drift }
    }

    fn doubled(&self) -> Self {
        Self { at: &self.at * 2, drift: 2 * self.drift }
    }

    fn distance(&self, other: &Self) -> Self {
        self.max(other).minus(self.min(other))
    }
}

enum Stop {
    Twin(Polynomial),
    TooLong,
    SecondUnknown,
    Failed(Error),
}

struct Search<'a> {
    field: &'a GroundField,
    f: &'a Polynomial,
    context: &'a Context,
    degree: Place,
    /// The first level that is not below the middle.
    half: Place,
    /// The product of the two ends of `f`, and the ends of `w`.
    ends_product: i64,
    ends: [i64; 2],
    /// The terms of `w` so far, and the coefficients of `f·f~ - w·w~` at the positive lags.
    terms: Vec<(Place, i64)>,
    residual: BTreeMap<Place, i64>,
    /// The sum of the sizes of those coefficients.
    residual_size: i64,
    /// What is left of `Σ w_i²`, and of `Σ w_i·(w_i - 1)`. The sign of `w` is chosen so that `w(1) = |f(1)|`.
    squares: i64,
    slack: i64,
    /// While a level is unknown: every comparison so far holds for all δ above zero and below this.
    horizon: Option<Int>,
    work: u64,
    depth: usize,
    trail: Vec<Choice>,
    choices: usize,
}

impl<'a> Search<'a> {
    fn new(field: &'a GroundField, f: &'a Polynomial, work: u64, context: &'a Context) -> Option<Self> {
        let word = |value: &crate::arith::Number| {
            value.as_integer()?.to_i64().filter(|value| value.unsigned_abs() < 1 << 16)
        };
        let values: Vec<i64> = f.coefficients().iter().map(word).collect::<Option<_>>()?;
        let squares: i64 = values.iter().map(|value| value * value).sum();
        if values.len() > MOST_TERMS || squares > MOST_SQUARES {
            return None;
        }
        let mut residual = BTreeMap::new();
        for (i, j) in (0..f.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            *residual.entry(Place::fixed(&f.row(i)[0] - &f.row(j)[0])).or_insert(0) += values[i] * values[j];
        }
        residual.retain(|_, value| *value != 0);
        Some(Self {
            field,
            f,
            context,
            degree: Place::fixed(f.total_degree()),
            half: Place::fixed(&(f.total_degree() + 1) >> 1),
            ends_product: values[0] * values[values.len() - 1],
            ends: [0; 2],
            terms: Vec::new(),
            residual_size: residual.values().map(|value| value.abs()).sum(),
            residual,
            squares,
            slack: squares - values.iter().sum::<i64>().abs(),
            horizon: None,
            work,
            depth: 0,
            trail: Vec::new(),
            choices: 0,
        })
    }

    /// Tries every pair of ends. The reverse of a twin is one too, so the constant term is taken to be the smaller.
    fn run(&mut self) -> Result<(), Stop> {
        let product = self.ends_product;
        for size in (1..=product.abs().isqrt()).filter(|size| product % size == 0) {
            for low in [size, -size] {
                self.ends = [low, product / low];
                if self.affords(&self.ends) {
                    self.choose(&Place::fixed(Int::ZERO), self.ends)?;
                }
            }
        }
        Ok(())
    }

    /// Tries every way to go on beyond the last level that was chosen.
    fn extend(&mut self, last: &Place) -> Result<(), Stop> {
        let (forced, half) = (self.next_equation()?, self.half.clone());
        self.hold(&last.doubled(), &self.degree.clone());
        if self.squares == 0 {
            return if forced.is_none() { self.judge() } else { Ok(()) };
        }
        if self.is_hopeless() {
            return Ok(());
        }
        let forced = forced.filter(|(level, _)| self.is_below_middle(level));

        // Before the next lag that is still wrong, a pair can only cancel itself.
        let end = forced.as_ref().map_or(&half, |(level, _)| level);
        self.hold(last, end);
        for pair in self.solutions(0)? {
            self.sweep(last, end, pair)?;
        }
        match forced {
            Some((level, value)) => {
                self.solutions(value)?.into_iter().try_for_each(|pair| self.choose(&level, pair))
            }
            None => self.try_the_middle(),
        }
    }

    /// Whether the terms still to come, whose sizes add up to at most their squares, cannot make up the residual.
    /// While a level is unknown, lags that differ in form may be one.
    fn is_hopeless(&self) -> bool {
        let (present, left) =
            (self.terms.iter().map(|(_, value)| value.abs()).sum::<i64>(), i128::from(self.squares));
        self.horizon.is_none()
            && i128::from(self.residual_size) > left * i128::from(present) + left * (left - 1) / 2
    }

    /// The level of the highest lag that is still wrong, and by how much it is.
    fn next_equation(&mut self) -> Result<Option<(Place, i64)>, Stop> {
        let Some((top, &value)) = self.residual.last_key_value() else { return Ok(None) };
        let top = top.clone();
        if self.horizon.is_some() {
            self.spend(self.residual.len())?;
            let gaining: Vec<Place> =
                self.residual.keys().filter(|lag| lag.drift > top.drift).cloned().collect();
            gaining.iter().for_each(|lag| self.hold(lag, &top));
        }
        Ok(Some((self.degree.minus(&top), value)))
    }

    fn is_below_middle(&mut self, level: &Place) -> bool {
        let (doubled, degree) = (level.doubled(), self.degree.clone());
        self.hold((&doubled).min(&degree), (&doubled).max(&degree));
        doubled < degree
    }

    /// Brings the horizon in to where `low` would reach `high`.
    fn hold(&mut self, low: &Place, high: &Place) {
        if let Some(horizon) = self.horizon.as_mut().filter(|_| low.drift > high.drift) {
            let meeting = -((&low.at - &high.at) / (low.drift - high.drift));
            *horizon = meeting.min(horizon.clone());
        }
    }

    fn affords(&self, values: &[i64]) -> bool {
        let (squares, sum) =
            values.iter().fold((0, 0), |(squares, sum), value| (squares + value * value, sum + value));
        squares <= self.squares && squares - sum <= self.slack
    }

    /// The affordable pairs, other than zero, that add this value to the lag of their level.
    fn solutions(&mut self, value: i64) -> Result<Vec<[i64; 2]>, Stop> {
        let ([low_end, high_end], reach) = (self.ends, self.squares.isqrt());
        self.spend(1 + reach as usize / 16)?;
        let solve = |low: i64| {
            Some(value - low * high_end).filter(|rest| rest % low_end == 0).map(|rest| [low, rest / low_end])
        };
        let pairs =
            (-reach..=reach).filter_map(solve).filter(|pair| *pair != [0, 0] && pair[1].abs() <= reach);
        Ok(pairs.filter(|pair| self.affords(pair)).collect())
    }

    /// Tries a pair at every level strictly between two.
    fn sweep(&mut self, last: &Place, end: &Place, pair: [i64; 2]) -> Result<(), Stop> {
        let is_long = |level: &Place| &end.at - &level.at > SHORT_STRETCH.into();
        if self.horizon.is_some() && (last.drift != end.drift || is_long(last)) {
            return Err(Stop::SecondUnknown);
        }
        let (mut level, mut one_by_one) = (Place { at: &last.at + 1, drift: last.drift }, false);
        while level.at < end.at {
            let mut stride = Int::ONE;
            if is_long(&level) && !one_by_one {
                match self.clear_beyond(&level.at, &end.at, pair) {
                    Err(Stop::SecondUnknown) if &end.at - &level.at <= self.work.into() => one_by_one = true,
                    cleared => stride = cleared?,
                }
            }
            self.choose(&level, pair)?;
            level.at += &stride;
        }
        Ok(())
    }

    /// Tries a pair at an unknown level above `start`, and returns how far above it the next level is that was not covered.
    fn clear_beyond(&mut self, start: &Int, end: &Int, pair: [i64; 2]) -> Result<Int, Stop> {
        self.horizon = Some(end - start);
        let outcome = self.choose(&Place { at: start.clone(), drift: 1 }, pair);
        let horizon = self.horizon.take().unwrap_or(Int::ONE);
        outcome.map(|()| horizon)
    }

    fn choose(&mut self, level: &Place, pair: [i64; 2]) -> Result<(), Stop> {
        self.spend(4 * self.terms.len())?;
        if self.terms.len() > MOST_TERMS {
            return Err(Stop::TooLong);
        }
        self.push(level.clone(), pair[0]);
        self.push(self.degree.minus(level), pair[1]);
        self.note(level, pair);
        self.depth += 1;
        let outcome = self.extend(level);
        self.depth -= 1;
        self.pop();
        self.pop();
        outcome
    }

    /// For an even degree, the middle coefficient takes all the squares that are left.
    fn try_the_middle(&mut self) -> Result<(), Stop> {
        let size = self.squares.isqrt();
        if self.degree.at.is_odd() || size * size != self.squares {
            return Ok(());
        }
        for value in [size, -size] {
            self.push(self.half.clone(), value);
            let outcome =
                self.next_equation().and_then(|wrong| if wrong.is_none() { self.judge() } else { Ok(()) });
            self.pop();
            outcome?;
        }
        Ok(())
    }

    /// For terms with `w·w~ = f·f~`: stops if they are a twin.
    fn judge(&self) -> Result<(), Stop> {
        if self.horizon.is_some() {
            return Err(Stop::SecondUnknown);
        }
        let (field, terms) = (self.field, || self.terms.iter());
        let exponents: Vec<Int> = terms().map(|(place, _)| place.at.clone()).collect();
        let values: Vec<_> = terms().map(|(_, value)| field.integer(&(*value).into())).collect();
        let w = Polynomial::from_terms(field, 1, &exponents, &values).normalized(field);
        if w == *self.f || w == reverse(field, self.f) { Ok(()) } else { Err(Stop::Twin(w)) }
    }

    fn push(&mut self, place: Place, value: i64) {
        self.add_to_lags(&place, -value);
        (self.squares, self.slack) = (self.squares - value * value, self.slack - value * (value - 1));
        self.terms.push((place, value));
    }

    fn pop(&mut self) {
        let Some((place, value)) = self.terms.pop() else { return };
        (self.squares, self.slack) = (self.squares + value * value, self.slack + value * (value - 1));
        self.add_to_lags(&place, value);
    }

    /// Adds to the residual the products of a term with those of `w`.
    fn add_to_lags(&mut self, place: &Place, value: i64) {
        for (other, other_value) in self.terms.iter().filter(|(_, other_value)| value * other_value != 0) {
            let lag = place.distance(other);
            let before = self.residual.remove(&lag).unwrap_or(0);
            let sum = before + value * other_value;
            self.residual_size += sum.abs() - before.abs();
            self.residual.extend((sum != 0).then_some((lag, sum)));
        }
    }

    fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.work = self.work.checked_sub(work as u64).ok_or(Stop::TooLong)?;
        self.context.check().map_err(Stop::Failed)
    }

    fn note(&mut self, level: &Place, pair: [i64; 2]) {
        self.choices += 1;
        if self.trail.len() < TRAIL {
            let (depth, is_unknown) = (self.depth, level.drift != 0);
            self.trail.push(Choice {
                depth,
                level: level.at.clone(),
                is_unknown,
                pair,
                squares_left: self.squares,
            });
        }
    }
}
