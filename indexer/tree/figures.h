// What a suffix tree knows about its whole text.
#pragma once

#include <cstdint>

namespace sufx {

struct TreeFigures {
  /// One for each byte and one for each document.
  std::uint64_t leaves = 1;
  /// The root and every node that branches.
  std::uint64_t inner_nodes = 1;
  /// Different non-empty strings that occur in some document.
  std::uint64_t distinct_substrings = 0;
  /// The length of the longest string that occurs twice. The two may overlap.
  std::uint64_t longest_repeat = 0;

  [[nodiscard]] std::uint64_t nodes() const { return leaves + inner_nodes; }
  friend bool operator==(const TreeFigures&, const TreeFigures&) = default;
};

}  // namespace sufx
