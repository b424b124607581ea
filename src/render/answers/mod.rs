//! The card for each kind of output.

mod absolute;
pub(super) mod data;
mod factors;
pub(super) mod gaps;
pub(super) mod geometry;
mod real;
pub mod session;
pub(super) mod whole;

use super::card::Part;
use super::picture::Size;
use super::style::counted;
use super::{Card, Style, latex, picture};
use crate::eval::output::{Output, Plot};
use crate::eval::report::{Body, Report};
use crate::eval::{Space, Value};
use crate::lacunary::identity::ERROR_BITS;
use crate::poly::Polynomial;

/// The most terms of a result, and of a polynomial in a table, that a terminal shows.
pub(super) const VALUE_TERMS: usize = 24;
pub(super) const CELL_TERMS: usize = 8;

/// The card for an output; `None` where the shell acts and has nothing to show.
pub fn card(output: &Output, style: &Style) -> Option<Card> {
    let card = match output {
        Output::Bound(name, value) => {
            let summary = summary(value, style);
            Card::new("bind")
                .fact("name", &**name)
                .fact("summary", summary.clone())
                .prose(format!("{name}: {summary}"))
        }
        Output::Value(command, Value::Function(function)) => {
            function.text().lines().fold(Card::new(command).fact("value", function.text()), Card::line)
        }
        Output::Value(_, Value::Report(report)) => answer(report, style),
        Output::Value(command, value) => single(command, style.value(value, VALUE_TERMS)),
        Output::Latex(value) => {
            let text = latex(value);
            Card::new("latex").fact("value", text.clone()).line(text)
        }
        Output::Field(field) => session::field(field, style),
        Output::Settings(settings, changed) => session::settings(settings, changed, style),
        Output::Variables(variables) => session::variables(variables, style),
        Output::Cleared(names) => session::cleared(names),
        Output::Help(command) => session::help(*command, style),
        Output::Plot(plot, file) => picture::card(plot, file.as_deref(), style),
        Output::Save(file) => {
            Card::new("save").fact("file", &**file).prose(format!("Saved the session to {file}."))
        }
        Output::Load(file) => Card::new("load").prose(format!("Loaded {file}.")),
        Output::Print(values) => data::print(values, style),
        Output::Table(table) => data::table(table, style),
        Output::Ran(_) | Output::Quit => return None,
    };
    Some(card.finished(style))
}

/// The JSON form of an answer, from which a script takes its keys.
pub fn json(report: &Report) -> serde_json::Value {
    answer(report, &Style::plain()).json()
}

fn single(command: &str, text: String) -> Card {
    Card::new(command).fact("value", text.clone()).formula(text)
}

pub(super) fn describe(space: &Space, f: &Polynomial, style: &Style) -> String {
    let names = style.listed(&space.names, ToString::to_string);
    format!("{} in {names}, degree {}", counted(f.len(), "term"), style.integer(&f.total_degree()))
}

/// A value in one line.
fn summary(value: &Value, style: &Style) -> String {
    match value {
        Value::Polynomial(f) if f.body.arity() > 0 && value.truth_word().is_none() => {
            describe(&f.space, &f.body, style)
        }
        Value::Unexpanded(sum) if !value.is_number() => {
            format!("{} of powers, not expanded", counted(sum.body.products.len(), "product"))
        }
        Value::Compact(f) => {
            let names = style.listed(&f.space.names, ToString::to_string);
            format!("not expanded, in {names}, degree {}", style.integer(&f.body.total_degree()))
        }
        Value::List(items) => format!("a list of {}", counted(items.len(), "value")),
        Value::Function(function) if function.parameters.is_empty() => "a function without parameters".into(),
        Value::Function(function) => format!("a function of {}", function.parameters.join(", ")),
        Value::Part(part) if part.enclosure().is_none() => {
            format!("the part `{}` of an answer", part.suffix())
        }
        Value::Report(report) => {
            let noun = match &report.body {
                Body::Truth { holds, proved } => {
                    return format!("{holds}{}", if *proved { "" } else { ", not proved" });
                }
                Body::Irreducibility(verdict) => return verdict.word().into(),
                Body::Probable(value) => return format!("{}, not proved", style.integer(value)),
                Body::Rules { .. } => return "the gap rules side by side".into(),
                Body::Reduction { reduced, .. } => {
                    return format!("reduced to {}", describe(&report.space, reduced, style));
                }
                Body::Whole(_) | Body::Factors { .. } | Body::Absolute { .. } => "factor",
                Body::Squarefree { .. } => "squarefree part",
                Body::Roots { .. } => "root",
                Body::RealRoots { .. } => "real root",
                Body::Newton { .. } => "vertex",
                Body::Gaps(_) => "block",
                Body::Directions { .. } => "direction",
                Body::Projection { .. } => "projection",
            };
            counted(value.count().unwrap_or(0), noun) + factors::caveat(&report.body)
        }
        _ => style.value(value, 4),
    }
}

