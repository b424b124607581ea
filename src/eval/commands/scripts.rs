//! The keywords of scripts, and the commands by which a script shows and reads its data.

use super::actions::keyword;
use super::{Command, Handler};
use crate::eval::call::{Argument, Call};
use crate::eval::output::{Output, Table};
use crate::eval::{Value, script};
use crate::limits::Limit;
use crate::syntax::print::Plain;
use crate::syntax::problem::{Outcome, Problem};

pub const COMMANDS: &[Command] = &[
    keyword(
        "function",
        &["F(a, b) = e"],
        [
            "define a function",
            "Its parameters are local, and it may call itself. Other names mean what they do when it is called. Its name \
            alone shows the definition.",
            "T(n) = if n < 2 then x^n else 2*x*T(n - 1) - T(n - 2) end\nT(5)",
        ],
    ),
    keyword(
        "for",
        &["for v in list do ... end", "[e for v in list if c]"],
        [
            "run statements, or make a list, for each entry",
            "`a..b` is the integers from a to b, and an answer serves as the list of its entries. v is local. A list may \
            have several `for` and `if` clauses. The statements print as they run.",
            "for n in 2..4 do print(n, factor(x^n - 1)) end\n[n for n in 2..30 if not isirreducible(x^n + x + 1)]",
        ],
    ),
    keyword(
        "while",
        &["while c do ... end"],
        [
            "run statements for as long as a condition holds",
            "",
            "n = 1\nwhile not divides(x^2 + x + 1, x^n - 1) do n = n + 1 end\nn",
        ],
    ),
    keyword(
        "if",
        &["if c then ... else if c then ... else ... end"],
        [
            "choose statements, or a value",
            "A condition is made of `== != < <= > >=`, `and`, `or` and `not`. `divides`, `iszero` and `isirreducible` are \
            conditions too: an unknown one is an error, and an unproved one draws a warning.",
            "if isirreducible(x^5 + x + 1) then print(\"irreducible\") else factor(x^5 + x + 1) end",
        ],
    ),
    Command {
        name: "print",
        usage: &["print(a, b, ...)"],
        summary: "values and texts on one line",
        details: "An answer is shown in brief.",
        example: "print(\"x^4 - 1 =\", factor(x^4 - 1))",
        arguments: 0..=usize::MAX,
        options: &[],
        handler: Handler::Action(|call| {
            let values =
                (0..call.count()).map(|position| call.argument(position).map(|argument| argument.value));
            values.collect::<Outcome<_>>().map(Output::Print)
        }),
    },
    Command {
        name: "table",
        usage: &["table(rows)", "table(rows, columns=[\"n\", ...], file=\"name.csv\")"],
        summary: "a list of rows as a table, or as a CSV file",
        details: "A key of an answer such as `r.factors` serves as rows too. In the file, an apostrophe goes before each cell \
            that a spreadsheet would take for a formula or a date, or would round.",
        example: "table([[n, length(factor(x^n - 1))] for n in 4..6], columns=[\"n\", \"factors\"])",
        arguments: 1..=1,
        options: &["columns", "file"],
        handler: Handler::Action(table),
    },
    Command {
        name: "read",
        usage: &["read(\"file\")"],
        summary: "the value of a file that holds one expression",
        details: "The file is looked for as by `load`.",
        example: "table([[x^4 - 1]], file=\"f.txt\")\nfactor(read(\"f.txt\"))",
        arguments: 1..=1,
        options: &[],
        handler: Handler::Value(|call| {
            let file = call.argument(0).and_then(|file| call.text(&file))?;
            let place = call.positional.first().map(|&node| call.evaluator.node(node).span);
            call.evaluator.read(&file, place.unwrap_or_default())
        }),
    },
];

/// The keys of a row that is a part of an answer.
fn keys(row: &Value) -> Option<Vec<String>> {
    let Value::Part(part) = row else { return None };
    part.json().as_object().map(|object| object.keys().cloned().collect())
}

/// A list is a row as it is, a part of an answer has a cell for each key, and any other value is a row by itself.
fn cells(call: &Call, row: &Argument) -> Outcome<Vec<Value>> {
    match (&row.value, keys(&row.value)) {
        (Value::Part(part), Some(keys)) => {
            keys.iter().map(|key| call.evaluator.value_of_key(part, key)).collect()
        }
        (Value::List(_) | Value::Range(_), _) => call.evaluator.algebra().all_entries(&row.value),
        (other, _) => Ok(vec![other.clone()]),
    }
}

fn table(call: &mut Call) -> Outcome<Output> {
    let given = call.argument(0).and_then(|rows| call.list(&rows))?;
    let heading = |column: Argument| match column.value {
        Value::Text(text) => text.to_string(),
        other => script::expression(&other, &Plain),
    };
    let columns: Option<Vec<String>> = match call.option("columns")? {
        Some(columns) => Some(call.list(&columns)?.into_iter().map(heading).collect()),
        None => given.first().and_then(|row| keys(&row.value)),
    };
    let file = call.option("file")?.map(|file| call.text(&file)).transpose()?;
    if file
        .as_ref()
        .is_some_and(|file| [".lac", ".xls", ".xlsx", ".ods"].iter().any(|end| file.ends_with(end)))
    {
        return Err(Problem::new("the table is written as CSV, so its file should end in `.csv`"));
    }

    let mut rows: Vec<Vec<Value>> = Vec::new();
    for (position, row) in given.iter().enumerate() {
        call.context.tick(position)?;
        let row = cells(call, row)?;
        let width = columns.as_ref().map(Vec::len).or(rows.first().map(Vec::len)).unwrap_or(row.len());
        if row.len() != width {
            let message =
                format!("row {} has length {}, but the table has width {width}", position + 1, row.len());
            return Err(call.blame_subject(Problem::new(message)));
        }
        call.context.limits.allow(Limit::Terms, (given.len() * width) as f64, "the table")?;
        rows.push(row);
    }
    Ok(Output::Table(Table { columns, rows, file }))
}
