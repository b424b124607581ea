//! Stands in for `terminal` on a system without POSIX terminals, where rustyline alone handles the console.

use std::io;

use super::console::INTERRUPTED;

pub const LONGEST_GATHERED: usize = usize::MAX;

pub struct Terminal;

pub enum Typed {
    Line(Vec<u8>),
    Interrupted,
    End,
}

pub fn is_dumb() -> bool {
    false
}

pub fn catch_interruptions() {
    let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, INTERRUPTED.clone());
}

impl Terminal {
    pub fn take() -> io::Result<Self> {
        Ok(Self)
    }

    pub fn drop_overflow(&self) -> bool {
        false
    }

    pub fn read_line(&self, _: &str) -> io::Result<Typed> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
