#include "indexer/analysis/mark_windows.h"

#include <algorithm>
#include <vector>

#include "ds/dna/bases.h"
#include "indexer/read/frame_list.h"

namespace sufx {
namespace {

std::uint64_t size_before(const Part& part, DocumentOffset limit) {
  if (part.document != limit.document) return part.document < limit.document ? part.size : 0;
  return std::min(part.size, limit.offset - std::min(limit.offset, part.offset));
}

void mark_stream(const IndexReader& index, Range range, WindowSet& set, DocumentOffset limit,
                 bool folds_bases) {
  const std::vector<Range> hidden = index.catalogue().hidden(range);
  std::vector<Range> pieces;
  index.catalogue().for_each_piece(range, [&](const Extent& piece) {
    const std::uint64_t size = size_before({piece.document, piece.offset, piece.size}, limit);
    if (size >= set.window() && !is_within(hidden, piece.start))
      pieces.push_back({piece.start, piece.start + size});
  });
  if (pieces.empty()) return;
  const FrameList frames(index, {pieces.front().begin, pieces.back().end}, folds_bases);
  frames.scan(set.window(), [&](std::uint64_t start, std::string_view text) {
    for (auto piece = std::ranges::upper_bound(pieces, start, {}, &Range::end);
         piece != pieces.end() && piece->begin < start + text.size(); ++piece) {
      const std::uint64_t begin = std::max(piece->begin, start);
      set.mark(text.substr(begin - start, piece->end - begin));
    }
    return true;
  });
}

}  // namespace

void mark_windows(const IndexReader& index, const TreeText& text, WindowSet& set,
                  DocumentOffset limit, bool folds_bases) {
  if (text.range.size() > 0) return mark_stream(index, text.range, set, limit, folds_bases);
  TextReader reader(index);
  for (const Part& part : text.around_seams) {
    const std::uint64_t size = size_before(part, limit);
    if (size < set.window()) continue;
    std::string bytes;
    reader.read(part.document, part.offset, part.offset + size,
                [&](std::string_view piece) { bytes += piece; });
    if (folds_bases) fold_bases(bytes);
    set.mark(bytes);
  }
}

}  // namespace sufx