pub(super) fn answer(report: &Report, style: &Style) -> Card {
    let space = &report.space;
    let card = Card::new(report.command);
    let in_space = |card: Card| {
        card.fact("field", space.field.to_string())
            .fact("variables", space.names.iter().map(|name| &**name).collect::<Vec<_>>())
    };
    match &report.body {
        Body::Whole(found) => whole::whole(in_space(card), space, found, style),
        Body::Irreducibility(verdict) => whole::irreducibility(in_space(card), space, verdict, style),
        Body::Factors { sought, found, parameters } => {
            factors::factors(in_space(card), space, sought, found, parameters, style)
        }
        Body::Squarefree { unit, parts } => factors::squarefree(in_space(card), space, unit, parts, style),
        Body::Roots { roots, omissions } => factors::roots(in_space(card), space, roots, omissions, style),
        Body::RealRoots { digits, roots } => real::real_roots(in_space(card), roots, *digits, style),
        Body::Absolute { bound, precision, factors, omissions } => {
            let card = absolute::with_factors(in_space(card), space, factors, precision, style);
            absolute::with_guarantee(card, space, bound.as_ref(), factors.len(), omissions, style)
        }
        Body::Newton { f, polytope } => {
            geometry::newton(with_picture(in_space(card), report, style), f, polytope, style)
        }
        Body::Gaps(partition) => gaps::gaps(with_picture(in_space(card), report, style), partition, style),
        Body::Rules { applied, refused } => gaps::comparison(in_space(card), applied, refused, style),
        Body::Directions { set, directions } => {
            geometry::directions(in_space(card), space, *set, directions, style)
        }
        Body::Projection { f, direction, components } => {
            geometry::projection(in_space(card), f, direction, components, style)
        }
        Body::Reduction { f, reduction, translation, reduced } => {
            geometry::reduction(in_space(card), f, reduction, translation, reduced, style)
        }
        Body::Truth { holds, proved } => with_certainty(single(report.command, holds.to_string()), *proved),
        Body::Probable(value) => with_certainty(single(report.command, style.integer(value)), false),
    }
}

fn with_certainty(card: Card, proved: bool) -> Card {
    let note = format!(
        "Not proved: a zero here rests on evaluation at a random point, which errs with probability below 2^-{ERROR_BITS}."
    );
    match proved {
        true => card.fact("proved", true),
        false => {
            let card = card.fact("proved", false).fact("error_bound", format!("2^-{ERROR_BITS}"));
            card.fact("note", note.clone()).part(Part::Verdict(note, false))
        }
    }
}

/// The small picture that `newton` and `gaps` show on a terminal and in a document.
fn with_picture(card: Card, report: &Report, style: &Style) -> Card {
    let plot = match &report.body {
        Body::Newton { f, .. } if picture::is_worth_drawing(&f.body, style) => Plot::of(f),
        Body::Gaps(gaps) if picture::is_worth_drawing(&gaps.f.body, style) => Plot::of_gaps(gaps),
        _ => return card,
    };
    card.part(Part::Picture(plot.into(), Size::Small))
}
