//! One call of the library: its engine, its limits, its errors and its warnings.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use lacuna::{Engine, Error, ErrorKind, Limit, Operand, Warning, WarningKind};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::import_exception;
use pyo3::prelude::*;

use crate::worker::attend;

import_exception!(lacuna._errors, InputError);
import_exception!(lacuna._errors, LimitError);
import_exception!(lacuna._errors, TimeLimitError);

const LIMITS: [(&str, Limit); 5] = [
    ("nesting", Limit::Nesting),
    ("terms", Limit::Terms),
    ("digits", Limit::Digits),
    ("degree", Limit::Degree),
    ("dense", Limit::Dense),
];

const TO_LIFT_TIMEOUT: &str = "to lift it: lacuna.limits(timeout=0)";

/// The limits that differ from the defaults, by name, and the time for each call.
type Limits = (BTreeMap<String, u64>, Option<Duration>);

thread_local! {
    static CHANGED: RefCell<Limits> = RefCell::default();
}

/// Sets the limits of this thread, and returns those that it had.
#[pyfunction]
pub fn exchange_limits(limits: Limits) -> Limits {
    CHANGED.replace(limits)
}

/// An engine for one call, over the field of `f`.
pub fn engine_for(f: &impl Operand) -> Engine {
    with_limits(Engine::over_field_of(f))
}

pub fn engine_over_rationals() -> Engine {
    with_limits(Engine::new())
}

fn with_limits(mut engine: Engine) -> Engine {
    CHANGED.with_borrow(|(sizes, timeout)| {
        for (name, limit) in LIMITS {
            sizes.get(name).into_iter().for_each(|&size| engine.set_limit(limit, size));
        }
        engine.set_timeout(*timeout);
    });
    engine
}

fn name_of(limit: Limit) -> Option<&'static str> {
    LIMITS.iter().find(|(_, own)| *own == limit).map(|(name, _)| *name)
}

/// The library's hints name statements of the shell, which serve only a session.
fn hint_for_python(error: &Error) -> Option<String> {
    let hint = error.hint()?;
    match error.kind() {
        ErrorKind::TimedOut => Some(TO_LIFT_TIMEOUT.into()),
        ErrorKind::Limit(limit) if hint.contains("set ") => {
            let size = hint.rsplit(' ').next().filter(|size| size.parse::<u64>().is_ok())?;
            Some(format!("to raise it: lacuna.limits({}={size})", name_of(limit)?))
        }
        _ => (!hint.starts_with("`field ")).then(|| hint.into()),
    }
}

pub fn exception(error: &Error) -> PyErr {
    with_hint(error, hint_for_python(error))
}

pub fn with_hint(error: &Error, hint: Option<String>) -> PyErr {
    let message = error.to_string();
    let position = error.position().map(|position| (position.line, position.column));
    match error.kind() {
        ErrorKind::Limit(limit) => LimitError::new_err((message, hint, position, name_of(limit))),
        ErrorKind::TimedOut => TimeLimitError::new_err((message, hint, position)),
        ErrorKind::Interrupted => PyKeyboardInterrupt::new_err(()),
        _ => InputError::new_err((message, hint, position)),
    }
}

pub fn input_error(message: String) -> PyErr {
    InputError::new_err(message)
}

pub fn pass_on(py: Python, warnings: Vec<Warning>) -> PyResult<()> {
    for warning in warnings {
        let errors = py.import("lacuna._errors")?;
        let category = errors.getattr(match warning.kind() {
            WarningKind::Unproved => "UnprovedWarning",
            WarningKind::Incomplete => "IncompleteWarning",
            _ => "InputWarning",
        })?;
        errors.call_method1("warn", (warning.to_string(), category, warning.hint()))?;
    }
    Ok(())
}

/// Runs work that may take long.
pub fn run<T: Send + 'static>(
    py: Python,
    engine: Engine,
    work: impl FnOnce(&Engine) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (interrupter, start) = (engine.interrupter(), Instant::now());
    let in_time = || match CHANGED.with_borrow(|(_, timeout)| *timeout) {
        Some(timeout) if start.elapsed() > timeout => {
            Err(TimeLimitError::new_err(("the time limit ran out", TO_LIFT_TIMEOUT)))
        }
        _ => Ok(()),
    };

    let (result, warnings) = attend(py, move || (work(&engine), engine.take_warnings()), in_time)
        .inspect_err(|_| interrupter.interrupt())?;
    pass_on(py, warnings)?;
    result.map_err(|error| exception(&error))
}
