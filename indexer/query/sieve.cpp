#include "indexer/query/sieve.h"

#include <algorithm>

#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"

namespace sufx {
namespace {

constexpr std::size_t kMostHitsOfAFrame = 1024;

}  // namespace

std::vector<Range> sift(const IndexReader& index, Range range, const Finder& finder) {
  // A writer's last text is in no frame yet.
  const std::uint64_t stored = std::clamp(index.catalogue().stored_end(), range.begin, range.end);
  std::vector<Frame> frames;
  for (std::uint64_t at = range.begin; at < stored; at = frames.back().end())
    frames.push_back(index.catalogue().frame_at(at));

  std::vector<std::vector<Range>> kept(frames.size());
  in_parallel(frames.size(), available_cores(), [&](std::size_t at) {
    const std::shared_ptr<const FrameText> text = FrameText::read(index.file(), frames[at]);
    const std::uint64_t begin = std::max(text->frame.start, range.begin);
    const std::string_view bytes =
        std::string_view(text->bytes).substr(begin - text->frame.start, stored - begin);
    const std::vector<Hit> hits = finder.find(bytes, 0, bytes.size());
    const bool is_dense = hits.size() > kMostHitsOfAFrame;
    // The first byte stands for any hit that crosses over from the frame before.
    kept[at].push_back({begin, begin + (is_dense ? bytes.size() : 1)});
    for (const Hit& hit : std::span(hits).first(is_dense ? 0 : hits.size()))
      kept[at].push_back({begin + hit.begin, begin + hit.begin + 1});
  });

  std::vector<Range> all;
  for (const std::vector<Range>& some : kept) all.insert(all.end(), some.begin(), some.end());
  if (stored < range.end) all.push_back({stored, range.end});
  return all;
}

}  // namespace sufx
