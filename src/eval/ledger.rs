//! What one statement keeps account of, through its blocks and the functions that it calls.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::limits::Limit;
use crate::syntax::name::Name;
use crate::syntax::problem::{Outcome, Problem, Span};
use crate::syntax::tree::Statement;

/// The levels of a tree that any thread has the stack for.
pub const SHALLOW: u32 = 64;
/// The levels that a new thread gets beyond those that it is known to need, so that recursion seldom needs another.
const SPARE_LEVELS: u32 = 8192;
const STACK_PER_LEVEL: usize = 4 << 10;
const STACK_BASE: usize = 8 << 20;

#[derive(Default)]
pub struct Ledger {
    pub warnings: Vec<Problem>,
    /// Each name that was taken as an indeterminate, with its first place.
    pub indeterminates: FxHashMap<Name, Span>,
    /// How many random polynomials the session has drawn.
    pub draws: u64,
    /// The definitions of the functions that were called.
    pub definitions: FxHashMap<Name, Arc<Statement>>,
    /// The levels that are being evaluated, and how many the stack has room for.
    pub depth: u32,
    pub room: u32,
    /// The loops that are running.
    pub loops: u32,
    /// The files that are being read.
    pub files: u32,
}

impl Ledger {
    /// A loop draws each warning once.
    pub fn warn(&mut self, warning: Problem) {
        let place = |problem: &Problem| (problem.0.span, problem.0.origin.as_ref().map(|(_, span)| *span));
        if self.warnings.iter().all(|known| place(known) != place(&warning)) {
            self.warnings.push(warning);
        }
    }

    /// Marks the start of a turn of a loop. Only the outermost loop shows its progress.
    #[inline]
    pub fn turn(&self, done: usize, total: Option<usize>, context: &Context) -> Outcome<()> {
        if self.loops == 1 {
            context.control.set_turn(done + 1, total);
        }
        Ok(context.check()?)
    }

    pub fn leave_loop(&mut self, context: &Context) {
        self.loops -= 1;
        if self.loops == 0 {
            context.control.set_turn(0, None);
        }
    }

    /// Does work that goes so many levels deeper, on a thread of its own if this one lacks the stack.
    pub fn with_room_for<T: Send>(
        &mut self,
        levels: u32,
        work: impl FnOnce(&mut Self) -> Outcome<T> + Send,
    ) -> Outcome<T> {
        if self.depth + levels <= self.room.max(SHALLOW) {
            return work(self);
        }
        let (levels, outer_room) = (levels + SPARE_LEVELS, self.room);
        self.room = self.depth + levels;
        let outcome = std::thread::scope(|scope| {
            let builder =
                std::thread::Builder::new().stack_size(STACK_BASE + STACK_PER_LEVEL * levels as usize);
            let thread = builder.spawn_scoped(scope, || work(self)).map_err(|_| {
                Problem::new(format!(
                    "memory is too short for this depth, within the limit `{}`",
                    Limit::Nesting.name()
                ))
            })?;
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        self.room = outer_room;
        outcome
    }
}
