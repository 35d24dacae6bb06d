#include "tests/support/edits.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace sufx::test {

std::vector<std::size_t> prefix_distances(std::u32string_view first, std::u32string_view second) {
  std::vector<std::size_t> row(second.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char32_t symbol : first) {
    std::size_t corner = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const std::size_t across = corner + (symbol == second[at - 1] ? 0 : 1);
      corner = row[at];
      row[at] = std::min(across, std::min(row[at], row[at - 1]) + 1);
    }
  }
  return row;
}

std::vector<Hit> all_hits(std::u32string_view pattern, std::u32string_view text,
                          std::size_t most_edits, EditKinds kinds) {
  std::vector<Hit> hits;
  for (std::size_t begin = 0; begin < text.size(); ++begin) {
    const std::u32string_view rest = text.substr(begin, pattern.size() + most_edits);
    if (kinds == EditKinds::kAll) {
      const std::vector<std::size_t> distances = prefix_distances(pattern, rest);
      for (std::size_t size = 1; size <= rest.size(); ++size) {
        if (distances[size] <= most_edits) hits.push_back({begin, begin + size, distances[size]});
      }
    } else if (rest.size() >= pattern.size()) {
      std::size_t edits = 0;
      for (std::size_t at = 0; at < pattern.size(); ++at)
        edits += pattern[at] == rest[at] ? 0U : 1U;
      if (edits <= most_edits) hits.push_back({begin, begin + pattern.size(), edits});
    }
  }
  return hits;
}

std::vector<Hit> best_hits(std::vector<Hit> hits, std::size_t pattern_size) {
  std::ranges::sort(hits, {}, [&](const Hit& hit) {
    const std::size_t size = hit.end - hit.begin;
    return std::tuple(hit.edits, std::max(size, pattern_size) - std::min(size, pattern_size),
                      hit.begin, size);
  });
  std::vector<Hit> taken;
  for (const Hit& hit : hits) {
    const auto overlaps = [&](const Hit& other) {
      return hit.begin < other.end && other.begin < hit.end;
    };
    if (std::ranges::none_of(taken, overlaps)) taken.push_back(hit);
  }
  std::ranges::sort(taken, {}, &Hit::begin);
  return taken;
}

std::string edited(std::string text, std::size_t edits, std::string_view alphabet, Random& random) {
  while (edits-- > 0) {
    const unsigned kind = random.below(3U);
    text.replace(random.below(text.size() + 1), kind == 0 ? 0 : 1,
                 random.text(kind == 1 ? 0 : 1, alphabet));
  }
  return text;
}

std::string applied(const std::vector<Change>& changes, std::string first,
                    std::string_view second) {
  std::for_each(changes.rbegin(), changes.rend(), [&](const Change& change) {
    first.replace(change.offset, change.erased,
                  second.substr(change.other_offset, change.inserted));
  });
  return first;
}

}  // namespace sufx::test
