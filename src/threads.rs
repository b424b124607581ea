//! Work side by side where threads can be started, and in turn where they cannot.

use std::process;
use std::sync::OnceLock;

use rayon::prelude::*;

static WANTED: OnceLock<usize> = OnceLock::new();

/// Sets how many threads the pool gets, before its first use. The default is one for each core.
#[cfg(feature = "shell")]
pub fn want(count: usize) {
    WANTED.get_or_init(|| count);
}

/// The threads that compute. The pool is started here, since rayon would panic if it failed to start one by itself.
pub fn count() -> usize {
    // A process that was forked from the one that started the pool has none of its threads.
    static POOL_PROCESS: OnceLock<Option<u32>> = OnceLock::new();
    let start = || match WANTED.get().copied().unwrap_or(0) {
        1 => false,
        // The one error without a cause is that the caller has started a pool already.
        wanted => rayon::ThreadPoolBuilder::new()
            .num_threads(wanted)
            .build_global()
            .err()
            .is_none_or(|error| std::error::Error::source(&error).is_none()),
    };
    let has_pool =
        || POOL_PROCESS.get_or_init(|| start().then(process::id)).is_some_and(|owner| owner == process::id());
    if rayon::current_thread_index().is_some() || has_pool() { rayon::current_num_threads() } else { 1 }
}

pub fn join<A: Send, B: Send>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B + Send) -> (A, B) {
    if count() > 1 { rayon::join(first, second) } else { (first(), second()) }
}

/// The results in the order of the items.
pub fn map<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    if count() > 1 { items.par_iter().map(&work).collect() } else { items.iter().map(work).collect() }
}

pub fn sort_by<T: Send>(items: &mut [T], compare: impl Fn(&T, &T) -> std::cmp::Ordering + Sync) {
    if count() > 1 { items.par_sort_unstable_by(compare) } else { items.sort_unstable_by(compare) }
}
