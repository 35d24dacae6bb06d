#include "indexer/analysis/reference.h"

#include <algorithm>

namespace sufx {
namespace {

constexpr std::uint64_t kLargestBuilt = 64 << 20;
// Walking from one leaf to a sample takes about as long as inverting this many leaves.
constexpr std::uint64_t kLeavesPerWalk = 256;

void add_seam_trees(const IndexReader& index, std::span<const Seam> seams, std::uint64_t window,
                    std::vector<TreeText>& trees) {
  std::uint64_t filled = kLargestBuilt;
  Document document;
  for (const Seam& seam : seams) {
    if (document.id != seam.document) document = index.catalogue().document(seam.document);
    if (!document.is_live()) continue;
    if (seam.offset > document.size || seam.offset < document.dropped.bytes)
      throw damage_error(index.file().path(), "an extent lies past the end of its document");
    if (filled >= kLargestBuilt) {
      trees.emplace_back();
      filled = 0;
    }
    std::vector<Part>& parts = trees.back().around_seams;
    const std::uint64_t begin =
        seam.offset - std::min(seam.offset - document.dropped.bytes, window);
    if (parts.empty() || parts.back().document != document.id ||
        parts.back().offset + parts.back().size < begin) {
      parts.push_back({document.id, begin, 0});
    }
    const std::uint64_t size = std::min(seam.offset + window, document.size) - parts.back().offset;
    filled += size - std::exchange(parts.back().size, size);
  }
}

}  // namespace

std::vector<Part> TreeText::parts(const IndexReader& index) const {
  if (range.size() == 0) return around_seams;
  std::vector<Part> live = parts_in(index, range);
  if (!index.catalogue().is_all_live(range)) {
    std::erase_if(live, [&](const Part& part) {
      return !index.catalogue().document(part.document).is_live();
    });
  }
  return live;
}

std::vector<TreeText> cover_with_trees(const IndexReader& index, std::uint64_t window,
                                       std::uint64_t smallest) {
  std::vector<std::uint64_t> cuts;
  bool may_join = false;
  for (const Segment& segment : index.segments()) {
    const bool is_small = segment.size < smallest;
    if (!(std::exchange(may_join, is_small) && is_small &&
          segment.end() - cuts.back() <= kLargestBuilt)) {
      cuts.push_back(segment.start);
    }
  }
  const Range rest = index.unindexed();
  for (std::uint64_t at = rest.begin; at < rest.end; at += kLargestBuilt) cuts.push_back(at);
  cuts.push_back(rest.end);

  std::vector<TreeText> trees;
  for (std::size_t cut = 1; cut < cuts.size(); ++cut) trees.push_back({{cuts[cut - 1], cuts[cut]}});
  for (const Segment& segment : index.segments()) cuts.push_back(segment.start);
  add_seam_trees(index, seams_of(index, cuts), window, trees);
  return trees;
}

Part Reference::end_of(Rank leaf, Depth length) const {
  Position end = 0;
  if (asked_.load(std::memory_order_relaxed) < tree_.size() / kLeavesPerWalk) {
    ++asked_;
    end = tree_.positions({leaf, leaf + 1}).front();
  } else {
    std::call_once(inverted_, [this] {
      inversion_ = invert(tree_.read({0, tree_.size()}), tree_.text_size());
    });
    end = inversion_->positions[leaf];
  }
  const std::uint32_t part = tree_.document_of(end - 1);
  return {parts_[part].document, parts_[part].offset + (end - length - tree_.start_of(part)),
          length};
}

}  // namespace sufx
