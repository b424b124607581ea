//! The whole factorization and the test of irreducibility, with the reason for each piece.

use serde_json::{Value as Json, json};

use super::factors::{CONSTANT, FACTOR_TERMS, kind_cells, omission_note, with_unit};
use crate::eval::Space;
use crate::lacunary::whole::{Criterion, Doubt, Piece, Reason, SMALL_DEGREE, Status, Verdict, Whole};
use crate::render::card::Part;
use crate::render::style::counted;
use crate::render::{Card, Style};
use crate::syntax::problem::Problem;

fn reason_words(reason: Reason) -> &'static str {
    match reason {
        Reason::Linear => "degree 1",
        Reason::Cyclotomic => "cyclotomic",
        Reason::Dense => "dense factorization",
        Reason::Polytope => "polytope",
        Reason::Dumas => "Dumas",
        Reason::Capelli => "Capelli",
        Reason::Ljunggren => "Ljunggren",
    }
}

pub fn criterion_words(criterion: Criterion) -> &'static str {
    match criterion {
        Criterion::Polytope => "the polytope criterion",
        Criterion::Dumas => "Dumas's criterion",
        Criterion::Ljunggren => "Ljunggren's criterion",
    }
}

/// What is known of an open piece.
fn doubt_words(doubt: &Doubt) -> String {
    let state = if doubt.is_reducible { "reducible, but not split" } else { "not proved" };
    match doubt.omissions.is_empty() {
        true => format!("{state}; no factor up to degree {SMALL_DEGREE}"),
        false => format!("{state}; may have small factors"),
    }
}

fn status_words(status: &Status) -> String {
    match status {
        Status::Irreducible(reason) => reason_words(*reason).into(),
        Status::Open(doubt) => doubt_words(doubt),
    }
}

fn refusal_words(doubt: &Doubt) -> String {
    format!("{} ({})", doubt.refusal, Problem::from(doubt.refusal.clone()).0.hint.unwrap_or_default())
}

/// One table for people, and the two lists of the JSON form.
fn with_pieces(card: Card, space: &Space, whole: &Whole, style: &Style) -> Card {
    let entry = |piece: &Piece| {
        let (factor, multiplicity) =
            (style.compact(space, &piece.form, FACTOR_TERMS), style.integer(&piece.multiplicity));
        json!({"factor": factor, "multiplicity": multiplicity, "reason": status_words(&piece.status)})
    };
    let (mut factors, mut rest): (Vec<Json>, Vec<Json>) =
        (whole.factors.iter().map(entry).collect(), whole.rest.iter().map(entry).collect());

    // An open piece must not be among the rows that a terminal leaves out.
    let mut rows: Vec<(&Piece, &Json)> = whole.pieces().zip(factors.iter().chain(&rest)).collect();
    if style.rows(rows.len()) < rows.len() {
        rows.sort_by_key(|(piece, _)| piece.is_proved());
    }
    let columns = [("", "factor"), ("", "multiplicity"), ("", "irreducible by")];
    let card = card.table(style, "", &columns, &rows, |_, (_, entry)| {
        json!([entry["factor"], entry["multiplicity"], entry["reason"]])
    });

    for (piece, entry) in whole.factors.iter().zip(&mut factors) {
        [entry["kind"], entry["direction"], _] = kind_cells(&piece.form.front, style);
    }
    for (piece, entry) in whole.rest.iter().zip(&mut rest) {
        entry["degree"] = style.integer(&piece.form.total_degree()).into();
        entry["irreducible"] = piece.is_proved().then_some(true).into();
    }
    let card = card.fact("factors", factors);
    if rest.is_empty() { card } else { card.fact("rest", rest) }
}

pub fn whole(card: Card, space: &Space, whole: &Whole, style: &Style) -> Card {
    let (field, omissions) = (style.field(space), whole.omissions());
    let card = with_unit(with_pieces(card, space, whole, style), space, &whole.unit, style)
        .fact("bound", if whole.rest.is_empty() { Json::Null } else { SMALL_DEGREE.into() })
        .fact("exhaustive", omissions.is_empty())
        .fact("complete", whole.is_complete());
    let complete = match whole.pieces().next() {
        Some(_) => format!("This is the complete factorization over {field}."),
        None => CONSTANT.into(),
    };
    let listed = format!("`factors` holds those of degree at most {SMALL_DEGREE}, and `rest` the others.");

    let doubts: Vec<&Doubt> = whole.rest.iter().filter_map(Piece::doubt).collect();
    let Some(first) = doubts.first() else {
        let note = format!("Some factors are too long to write out, so {listed}");
        let card =
            if whole.rest.is_empty() { card } else { card.fact("fallback", note.clone()).fact("note", note) };
        return card.verdict(complete, true);
    };
    let cause = format!("No criterion decides the rest, and it is out of reach: {}.", refusal_words(first));
    let further = match omissions.is_empty() {
        true => "`factor(f, d)` finds every factor up to a degree d.".into(),
        false => omission_note(&omissions, style),
    };
    let verb = if doubts.len() == 1 { "is" } else { "are" };
    card.fact("fallback", format!("{cause} {listed}"))
        .fact("note", format!("{cause} {further}"))
        .prose(format!("{cause} {further}"))
        .verdict(
            format!(
                "This factorization over {field} may be incomplete: {} {verb} not proved irreducible.",
                counted(doubts.len(), "piece")
            ),
            false,
        )
}

pub fn irreducibility(card: Card, space: &Space, verdict: &Verdict, style: &Style) -> Card {
    let field = style.field(space);
    let (reason, sentence) = match verdict {
        Verdict::Irreducible(reason) => (
            reason_words(*reason).into(),
            format!("Irreducible over {field}, by: {}.", reason_words(*reason)),
        ),
        Verdict::Constant => (
            "a constant".into(),
            "A constant is not an irreducible polynomial, and integers are not tested for primality.".into(),
        ),
        Verdict::Reducible(Some(factor)) => {
            let reason = format!("it has the factor {}", style.compact(space, factor, FACTOR_TERMS));
            (reason.clone(), format!("Reducible over {field}: {reason}."))
        }
        Verdict::Reducible(None) => {
            ("it is a product".into(), format!("Reducible over {field}; `explain` shows the proof."))
        }
        Verdict::Open(doubt) => {
            let sentence = format!(
                "Irreducibility over {field} is {}. It is out of reach: {}.",
                doubt_words(doubt),
                refusal_words(doubt)
            );
            (doubt_words(doubt), sentence)
        }
        Verdict::Undecided(criterion, why) => {
            ((*why).into(), format!("Not decided by {}: {why}.", criterion_words(*criterion)))
        }
    };
    let card = card.fact("value", verdict.word()).fact("reason", reason).line(verdict.word());
    card.fact("guarantee", sentence.clone()).part(Part::Verdict(sentence, verdict.holds().is_some()))
}
