//! What loading a shared library would bring into the process, found without loading it.

use std::collections::HashSet;
use std::fs::File;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

const PT_LOAD: u64 = 1;
const PT_DYNAMIC: u64 = 2;
const DT_NEEDED: u64 = 1;
const DT_STRTAB: u64 = 5;
const DT_SONAME: u64 = 14;
const DT_RPATH: u64 = 15;
const DT_RUNPATH: u64 = 29;
/// A damaged file must not make the reader ask for much memory.
const LARGEST_READ: u64 = 1 << 20;
const FILE_HEADER_SIZE: u64 = 64;
const SEGMENT_HEADER_SIZE: usize = 56;
const LONGEST_NAME: u64 = 4096;

/// The names in the dynamic section of a 64-bit ELF file.
#[derive(Default)]
pub struct Linkage {
    pub own_name: Option<String>,
    needed: Vec<String>,
    folders: Vec<PathBuf>,
}

fn field(bytes: &[u8], at: usize, size: usize) -> Option<u64> {
    Some(bytes.get(at..at + size)?.iter().rev().fold(0, |n, &byte| n << 8 | u64::from(byte)))
}

impl Linkage {
    pub fn of(path: &Path) -> Option<Linkage> {
        let file = File::open(path).ok()?;
        let read = |offset: u64, length: u64| {
            let mut bytes = vec![0; length.min(LARGEST_READ) as usize];
            let count = file.read_at(&mut bytes, offset).ok()?;
            bytes.truncate(count);
            Some(bytes)
        };
        let header =
            read(0, FILE_HEADER_SIZE).filter(|header| header.starts_with(b"\x7fELF\x02\x01"))?;
        let (table_offset, segment_count) = (field(&header, 32, 8)?, field(&header, 56, 2)?);
        let table = read(table_offset, segment_count * SEGMENT_HEADER_SIZE as u64)?;
        // Each segment's offset in the file, its address and its size.
        let segments = |kind| {
            let of_kind = table
                .chunks_exact(SEGMENT_HEADER_SIZE)
                .filter(move |it| field(it, 0, 4) == Some(kind));
            of_kind.filter_map(|it| Some((field(it, 8, 8)?, field(it, 16, 8)?, field(it, 32, 8)?)))
        };
        let dynamic = segments(PT_DYNAMIC).next().and_then(|(at, _, size)| read(at, size))?;
        let entries =
            dynamic.chunks_exact(16).filter_map(|it| Some((field(it, 0, 8)?, field(it, 8, 8)?)));
        let strings = entries.clone().find(|&(tag, _)| tag == DT_STRTAB)?.1;
        let strings = segments(PT_LOAD).find_map(|(offset, address, size)| {
            offset.checked_add(strings.checked_sub(address).filter(|&into| into < size)?)
        })?;
        let text = |index: u64| {
            let bytes = read(strings.checked_add(index)?, LONGEST_NAME)?;
            Some(String::from_utf8_lossy(bytes.split(|&byte| byte == 0).next()?).into_owned())
        };
        let origin = path.parent()?.to_string_lossy();
        let mut linkage = Linkage::default();
        for (tag, index) in entries.take_while(|&(tag, _)| tag != 0) {
            match tag {
                DT_NEEDED => linkage.needed.push(text(index)?),
                DT_SONAME => linkage.own_name = text(index),
                DT_RPATH | DT_RUNPATH => {
                    let list =
                        text(index)?.replace("${ORIGIN}", &origin).replace("$ORIGIN", &origin);
                    linkage.folders.extend(std::env::split_paths(&list));
                }
                _ => {}
            }
        }
        Some(linkage)
    }

    /// The library that the loader would most likely find for `name`, trying `folders` first.
    pub fn find(name: &str, folders: &[PathBuf]) -> Option<Linkage> {
        if name.contains('/') {
            return Linkage::of(Path::new(name));
        }
        let chosen = std::env::var_os("LD_LIBRARY_PATH").unwrap_or_default();
        let multiarch = format!("/usr/lib/{}", multiarch());
        let usual = ["/usr/local/lib", &multiarch, "/usr/lib64", "/usr/lib"].map(PathBuf::from);
        let mut all = folders.iter().cloned().chain(std::env::split_paths(&chosen)).chain(usual);
        all.find_map(|folder| Linkage::of(&folder.join(name)))
    }

    /// The names of the libraries that this one needs, directly or not, and that are not loaded.
    pub fn missing(self, is_loaded: impl Fn(&str) -> bool) -> HashSet<String> {
        let (mut missing, mut unvisited) = (HashSet::new(), vec![self]);
        while let Some(library) = unvisited.pop() {
            for name in &library.needed {
                if !is_loaded(name) && missing.insert(name.clone()) {
                    unvisited.extend(Linkage::find(name, &library.folders));
                }
            }
        }
        missing
    }
}

/// The name of Debian's folder for this machine's libraries.
pub fn multiarch() -> String {
    format!("{}-linux-gnu", std::env::consts::ARCH)
}
