#include "indexer/read/load_tree.h"

#include <algorithm>
#include <new>

#include "indexer/base/error.h"
#include "indexer/read/joined_text.h"
#include "indexer/read/text_reader.h"
#include "indexer/store/stored_segment.h"

namespace sufx {
namespace {

const Segment* segment_of(const IndexReader& index, std::span<const Part> parts) {
  const std::uint64_t size = size_of(parts);
  const Extent first = index.catalogue().extent_at(parts[0].document, parts[0].offset);
  const std::uint64_t start = first.start + (parts[0].offset - first.offset);
  const auto found = std::ranges::find(index.segments(), start, &Segment::start);
  const bool is_same = found != index.segments().end() && found->size == size &&
                       std::ranges::equal(parts_in(index, {start, found->end()}), parts);
  return is_same ? &*found : nullptr;
}

PackedTree build_tree(const IndexReader& index, std::span<const Part> parts) {
  JoinedText::check_size(parts);
  const std::uint64_t size = size_of(parts);
  PackedTree tree;
  TextReader reader(index);
  for (const Part& part : parts) {
    if (tree.text_size() > 0) tree.start_document();
    reader.read(part.document, part.offset, part.offset + part.size, [&](std::string_view piece) {
      tree.append(piece);
      index.monitor().report("building a tree", tree.text_size(), size);
    });
  }
  return tree;
}

}  // namespace

PackedTree load_tree(const IndexReader& index, const Segment& segment, unsigned threads) {
  const StoredSegment stored(index.file(), segment);
  if (segment.size * kLoadBytesPerByte > available_memory()) throw std::bad_alloc();
  const JoinedText text(index, parts_in(index, {segment.start, segment.end()}), threads);
  index.monitor().report("loading a tree");
  PackedTree tree = stored.reload(text.bytes(), index.monitor().stop());
  bool same = tree.documents() == text.count();
  for (std::uint32_t document = 0; same && document < tree.documents(); ++document) {
    same = tree.start_of(document) == text.start_of(document);
  }
  if (!same) throw damage_error(index.file().path(), "a segment has the wrong documents");
  return tree;
}

PackedTree tree_of(const IndexReader& index, std::span<const Part> parts) {
  const Segment* const segment = segment_of(index, parts);
  if (segment == nullptr) return build_tree(index, parts);
  return load_tree(index, *segment, available_cores());
}

Slice bwt_of(const IndexReader& index, std::span<const Part> parts) {
  if (const Segment* const segment = segment_of(index, parts)) {
    index.monitor().report("loading a tree");
    return StoredSegment(index.file(), *segment).read_all();
  }
  const PackedTree tree = build_tree(index, parts);
  return tree.read({0, tree.size()});
}

}  // namespace sufx
