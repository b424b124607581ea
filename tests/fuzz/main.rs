//! Feeds the program generated and mutated scripts, and reports each crash, hang or raw control character.
//!
//! `cargo test --test fuzz -- SECONDS [SEED]`. It is not part of a plain `cargo test`.

mod generate;

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::{Duration, Instant};

use fastrand::Rng;

const MODES: [&[&str]; 7] = [
    &["case.lac"],
    &["--width", "60", "case.lac"],
    &["--json", "case.lac"],
    &["--json", "case.lac"],
    &["--html", "case.lac"],
    &["--latex", "case.lac"],
    &["--serve"],
];
const TIMEOUT: &str = "0.25";
/// Far enough beyond the timeout that only a loop which never looks at it takes so long.
const PATIENCE: Duration = Duration::from_secs(5);

/// Whether the script ran to its end, or what was wrong with the run.
fn try_script(folder: &Path, script: &[u8], flags: &[&str]) -> std::io::Result<Result<bool, String>> {
    fs::write(folder.join("case.lac"), script)?;
    // Each run would leave one more backup of a table from the run before.
    let _ = fs::remove_file(folder.join("t.csv"));
    let log = File::create(folder.join("log"))?;
    let mut child = Command::new("sh")
        .args([
            "-c",
            "ulimit -v 2000000; exec \"$@\"",
            "sh",
            env!("CARGO_BIN_EXE_lacuna"),
            "--timeout",
            TIMEOUT,
        ])
        .args(flags)
        .current_dir(folder)
        .stdin(File::open(folder.join("case.lac"))?)
        .stdout(log.try_clone()?)
        .stderr(log)
        .spawn()?;
    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break status;
        }
        if start.elapsed() > PATIENCE {
            child.kill().and_then(|()| child.wait())?;
            return Ok(Err("no answer in time".into()));
        }
        std::thread::sleep(Duration::from_micros(200));
    };
    let output = String::from_utf8_lossy(&fs::read(folder.join("log"))?).into_owned();
    Ok(match output.find("panicked") {
        Some(at) => Err(output[at..].lines().take(2).collect::<Vec<_>>().join(" ")),
        None if output.contains(|c: char| c.is_control() && c != '\n') => {
            Err("a raw control character".into())
        }
        None if !matches!(status.code(), Some(0 | 1)) => {
            Err(format!("{status}: {}", output.lines().next().unwrap_or_default()))
        }
        None => Ok(status.success()),
    })
}

fn main() -> std::io::Result<ExitCode> {
    let mut numbers = std::env::args().skip(1).filter_map(|argument| argument.parse::<u64>().ok());
    let (duration, mut rng) =
        (Duration::from_secs(numbers.next().unwrap_or(60)), Rng::with_seed(numbers.next().unwrap_or(1)));
    let (folder, start) = (tempfile::tempdir()?, Instant::now());
    let (mut cases, mut accepted, mut faults) = (0, 0, 0);
    while start.elapsed() < duration {
        let script = generate::script(&mut rng);
        match try_script(folder.path(), &script, MODES[rng.usize(..MODES.len())])? {
            Ok(ran) => accepted += u64::from(ran),
            Err(fault) => {
                println!("{fault}\n    {:?}", String::from_utf8_lossy(&script));
                faults += 1;
            }
        }
        cases += 1;
    }
    println!(
        "{cases} scripts in {} s: {accepted} ran to their end, {faults} faults",
        start.elapsed().as_secs()
    );
    Ok(if faults == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
