// What searches share beyond the public `Query`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ds/edit/hit_finder.h"
#include "indexer/format/records.h"
#include "indexer/text/characters.h"
#include "sufx/query.h"

namespace sufx {

/// Throws `Error` if a pattern is empty, or if they are too long together.
void check_patterns(std::span<const std::string> patterns);
/// Throws `Error` if `query` is invalid.
void check_query(const Query& query);

[[nodiscard]] inline bool has_time_range(const Query& query) { return query.since || query.until; }
/// Whether `query` chooses among lines, beyond looking for its patterns.
[[nodiscard]] inline bool has_line_conditions(const Query& query) {
  return query.inverts || !query.required.empty() || !query.excluded.empty() ||
         has_time_range(query);
}
/// Returns a query for just `patterns`, which matches them as `query` would.
[[nodiscard]] Query query_for(std::vector<std::string> patterns, const Query& query);

/// Literals of `query` have the same hits if they have the same key.
[[nodiscard]] std::string key_of_literal(const std::string& pattern, const Query& query);
/// Leaves one of each set of literals that have the same hits. Returns the old number of each.
std::vector<std::uint64_t> drop_repeated_patterns(Query& query);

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
