//! How large the heap may grow. An error is better than the kernel's killing of the process.

use super::{Mapping, out_of_memory};
use std::fs;
use std::path::Path;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The limit that system calls alone can tell. Under a limit on address space, the stacks and
/// `malloc` need their share.
pub(super) fn of_machine() -> usize {
    // SAFETY: these calls only fill in the structures given to them.
    unsafe {
        let (mut system, mut space): (libc::sysinfo, libc::rlimit) = std::mem::zeroed();
        libc::sysinfo(&mut system);
        libc::getrlimit(libc::RLIMIT_AS, &mut space);
        let memory = (system.totalram + system.totalswap) as usize * system.mem_unit as usize;
        (memory / 4 * 3).min(space.rlim_cur as usize / 5 * 3)
    }
}

/// The limit, with that of a container too. That takes reading files, which a small program spares.
pub fn heap_limit() -> usize {
    static LIMIT: LazyLock<usize> = LazyLock::new(|| {
        let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let container = of_control_groups(Path::new("/sys/fs/cgroup"), &groups);
        of_machine().min(container.map_or(usize::MAX, |bytes| bytes / 5 * 3))
    });
    *LIMIT
}

/// Whether `size` more bytes and `spare` can be mapped. That is only tried now and then.
fn has_room(size: usize, spare: usize, unprobed: &AtomicUsize) -> bool {
    const BETWEEN_PROBES: usize = 4 << 20;
    if unprobed.fetch_add(size, Relaxed).saturating_add(size) < BETWEEN_PROBES {
        return true;
    }
    let fits = Mapping::new(size.saturating_add(spare)).is_some();
    unprobed.store(if fits { 0 } else { BETWEEN_PROBES }, Relaxed);
    fits
}

/// Whether the heap can grow by `size`, and leave `malloc` some address space. Rust ends the process
/// when that fails.
pub(super) fn leaves_room(size: usize) -> bool {
    static UNPROBED: AtomicUsize = AtomicUsize::new(0);
    has_room(size, 32 << 20, &UNPROBED)
}

/// Fail as an allocation does, unless `size` more bytes outside the heap leave room to recover in.
pub fn expect_malloc(size: usize) {
    static UNPROBED: AtomicUsize = AtomicUsize::new(0);
    if !has_room(size, 128 << 20, &UNPROBED) {
        UNPROBED.store(0, Relaxed);
        out_of_memory();
    }
}

/// The lowest memory limit on `groups`, which are lines of `id:controllers:path`, or above them.
fn of_control_groups(root: &Path, groups: &str) -> Option<usize> {
    let limits = groups.lines().filter_map(|line| {
        let (controllers, path) = line.split_once(':')?.1.split_once(":/")?;
        let (mount, file) = match controllers {
            "" => (root.to_owned(), "memory.max"),
            "memory" => (root.join("memory"), "memory.limit_in_bytes"),
            _ => return None,
        };
        let read = |group| fs::read_to_string(mount.join::<&Path>(group).join(file)).ok();
        Path::new(path).ancestors().filter_map(|group| read(group)?.trim().parse().ok()).min()
    });
    limits.min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lowest_limit_around_the_process_counts() {
        let root = std::env::temp_dir().join(format!("libscheme-groups-{}", std::process::id()));
        for (file, limit) in [
            ("a/memory.max", "3000\n"),
            ("a/b/memory.max", "max\n"),
            ("other/memory.max", "1000\n"),
            ("memory/memory.limit_in_bytes", "2000\n"),
        ] {
            fs::create_dir_all(root.join(file).parent().unwrap()).unwrap();
            fs::write(root.join(file), limit).unwrap();
        }
        assert_eq!(of_control_groups(&root, "0::/a/b\n"), Some(3000));
        assert_eq!(of_control_groups(&root, "5:cpu:/other\n4:memory:/hidden\n0::/a"), Some(2000));
        assert_eq!(of_control_groups(&root, "0::/\n"), None);
        fs::remove_dir_all(root).unwrap();
    }
}
