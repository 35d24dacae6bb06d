#include "indexer/io/machine.h"

#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <climits>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>

#include "sufx/error.h"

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

/// Returns the folders of the process's control groups and their ancestors: all those of cgroup v2,
/// and those of v1 that have `controller`.
std::vector<fs::path> control_groups(const fs::path& root, const std::string& controller) {
  std::vector<fs::path> folders;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {  // Each is ID:CONTROLLERS:PATH.
    const std::size_t begin = line.find(':') + 1;
    const std::size_t end = line.find(':', begin);
    const std::string controllers = line.substr(begin, end - begin);
    const bool has_it = (',' + controllers + ',').find(',' + controller + ',') != std::string::npos;
    if (end == std::string::npos || !(has_it || controllers.empty())) continue;
    const fs::path mount = root / "sys/fs/cgroup" / (has_it ? controller : "");
    for (fs::path group = fs::path(line.substr(end + 1)).relative_path();;
         group = group.parent_path()) {
      folders.push_back(mount / group);
      if (group.empty()) break;
    }
  }
  return folders;
}

}  // namespace

unsigned cores_in_quota(const std::string& root) {
  std::int64_t least = INT_MAX;
  for (const fs::path& group : control_groups(root, "cpu")) {
    std::int64_t quota = 0;  // No limit is written as "max", or in version 1 as -1.
    std::int64_t period = 0;
    if (!(std::ifstream(group / "cpu.max") >> quota >> period) &&
        std::ifstream(group / "cpu.cfs_quota_us") >> quota && quota > 0) {
      std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0) least = std::min(least, (quota + period - 1) / period);
  }
  return static_cast<unsigned>(least);
}

unsigned available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  static const unsigned quota = cores_in_quota();
  return std::clamp(static_cast<unsigned>(CPU_COUNT(&cores)), 1U, quota);
}

std::uint64_t available_memory() {
  std::uint64_t left = UINT64_MAX;
  if (const auto kibibytes = read_number("/proc/meminfo", "MemAvailable:"))
    left = *kibibytes * 1024;
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) left = std::min(left, limit.rlim_cur);
  // The kernel drops cached files before it kills, so only anonymous memory counts as used.
  for (const fs::path& group : control_groups("/", "memory")) {
    for (const auto& [limit_file, used_key] :
         {std::pair("memory.max", "anon "), {"memory.limit_in_bytes", "total_rss "}}) {
      if (const auto limit = read_number(group / limit_file)) {
        const std::uint64_t used = read_number(group / "memory.stat", used_key).value_or(0);
        left = std::min(left, *limit - std::min(*limit, used));
      }
    }
  }
  return left;
}

void require_memory(std::uint64_t bytes, std::string_view work, std::string_view remedy) {
  constexpr std::uint64_t kMebibyte = 1 << 20;
  if (bytes < 16 * kMebibyte) return;  // The check would take longer than the work.
  if (const std::uint64_t available = available_memory(); bytes > available) {
    throw Error(Error::Kind::kSystem,
                std::string(work) + " needs about " + std::to_string(bytes / kMebibyte) +
                    " MiB of memory, and " + std::to_string(available / kMebibyte) +
                    " MiB is available; " + std::string(remedy),
                std::make_error_code(std::errc::not_enough_memory));
  }
}

}  // namespace sufx
