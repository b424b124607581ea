//! One call of the library: its engine, its limits, its errors and its warnings.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::time::Duration;

use lacuna::{Engine, Error, ErrorKind, Limit, Operand};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::import_exception;
use pyo3::prelude::*;

use crate::signals::attend;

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
    let mut engine = Engine::over_field_of(f);
    CHANGED.with_borrow(|(sizes, timeout)| {
        for (name, limit) in LIMITS {
            sizes.get(name).into_iter().for_each(|&size| engine.set_limit(limit, size));
        }
        engine.set_timeout(*timeout);
    });
    engine
}

pub fn exception(error: &Error) -> PyErr {
    let (message, hint) = (error.to_string(), error.hint().map(str::to_owned));
    let position = error.position().map(|position| (position.line, position.column));
    match error.kind() {
        ErrorKind::Limit(limit) => {
            let name = LIMITS.iter().find(|(_, own)| *own == limit).map(|(name, _)| *name);
            LimitError::new_err((message, hint, position, name))
        }
        ErrorKind::TimedOut => TimeLimitError::new_err((message, hint, position)),
        ErrorKind::Interrupted => PyKeyboardInterrupt::new_err(()),
        _ => InputError::new_err((message, hint, position)),
    }
}

pub fn input_error(message: String) -> PyErr {
    InputError::new_err(message)
}

pub fn pass_on_warnings(py: Python, engine: &Engine) -> PyResult<()> {
    for warning in engine.take_warnings() {
        py.import("lacuna._errors")?.call_method1("warn_of_input", (warning.to_string(), warning.hint()))?;
    }
    Ok(())
}

/// Runs work that may take long.
pub fn run<T: Send>(
    py: Python,
    engine: &Engine,
    work: impl Fn(&Engine) -> Result<T, Error> + Sync,
) -> PyResult<T> {
    loop {
        let result = attend(py, engine.interrupter(), || work(engine))?;
        if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Interrupted) {
            // If the user's handler raises nothing, the call is still wanted.
            py.check_signals()?;
            engine.interrupter().resume();
            continue;
        }
        pass_on_warnings(py, engine)?;
        return result.map_err(|error| exception(&error));
    }
}
