//! The whole factorization as an answer: like pieces joined, short ones written out, and all in order.

use rustc_hash::FxHashMap;

use super::driver::pieces;
use super::{Compact, LONGEST_WRITTEN, Piece, Reason, SMALL_DEGREE, Status};
use crate::arith::euclid::content;
use crate::arith::{Int, Number, Ring};
use crate::context::Context;
use crate::error::{Recover, Result};
use crate::lacunary::divisibility::multiplicity::irreducible_multiplicity;
use crate::lacunary::factors::refuse_zero;
use crate::lacunary::factors::{monomial_factors, sort_key};
use crate::lacunary::{Algorithm, Class, Factorization, Kind, Omission, Step, search_to_the_limit};
use crate::limits::Limit;
use crate::poly::{GroundField, Polynomial};

/// The unit times `factors` times `rest` is the input.
pub struct Whole {
    pub unit: Number,
    /// Written and irreducible: all the pieces if they all are, and else those up to [`SMALL_DEGREE`].
    pub factors: Vec<Piece>,
    pub rest: Vec<Piece>,
}

impl Whole {
    pub fn pieces(&self) -> impl Iterator<Item = &Piece> + Clone {
        self.factors.iter().chain(&self.rest)
    }

    pub fn is_complete(&self) -> bool {
        self.rest.iter().all(Piece::is_proved)
    }

    /// The kinds of factor up to [`SMALL_DEGREE`] that may be missing from `factors`.
    pub fn omissions(&self) -> Vec<Omission> {
        self.rest.iter().filter_map(Piece::doubt).flat_map(|doubt| doubt.omissions.clone()).collect()
    }
}

pub fn factor(field: &GroundField, f: &Compact, context: &Context) -> Result<Whole> {
    let pieces = match f.as_product() {
        Some(powers) => all_pieces(field, &powers, context)?,
        None => of_compact(field, f, context)?,
    };
    let leads = pieces.iter().map(|piece| Ok((piece.form.lead(field, context)?, &piece.multiplicity)));
    let unit = unit(field, &f.lead(field, context)?, leads.collect::<Result<_>>()?, context)?;

    let is_listed =
        may_be_listed(&pieces, context) && pieces.iter().all(|piece| piece.form.as_written().is_some());
    let (mut factors, rest): (Vec<_>, Vec<_>) =
        pieces.into_iter().partition(|piece| is_listed || is_small(piece));
    for piece in factors.iter_mut().filter(|piece| piece.form.total_degree().is_one()) {
        piece.status = Status::Irreducible(Reason::Linear);
    }
    Ok(Whole { unit, factors, rest })
}

/// What is left of the leading coefficient `lead` without these powers of those of the factors.
pub fn unit(
    field: &GroundField,
    lead: &Number,
    factors: Vec<(Number, &Int)>,
    context: &Context,
) -> Result<Number> {
    let mut product = field.one();
    for (lead, multiplicity) in factors.iter().filter(|(lead, _)| *lead != field.one()) {
        product = field.mul(
            &product,
            &Polynomial::constant(field, 0, lead.clone()).pow(field, multiplicity, context)?.coefficients()
                [0],
        );
    }
    Ok(field.mul(lead, &field.inverse(&product)?))
}

fn is_small(piece: &Piece) -> bool {
    piece.is_proved() && piece.form.as_written().is_some_and(|g| g.total_degree() <= SMALL_DEGREE.into())
}

/// Whether all the pieces are proved, and fit to be written out.
fn may_be_listed(pieces: &[Piece], context: &Context) -> bool {
    let is_short = |piece: &Piece| piece.form.as_written().is_some_and(|g| g.len() as u64 <= LONGEST_WRITTEN);
    pieces.iter().all(|piece| piece.is_proved() && (is_short(piece) || is_within_dense_reach(piece, context)))
}

/// Whether the dense engine could have given this piece, which it would have written out at any length.
fn is_within_dense_reach(piece: &Piece, context: &Context) -> bool {
    let (f, limit) = (&piece.form.front, |limit| Int::from(context.limits.get(limit)));
    if let Some(cyclotomic) = piece.form.as_cyclotomic() {
        return cyclotomic.order < limit(Limit::Dense);
    }
    let widths: Vec<Int> = f.widths().into_iter().filter(Int::is_positive).collect();
    let (Some(narrowest), Some(widest)) = (widths.iter().min(), widths.iter().max()) else { return false };
    let is_open_to_any_degree =
        matches!(piece.status, Status::Irreducible(Reason::Dense | Reason::Cyclotomic));
    is_open_to_any_degree
        || narrowest.is_one()
        || match Kind::of(f) {
            Kind::Multidimensional => narrowest * widest < limit(Limit::Dense),
            _ => widest / content(f.rows().flatten()) <= limit(Limit::Degree),
        }
}

/// The pieces of a product of powers, of which only the first has monomial content.
fn all_pieces(field: &GroundField, powers: &[(&Polynomial, &Int)], context: &Context) -> Result<Vec<Piece>> {
    let (first, _) = powers[0];
    refuse_zero(first)?;
    context.record(|| Step::MonomialContent { exponents: first.ranges().0 });
    let monomials = monomial_factors(field, first).into_iter();
    let mut all: Vec<Piece> = monomials
        .map(|x| Piece::irreducible(x.polynomial, Reason::Linear).repeated(&x.multiplicity))
        .collect();
    for &(f, exponent) in powers {
        all.extend(pieces(field, f.clone(), context)?.into_iter().map(|piece| piece.repeated(exponent)));
    }

    write_out(field, &mut all, LONGEST_WRITTEN, context)?;
    if may_be_listed(&all, context) {
        write_out(field, &mut all, u64::MAX, context)?;
    }
    let mut all = joined(field, all, context)?;
    all.sort_by_cached_key(|Piece { form, .. }| {
        (form.front.len() > 1 || !form.powers.is_empty(), form.total_degree(), sort_key(field, &form.front))
    });
    Ok(all)
}

