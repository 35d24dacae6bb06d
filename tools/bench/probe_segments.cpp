// A stored segment's FM-index: what its operations cost, and how sdsl-lite's compare.
#include <numeric>
#include <random>
#include <sdsl/suffix_arrays.hpp>

#include "ds/scan/matcher.h"
#include "indexer/read/frame_list.h"
#include "indexer/store/stored_segment.h"
#include "tools/bench/probe.h"

namespace sufx::bench {
namespace {

constexpr std::size_t kPatternSize = 12;
constexpr std::uint64_t kMostLocated = 4096;

/// `locate` returns the sum of the occurrences' offsets, and gets only the patterns with few.
template <class Count, class Locate>
Json count_and_locate(std::string_view text, Count count, Locate locate) {
  std::mt19937_64 chance(1);
  std::vector<std::string_view> patterns(10'000);
  for (std::string_view& pattern : patterns)
    pattern = text.substr(chance() % (text.size() - kPatternSize), kPatternSize);

  auto start = Clock::now();
  std::vector<std::uint64_t> counts(patterns.size());
  std::ranges::transform(patterns, counts.begin(), count);
  const double counting = seconds_since(start);

  start = Clock::now();
  std::uint64_t located = 0;
  std::uint64_t sum = 0;
  for (std::size_t at = 0; at < patterns.size() / 10; ++at) {
    if (counts[at] > kMostLocated) continue;
    located += counts[at];
    sum += locate(patterns[at]);
  }
  return {{"count", counting / static_cast<double>(patterns.size())},
          {"locate", seconds_since(start) / static_cast<double>(located)},
          {"answers", {std::reduce(counts.begin(), counts.end()), sum}}};
}

template <class Bits>
Json measure_csa(const std::string& path, const std::string& scratch) {
  // It samples the suffix array as densely as we do, and has next to no samples of the inverse.
  using Csa = sdsl::csa_wt<sdsl::wt_huff<Bits>, kSampleRate, 1U << 20U>;
  Csa built;
  sdsl::cache_config config(true, scratch);
  sdsl::construct(built, path, config, 1);
  const std::string stored = scratch + "/csa";
  if (!sdsl::store_to_file(built, stored)) throw Error("cannot write " + stored);

  const auto start = Clock::now();
  Csa csa;
  if (!sdsl::load_from_file(csa, stored)) throw Error("cannot read " + stored);
  const double opening = seconds_since(start);
  Json result = count_and_locate(
      Text(path).view(),
      [&](std::string_view pattern) { return sdsl::count(csa, pattern.begin(), pattern.end()); },
      [&](std::string_view pattern) {
        const auto offsets = sdsl::locate(csa, pattern.begin(), pattern.end());
        return std::accumulate(offsets.begin(), offsets.end(), std::uint64_t{0});
      });
  result["open"] = opening;
  result["bytes"] = std::filesystem::file_size(stored);
  return result;
}

}  // namespace

Json measure_sdsl(const std::string& bits, const std::string& text, const std::string& scratch) {
  return bits == "rrr" ? measure_csa<sdsl::rrr_vector<63>>(text, scratch)
                       : measure_csa<sdsl::bit_vector>(text, scratch);
}

Json measure_segment(const std::string& path, std::string_view text) {
  auto start = Clock::now();
  const IndexReader index = IndexReader::open(path);
  const Segment& segment = index.segments().at(0);
  const StoredSegment fm_index(index.file(), segment);
  const double opening = seconds_since(start);
  Json result = count_and_locate(
      text.substr(0, segment.size),
      [&](std::string_view pattern) { return fm_index.find(pattern).size(); },
      [&](std::string_view pattern) {
        const std::vector<Position> ends = fm_index.positions(fm_index.find(pattern));
        return std::accumulate(ends.begin(), ends.end(), std::uint64_t{0}) -
               ends.size() * pattern.size();
      });
  result["open"] = opening;
  result["bytes"] = segment.body.size;
  result["step"] = result["count"].get<double>() / kPatternSize;

  start = Clock::now();
  const FrameList frames(index, {0, segment.size});
  const Matcher matcher(std::string(text.substr(segment.size / 2, kPatternSize)));
  std::uint64_t hits = 0;
  for (std::size_t at = 0; at < frames.size(); ++at)
    matcher.find(frames.read(at).bytes, [&hits](std::size_t) { ++hits; });
  result["scan"] = seconds_since(start) / segment.size;
  result["hits"] = hits;
  return result;
}

}  // namespace sufx::bench
