// A sorted table that can change: immutable layers, in which a newer value hides an older.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "indexer/format/catalogue_records.h"
#include "indexer/store/memory_layer.h"
#include "indexer/store/table.h"

namespace sufx {

/// Each layer has over twice the entries of the next, so there are O(log entries) of them, an
/// entry is rewritten O(log entries) times, and a small change is a small append. Nothing is read
/// before it is asked for. Not thread-safe.
class LayeredTable {
 public:
  /// Returns whether to continue. The arguments are valid during the call. It may read the table.
  using Visit = std::function<bool(std::string_view key, std::string_view value)>;

  LayeredTable(const IndexFile& file, std::vector<TableRef> layers,
               std::vector<std::shared_ptr<const MemoryLayer>> frozen = {})
      : reader_(file), layers_(std::move(layers)), frozen_(std::move(frozen)) {}

  [[nodiscard]] std::optional<std::string> get(std::string_view key) const;
  /// The last entry whose key is at most `key`.
  [[nodiscard]] std::optional<TableEntry> floor(std::string_view key) const;
  /// Visits, in order, the entries whose keys are at least `from`.
  void scan(std::string_view from, const Visit& visit) const { scan(layers_, from, visit); }

  /// The entry is visible at once, but stays in memory until `flush`.
  void put(std::string_view key, std::string_view value);
  [[nodiscard]] std::size_t pending() const;
  /// Returns the pending records as immutable layers, oldest first, which other threads may read.
  /// Small ones merge like stored layers, so a record is copied O(log pending) times over all
  /// calls.
  [[nodiscard]] const std::vector<std::shared_ptr<const MemoryLayer>>& freeze();
  /// Appends the pending records to `file`, the table's own file. A failure changes nothing.
  void flush(IndexFile& file);
  /// Replaces the whole table by one layer, which `fill` writes. `fill` may read the old table.
  void replace(IndexFile& file, const std::function<void(TableWriter&)>& fill) {
    replace_from(0, file, fill);
  }

  /// Keeps a second copy of every record that is put, until `take_journal`.
  void start_journal() { journal_ = std::make_unique<MemoryLayer>(); }
  [[nodiscard]] std::unique_ptr<MemoryLayer> take_journal() { return std::move(journal_); }

  /// Oldest first.
  [[nodiscard]] const std::vector<TableRef>& layers() const { return layers_; }

 private:
  void scan(std::span<const TableRef> layers, std::string_view from, const Visit& visit) const;
  /// Calls `visit` with each layer in memory, oldest first.
  template <class Each>
  void for_each_in_memory(Each visit) const {
    for (const auto& layer : frozen_) visit(*layer);
    if (pending_) visit(*pending_);
  }
  void replace_from(std::size_t layer, IndexFile& file,
                    const std::function<void(TableWriter&)>& fill);

  mutable TableReader reader_;
  std::vector<TableRef> layers_;
  std::vector<std::shared_ptr<const MemoryLayer>> frozen_;
  std::unique_ptr<MemoryLayer> pending_;  // Null if it would be empty.
  std::unique_ptr<MemoryLayer> journal_;
};

}  // namespace sufx
