//! Reading scripts in any usual encoding.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::terminal::LONGEST_GATHERED;
use crate::syntax::problem::{Outcome, Problem};

/// Reading stops here, so that an endless source such as a device cannot exhaust memory.
pub const LARGEST_SCRIPT: u64 = 1 << 29;

/// The path that a name in a script stands for, with `~/` for the home folder.
pub fn path(name: &str) -> PathBuf {
    name.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest))).unwrap_or_else(|| name.into())
}

/// A file that a script asks for: in the current folder, or else beside that script.
pub fn find(name: &str, script: Option<&Path>) -> PathBuf {
    let path = path(name);
    let beside = script.and_then(Path::parent).map(|folder| folder.join(&path));
    beside.filter(|beside| !path.exists() && beside.exists()).unwrap_or(path)
}

/// The encoding that a byte-order mark or the zeros of UTF-16 show.
fn evident_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros =
        |parity: usize| bytes.iter().take(64).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let by_zeros = [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(parity, _)| 4 * zeros(*parity) > bytes.len().min(64));
    Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(by_zeros.map(|(_, encoding)| encoding))
}

/// Whether [`decode`] has to guess at a code page.
pub fn is_in_code_page(bytes: &[u8]) -> bool {
    evident_encoding(bytes).is_none() && str::from_utf8(bytes).is_err()
}

pub fn decode(bytes: Vec<u8>) -> String {
    if let Some(encoding) = evident_encoding(&bytes) {
        return encoding.decode(&bytes).0.into_owned();
    }
    // Only the bytes that are not UTF-8 are taken as Windows-1252, which also serves a file that mixes the two.
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let pieces = error.as_bytes().utf8_chunks();
        pieces
            .flat_map(|piece| {
                [piece.valid().into(), WINDOWS_1252.decode_without_bom_handling(piece.invalid()).0]
            })
            .collect()
    })
}

/// The contents of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    read_bytes(path).map_err(|error| Problem::new(format!("cannot read {}: {error}", path.display())))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().take(LARGEST_SCRIPT).read_to_end(&mut bytes)?;
        if io::stdin().is_terminal()
            && bytes.split(|&byte| byte == b'\n').any(|line| line.len() == LONGEST_GATHERED)
        {
            return Err(io::Error::other(
                "the terminal has cut a long line; type it in the shell, or put it in a file",
            ));
        }
    } else {
        let file = File::open(path)?;
        bytes.reserve_exact(file.metadata()?.len().min(LARGEST_SCRIPT) as usize);
        file.take(LARGEST_SCRIPT).read_to_end(&mut bytes)?;
    }
    if bytes.len() as u64 == LARGEST_SCRIPT {
        return Err(io::Error::other("it is past the fixed limit of 512 MB for one script"));
    }
    Ok(bytes)
}
