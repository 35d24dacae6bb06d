#include "indexer/analysis/match_by_scan.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>
#include <string>
#include <utility>

#include "ds/scan/seed_table.h"
#include "indexer/analysis/mark_windows.h"
#include "indexer/io/machine.h"
#include "indexer/read/frame_list.h"

namespace sufx {
namespace {

constexpr std::size_t kLargestTable = 8 << 20;  // In bytes of the queries.
constexpr std::size_t kLargestWindowSet = 16 << 20;
// Loading a byte of text as a tree, or passing one of a query through it, takes about as long as so
// many comparisons.
constexpr std::uint64_t kComparisonsPerLoaded = 4;
constexpr std::uint64_t kComparisonsPerStreamed = 32;
// This price keeps the matches of one pass from taking more memory than the tree would.
constexpr std::int64_t kPriceOfAMatch = 16;

/// Takes at least one stretch off `rest`, and more up to `most` bytes. Returns them and their size.
std::pair<std::span<const Stretch>, std::size_t> take_stretches(std::span<const Stretch>& rest,
                                                                std::size_t most) {
  std::size_t count = 1;
  std::size_t bytes = rest.front().text.size();
  while (count < rest.size() && bytes + rest[count].text.size() <= most)
    bytes += rest[count++].text.size();
  return {std::exchange(rest, rest.subspan(count)).first(count), bytes};
}

/// One pass of some stretches over one range of the stream, which ignores where documents end.
class MatchingPass {
 public:
  MatchingPass(const MatchBatch& batch, std::span<const Stretch> stretches, Range range,
               std::int64_t budget)
      : batch_(batch),
        stretches_(stretches),
        frames_(batch.index, range, batch.folds_bases),
        hidden_(batch.index.catalogue().hidden(range)),
        budget_(batch.is_forced ? INT64_MAX : budget) {}

  /// Adds the matches, or returns false and adds none.
  bool run(const SeedTable& table) {
    std::mutex mutex;
    std::multimap<std::uint64_t, std::vector<SeedTable::Match>> found;  // By the start of a piece.
    frames_.scan(batch_.least, [&](std::uint64_t start, std::string_view text) {
      const std::int64_t before = budget_;
      std::int64_t left = before;
      std::vector<SeedTable::Match> matches;
      table.find(text, kPriceOfAMatch, left, matches);
      const std::scoped_lock lock(mutex);
      found.emplace(start, std::move(matches));
      return (budget_ -= before - left) >= 0;
    });
    if (budget_ < 0) return false;
    for (auto& [start, matches] : found) add(start, std::exchange(matches, {}));
    return true;
  }

 private:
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
        const Part part = {piece.document, piece.offset, piece.size};
        batch_.fragments.add({{stretches_[query].match(query_end - left.size(), part)}});
      }
    }
  }

  const MatchBatch& batch_;
  std::span<const Stretch> stretches_;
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
    const auto [stretches, bytes] = take_stretches(rest, kLargestTable);
    if (bytes > kLargestTable) return {ranges.begin(), ranges.end()};
    std::vector<std::string_view> texts;
    for (const Stretch& stretch : stretches) texts.push_back(stretch.text);
    const SeedTable table(std::move(texts), batch.least);
    for (const Range range : std::exchange(left, {})) {
      batch.index.monitor().report("matching", range.begin, batch.index.totals().stream_bytes);
      const auto budget = static_cast<std::int64_t>(range.size() * kComparisonsPerLoaded +
                                                    bytes * kComparisonsPerStreamed);
      (MatchingPass(batch, stretches, range, budget).run(table) ? left : given_up).push_back(range);
    }
  }
  return given_up;
}

void cover_by_scan(const MatchBatch& batch, std::span<const TreeText* const> texts) {
  const Monitor& monitor = batch.index.monitor();
  for (std::span<const Stretch> rest = batch.stretches; !rest.empty() && !texts.empty();) {
    const auto [stretches, bytes] = take_stretches(rest, kLargestWindowSet);
    require_memory(bytes * (1 + WindowSet::kBytesPerByte), "matching",
                   "lower `MatchFinder::min_length`");
    std::string joined;
    joined.reserve(bytes);
    Bounds bounds;
    for (const Stretch& stretch : stretches) {
      joined += stretch.text;
      bounds.add(static_cast<Position>(stretch.text.size()));
    }
    WindowSet set(joined, bounds, batch.least, WindowSet::Copies::kFollowTheirFirst,
                  Pulse([&](std::size_t) { throw_if_stopped(monitor.stop()); }));
    for (std::size_t done = 0; done < texts.size(); ++done) {
      monitor.report("matching", done, texts.size());
      mark_windows(batch.index, *texts[done], set, kAfterAllText, batch.folds_bases);
    }
    set.for_each_covered([&batch, some = stretches](std::uint32_t stretch, Range offsets) {
      batch.fragments.add({{some[stretch].covered(offsets.end, offsets.size())}});
    });
  }
}

}  // namespace sufx
