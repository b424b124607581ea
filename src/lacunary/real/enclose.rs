//! From brackets to decimal enclosures that are narrow enough, and well apart.

use super::RealRoot;
use super::dyadic::Dyadic;
use super::locate::Located;
use crate::arith::{Int, Number, Rational, Rationals, Ring};
use crate::context::Context;
use crate::error::Result;
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::poly::{GroundField, Polynomial};

/// A root is this many times as far from the next as it is uncertain, so that their digits tell them apart.
const CLEARANCE: i64 = 128;

/// An enclosure, with the way to a narrower one if there is any.
struct Entry {
    root: RealRoot,
    source: Option<Located>,
    bits: u64,
}

/// The roots in increasing order. Those that `most_bits` do not tell apart become one cluster.
pub fn enclose(
    exact: Vec<RealRoot>,
    located: Vec<Located>,
    bits: u64,
    most_bits: u64,
    context: &Context,
) -> Result<Vec<RealRoot>> {
    let (mut entries, total): (Vec<Entry>, usize) =
        (exact.into_iter().map(|root| Entry { root, source: None, bits }).collect(), located.len());
    for (done, one) in located.into_iter().enumerate() {
        context.advance("narrowing the roots", done, total)?;
        entries.push(Entry::new(one, bits, context)?);
    }
    loop {
        entries.sort_by(|a, b| a.root.low.cmp(&b.root.low));
        let crowded: Vec<bool> =
            entries.windows(2).map(|pair| is_crowded(&pair[0].root, &pair[1].root)).collect();
        let mut has_narrowed = false;
        for (i, entry) in entries.iter_mut().enumerate() {
            let is_due = entry.bits < most_bits
                && crowded[i.saturating_sub(1)..crowded.len().min(i + 1)].contains(&true);
            if let Some(source) = entry.source.take_if(|_| is_due) {
                (*entry, has_narrowed) = (Entry::new(source, 2 * entry.bits, context)?, true);
            }
        }
        if !has_narrowed {
            return Ok(merged(entries.into_iter().map(|entry| entry.root)));
        }
    }
}

fn is_crowded(left: &RealRoot, right: &RealRoot) -> bool {
    let widths =
        Rationals.add(&Rationals.sub(&left.high, &left.low), &Rationals.sub(&right.high, &right.low));
    Rationals.sub(&right.low, &left.high) <= Rationals.mul(&widths, &CLEARANCE.into())
}

fn merged(roots: impl Iterator<Item = RealRoot>) -> Vec<RealRoot> {
    let mut apart: Vec<RealRoot> = Vec::new();
    for root in roots {
        match apart.last_mut().filter(|last| last.high >= root.low) {
            Some(last) => {
                last.is_cluster = !(last.is_exact() && root.is_exact());
                last.high = root.high.max(last.high.clone());
                last.multiplicity += &root.multiplicity;
            }
            None => apart.push(root),
        }
    }
    apart
}

impl Entry {
    fn new(mut located: Located, bits: u64, context: &Context) -> Result<Self> {
        let Located { part, side, curve, bracket, cluster } = &mut located;
        if cluster.is_none() {
            bracket.narrow(&**curve, bits, u64::MAX / 2, context)?;
        }
        let [mut low, mut high] =
            decimals(curve.in_unit_interval(bracket, bits, context)?, side.is_beyond_one, bits);
        if side.is_negative {
            (low, high) = (Rationals.neg(&high), Rationals.neg(&low));
        }
        if let (None, Some(exact)) = (&cluster, rational_root(&part.polynomial, [&low, &high], context)?) {
            (low, high) = (exact.clone(), exact);
        }

        let multiplicity = &part.multiplicity * Int::from(cluster.unwrap_or(1));
        let root = RealRoot { low, high, multiplicity, is_cluster: cluster.is_some() };
        Ok(Self { source: (!root.is_cluster && !root.is_exact()).then_some(located), root, bits })
    }
}

/// Two numbers of the unit interval, or their inverses, rounded outward to so many bits of their distance from 0 and 1.
fn decimals([least, most]: [Dyadic; 2], is_inverted: bool, bits: u64) -> [Rational; 2] {
    let from_one = (&Dyadic::ONE - &most).magnitude();
    let scale = if is_inverted { from_one - most.magnitude() } else { from_one.min(least.magnitude()) };
    let places = ((bits as i64 + 2 - scale).max(0) as f64 * std::f64::consts::LOG10_2).ceil();
    let inverse = |[above, below]: [Int; 2]| [below, above];
    let [low, high] = if is_inverted {
        [inverse(most.fraction()), inverse(least.fraction())]
    } else {
        [least.fraction(), most.fraction()]
    };
    if least == most {
        return [low, high].map(|[above, below]| Rational::new(above, below));
    }
    let unit = Int::from(10).pow(places as u64);
    [&low[0] * &unit / &low[1], -(-&high[0] * &unit / &high[1])]
        .map(|scaled| Rational::new(scaled, unit.clone()))
}

/// The root in an enclosure, if it is a fraction simple enough to be a convergent of its lower end.
fn rational_root(f: &Polynomial, [low, high]: [&Rational; 2], context: &Context) -> Result<Option<Rational>> {
    let [lead, constant] =
        [0, f.len() - 1].map(|term| f.coefficients()[term].as_integer().map_or(Int::ZERO, Int::abs));
    let mut rest = [low.numerator().clone(), low.denominator().clone()];
    let (mut before, mut last) = ([Int::ZERO, Int::ONE], [Int::ONE, Int::ZERO]);
    while !rest[1].is_zero() && last[1] <= lead {
        context.check()?;
        let (quotient, remainder) = rest[0].div_rem(&rest[1]);
        rest = [std::mem::take(&mut rest[1]), remainder];
        (last, before) = ([0, 1].map(|i| &quotient * &last[i] + &before[i]), last);

        let [above, below] = &last;
        if constant.checked_div_exact(above).is_none() || lead.checked_div_exact(below).is_none() {
            continue;
        }
        let (candidate, field) = (Rational::new(above.clone(), below.clone()), &GroundField::RATIONALS);
        let linear = Polynomial::from_dense(field, 1, 0, &[Number::from(-above), below.clone().into()]);
        if (low..=high).contains(&&candidate)
            && irreducible_multiplicity(field, &linear, f, context)?.is_positive()
        {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}
