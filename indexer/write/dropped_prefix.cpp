#include "indexer/write/dropped_prefix.h"

#include "ds/simd/kernels.h"
#include "indexer/read/text_reader.h"

namespace sufx {

DroppedPrefix::DroppedPrefix(const IndexReader& index, std::uint64_t cut,
                             const std::function<void()>& pulse)
    : cut_(cut), newlines_(index.totals().dropped_newlines) {
  const auto lose = [&](const Extent& piece, std::string_view text, bool /*starts*/) {
    pulse();
    const auto [loss, is_new] = losses_.try_emplace(piece.document);
    Dropped& all = loss->second.all;
    if (is_new) {
      all = index.catalogue().document(piece.document).dropped;
      loss->second.before = all.bytes;
    }
    const std::uint64_t newlines = count_byte(text, '\n');
    all = {all.bytes + text.size(), all.newlines + newlines, checksum(text, all.sum)};
    newlines_ += newlines;
  };
  TextReader(index, 1).read_extents({index.totals().dropped_bytes, cut}, lose);
}

void DroppedPrefix::rewrite(const IndexReader& index, std::string_view key, std::string_view value,
                            const Put& put) const {
  if (losses_.empty() || key.empty()) return put(key, value);
  RecordReader record(key, value, index.file().path());
  const auto put_entry = [&put](const TableEntry& entry) { put(entry.key, entry.value); };
  switch (static_cast<RecordKind>(key[0])) {
    case RecordKind::kDocument: {
      Document document = record.document();
      if (const auto loss = losses_.find(document.id); loss != losses_.end())
        document.dropped = loss->second.all;
      return put_entry(encode_record(document));
    }
    case RecordKind::kExtent:
      if (const Extent extent = record.extent(); extent.end() > cut_)
        put_entry(encode_record(extent.clipped_to({cut_, UINT64_MAX})));
      return;
    case RecordKind::kHidden: {
      const std::uint64_t start = record.key.ordered();
      const Range rest{std::max(start, cut_), start + record.value.number()};
      if (rest.begin < rest.end)
        put(key_of(RecordKind::kHidden, {rest.begin}), ByteWriter().number(rest.size()).view());
      return;
    }
    case RecordKind::kJoinInLine:
    case RecordKind::kJoinBetweenLines:
      if (record.key.ordered() > cut_) put(key, value);
      return;
    case RecordKind::kPart: {
      const std::uint64_t start = record.value.number();
      return start >= cut_ ? put(key, value) : rewrite_part(index, start, put);
    }
    case RecordKind::kTimeSpan:
      if (record.time_span().end() > cut_) put(key, value);
      return;
    default:
      return put(key, value);
  }
}

void DroppedPrefix::rewrite_part(const IndexReader& index, std::uint64_t start,
                                 const Put& put) const {
  const Extent extent = index.catalogue().extent_at(start);
  if (extent.end() <= cut_) return;
  const Extent rest = extent.clipped_to({cut_, UINT64_MAX});
  put(key_of(RecordKind::kPart, {rest.document.number, rest.document.version, rest.offset}),
      ByteWriter().number(rest.start).view());
}

Totals DroppedPrefix::totals_of(const IndexReader& index) const {
  Totals totals = index.totals();
  totals.dropped_bytes = cut_;
  totals.dropped_newlines = newlines_;
  for (const auto& [id, loss] : losses_) {
    if (index.catalogue().document(id).is_live()) totals.text_bytes -= loss.all.bytes - loss.before;
  }
  return totals;
}

}  // namespace sufx
