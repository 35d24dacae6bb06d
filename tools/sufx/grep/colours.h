// ripgrep's colours, and the specifications of --colors that change them.
#pragma once

#include <span>
#include <string>

#include "lines/line_printer.h"

namespace sufx::cli {

/// Throws `Error` for a malformed specification.
[[nodiscard]] LineColours ripgrep_colours(std::span<const std::string> specifications);

}  // namespace sufx::cli
