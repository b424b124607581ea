//! The commands that show the support of a polynomial: its polytope, gaps, directions and pictures.

use super::{Command, Handler};
use crate::arith::{Int, Rational};
use crate::eval::algebra::expected;
use crate::eval::call::{Argument, Bound, Call};
use crate::eval::output::{Output, Plot};
use crate::eval::report::{Body, Gaps};
use crate::eval::{Expanded, Space, Value};
use crate::geometry::DegreeBound;
use crate::geometry::directions::{joining, pairing, parallel_edges};
use crate::geometry::plane::Plane;
use crate::geometry::polytope::Polytope;
use crate::geometry::reduction::{Method, Reduction};
use crate::lacunary::gaps::{Rule, partition};
use crate::lacunary::projection;
use crate::syntax::problem::{Outcome, Problem};

pub const RULES: [&str; 8] =
    ["sharp", "uniform", "strip", "linear", "multilinear", "height", "integer", "all"];

pub const COMMANDS: &[Command] = &[
    Command {
        name: "gaps",
        usage: &["gaps(f, d)", "gaps(f, d, rule=name)", "gaps(f, d, rule=strip, slopes=[v1, v2])"],
        summary: "a partition of the terms that no small factor crosses",
        details: "A factor of the rule's class divides f only if it divides every block. The rules are `sharp` (the \
            default), `uniform`, `strip` with one or two slopes, `linear` and `multilinear`, and for one variable \
            `height` (the default there) and `integer`. The rules `linear`, `multilinear` and `integer` need no d. \
            `rule=all` sets them side by side. `b[i]` is a block of the answer b.",
        example: "f = (x + y - 1)*(x^101*y^101 - 1)\ngaps(f, 2)",
        arguments: 1..=2,
        options: &["rule", "slopes"],
        handler: Handler::Report(gaps),
    },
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
        details: "Set 1, the default, holds the directions in which every line through the support has two terms or more. \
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
            one step along the line. `p[i]` is a projection of the answer p.",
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
        details: "It replaces the variable of g by the monomial of the direction, and clears the monomial content.",
        example: "lift(z^2 - 5*z + 6, [2, -3], [x, y])",
        arguments: 3..=3,
        options: &[],
        handler: Handler::Value(lift),
    },
    Command {
        name: "reduce",
        usage: &["reduce(f)", "reduce(f, algorithm=1, eta=0)"],
        summary: "a change of two variables that makes the support compact",
        details: "This is the convex-dense reduction of Berthomieu and Lecerf. Algorithm 1 shears one unit at a time; \
            Algorithm 2, the default, by powers of two. Their reduction factor eta is 0, 1/4 (the default) or 1/2. \
            In arithmetic the answer stands for the reduced polynomial.",
        example: "reduce(1 + x*y + x^5*y^2)",
        arguments: 1..=1,
        options: &["algorithm", "eta"],
        handler: Handler::Report(reduce),
    },
    Command {
        name: "plot",
        usage: &["plot(f)", "plot(f, d)", "plot(f, d, file=\"out.svg\", variables=[x, y])"],
        summary: "a picture of the support, the polygon and the blocks",
        details: "Empty stretches are shrunk and labelled with their true length. With a bound or a rule the blocks of \
            `gaps` get colours. `file` writes a self-contained SVG, and `variables` picks two of more variables.",
        example: "plot((x + y - 1)*(x^(10^100)*y^40 + y^(10^50) - 2), 1)",
        arguments: 1..=2,
        options: &["file", "variables", "rule", "slopes"],
        handler: Handler::Action(plot),
    },
];

/// The arguments that choose a rule.
struct Request {
    name: Option<&'static str>,
    bound: Option<Bound>,
    slopes: Option<Vec<Rational>>,
}

