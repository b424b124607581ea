//! The commands that steer the session, and the keywords.

use std::time::Duration;

use super::{Command, Handler};
use crate::eval::Value;
use crate::eval::call::{Call, suggest};
use crate::eval::output::Output;
use crate::limits::Limit;
use crate::syntax::problem::{Outcome, Problem, quote};

pub const fn keyword(
    name: &'static str,
    usage: &'static [&'static str],
    [summary, details, example]: [&'static str; 3],
) -> Command {
    Command {
        name,
        usage,
        summary,
        details,
        example,
        arguments: 0..=0,
        options: &[],
        handler: Handler::Keyword,
    }
}

pub const COMMANDS: &[Command] = &[
    keyword(
        "explain",
        &["explain COMMAND"],
        [
            "the derivation of an answer",
            "It shows the steps that the computation itself recorded, and then the answer. Each stage names its source: a \
            theorem or a line of an algorithm in the papers, or a rule of Lacuna's own.",
            "explain factor((x + y - 1)*(x^101*y^101 - 1), 2)",
        ],
    ),
    keyword(
        "step",
        &["step COMMAND"],
        [
            "the derivation, one stage at a time",
            "Enter or `next` goes on, `back` goes back, `finish` shows the rest and `q` or `quit` stops. `plot` draws the stage. Any other statement runs \
            as usual, with `blocks` for the list of the current blocks: `b = blocks` keeps them. In a script it prints \
            every stage.",
            "step linear((x + y - 1)*(x^50 + y^60 + 2))",
        ],
    ),
    keyword(
        "field",
        &["field Q", "field Q[a]/(m)", "field GF(p)", "field GF(p^s)", "field GF(p)[a]/(m)"],
        [
            "choose the field of coefficients",
            "The modulus m must be irreducible. The generator of `GF(p^s)` is called a. Earlier values are carried into the \
            new field where a natural map exists. `field` alone shows the current field.",
            "field Q[a]/(a^2 + 1)\nfactor(x^2 + y^2)",
        ],
    ),
    keyword(
        "time",
        &["time COMMAND"],
        ["a statement and how long it took", "", "time terms(random(1000, 10^100))"],
    ),
    keyword(
        "full",
        &["full COMMAND"],
        [
            "an answer with nothing shortened",
            "Long numbers, polynomials and tables are shortened on a terminal, and nowhere else. `full ans` repeats the \
            last result whole.",
            "full (x + 2)^30",
        ],
    ),
    Command {
        name: "latex",
        usage: &["latex(e)"],
        summary: "a value or an answer in LaTeX",
        details: "It is for mathematics mode, with the package amsmath. `lacuna --latex FILE` gives a whole document.",
        example: "latex(factor(x^2*y^2/2 - 2))",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Action(|call| Ok(Output::Latex(call.argument(0)?.value))),
    },
    Command {
        name: "vars",
        usage: &["vars"],
        summary: "list the variables and functions",
        details: "`ans` is the last result.",
        example: "f = x^2 - y\nvars",
        arguments: 0..=0,
        options: &[],
        handler: Handler::Action(|call| {
            Ok(Output::Variables(call.evaluator.session.variables.clone().into_iter().collect()))
        }),
    },
    Command {
        name: "clear",
        usage: &["clear", "clear f, g"],
        summary: "forget all the variables, or these",
        details: "",
        example: "x = 3\nclear x\nx + 1",
        arguments: 0..=usize::MAX,
        options: &[],
        handler: Handler::Action(clear),
    },
    Command {
        name: "set",
        usage: &["set", "set name = value"],
        summary: "show or change the limits, the seed and the timeout",
        details: "Work past a limit is refused before it starts. The timeout is in seconds for each statement; 0 is none.",
        example: "set terms = 10^7",
        arguments: 0..=0,
        options: &["nesting", "terms", "digits", "degree", "dense", "load", "seed", "timeout"],
        handler: Handler::Action(set),
    },
    Command {
        name: "save",
        usage: &["save \"file.lac\""],
        summary: "write a script that restores the session",
        details: "It holds the field, the limits, and every variable and function. A file that Lacuna did not write is never lost: the \
            prompt asks, and a script keeps it under a numbered name.",
        example: "f = x^(10^20) - y\nsave \"session.lac\"",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Action(|call| call.argument(0).and_then(|file| call.text(&file)).map(Output::Save)),
    },
    Command {
        name: "load",
        usage: &["load \"file.lac\""],
        summary: "run a script",
        details: "The file is looked for in the current folder, then beside the script that asks for it. If the script \
            fails, the variables are left as they were before it.",
        example: "f = x^(10^20) - y\nsave \"session.lac\"\nclear\nload \"session.lac\"\nf",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Action(|call| call.argument(0).and_then(|file| call.text(&file)).map(Output::Load)),
    },
    Command {
        name: "help",
        usage: &["help", "help name", "?name"],
        summary: "list the commands, or describe one",
        details: "",
        example: "?gaps",
        arguments: 0..=1,
        options: &[],
        handler: Handler::Action(help),
    },
    Command {
        name: "quit",
        usage: &["quit"],
        summary: "leave; so do `exit` and Ctrl-D",
        details: "",
        example: "quit",
        arguments: 0..=0,
        options: &[],
        handler: Handler::Action(|_| Ok(Output::Quit)),
    },
];

