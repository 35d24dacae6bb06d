#include "indexer/read/load_tree.h"

#include <algorithm>
#include <new>

#include "ds/dna/bases.h"
#include "indexer/base/error.h"
#include "indexer/store/stored_segment.h"
#include "indexer/tree/inversion.h"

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

Pulse sorting_pulse(const IndexReader& index) {
  return Pulse([&index](std::size_t) { index.monitor().report("sorting the text"); });
}

PackedTree build_tree(const IndexReader& index, std::span<const Part> parts, bool folds_bases) {
  JoinedText text(index, parts, available_cores());
  if (folds_bases) fold_bases(text.writable_bytes());
  Pulse pulse = sorting_pulse(index);
  return PackedTree::load(
      WholeTree::of(sort_prefixes(text.bytes(), text, pulse), text.bytes(), text, pulse),
      text.bytes(), text);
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

PackedTree tree_of(const IndexReader& index, std::span<const Part> parts, bool folds_bases) {
  const Segment* const segment = segment_of(index, parts);
  if (segment == nullptr ||
      (folds_bases && StoredSegment(index.file(), *segment).has_any_of(kOtherBaseLetters)))
    return build_tree(index, parts, folds_bases);
  return load_tree(index, *segment, available_cores());
}

SuffixArray suffix_array_of(const IndexReader& index, std::span<const Part> parts,
                            const JoinedText& text) {
  const Segment* const segment = segment_of(index, parts);
  if (segment == nullptr) {
    Pulse pulse = sorting_pulse(index);
    return sort_prefixes(text.bytes(), text, pulse);
  }
  index.monitor().report("loading a tree");
  Slice rows = StoredSegment(index.file(), *segment).read_all();
  return naming_damage(index.file().path(), [&] {
    Inversion inversion = invert(rows, text.size(), index.monitor().stop());
    if (!std::ranges::equal(inversion.documents.starts(), text.starts()))
      throw Error(Error::Kind::kDamaged, "a segment has the wrong documents");
    return SuffixArray{std::move(rows), std::move(inversion.positions)};
  });
}

}  // namespace sufx
