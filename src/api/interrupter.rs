//! Watching and stopping a call from another thread.

use std::sync::Arc;

use crate::context::Control;

/// Watches and stops the calls of one [`Engine`](crate::Engine) from another thread.
#[derive(Clone, Debug)]
pub struct Interrupter(pub(super) Arc<Control>);

/// What a computation is doing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// A few words for people; empty until a computation has reported any.
    pub activity: &'static str,
    /// The part of this activity that is done, from 0 to 1, where that is known.
    pub fraction: Option<f64>,
}

impl Interrupter {
    /// Makes running and later calls fail with [`ErrorKind::Interrupted`](crate::ErrorKind::Interrupted).
    pub fn interrupt(&self) {
        self.0.cancel();
    }

    /// Lets calls run again.
    pub fn resume(&self) {
        self.0.reset();
    }

    /// The latest report of progress, which stays after its call has ended.
    ///
    /// # Examples
    ///
    /// ```
    /// # let engine = lacuna::Engine::new();
    /// let watcher = engine.interrupter();
    /// engine.factor_up_to(&engine.parse("(x + y + 1)*(x^1000 + y)")?, 2)?;
    /// assert!(!watcher.progress().activity.is_empty());
    /// # Ok::<(), lacuna::Error>(())
    /// ```
    pub fn progress(&self) -> Progress {
        let progress = self.0.progress();
        Progress { activity: progress.activity, fraction: progress.fraction }
    }
}
