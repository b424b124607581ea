//! A handout in LaTeX, for pdflatex with its base packages and TikZ.

use super::Passage;
use crate::render::card::{Card, Part, SHORTENED, Table};
use crate::render::markup::tex::{code, inline, prose};
use crate::render::markup::{literal_spans, with_code};
use crate::render::picture;
use crate::render::style::unmarked;

pub const OPENING: &str = r"\documentclass[a4paper,10pt]{article}
\usepackage[margin=24mm]{geometry}
\usepackage{amsmath,array,longtable,tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\setlength{\tabcolsep}{4pt}
\setlength{\extrarowheight}{3pt}
\setlength{\LTleft}{0pt}
\setlength{\LTpre}{0.5ex}
\setlength{\LTpost}{0.5ex}
\setcounter{LTchunksize}{500}
\raggedright
\binoppenalty=0
\hyphenpenalty=200
\newcommand{\numberbreak}{\discretionary{\hbox{$\backslash$}}{}{}}
\newcommand{\comment}[1]{\par\medskip #1\par}
\newcommand{\statement}[1]{\par\smallskip{\small\parskip=0pt\everypar{\hangindent=2em}\leavevmode\textcolor{blue!45!black}{#1}\par}\penalty300}
\newcommand{\stage}[1]{\par\medskip\textbf{\boldmath #1}\par\nopagebreak}
\newcommand{\aside}[1]{{\small\leavevmode\textcolor{black!60}{#1}\par}\nopagebreak}
\begin{document}
";
pub const CLOSING: &str = "\\end{document}\n";

/// About so many characters fill a line of a table.
const LINE_LENGTH: usize = 100;
/// A column up to this length is never wrapped.
const NARROW_COLUMN: usize = 12;
/// TeX refuses a line of 200,000 characters in its input.
const SOURCE_LINE: usize = 1000;

/// The same text for TeX, with its long lines ended at a space or after a place to break.
fn folded(source: &str) -> String {
    let (mut folded, mut line_start) = (String::new(), 0);
    for piece in source.split_inclusive([' ', '}', '\n']) {
        folded += piece;
        let is_long = folded.len() - line_start > SOURCE_LINE;
        if is_long && (piece.ends_with(' ') || folded.ends_with("\\allowbreak{}")) {
            folded += "%\n";
        }
        if folded.ends_with('\n') {
            line_start = folded.len();
        }
    }
    folded
}

pub fn passage(passage: &Passage) -> String {
    let lines = |text: &str| text.lines().map(code).collect::<Vec<_>>().join("\\endgraf\n");
    folded(&match passage {
        Passage::Heading(text) => format!("\\section*{{{}}}\n", inline(&with_code(text))),
        Passage::Paragraph(text) => format!("\\comment{{{}}}\n", inline(&with_code(text))),
        Passage::Code(text) => format!("\\statement{{{}}}\n", lines(text)),
        Passage::Problem(text) => format!("\\statement{{\\color{{red!60!black}}{}}}\n", lines(text)),
    })
}

/// Columns at their own widths if they fit. Otherwise the wide ones share what the narrow ones leave, and wrap.
fn columns(lengths: &[usize]) -> String {
    let padded = |length: &usize| length + 2;
    let total: usize = lengths.iter().map(padded).sum();
    let narrow: usize = lengths.iter().filter(|&&length| length <= NARROW_COLUMN).map(padded).sum();
    let is_crowded = 3 * narrow > 2 * LINE_LENGTH;
    let wraps = |length: usize| total > LINE_LENGTH && (is_crowded || length > NARROW_COLUMN);

    // The square root keeps one very long column from starving the others.
    let weight = |length: usize| (length as f64 + 2.0).sqrt();
    let weights: f64 = lengths.iter().filter(|&&length| wraps(length)).map(|&length| weight(length)).sum();
    let room = if is_crowded { 1.0 } else { 1.0 - narrow as f64 / LINE_LENGTH as f64 };
    let column = |&length: &usize| match wraps(length) {
        true => format!(
            ">{{\\raggedright\\arraybackslash}}p{{\\dimexpr{:.3}\\linewidth-2\\tabcolsep}}",
            0.99 * room * weight(length) / weights
        ),
        false => "l".into(),
    };
    lengths.iter().map(column).collect()
}

fn table(table: &Table) -> String {
    let (headings, rows) = table.shown();
    if rows.is_empty() {
        return String::new();
    }
    let length = |column: usize| {
        let cells = rows.iter().map(|row| row[column].as_str()).chain([headings[column]]);
        cells.map(|cell| unmarked(cell).chars().filter(|c| !"^*".contains(*c)).count()).max().unwrap_or(0)
    };
    let lengths: Vec<usize> = (0..headings.len()).map(length).collect();
    // The braces keep a first cell such as `[1, 2]` from being read as an option of the line break.
    let line = |cells: Vec<String>| format!("{{}}{} \\\\", cells.join(" & "));
    let head = line(
        headings.iter().map(|heading| format!("\\textit{{{}}}", inline(&literal_spans(heading)))).collect(),
    );
    let body: String = rows
        .iter()
        .map(|row| line(row.iter().map(|cell| inline(&literal_spans(cell))).collect()) + "\n")
        .collect();
    let rest = table.rest().map(|rest| format!("\\aside{{{}}}\n", prose(&rest))).unwrap_or_default();
    // A heading that repeats on each page would find its columns only in a second run of LaTeX.
    format!(
        "{{\\small\\begin{{longtable}}{{{}}}\n{head}* \\cline{{1-{}}}\\noalign{{\\nobreak}}\n{body}\\end{{longtable}}}}\n{rest}",
        columns(&lengths),
        lengths.len()
    )
}

pub fn card(card: &Card) -> String {
    let written = |part: &Part| match part {
        Part::Title(text) => format!("\\stage{{{}}}\n", prose(text)),
        Part::Prose(text) => format!("{}\n\n", prose(text)),
        Part::Source(text) => format!("\\aside{{{}}}\n", prose(text)),
        Part::Line(text) | Part::Formula(text) => format!("\\quad {}\n\n", inline(&literal_spans(text))),
        Part::Verdict(text, _) => format!("\\textsl{{{}}}\n\n", prose(text)),
        Part::Picture(plot, size) => picture::tikz(plot, *size) + "\n",
        Part::Table(own) => table(own),
    };
    let note = card.is_shortened.then(|| format!("\\aside{{{}}}\n", prose(SHORTENED)));
    folded(&card.parts.iter().map(written).chain(note).collect::<String>())
}
