// The bytes of one block of a sorted table, before they are compressed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "indexer/format/bytes.h"

namespace sufx {

/// The most that a key and its value may take together.
inline constexpr std::size_t kLargestTableEntry = std::size_t{16} << 10;

/// A key or a value that is as long as the one before it is written as their bytewise difference.
/// Neighbouring records mostly count upwards in even steps, so the differences compress far better.
class TableBlockWriter {
 public:
  void add(std::string_view key, std::string_view value);
  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  /// Returns the block, and starts the next.
  [[nodiscard]] std::string take();

 private:
  void add_field(std::string_view field, std::string& previous);

  ByteWriter bytes_;
  std::string key_;
  std::string value_;
};

class TableBlock {
 public:
  static constexpr std::size_t kLargest = 4 * kLargestTableEntry;

  /// `bytes` are at most `kLargest`. A block of format 1 has no differences. Throws the `Error` for
  /// a damaged index at `path`.
  TableBlock(std::string bytes, bool has_differences, std::string_view path);
  TableBlock(const TableBlock&) = delete;
  TableBlock& operator=(const TableBlock&) = delete;

  /// There is at least one entry, and the keys ascend.
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] std::string_view key(std::size_t index) const { return view(entries_[index].key); }
  [[nodiscard]] std::string_view value(std::size_t index) const {
    return view(entries_[index].value);
  }
  /// Returns the last entry whose key is at most `key`, or else the first. O(log size).
  [[nodiscard]] std::size_t floor(std::string_view key) const;

 private:
  // A search may cache a block for each hit, so the entries are small.
  struct Field {
    std::uint16_t offset = 0;
    std::uint16_t size = 0;
  };
  struct Entry {
    Field key;
    Field value;
  };

  [[nodiscard]] std::string_view view(Field field) const {
    return {bytes_.data() + field.offset, field.size};
  }

  std::string bytes_;
  std::vector<Entry> entries_;
};

}  // namespace sufx
