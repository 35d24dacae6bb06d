#include "indexer/store/layered_table.h"

#include <utility>

namespace sufx {
namespace {

/// A cursor in one layer, stored or in memory.
class SortedRun {
 public:
  explicit SortedRun(TableReader::Cursor stored) : stored_(std::move(stored)) {}
  SortedRun(const Records& records, std::string_view from)
      : at_(records.lower_bound(from)), end_(records.end()) {}

  [[nodiscard]] bool is_valid() const { return stored_ ? stored_->is_valid() : at_ != end_; }
  [[nodiscard]] std::string_view key() const { return stored_ ? stored_->key() : at_->first; }
  [[nodiscard]] std::string_view value() const { return stored_ ? stored_->value() : at_->second; }
  void next() { stored_ ? stored_->next() : static_cast<void>(++at_); }

 private:
  std::optional<TableReader::Cursor> stored_;
  Records::const_iterator at_;
  Records::const_iterator end_;
};

/// Returns the newest run among those with the least key, or null if all are exhausted.
const SortedRun* first_of(std::span<const SortedRun> runs) {
  const SortedRun* first = nullptr;
  for (const SortedRun& run : runs) {
    if (run.is_valid() && (first == nullptr || run.key() <= first->key())) first = &run;
  }
  return first;
}

}  // namespace

std::optional<std::string> LayeredTable::get(std::string_view key) const {
  if (const auto at = pending_.find(key); at != pending_.end()) return at->second;
  for (auto records = frozen_.rbegin(); records != frozen_.rend(); ++records) {
    if (const auto at = (*records)->find(key); at != (*records)->end()) return at->second;
  }
  for (auto layer = layers_.rbegin(); layer != layers_.rend(); ++layer) {
    if (const TableReader::Cursor cursor = reader_.seek(*layer, key); cursor.key() == key)
      return std::string(cursor.value());
  }
  return std::nullopt;
}

std::optional<TableEntry> LayeredTable::floor(std::string_view key) const {
  std::optional<TableEntry> best;
  const auto offer = [&](std::string_view found, std::string_view value) {
    if (found <= key && (!best || found >= best->key))
      best = {std::string(found), std::string(value)};
  };
  const auto search = [&](const Records& records) {
    if (auto at = records.upper_bound(key); at != records.begin()) {
      --at;
      offer(at->first, at->second);
    }
  };
  for (const TableRef& layer : layers_) {
    const TableReader::Cursor cursor = reader_.seek(layer, key);
    offer(cursor.key(), cursor.value());
  }
  for (const auto& records : frozen_) search(*records);
  search(pending_);
  return best;
}

void LayeredTable::scan(std::span<const TableRef> layers, std::string_view from,
                        const Visit& visit) const {
  std::vector<SortedRun> runs;
  for (const TableRef& layer : layers) {
    SortedRun& run = runs.emplace_back(reader_.seek(layer, from));
    if (run.key() < from) run.next();
  }
  for (const auto& records : frozen_) runs.emplace_back(*records, from);
  runs.emplace_back(pending_, from);
  std::string key;
  while (const SortedRun* const first = first_of(runs)) {
    key = first->key();
    if (!visit(key, first->value())) return;
    for (SortedRun& run : runs) {
      if (run.is_valid() && run.key() == key) run.next();
    }
  }
}

void LayeredTable::put(std::string key, std::string value) {
  if (journal_) journal_->insert_or_assign(key, value);
  pending_.insert_or_assign(std::move(key), std::move(value));
}

std::size_t LayeredTable::pending() const {
  std::size_t records = pending_.size();
  for (const auto& frozen : frozen_) records += frozen->size();
  return records;
}

const std::vector<std::shared_ptr<const Records>>& LayeredTable::freeze() {
  if (pending_.empty()) return frozen_;
  for (; !frozen_.empty() && frozen_.back()->size() <= 2 * pending_.size(); frozen_.pop_back()) {
    auto next = pending_.begin();
    for (const auto& older : *frozen_.back()) {
      while (next != pending_.end() && next->first < older.first) ++next;
      pending_.insert(next, older);  // A newer value stays.
    }
  }
  frozen_.reserve(frozen_.size() + 1);
  frozen_.push_back(std::make_shared<Records>(std::move(pending_)));
  pending_.clear();
  return frozen_;
}

void LayeredTable::flush(IndexFile& file) {
  std::uint64_t entries = pending();
  if (entries == 0) return;
  std::size_t kept = layers_.size();
  while (kept > 0 && layers_[kept - 1].entries <= 2 * entries) entries += layers_[--kept].entries;
  replace_from(kept, file, [&](TableWriter& writer) {
    scan(std::span(layers_).subspan(kept), {}, [&](std::string_view key, std::string_view value) {
      writer.add(key, value);
      return true;
    });
  });
}

void LayeredTable::replace_from(std::size_t layer, IndexFile& file,
                                const std::function<void(TableWriter&)>& fill) {
  TableWriter writer(file);
  fill(writer);
  const std::optional<TableRef> written = writer.finish();
  layers_.reserve(layer + 1);
  layers_.resize(layer);
  if (written) layers_.push_back(*written);
  frozen_.clear();
  pending_.clear();
}

}  // namespace sufx
