// Finding where in the stream the documents lie that a filter by name takes.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "indexer/store/index_reader.h"

namespace sufx {

/// A value for `Query::takes` that can also rule out whole folders.
struct FolderFilter {
  std::function<bool(std::string_view)> takes;
  /// Gets the beginning of a name, up to and with a slash. It returns false only if `takes` accepts
  /// no name that begins so and has no `#`.
  std::function<bool(std::string_view)> may_take_below;

  bool operator()(std::string_view name) const { return takes(name); }
};

/// Returns the extents of the live documents whose name `takes` accepts, in the order of the
/// stream. Returns none as soon as that looks like taking longer than `budget`. O(names + those
/// extents), where the names in folders that a `FolderFilter` rules out do not count.
[[nodiscard]] std::optional<std::vector<Range>> select_text(
    const IndexReader& index, const std::function<bool(std::string_view)>& takes,
    std::chrono::nanoseconds budget);

}  // namespace sufx
