#include "indexer/tree/inversion.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <utility>

#include "ds/memory/prefetch.h"
#include "indexer/base/error.h"

namespace sufx {
namespace {

constexpr Rank kNoEntry = UINT32_MAX;

void require(bool condition) {
  if (!condition) throw Error(Error::Kind::kDamaged, "the BWT does not join up into documents");
}

/// The sampled entries, whose positions are known.
struct KnownPositions {
  std::vector<Rank> regular;  // The non-terminator samples, indexed by position / kSampleRate.
  std::vector<Sample> ends;   // The terminators, indexed by document.
};

KnownPositions find_known_positions(const Slice& entries, std::size_t text_size) {
  KnownPositions marks{std::vector((text_size + kSampleRate - 1) / kSampleRate, kNoEntry), {}};
  auto terminator = entries.terminators.begin();
  Rank unseen = 0;
  for (const Sample& sample : entries.samples) {
    require(sample.rank >= unseen && sample.rank < entries.bwt.size());
    unseen = sample.rank + 1;
    if (terminator != entries.terminators.end() && *terminator == sample.rank) {
      require(entries.bwt[*terminator++] == 0);
      marks.ends.push_back(sample);
    } else {
      require(sample.position % kSampleRate == 0 && sample.position < text_size);
      Rank& slot = marks.regular[sample.position / kSampleRate];
      require(slot == kNoEntry);
      slot = sample.rank;
    }
  }
  require(terminator == entries.terminators.end() &&
          std::ranges::count(marks.regular, kNoEntry) == 0);
  // If several documents end at one position, all but the first are empty. The only entry of an
  // empty document is its empty prefix, and those come first in the BWT.
  const auto documents = static_cast<Rank>(marks.ends.size());
  std::ranges::sort(marks.ends, {}, [documents](const Sample& end) {
    return std::tuple(end.position, end.rank < documents, end.rank);
  });
  require(marks.ends.back().position == text_size);
  return marks;
}

/// Fills `next` with the LF mapping, and with `kNoEntry` for terminators.
void compute_lf(const Slice& entries, std::span<Rank> next) {
  const SymbolCounts members = members_of(entries);
  SymbolCounts place{};
  std::exclusive_scan(members.begin(), members.end(), place.begin(),
                      static_cast<Rank>(entries.terminators.size()));
  Rank rank = 0;
  const auto link_until = [&](std::size_t end) {
    for (; rank < end; ++rank) next[rank] = place[entries.bwt[rank]]++;
  };
  for (const Rank terminator : entries.terminators) {
    link_until(terminator);
    next[rank++] = kNoEntry;
  }
  link_until(next.size());
}

/// Follows the LF mapping from sample to sample, overwriting each cell with its entry's position.
class Walks {
 public:
  explicit Walks(std::span<Rank> cells) : cells_(cells) {}

  void add(Rank from, Position position, Rank to, Position end) {
    prefetch<Cache::kOuter>(&cells_[from]);
    walks_[count_++] = {from, position, to, end};
    if (count_ == walks_.size()) finish();
  }

  void finish() {
    for (Position step = 0; step < kSampleRate; ++step) {
      for (Walk& walk : std::span(walks_).first(count_)) {
        if (walk.position == walk.end) continue;
        walk.at = std::exchange(cells_[walk.at], walk.position++);
        require(walk.at < cells_.size());
        prefetch<Cache::kOuter>(&cells_[walk.at]);
      }
    }
    for (const Walk& walk : std::span(walks_).first(count_)) require(walk.at == walk.to);
    count_ = 0;
  }

 private:
  struct Walk {
    Rank at;
    Position position;
    Rank to;
    Position end;
  };

  std::span<Rank> cells_;
  std::array<Walk, 64> walks_{};
  std::size_t count_ = 0;
};

}  // namespace

Inversion invert(const Slice& entries, std::size_t text_size, const std::stop_token& stop) {
  require(!entries.terminators.empty() && entries.bwt.size() <= kNoEntry &&
          entries.bwt.size() == text_size + entries.terminators.size());
  const KnownPositions marks = find_known_positions(entries, text_size);
  Inversion result{MappedArray<Position>(entries.bwt.size()), {}};
  const std::span<Position> cells = result.positions.span();
  compute_lf(entries, cells);

  Walks walks(cells);
  Position position = 0;
  for (const Sample& end : marks.ends) {
    Rank entry = result.documents.count();  // The document's empty prefix.
    result.documents.add(end.position - position);
    require(position < end.position || entry == end.rank);
    require(position == end.position || position % kSampleRate != 0 ||
            marks.regular[position / kSampleRate] == entry);
    while (position < end.position) {
      const Position until =
          position + std::min(kSampleRate - position % kSampleRate, end.position - position);
      const Rank landmark = until == end.position ? end.rank : marks.regular[until / kSampleRate];
      walks.add(entry, position, landmark, until);
      entry = landmark;
      position = until;
      if (position % 4096 == 0) throw_if_stopped(stop);
    }
  }
  walks.finish();
  for (const Sample& end : marks.ends) cells[end.rank] = end.position;
  // Only empty prefixes may end at 0. A damaged BWT can leave any value in a cell, and callers use
  // the positions as indices, so check their range.
  const std::span longer = cells.subspan(marks.ends.size());
  Position highest = 0;
  for (const Position end : longer) highest = std::max(highest, end - 1);
  require(longer.empty() || highest < text_size);
  return result;
}

}  // namespace sufx
