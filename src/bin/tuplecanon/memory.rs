//! How much memory the process may use.

use std::path::Path;

use sysinfo::{MemoryRefreshKind, System};

/// The least of the physical memory, the limits of the control groups and the caps of `ulimit`.
pub fn usable() -> u64 {
    let mut system = System::new();
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let physical = Some(system.total_memory()).filter(|&bytes| bytes > 0);
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let limits = [physical, group_limit(&groups), resource_limit()];
    limits.into_iter().flatten().min().unwrap_or(u64::MAX)
}

/// Containers and batch systems put a process into a control group, which is bound by its own
/// limit and by those of the groups around it. Each line of `groups` is `id:controllers:path`.
fn group_limit(groups: &str) -> Option<u64> {
    let limit = |line: &str| {
        let (root, file, path) = match line.split_once(':')?.1.split_once(":/")? {
            ("", path) => ("/sys/fs/cgroup", "memory.max", path),
            ("memory", path) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", path),
            _ => return None,
        };
        let read = |group| std::fs::read_to_string(Path::new(root).join(group).join(file)).ok();
        let values = Path::new(path).ancestors().filter_map(read);
        values.filter_map(|value| value.trim().parse().ok()).min()
    };
    groups.lines().filter_map(limit).min()
}

#[cfg(unix)]
fn resource_limit() -> Option<u64> {
    /// The address space that the allocator reserves for a thread, whether it is used or not.
    const ARENA: u64 = 64 << 20;
    let threads = std::thread::available_parallelism().map_or(1, |count| count.get() as u64);
    let cap = |resource| {
        let (soft, _hard) = rlimit::getrlimit(resource).ok()?;
        (soft != rlimit::INFINITY).then_some(soft)
    };
    let addresses = cap(rlimit::Resource::AS).map(|cap| cap - (cap / 2).min(ARENA * (threads + 1)));
    addresses
        .into_iter()
        .chain(cap(rlimit::Resource::DATA))
        .min()
}

#[cfg(not(unix))]
fn resource_limit() -> Option<u64> {
    None
}
