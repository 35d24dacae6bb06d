// Telling a log line's wording from its values.
#pragma once

#include <string_view>
#include <vector>

#include "sufx/range.h"

namespace sufx {

struct LineToken {
  Range range;
  /// Whether it is a timestamp, a name of a month or a day, or has a digit and is not alarming.
  bool is_value = false;
};

/// Cuts a line at spaces, brackets, quotes, commas, semicolons, bars, equals signs and colour
/// codes. Values that are adjacent become one token. Paths, addresses and `host:port` stay whole.
void split_into_tokens(std::string_view line, std::vector<LineToken>& tokens);

/// Whether a word tells of trouble, as "failed" and "SegmentationFault" do.
[[nodiscard]] bool is_alarming(std::string_view word);

}  // namespace sufx
