//! The history file, in rustyline's format. It is only ever appended to, so no failure can lose what it holds.

use std::fs::{self, OpenOptions};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// The first line of a file whose entries have their line ends and backslashes escaped.
const HEADER: &str = "#V2\n";

pub fn path() -> Option<PathBuf> {
    dirs::data_local_dir().map(|folder| folder.join("lacuna").join("history"))
}

pub fn append(path: &Path, entry: &str) -> io::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.read(true).append(true).create(true).open(path)?;
    // Another shell may be adding to it. A file system without locks still appends.
    let _ = file.lock();

    let (mut first, mut last) = (Vec::new(), [b'\n']);
    BufReader::new(&file).read_until(b'\n', &mut first)?;
    if !first.is_empty() {
        file.seek(SeekFrom::End(-1))?;
        file.read_exact(&mut last)?;
    }
    let start = match last {
        _ if first.is_empty() => HEADER,
        [b'\n'] => "",
        _ => "\n",
    };
    let is_escaped = first.is_empty() || first.trim_ascii_end() == HEADER.trim_end().as_bytes();
    let entry = if is_escaped { entry.replace('\\', "\\\\").replace('\n', "\\n") } else { entry.into() };
    file.write_all(format!("{start}{entry}\n").as_bytes())
}
