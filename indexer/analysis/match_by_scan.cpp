#include "indexer/analysis/match_by_scan.h"

#include <algorithm>
#include <atomic>
#include <string>
#include <utility>

#include "ds/scan/seed_table.h"
#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"
#include "indexer/read/frame_list.h"

namespace sufx {
namespace {

constexpr std::size_t kLargestTable = 8 << 20;  // In bytes of the queries.
constexpr std::size_t kFramesPerTask = 16;
// Loading a byte of text as a tree, or passing one of a query through it, takes about as long as so
// many comparisons.
constexpr std::uint64_t kComparisonsPerLoaded = 4;
constexpr std::uint64_t kComparisonsPerStreamed = 32;
// This price keeps the matches of one pass from taking more memory than the tree would.
constexpr std::int64_t kPriceOfAMatch = 16;

/// Some stretches with their table. Where only coverage is wanted, the matches of all passes are
/// reduced to a bit for each byte.
class TabledStretches {
 public:
  TabledStretches(const MatchBatch& batch, std::span<const Stretch> stretches)
      : batch_(batch), stretches_(stretches), table_(texts_of(stretches), batch.least) {
    if (batch.wanted == MatchesWanted::kAll) return;
    for (const Stretch& stretch : stretches) covered_.emplace_back(stretch.text.size());
  }

  [[nodiscard]] const SeedTable& table() const { return table_; }

  /// Takes the match of `part` with the bytes of a stretch before `end`.
  void add(std::size_t stretch, std::uint64_t end, const Part& part) {
    if (covered_.empty()) return batch_.fragments.add({{stretches_[stretch].match(end, part)}});
    const auto last = covered_[stretch].begin() + static_cast<std::ptrdiff_t>(end);
    std::fill(last - static_cast<std::ptrdiff_t>(part.size), last, true);
  }

  void finish() {
    for (std::size_t stretch = 0; stretch < covered_.size(); ++stretch) {
      const std::vector<bool>& bits = covered_[stretch];
      for (std::size_t end = 0, length = 0; end <= bits.size(); ++end) {
        if (end < bits.size() && bits[end]) {
          ++length;
        } else if (length > 0) {
          batch_.fragments.add({{stretches_[stretch].covered(end, std::exchange(length, 0))}});
        }
      }
    }
  }

 private:
  static std::vector<std::string_view> texts_of(std::span<const Stretch> stretches) {
    std::vector<std::string_view> texts;
    for (const Stretch& stretch : stretches) texts.push_back(stretch.text);
    return texts;
  }

  const MatchBatch& batch_;
  std::span<const Stretch> stretches_;
  SeedTable table_;
  std::vector<std::vector<bool>> covered_;
};

/// One pass of some stretches over one range of the stream, which ignores where documents end.
class MatchingPass {
 public:
  MatchingPass(const MatchBatch& batch, TabledStretches& queries, Range range, std::int64_t budget)
      : batch_(batch),
        queries_(queries),
        frames_(batch.index, range),
        hidden_(batch.index.catalogue().hidden(range)),
        budget_(batch.is_forced ? INT64_MAX : budget) {}

  /// Adds the matches, or returns false and adds none.
  bool run() {
    const std::size_t share = kFramesPerTask * (1 + batch_.least / Frame::kLargest);
    std::vector<std::vector<Found>> found((frames_.size() + share - 1) / share);
    in_parallel(found.size(), available_cores(), [&](std::size_t task) {
      found[task] = search(task * share, std::min((task + 1) * share, frames_.size()));
    });
    if (budget_ < 0) return false;
    for (std::vector<Found>& some : found) {
      for (const auto& [start, matches] : std::exchange(some, {})) add(start, matches);
    }
    return true;
  }

 private:
  struct Found {
    std::uint64_t start;
    std::vector<SeedTable::Match> matches;
  };

  /// Searches pieces of text such that any `least` bytes that begin in these frames lie within one.
  std::vector<Found> search(std::size_t first, std::size_t end) {
    const std::size_t overlap = batch_.least - 1;
    std::vector<Found> found;
    std::string text;
    std::size_t beyond = 0;
    bool is_last = false;
    for (std::size_t number = first; !is_last && budget_ >= 0; ++number) {
      const Passage passage = frames_.read(number);
      const std::string_view taken =
          passage.bytes.substr(0, number < end ? SIZE_MAX : overlap - beyond);
      text += taken;
      beyond += number < end ? 0 : taken.size();
      is_last = number + 1 == frames_.size() || (number + 1 >= end && beyond == overlap);
      if (!is_last && text.size() <= 4 * overlap) continue;

      const std::int64_t before = budget_;
      std::int64_t left = before;
      Found& some = found.emplace_back(Found{passage.offset + taken.size() - text.size()});
      queries_.table().find(text, kPriceOfAMatch, left, some.matches);
      budget_ -= before - left;
      text.erase(0, text.size() - std::min(text.size(), overlap));
    }
    return found;
  }

  /// Cuts matches at the ends of extents, and keeps the parts that are long enough and live.
  void add(std::uint64_t start, std::span<const SeedTable::Match> matches) {
    throw_if_stopped(batch_.index.monitor().stop());
    for (const auto [query, query_end, text_end, length] : matches) {
      const std::uint64_t end = start + text_end;
      for (Range left{end - length, end}; left.size() >= batch_.least;) {
        if (left.begin - extent_.start >= extent_.size)
          extent_ = batch_.index.catalogue().extent_at(left.begin);
        const Extent piece = extent_.clipped_to(left);
        left.begin = piece.end();
        if (piece.size < batch_.least || is_within(hidden_, piece.start)) continue;
        queries_.add(query, query_end - left.size(), {piece.document, piece.offset, piece.size});
      }
    }
  }

  const MatchBatch& batch_;
  TabledStretches& queries_;
  FrameList frames_;
  std::vector<Range> hidden_;
  std::atomic<std::int64_t> budget_;
  Extent extent_;
};

}  // namespace

std::vector<Range> match_by_scan(const MatchBatch& batch, std::span<const Range> ranges) {
  std::vector<Range> left(ranges.begin(), ranges.end());
  std::vector<Range> given_up;
  for (std::span<const Stretch> rest = batch.stretches; !rest.empty() && !left.empty();) {
    std::size_t count = 0;
    std::size_t bytes = 0;
    while (count < rest.size() && bytes + rest[count].text.size() <= kLargestTable)
      bytes += rest[count++].text.size();
    if (count == 0) return {ranges.begin(), ranges.end()};
    TabledStretches queries(batch, rest.first(count));
    rest = rest.subspan(count);
    for (const Range range : std::exchange(left, {})) {
      batch.index.monitor().report("matching", range.begin, batch.index.totals().stream_bytes);
      const auto budget = static_cast<std::int64_t>(range.size() * kComparisonsPerLoaded +
                                                    bytes * kComparisonsPerStreamed);
      (MatchingPass(batch, queries, range, budget).run() ? left : given_up).push_back(range);
    }
    queries.finish();
  }
  return given_up;
}

}  // namespace sufx
