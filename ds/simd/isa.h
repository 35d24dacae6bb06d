// The instruction sets that kernels are built for, and the choice among them at run time.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace sufx {

enum class Isa : std::uint8_t { kPortable, kSse4, kAvx2, kAvx512, kNeon };

[[nodiscard]] std::string_view name_of(Isa isa);

/// Returns the sets that both this build and this processor support, slowest first. Never empty.
[[nodiscard]] std::vector<Isa> supported_isas();

/// The supported set that the environment variable `SUFX_ISA` names, or else the fastest.
[[nodiscard]] Isa default_isa();

}  // namespace sufx
