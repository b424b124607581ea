//! The terminal's modes while the shell converses, and the signals that reach it meanwhile.
//!
//! A terminal that gathers lines by itself cuts each at 4,095 bytes. So it is kept from doing that for the whole
//! conversation, also while a statement runs and more is typed or pasted.

use std::fs::OpenOptions;
use std::io::{self, BufRead, Write};

use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex, Termios};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use super::console::INTERRUPTED;

/// The bytes of a line that a terminal keeps when it gathers lines.
pub const LONGEST_GATHERED: usize = 4095;
const BRACKETED_PASTE_OFF: &str = "\x1b[?2004l";

/// Gives the terminal its old modes back when it is dropped.
pub struct Terminal {
    original: Termios,
    conversing: Termios,
}

/// What a line of input turned out to be.
pub enum Typed {
    Line(Vec<u8>),
    Interrupted,
    End,
}

/// Whether rustyline would leave editing to the terminal.
pub fn is_dumb() -> bool {
    let name = std::env::var("TERM").unwrap_or_default().to_lowercase();
    ["dumb", "cons25", "emacs"].contains(&name.as_str())
}

/// Writes where the user types, which need not be where the answers go.
fn show(bytes: &[u8]) {
    let _ = match OpenOptions::new().write(true).open("/dev/tty") {
        Ok(mut terminal) => terminal.write_all(bytes),
        Err(_) => io::stderr().write_all(bytes),
    };
}

fn set(modes: &Termios) -> io::Result<()> {
    Ok(termios::tcsetattr(io::stdin(), OptionalActions::Now, modes)?)
}

/// Whether the program was started with a signal ignored, as under `nohup`. Only Linux says so without a system call
/// that is unsafe.
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

/// Lets Ctrl-C stop a statement and not the program. If this fails it stops the program.
pub fn catch_interruptions() {
    if !is_ignored(SIGINT) {
        let _ = signal_hook::flag::register(SIGINT, INTERRUPTED.clone());
    }
}

impl Terminal {
    pub fn take() -> io::Result<Self> {
        let original = termios::tcgetattr(io::stdin())?;
        let mut conversing = original.clone();
        conversing.local_modes -= LocalModes::ICANON;
        conversing.special_codes[SpecialCodeIndex::VMIN] = 1;
        conversing.special_codes[SpecialCodeIndex::VTIME] = 0;
        restore_before_dying(original.clone());
        set(&conversing)?;
        Ok(Self { original, conversing })
    }

    /// Drops what was typed before the shell began, if it is so much that the terminal may have cut it.
    pub fn drop_overflow(&self) -> bool {
        let is_full =
            rustix::io::ioctl_fionread(io::stdin()).is_ok_and(|waiting| waiting >= LONGEST_GATHERED as u64);
        is_full && termios::tcflush(io::stdin(), termios::QueueSelector::IFlush).is_ok()
    }

    /// Reads a line of any length on a dumb terminal, with the keys that the terminal itself would know.
    pub fn read_line(&self, label: &str) -> io::Result<Typed> {
        let mut reading = self.conversing.clone();
        reading.local_modes -= LocalModes::ECHO;
        reading.special_codes[SpecialCodeIndex::VINTR] = 0;
        set(&reading)?;
        show(label.as_bytes());
        let typed = self.edit();
        set(&self.conversing)?;
        typed
    }

    fn edit(&self) -> io::Result<Typed> {
        let key = |index| self.original.special_codes[index];
        let (mut input, mut line, mut echo) = (io::stdin().lock(), Vec::new(), Vec::new());
        loop {
            let (waiting, mut used, mut typed) = (input.fill_buf()?, 0, None);
            if waiting.is_empty() {
                return Ok(Typed::End);
            }
            while let Some(&byte) = waiting.get(used).filter(|_| typed.is_none()) {
                used += 1;
                match byte {
                    b'\n' | b'\r' => typed = Some(Typed::Line(std::mem::take(&mut line))),
                    _ if byte == key(SpecialCodeIndex::VINTR) => typed = Some(Typed::Interrupted),
                    _ if byte == key(SpecialCodeIndex::VEOF) => typed = line.is_empty().then_some(Typed::End),
                    _ if byte == key(SpecialCodeIndex::VKILL) => while erase(&mut line, &mut echo) {},
                    _ if byte == key(SpecialCodeIndex::VERASE) || byte == b'\x08' => {
                        erase(&mut line, &mut echo);
                    }
                    _ => [&mut line, &mut echo].into_iter().for_each(|bytes| bytes.push(byte)),
                }
            }
            input.consume(used);
            echo.extend(typed.is_some().then_some(b'\n'));
            if self.original.local_modes.contains(LocalModes::ECHO) {
                show(&echo);
            }
            echo.clear();
            if let Some(typed) = typed {
                return Ok(typed);
            }
        }
    }
}

/// Takes the last character off the line and the screen; false if there is none.
fn erase(line: &mut Vec<u8>, echo: &mut Vec<u8>) -> bool {
    let is_continuation = |byte: &u8| byte & 0xc0 == 0x80;
    let Some(start) = line.iter().rposition(|byte| !is_continuation(byte)) else { return false };
    line.truncate(start);
    echo.extend(b"\x08 \x08");
    true
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = set(&self.original);
    }
}

/// Watches for the signals that end the program. Without a thread to do so they are left as they are.
fn restore_before_dying(original: Termios) {
    let (ready, is_ready) = std::sync::mpsc::channel::<()>();
    let watch = move || {
        let Ok(mut signals) =
            Signals::new([SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|&signal| !is_ignored(signal)))
        else {
            return;
        };
        drop(ready);
        for signal in signals.forever() {
            let _ = set(&original);
            show(if is_dumb() { "" } else { BRACKETED_PASTE_OFF }.as_bytes());
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    if std::thread::Builder::new().spawn(watch).is_ok() {
        let _ = is_ready.recv();
    }
}
