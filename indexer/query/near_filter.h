// Scans text for possible hits, when the index has too many candidates to locate.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "ds/edit/near_scanner.h"
#include "ds/scan/matcher.h"
#include "indexer/query/excerpts.h"
#include "indexer/query/plan.h"

namespace sufx {

/// Searches for the excerpts themselves if they are few and rare enough, and otherwise runs the
/// bit-parallel scan. `pattern` must outlive the filter.
class NearFilter {
 public:
  NearFilter(const NearPattern& pattern, const Excerpts& excerpts);

  /// Returns the filter's approximate cost, as a multiple of an exact search.
  [[nodiscard]] std::uint64_t cost() const {
    return matchers_.empty() ? 3 + pattern_.most_edits() / 8 : 1;
  }

  /// Forgets the text so far.
  void reset();

  /// Scans the next whole characters, which start at `offset`. Every hit lies within a window that
  /// some call returns. The windows' starts ascend, also from call to call, and the result is valid
  /// until the next call.
  [[nodiscard]] const std::vector<Range>& feed(std::uint64_t offset, std::string_view bytes);

 private:
  void scan(std::uint64_t offset, std::string_view bytes);
  void add(std::uint64_t anchor, std::uint64_t after);

  const NearPattern& pattern_;
  NearScanner scanner_;
  std::vector<Matcher> matchers_;  // Empty if the scanner is used.
  std::vector<std::uint64_t> anchors_;
  std::vector<Range> windows_;
  std::string folded_;
};

}  // namespace sufx
