//! Where compiled files are kept, and how they get there.

use crate::value::{Bytevector, ElementType};
use crate::{gc, sys};
use std::fs::{self, DirBuilder, File};
use std::io::{self, Read, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use xxhash_rust::xxh3::xxh3_64;

/// The bytes of heap that loading takes, for each that it takes on disk.
const GROWTH: usize = 3;
const CHUNK: usize = 64 * 1024;

/// The file in the cache `folder` for the source at `path`. An edit replaces it, so the cache
/// grows only with the number of sources.
pub fn cached_file_name(folder: &str, path: &str) -> Option<String> {
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok()?;
    let stem: String = path.file_stem()?.to_string_lossy().chars().take(40).collect();
    Some(format!("{folder}/{stem}-{:016x}.lsc", xxh3_64(path.as_os_str().as_encoded_bytes())))
}

/// The contents of a file in the cache. Code is trusted, so it has to be this user's alone.
pub fn read_cached(path: &str) -> Option<Bytevector> {
    let status = fs::metadata(path).ok()?;
    let [_, effective_user, ..] = sys::process::identities();
    let is_own = status.uid() == effective_user && status.mode() & 0o022 == 0;
    let length = (status.is_file() && is_own).then_some(status.len() as usize)?;
    gc::expect_growth(length.saturating_mul(GROWTH));
    let (mut file, contents) = (File::open(path).ok()?, Bytevector::new(ElementType::Vu8, length));
    let mut buffer = vec![0; length.min(CHUNK)];
    for at in (0..length).step_by(CHUNK) {
        let chunk = &mut buffer[..CHUNK.min(length - at)];
        file.read_exact(chunk).ok()?;
        contents.write(at, chunk);
    }
    Some(contents)
}

/// Put `bytes` at `path`, so that no reader ever sees a part of them.
pub fn replace(path: &str, bytes: &[u8], is_private: bool) -> io::Result<()> {
    static SERIAL: AtomicUsize = AtomicUsize::new(0);
    // Going over the limit would end the process.
    if sys::process::limit(libc::RLIMIT_FSIZE as _).is_ok_and(|it| bytes.len() as u64 > it.rlim_cur)
    {
        return Err(io::Error::from_raw_os_error(libc::EFBIG));
    }
    let (folder_mode, mode) = if is_private { (0o700, 0o600) } else { (0o777, 0o644) };
    let folder = Path::new(path).parent().unwrap_or(Path::new(""));
    DirBuilder::new().recursive(true).mode(folder_mode).create(folder)?;
    let temporary = format!("{path}.{}-{}.tmp", std::process::id(), SERIAL.fetch_add(1, Relaxed));
    let mut file = File::options().write(true).create_new(true).mode(mode).open(&temporary)?;
    let written = file.write_all(bytes).and_then(|()| fs::rename(&temporary, path));
    written.inspect_err(|_| _ = fs::remove_file(&temporary))
}
