//! The commands that cut a polynomial at its gaps.

use super::{Command, Handler};
use crate::arith::Rational;
use crate::eval::algebra::expected;
use crate::eval::call::{Argument, Bound, Call};
use crate::eval::report::{Body, Gaps};
use crate::eval::{Expanded, Value};
use crate::geometry::DegreeBound;
use crate::lacunary::Step;
use crate::lacunary::gaps::{Rule, Trace, partition};
use crate::syntax::problem::{Outcome, Problem};

pub const RULES: [&str; 8] =
    ["sharp", "uniform", "strip", "linear", "multilinear", "height", "integer", "all"];

pub const GAPS: Command = Command {
    name: "gaps",
    usage: &["gaps(f, d)", "gaps(f, d, rule=name)", "gaps(f, d, rule=strip, slopes=[v1, v2])"],
    summary: "a partition of the terms that no small factor crosses",
    details: "A factor of the rule's class divides f only if it divides every block. The rules are `sharp` (Lacuna's own, \
        and the default), `uniform` (Grenet's Algorithms 3 and 4), `strip` (his Algorithms 1 and 2), `linear` and \
        `multilinear` (Chattopadhyay et al., Theorems 3.1 and 3.4, Proposition 4.4), and for one variable `height` (Lenstra's, the default \
        there) and `integer` (Cucker, Koiran and Smale). `strip` takes one or two slopes, or else joins the partitions of \
        all the pairs in Grenet's Theorem 4.11. The rules `linear`, `multilinear` and `integer` need no d. `rule=all` sets \
        them side by side, `strip` only if it has slopes. `b[i]` is a block of the answer b.",
    example: "f = (x + y - 1)*(x^101*y^101 - 1)\ngaps(f, 2)",
    arguments: 1..=2,
    options: &["rule", "slopes"],
    handler: Handler::Report(gaps),
};

pub const PARTITION: Command = Command {
    name: "partition",
    usage: &["partition(f, dX, dY, v)"],
    summary: "Grenet's Algorithm 1",
    details: "It is `gaps(f, [dX, dY], rule=strip, slopes=[v])`: strips for the factors with a root of valuation v. His \
        Algorithms 3 and 4, the univariate and the multivariate partition, are `gaps(f, d, rule=uniform)`.",
    example: "partition((x + y - 1)*(x^101*y^101 - 1), 1, 1, 0)",
    arguments: 0..=usize::MAX,
    options: &[],
    handler: Handler::Report(|call| by_the_papers_name(call, 1)),
};

pub const BIPARTITION: Command = Command {
    name: "bipartition",
    usage: &["bipartition(f, dX, dY, v1, v2)"],
    summary: "Grenet's Algorithm 2",
    details: "It is `gaps(f, [dX, dY], rule=strip, slopes=[v1, v2])`. `step factor(f, d, rule=strip)` runs it for every \
        pair of valuations, as in his Theorem 4.11.",
    example: "bipartition((x*y + x + y)*(x^101*y^101 - 1), 1, 1, 0, 1)",
    arguments: 0..=usize::MAX,
    options: &[],
    handler: Handler::Report(|call| by_the_papers_name(call, 2)),
};

/// The arguments that choose a rule.
pub struct Request {
    name: Option<&'static str>,
    bound: Option<Bound>,
    slopes: Option<Vec<Rational>>,
}

impl Request {
    pub fn read(call: &mut Call, names: &[&'static str]) -> Outcome<Self> {
        let bound = call.optional(1)?.map(|bound| call.bound(&bound)).transpose()?;
        let (name, slopes) = (call.choice("rule", names)?, call.option("slopes")?);
        let slopes = slopes.map(|list| read_slopes(call, &call.list(&list)?)).transpose()?;
        if slopes.is_some() && !matches!(name, Some("strip" | "all")) {
            return Err(call.misuse("`slopes` goes with `rule=strip`"));
        }
        Ok(Self { name, bound, slopes })
    }

    pub fn is_empty(&self) -> bool {
        self.name.is_none() && self.bound.is_none()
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
            "strip" if self.slopes.as_ref().is_some_and(|slopes| !(1..=2).contains(&slopes.len())) => {
                return Err(call.misuse("`slopes` holds one slope or two"));
            }
            "strip" => Rule::Strip(degrees?, self.slopes.clone().unwrap_or_default()),
            "linear" => Rule::Linear,
            "multilinear" => Rule::Multilinear,
            _ => Rule::Integer,
        })
    }

    fn apply(&self, rule: Rule, f: &Expanded, call: &Call) -> Outcome<Gaps> {
        let partition = partition(&f.space.field.ground, &f.body, &rule, call.context)?;
        let pieces = || Trace::new(&f.space.field.ground, &f.body, call.context).pieces(&partition.blocks);
        call.context.record(|| Step::Partition { pieces: pieces(), chosen: None });
        Ok(Gaps { f: f.clone(), bound: self.bound.clone(), rule, partition })
    }

    pub fn gaps(&self, f: &Expanded, call: &Call) -> Outcome<Gaps> {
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

fn read_slopes(call: &Call, entries: &[Argument]) -> Outcome<Vec<Rational>> {
    let slope = |entry: &Argument| match &entry.value {
        Value::Number(slope) => Ok(slope.clone()),
        other => Err(call.blame(entry.node, expected("a rational slope", other))),
    };
    entries.iter().map(slope).collect()
}

/// The rule `strip` with the arguments of the paper: f, two degrees, and so many valuations.
fn by_the_papers_name(call: &mut Call, valuations: usize) -> Outcome<Body> {
    if call.count() != 3 + valuations {
        let problem =
            Problem::new(format!("{} is called as `{}`", call.command.summary, call.command.usage[0]));
        return Err(problem
            .hint("`gaps(f, d, rule=strip)` and `factor(f, d, rule=strip)` find the valuations themselves"));
    }
    let f = call.nonzero_polynomial()?;
    let others = (1..call.count()).map(|position| call.argument(position)).collect::<Outcome<Vec<_>>>()?;
    let degrees = others[..2]
        .iter()
        .map(|degree| call.at_least(0, degree, "a degree bound"))
        .collect::<Outcome<_>>()?;
    let request = Request {
        name: Some("strip"),
        bound: Some(Bound::Each(degrees)),
        slopes: Some(read_slopes(call, &others[2..])?),
    };
    request.gaps(&f, call).map(Body::Gaps)
}
