#include "indexer/read/load_tree.h"

#include <algorithm>
#include <new>
#include <vector>

#include "ds/memory/mapping.h"
#include "indexer/format/segment.h"
#include "indexer/read/text_reader.h"

namespace sufx {

SuffixTree load_tree(const Index& index, const Segment& segment, unsigned threads) {
  const StoredSegment stored(index.file(), segment);
  if (segment.size * kLoadBytesPerByte > available_memory()) throw std::bad_alloc();
  const MappedArray<char> text(segment.size);
  std::vector<Position> starts;
  Position filled = 0;
  TextReader(index, threads)
      .read_extents({segment.start, segment.end()},
                    [&](const Extent&, std::string_view bytes, bool starts_extent) {
                      if (starts_extent || filled == 0) starts.push_back(filled);
                      std::ranges::copy(bytes, text.data() + filled);
                      filled += static_cast<Position>(bytes.size());
                    });
  SuffixTree tree = stored.reload({text.data(), text.size()});
  bool same = tree.documents() == starts.size();
  for (std::uint32_t document = 0; same && document < tree.documents(); ++document) {
    same = tree.start_of(document) == starts[document];
  }
  if (!same) throw Error::damaged(index.file().path(), "a segment has the wrong documents");
  return tree;
}

}  // namespace sufx
