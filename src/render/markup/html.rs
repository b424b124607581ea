//! Cards as HTML.

use super::{Atom, Span, literal_spans, spans};
use crate::render::card::{Card, Part, SHORTENED, Table};
use crate::render::ink::block_color;
use crate::render::{harmless, picture};
use crate::syntax::name::GREEK;

/// It touches nothing outside an element of the class `lacuna`, and takes the colours of the page.
pub const STYLE: &str = "\
.lacuna p{margin:.4em 0;overflow-wrap:anywhere}
.lacuna h3{font-size:1.05em;margin:1.1em 0 .1em}
.lacuna .source,.lacuna .note{font-size:.85em;opacity:.7;margin-top:0}
.lacuna .math{font-family:'STIX Two Text',Cambria,'Times New Roman',serif;font-size:1.08em}
.lacuna sup,.lacuna sub{font-size:.72em;line-height:0}
.lacuna .formula{margin-left:1em}
.lacuna .line{white-space:pre-wrap}
.lacuna .proved,.lacuna .doubtful{border-left:3px solid #009e73;padding-left:.6em}
.lacuna .doubtful{border-color:#e69f00}
.lacuna .table{overflow-x:auto;margin:.5em 0}
.lacuna table{border-collapse:collapse;font-size:.92em;margin:0;table-layout:auto}
.lacuna th,.lacuna td{text-align:left;vertical-align:top;padding:.2em .55em;border-bottom:1px solid #8884}
.lacuna th{border-bottom-color:#888;vertical-align:bottom}
.lacuna .short{white-space:nowrap}
.lacuna .long{min-width:9em;overflow-wrap:anywhere}
.lacuna .block{display:inline-block;min-width:1.5em;border-radius:.75em;text-align:center;color:#fff}
.lacuna svg{display:block;max-width:100%;height:auto;margin:.5em 0}
@media(max-width:30em){.lacuna table{font-size:.74em}.lacuna th,.lacuna td{padding:.2em .3em}}
";

/// A longer cell may wrap.
const SHORT_CELL: usize = 22;

pub fn escaped(text: &str) -> String {
    harmless(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn name(name: &str) -> String {
    let escaped = |word: &str| {
        GREEK
            .iter()
            .find(|(own, _)| *own == word)
            .map_or_else(|| escaped(word), |(_, letter)| letter.to_string())
    };
    match name.split_once('_').filter(|(base, index)| !base.is_empty() && !index.is_empty()) {
        Some((base, index)) => format!("<i>{}</i><sub>{}</sub>", escaped(base), escaped(index)),
        None => format!("<i>{}</i>", escaped(name)),
    }
}

fn formula(atoms: &[Atom]) -> String {
    let mut out = String::new();
    for atom in atoms {
        out += &match atom {
            // Two names side by side would read as one.
            Atom::Name(text) if out.ends_with("</i>") => format!("&#8239;{}", name(text)),
            Atom::Name(text) => name(text),
            Atom::Power(exponent) => format!("<sup>{}</sup>", formula(exponent)),
            Atom::Times => "·".into(),
            Atom::Sign('-') => "−".into(),
            Atom::Sign(sign) => escaped(&sign.to_string()),
            Atom::Number(text) | Atom::Upright(text) | Atom::Words(text) => escaped(text),
        };
    }
    out
}

pub fn inline(spans: &[Span]) -> String {
    let written = |span: &Span| match span {
        Span::Text(text) => escaped(text),
        Span::Code(text) => format!("<code>{}</code>", escaped(text)),
        Span::Raised(text) => format!("<sup>{}</sup>", escaped(text)),
        Span::Formula(atoms) => format!("<span class=\"math\">{}</span>", formula(atoms)),
    };
    spans.iter().map(written).collect()
}

fn table(table: &Table) -> String {
    let (headings, rows) = table.shown();
    if rows.is_empty() {
        return String::new();
    }
    let cell = |(text, heading): (&String, &&str)| match text.parse::<usize>() {
        Ok(number @ 1..) if *heading == "#" => {
            format!(
                "<td><span class=\"block\" style=\"background:#{:06x}\">{number}</span></td>",
                block_color(number - 1)
            )
        }
        _ => {
            let class = if text.chars().count() > SHORT_CELL { "long" } else { "short" };
            format!("<td class=\"{class}\">{}</td>", inline(&literal_spans(text)))
        }
    };
    let head: String = headings.iter().map(|heading| format!("<th>{}</th>", escaped(heading))).collect();
    let body: String = rows
        .iter()
        .map(|row| format!("<tr>{}</tr>\n", row.iter().zip(&headings).map(cell).collect::<String>()))
        .collect();
    let rest = table.rest().map(|rest| format!("<p class=\"note\">{rest}</p>\n")).unwrap_or_default();
    format!("<div class=\"table\"><table>\n<tr>{head}</tr>\n{body}</table></div>\n{rest}")
}

/// For the inside of an element of the class `lacuna`.
pub fn card(card: &Card) -> String {
    let paragraph = |class: &str, spans: Vec<Span>| format!("<p class=\"{class}\">{}</p>\n", inline(&spans));
    let written = |part: &Part| match part {
        Part::Title(text) => format!("<h3>{}</h3>\n", inline(&spans(text))),
        Part::Prose(text) => format!("<p>{}</p>\n", inline(&spans(text))),
        Part::Source(text) => paragraph("source", spans(text)),
        Part::Line(text) => paragraph("line", literal_spans(text)),
        Part::Formula(text) => paragraph("formula", literal_spans(text)),
        Part::Verdict(text, is_whole) => {
            paragraph(if *is_whole { "proved" } else { "doubtful" }, spans(text))
        }
        Part::Picture(plot, size) => picture::svg(plot, *size),
        Part::Table(own) => table(own),
    };
    card.parts
        .iter()
        .map(written)
        .chain(card.is_shortened.then(|| paragraph("note", spans(SHORTENED))))
        .collect()
}
