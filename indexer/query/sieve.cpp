#include "indexer/query/sieve.h"

#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"
#include "indexer/read/frame_list.h"

namespace sufx {
namespace {

constexpr std::size_t kMostHitsOfAFrame = 1024;

}  // namespace

std::vector<Range> sift(const IndexReader& index, Range range, const Finder& finder) {
  const FrameList frames(index, range);
  std::vector<std::vector<Range>> kept(frames.size());
  in_parallel(frames.size(), available_cores(), [&](std::size_t at) {
    const auto [begin, bytes, source] = frames.read(at);
    const std::vector<Hit> hits = finder.find(bytes, 0, bytes.size());
    const bool is_dense = hits.size() > kMostHitsOfAFrame;
    // The first byte stands for any hit that crosses over from the frame before.
    kept[at].push_back({begin, begin + (is_dense ? bytes.size() : 1)});
    for (const Hit& hit : std::span(hits).first(is_dense ? 0 : hits.size()))
      kept[at].push_back({begin + hit.begin, begin + hit.begin + 1});
  });

  std::vector<Range> all;
  for (const std::vector<Range>& some : kept) all.insert(all.end(), some.begin(), some.end());
  return all;
}

}  // namespace sufx
