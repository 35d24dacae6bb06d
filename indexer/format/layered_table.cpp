#include "indexer/format/layered_table.h"

namespace sufx {
namespace {

/// The cursor with the least key, and of those the newest. Null if all are at their ends.
const TableReader::Cursor* first_of(std::span<const TableReader::Cursor> cursors) {
  const TableReader::Cursor* first = nullptr;
  for (const TableReader::Cursor& cursor : cursors) {
    if (cursor.is_valid() && (first == nullptr || cursor.key() <= first->key())) first = &cursor;
  }
  return first;
}

}  // namespace

std::optional<TableEntry> LayeredTable::floor(std::string_view key) const {
  std::optional<TableEntry> best;
  const auto offer = [&](std::string_view found, std::string_view value) {
    if (found <= key && (!best || found >= best->key)) {
      best = {std::string(found), std::string(value)};
    }
  };
  for (const TableRef& layer : layers_) {
    const TableReader::Cursor cursor = reader_.seek(layer, key);
    offer(cursor.key(), cursor.value());
  }
  if (auto after = pending_.upper_bound(key); after != pending_.begin()) {
    --after;
    offer(after->first, after->second);
  }
  return best;
}

void LayeredTable::scan(std::span<const TableRef> layers, std::string_view from,
                        const Visit& visit) const {
  std::vector<TableReader::Cursor> cursors;
  for (const TableRef& layer : layers) {
    TableReader::Cursor& cursor = cursors.emplace_back(reader_.seek(layer, from));
    if (cursor.key() < from) cursor.next();
  }
  auto pending = pending_.lower_bound(from);
  for (std::string key;;) {
    const TableReader::Cursor* const stored = first_of(cursors);
    const bool is_pending =
        pending != pending_.end() && (stored == nullptr || pending->first <= stored->key());
    if (!is_pending && stored == nullptr) return;
    key = is_pending ? pending->first : stored->key();
    if (!visit(key, is_pending ? pending++->second : stored->value())) return;
    for (TableReader::Cursor& cursor : cursors) {
      if (cursor.is_valid() && cursor.key() == key) cursor.next();
    }
  }
}

void LayeredTable::flush(IndexFile& file) {
  if (pending_.empty()) return;
  std::size_t kept = layers_.size();
  for (std::uint64_t entries = pending_.size();
       kept > 0 && layers_[kept - 1].entries <= 2 * entries;) {
    entries += layers_[--kept].entries;
  }
  TableWriter writer(file);
  scan(std::span(layers_).subspan(kept), {}, [&](std::string_view key, std::string_view value) {
    writer.add(key, value);
    return true;
  });
  const TableRef merged = writer.finish();
  layers_.resize(kept + 1);
  layers_.back() = merged;
  pending_.clear();
}

}  // namespace sufx
