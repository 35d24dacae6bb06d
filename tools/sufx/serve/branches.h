// How the text goes on after a pattern, found by counting alone. The time does not depend on how
// often the pattern occurs, as that of an outline does.
#pragma once

#include <string>
#include <vector>

#include "sufx/index.h"

namespace sufx::cli {

/// Returns the commonest ways in which `pattern` goes on to the end of a word, as far as a fixed
/// number of lookups finds them.
[[nodiscard]] std::vector<Continuation> likely_words(const Index& index,
                                                     const std::string& pattern);

struct Edge {
  std::string label;
  std::uint64_t count = 0;
  /// False if nothing follows the label.
  bool goes_on = true;
};

/// Follows the edge of the suffix tree that begins with `first`, to its node or for some
/// characters.
[[nodiscard]] Edge edge_after(const Index& index, const std::string& pattern,
                              const Continuation& first);

}  // namespace sufx::cli
