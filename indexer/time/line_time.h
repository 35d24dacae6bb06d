// Finding the timestamp of a line of a log. docs/commands/logs.md lists the forms.
//
// An index stores what these rules have found, so a change to them needs a new kind of record.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "indexer/time/time_format.h"

namespace sufx {

/// Returns how many bytes of a line that begins with `first` can bear on its timestamp.
[[nodiscard]] constexpr std::size_t deciding_size(char first) {
  return first == '{' ? 64 << 10 : 256;
}

/// `line` has no newline. A `format`, which may be null, is tried beside the built-in forms.
[[nodiscard]] std::optional<Timestamp> find_timestamp(std::string_view line,
                                                      const TimeFormat* format = nullptr);

}  // namespace sufx