/// Writes out the pieces of at most `most` terms, for as long as they stay within the limit together.
fn write_out(field: &GroundField, pieces: &mut [Piece], most: u64, context: &Context) -> Result<()> {
    let mut room = context.limits.get(Limit::Terms);
    pieces.sort_by_cached_key(|piece| piece.form.total_degree());
    for Piece { form, .. } in pieces.iter_mut().filter(|piece| piece.form.as_written().is_none()) {
        context.begin("writing the factors out")?;
        match form.written(field, most.min(room), context)? {
            Some(g) => (room, *form) = (room.saturating_sub(g.len() as u64), g.into()),
            None => *form = form.clone().tidied(field, context)?,
        }
    }
    Ok(())
}

/// Each polynomial once, with the best that is known of it.
pub(super) fn joined(field: &GroundField, mut pieces: Vec<Piece>, context: &Context) -> Result<Vec<Piece>> {
    let mut distinct = Vec::<Piece>::new();
    let (mut by_form, mut by_degree) = (FxHashMap::default(), FxHashMap::<Int, Vec<usize>>::default());
    // A written polynomial has one form. Any other may equal one that has come before in another.
    pieces.sort_by_key(|piece| piece.form.as_written().is_none());
    for piece in pieces {
        let alike = by_degree.entry(piece.form.total_degree()).or_default();
        let mut twin = by_form.get(&piece.form).copied();
        for &i in alike.iter().take_while(|_| piece.form.as_written().is_none()) {
            if twin.is_none() && distinct[i].form.is_same(field, &piece.form, context)? {
                twin = Some(i);
            }
        }
        match twin.map(|i: usize| &mut distinct[i]) {
            Some(known) if known.is_proved() => known.multiplicity += &piece.multiplicity,
            Some(known) => *known = Piece { multiplicity: &known.multiplicity + piece.multiplicity, ..piece },
            None => {
                alike.push(distinct.len());
                by_form.insert(piece.form.clone(), distinct.len());
                distinct.push(piece);
            }
        }
    }
    Ok(distinct)
}

/// The pieces of the numerator, less those of the denominator.
fn of_compact(field: &GroundField, f: &Compact, context: &Context) -> Result<Vec<Piece>> {
    let [numerator, denominator] = f.fraction(field, context)?;
    let of = |f: &Polynomial, context: &Context| all_pieces(field, &[(f, &Int::ONE)], context);
    let (mut pieces, quiet) = (of(&numerator, context)?, context.quiet());
    'divisors: for divisor in of(&denominator, &quiet)? {
        for piece in pieces.iter_mut().filter(|piece| piece.multiplicity >= divisor.multiplicity) {
            if piece.form.is_same(field, &divisor.form, context)? {
                piece.multiplicity = &piece.multiplicity - &divisor.multiplicity;
                continue 'divisors;
            }
        }
        return of(&f.expand(field, context)?, context);
    }
    pieces.retain(|piece| !piece.multiplicity.is_zero());
    Ok(pieces)
}

/// The irreducible factors in a class, with their multiplicities: those of the numerator, less those of the denominator.
pub fn factor_up_to(
    field: &GroundField,
    f: &Compact,
    class: &Class,
    algorithm: Algorithm,
    context: &Context,
) -> Result<Factorization> {
    if let Some(powers) = f.as_product() {
        return factors_of_product(field, &powers, class, algorithm, context);
    }
    let Some([numerator, denominator]) = f.fraction(field, context).within_limits()? else {
        return search_to_the_limit(field, &f.expand(field, context)?, class, algorithm, context);
    };
    let mut found = search_to_the_limit(field, &numerator, class, algorithm, context)?;
    for factor in found.factors.iter_mut().filter(|factor| factor.polynomial.len() > 1) {
        factor.multiplicity = &factor.multiplicity
            - irreducible_multiplicity(field, &factor.polynomial, &denominator, context)?;
    }
    found.factors.retain(|factor| !factor.multiplicity.is_zero());
    Ok(found)
}

fn factors_of_product(
    field: &GroundField,
    powers: &[(&Polynomial, &Int)],
    class: &Class,
    algorithm: Algorithm,
    context: &Context,
) -> Result<Factorization> {
    let lists = powers
        .iter()
        .map(|(f, _)| search_to_the_limit(field, f, class, algorithm, context))
        .collect::<Result<Vec<_>>>()?;
    let mut counts = FxHashMap::<&Polynomial, Int>::default();
    for (list, (_, exponent)) in lists.iter().zip(powers) {
        list.factors
            .iter()
            .for_each(|g| *counts.entry(&g.polynomial).or_default() += &(&g.multiplicity * *exponent));
    }

    // A base whose list may be incomplete can still be divisible by a factor that another has shown.
    let mut all = Factorization::default();
    for (list, &(f, exponent)) in lists.iter().zip(powers).filter(|(list, _)| !list.is_exhaustive()) {
        for (&g, count) in counts
            .iter_mut()
            .filter(|(g, _)| g.len() > 1 && list.factors.iter().all(|own| own.polynomial != ***g))
        {
            *count += &(irreducible_multiplicity(field, g, f, context)? * exponent);
        }
        all.omissions.extend(list.omissions.iter().cloned());
        all.refusal = all.refusal.or_else(|| list.refusal.clone());
    }
    all.factors = counts.into_iter().map(|(g, count)| (g.clone(), count).into()).collect();
    Ok(all.sorted(field))
}
