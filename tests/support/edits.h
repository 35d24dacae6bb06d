// Edit distance and near matches by their definitions.
#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "ds/edit/edit_script.h"
#include "ds/edit/hit_finder.h"
#include "tests/support/texts.h"

namespace sufx {

inline std::ostream& operator<<(std::ostream& out, const Hit& hit) {
  return out << hit.begin << ':' << hit.end << " with " << hit.edits;
}

namespace test {

/// From `first` to each prefix of `second`.
std::vector<std::size_t> prefix_distances(std::u32string_view first, std::u32string_view second);

/// Every substring that is near `pattern`.
std::vector<Hit> all_hits(std::u32string_view pattern, std::u32string_view text,
                          std::size_t most_edits, EditKinds kinds);
/// What `HitFinder::best` must leave of them.
std::vector<Hit> best_hits(std::vector<Hit> hits, std::size_t pattern_size);

/// `text` after so many random edits, which bring in parts of `alphabet`.
std::string edited(std::string text, std::size_t edits, std::string_view alphabet, Random& random);

std::string applied(const std::vector<Change>& changes, std::string first, std::string_view second);

}  // namespace test
}  // namespace sufx
