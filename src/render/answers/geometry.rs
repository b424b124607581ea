//! Polytopes, directions, projections and reductions.

use serde_json::json;

use super::{CELL_TERMS, VALUE_TERMS};
use crate::arith::{Int, Number};
use crate::eval::{Expanded, Space};
use crate::geometry::plane::{Plane, convex_size};
use crate::geometry::polytope::Polytope;
use crate::geometry::reduction::{Move, Reduction};
use crate::geometry::{Direction, dense_size};
use crate::lacunary::projection::Component;
use crate::poly::Polynomial;
use crate::render::style::counted;
use crate::render::{Card, Style};

pub fn newton(card: Card, f: &Expanded, polytope: &Polytope, style: &Style) -> Card {
    let Polytope { vertices, edges } = polytope;
    let mut directions: Vec<&Direction> = edges.iter().map(|edge| &edge.direction).collect();
    directions.sort_unstable();
    directions.dedup();
    let whole = Style::new(None, false);
    let card = card
        .fact("vertices", vertices.iter().map(|vertex| whole.vector(vertex)).collect::<Vec<_>>())
        .fact("directions", directions.iter().map(|direction| whole.vector(direction)).collect::<Vec<_>>());
    let card = card.table(style, "", &[("", "vertex"), ("", "exponents")], vertices, |i, vertex| {
        json!([i + 1, style.vector(vertex)])
    });
    let columns = [("from", "from"), ("to", "to"), ("direction", "direction"), ("length", "steps")];
    let card = card.table(style, "edges", &columns, edges, |_, edge| {
        json!([
            edge.ends[0] + 1,
            edge.ends[1] + 1,
            style.vector(&edge.direction),
            style.integer(&edge.length)
        ])
    });
    let counts = format!("{} and {}", counted(vertices.len(), "vertex"), counted(edges.len(), "edge"));
    if f.body.arity() != 2 {
        return card.prose(format!("The Newton polytope in [{}] has {counts}.", f.space.names.join(", ")));
    }
    let hull: Vec<[Int; 2]> = vertices.iter().map(|vertex| [vertex[0].clone(), vertex[1].clone()]).collect();
    let (convex, dense) = (style.integer(&convex_size(&hull)), style.integer(&dense_size(&f.body.widths())));
    let words = format!(
        "The Newton polygon in [{}] has {counts}. It holds {convex} lattice points (the convex size), and its bounding \
         rectangle {dense} (the dense size).",
        f.space.names.join(", ")
    );
    card.fact("convex_size", convex).fact("dense_size", dense).prose(words)
}

pub fn directions(card: Card, space: &Space, set: u8, directions: &[Direction], style: &Style) -> Card {
    let meaning = match set {
        1 => "in which every line through the support holds two terms or more",
        2 => "of two parallel edges of the Newton polytope",
        _ => "that join two terms",
    };
    let vectors =
        directions.iter().take(style.rows(directions.len())).map(|direction| style.vector(direction));
    let card = card.fact("set", set).fact("directions", vectors.collect::<Vec<_>>());
    let card = card.table(style, "", &[("", "direction"), ("", "one step")], directions, |_, direction| {
        json!([style.vector(direction), style.monomial(space, direction)])
    });
    card.verdict(
        match directions.len() {
            0 => format!("There is no direction {meaning}, so there is no unidimensional factor."),
            _ => format!(
                "These are the directions {meaning}. Every unidimensional factor lies in one of them."
            ),
        },
        true,
    )
}

/// The table of components, each given with its projection.
pub fn with_components<T>(
    card: Card,
    space: &Space,
    items: &[T],
    pair: impl Fn(&T) -> [Polynomial; 2],
    style: &Style,
) -> Card {
    let columns = [
        ("", "line"),
        ("component", "component"),
        ("projection", "projection"),
        ("terms", "terms"),
        ("degree", "degree"),
    ];
    let line = space.projected();
    card.table(style, "components", &columns, items, |position, item| {
        let [component, projection] = pair(item);
        let texts = [
            style.polynomial(space, &component, CELL_TERMS),
            style.polynomial(&line, &projection, CELL_TERMS),
        ];
        json!([position + 1, texts[0], texts[1], component.len(), style.integer(&projection.total_degree())])
    })
}

pub fn projection(
    card: Card,
    f: &Expanded,
    direction: &Direction,
    components: &[Component<Number>],
    style: &Style,
) -> Card {
    let pair =
        |component: &Component<Number>| [f.body.select(&component.terms), component.projection.clone()];
    let card =
        with_components(card.fact("direction", style.vector(direction)), &f.space, components, pair, style);
    card.verdict(
        format!(
            "With {} = {}, the factors in this direction are the common factors of the projections.",
            f.space.projected().names[0],
            style.monomial(&f.space, direction)
        ),
        true,
    )
}

pub fn reduction(
    card: Card,
    f: &Expanded,
    reduction: &Reduction,
    translation: &[Int],
    reduced: &Polynomial,
    style: &Style,
) -> Card {
    let (space, matrix) = (&f.space, reduction.map.matrix());
    let columns = [("", "step"), ("move", "move"), ("multiple", "by"), ("degrees", "degrees after it")];
    let card =
        card.table(style, "moves", &columns, &reduction.moves, |position, (step, widths)| match step {
            Move::Swap => json!([position + 1, "swap", null, style.vector(widths)]),
            Move::Shear(multiple) => {
                json!([position + 1, "shear", style.integer(multiple), style.vector(widths)])
            }
        });
    let convex = style.integer(&convex_size(&Plane::new(reduced, [0, 1]).hull()));
    let [before, after] = [&f.body, reduced].map(|f| style.integer(&dense_size(&f.widths())));
    let image = |i: usize| {
        format!(
            "{} → {}",
            style.formula(space.names[i].to_string()),
            style.monomial(space, &[matrix[0][i].clone(), matrix[1][i].clone()])
        )
    };
    let (value, rows) =
        (style.polynomial(space, reduced, VALUE_TERMS), matrix.iter().map(|row| style.vector(row)));
    card.fact("value", value.clone())
        .fact("map", json!({"matrix": rows.collect::<Vec<_>>(), "translation": style.vector(translation)}))
        .fact("dense_size", after.clone())
        .fact("convex_size", convex.clone())
        .fact("dense_size_before", before.clone())
        .prose(format!(
            "The map is {}, {}, and then a product with {}.",
            image(0),
            image(1),
            style.monomial(space, translation)
        ))
        .prose(format!(
            "The dense size goes from {before} to {after}; the convex size stays {convex}. The result is"
        ))
        .formula(value)
}