impl Request {
    fn read(call: &mut Call, names: &[&'static str]) -> Outcome<Self> {
        let bound = call.optional(1)?.map(|bound| call.bound(&bound)).transpose()?;
        let (name, slopes) = (call.choice("rule", names)?, call.option("slopes")?);
        let slope = |entry: &Argument| match &entry.value {
            Value::Number(slope) => Ok(slope.clone()),
            other => Err(call.blame(entry.node, expected("a rational slope", other))),
        };
        let slopes = slopes
            .map(|list| call.list(&list)?.iter().map(slope).collect::<Outcome<Vec<_>>>())
            .transpose()?;
        if slopes.is_some() && !matches!(name, Some("strip" | "all")) {
            return Err(call.misuse("`slopes` goes with `rule=strip`"));
        }
        Ok(Self { name, bound, slopes })
    }

    fn rule(&self, name: &str, call: &Call) -> Outcome<Rule> {
        let degrees = self.bound.as_ref().map(|bound| bound.degrees(call.space.names.len()));
        let degrees = degrees.ok_or_else(|| call.misuse(format!("the rule `{name}` needs a degree bound")));
        if degrees.as_ref().is_ok_and(|degrees| degrees.is_saturated()) {
            return Err(Problem::new("the degree bound of a gap rule is past its fixed limit of 2^31"));
        }
        Ok(match name {
            "sharp" => Rule::Sharp(degrees?),
            "uniform" => Rule::Uniform(degrees?),
            "height" => Rule::Height(degrees?.total_degree()),
            "strip" => match self.slopes.clone().filter(|slopes| (1..=2).contains(&slopes.len())) {
                Some(slopes) => Rule::Strip(degrees?, slopes),
                None => return Err(call.misuse("the rule `strip` needs one or two slopes")),
            },
            "linear" => Rule::Linear,
            "multilinear" => Rule::Multilinear,
            _ => Rule::Integer,
        })
    }

    fn apply(&self, rule: Rule, f: &Expanded, call: &Call) -> Outcome<Gaps> {
        let partition = partition(&f.space.field.ground, &f.body, &rule, call.context)?;
        Ok(Gaps { f: f.clone(), bound: self.bound.clone(), rule, partition })
    }

    fn gaps(&self, f: &Expanded, call: &Call) -> Outcome<Gaps> {
        let default = Rule::default_for(DegreeBound::total(1, f.body.arity())).name();
        self.apply(self.rule(self.name.unwrap_or(default), call)?, f, call)
    }
}

fn gaps(call: &mut Call) -> Outcome<Body> {
    let f = call.nonzero_polynomial()?;
    let request = Request::read(call, &RULES)?;
    if request.name != Some("all") {
        return request.gaps(&f, call).map(Body::Gaps);
    }
    let (mut applied, mut refused) = (Vec::new(), Vec::new());
    let names = if f.body.arity() < 2 { &RULES[5..7] } else { &RULES[..5] };
    for name in names.iter().filter(|&&name| name != "strip" || request.slopes.is_some()) {
        let rule = request.rule(name, call)?;
        match rule.check(&f.space.field.ground, &f.body) {
            Ok(()) => applied.push(request.apply(rule, &f, call)?),
            Err(reason) => refused.push(reason),
        }
    }
    Ok(Body::Rules { applied, refused })
}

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
    let lowest = |axis: usize| hull.iter().map(|vertex| reduction.map.image(vertex).swap_remove(axis)).min();
    let translation = (0..2).map(|axis| -lowest(axis).unwrap_or_default()).collect();
    Ok(Body::Reduction {
        reduced: reduction.map.apply(&f.space.field.ground, &f.body),
        f,
        reduction,
        translation,
    })
}

fn plot(call: &mut Call) -> Outcome<Output> {
    let f = call.nonzero_polynomial()?;
    if f.space.names.is_empty() {
        return Err(Problem::new("a constant has no picture"));
    }
    let request = Request::read(call, &RULES[..7])?;
    let file = call.option("file")?.map(|file| call.text(&file)).transpose()?;
    if file
        .as_ref()
        .is_some_and(|file| [".png", ".pdf", ".jpg", ".lac"].iter().any(|end| file.ends_with(end)))
    {
        return Err(Problem::new("the picture is written as SVG, so its file should end in `.svg`"));
    }
    let names = match call.option("variables")? {
        Some(list) => call.variables(&list)?,
        None => f.space.names.to_vec(),
    };
    let axes = names.iter().map(|name| f.space.position(name)).collect::<Option<Vec<_>>>();
    let Some(axes) = axes.filter(|axes| (1..=2).contains(&axes.len())) else {
        let all = f.space.names.join(", ");
        return Err(Problem::new(format!("a picture shows one or two of the variables, which are [{all}]"))
            .hint("choose them with `variables=[x, y]`"));
    };
    let gaps =
        (request.bound.is_some() || request.name.is_some()).then(|| request.gaps(&f, call)).transpose()?;
    Ok(Output::Plot(Plot { f, axes, partition: gaps.map(|gaps| gaps.partition), file }))
}
