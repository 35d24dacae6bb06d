// An immutable sorted table of keys and values, as a B-tree of compressed blocks.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "indexer/format/manifest.h"
#include "indexer/format/table_block.h"
#include "indexer/store/index_file.h"

namespace sufx {

/// Appends a table to a file, holding one block per level in memory.
class TableWriter {
 public:
  explicit TableWriter(IndexFile& file) : file_(file) {}

  /// Keys must be added in ascending order.
  void add(std::string_view key, std::string_view value);
  /// Returns none if no entry has been added.
  [[nodiscard]] std::optional<TableRef> finish();

 private:
  struct Level {
    TableBlockWriter block;
    std::string first_key;
    std::size_t entries = 0;

    void add(std::string_view key, std::string_view value);
  };

  [[nodiscard]] BlockRef write_block(Level& level);
  void close_block(std::size_t level);

  IndexFile& file_;
  std::vector<Level> levels_{1};
  TableRef table_;
};

/// Reads the tables of one file, and keeps the blocks that it has used lately. Not thread-safe.
class TableReader {
 public:
  /// A position in one table. A cursor keeps its blocks alive, and must not outlive the reader.
  class Cursor {
   public:
    [[nodiscard]] bool is_valid() const { return !path_.empty(); }
    /// `next` may invalidate the views that these return.
    [[nodiscard]] std::string_view key() const;
    [[nodiscard]] std::string_view value() const;
    void next();

   private:
    friend class TableReader;
    struct Step {
      std::shared_ptr<const TableBlock> block;
      std::size_t index;
    };

    Cursor(TableReader& reader, const TableRef& table, std::string_view key);
    void descend(std::string_view key);

    TableReader* reader_;
    std::size_t height_;
    bool has_differences_;
    std::vector<Step> path_;
  };

  explicit TableReader(const IndexFile& file) : file_(&file) {}

  /// A cursor at the last entry whose key is at most `key`, or else at the first. O(height).
  [[nodiscard]] Cursor seek(const TableRef& table, std::string_view key) {
    return {*this, table, key};
  }

 private:
  [[nodiscard]] std::shared_ptr<const TableBlock> load(const BlockRef& ref, bool has_differences);

  const IndexFile* file_;
  std::unordered_map<std::uint64_t, std::shared_ptr<const TableBlock>> cache_;
};

}  // namespace sufx
