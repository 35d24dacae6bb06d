// This build of the library, and the machine that it runs on.
#pragma once

#include <cstdint>
#include <string_view>

namespace sufx {

struct BuildInfo {
  std::string_view version;
  /// The newest format of index files that the library reads.
  std::uint32_t format_version = 0;
  /// The instruction set of the SIMD kernels that run on this processor.
  std::string_view kernels;
};

[[nodiscard]] BuildInfo build_info();

/// Throws an `Error` that gives both amounts and `remedy` if `work` needs more `bytes` of memory
/// than the machine, the process's control groups or its own limit leave.
void require_memory(std::uint64_t bytes, std::string_view work, std::string_view remedy);

}  // namespace sufx
