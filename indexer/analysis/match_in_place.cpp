#include "indexer/analysis/match_in_place.h"

#include <algorithm>

#include "ds/dna/bases.h"
#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"
#include "indexer/store/stored_segment.h"

namespace sufx {
namespace {

// Scanning this many bytes for matches takes as long as a backward-search step in the file.
constexpr std::uint64_t kScannedPerStep = 512;
constexpr std::uint64_t kScannedPerOldStep = 2048;
constexpr std::uint64_t kStepsPerByte = 8;  // Ordinary queries take at least about so many.
constexpr Rank kRowsPerTask = 2048;

struct SegmentMatches {
  struct End : MatchEnd {
    const Stretch* stretch;
    std::vector<Position> positions;
  };

  const Segment* segment;
  std::vector<Range> hidden;
  /// Only the places of the matches tell whether they are live.
  bool needs_places = false;
  bool is_given_up = false;
  std::vector<End> ends;

  void find(const IndexFile& file, std::span<const Stretch> stretches, Depth least,
            std::int64_t budget) {
    const StoredSegment fm_index(file, *segment);
    const MatchesWanted wanted = needs_places ? MatchesWanted::kAll : MatchesWanted::kLongest;
    for (const Stretch& stretch : stretches) {
      const auto found = find_match_ends(fm_index, stretch.text, least, wanted, budget);
      if (!found) {
        is_given_up = true;
        ends = {};
        return;
      }
      for (const MatchEnd& end : *found) add(end, stretch);
    }
  }

  void add(MatchEnd end, const Stretch& stretch) {
    for (; needs_places && end.rows.size() > kRowsPerTask; end.rows.begin += kRowsPerTask) {
      ends.push_back(
          {{end.end, end.length, {end.rows.begin, end.rows.begin + kRowsPerTask}}, &stretch});
    }
    ends.push_back({end, &stretch});
  }
};

void locate_ends(const IndexFile& file, std::span<SegmentMatches> all) {
  std::vector<std::pair<const Segment*, std::span<SegmentMatches::End>>> tasks;
  for (SegmentMatches& matches : all) {
    if (!matches.needs_places) continue;
    Rank rows = kRowsPerTask;
    for (SegmentMatches::End& end : matches.ends) {
      if (rows >= kRowsPerTask) {
        tasks.emplace_back(matches.segment, std::span(&end, 0));
        rows = 0;
      }
      tasks.back().second = {tasks.back().second.data(), &end + 1};
      rows += end.rows.size();
    }
  }
  in_parallel(tasks.size(), available_cores(), [&](std::size_t at) {
    const StoredSegment fm_index(file, *tasks[at].first);
    for (SegmentMatches::End& end : tasks[at].second) end.positions = fm_index.positions(end.rows);
  });
}

void add_fragments(const IndexReader& index, const SegmentMatches& matches, MatchesWanted wanted,
                   Fragments& fragments) {
  OccurrencePlacer placer(index, matches.segment->start);
  std::vector<Fragment> found;
  for (const SegmentMatches::End& end : matches.ends) {
    found.clear();
    for (const Position position : end.positions) {
      if (is_within(matches.hidden, matches.segment->start + position - 1)) continue;
      const auto [document, offset] = placer.place(position, end.length);
      found.push_back(end.stretch->match(end.end, {document, offset, end.length}));
    }
    if (wanted == MatchesWanted::kLongest && !(matches.needs_places && found.empty()))
      found = {end.stretch->covered(end.end, end.length)};
    fragments.add(found);
  }
}

}  // namespace

std::vector<Segment> match_in_place(const MatchBatch& batch) {
  const IndexReader& index = batch.index;
  std::uint64_t bytes = 0;
  for (const Stretch& stretch : batch.stretches) bytes += stretch.text.size();
  const auto budget_of = [&batch](const Segment& segment) {
    return batch.is_forced
               ? std::uint64_t{INT64_MAX}
               : segment.size / (segment.has_zstd_pages ? kScannedPerOldStep : kScannedPerStep);
  };
  std::vector<Segment> given_up;
  std::vector<SegmentMatches> all;
  for (const Segment& segment : index.segments()) {
    if (bytes * kStepsPerByte > budget_of(segment) ||
        (batch.folds_bases && StoredSegment(index.file(), segment).has_any_of(kOtherBaseLetters))) {
      given_up.push_back(segment);
      continue;
    }
    std::vector<Range> hidden = index.catalogue().hidden({segment.start, segment.end()});
    const bool needs_places = batch.wanted == MatchesWanted::kAll || !hidden.empty();
    all.push_back({&segment, std::move(hidden), needs_places});
  }

  index.monitor().report("matching");
  in_parallel(all.size(), available_cores(), [&](std::size_t at) {
    all[at].find(index.file(), batch.stretches, batch.least,
                 static_cast<std::int64_t>(budget_of(*all[at].segment)));
  });
  locate_ends(index.file(), all);
  for (const SegmentMatches& matches : all) {
    if (matches.is_given_up) given_up.push_back(*matches.segment);
    add_fragments(index, matches, batch.wanted, batch.fragments);
  }
  std::ranges::sort(given_up, {}, &Segment::start);
  return given_up;
}

}  // namespace sufx
