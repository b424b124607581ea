//! What every long routine is handed: cancellation, limits, progress, the seed and the trace.

use std::any::Any;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use crate::error::{Error, Result};
use crate::limits::{Limit, Limits};
use crate::random::Rng;
use crate::threads;

/// A recorded step. Each layer has its own step type, which keeps this module below all of them.
pub type Record = Box<dyn Any + Send + Sync>;

/// What a computation is doing, and how far along it is where that is known.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub activity: &'static str,
    pub fraction: Option<f64>,
}

/// The part of a context that another thread watches and steers.
#[derive(Debug, Default)]
pub struct Control {
    cancelled: AtomicBool,
    progress: Mutex<Progress>,
    /// The turn that a script's outermost loop is in, and how many it has. Zero stands for none, and for unknown.
    turn: [AtomicUsize; 2],
}

impl Control {
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn reset(&self) {
        self.cancelled.store(false, Ordering::Relaxed);
        *lock(&self.progress) = Progress::default();
    }

    pub fn progress(&self) -> Progress {
        *lock(&self.progress)
    }

    #[inline]
    pub fn set_turn(&self, turn: usize, total: Option<usize>) {
        self.turn[0].store(turn, Ordering::Relaxed);
        self.turn[1].store(total.unwrap_or(0), Ordering::Relaxed);
    }

    #[cfg(feature = "shell")]
    pub fn turn(&self) -> Option<(usize, Option<usize>)> {
        let [turn, total] =
            self.turn.each_ref().map(|count| Some(count.load(Ordering::Relaxed)).filter(|&count| count > 0));
        turn.map(|turn| (turn, total))
    }
}

/// A panic in one call leaves the data whole, so a poisoned lock is used like any other.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Clone, Debug, Default)]
pub struct Context {
    pub control: Arc<Control>,
    pub limits: Limits,
    pub deadline: Option<Instant>,
    pub seed: u64,
    trace: Option<Arc<Mutex<Vec<Record>>>>,
}

impl Context {
    pub fn new(control: Arc<Control>, limits: Limits, deadline: Option<Instant>, seed: u64) -> Self {
        Self { control, limits, deadline, seed, trace: None }
    }

    /// Fails once the computation is cancelled or out of time.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.control.cancelled.load(Ordering::Relaxed) {
            return Err(Error::Interrupted);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Error::TimedOut),
            _ => Ok(()),
        }
    }

    /// [`Self::check`] for a loop whose rounds are too short to read the clock in each.
    #[inline]
    pub fn tick(&self, round: usize) -> Result<()> {
        if round.is_multiple_of(64) { self.check() } else { Ok(()) }
    }

    pub fn begin(&self, activity: &'static str) -> Result<()> {
        *lock(&self.control.progress) = Progress { activity, fraction: None };
        self.check()
    }

    pub fn advance(&self, activity: &'static str, done: usize, total: usize) -> Result<()> {
        let fraction = Some(done as f64 / total.max(1) as f64);
        *lock(&self.control.progress) = Progress { activity, fraction };
        self.check()
    }

    /// A generator that depends on the seed alone, so that no thread's timing can change a run.
    pub fn rng(&self) -> Rng {
        Rng::with_seed(self.seed ^ 0x9e37_79b9_7f4a_7c15)
    }

    /// Records a step. The closure does not run when the trace is off.
    #[inline]
    pub fn record<S: Any + Send + Sync>(&self, step: impl FnOnce() -> S) {
        if let Some(trace) = &self.trace {
            let step = Box::new(step());
            lock(trace).push(step);
        }
    }

    pub fn is_traced(&self) -> bool {
        self.trace.is_some()
    }

    pub fn traced(&self) -> Self {
        Self { trace: Some(Arc::default()), ..self.clone() }
    }

    /// The same context for routine work that would only clutter the trace.
    pub fn quiet(&self) -> Self {
        Self { trace: None, ..self.clone() }
    }

    pub fn within(&self, limits: Limits) -> Self {
        Self { limits, ..self.clone() }
    }

    /// The same context with one limit lowered to at most this.
    pub fn capped(&self, limit: Limit, most: u64) -> Self {
        let mut limits = self.limits;
        limits.set(limit, most.min(limits.get(limit)));
        self.within(limits)
    }

    /// Does independent work on each item, side by side if `in_parallel`. The results, the first error and
    /// the trace are those of doing them in order.
    pub fn each<T: Sync, U: Send>(
        &self,
        items: &[T],
        in_parallel: bool,
        work: impl Fn(&T, &Self) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        if !in_parallel || items.len() < 2 {
            return items.iter().map(|item| work(item, self)).collect();
        }
        let apart = |item: &T| {
            let own = if self.trace.is_some() { self.traced() } else { self.clone() };
            (work(item, &own), own.take_trace())
        };
        let in_order = |(result, steps): (Result<U>, Vec<Record>)| {
            self.trace.iter().zip([steps]).for_each(|(trace, steps)| lock(trace).extend(steps));
            result
        };
        threads::map(items, apart).into_iter().map(in_order).collect()
    }

    pub fn take_trace(&self) -> Vec<Record> {
        self.trace.as_ref().map(|trace| std::mem::take(&mut *lock(trace))).unwrap_or_default()
    }
}
