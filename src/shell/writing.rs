//! The one routine that writes a file. It never leaves half of one, and never loses one that Lacuna did not write.

use std::collections::BTreeSet;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use tempfile::NamedTempFile;

/// More links in a row than this are a loop.
const MOST_LINKS: usize = 40;

#[derive(Clone, Copy)]
pub enum Kind {
    Session,
    Picture,
    Table,
}

/// CSV has no comments to hold a seal, so the hashes of the tables that this process has written stand in for it.
static WRITTEN_TABLES: Mutex<BTreeSet<u64>> = Mutex::new(BTreeSet::new());

/// A text with a last line that shows Lacuna to have written it, and nobody to have changed it since.
pub struct Document {
    kind: Kind,
    text: String,
}

/// FNV-1a.
fn hash(text: &[u8]) -> u64 {
    text.iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

impl Kind {
    /// A comment with the hash of the text before it.
    fn seal(self, text: &[u8]) -> String {
        match self {
            Self::Session => format!("# Written by Lacuna: {:016x}\n", hash(text)),
            Self::Picture => format!("<!-- Written by Lacuna: {:016x} -->\n", hash(text)),
            Self::Table => String::new(),
        }
    }

    fn has_sealed(self, bytes: &[u8]) -> bool {
        if let Self::Table = self {
            return WRITTEN_TABLES.lock().is_ok_and(|written| written.contains(&hash(bytes)));
        }
        let length = bytes.len().checked_sub(self.seal(&[]).len());
        length
            .map(|length| bytes.split_at(length))
            .is_some_and(|(text, last)| self.seal(text).as_bytes() == last)
    }
}

impl Document {
    pub fn new(kind: Kind, mut text: String) -> Self {
        text += &kind.seal(text.as_bytes());
        Self { kind, text }
    }

    /// Why a file that is in its way cannot just be replaced.
    pub fn doubt(&self) -> &'static str {
        match self.kind {
            Kind::Session | Kind::Picture => "was not written by Lacuna, or has been changed since",
            Kind::Table => "is from before this run, or has been changed since",
        }
    }
}

/// What to do about a file that Lacuna did not write, or that has been changed since.
pub enum Foreign {
    Replace,
    BackUp,
    Leave,
}

pub enum Written {
    Yes,
    /// The old file is kept under this name.
    WithBackup(PathBuf),
    No,
}

/// Writes a document where `path` leads. Links are followed, and the file keeps its owner, mode and other names.
pub fn write(path: &Path, document: &Document, decide: impl FnOnce() -> Foreign) -> io::Result<Written> {
    let bytes = document.text.as_bytes();
    // From here on, a file with these very bytes is not foreign either.
    if let (Kind::Table, Ok(mut written)) = (document.kind, WRITTEN_TABLES.lock()) {
        written.insert(hash(bytes));
    }
    let (target, is_descriptor) = follow_links(path)?;
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            draft(&target, bytes)?.persist(&target)?;
            return Ok(Written::Yes);
        }
        old => old?,
    };
    if let Some(mut stream) = own_stream(&old) {
        return stream.write_all(bytes).and_then(|()| stream.flush()).map(|()| Written::Yes);
    }
    if is_descriptor || !old.is_file() {
        return OpenOptions::new().append(true).open(path)?.write_all(bytes).map(|()| Written::Yes);
    }
    if old.permissions().readonly() {
        return Err(io::ErrorKind::PermissionDenied.into());
    }

    // Opening it asks the system whether this user may write it. A rename would not.
    let mut file = OpenOptions::new().read(true).write(true).open(&target)?;
    let mut old_bytes = Vec::new();
    file.read_to_end(&mut old_bytes)?;
    let backup = match (!old_bytes.is_empty() && !document.kind.has_sealed(&old_bytes)).then(decide) {
        Some(Foreign::Leave) => return Ok(Written::No),
        Some(Foreign::BackUp) => Some(copy_of(&target, &old_bytes, &old)?),
        Some(Foreign::Replace) | None => None,
    };

    let new = match copy_of(&target, bytes, &old) {
        // The folder may be closed to a user who may write the file.
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => None,
        new => Some(new?),
    };
    let backup = backup.map(|copy| keep_beside(&target, copy)).transpose()?;
    match new {
        Some(new) if can_stand_in(new.as_file(), &old) => drop(new.persist(&target)?),
        _ => overwrite(&mut file, bytes).inspect_err(|_| drop(overwrite(&mut file, &old_bytes)))?,
    }
    Ok(backup.map_or(Written::Yes, Written::WithBackup))
}

/// Where a chain of links ends, whether or not a file is there, and whether it passes through an open descriptor.
fn follow_links(path: &Path) -> io::Result<(PathBuf, bool)> {
    let (mut path, mut is_descriptor) = (path.to_owned(), false);
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        is_descriptor |=
            folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"));
        match fs::read_link(&path) {
            Ok(next) if !is_descriptor => path = folder_of(&path).join(next),
            _ => return Ok((path, is_descriptor)),
        }
    }
    Err(io::Error::other("its links form a loop"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A temporary file beside `target`, with these bytes safely on disk.
fn draft(target: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    filled(blank(target)?, bytes)
}

/// [`draft`] with the permissions of an old file.
fn copy_of(target: &Path, bytes: &[u8], old: &Metadata) -> io::Result<NamedTempFile> {
    let draft = blank(target)?;
    draft.as_file().set_permissions(old.permissions())?;
    filled(draft, bytes)
}

/// Made like any other file, so that it gets the usual permissions and the errors name no temporary path.
fn blank(target: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().make_in(folder_of(target), |draft| File::create_new(draft))
}

fn filled(mut draft: NamedTempFile, bytes: &[u8]) -> io::Result<NamedTempFile> {
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

/// Gives a copy the first free name of the form `target.~1~`.
fn keep_beside(target: &Path, mut copy: NamedTempFile) -> io::Result<PathBuf> {
    for number in 1_u64.. {
        let name = target.with_added_extension(format!("~{number}~"));
        match copy.persist_noclobber(&name) {
            Ok(_) => return Ok(name),
            Err(taken) if taken.error.kind() == io::ErrorKind::AlreadyExists => copy = taken.file,
            Err(failed) => return Err(failed.error),
        }
    }
    unreachable!("a folder has finitely many files")
}

fn overwrite(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// Whether renaming `new` over the old file looks the same as writing that. It is given the old owner if it can be.
#[cfg(unix)]
fn can_stand_in(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    old.nlink() == 1 && fchown(new, Some(old.uid()), Some(old.gid())).is_ok()
}

#[cfg(not(unix))]
fn can_stand_in(_: &File, _: &Metadata) -> bool {
    true
}

/// Standard output or standard error, if it is this very file.
#[cfg(unix)]
fn own_stream(target: &Metadata) -> Option<Box<dyn Write>> {
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;
    let is_target = |stream: BorrowedFd| {
        let own = stream.try_clone_to_owned().and_then(|stream| File::from(stream).metadata());
        own.is_ok_and(|own| (own.dev(), own.ino()) == (target.dev(), target.ino()))
    };
    if is_target(io::stdout().as_fd()) {
        Some(Box::new(io::stdout()))
    } else {
        is_target(io::stderr().as_fd()).then(|| Box::new(io::stderr()) as _)
    }
}

#[cfg(not(unix))]
fn own_stream(_: &Metadata) -> Option<Box<dyn Write>> {
    None
}
