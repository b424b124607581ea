//! Lists of factors and roots, each with what it is guaranteed to hold.

use serde_json::{Value as Json, json};

use crate::arith::{Int, Number};
use crate::eval::Space;
use crate::eval::report::{Body, Bound, Sought};
use crate::lacunary::parametric::shape;
use crate::lacunary::{Factor, Factorization, Kind, Omission};
use crate::poly::Polynomial;
use crate::render::{Card, Style};
use crate::syntax::name::Name;

/// The most terms of a factor that a terminal shows.
pub const FACTOR_TERMS: usize = 15;

pub const CONSTANT: &str = "A constant has no polynomial factors, and integers are not factored into primes.";

pub fn bound_words(bound: &Bound, space: &Space, style: &Style) -> String {
    match bound {
        Bound::Total(degree) => format!("of degree at most {}", style.integer(degree)),
        Bound::Each(degrees) => {
            format!("of degrees at most {} in {}", style.vector_text(degrees), space.names.join(", "))
        }
    }
}

pub fn bound_json(bound: &Bound) -> Json {
    // Beyond 2^53 a JSON number would lose digits in most readers.
    let degree = |degree: &Int| {
        degree.to_i64().filter(|_| degree.bits() <= 53).map_or_else(|| degree.to_string().into(), Json::from)
    };
    match bound {
        Bound::Total(total) => degree(total),
        Bound::Each(degrees) => degrees.iter().map(degree).collect(),
    }
}

/// What a one-line summary of an answer must not hide.
pub fn caveat(body: &Body) -> &'static str {
    match body {
        Body::RealRoots { .. } if body.may_omit() => ", not all told apart",
        _ if body.may_omit() => ", and some may be missing",
        Body::Whole(whole) if !whole.is_complete() => ", not all proved irreducible",
        _ => "",
    }
}

fn omission_words(omission: &Omission, style: &Style) -> String {
    match omission {
        Omission::Unidimensional(direction) => format!(
            "Unidimensional factors{}, such as binomials, were not searched: over a finite field that is NP-hard, and \
             here it is past the limit `dense`.",
            if direction.len() > 1 {
                format!(" in the direction {}", style.vector_text(direction))
            } else {
                String::new()
            }
        ),
        Omission::Multidimensional { degree } => format!(
            "Multidimensional factors may be missing: no gap can be proved in a block of degree {}, and searching it \
             is past the limit `dense` or `degree`.",
            style.integer(degree)
        ),
    }
}

pub fn omission_note(omissions: &[Omission], style: &Style) -> String {
    let mut reasons: Vec<String> = omissions.iter().map(|omission| omission_words(omission, style)).collect();
    reasons.dedup();
    reasons.join(" ")
}

/// Ends a list with its guarantee. `class` names what was asked for, in the plural.
pub fn guarantee(card: Card, class: &str, count: usize, omissions: &[Omission], style: &Style) -> Card {
    let card = card.fact("exhaustive", omissions.is_empty());
    if omissions.is_empty() {
        return card.verdict(
            format!("{} {class}.", if count == 0 { "There are no" } else { "These are all the" }),
            true,
        );
    }
    let note = omission_note(omissions, style);
    card.fact("note", note.clone())
        .verdict(format!("This list of the {class} may be incomplete. {note}"), false)
}

/// The kind of a factor is judged in these `variables`.
fn with_factors(
    card: Card,
    space: &Space,
    factors: &[Factor],
    variables: &[usize],
    kind_heading: &'static str,
    style: &Style,
) -> Card {
    let columns = [
        ("factor", "factor"),
        ("multiplicity", "multiplicity"),
        ("kind", ""),
        ("direction", ""),
        ("", kind_heading),
    ];
    card.table(style, "factors", &columns, factors, |_, Factor { polynomial, multiplicity }| {
        let shape =
            (variables.len() < space.names.len()).then(|| shape(&space.field.ground, polynomial, variables));
        let [kind, direction, words] = kind_cells(shape.as_ref().unwrap_or(polynomial), style);
        json!([
            style.polynomial(space, polynomial, FACTOR_TERMS),
            style.integer(multiplicity),
            kind,
            direction,
            words
        ])
    })
}

/// The kind of a factor, its direction if it has one, and both in words.
pub fn kind_cells(factor: &Polynomial, style: &Style) -> [Json; 3] {
    let (kind, direction) = match Kind::of(factor) {
        Kind::Monomial => ("monomial", None),
        Kind::Unidimensional(direction) => ("unidimensional", Some(direction)),
        Kind::Multidimensional => ("multidimensional", None),
    };
    let words = match &direction {
        Some(direction) if direction.len() > 1 => {
            format!("{kind}, direction {}", style.vector_text(direction))
        }
        _ => kind.into(),
    };
    [kind.into(), direction.map(|direction| style.vector(&direction)).into(), words.into()]
}

pub fn with_unit(card: Card, space: &Space, unit: &Number, style: &Style) -> Card {
    let text = style.number(space, unit);
    let card = card.fact("unit", text.clone());
    if *unit == Number::ONE { card } else { card.line(format!(" unit: {text}")) }
}

pub fn factors(
    card: Card,
    space: &Space,
    sought: &Sought,
    found: &Factorization,
    parameters: &[Name],
    style: &Style,
) -> Card {
    let (variables, names) = space.without(parameters);
    let (mut card, mut field) =
        (with_factors(card, space, &found.factors, &variables, "kind", style), style.field(space));
    if !parameters.is_empty() {
        card = card.fact("parameters", parameters.iter().map(|name| &**name).collect::<Vec<_>>());
        field += &format!("({})", parameters.join(", "));
    }

    let space = &Space::new(&space.field, names);
    let (one, ones) = (Bound::Total(Int::ONE), Bound::Each(vec![Int::ONE; space.names.len()]));
    let (adjective, bound) = match sought {
        Sought::All(bound) => ("", bound),
        Sought::Unidimensional(bound) => ("unidimensional ", bound),
        Sought::Multidimensional(bound) => ("multidimensional ", bound),
        Sought::Linear => ("linear ", &one),
        Sought::Multilinear => ("multilinear ", &ones),
    };
    let class = match sought {
        Sought::Linear | Sought::Multilinear => format!("irreducible {adjective}factors over {field}"),
        _ => format!("irreducible {adjective}factors {} over {field}", bound_words(bound, space, style)),
    };
    let card = card.prose(if space.names.is_empty() { CONSTANT } else { "" });
    guarantee(card.fact("bound", bound_json(bound)), &class, found.factors.len(), &found.omissions, style)
}

pub fn squarefree(card: Card, space: &Space, unit: &Number, parts: &[Factor], style: &Style) -> Card {
    let card =
        with_unit(with_factors(card, space, parts, &space.without(&[]).0, "", style), space, unit, style);
    let card = card.prose(if parts.is_empty() { CONSTANT } else { "" });
    card.verdict(format!("This is the squarefree decomposition over {}.", style.field(space)), true)
}

pub fn roots(
    card: Card,
    space: &Space,
    roots: &[(Number, Int)],
    omissions: &[Omission],
    style: &Style,
) -> Card {
    let card = card.table(
        style,
        "roots",
        &[("root", "root"), ("multiplicity", "multiplicity")],
        roots,
        |_, (root, times)| json!([style.number(space, root), style.integer(times)]),
    );
    guarantee(card, &format!("roots in {}", style.field(space)), roots.len(), omissions, style)
}