fn clear(call: &mut Call) -> Outcome<Output> {
    let (variables, mut names) = (&call.evaluator.session.variables, Vec::new());
    for node in call.positional.clone() {
        let name =
            call.evaluator.spelling(node)?.ok_or_else(|| call.blame(node, call.misuse("expected a name")))?;
        if variables.contains_key(&name) {
            names.push(name);
        } else {
            let warning = call.blame(node, Problem::new(format!("{} has no value", quote(&name))));
            call.evaluator.warn(warning);
        }
    }
    Ok(Output::Cleared(if call.positional.is_empty() { variables.keys().cloned().collect() } else { names }))
}

fn set(call: &mut Call) -> Outcome<Output> {
    /// Below this a limit could refuse the very statement that raises it.
    const LEAST: i64 = 10;
    let mut settings = call.evaluator.session.settings;
    for limit in Limit::ALL {
        let Some(argument) = call.option(limit.name())? else { continue };
        let value =
            call.at_least(if limit == Limit::Load { 0 } else { LEAST }, &argument, "this limit")?.to_u64();
        let too_large =
            || call.blame(argument.node, Problem::new(format!("this limit is at most {}", limit.ceiling())));
        settings.limits.set(limit, value.filter(|&value| value <= limit.ceiling()).ok_or_else(too_large)?);
    }
    if let Some(seed) = call.option("seed")? {
        settings.seed = call.at_least(0, &seed, "the seed")?.residue(u64::MAX);
    }
    if let Some(argument) = call.option("timeout")? {
        let seconds = match &argument.value {
            Value::Number(seconds) => seconds.numerator().to_f64() / seconds.denominator().to_f64(),
            _ => f64::NAN,
        };
        let timeout = Duration::try_from_secs_f64(seconds).map_err(|_| {
            call.blame(argument.node, Problem::new("the timeout is a number of seconds, or 0 for none"))
        })?;
        settings.timeout = Some(timeout).filter(|timeout| !timeout.is_zero());
    }
    Ok(Output::Settings(
        settings,
        call.command.options.iter().copied().filter(|name| call.has_option(name)).collect(),
    ))
}

fn help(call: &mut Call) -> Outcome<Output> {
    let Some(&node) = call.positional.first() else { return Ok(Output::Help(None)) };
    let word = call.evaluator.text(call.evaluator.node(node).span).trim_matches('"');
    if let Some(function @ Value::Function(_)) = call.evaluator.session.variables.get(word) {
        return Ok(Output::Value("help", function.clone()));
    }
    super::find(word).map(|command| Output::Help(Some(command))).ok_or_else(|| {
        let problem =
            Problem::new(format!("there is no command {}", quote(word))).hint("`help` lists the commands");
        call.blame(
            node,
            suggest(problem, word, &super::all().map(|command| command.name).collect::<Vec<_>>()),
        )
    })
}
