#include "indexer/io/machine.h"

#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>

#include "indexer/error.h"

namespace sufx {
namespace {

namespace fs = std::filesystem;

/// The number after `key` at the start of a line. With no key, the number that starts the file.
std::optional<std::uint64_t> read_number(const fs::path& path, std::string_view key = {}) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    std::uint64_t number = 0;
    if (line.starts_with(key) && std::istringstream(line.substr(key.size())) >> number) {
      return number;
    }
  }
  return std::nullopt;
}

/// The kernel drops cached files before it kills, so only anonymous memory counts as used.
std::uint64_t left_in_groups(const fs::path& mount, fs::path group, std::string_view limit_file,
                             std::string_view used_key) {
  std::uint64_t left = UINT64_MAX;
  for (group = group.relative_path();; group = group.parent_path()) {
    if (const auto limit = read_number(mount / group / limit_file)) {
      const std::uint64_t used = read_number(mount / group / "memory.stat", used_key).value_or(0);
      left = std::min(left, *limit - std::min(*limit, used));
    }
    if (group.empty()) return left;
  }
}

}  // namespace

unsigned available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<unsigned>(std::max(1, CPU_COUNT(&cores)));
}

std::uint64_t available_memory() {
  std::uint64_t left = UINT64_MAX;
  if (const auto kibibytes = read_number("/proc/meminfo", "MemAvailable:"))
    left = *kibibytes * 1024;
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) left = std::min(left, limit.rlim_cur);
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    if (line.starts_with("0::")) {
      left =
          std::min(left, left_in_groups("/sys/fs/cgroup", line.substr(3), "memory.max", "anon "));
    } else if (const std::size_t at = line.find(":memory:"); at != std::string::npos) {
      left = std::min(left, left_in_groups("/sys/fs/cgroup/memory", line.substr(at + 8),
                                           "memory.limit_in_bytes", "total_rss "));
    }
  }
  return left;
}

void require_memory(std::uint64_t bytes, std::string_view work, std::string_view remedy) {
  constexpr std::uint64_t kMebibyte = 1 << 20;
  if (bytes < 16 * kMebibyte) return;  // Asking would take longer than the work.
  if (const std::uint64_t available = available_memory(); bytes > available) {
    throw Error(std::string(work) + " needs about " + std::to_string(bytes / kMebibyte) +
                " MiB of memory, and " + std::to_string(available / kMebibyte) +
                " MiB is available; " + std::string(remedy));
  }
}

}  // namespace sufx
