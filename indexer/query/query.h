// What searches share beyond the public `Query`.
#pragma once

#include <cstdint>
#include <string_view>

#include "ds/edit/hit_finder.h"
#include "indexer/format/records.h"
#include "indexer/text/characters.h"
#include "sufx/query.h"

namespace sufx {

/// Throws `Error` if `query` is invalid.
void check_query(const Query& query);

/// Whether `text` continues after a newline.
[[nodiscard]] inline bool spans_lines(std::string_view text) {
  return text.find('\n') < text.size() - 1;
}

enum class Wanted : std::uint8_t {
  /// For literals, every occurrence. For an expression, each match after the end of the previous
  /// one. With edits, the hits that `HitFinder::best` keeps for each pattern.
  kAllHits,
  /// Only the lines matter: each line with a hit gives some range in it, which need not be a hit.
  kLines,
};

}  // namespace sufx
