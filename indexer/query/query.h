// What searches share beyond the public `Query`.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "ds/edit/hit_finder.h"
#include "indexer/format/records.h"
#include "indexer/text/characters.h"
#include "sufx/query.h"

namespace sufx {

/// Throws `Error` if it makes no sense.
void check_query(const Query& query);

/// Whether it goes on after a newline.
[[nodiscard]] inline bool spans_lines(std::string_view text) {
  return text.find('\n') < text.size() - 1;
}

enum class Wanted : std::uint8_t {
  /// Of literals, every occurrence. Of an expression, each match after the end of the last. With
  /// edits, those that `HitFinder::best` leaves of each pattern.
  kAllHits,
  /// Only to know the lines: there is something of each that has a hit, but it need not be one.
  kLines,
};

}  // namespace sufx
