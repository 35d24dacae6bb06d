// How much of the machine this process may use.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/system.h"

namespace sufx {

/// The smallest CPU quota among the process's control groups, rounded up to whole cores. `INT_MAX`
/// if there is none. `root` is the folder that has `proc` and `sys`.
[[nodiscard]] unsigned cores_in_quota(const std::string& root = "/");

/// The cores that this process may run on and has the quota for. At least 1.
[[nodiscard]] unsigned available_cores();

/// The bytes that this process could still take before the kernel kills it: the least of what the
/// machine, each control group above the process and its own limit leave. `UINT64_MAX` if unknown.
[[nodiscard]] std::uint64_t available_memory();

/// Reserves room for one more value, and throws as `require_memory` does.
template <class T>
void make_room(std::vector<T>& values, std::string_view work, std::string_view remedy) {
  if (values.size() < values.capacity()) return;
  require_memory(2 * values.size() * sizeof(T), work, remedy);
  values.reserve(2 * values.size() + 1);
}

}  // namespace sufx
