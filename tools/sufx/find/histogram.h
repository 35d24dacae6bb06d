// Printing counts by time.
#pragma once

#include <span>

#include "find/options.h"

namespace sufx::cli {

/// Prints bars at a terminal, and otherwise rows or JSON.
void print_histogram(std::span<const TimeBin> bins, const FindOptions& options, Output& out);

}  // namespace sufx::cli
