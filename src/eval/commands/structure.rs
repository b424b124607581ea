//! The commands that show the support of a polynomial: its polytope, its directions and its reduction.

use super::{Command, Handler, gaps, plot};
use crate::arith::Int;
use crate::eval::call::Call;
use crate::eval::report::Body;
use crate::eval::{Space, Value};
use crate::geometry::directions::{joining, pairing, parallel_edges};
use crate::geometry::plane::Plane;
use crate::geometry::polytope::Polytope;
use crate::geometry::reduction::{Method, Reduction};
use crate::lacunary::{self, projection};
use crate::syntax::problem::{Outcome, Problem};

pub const COMMANDS: &[Command] = &[
    gaps::GAPS,
    gaps::PARTITION,
    gaps::BIPARTITION,
    Command {
        name: "newton",
        usage: &["newton(f)"],
        summary: "the Newton polytope: vertices, edges and directions",
        details: "For two variables it adds the convex size, the lattice points of the polygon, and the dense size, those \
            of its bounding rectangle. `p[i]` is a vertex of the answer p.",
        example: "newton(x^-1*y^-1 + 1 + 2*x^3 + 3*y^2)",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Report(|call| {
            let f = call.nonzero_polynomial()?;
            Ok(Body::Newton { polytope: Polytope::of(&f.body, call.context)?, f })
        }),
    },
    Command {
        name: "directions",
        usage: &["directions(f)", "directions(f, set=n)"],
        summary: "the directions in which a unidimensional factor can lie",
        details: "These are the sets Δ1, Δ2 and Δ3 of Grenet's Definition 3.4. Set 1, the default, holds the directions in which every line through the support has two terms or more. \
            Set 2 holds those of two parallel edges, and set 3 all that join two terms.",
        example: "directions((x + y - 1)*(x^101*y^101 - 1))",
        arguments: 1..=1,
        options: &["set"],
        handler: Handler::Report(directions),
    },
    Command {
        name: "project",
        usage: &["project(f, [p, q, ...])"],
        summary: "the components in a direction, and their projections",
        details: "A component holds the terms on one line. Its projection is the polynomial in z that it becomes when z is \
            one step along the line (Grenet, Definition 2.10 and Theorem 3.1). `p[i]` is a projection of the answer p.",
        example: "project((x + y - 1)*(x^101*y^101 - 1), [1, 1])",
        arguments: 2..=2,
        options: &[],
        handler: Handler::Report(|call| {
            let (f, vector) = (call.polynomial()?, call.argument(1)?);
            let direction = call.direction(&vector, &f.space.names)?;
            let components = projection::project(&f.space.field.ground, &f.body, &direction, call.context)?;
            Ok(Body::Projection { f, direction, components })
        }),
    },
    Command {
        name: "lift",
        usage: &["lift(g, [p, q, ...], [x, y, ...])"],
        summary: "the polynomial whose projection is g",
        details: "It replaces the variable of g by the monomial of the direction, and clears the monomial content (Grenet, Definition 2.10).",
        example: "lift(z^2 - 5*z + 6, [2, -3], [x, y])",
        arguments: 3..=3,
        options: &[],
        handler: Handler::Value(lift),
    },
    Command {
        name: "reduce",
        usage: &["reduce(f)", "reduce(f, algorithm=1, eta=0)"],
        summary: "a change of two variables that makes the support compact",
        details: "This is the convex-dense reduction of Berthomieu and Lecerf, and `explain` shows their bounding octagon at each move. Algorithm 1 shears one unit at a time; \
            Algorithm 2, the default, by powers of two. Their reduction factor eta is 0, 1/4 (the default) or 1/2. \
            In arithmetic the answer stands for the reduced polynomial.",
        example: "reduce(1 + x*y + x^5*y^2)",
        arguments: 1..=1,
        options: &["algorithm", "eta"],
        handler: Handler::Report(reduce),
    },
    plot::COMMAND,
];

fn directions(call: &mut Call) -> Outcome<Body> {
    let f = call.nonzero_polynomial()?;
    let (set, directions) =
        match call.option("set")?.map(|set| call.integer(&set)).transpose()?.map(|set| set.to_i64()) {
            None | Some(Some(1)) => (1, pairing(&f.body, call.context)?),
            Some(Some(2)) => (2, parallel_edges(&f.body, call.context)?),
            Some(Some(3)) => (3, joining(&f.body, call.context)?),
            _ => return Err(call.misuse("the set is 1, 2 or 3")),
        };
    Ok(Body::Directions { set, directions })
}

fn lift(call: &mut Call) -> Outcome<Value> {
    let (g, vector, names) = (call.polynomial()?, call.argument(1)?, call.argument(2)?);
    let (names, field) = (call.variables(&names)?, &g.space.field);
    let direction = call.direction(&vector, &names)?;
    if g.body.arity() > 1 {
        return Err(call.blame_subject(Problem::new("only a polynomial in one variable can be lifted")));
    }
    let words =
        g.body.row_words() * names.len() as f64 + direction.iter().map(Int::bits).sum::<u64>() as f64 / 64.0;
    call.context.limits.allow_terms(g.body.len() as f64, words, "the lifting")?;
    let lifted = projection::lift(&field.ground, &g.body.place_variables(&field.ground, &[0], 1), &direction);
    let space = Space::new(field, names.iter().cloned());
    Ok(space.value(space.place(&names, &lifted).into_owned()))
}

fn reduce(call: &mut Call) -> Outcome<Body> {
    let f = call.nonzero_polynomial()?;
    if f.body.arity() != 2 {
        return Err(call.blame_subject(Problem::new("`reduce` needs a polynomial in two variables")));
    }
    let quarters = match call.option("eta")? {
        Some(eta) => call.evaluator.algebra().mul(&eta.value, &Value::integer(4))?,
        None => Value::integer(1),
    };
    let quarters = call.evaluator.algebra().integer(&quarters).ok().and_then(|quarters| quarters.to_i64());
    let algorithm = call.option("algorithm")?.map(|number| call.integer(&number)).transpose()?;
    let method = match (algorithm.map(|number| number.to_i64()), quarters) {
        (None, Some(1)) => Method::DEFAULT,
        (Some(Some(1)), Some(quarters @ 0..=2)) | (None, Some(quarters @ 0)) => Method::Stepwise { quarters },
        (None | Some(Some(2)), Some(quarters @ 1..=2)) => Method::Dichotomic { quarters },
        _ => {
            return Err(
                call.misuse("the algorithm is 1 or 2, and eta is 1/4, 1/2, or for Algorithm 1 also 0")
            );
        }
    };
    let hull = Plane::new(&f.body, [0, 1]).hull();
    let reduction = Reduction::of(&hull, method, call.context)?;
    lacunary::reduction::record(&f.space.field.ground, &f.body, &reduction, method, call.context);
    let lowest = |axis: usize| hull.iter().map(|vertex| reduction.map.image(vertex).swap_remove(axis)).min();
    let translation = (0..2).map(|axis| -lowest(axis).unwrap_or_default()).collect();
    Ok(Body::Reduction {
        reduced: reduction.map.apply(&f.space.field.ground, &f.body),
        f,
        reduction,
        translation,
    })
}
