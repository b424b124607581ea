//! The command `plot`.

use std::sync::Arc;

use super::gaps::{RULES, Request};
use super::{Command, Handler};
use crate::eval::Value;
use crate::eval::call::Call;
use crate::eval::output::{Output, Plot};
use crate::eval::report::Body;
use crate::syntax::problem::{Outcome, Problem};

pub const COMMAND: Command = Command {
    name: "plot",
    usage: &["plot(f)", "plot(f, d)", "plot(b)", "plot", "plot(f, d, file=\"out.svg\", variables=[x, y])"],
    summary: "a picture of the support, the polygon and the blocks",
    details: "Empty stretches are shrunk and labelled with their true length, or with the gap of a cut that crosses them. \
        With a bound or a rule the blocks of `gaps` get numbers and colours, as do those of an answer b of `gaps` and the \
        entries of a list. During `step`, `plot` alone draws the current stage. `file` writes a self-contained SVG, and \
        `variables` picks two of more variables.",
    example: "plot((x + y - 1)*(x^(10^100)*y^40 + y^(10^50) - 2), 1)",
    arguments: 0..=2,
    options: &["file", "variables", "rule", "slopes"],
    handler: Handler::Action(plot),
};

fn plot(call: &mut Call) -> Outcome<Output> {
    let mut plot = subject(call)?;
    let space = &plot.f.space;
    if space.names.is_empty() {
        return Err(Problem::new("a constant has no picture"));
    }

    let file = call.option("file")?.map(|file| call.text(&file)).transpose()?;
    if file
        .as_ref()
        .is_some_and(|file| [".png", ".pdf", ".jpg", ".lac"].iter().any(|end| file.ends_with(end)))
    {
        return Err(Problem::new("the picture is written as SVG, so its file should end in `.svg`"));
    }

    let names = match call.option("variables")? {
        Some(list) => call.variables(&list)?,
        None => space.names.to_vec(),
    };
    let axes = names.iter().map(|name| space.position(name)).collect::<Option<Vec<_>>>();
    plot.axes = axes.filter(|axes| (1..=2).contains(&axes.len())).ok_or_else(|| {
        Problem::new(format!(
            "a picture shows one or two of the variables, which are [{}]",
            space.names.join(", ")
        ))
        .hint("choose them with `variables=[x, y]`")
    })?;
    Ok(Output::Plot(Arc::new(plot), file))
}

/// What is to be drawn: the current stage, blocks that are given, or a polynomial with those of a rule.
fn subject(call: &mut Call) -> Outcome<Plot> {
    let Some(argument) = call.optional(0)? else {
        let stage = call.evaluator.session.stage.clone();
        let stage = stage.ok_or_else(|| {
            call.misuse("`plot` needs a polynomial, except at a stage of `step` that has one")
        })?;
        return as_it_is(call, (*stage).clone());
    };
    match &argument.value {
        Value::Report(report) if let Body::Gaps(gaps) = &report.body => as_it_is(call, Plot::of_gaps(gaps)),
        Value::Report(report) if let Body::Newton { f, .. } = &report.body => as_it_is(call, Plot::of(f)),
        Value::List(_) => {
            let blocks = call.together(&call.list(&argument)?, &[])?;
            let numbered = blocks.iter().zip(1..).map(|(block, number)| (block, number, None));
            let plot = Plot::of_blocks(&call.space, numbered).ok_or_else(|| {
                call.blame(
                    argument.node,
                    Problem::new("the blocks of a picture are not zero, and share no monomial"),
                )
            })?;
            as_it_is(call, plot)
        }
        _ => {
            let f = call.expand(&argument)?;
            if f.body.is_zero() {
                return Err(
                    call.blame(argument.node, Problem::new("`plot` needs a polynomial other than zero"))
                );
            }
            call.space = f.space.clone();
            let request = Request::read(call, &RULES[..7])?;
            if request.is_empty() || f.space.names.is_empty() {
                Ok(Plot::of(&f))
            } else {
                Ok(Plot::of_gaps(&request.gaps(&f, call)?))
            }
        }
    }
}

fn as_it_is(call: &Call, plot: Plot) -> Outcome<Plot> {
    if call.count() > 1 || call.has_option("rule") || call.has_option("slopes") {
        return Err(call.misuse("a bound or a rule goes with a polynomial"));
    }
    Ok(plot)
}
