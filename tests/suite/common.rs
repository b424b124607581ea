//! Running the program, and the checker that every factoring test shares.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value as Json;

pub struct Run {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn program() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lacuna"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run_in(folder: &Path, flags: &[&str], input: &[u8]) -> Run {
    let mut child = program().args(flags).current_dir(folder).spawn().unwrap();
    // The program may rightly stop before it has read anything.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
}

pub fn run(flags: &[&str], script: &str) -> Run {
    run_in(tempfile::tempdir().unwrap().path(), flags, script.as_bytes())
}

/// The output of a script that must succeed.
pub fn printed(script: &str) -> String {
    let run = run(&[], script);
    assert_eq!(run.status, 0, "{script}\n{}", run.errors);
    run.out
}

pub fn answers(script: &str) -> Vec<Json> {
    let run = run(&["--json"], script);
    assert_eq!(run.status, 0, "{script}\n{}", run.errors);
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn answer(script: &str) -> Json {
    answers(script).pop().unwrap()
}

pub fn value(script: &str) -> String {
    text(&answer(script)["value"]).into()
}

/// Each script has the value after its ` => `.
pub fn assert_values(cases: &[&str]) {
    for (script, expected) in cases.iter().map(|case| case.rsplit_once(" => ").unwrap()) {
        assert_eq!(value(script), expected, "{script}");
    }
}

pub fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_else(|| panic!("{json} is not a string"))
}

/// One key of each object in a list.
pub fn column<'a>(list: &'a Json, key: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|entry| text(&entry[key])).collect()
}

/// The factors of an answer, each as `(factor)^multiplicity`.
pub fn powers(answer: &Json) -> Vec<String> {
    let pairs =
        column(&answer["factors"], "factor").into_iter().zip(column(&answer["factors"], "multiplicity"));
    pairs.map(|(factor, times)| format!("({factor})^{times}")).collect()
}

/// Runs a script that ends in a list of factors of its variable `f`, and checks that list: each factor is
/// there once, refactors to itself and divides `f` exactly as often as stated, and the unit times a complete
/// list is `f`.
pub fn checked(script: &str) -> Json {
    let found = answer(script);
    let (factors, times) = (column(&found["factors"], "factor"), column(&found["factors"], "multiplicity"));
    let mut checks: String = factors.iter().map(|g| format!("\nfactor({g})\nmultiplicity({g}, f)")).collect();
    assert!((1..factors.len()).all(|i| !factors[..i].contains(&factors[i])), "{script}");
    let is_complete = found["bound"].is_null();
    if is_complete {
        checks += &format!(
            "\nf - {}",
            [&[format!("({})", text(&found["unit"]))], &powers(&found)[..]].concat().join("*")
        );
    }
    let mut results = answers(&format!("{script}{checks}"));
    assert!(!is_complete || results.pop().unwrap()["value"] == "0", "{script}");
    let results = results.split_off(results.len() - 2 * factors.len());
    for ((g, times), pair) in factors.iter().zip(times).zip(results.chunks(2)) {
        assert_eq!(powers(&pair[0]), [format!("({g})^1")], "{script}");
        assert_eq!(pair[1]["value"], times, "{script}\n{g}");
    }
    found
}

/// The [`checked`] answer of a command on `f`, which must be exhaustive, as powers.
pub fn checked_list(field: &str, f: &str, command: &str) -> Vec<String> {
    let found = checked(&format!("field {field}\nf = {f}\n{command}"));
    assert_eq!(found["exhaustive"], true, "{field}: {f}");
    assert!(found["fallback"].is_null(), "{field}: {f}");
    powers(&found)
}

/// [`checked_list`] for `factor`, with a bound or without.
pub fn checked_factors(field: &str, f: &str, bound: Option<&str>) -> Vec<String> {
    checked_list(field, f, &bound.map_or("factor(f)".into(), |bound| format!("factor(f, {bound})")))
}
