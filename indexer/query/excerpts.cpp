#include "indexer/query/excerpts.h"

#include <algorithm>
#include <deque>
#include <functional>

#include "indexer/store/stored_segment.h"

namespace sufx {
namespace {

constexpr std::size_t kLongestPart = 48;  // A longer part is hardly rarer.
constexpr std::size_t kMostSampled = 4;   // The number of segments to sample.
constexpr std::size_t kMostCuts = 32;     // The number of places at which a cut is tried.
constexpr std::uint64_t kFewEnough = 64;  // Locating this many beats seeking better cuts.

using Offsets = std::vector<std::size_t>;
using Counts = std::vector<std::uint64_t>;

/// The offsets of both ends and of the cuts between `parts` parts of about equal length.
Offsets even_cuts(const NearPattern& pattern, std::size_t parts) {
  Offsets cuts;
  for (std::size_t part = 0; part <= parts; ++part) {
    cuts.push_back(pattern.offset_of(pattern.symbols().size() * part / parts));
  }
  return cuts;
}

class Sampler {
 public:
  Sampler(const IndexReader& index, std::string_view pattern) : pattern_(pattern) {
    std::vector<Segment> segments = index.segments();
    std::ranges::stable_sort(segments, std::greater(), &Segment::size);
    segments.resize(std::min(segments.size(), kMostSampled));
    for (const Segment& segment : segments) {
      fm_indexes_.emplace_back(index.file(), segment);
      bytes_ += segment.size;
    }
  }

  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

  /// Counts the occurrences of the part from the first offset to each of `offsets`. A part with
  /// only a few occurrences is not extended further.
  [[nodiscard]] Counts counts(std::span<const std::size_t> offsets) const {
    Counts counts(offsets.size());
    for (const StoredSegment& fm_index : fm_indexes_) {
      Interval found{0, fm_index.size()};
      std::size_t at = offsets.front();
      for (std::size_t end = 0; end < offsets.size(); ++end) {
        const std::size_t stop = std::min(offsets[end], offsets.front() + kLongestPart);
        while (at < stop && found.size() > 2)
          found = fm_index.find(pattern_.substr(at++, 1), found);
        counts[end] += found.size();
      }
    }
    return counts;
  }

 private:
  std::string_view pattern_;
  std::deque<StoredSegment> fm_indexes_;
  std::uint64_t bytes_ = 0;
};

struct Cutting {
  Offsets cuts;
  std::uint64_t occurrences = 0;
};

/// The best way to make `parts` parts by cutting at some of `places`.
Cutting rarest_cutting(const Sampler& sampler, std::span<const std::size_t> places,
                       std::size_t parts) {
  // `best[p][n]` is the best cutting of the pattern up to place p into n parts.
  std::vector best(places.size(), std::vector(parts + 1, Cutting{{}, UINT64_MAX}));
  best[0][0] = {{0}, 0};
  for (std::size_t from = 0; from + 1 < places.size(); ++from) {
    const Counts counts = sampler.counts(places.subspan(from));
    for (std::size_t made = 0; made < parts; ++made) {
      const Cutting& before = best[from][made];
      for (std::size_t to = from + 1; to < places.size() && !before.cuts.empty(); ++to) {
        const std::uint64_t occurrences = before.occurrences + counts[to - from];
        if (Cutting& after = best[to][made + 1]; occurrences < after.occurrences) {
          after = {before.cuts, occurrences};
          after.cuts.push_back(places[to]);
        }
      }
    }
  }
  return best.back().back();
}

}  // namespace

Excerpts choose_excerpts(const IndexReader& index, const NearPattern& pattern) {
  const std::size_t parts = pattern.most_edits() + 1;
  Cutting cutting{even_cuts(pattern, parts)};
  Excerpts excerpts;
  if (2 * parts <= kMostCuts && !index.segments().empty()) {
    const Sampler sampler(index, pattern.text());
    for (std::size_t part = 0; part < parts; ++part) {
      cutting.occurrences += sampler.counts(std::span(cutting.cuts).subspan(part, 2)).back();
    }
    if (cutting.occurrences > kFewEnough && parts > 1) {
      const Offsets places = even_cuts(pattern, std::min(kMostCuts, pattern.symbols().size()));
      cutting = rarest_cutting(sampler, places, parts);
    }
    excerpts.density =
        static_cast<double>(cutting.occurrences) / static_cast<double>(sampler.bytes());
  }
  for (std::size_t part = 0; part < parts; ++part) {
    const std::size_t begin = cutting.cuts[part];
    excerpts.parts.push_back(
        pattern.text().substr(begin, std::min(cutting.cuts[part + 1] - begin, kLongestPart)));
  }
  return excerpts;
}

}  // namespace sufx
