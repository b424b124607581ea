//! A figure as a self-contained SVG.

use super::Size;
use super::figure::{Anchor, Figure, Label, Shape};
use super::scene::Place;
use crate::eval::output::Plot;
use crate::render::markup::html::escaped;
use crate::render::markup::{Atom, Span, spans};
use crate::render::style::counted;

const FINEST: f64 = 1.5;

fn points(corners: &[Place]) -> String {
    corners.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
}

fn formula(atoms: &[Atom]) -> String {
    let written = |atom: &Atom| match atom {
        Atom::Name(name) => format!(r#"<tspan font-style="italic">{}</tspan>"#, escaped(name)),
        // The empty-looking character takes the line back down.
        Atom::Power(exponent) => format!(
            r#"<tspan dy="-5" font-size="9">{}</tspan><tspan dy="5">&#8202;</tspan>"#,
            formula(exponent)
        ),
        Atom::Times => "·".into(),
        Atom::Sign('-') => "−".into(),
        Atom::Sign(sign) => escaped(&sign.to_string()),
        Atom::Number(text) | Atom::Words(text) | Atom::Upright(text) => escaped(text),
    };
    atoms.iter().map(written).collect()
}

fn text(Label { place: [x, y], text, color, anchor, is_slanted, whole }: &Label) -> String {
    let written = |span: &Span| match span {
        Span::Formula(atoms) => formula(atoms),
        Span::Text(text) | Span::Code(text) | Span::Raised(text) => escaped(text),
    };
    let content: String = spans(text).iter().map(written).collect();
    let anchor = match anchor {
        Anchor::Start => "",
        Anchor::Middle => r#" text-anchor="middle""#,
        Anchor::End => r#" text-anchor="end""#,
    };
    let turn = if *is_slanted { " rotate(-45)" } else { "" };
    let tooltip = whole.as_ref().map(|value| format!("<title>{value}</title>")).unwrap_or_default();
    format!(
        r##"<text transform="translate({x:.1} {:.1}){turn}" fill="#{color:06x}"{anchor}>{content}{tooltip}</text>"##,
        y + 4.0
    )
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Area { corners, color, opacity, margin } => format!(
            r##"<polygon points="{}" fill="#{color:06x}" stroke="#{color:06x}" stroke-width="{:.1}" opacity="{opacity}"/>"##,
            points(corners),
            2.0 * margin
        ),
        Shape::Outline { corners, color, width } => {
            format!(
                r##"<polygon points="{}" fill="none" stroke="#{color:06x}" stroke-width="{width}"/>"##,
                points(corners)
            )
        }
        Shape::Dot { center: [x, y], radius, color } => {
            format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="#{color:06x}"/>"##)
        }
        Shape::Label(label) => text(label),
    }
}

pub fn svg(plot: &Plot, size: Size) -> String {
    let Figure { size: [width, height], shapes } = Figure::of(plot, size, FINEST);
    let elements: String = shapes.iter().map(|shape| element(shape) + "\n").collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
         font-family=\"sans-serif\" font-size=\"12\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
         <title>The support of a polynomial of {}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{elements}</svg>\n",
        counted(plot.f.body.len(), "term")
    )
}
