#include "indexer/store/layered_table.h"

#include <utility>

namespace sufx {
namespace {

// Few frozen layers of this many records fit before a flush, so they are not worth merging.
constexpr std::size_t kLargeLayer = 1 << 15;

/// A cursor in one layer, stored or in memory.
class SortedRun {
 public:
  explicit SortedRun(TableReader::Cursor stored) : stored_(std::move(stored)) {}
  SortedRun(const MemoryLayer& layer, std::string_view from)
      : at_(layer.entries().lower_bound(from)), end_(layer.entries().end()) {}

  [[nodiscard]] bool is_valid() const { return stored_ ? stored_->is_valid() : at_ != end_; }
  [[nodiscard]] std::string_view key() const { return stored_ ? stored_->key() : at_->first; }
  [[nodiscard]] std::string_view value() const { return stored_ ? stored_->value() : at_->second; }
  void next() { stored_ ? stored_->next() : static_cast<void>(++at_); }

 private:
  std::optional<TableReader::Cursor> stored_;
  MemoryLayer::Entries::const_iterator at_;
  MemoryLayer::Entries::const_iterator end_;
};

/// Visits each key of `runs` once, in order, with the value of the last run that has it.
void merge_runs(std::vector<SortedRun>& runs, const LayeredTable::Visit& visit) {
  for (;;) {
    std::erase_if(runs, [](const SortedRun& run) { return !run.is_valid(); });
    if (runs.empty()) return;
    SortedRun* first = &runs.back();
    SortedRun* second = nullptr;
    for (auto run = runs.rbegin() + 1; run != runs.rend(); ++run) {
      if (run->key() < first->key()) {
        second = std::exchange(first, &*run);
      } else if (second == nullptr || run->key() < second->key()) {
        second = &*run;
      }
    }
    if (second != nullptr && second->key() == first->key()) {
      second->next();  // An older value is hidden.
      continue;
    }
    // Layers mostly hold ranges of keys that do not interleave, so one stays first for long.
    do {
      if (!visit(first->key(), first->value())) return;
      first->next();
    } while (first->is_valid() && (second == nullptr || first->key() < second->key()));
  }
}

}  // namespace

std::optional<std::string> LayeredTable::get(std::string_view key) const {
  std::optional<std::string> newest;
  for_each_in_memory([&](const MemoryLayer& layer) {
    if (const auto at = layer.entries().find(key); at != layer.entries().end()) newest = at->second;
  });
  if (newest) return newest;
  for (std::size_t layer = layers_.size(); layer-- > 0;) {
    if (const TableReader::Cursor cursor = reader_.seek(layers_[layer], key); cursor.key() == key)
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
  for (const TableRef& layer : layers_) {
    const TableReader::Cursor cursor = reader_.seek(layer, key);
    offer(cursor.key(), cursor.value());
  }
  for_each_in_memory([&](const MemoryLayer& layer) {
    if (auto at = layer.entries().upper_bound(key); at != layer.entries().begin()) {
      --at;
      offer(at->first, at->second);
    }
  });
  return best;
}

void LayeredTable::scan(std::span<const TableRef> layers, std::string_view from,
                        const Visit& visit) const {
  std::vector<SortedRun> runs;
  for (const TableRef& layer : layers) {
    SortedRun& run = runs.emplace_back(reader_.seek(layer, from));
    if (run.key() < from) run.next();
  }
  for_each_in_memory([&](const MemoryLayer& layer) { runs.emplace_back(layer, from); });
  merge_runs(runs, visit);
}

void LayeredTable::put(std::string_view key, std::string_view value) {
  if (journal_) journal_->put(key, value);
  if (!pending_) pending_ = std::make_unique<MemoryLayer>();
  pending_->put(key, value);
}

std::size_t LayeredTable::pending() const {
  std::size_t records = 0;
  for_each_in_memory([&](const MemoryLayer& layer) { records += layer.puts(); });
  return records;
}

const std::vector<std::shared_ptr<const MemoryLayer>>& LayeredTable::freeze() {
  if (!pending_) return frozen_;
  frozen_.emplace_back(std::move(pending_));
  auto first = frozen_.end() - 1;
  for (std::size_t records = (*first)->puts();
       first != frozen_.begin() && records < kLargeLayer && first[-1]->puts() <= 2 * records;) {
    records += (*--first)->puts();
  }
  if (first + 1 == frozen_.end()) return frozen_;
  std::vector<SortedRun> runs;
  for (const auto& layer : std::span(first, frozen_.end())) runs.emplace_back(*layer, "");
  const auto merged = std::make_shared<MemoryLayer>();
  merge_runs(runs, [&](std::string_view key, std::string_view value) {
    merged->put(key, value);
    return true;
  });
  *first = merged;
  frozen_.erase(first + 1, frozen_.end());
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
  pending_.reset();
}

}  // namespace sufx
