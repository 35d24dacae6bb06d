// Finding where in the stream the documents lie that a filter by name takes.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "indexer/store/index_reader.h"

namespace sufx {

/// Returns the extents of the live documents whose name `takes` accepts, in the order of the
/// stream. Returns none as soon as that looks like taking longer than `budget`. O(names + those
/// extents).
[[nodiscard]] std::optional<std::vector<Range>> select_text(
    const IndexReader& index, const std::function<bool(std::string_view)>& takes,
    std::chrono::nanoseconds budget);

}  // namespace sufx
